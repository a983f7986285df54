"""A tighter outline of all Tukey medians in the plane, from the median being a centroid.

Let D be a traversal's greatest depth, and R the region of that depth. Two facts hold for all:

1. R has an *anchor*: a point z at which the open half-planes with at most D points face every way,
   in that their normals leave no gap wider than 180°. Otherwise z could go deeper. An anchor far
   from the middle has a full half-plane behind it, and so needs a large D.
2. The median is R's centroid, which cuts any chord no worse than 2 to 1 (Minkowski). So it lies at
   most two thirds of the way from z to the far side of R.

A small D lets R reach far out, but holds its anchor in the middle. A large D frees the anchor, but
shrinks R. Either way the median stays well inside the outline that depth alone gives.

Normals exactly 180° apart need care, since both half-planes then miss the line between them. That
happens only where R is flat, with n - 2D + 2 points on that line. It is bounded separately.
"""

import math

import numpy as np

from ..arrays import Floats, Ints
from ..compiled import kernel
from .vectors import ULP

#: The normals of half-planes are taken in this many equal sectors: a power of two.
_SECTORS = 128
#: With more locations than this it would take too long.
MOST_LOCATIONS = 3_000
#: The most squares that may hold an anchor, and the most (square, location) pairs.
_MOST_SQUARES, _MOST_PAIRS = 700, 700_000
#: How many times some squares are quartered, and how that changes (x, y, side), in sides.
_ROUNDS = 6
_QUARTERS = np.array([(x, y, -0.5) for x in (-0.25, 0.25) for y in (-0.25, 0.25)])


def anchored_limits(
    locations: Floats, offsets: Ints, directions: Floats, furthest: Floats, depth: int
) -> Floats:
    """How far a Tukey median can lie along each of the unit `directions`, shape (m, 2).

    ``furthest[i, D - 1]`` bounds the region of depth D along direction i, and every median has at
    least this `depth`. The directions include the axes, both ways.
    """
    high, low = (sign * furthest[(sign * directions).argmax(axis=0), depth - 1] for sign in (1, -1))
    per_round = min(_MOST_SQUARES, _MOST_PAIRS // len(locations)) // (_ROUNDS + 1)
    rounding = 16 * ULP * float(np.abs([low, high]).max())

    def judged(squares: Floats) -> tuple[Floats, Floats]:
        """Of squares (x, y, side), those that may hold an anchor, and their medians' limits."""
        radii = 0.7072 * squares[:, 2:] + rounding
        depths = least_depths(locations, offsets, np.hstack([squares[:, :2], radii]))
        along, reach = squares[:, :2] @ directions.T, furthest[:, np.maximum(depths, depth) - 1].T
        two_thirds = np.minimum(reach, (2 * reach + along + radii) / 3 + 8 * ULP * np.abs(reach))
        # An anchor lies in its region, so the depth that it needs must reach its square.
        possible = (along - radii <= reach).all(axis=1)
        return squares[possible], two_thirds[possible]

    squares, limits = judged(_squares(low, high, per_round))
    for _ in range(_ROUNDS):
        # Smaller squares give better bounds, so quarter those that set a limit or come close.
        order = (limits.max(axis=0, initial=-np.inf) - limits).min(axis=1).argsort(kind="stable")
        split, kept = order[: per_round // 4], order[per_round // 4 :]
        quarters = squares[split, None] + squares[split, None, 2:] * _QUARTERS
        smaller, their_limits = judged(quarters.reshape(-1, 3))
        squares, limits = (
            np.vstack([squares[kept], smaller]),
            np.vstack([limits[kept], their_limits]),
        )
    n = len(offsets) - 1
    if_flat = furthest[:, min(max(depth, (n - _most_on_a_line(locations) + 3) // 2), n) - 1]
    return np.asarray(np.vstack([limits, if_flat]).max(axis=0))


def _most_on_a_line(locations: Floats) -> int:
    """No line holds more locations than this. Those that rounding could put on it count too."""
    most, close = 1, 1e-6 * np.abs(locations).max()
    for first in range(len(locations) - 1):
        across, up = (locations[first:, :2] - locations[first, :2]).T
        apart = np.hypot(across, up) > close
        angles = np.sort(np.arctan2(up[apart], across[apart]) % np.pi)
        ends = np.searchsorted(np.append(angles, angles + np.pi), angles + 1e-8)
        most = max(most, (~apart).sum() + (ends - np.arange(len(angles))).max(initial=0))
    return int(most)


def _squares(low: Floats, high: Floats, count: int) -> Floats:
    """About `count` squares that cover a box: the x and y of each centre, and the side."""
    sides = np.maximum(high - low, 0)
    side = max(math.sqrt(sides[0]) * math.sqrt(sides[1] / count), sides.max() / count)
    counts = np.ceil(sides / (side or 1)).clip(min=1)
    x, y = np.meshgrid(
        *(at + side * (np.arange(n) + 0.5) for at, n in zip(low, counts, strict=True))
    )
    return np.column_stack((x.ravel(), y.ravel(), np.full(x.size, side)))


@kernel
def least_depths(locations: Floats, offsets: Ints, discs: Floats) -> Ints:
    """For each disc (x, y, radius), a lower bound of D in any traversal that has its anchor there.

    Every sector must lie between two normals, at most 180° apart, whose half-planes hold at most D
    points each. For one traversal both counts hold at once, so D is also at least half their sum.
    Each point takes the location that adds least to a count or to the sum. O(sectors · locations)
    a disc.
    """
    half, wrap = _SECTORS // 2, _SECTORS - 1
    depths = np.empty(len(discs), dtype=np.int64)
    firsts, widths = np.empty(len(locations), np.int64), np.empty(len(locations), np.int64)
    sums, between = np.empty((_SECTORS, half + 2), np.int64), np.empty(_SECTORS, np.int64)
    for disc in range(len(discs)):
        _sure_sectors(locations, discs[disc, 0], discs[disc, 1], discs[disc, 2], firsts, widths)
        for sector in range(_SECTORS):
            _least_sums(firsts, widths, offsets, sector, sums[sector])
        between[:] = len(offsets) - 1
        for sector in range(_SECTORS):
            least = len(offsets) - 1
            for turn in range(half, -1, -1):
                other = (sector + turn) & wrap
                # A half-plane paired with itself counts each of its points twice.
                doubled = max(sums[sector, turn], sums[sector, 0], sums[other, 0])
                least = min(least, (doubled + 1) // 2)
                between[other] = min(between[other], least)
        depths[disc] = between.max()
    return depths


@kernel
def _sure_sectors(
    locations: Floats, x: float, y: float, radius: float, firsts: Ints, widths: Ints
) -> None:
    """For each location, the run of sectors whose open half-planes hold it from all over a disc."""
    per_radian = _SECTORS / (2 * math.pi)
    for j in range(len(locations)):
        across, up = locations[j, 0] - x, locations[j, 1] - y
        distance = math.hypot(across, up)
        either_way = math.acos(radius / distance) - 1e-6 if distance > radius else 0.0
        angle = math.atan2(up, across)
        firsts[j] = math.ceil((angle - either_way) * per_radian)
        widths[j] = max(math.floor((angle + either_way) * per_radian) - firsts[j], 0)


@kernel
def _least_sums(firsts: Ints, widths: Ints, offsets: Ints, sector: int, sums: Ints) -> None:
    """Fill ``sums[turn]``: the least total count of this sector's half-plane and one `turn` on.

    A point adds 1 if each of its locations is in one of the two, and 1 more if each is in both. A
    location is in one of them if it is in the half-plane of any sector from the first to the
    second. Each of these holds for a range of turns, whose ends are marked and then added up.
    """
    half, wrap = _SECTORS // 2, _SECTORS - 1
    sums[:] = 0
    for point in range(len(offsets) - 1):
        either_from, both_to = 0, half
        for j in range(offsets[point], offsets[point + 1]):
            into = (sector - firsts[j]) & wrap
            if into < widths[j]:
                both_to = min(both_to, widths[j] - 1 - into)
            else:
                ahead = (firsts[j] - sector) & wrap if widths[j] else _SECTORS
                either_from, both_to = max(either_from, ahead), -1
        sums[min(either_from, half + 1)] += 1
        sums[0] += 1
        sums[both_to + 1] -= 1
    for turn in range(half):
        sums[turn + 1] += sums[turn]
