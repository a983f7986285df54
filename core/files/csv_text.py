"""Write rows of labels and numbers as CSV."""

import re
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..points import UncertainPoints
from .guard import guard
from .names import free_name


def points_csv(points: UncertainPoints) -> str:
    """The plain long table: id, the coordinates, and the weights if any were given."""
    header, values = [free_name("id", points.columns), *points.columns], points.locations
    if points.given_weights is not None:
        header.append(free_name("weight", points.columns))
        values = np.column_stack((values, points.given_weights))
    labels = np.array([_cell(label) for label in points.labels], dtype=object)
    return numbers_csv(header, values, labels[points.owners])


def numbers_csv(
    header: Sequence[str], values: NDArray[Any], labels: Iterable[str] | None = None
) -> str:
    """Rows of numbers under a header, each after its label, which is ready to be a cell."""
    columns: list[Iterable[str]] = [map(repr, column.tolist()) for column in values.T]
    rows = zip(*([] if labels is None else [labels]), *columns, strict=True)
    return "\n".join((",".join(map(_cell, header)), *map(",".join, rows), ""))


def _cell(text: str) -> str:
    """Guard text, and quote it if a spreadsheet in any locale could split it."""
    cell = guard(text)
    return '"' + cell.replace('"', '""') + '"' if re.search('[",;\t\r\n]', cell) else cell
