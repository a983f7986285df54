"""cost-hat: the mean distance to each point's nearest location, whichever side that is on."""

from typing import overload

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Floats, Ints, finite_floats
from ..compiled import kernel
from ..points import UncertainPoints
from .medians import plain_values
from .tally import EMPTY, MAX_TRAFFIC, UNKNOWN, add


@overload
def cost_hat(points: UncertainPoints, x: float) -> float: ...
@overload
def cost_hat(points: UncertainPoints, x: "Floats | list[float] | tuple[float, ...]") -> Floats: ...
def cost_hat(points: UncertainPoints, x: ArrayLike) -> float | Floats:
    """The mean distance from `x` to each point's nearest location, in the shape of `x`.

    It is a lower bound of cost, as it does not ask for half of the points on either side.

    Parameters
    ----------
    points
        Points on the line, without spreads.
    x
        A number, or an array of numbers.

    Returns
    -------
    float or ndarray
        cost-hat at each `x`.

    References
    ----------
    Buchin, Phillips and Tang, "Approximating the Distribution of the Median and other Robust
    Estimators on Uncertain Data", SoCG 2018.

    Examples
    --------
    >>> cost_hat(UncertainPoints([[0, 1], [0, 4]]), [0, 1, 3])
    array([0. , 0.5, 1.5])
    """
    values, probes = _sorted_within_points(points), finite_floats(x, "x")
    if probes.size == 0:
        return probes
    ascending, back = np.unique(probes, return_inverse=True)

    # A point's distance bends at each location, and halfway to the next.
    bends = np.column_stack((values, _halfway_rounded_up(values))).ravel()
    bends[2 * points.offsets[1:] - 1] = np.inf
    passed = bends <= ascending[0]
    pieces = 2 * points.offsets[:-1] + np.add.reduceat(passed, 2 * points.offsets[:-1], dtype=int)
    ahead = np.flatnonzero(~passed & (bends <= ascending[-1]))
    ahead = ahead[bends[ahead].argsort()]

    totals = np.empty(len(ascending))
    _sweep(values, pieces, bends[ahead], points.owners[ahead // 2], ascending, totals)
    costs = (totals / points.n)[back].reshape(probes.shape)
    return float(costs) if probes.ndim == 0 else costs


def _sorted_within_points(points: UncertainPoints) -> Floats:
    values = plain_values(points)
    if len(values) == points.n * points.k:
        return np.sort(values.reshape(points.n, points.k), axis=1).ravel()
    return values[np.lexsort((values, points.owners))]


def _halfway_rounded_up(values: Floats) -> Floats:
    """For each value, the first float that is at least as near to the next one."""
    following = np.roll(values, -1)
    middle = (values + following) / 2
    return np.where(middle - values < following - middle, np.nextafter(middle, np.inf), middle)


@kernel
def _sweep(
    values: Floats, pieces: Ints, bends: Floats, owners: Ints, probes: Floats, totals: Floats
) -> None:
    """Fill in n·cost-hat at ascending probes. Each bend moves its owner on to its next piece.

    On piece 2j a point's distance falls towards location j, and on piece 2j + 1 it rises from it.
    """
    tally, slope, bend, previous = UNKNOWN, 0, 0, probes[0]
    for probe in range(len(probes)):
        x = probes[probe]
        tally, previous = add(tally, slope * (x - previous)), x
        while bend < len(bends) and bends[bend] <= x:
            piece = pieces[owners[bend]]
            sign = 2 * (piece % 2) - 1
            tally = add(tally, sign * (values[piece // 2] - x))
            tally = add(tally, sign * (values[(piece + 1) // 2] - x))
            slope -= 2 * sign
            pieces[owners[bend]] += 1
            bend += 1
        if not tally[2] <= MAX_TRAFFIC * tally[0]:
            tally, slope = EMPTY, 0
            for point in range(len(pieces)):
                tally = add(tally, abs(x - values[pieces[point] // 2]))
                slope += 2 * (pieces[point] % 2) - 1
        totals[probe] = tally[0] + tally[1]
