"""The record of how a file was understood."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from ..points import UncertainPoints
from .messages import Message, counted, listed

TABLE_NAMES = {
    "long": "a long table",
    "wide": "a wide table",
    "columns": "a table with a column per point",
    "counts": "a table of counts",
}
_VALUES_ARE = {"long": "coordinates", "wide": "readings", "columns": "points", "counts": "values"}


@dataclass(frozen=True)
class Skipped:
    """`count` rows left out for one reason. `rows` holds the first few, counted from 1."""

    reason: str
    count: int
    rows: tuple[int, ...]

    def __str__(self) -> str:
        where = ", ".join(map(str, self.rows)) + (", ..." if self.count > len(self.rows) else "")
        rows = "row" if self.count == 1 else "rows"
        return f"Skipped {counted(self.count, 'row')} {self.reason} ({rows} {where})."


@dataclass(kw_only=True)
class Understanding:
    """How a file was understood. None or empty where that does not apply or was not reached.

    Attributes
    ----------
    format
        "text", "workbook", "json", "scene", "parquet", "npy" or "dataframe".
    encoding, delimiter, decimal
        As the options of those names take them. A delimiter of " " is any run of spaces, and
        one of "  " a run of two or more.
    sheet, sheets
        The sheet that was read, and all of them. In an archive, its files.
    skip_rows, header
        The number of rows above the table, and whether its first row holds names.
    layout
        "long", "wide", "columns" or "counts", as in `read_points`.
    columns
        The name of every column, all distinct. One without a name is "column 3".
    id, coords, weight, sigma, half_width, low, high, importance, by
        The columns in each role. In a wide table `coords` are all the columns of readings.
        An id made of several columns lists them between commas.
    preview
        The first rows under the header, as text, with a cell per column.
    skipped
        The rows left out, by reason.
    notices
        Everything that the user should be told, skipped rows included.
    """

    format: str | None = None
    encoding: str | None = None
    delimiter: str | None = None
    decimal: str | None = None
    sheet: str | None = None
    sheets: tuple[str, ...] = ()
    skip_rows: int | None = None
    header: bool | None = None
    layout: str | None = None
    columns: tuple[str, ...] = ()
    id: str | None = None
    coords: tuple[str, ...] = ()
    weight: str | None = None
    sigma: tuple[str, ...] = ()
    half_width: tuple[str, ...] = ()
    low: tuple[str, ...] = ()
    high: tuple[str, ...] = ()
    importance: str | None = None
    by: str | None = None
    preview: tuple[tuple[str, ...], ...] = ()
    skipped: tuple[Skipped, ...] = ()
    notices: tuple[Message, ...] = ()

    def note(
        self, cause: str, advice: str = "", option: str | None = None, *values: object
    ) -> None:
        """Add a notice."""
        self.notices += (Message(cause, advice, option, *values),)

    def skip(self, reason: str, rows: Any, advice: tuple[Any, ...] = ()) -> None:
        """Record that the rows at these positions from 0, if any, are left out."""
        if len(rows):
            skipped = Skipped(reason, len(rows), tuple(int(row) + 1 for row in rows[:5]))
            self.skipped += (skipped,)
            self.note(str(skipped), *advice)


@dataclass(kw_only=True)
class Reading(Understanding):
    """The `points` of a file, with everything in `Understanding`.

    `settings` are a scene's, and None for any other file.
    """

    points: UncertainPoints
    settings: Mapping[str, Any] | None = None

    @property
    def summary(self) -> str:
        """One line on what was read: the sizes, the layout, and the role of each column."""
        points, least = self.points, int(self.points.counts.min())
        k = f"{points.k:,}" if least == points.k else f"{least:,} to {points.k:,}"
        roles = (
            ("id", [self.id] if self.id else []),
            (_VALUES_ARE[self.layout or "long"], self.coords),
            ("low", self.low),
            ("high", self.high),
            ("error", self.sigma),
            ("half-width", self.half_width),
            ("weight", [self.weight] if self.weight else []),
            ("importance", [self.importance] if self.importance else []),
            ("groups", [self.by] if self.by else []),
        )
        used = "; ".join(f"{role} {listed(columns)}" for role, columns in roles if columns)
        table = TABLE_NAMES[self.layout or "long"]
        return f"Read n = {points.n:,}, k = {k}, d = {points.d} from {table}: {used}."
