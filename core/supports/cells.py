"""Cells: boxes that together hold the median of every traversal, each with a least cost."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..arrays import Bools, Floats, Ints, lengths
from ..compiled import kernel
from ..line.medians import once_per_points
from ..points import UncertainPoints
from .medians import MEDIANS, BoxTests
from .vectors import balls, shared_locations

#: Squares of distances underflow below this share of the largest coordinate.
_LEAST_RADIUS = 2.0**-500
#: The number of (cell, location) pairs between two reports of progress.
_BLOCK = 1 << 20


@dataclass(frozen=True, eq=False)
class Cells:
    """Boxes from `low` to `high`, shape (m, d). A median in one has at least its cost in `costs`.

    `multipliers`, shape (m, 3), are where the search for a better bound goes on in a box's halves.
    """

    low: Floats
    high: Floats
    costs: Floats
    multipliers: Floats

    @classmethod
    def of(cls, low: Floats, high: Floats, costs: Floats) -> "Cells":
        """Cells for which no better bound has been sought."""
        return cls(low, high, costs, np.zeros((len(low), 3)))

    @classmethod
    def joined(cls, parts: Sequence["Cells"]) -> "Cells":
        """All these cells, in order."""
        names = ("low", "high", "costs", "multipliers")
        return cls(*(np.concatenate([getattr(part, name) for part in parts]) for name in names))

    @cached_property
    def centres(self) -> Floats:
        """The middle of each box."""
        return (self.low + self.high) / 2

    @cached_property
    def radii(self) -> Floats:
        """The distance from each centre to its corners."""
        return balls(self.low, self.high)[1]

    @property
    def boxes(self) -> Floats:
        """Each box's least and greatest corner, shape (m, 2, d)."""
        return np.stack([self.low, self.high], axis=1)

    @cached_property
    def longest(self) -> Bools:
        """Marks the longest side of each box, shape (m, d)."""
        sides = self.high - self.low
        return np.asarray(np.arange(sides.shape[1]) == sides.argmax(axis=1)[:, None])

    def greatest(self, rows: Floats, values: Floats) -> Floats:
        """For each cell, the greatest of the `values` whose rows lie in it, or 0."""
        order = rows[:, 0].argsort()
        firsts = np.searchsorted(rows[order, 0], self.low[:, 0])
        return _greatest_inside(self.low, self.high, rows[order], values[order], firsts)

    def __len__(self) -> int:
        return len(self.low)

    def __getitem__(self, which: Bools | Ints | slice) -> "Cells":
        return Cells(self.low[which], self.high[which], self.costs[which], self.multipliers[which])


class Subdivision:
    """Halves cells, drops the halves that can hold no median, and bounds the cost in the others.

    Invariant: every median lies in a cell whose bound its cost meets. The same points always give
    the same cells, so a support that was built on them can be proved on them.

    Parameters
    ----------
    points, estimator
        Up to three coordinates, and the name of the median.
    tight
        Use the stronger and slower tests.

    Attributes
    ----------
    tested
        The number of cells tested so far.
    report
        Called with `tested` every so often.
    """

    def __init__(self, points: UncertainPoints, estimator: str, *, tight: bool) -> None:
        self.points, self.tested = points, 0
        self.report: Callable[[int], object] = lambda tested: None
        self.seconds_per_cell = seconds_per_cell(points, estimator)
        self._exponent, self._locations, self._tests = _prepared(points, estimator, tight)
        self._shared = shared_locations(points, points.n // 2 + 1)
        self._majority = self._scaled(self._shared)

    def start(self) -> Cells:
        """Each location that most points share, as a cell of its own, and the bounding box.

        The box is left out if every median is such a location.
        """
        rows, shared = self.points.locations, self._shared
        costs = self._nearest_costs(self._majority, self._majority, np.zeros(len(rows)))
        cells = Cells.of(shared, shared, np.ldexp(costs, self._exponent))
        if self.points.n == 1 or (
            len(shared) == 1 and math.isinf(self._penalties(self._majority[0]).max())
        ):
            return cells
        whole = Cells.of(rows.min(axis=0)[None], rows.max(axis=0)[None], np.zeros(1))
        return Cells.joined([cells, self._narrowed(whole)])

    def halvable(self, cells: Cells) -> Bools:
        """Which cells floats can still cut in two."""
        inside = (cells.low < cells.centres) & (cells.centres < cells.high)
        least = math.ldexp(_LEAST_RADIUS, self._exponent)
        return np.asarray(inside[cells.longest] & (cells.radii > least))

    def halves(self, cells: Cells) -> Cells:
        """Cut each cell across its longest side, and keep the halves that may hold a median."""
        cut, middle = cells.longest, cells.centres
        lower = Cells(cells.low, np.where(cut, middle, cells.high), cells.costs, cells.multipliers)
        upper = Cells(np.where(cut, middle, cells.low), cells.high, cells.costs, cells.multipliers)
        return self._narrowed(Cells.joined([lower, upper]))

    def refine(
        self,
        cells: Cells,
        share: float,
        budget: float,
        wanted: Callable[[Cells], Bools] | None = None,
    ) -> Cells:
        """Halve cells until their radius is at most `share` of their cost.

        It stops early for a cell that is not `wanted`, and for all before `tested` passes `budget`.
        """
        finished = [cells[:0]]
        while len(cells):
            split = (cells.radii > share * cells.costs) & self.halvable(cells)
            if wanted is not None:
                split &= wanted(cells)
            if self.tested + 2 * split.sum() > budget:
                split[:] = False
            finished.append(cells[~split])
            cells = self.halves(cells[split])
        return Cells.joined(finished)

    def _narrowed(self, cells: Cells) -> Cells:
        parts = [cells[:0]]
        block = max(1, _BLOCK // max(len(self._locations), 500))
        for start in range(0, len(cells), block):
            self.report(self.tested)
            part = cells[start : start + block]
            self.tested += len(part)
            low, high = self._scaled(part.low), self._scaled(part.high)
            possible = self._tests.may_hold_median(low, high)
            part, low, high = part[possible], low[possible], high[possible]
            costs = self._least_costs(low, high)
            costs = self._tests.raised_costs(low, high, costs, part.multipliers)
            np.maximum(part.costs, np.ldexp(costs, self._exponent), out=part.costs)
            parts.append(part)
        return Cells.joined(parts)

    def _scaled(self, rows: Floats) -> Floats:
        return _scaled(rows, self._exponent)

    def _nearest_costs(self, low: Floats, high: Floats, penalties: Floats) -> Floats:
        return least_costs(self._locations, self.points.offsets, low, high, penalties)

    def _least_costs(self, low: Floats, high: Floats) -> Floats:
        n = self.points.n
        costs = self._nearest_costs(low, high, np.zeros(len(self._locations)))
        if len(self._majority) == 0:
            return costs
        nearest = lengths(((low + high) / 2)[:, None] - self._majority).argmin(axis=1)
        for index in np.unique(nearest):
            near, penalties = nearest == index, self._penalties(self._majority[index])
            penalised = self._nearest_costs(low[near], high[near], penalties)
            costs[near] = np.maximum(costs[near], penalised - penalties.max() * (n // 2) / n)
        return costs

    def _penalties(self, shared: Floats) -> Floats:
        """An extra distance for the locations at `shared`, which keeps the cost bound above 0.

        If all points could sit at `shared`, the bound near it would vanish. But a traversal with
        more than n//2 points there has its median there, and that has a cell of its own. So in
        any other cell, add a penalty for each point at `shared`, and take n//2 penalties off
        again: the result is still a lower bound. To choose the penalty, sort the points by how far
        they must go to leave `shared`, the furthest first, and take the distance after n//2.
        """
        distances = lengths(self._locations - shared)
        there, starts = distances == 0, self.points.offsets[:-1]
        detours = np.minimum.reduceat(np.where(there, np.inf, distances), starts)
        holders = np.logical_or.reduceat(there, starts)
        return np.where(there, np.sort(detours[holders])[-1 - self.points.n // 2], 0.0)


@once_per_points
def _prepared(points: UncertainPoints, estimator: str, tight: bool) -> tuple[int, Floats, BoxTests]:
    """The power of two that scales the locations to a size near 1, those, and the tests on them."""
    exponent = math.frexp(np.abs(points.locations).max())[1]
    locations = _scaled(points.locations, exponent)
    tests = MEDIANS[estimator].tests(points.d)
    return exponent, locations, tests(locations, points.offsets, points.d, tight)


def _scaled(rows: Floats, exponent: int) -> Floats:
    """The rows divided by a power of two, which is exact, and with three coordinates."""
    padded = np.zeros((len(rows), 3))
    padded[:, : rows.shape[1]] = np.ldexp(rows, -exponent)
    return padded


def seconds_per_cell(points: UncertainPoints, estimator: str) -> float:
    """Roughly how long the tight tests take on one cell: a formula, the same on every machine."""
    return 3e-6 + MEDIANS[estimator].location_seconds * len(points.locations)


@kernel
def _greatest_inside(
    low: Floats, high: Floats, rows: Floats, values: Floats, firsts: Ints
) -> Floats:
    """The rows ascend in their first coordinate, and none before a box's first can be in it."""
    greatest = np.zeros(len(low))
    for box in range(len(low)):
        for j in range(firsts[box], len(rows)):
            if rows[j, 0] > high[box, 0]:
                break
            inside = values[j] > greatest[box]
            for axis in range(1, rows.shape[1]):
                inside &= low[box, axis] <= rows[j, axis] <= high[box, axis]
            if inside:
                greatest[box] = values[j]
    return greatest


@kernel
def least_costs(
    locations: Floats, offsets: Ints, low: Floats, high: Floats, penalties: Floats
) -> Floats:
    """For each box, the mean over points of the least (distance to the box + penalty).

    With penalties of 0 this bounds cost(x, Q) for every x in the box and every traversal Q.
    O(locations) a box.
    """
    n = len(offsets) - 1
    costs = np.empty(len(low))
    for box in range(len(low)):
        total = 0.0
        for point in range(n):
            least = np.inf
            for j in range(offsets[point], offsets[point + 1]):
                squared = 0.0
                for axis in range(3):
                    at = locations[j, axis]
                    squared += max(low[box, axis] - at, at - high[box, axis], 0.0) ** 2
                least = min(least, math.sqrt(squared) + penalties[j])
            total += least
        costs[box] = total / n
    return costs
