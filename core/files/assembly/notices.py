"""Record the role of each column, and tell the user of every guess that could be wrong."""

import numpy as np

from ...points import UncertainPoints
from ..cells import names
from ..messages import listed, quoted
from ..options import ROLES, Options
from ..roles import Plan, Profile
from ..tables.table import Table
from ..understanding import Understanding
from .slots import Slots


def record_plan(table: Table, plan: Plan, seen: Understanding) -> None:
    """Name the columns in each role, as the options would."""
    seen.layout = plan.layout
    for role in ROLES:
        columns = tuple(table.columns[at] for at in getattr(plan, role))
        several = isinstance(getattr(seen, role), tuple)
        setattr(seen, role, columns if several else ",".join(columns) or None)


def note_guesses(
    table: Table, plan: Plan, slots: Slots, options: Options, seen: Understanding
) -> None:
    """Give notice of what the reader decided, and the option that changes it."""
    if plan.layout == "columns":
        seen.note(
            "Each column is a point, and the points are taken as independent: what the values in"
            " one row have in common, as the draws of one iteration do, is lost."
        )
    elif options.id is None:
        _note_id(table, plan, slots, seen)
    if plan.layout == "wide" and len(plan.id) == 1 and not plan.by and table.repeats(plan.id[0]):
        seen.note(f"Rows with the same {quoted(seen.id)} were joined into one point.")
    known = all(names.key(name) in names.AXES for name in seen.coords)
    numbered = {(names.numbered(name) or ("",))[0] for name in seen.coords} == {"x"}
    if (
        plan.layout == "long"
        and options.coords is None
        and plan.coords[1:]
        and not (known or numbered)
    ):
        seen.note(f"The coordinates are {listed(seen.coords)}.", "Change that with", "coords")
    if errors := [slots.columns[0][at] for at in slots.fields("sigma") if options.sigma is None]:
        seen.note(
            f"{listed([table.columns[at] for at in dict.fromkeys(errors)])} was taken as one"
            " standard deviation of a normal error.",
            "To leave it out, use",
            "sigma",
            False,
        )
    if plan.low and options.low is None:
        seen.note(
            f"Each value is taken to lie anywhere from {listed(seen.low)} to {listed(seen.high)},"
            " with equal probability."
        )
    if plan.importance and options.importance is None:
        cause = f"Column {quoted(seen.importance)} says how much each point counts."
        seen.note(cause, "To count all alike, use", "importance", False)
    if plan.weight and options.weight is None and _may_be_measured(table, plan, seen):
        cause = f"Column {quoted(seen.weight)} says how likely each location is."
        seen.note(cause, "If it is a measurement, use", "weight", False)
    if options.coords is None:
        in_slots = {at for slot in slots.columns for at in slot}
        listed_in = set(plan.coords) if slots.table is not table else set()
        note_unused(table, (plan.used - set(plan.coords)) | in_slots | listed_in, seen)


def _may_be_measured(table: Table, plan: Plan, seen: Understanding) -> bool:
    """Whether the weights stand beside a height, or look more like masses than like counts."""
    weights = Profile(table, plan.weight[0])
    like_masses = not (weights.is_whole or weights.unit) and weights.present.min() > 5
    return bool(like_masses) or not names.QUANTITIES.isdisjoint(map(names.key, seen.coords))


def _note_id(table: Table, plan: Plan, slots: Slots, seen: Understanding) -> None:
    if not plan.id:
        if plan.layout == "long" and slots.roles == ["value"] * len(slots.axes):
            cause = "No column names the points, so each row is a point with one location."
            seen.note(cause, "To group the rows, use", "id")
    elif not names.is_id(seen.id or "") and (
        table.kind(plan.id[0]) != "label" or names.key(seen.id or "") in names.BOOKKEEPING
    ):
        seen.note(f"The points are named by {quoted(seen.id)}.", "Change that with", "id")


def note_unused(table: Table, used: set[int], seen: Understanding) -> None:
    """Name the columns that have no role."""
    blank = set(range(len(table.columns))) - table.filled_set - used
    if empty := [table.columns[at] for at in sorted(blank) if table.named[at]]:
        seen.note(f"Empty, and so not used: {listed(empty)}.")
    unused = [table.columns[at] for at in table.filled if at not in used]
    if not unused:
        return
    cause = f"Not used: {listed(unused)}."
    errors = [name for name in unused if names.is_error(name)]
    weights = [name for name in unused if names.key(name) in names.WEIGHT_LIKE]
    if errors and not seen.sigma and seen.layout == "long":
        seen.note(cause, "To give the values an error, use", "sigma", errors[0])
    elif weights and seen.weight is None:
        seen.note(cause, "To weigh the locations, use", "weight", weights[0])
    else:
        seen.note(cause, "Choose other columns with", "coords")


def note_effects(points: UncertainPoints, seen: Understanding) -> None:
    """Say where the points will not behave as the table may suggest."""
    weights = points.given_weights
    if seen.weight and weights is not None and points.k == 1 and np.ptp(weights) > 0:
        seen.note(
            f"Each point has one location, so {quoted(seen.weight)} has no effect.",
            "To let it say how much each point counts, use",
            "importance",
            seen.weight,
        )
