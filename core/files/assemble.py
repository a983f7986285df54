"""Gather a table's rows into uncertain points."""

from dataclasses import replace

import numpy as np
import pyarrow.compute as pc

from ..arrays import Floats, Ints
from ..errors import InputError
from ..points import UncertainPoints
from ..projection import LocalPlane
from . import names
from .cells import flags
from .errors import TableError
from .guard import unguard
from .messages import counted, quoted
from .options import Options
from .roles import Roles
from .table import Table
from .understanding import Understanding

_SUMMARIES = frozenset(("total", "totals", "grand total", "sum", "mean", "average"))


def assemble(table: Table, roles: Roles, options: Options, seen: Understanding) -> UncertainPoints:
    """The points in order of first appearance, each with its locations in the file's order."""
    table = _without_summary(table, roles, seen)
    rows, d = table.rows, len(roles.axes)
    columns = [column for slot in roles.slots for column in slot]
    values = table.numbers(rows, columns, options.decimal, seen)
    values = values.reshape(len(rows), len(roles.slots), -1)
    absent = np.isnan(values)
    usable = np.asarray(~absent.any(axis=2))
    if seen.layout == "long" and (seen.delimiter or ",").startswith(" "):
        # Between spaces a blank leaves no trace, and the cells after it move up.
        usable[table.cells.widths[rows] < len(table.columns)] = False
    if roles.id is not None:
        usable[flags(pc.equal(table.cells.block(rows, [roles.id]), ""))] = False
    kept = usable.any(axis=1)
    seen.skip("with a missing value", rows[~kept])
    if not kept.any():
        raise TableError("Every row has a missing value.", "Choose other columns with", "coords")
    if partial := int(np.sum(absent[kept].any(axis=2) & ~absent[kept].all(axis=2))):
        seen.note(f"Skipped {counted(partial, 'location')} with a missing value.")

    labels, owners = _owners(table, rows[kept], roles.id)
    per_row = usable[kept].sum(axis=1)
    owners, found = np.repeat(owners, per_row), values[usable]
    weights = None
    if roles.weighted:
        weights = found[:, d]
        if weights.min() < 0:
            row, slot = np.argwhere(usable)[np.argmax(weights < 0)]
            place = table.place(rows[row], roles.slots[slot][d])
            raise TableError(f"{place}, holds a negative weight, {values[row, slot, d]:g}.")
        _check_zero_weights(weights, owners, np.repeat(rows[kept], per_row), labels, seen)
    order = np.argsort(owners, kind="stable")
    return UncertainPoints.from_flat(
        found[order, :d],
        np.bincount(owners),
        None if weights is None else weights[order],
        labels,
        columns=roles.axes,
    )


def _without_summary(table: Table, roles: Roles, seen: Understanding) -> Table:
    """Drop the rows of totals that spreadsheets end with."""
    if roles.id is None:
        return table
    last = table.cells.block(table.rows[1:][-3:], [roles.id]).to_pylist()
    count = 0
    while last and last[-1].casefold().rstrip(":") in _SUMMARIES:
        if pc.sum(pc.equal(table.cells.block(table.rows, [roles.id]), last.pop())).as_py() > 1:
            break
        count += 1
    end = len(table.rows) - count
    seen.skip("with a total or a mean", table.rows[end:])
    return replace(table, rows=table.rows[:end])


def _owners(table: Table, rows: Ints, column: int | None) -> tuple[list[str] | None, Ints]:
    """The distinct labels, and the index of each row's among them."""
    if column is None:
        return None, np.arange(len(rows))
    encoded = pc.dictionary_encode(table.cells.block(rows, [column]))
    cells, owners = encoded.dictionary.to_pylist(), np.asarray(encoded.indices, dtype=np.int64)
    if not pc.any(pc.starts_with(encoded.dictionary, "'")).as_py():
        return cells, owners
    index: dict[str, int] = {}  # A spreadsheet may have dropped the guard in some of the rows.
    merged = [index.setdefault(unguard(cell), len(index)) for cell in cells]
    return list(index), np.array(merged)[owners]


def _check_zero_weights(
    weights: Floats, owners: Ints, rows: Ints, labels: list[str] | None, seen: Understanding
) -> None:
    weightless = np.flatnonzero(np.bincount(owners, weights) == 0)
    if len(weightless):
        point = weightless[0]
        name = quoted(labels[point]) if labels else f"P{point + 1}"
        raise TableError(
            f"Point {name}, from row {rows[np.argmax(owners == point)] + 1:,}, has only weights of"
            " 0. Give one of its locations more, or remove it."
        )
    note_zero_weights(len(weights) - np.count_nonzero(weights), seen)


def note_zero_weights(count: int | np.intp, seen: Understanding) -> None:
    """Give notice of locations that do not exist."""
    if count:
        seen.note(f"Left out {counted(int(count), 'location')} of weight 0.")


def degree_axes(columns: tuple[str, ...]) -> tuple[int, int] | None:
    """The positions of the one longitude and the one latitude, if the names show them."""
    keys = list(map(names.axis_key, columns))
    if keys.count("longitude") == keys.count("latitude") == 1:
        return keys.index("longitude"), keys.index("latitude")
    return None


def projected(
    points: UncertainPoints, project: bool | None, declared: bool, seen: Understanding
) -> UncertainPoints:
    """Give points in degrees their plane. A file that `declared` its projection is believed."""
    plane, axes = points.projection, degree_axes(points.columns)
    if project is False:
        plane = None
    elif plane is None and (project or (axes and not declared)):
        if points.d < 2:
            raise TableError(
                "A projection needs a longitude and a latitude.",
                "Turn it off with",
                "project",
                False,
            )
        try:
            plane = LocalPlane.around(points.locations, axes or (0, 1))
        except InputError as error:
            raise TableError(
                str(error), "If these are not degrees, use", "project", False
            ) from None
    if plane is not None:
        east, north = (quoted(points.columns[axis]) for axis in plane.axes)
        seen.note(
            f"{east} and {north} are a longitude and a latitude. Distances are taken in metres in a"
            " local plane, and results are reported in degrees.",
            "Turn this off with",
            "project",
            False,
        )
    return with_projection(points, plane)


def with_projection(points: UncertainPoints, plane: LocalPlane | None) -> UncertainPoints:
    """The same points in another plane, or in none."""
    if plane == points.projection:
        return points
    return UncertainPoints.from_flat(
        points.locations,
        points.counts,
        points.given_weights,
        points.labels,
        columns=points.columns,
        projection=plane,
    )
