"""The safeguarded search for a geometric median, in any dimension.

All work happens in local coordinates (see `coordinates`), whose main axis runs along the set. A
unit vector's component on that axis is kept in two parts: a sign, and the small deficit by which it
falls short of ±1. On a nearly collinear set the signs cancel exactly, and the deficits that decide
the answer keep their digits.
"""

import math

import numpy as np

from ...arrays import Bools, Floats
from ...compiled import INNER, kernel
from .coordinates import from_local, nearest_point, snap, to_local
from .numerics import ULP, dot, norm

#: Only a fault could use up this many steps. It is then reported, and no answer is given.
_WATCHDOG = 2000
#: A distance below this, in local coordinates, would underflow when squared. It counts as 0.
_COINCIDENT = 1e-150

# The rows of `notes`, which hold a number per point.
_DISTANCE, _CLOSENESS, _ACROSS, _SPARE, _OTHER, _IMPORTANCE = range(6)


@kernel
def settle_by_descent(
    batch: Floats, importance: Floats, doubt: float, phi: float, medians: Floats, settled: Bools
) -> None:
    """Settle every remaining set, none collinear, from the data point nearest to `medians`.

    Invariant: the sum of distances falls with every move. A move is a Newton step, shortened
    until it pays, or a jump to the nearest data point if that is no worse. So the search cannot
    creep towards a data point: it lands on it, and stops there or leaves it. It ends
    when the pull (the sum of unit vectors to the points) is no more than the multiplicity, up
    to rounding, or when Newton's step shows that the error is below `phi`. A move costs O(nd).

    A point's distance and unit vector count `importance` times, the largest of which is about 1.
    `doubt` is the rounding in a sum of importances, which is 0 when all are 1.
    """
    count, d, n = batch.shape
    local, units, notes = np.empty((d, n)), np.empty((d, n)), np.empty((6, n))
    mirror, pull, step, work = np.empty(d), np.empty(d), np.empty(d), np.empty((4, d))
    visits, all_importance = np.empty(n), 0.0
    for i in range(n):
        notes[_IMPORTANCE, i] = importance[i]
        all_importance += importance[i]
    for index in range(count):
        if settled[index]:
            continue
        q, x = batch[index], medians[index]
        origin = nearest_point(q, x)
        axis, zoom, arriving = 0, 1.0, True
        for i in range(n):
            visits[i] = 0
        for _ in range(_WATCHDOG):
            if arriving:
                axis, zoom = to_local(q, origin, local, mirror)
                for j in range(d):
                    x[j] = 0
                visits[origin] += 1
                arriving = False

            nearest, here, total, excess = _survey(local, axis, x, doubt, units, notes, pull)
            clearance = notes[_DISTANCE, nearest]
            finished = excess == 0
            if not finished:
                if here > 0:
                    _steepest_step(units, notes, axis, total, pull, excess, step, work)
                else:
                    _newton_step(units, notes, axis, total, pull, step, work)
                length = norm(step)
                if length > clearance / 2 and visits[nearest] == 0:
                    jump = work[0]
                    for j in range(d):
                        jump[j] = local[j, nearest] - x[j]
                    if _change(local, axis, x, jump, notes) <= 0:
                        origin, arriving = nearest, True
                        continue
                short = length <= max(1e-9 * clearance, min(phi * zoom, clearance / 1000))
                if here == 0 and short and excess <= 2 * total * length:
                    for j in range(d):
                        x[j] += step[j]
                    finished = True
                else:
                    slope = dot(pull, step) if here == 0 else excess * length
                    longest = 4 * all_importance / total
                    finished = not _move(local, axis, x, step, pull, slope, longest, notes)
            if finished:
                # An origin far from x has cost the nearby points digits: start again among them.
                if clearance < 1e-4 * norm(x) and visits[nearest] < 2:
                    origin, arriving = nearest, True
                    continue
                settled[index] = True
                break
        from_local(q, origin, mirror, zoom, x)
        snap(q, x)


@kernel(**INNER)
def _survey(
    local: Floats, axis: int, x: Floats, doubt: float, units: Floats, notes: Floats, pull: Floats
) -> tuple[int, float, float, float]:
    """Fill in the unit vectors from `x` to the points, their sum `pull`, and `notes`.

    Returns the nearest point, the number of points at `x`, the sum of 1/distance over the others,
    and by how much the pull exceeds that number: 0 if `x` is optimal up to rounding. Each point
    counts by its importance, also in the closeness (1/distance) that is left in `notes`.
    """
    d, n = local.shape
    for i in range(n):
        notes[_ACROSS, i] = 0
    for j in range(d):
        if j != axis:
            for i in range(n):
                notes[_ACROSS, i] += (local[j, i] - x[j]) * (local[j, i] - x[j])

    nearest = 0
    here = total = signs = deficits = deficit_size = across_size = 0.0
    for i in range(n):
        along = local[axis, i] - x[axis]
        distance = math.sqrt(along * along + notes[_ACROSS, i])
        closeness = 1 / distance if distance > _COINCIDENT else 0.0
        notes[_DISTANCE, i], notes[_CLOSENESS, i] = distance, closeness
        notes[_ACROSS, i] = notes[_ACROSS, i] * closeness * closeness  # Now the squared sine.
        if distance < notes[_DISTANCE, nearest]:
            nearest = i
        importance = notes[_IMPORTANCE, i]
        if closeness == 0:
            here += importance
            continue
        sign = math.copysign(1.0, along)
        deficit = importance * notes[_ACROSS, i] / (1 + abs(along) * closeness)
        signs += sign * importance
        deficits += sign * deficit
        deficit_size += deficit
        across_size += importance * math.sqrt(notes[_ACROSS, i])
        total += importance * closeness

    across = 0.0
    for j in range(d):
        component = 0.0
        for i in range(n):
            units[j, i] = (local[j, i] - x[j]) * notes[_CLOSENESS, i]
            component += notes[_IMPORTANCE, i] * units[j, i]
        pull[j] = signs - deficits if j == axis else component
        across += 0.0 if j == axis else component * component
    for i in range(n):
        notes[_CLOSENESS, i] *= notes[_IMPORTANCE, i]

    along_noise, across_noise = 4 * ULP * deficit_size + doubt, 4 * ULP * across_size
    if here == 0:
        balanced = abs(pull[axis]) <= along_noise and math.sqrt(across) <= across_noise
        return nearest, here, total, 0.0 if balanced else norm(pull)
    surplus = (abs(signs) - here - math.copysign(1.0, signs) * deficits) * (
        abs(signs) + here - math.copysign(1.0, signs) * deficits
    ) + across
    noise = 2 * (abs(pull[axis]) * along_noise + math.sqrt(across) * across_noise)
    return nearest, here, total, 0.0 if surplus <= noise else surplus / (norm(pull) + here)


@kernel(fastmath={"reassoc", "contract"}, **INNER)
def _bend(units: Floats, notes: Floats, axis: int, total: float, v: Floats, bent: Floats) -> None:
    """Multiply `v` by the Hessian, Σ (I - uuᵀ)/distance, over `total`. Costs O(nd)."""
    d, n = units.shape
    for i in range(n):
        notes[_SPARE, i] = 0
    for j in range(d):
        if j != axis:
            for i in range(n):
                notes[_SPARE, i] += units[j, i] * v[j]
    along = 0.0
    for i in range(n):
        share, across = notes[_CLOSENESS, i] / total, notes[_SPARE, i]
        along += share * (notes[_ACROSS, i] * v[axis] - units[axis, i] * across)
        notes[_SPARE, i] = share * (units[axis, i] * v[axis] + across)
    for j in range(d):
        radial = 0.0
        for i in range(n):
            radial += units[j, i] * notes[_SPARE, i]
        bent[j] = along if j == axis else v[j] - radial


@kernel(**INNER)
def _steepest_step(
    units: Floats,
    notes: Floats,
    axis: int,
    total: float,
    pull: Floats,
    excess: float,
    step: Floats,
    work: Floats,
) -> None:
    """The step off a data point: along the pull, as far as the curvature that way suggests."""
    strength = norm(pull)
    for j in range(len(step)):
        step[j] = pull[j] / strength
    _bend(units, notes, axis, total, step, work[0])
    length = excess / max(dot(step, work[0]), excess * 1e-6) / total
    for j in range(len(step)):
        step[j] *= length


@kernel(**INNER)
def _newton_step(
    units: Floats, notes: Floats, axis: int, total: float, pull: Floats, step: Floats, work: Floats
) -> None:
    """Solve Hessian · step = pull by conjugate gradients, with the main axis rescaled.

    Every eigenvalue but one lies between half of `total` and `total`, so a few rounds suffice
    in any dimension.
    """
    d, n = units.shape
    residual, direction, bent = work[0], work[1], work[2]
    flatness = 1e-60
    for i in range(n):
        flatness += notes[_ACROSS, i] * (notes[_CLOSENESS, i] / total)
    for j in range(d):
        step[j], residual[j], direction[j] = 0.0, pull[j], 0.0
    first = previous = 0.0
    for turn in range(min(d + 1, 30)):
        size = 0.0
        for j in range(d):
            size += residual[j] * residual[j] / (flatness if j == axis else 1.0)
        first = size if turn == 0 else first
        if size <= 1e-14 * first:
            break
        keep = size / previous if turn > 0 else 0.0
        for j in range(d):
            direction[j] = residual[j] / (flatness if j == axis else 1.0) + keep * direction[j]
        _bend(units, notes, axis, total, direction, bent)
        stride = size / max(dot(direction, bent), ULP * size)
        for j in range(d):
            step[j] += stride * direction[j] / total
            residual[j] -= stride * bent[j]
        previous = size


@kernel(**INNER)
def _move(
    local: Floats,
    axis: int,
    x: Floats,
    step: Floats,
    pull: Floats,
    slope: float,
    longest: float,
    notes: Floats,
) -> bool:
    """Move `x` by the largest of step, step/2, ... that gains a tenth of what `slope` promises.

    Where a singular Hessian has spoiled the step, and the pull is strong, follow the pull instead.
    Returns False if no step that floats can tell from none gains.
    """
    least = max(ULP * norm(x), ULP * ULP * longest, _COINCIDENT)
    strength, shrink = norm(pull), min(1.0, longest / norm(step))
    may_follow_pull = strength > 1e-6
    while True:
        slope *= shrink
        for j in range(len(x)):
            step[j] *= shrink
        if slope > 0 and norm(step) > least:
            if _change(local, axis, x, step, notes) < -0.1 * slope:
                break
            shrink = 0.5
        elif may_follow_pull:
            for j in range(len(x)):
                step[j] = pull[j]
            slope, shrink, may_follow_pull = strength * strength, longest / strength, False
        else:
            return False
    for j in range(len(x)):
        x[j] += step[j]
    return True


@kernel(**INNER)
def _change(local: Floats, axis: int, x: Floats, step: Floats, notes: Floats) -> float:
    """How much the sum of distances grows from the surveyed `x` to ``x + step``.

    Each term is |b| - |a| = (b - a)·(b + a)/(|b| + |a|), which a far outlier cannot drown.
    """
    d, n = local.shape
    for i in range(n):
        notes[_SPARE, i] = notes[_OTHER, i] = 0
    for j in range(d):
        if j != axis:
            for i in range(n):
                before = local[j, i] - x[j]
                after = before - step[j]
                notes[_SPARE, i] += after * after
                notes[_OTHER, i] += step[j] * (before + after)
    signs = rest = 0.0
    for i in range(n):
        before = local[axis, i] - x[axis]
        after = before - step[axis]
        old, new = notes[_DISTANCE, i], math.sqrt(after * after + notes[_SPARE, i])
        # By how much old + new exceeds |before + after|.
        slack = 2 * min(abs(before), abs(after)) if (before < 0) != (after < 0) else 0.0
        slack += notes[_ACROSS, i] * old * (old / (old + abs(before) + _COINCIDENT))
        slack += notes[_SPARE, i] / (new + abs(after) + _COINCIDENT)
        sign = math.copysign(1.0, before + after)
        importance = notes[_IMPORTANCE, i]
        signs += sign * importance
        rest += importance * (sign * step[axis] * slack - notes[_OTHER, i]) / (old + new)
    return rest - signs * float(step[axis])
