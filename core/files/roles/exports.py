"""Recognise a table that `to_csv` may have written without a first line that declares it.

Such a table is an id, coordinates and perhaps a weight, whatever its columns look like. But a
typed table can have the very same text, so one that clearly says otherwise raises a question.
"""

import pyarrow.compute as pc

from ...points import default_labels
from ..cells import names
from .columns import Profile, is_share
from .plan import Plan
from .scores import positions


def export_plan(columns: list[Profile]) -> Plan | None:
    """The plan of an export, if the table has the form of one."""
    if not columns[0].table.is_like_an_export:
        return None
    weighted = len(columns) > 2 and columns[-1].name == "weight"
    coords = columns[1 : len(columns) - weighted]
    if weighted and not (columns[-1].present > 0).all():
        return None
    if not _needs_no_declaration(coords, weighted, columns[0].grouping.repeats):
        return None
    return Plan(id=(0,), coords=positions(coords), weight=(len(columns) - 1,) * weighted)


def _needs_no_declaration(coords: list[Profile], weighted: bool, ids_repeat: bool) -> bool:
    """Whether the first release left the first line out, as it did if these names were enough."""
    keys = [column.key for column in coords]
    if len(coords) == 1:
        return not (weighted and keys[0] in names.WEIGHTS)
    axes = [key for key in keys if key in names.AXES]
    if len(axes) > 1 or axes == ["x"]:
        return axes == keys and (keys == sorted(keys) or not set(keys) <= set("xyz"))
    aside = [key for key in keys if key in names.BOOKKEEPING | names.IDS]
    if 0 < len(aside) < len(keys) or not names.WEIGHTS.isdisjoint(keys):
        return False
    if axes:
        return True
    stems = [column.stem for column in coords]
    on_axes = [stem for stem in stems if stem in names.AXES]
    is_wide = sum(it in names.REPEATS for it in stems) > 1 or 1 < len(set(on_axes)) < len(on_axes)
    has_one_value = sum(key in names.VALUES for key in keys) == 1
    return (weighted or ids_repeat) and not (is_wide or has_one_value)


def contradicts(plan: Plan, export: Plan, columns: list[Profile]) -> bool:
    """Whether a plausible plan has more than a hunch against reading the table as an export."""
    if set(export.weight) & set(plan.coords):  # The weight may be what was weighed.
        measured = names.QUANTITIES | names.BOOKKEEPING
        beside = any(columns[at].key in measured for at in export.coords)
        return beside and columns[-1].present.min() > 5
    if columns[0].grouping.repeats and _has_default_labels(columns[0]):
        return False
    if plan.low and names.end_of_interval(columns[plan.low[0]].name):
        return bool((columns[plan.low[0]].numbers <= columns[plan.high[0]].numbers).all())
    supporting = {*plan.sigma, *plan.half_width, *plan.weight, *plan.importance}
    return any(_is_no_coordinate(columns[at], columns[0]) for at in supporting & {*export.coords})


def _has_default_labels(ids: Profile) -> bool:
    """Whether the points are P1, P2 and so on, as those of a drawing or of an array are."""
    labels = pc.unique(ids.table.cells.block(ids.table.rows, [ids.at]))[:1000].to_pylist()
    return tuple(labels) == default_labels(len(labels))


def _is_no_coordinate(column: Profile, ids: Profile) -> bool:
    counts = column.key in names.WEIGHT_LIKE and bool((column.present % 1 == 0).all())
    named = bool(column.supporting_role or counts) and column.present.min() >= 0
    return named or is_share(column, ids.grouping)
