"""Recognise a table that `to_csv` may have written without a first line that declares it.

Such a table is an id, coordinates and perhaps a weight, whatever its columns look like. But a
typed table can have the same form, so names that clearly say otherwise still raise a question.
"""

from ..cells import names
from .columns import Profile
from .plan import Plan
from .scores import positions


def export_plan(columns: list[Profile]) -> Plan | None:
    """The plan of an export, if the table has the form of one. Other exports are declared."""
    if not columns[0].table.is_like_an_export:
        return None
    weighted = len(columns) > 2 and columns[-1].name == "weight"
    coords = columns[1 : len(columns) - weighted]
    keys = [column.key for column in coords]
    if len(coords) > 1 and not set(keys) <= names.AXES:
        singled_out = names.AXES | names.VALUES | names.BOOKKEEPING | names.WEIGHTS
        in_series = sum(column.stem in names.REPEATS for column in coords) > 1
        paired = len({column.stem for column in coords} & names.AXES) > 1
        if not singled_out.isdisjoint(keys) or in_series or paired:
            return None
        if not (weighted or columns[0].grouping.repeats):
            return None
    elif keys != sorted(keys) and set(keys) <= set("xyz"):
        return None
    return Plan(id=(0,), coords=positions(coords), weight=(len(columns) - 1,) * weighted)


def contradicts(plan: Plan, export: Plan, columns: list[Profile]) -> bool:
    """Whether a plausible plan has more than a hunch against reading the table as an export."""
    if any(columns[at].supporting_role for at in (*plan.sigma, *plan.half_width)):
        return True
    if plan.low and names.end_of_interval(columns[plan.low[0]].name):
        return True
    if not export.weight:  # Only a column that adds up to 1 is tried as a weight of floats.
        return bool(plan.weight or plan.importance)
    measured = names.QUANTITIES | names.BOOKKEEPING
    beside = any(columns[at].key in measured for at in export.coords)
    return beside and export.weight[0] in plan.coords and columns[-1].present.min() > 5
