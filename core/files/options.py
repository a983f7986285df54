"""What the reader can be told."""

from collections.abc import Sequence
from dataclasses import dataclass
from numbers import Integral
from typing import Any, Literal, TypeAlias, TypedDict

from ..arrays import checked_choice
from ..errors import InputError

#: A column's name, or its position from 0.
Column: TypeAlias = str | int
Columns: TypeAlias = Column | Sequence[Column]

LAYOUTS = ("long", "wide", "columns", "counts")
MISSING_IDS = ("fill", "skip", "label")
DATE_ORDERS = ("dmy", "mdy", "ymd")
DURATIONS = ("m:s", "h:m")
#: The options that name columns, and so lose their meaning when the columns change.
ROLES = ("id", "coords", "weight", "sigma", "half_width", "low", "high", "importance", "by")


class FileOptions(TypedDict, total=False):
    """The options that say how a file is written."""

    sheet: str | int | None
    skip_rows: int | None
    header: bool | None
    delimiter: str | None
    decimal: str | None
    encoding: str | None
    dates: str | None
    durations: str | None


class PointOptions(FileOptions, total=False):
    """Those, and the rarer options that say what the table means."""

    sigma: Columns | Literal[False] | None
    half_width: Columns | Literal[False] | None
    low: Columns | None
    high: Columns | None
    importance: Column | Literal[False] | None
    by: Column | None
    missing_ids: str | None
    skip_summaries: bool | None
    scale: bool | None


@dataclass(frozen=True)
class Options:
    """The arguments of `read_table`. None leaves a choice to the reader."""

    id: Columns | Literal[False] | None = None
    coords: Columns | None = None
    weight: Column | Literal[False] | None = None
    layout: str | None = None
    sigma: Columns | Literal[False] | None = None
    half_width: Columns | Literal[False] | None = None
    low: Columns | None = None
    high: Columns | None = None
    importance: Column | Literal[False] | None = None
    by: Column | None = None
    missing_ids: str | None = None
    skip_summaries: bool | None = None
    project: bool | None = None
    scale: bool | None = None
    sheet: str | int | None = None
    skip_rows: int | None = None
    header: bool | None = None
    delimiter: str | None = None
    decimal: str | None = None
    encoding: str | None = None
    dates: str | None = None
    durations: str | None = None

    def __post_init__(self) -> None:
        choices = {"layout": LAYOUTS, "missing_ids": MISSING_IDS}
        for name, allowed in (choices | {"dates": DATE_ORDERS, "durations": DURATIONS}).items():
            if getattr(self, name) is not None:
                checked_choice(getattr(self, name), allowed, name)
        if self.decimal not in (None, ".", ","):
            raise InputError(f"The decimal mark is '.' or ',', not {self.decimal!r}.")
        skip: Any = self.skip_rows
        if skip is not None and not (isinstance(skip, Integral) and 0 <= int(skip) < 2**31):
            raise InputError(f"The rows to skip must be a whole number from 0, not {skip!r}.")
        for name in ("header", "project", "scale", "skip_summaries"):
            if not isinstance(getattr(self, name), bool | None):
                raise InputError(f"{name} must be True, False or None.")
