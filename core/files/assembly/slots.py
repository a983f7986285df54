"""Lay out a plan as slots: the places in a row where a location stands."""

import re
from dataclasses import dataclass, replace

from ...points import default_columns
from .. import limits
from ..cells import names
from ..cells.grid import Cells
from ..cells.notation import list_items
from ..errors import TableError
from ..messages import listed
from ..options import Options
from ..roles import Plan
from ..tables.table import Table


@dataclass(frozen=True)
class Slots:
    """A long table has one slot per row, and the other layouts one per reading.

    ``columns[slot][field]`` is a position in `table`, and ``roles[field]`` says what that field
    is: "value", "low", "high", "sigma", "half_width", "weight" or "importance".
    """

    table: Table
    columns: list[list[int]]
    roles: list[str]
    axes: tuple[str, ...]

    def fields(self, role: str) -> list[int]:
        """The fields that have this role."""
        return [field for field, it in enumerate(self.roles) if it == role]


def slots_of(table: Table, plan: Plan, options: Options) -> Slots:
    """Where `plan` finds each location, and what goes with it."""
    if plan.layout == "long":
        slots = _long(table, plan)
    elif plan.layout == "counts":
        slots = Slots(table, [[at] for at in plan.coords], ["weight"], ("x",))
    elif plan.layout == "wide" and len(plan.coords) == 1:
        slots = _listed(table, plan.coords[0])
    else:
        slots = _side_by_side(table, plan, options)
    limits.check_limit(len(slots.axes), limits.MAX_DIMENSIONS, "coordinates")
    for role in ("sigma", "half_width", "weight", "importance"):
        slots = _with_role(slots, role, getattr(plan, role), plan.layout == "long")
    return slots


def _long(table: Table, plan: Plan) -> Slots:
    if plan.low:
        ends = zip(plan.low, plan.high, strict=True)
        axes = tuple(names.shared_part(table.columns[a], table.columns[b]) for a, b in ends)
        axes = axes if all(axes) and len(set(axes)) == len(axes) else default_columns(len(axes))
        roles = ["low"] * len(axes) + ["high"] * len(axes)
        return Slots(table, [[*plan.low, *plan.high]], roles, axes)
    named = any(table.named[at] for at in plan.coords)
    d = len(plan.coords)
    axes = tuple(table.columns[at] for at in plan.coords) if named else default_columns(d)
    return Slots(table, [list(plan.coords)], ["value"] * d, axes)


def _with_role(slots: Slots, role: str, columns: tuple[int, ...], long: bool) -> Slots:
    """Add columns that go with the values: one for all of them, or one for each."""
    if not columns:
        return slots
    fields = len(slots.axes) if role in ("sigma", "half_width") else 1
    if len(columns) == 1:
        added = [list(columns) * fields] * len(slots.columns)
    elif len(columns) == fields * len(slots.columns):
        added = [list(columns[at : at + fields]) for at in range(0, len(columns), fields)]
    else:
        raise TableError(
            f"Give one column of errors for all the {'coordinates' if long else 'readings'}, or"
            " one for each.",
            "Choose them with",
            role,
        )
    extended = [[*slot, *more] for slot, more in zip(slots.columns, added, strict=True)]
    return replace(slots, columns=extended, roles=slots.roles + [role] * fields)


def _listed(table: Table, column: int) -> Slots:
    """Give each of the readings in a cell a column of its own, in a wider copy of the table."""
    width, rows = len(table.columns), [list[str]()] * len(table.cells)
    lists = table.cells.block(table.rows, [column]).to_pylist()
    commas = any(re.fullmatch(r"[^\s;,]+(,[^\s;,]+){2,}", cell) for cell in lists)  # As in 1,2,3.
    for row, cell in zip(table.rows.tolist(), lists, strict=True):
        cells = table.cells.row(row)
        rows[row] = cells + [""] * (width - len(cells)) + list_items(cell, commas)
    most = max(map(len, rows)) - width
    axis = table.columns[column] if table.named[column] else "x"
    if most == 1:
        return Slots(table, [[column]], ["value"], (axis,))
    columns = table.columns + (table.columns[column],) * most
    named = table.named + (table.named[column],) * most
    spread = Table(Cells.from_text_rows(rows), table.rows, columns, named)
    return Slots(spread, [[at] for at in range(width, width + most)], ["value"], (axis,))


def _side_by_side(table: Table, plan: Plan, options: Options) -> Slots:
    """Group x1, y1, x2, y2 into locations. Any other columns are a reading each."""
    splits = {at: names.numbered(table.columns[at]) for at in plan.coords if table.named[at]}
    by_name = {split: at for at, split in splits.items() if split}
    stems = list(dict.fromkeys(stem for stem, _ in by_name))
    numbers = list(dict.fromkeys(number for _, number in by_name))
    is_series = len(by_name) == len(plan.coords)
    if len(stems) == 1 or not is_series or plan.layout == "columns":
        axis = stems[0] if len(stems) == 1 and stems[0] and is_series else "x"
        return Slots(table, [[at] for at in plan.coords], ["value"], (axis,))
    if len(stems) * len(numbers) != len(plan.coords):
        raise TableError(
            f"The numbered columns for {listed(stems)} do not form complete locations.",
            "Choose the readings with",
            "coords",
        )
    errors = [stem for stem in stems[1:] if names.is_error(stem)]
    axes = [stem for stem in stems if stem not in names.WEIGHTS and stem not in errors] or stems
    chosen = options.coords is not None
    errors = errors if len(errors) == len(axes) and (options.sigma is None or chosen) else []
    weights = [stem for stem in stems if stem in names.WEIGHTS and stem not in axes][:1]
    weights = weights if options.weight is None or chosen else []
    columns = [[by_name[stem, number] for stem in axes + errors + weights] for number in numbers]
    roles = ["value"] * len(axes) + ["sigma"] * len(errors) + ["weight"] * len(weights)
    return Slots(table, columns, roles, tuple(axes))
