"""The quick way in the plane: lean Newton steps, believed only when they prove their answer."""

import math

from ...arrays import Bools, Floats
from ...compiled import INNER, kernel
from .numerics import ULP

#: A set that is not settled after this many passes is left to the safeguarded descent.
_PASSES = 60
#: The default error, relative to the harmonic mean of the distances to the points.
_ACCURACY = 1e-13
#: Where the least curvature is a smaller share of the total, rounding spoils a proof.
_FLAT = 1e-4


@kernel
def settle_in_plane(
    batch: Floats, importance: Floats, phi: float, medians: Floats, settled: Bools
) -> None:
    """Settle the sets on which Newton's method, begun at `medians`, proves its own answer.

    There are two proofs. A data point is the median if the pull (the sum of unit vectors to the
    others) is at most its multiplicity. Elsewhere, let s be the length of the step, λ the least
    curvature and L a Lipschitz constant of the Hessian within 2s. If Ls/λ ≤ 0.4, the median is
    within Ls²/λ of the step's end (Kantorovich). Neither proof passes on a collinear set with
    several medians. A pass costs O(n), and four are usual.

    `importance` is empty if all points count once. Otherwise its largest entry is about 1.
    """
    n = 0.0 if len(importance) else float(batch.shape[2])  # The total importance.
    for i in range(len(importance)):
        n += importance[i]
    for index in range(len(batch)):
        x = best_x = medians[index, 0]
        y = best_y = medians[index, 1]
        least_cost, step_x, step_y, probed = math.inf, 0.0, 0.0, -1
        for _ in range(_PASSES):
            if len(importance):
                sums, (squares, bending, leading) = _weighted_sums(batch, importance, index, x, y)
                cost, pull_x, pull_y, xx, xy, total, here = sums
            else:
                cost, pull_x, pull_y, xx, xy, total, squares, count = _sums(batch, index, x, y)
                bending, leading, here = squares, squares, float(count)
            if not 0 < squares < 1e300:
                break
            # The Hessian is total · [[1 - xx, -xy], [-xy, xx]], so λ ≥ total · roundness.
            xx, xy = xx / total, xy / total
            roundness = xx * (1 - xx) - xy * xy
            closest = math.sqrt(squares)  # At least 1 over the distance to the nearest point.
            largest = math.sqrt(leading)  # At least the largest term of `total`.
            # Points that are collinear as typed can look this round once they are floats.
            blur = (4 * ULP * (abs(x) + abs(y)) * closest) ** 2
            pull = math.sqrt(pull_x * pull_x + pull_y * pull_y)

            if here > 0 and pull <= here + 1e-9:
                margin = _ACCURACY * n * roundness if roundness > _FLAT + blur else -1e-9 - blur
                settled[index] = pull <= here + margin
                break
            if cost > least_cost * (1 + 1e-12):  # No gain: a shorter step from the best place.
                step_x, step_y = step_x / 2, step_y / 2
                x, y = best_x + step_x, best_y + step_y
                continue
            best_x, best_y, least_cost = x, y, cost

            if here > 0:  # Off the data point, along the pull.
                ux, uy = pull_x / pull, pull_y / pull
                curvature = (1 - xx) * ux * ux - 2 * xy * ux * uy + xx * uy * uy
                length = (pull - here) / (total * max(curvature, (pull - here) / n))
                step_x, step_y = length * ux, length * uy
                x, y = x + step_x, y + step_y
                continue

            step_x = (xx * pull_x + xy * pull_y) / (roundness * total)
            step_y = (xy * pull_x + (1 - xx) * pull_y) / (roundness * total)
            length = math.sqrt(step_x * step_x + step_y * step_y)
            contraction = 2 * bending * length / (roundness * total)  # At least Ls/λ.
            others = max(total - largest, 1e-8 * total)  # Σ 1/r, but for one very near point.
            good_enough = max(max(phi, _ACCURACY * n / others), ULP / 8 * min(abs(x), abs(y)))
            if length * closest < 0.1 and 0 <= contraction <= min(0.4, good_enough / length):
                x, y = x + step_x, y + step_y
                settled[index] = roundness > _FLAT * others / total + blur
                break
            damping = min(1.0, n / (others * length))
            step_x, step_y = damping * step_x, damping * step_y
            x, y = x + step_x, y + step_y

            # Newton's model ignores the kink at a data point: try one that dominates the step.
            if length * closest > 0.7 and 7 * largest > total:
                nearest = _nearest(batch, index, best_x, best_y)
                if nearest != probed:
                    x, y, probed = batch[index, 0, nearest], batch[index, 1, nearest], nearest
        if settled[index]:
            medians[index, 0], medians[index, 1] = x, y


@kernel(fastmath={"reassoc", "contract", "nsz"}, **INNER)
def _sums(
    batch: Floats, index: int, x: float, y: float
) -> tuple[float, float, float, float, float, float, float, int]:
    """One vectorised pass over the points, each at a distance r from (x, y) in a direction u.

    Returns the sums of r, ux, uy, ux²/r, ux·uy/r, 1/r and 1/r², and how many points have r = 0.
    """
    cost = pull_x = pull_y = xx = xy = total = squares = 0.0
    here = 0
    for i in range(batch.shape[2]):
        dx, dy = batch[index, 0, i] - x, batch[index, 1, i] - y
        distance = math.sqrt(dx * dx + dy * dy)
        coincides = (dx == 0) & (dy == 0)
        closeness = 0.0 if coincides else 1 / distance
        ux, uy = dx * closeness, dy * closeness
        cost += distance
        pull_x += ux
        pull_y += uy
        xx += ux * closeness * ux
        xy += ux * closeness * uy
        total += closeness
        squares += closeness * closeness
        here += coincides
    return cost, pull_x, pull_y, xx, xy, total, squares, here


@kernel(fastmath={"reassoc", "contract", "nsz"}, **INNER)
def _weighted_sums(
    batch: Floats, importance: Floats, index: int, x: float, y: float
) -> tuple[tuple[float, float, float, float, float, float, float], tuple[float, float, float]]:
    """As `_sums`, with each term times its point's importance m. It would slow that pass down.

    The sum of 1/r² comes apart from the others, and three times: with 1, m and m² as factors.
    """
    cost = pull_x = pull_y = xx = xy = total = here = squares = bending = leading = 0.0
    for i in range(batch.shape[2]):
        dx, dy, m = batch[index, 0, i] - x, batch[index, 1, i] - y, importance[i]
        distance = math.sqrt(dx * dx + dy * dy)
        coincides = (dx == 0) & (dy == 0)
        closeness = 0.0 if coincides else 1 / distance
        ux, uy, term = dx * closeness, dy * closeness, m * closeness
        cost += m * distance
        pull_x += m * ux
        pull_y += m * uy
        xx += ux * term * ux
        xy += ux * term * uy
        total += term
        here += m if coincides else 0.0
        squares += closeness * closeness
        bending += term * closeness
        leading += term * term
    return (cost, pull_x, pull_y, xx, xy, total, here), (squares, bending, leading)


@kernel(**INNER)
def _nearest(batch: Floats, index: int, x: float, y: float) -> int:
    nearest, least = 0, math.inf
    for i in range(batch.shape[2]):
        dx, dy = batch[index, 0, i] - x, batch[index, 1, i] - y
        if dx * dx + dy * dy < least:
            nearest, least = i, dx * dx + dy * dy
    return nearest
