"""Write rows of labels and numbers as CSV."""

import re
from collections.abc import Iterable, Sequence
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...arrays import Floats
from ...points import UncertainPoints
from ..cells.guard import guard


def points_csv(points: UncertainPoints) -> str:
    """The plain long table: id, group, coordinates, spreads, weight and importance, as present."""
    names = {"id": points.labels, "group": points.groups}
    before = {name: texts for name, texts in names.items() if texts is not None}
    after: dict[str, Floats] = {}
    for kind, spreads in (("sigma", points.sigmas), ("half_width", points.half_widths)):
        if spreads is not None:
            after |= {f"{name}_{kind}": spreads[:, i] for i, name in enumerate(points.columns)}
    if points.given_weights is not None:
        after["weight"] = points.given_weights
    if points.importance is not None:
        after["importance"] = points.importance[points.owners]

    free = partial(free_name, taken=points.columns)
    header = [*map(free, before), *points.columns, *map(free, after)]
    starts = [",".join(map(text_cell, texts)) for texts in zip(*before.values(), strict=True)]
    values = np.column_stack((points.locations, *after.values()))
    return numbers_csv(header, values, np.array(starts, dtype=object)[points.owners])


def numbers_csv(
    header: Sequence[str], values: NDArray[Any], labels: Iterable[str] | None = None
) -> str:
    """Rows of numbers under a header, each after its label: one or more finished cells."""
    columns: list[Iterable[str]] = [map(repr, column.tolist()) for column in values.T]
    rows = zip(*([] if labels is None else [labels]), *columns, strict=True)
    return "\n".join((",".join(map(text_cell, header)), *map(",".join, rows), ""))


def text_cell(text: str) -> str:
    """Guard text, and quote it if a spreadsheet in any locale could split it."""
    cell = guard(text)
    return '"' + cell.replace('"', '""') + '"' if re.search('[",;\t\r\n]', cell) else cell


def free_name(name: str, taken: tuple[str, ...]) -> str:
    """`name`, with underscores added until no column in `taken` has it."""
    while name in taken:
        name += "_"
    return name
