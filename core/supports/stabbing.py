"""The fewest points that meet every interval p ± radius."""

import math

import numpy as np

from ..arrays import Floats, Ints
from ..compiled import kernel

#: Intervals that miss each other by less than this share of their radii are taken to touch.
TOUCH_TOLERANCE = 1e-12


def stab(centres: Floats, radii: Floats, *, at_centres: bool) -> Floats:
    """A smallest set with a point in each interval, chosen among the `centres` if asked.

    ``abs(centre - point) <= radius`` holds as floats compute it, with one exception. Intervals
    that touch in exact arithmetic can share no float, as at 1/3. Rounding is not allowed to cost
    a support point there, and the inequality then holds within `TOUCH_TOLERANCE`.
    """
    strict = _stab(centres, radii, 1.0, at_centres)
    lenient = _stab(centres, radii, 1.0 + TOUCH_TOLERANCE, at_centres)
    return lenient if len(lenient) < len(strict) else strict


def _stab(centres: Floats, radii: Floats, stretch: float, at_centres: bool) -> Floats:
    limits, binding = np.empty((len(centres), 2)), np.empty((len(centres), 2), np.int64)
    count = _group(centres, radii, stretch, at_centres, limits, binding)
    low, high = limits[:count].T
    if at_centres:
        return limits[:count, 1].copy()
    first, last = binding[:count].T
    middle: Floats = (centres[first] + centres[last]) / 2 + (radii[last] - radii[first]) / 2
    return middle.clip(low, high)


@kernel
def _group(
    centres: Floats, radii: Floats, stretch: float, at_centres: bool, limits: Floats, binding: Ints
) -> int:
    """Group the intervals greedily by their right ends, and return the number of groups.

    `limits` gets each group's common stretch, and `binding` the intervals that set its two ends.
    Right ends need no sorting: once the ascending centres pass the least right end seen, no later
    one is less, and the group closes there. A later interval may still reach back to it.
    """
    count, is_open = 0, False
    for here in range(len(centres)):
        centre, radius = centres[here], radii[here] * stretch
        low, high = centre - radius, centre + radius
        if centre - low > radius:
            low = math.nextafter(low, centre)
        if high - centre > radius:
            high = math.nextafter(high, centre)

        if is_open and centre > limits[count, 1]:
            if at_centres:
                limits[count, 1] = centres[here - 1]
            count, is_open = count + 1, False
        group = count - 1 if count > 0 and low <= limits[count - 1, 1] else count
        is_first = group == count and not is_open
        is_open |= is_first
        if is_first or low > limits[group, 0]:
            limits[group, 0], binding[group, 0] = low, here
        if is_first or high < limits[group, 1]:
            limits[group, 1], binding[group, 1] = high, here
    if is_open and at_centres:
        limits[count, 1] = centres[len(centres) - 1]
    return count + is_open
