"""A data set as the cells of two tables, and the data set that changes to those cells leave.

The columns have names of our own, since the user's could clash with "point" or "weight".
"""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np

from core import InputError
from core.display import data_frame
from core.text import counted
from ui.state.dataset import Dataset, Row

if TYPE_CHECKING:
    import pandas as pd

#: What a table's editor reports: its "edited_rows", "added_rows" and "deleted_rows".
Changes = Mapping[str, Any]

SHAPES = ("normal", "uniform")
#: A data set that is too large to edit shows this many rows.
SHOWN_ROWS = 1_000


def location_cells(data: Dataset) -> "pd.DataFrame":
    """A row per location: its point, each coordinate with its spread, their shape, its weight."""
    rows, axes = data.rows(None if data.editable else SHOWN_ROWS), range(data.d)
    at = np.array([row.at for row in rows]).reshape(-1, data.d)
    units = data.units if rows else ("",) * data.d
    table = data_frame(at, [f"x{axis}" for axis in axes], units)
    for axis in axes:
        sizes = np.array([_size(row, axis) or math.nan for row in rows], dtype=np.float64)
        table.insert(2 * axis + 1, f"spread{axis}", sizes)
    table.insert(0, "point", [row.label for row in rows])
    table["shape"] = [_shape(row) for row in rows]
    table["weight"] = np.array([row.weight for row in rows], dtype=np.float64)
    return table.astype({"point": "string", "shape": "string"})


def point_cells(data: Dataset) -> "pd.DataFrame":
    """A row per point, with its importance and its group."""
    import pandas as pd  # Slow to import, and a first chart has no need of it.

    table = pd.DataFrame(_point_rows(data, None if data.editable else SHOWN_ROWS))
    return table.astype({"point": "string", "group": "string"})


def with_locations(base: Dataset, latest: Dataset, changes: Changes) -> tuple[Dataset, str]:
    """`latest` with the locations that `changes` to the table of `base` leave, and a remark."""
    rows, unfinished = rows_after(base, changes)
    waiting = f"Waiting for the name and coordinates of {counted(unfinished, 'new row')}."
    return latest.with_rows(rows), waiting if unfinished else ""


def with_points(base: Dataset, latest: Dataset, changes: Changes) -> tuple[Dataset, str]:
    """`latest` with the importance and groups that `changes` to the table of `base` leave."""
    rows = _point_rows(base)
    for index, cells in changes["edited_rows"].items():
        rows[int(index)] |= cells
    importance = [1.0 if row["importance"] is None else row["importance"] for row in rows]
    groups = [(row["group"] or "").strip() for row in rows]
    missing = groups.count("")
    if 0 < missing < len(groups):
        before = latest.points.groups if latest.points else None
        waiting = f"Waiting for the group of {counted(missing, 'point')}: all need one, or none."
        return latest.with_details(importance, before), waiting
    return latest.with_details(importance, None if missing else groups), ""


def rows_after(base: Dataset, changes: Changes) -> tuple[list[Row], int]:
    """The rows that the editor's `changes` leave, and how many new ones are still unfinished."""
    rows, unfinished, old = [], 0, base.rows()
    edited = {int(index): cells for index, cells in changes["edited_rows"].items()}
    deleted = set(changes["deleted_rows"])
    for index, row in enumerate(old):
        if index in deleted:
            continue
        new = _edited(row, edited[index], index) if index in edited else row
        if new is None:
            raise InputError(f"Row {index + 1} has an empty cell. Fill it, or delete the row.")
        rows.append(new)
    for index, cells in enumerate(changes["added_rows"], len(old)):
        if new := _edited(Row("", (math.nan,) * base.d), cells, index):
            rows.append(new)
        else:
            unfinished += 1
    return rows, unfinished


def _edited(row: Row, cells: Mapping[str, Any], index: int) -> Row | None:
    """The row with these cells typed over it, or None while it lacks its name or a coordinate."""
    label, weight = cells.get("point", row.label), cells.get("weight", row.weight)
    at = tuple(_coordinate(cells.get(f"x{axis}", x), index) for axis, x in enumerate(row.at))
    if not label or any(map(math.isnan, at)):
        return None
    if weight is not None and not 0 < weight < math.inf:
        raise InputError(f"Row {index + 1}: a weight is above 0. To remove a row, delete it.")
    new = replace(row, label=str(label), at=at, weight=1.0 if weight is None else weight)
    for axis in range(len(at)):
        size = cells.get(f"spread{axis}", _size(row, axis)) or 0.0
        if not 0 <= size < math.inf:
            raise InputError(f"Row {index + 1}: a spread is a number from 0 up.")
        # A location with both shapes has no word in its cell, and each axis keeps its own.
        shape = cells.get("shape", _shape(row))
        was_uniform = bool(row.half_widths and row.half_widths[axis])
        uniform = shape == "uniform" or ("shape" not in cells and was_uniform)
        new = new.with_spread({axis: size}, uniform=uniform)
    return new


def _coordinate(cell: float | str | None, index: int) -> float:
    """A number, NaN for an empty cell, or a date as days since 1970."""
    if not isinstance(cell, str):
        return math.nan if cell is None else cell
    try:
        since = np.datetime64(cell.removesuffix("Z"), "ms") - np.datetime64(0, "ms")
    except ValueError:
        raise InputError(f"Row {index + 1}: write a date as 2021-03-14.") from None
    return float(since / np.timedelta64(1, "D"))


def _size(row: Row, axis: int) -> float:
    return sum(spread[axis] for spread in (row.sigmas, row.half_widths) if spread)


def _shape(row: Row) -> str | None:
    if bool(row.sigmas) == bool(row.half_widths):
        return None
    return "normal" if row.sigmas else "uniform"


def _point_rows(data: Dataset, most: int | None = None) -> list[dict[str, Any]]:
    points = data.points
    assert points is not None
    return [
        {
            "point": label,
            "importance": 1.0 if points.importance is None else float(points.importance[i]),
            "group": points.groups[i] if points.groups else None,
        }
        for i, label in enumerate(points.labels[:most])
    ]
