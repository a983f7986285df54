"""What the reader can be told."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

#: A column's name, or its position from 0.
Column = str | int

LAYOUTS = ("long", "wide")


@dataclass(frozen=True)
class Options:
    """The arguments of `read_table`. None leaves a choice to the reader."""

    id: Column | Literal[False] | None = None
    coords: Column | Sequence[Column] | None = None
    weight: Column | Literal[False] | None = None
    layout: str | None = None
    sheet: str | int | None = None
    skip_rows: int | None = None
    header: bool | None = None
    delimiter: str | None = None
    decimal: str | None = None
    encoding: str | None = None
    project: bool | None = None
