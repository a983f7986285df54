"""Find the table in a sheet of cells: its header, and the rows that hold data."""

import re
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pyarrow.compute as pc

from ...arrays import Bools, Ints
from ..cells import names
from ..cells.grid import Cells, flags
from ..cells.guard import unguard
from ..cells.notation import column_kind, is_value
from ..cells.numbers import is_number
from ..errors import TableError
from ..messages import counted, quoted
from ..options import Options
from ..understanding import Understanding
from .header import find_header, is_comment, is_ruler

_SAMPLE_ROWS = 300
_SAMPLE_CELLS = 20_000
_PREVIEW_ROWS = 10


@dataclass(frozen=True)
class Table:
    """The `rows` of `cells` that hold data, and a name per column.

    `named` tells whether the file gave each name, and `is_csv` whether it is text with commas.
    """

    cells: Cells
    rows: Ints
    columns: tuple[str, ...]
    named: tuple[bool, ...]
    is_csv: bool = False

    @cached_property
    def samples(self) -> list[list[str]]:
        """For each column, its cells in rows spread over the table."""
        width = len(self.columns)
        count = min(len(self.rows), _SAMPLE_ROWS, max(_SAMPLE_CELLS // width, 5))
        rows = self.rows[np.linspace(0, len(self.rows) - 1, count).astype(np.int64)]
        block = self.cells.block(rows, range(width)).to_pylist()
        return [block[column::width] for column in range(width)]

    @cached_property
    def filled(self) -> list[int]:
        """The columns that have anything in them."""
        return [
            column
            for column, sample in enumerate(self.samples)
            if any(sample)
            or pc.any(pc.not_equal(self.cells.block(self.rows, [column]), "")).as_py()
        ]

    @cached_property
    def positions(self) -> dict[str, int]:
        """The position of each column, by its name."""
        return {name: at for at, name in enumerate(self.columns)}

    @cached_property
    def first_named(self) -> int:
        """The position of the first column with a name, or 0 if none has one."""
        return self.named.index(True) if any(self.named) else 0

    @cached_property
    def is_like_an_export(self) -> bool:
        """Whether the table is written just as `to_csv` writes points, in which all is data."""
        if not (self.is_csv and self.columns[0] == "id" and self.rows[0] == 1 and self.columns[1:]):
            return False
        if not all(_is_repr(cell) for sample in self.samples[1:] for cell in sample):
            return False
        points = np.asarray(pc.dictionary_encode(self.cells.block(self.rows, [0])).indices)
        return bool((np.diff(points) >= 0).all())  # Each point's rows stand together.

    @cached_property
    def filled_set(self) -> frozenset[int]:
        """`filled`, for looking up."""
        return frozenset(self.filled)

    @cached_property
    def _kinds(self) -> dict[int, str]:
        return {}

    def kind(self, column: int) -> str:
        """What most cells of a column hold: a "label", "number", "list", "date" or "duration"."""
        if column not in self._kinds:
            self._kinds[column] = column_kind(self.samples[column])
        return self._kinds[column]

    def is_index(self, column: int) -> bool:
        """Whether a column numbers the rows as pandas and R do: first, and without a name."""
        return column < self.first_named and self.is_whole(column) and not self.repeats(column)

    def is_whole(self, column: int) -> bool:
        """Whether a column holds no numbers but whole ones, as labels may."""
        return all(cell.isdigit() or not is_value(cell) for cell in self.samples[column])

    def repeats(self, column: int) -> bool:
        """Whether two rows have the same entry in a column."""
        cells = self.cells.block(self.rows, [column])
        entries = cells.filter(pc.not_equal(cells, ""))
        return len(pc.unique(entries)) < len(entries)

    def place(self, row: int, column: int) -> str:
        """Name a cell by its row in the file and its column."""
        name = self.columns[column]
        return f"Row {row + 1:,}, {f'column {quoted(name)}' if self.named[column] else name}"

    def holds(self, index: int, column: int, what: str = "") -> str:
        """Name and quote a cell, in the row of data with this index, and say `what` it is."""
        cell = self.cells.block(self.rows[index : index + 1], [column])[0].as_py()
        content = ", ".join(filter(None, (what, quoted(cell))))
        return f"{self.place(int(self.rows[index]), column)}, holds {content}"


def _is_repr(cell: str) -> bool:
    try:
        return repr(float(cell)) == cell
    except ValueError:
        return False


def find_table(cells: Cells, options: Options, seen: Understanding) -> Table:
    """Set titles, the header and remarks apart from the data, and record what was skipped."""
    skip = options.skip_rows or 0
    rows = np.flatnonzero(cells.widths)
    if len(rows) == 0:
        raise TableError("The file is empty.")
    if rows[-1] < skip:
        raise TableError(
            f"Nothing is left after skipping {counted(skip, 'row')}.",
            "Change that with",
            "skip_rows",
        )
    filled, rows = rows, rows[rows >= skip]
    count = min(_SAMPLE_ROWS, max(_SAMPLE_CELLS // int(cells.widths.max()), 20))
    head = [cells.row(row) for row in rows[:count]]
    after_gaps = set((np.flatnonzero(np.diff(rows[:count]) > 1) + 1).tolist())
    top, start = find_header(head, after_gaps, options)
    seen.skip_rows, seen.header = int(rows[top]), start > top
    seen.skip("above the table", filled[filled < rows[top]])
    seen.skip("of units or rules under the header", rows[top + 1 : start])
    header = head[top] if seen.header else []
    rows = _without_remarks(cells, rows[start:], header, seen)
    if header[:1] == ["#"] and cells.widths[rows].max(initial=0) == len(header) - 1:
        header = header[1:]  # A comment mark before names that are set apart by spaces.
    elif header and _has_row_names(cells, rows, len(header)):
        header = ["", *header]
    width = max(len(header), int(cells.widths[rows].max(initial=0)))
    table = Table(cells, rows, *_column_names(header, width), is_csv=seen.delimiter == ",")
    seen.columns = table.columns
    shown = (cells.row(row) for row in rows[:_PREVIEW_ROWS])
    seen.preview = tuple((*row, *[""] * (width - len(row))) for row in shown)
    if len(rows) == 0:
        raise TableError("There are no rows of data under the header.")
    if header:
        _check_widths(table, max(len(header), int(np.diff(cells.offsets[seen.skip_rows :][:2])[0])))
    elif options.header is None:
        seen.note("The table has no header.", "If its first row holds names, use", "header", True)
    return table


def _without_remarks(cells: Cells, rows: Ints, header: list[str], seen: Understanding) -> Ints:
    """Drop comments, rules, and the header where files were joined."""
    first = cells.block(rows, [0])
    suspect: Bools = flags(pc.match_substring_regex(first, "^(#|//|[-=_+]{3})"))
    if header:
        lead = next(at for at, cell in enumerate(header) if cell)
        leading = pc.utf8_ltrim(cells.block(rows, [lead]) if lead else first, "\ufeff")
        suspect = suspect | flags(pc.equal(leading, header[lead]))
    remarks, headers = [], []
    for at in np.flatnonzero(suspect):
        row = cells.row(rows[at])
        if [row[0].lstrip("\ufeff"), *row[1:]] == header:
            headers.append(at)
        elif is_ruler(row) or (
            is_comment(row) and not (len(row) == len(header) > 1 and is_number(row[-1]))
        ):
            remarks.append(at)
    seen.skip("with a comment or a rule", rows[remarks])
    seen.skip("repeating the header", rows[headers])
    return np.delete(rows, remarks + headers)


def _has_row_names(cells: Cells, rows: Ints, named: int) -> bool:
    """Whether each row starts with a running number that has no name, as R and pandas print."""
    if len(rows) < 2 or (cells.widths[rows[:_SAMPLE_ROWS]] != named + 1).any():
        return False
    first = cells.block(rows[:_SAMPLE_ROWS], [0]).to_pylist()
    return any(first == [str(start + at) for at in range(len(first))] for start in (0, 1))


def _column_names(header: list[str], width: int) -> tuple[tuple[str, ...], tuple[bool, ...]]:
    given = [re.sub(r"^Unnamed: \d+$", "", name) for name in header] + [""] * (width - len(header))
    if given and re.match(r"#\s*\w", given[0]):  # As NumPy writes a header.
        given[0] = given[0][1:].lstrip()
    distinct: dict[str, None] = {}
    for position, cell in enumerate(given):
        name = unguard(cell) if cell else names.unnamed(position)
        while name in distinct:
            name = f"{name} ({names.unnamed(position)})"
        distinct[name] = None
    return tuple(distinct), tuple(map(bool, given))


def _check_widths(table: Table, named: int) -> None:
    """Refuse a row that overflows the header: a decimal comma may have split a number."""
    widths = table.cells.widths[table.rows]
    if widths.max() > named:
        at = int(np.argmax(widths > named))
        raise TableError(
            f"Row {table.rows[at] + 1:,} has {widths[at]} cells, but the header has {named}."
            " Name every column, and quote cells that hold the delimiter.",
            "If the header is further down, use",
            "skip_rows",
        )
