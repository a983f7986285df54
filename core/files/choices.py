"""Find the columns that the user named."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np

from . import names
from .errors import TableError
from .messages import listed, quoted
from .options import Column
from .table import Table


def chosen_coords(table: Table, coords: Column | Sequence[Column] | None) -> list[int]:
    """The positions of the user's coordinates. One string may name several, between commas."""
    if coords is None:
        return []
    if isinstance(coords, str):
        coords = [coords] if coords in table.columns else coords.split(",")
    wanted: list[Any] = list(coords) if np.iterable(coords) else [coords]
    if not wanted:
        raise TableError("No coordinate is chosen.", "Choose at least one with", "coords")
    return [_position(table, column, "coords") for column in wanted]


def chosen_column(table: Table, column: Column | None, option: str) -> int | None:
    """The position of the column given for `option`, if one was."""
    return None if column is None or column is False else _position(table, column, option)


def _position(table: Table, column: Column, option: str) -> int:
    """Find a column by its name, more and more loosely, or else by its number."""
    everything = range(len(table.columns))
    if isinstance(column, str):
        if column in table.positions:
            return table.positions[column]
        for form in (lambda name: name.strip().casefold(), names.key):
            found = [at for at in everything if form(table.columns[at]) == form(column)]
            if len(found) == 1:
                return found[0]
        number = re.fullmatch(r"(?:column )?([0-9]{1,9})", column.strip())
        if number and int(number[1]) - 1 in everything:
            return int(number[1]) - 1
    elif not isinstance(column, bool) and column in everything:
        return int(column)
    raise TableError(
        f"There is no column {quoted(column)}. The columns are {listed(table.columns)}.",
        "Choose among them with",
        option,
    )
