"""Measure how close a support comes to the medians of given traversals."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Bools, Floats, Ints, as_rows, lengths
from ..checks import check_points
from ..errors import InputError
from ..points import UncertainPoints
from ..sampling.traversals import enumerate_traversals
from .base import ListedSupport, Support
from .cells import Cells
from .degrees import SupportInDegrees
from .goal import Goal
from .vectors import ULP, farthest

#: A search goes on from this many of the worst traversals.
LEADERS = 8


@dataclass(frozen=True)
class Readings:
    """One row per median: itself, its cost, its support point, and distance / (ε·cost)."""

    medians: Floats
    costs: Floats
    snapped: Floats
    ratios: Floats


@dataclass(frozen=True, eq=False)
class Gauge:
    """A goal and a support. `given` is the user's, and `support` lies in the goal's plane."""

    goal: Goal
    given: Support
    support: Support

    @classmethod
    def of(
        cls,
        points: UncertainPoints,
        support: Support | ArrayLike,
        eps: float | None = None,
        estimator: str = "auto",
        quantile: float | None = None,
        tie: str | None = None,
    ) -> "Gauge":
        """Check the arguments. Whatever is left out is taken from the support."""
        check_points(points, "A support")
        if not isinstance(support, Support):
            support = ListedSupport(as_rows(support, "A support's locations", points.d))
        if support.d != points.d:
            raise InputError(f"The support has d = {support.d}, the points d = {points.d}.")
        claimed = support.eps if eps is None else eps
        if claimed is None:
            raise InputError("This support names no ε of its own: give eps.")
        goal = Goal.of(
            points,
            claimed,
            (support.estimator if estimator == "auto" else None) or estimator,
            support.quantile if quantile is None else quantile,
            support.tie if tie is None else tie,
        )
        return cls(goal, support, in_metres(support, points))

    def read(self, choices: Ints) -> Readings:
        """Measure the traversals with these choices, shape (b, n)."""
        return self.compare(*self.goal.measure(choices))

    def compare(self, medians: Floats, costs: Floats) -> Readings:
        """Measure medians (b, d) whose costs are known."""
        snapped = self.support.snap(medians)
        distances = lengths(snapped - medians)
        with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
            ratios = np.where(distances == 0, 0.0, distances / costs / self.goal.eps)
        # A minimal support has ratios of exactly 1, which rounding must not turn into misses.
        reach = self.goal.eps * costs * (1 + 1e-12) + 4 * ULP * lengths(medians)
        ratios[(ratios > 1) & (distances <= reach) & (costs > 0)] = 1.0
        return Readings(medians, costs, snapped, ratios)

    def leaves_open(self, cells: Cells) -> Bools:
        """False for each cell that lies wholly within ε times its cost of one support point."""
        gaps = farthest(cells.low, cells.high, self.support.snap(cells.centres))
        return gaps > self.goal.eps * cells.costs


def in_metres(support: Support, points: UncertainPoints) -> Support:
    """A support in the points' own coordinates, moved to ``points.planar``."""
    if points.projection is None:
        return support
    if isinstance(support, SupportInDegrees) and support.projection == points.projection:
        return support.planar
    return ListedSupport(points.projection.to_metres(support.locations))


class Tally:
    """The readings of all traversals tried so far, and the worst of them, the worst first.

    `report` is called with `count` after each block.
    """

    def __init__(self, gauge: Gauge, report: Callable[[int], object]) -> None:
        n, d = gauge.goal.points.n, gauge.goal.points.d
        self.gauge, self.report = gauge, report
        self.count, self.exhaustive = 0, False
        self.leaders: Ints = np.empty((0, n), dtype=np.int64)
        self.their_medians: Floats = np.empty((0, d))
        self._their_ratios: Floats = np.empty(0)
        self._medians, self._costs, self._ratios = [np.empty((0, d))], [np.empty(0)], [np.empty(0)]

    @property
    def medians(self) -> Floats:
        """Every median, in the order tried."""
        return np.concatenate(self._medians)

    @property
    def costs(self) -> Floats:
        """Their costs."""
        return np.concatenate(self._costs)

    @property
    def ratios(self) -> Floats:
        """Their ratios."""
        return np.concatenate(self._ratios)

    @property
    def has_miss(self) -> bool:
        """Whether the first leader is missed."""
        return bool((self._their_ratios > 1).any())

    def add(self, choices: Ints) -> Floats:
        """Try these traversals, and return their medians."""
        readings = self.gauge.read(choices)
        self._medians.append(readings.medians)
        self._costs.append(readings.costs)
        self._ratios.append(readings.ratios)
        ratios = np.concatenate([self._their_ratios, readings.ratios])
        worst = np.unique(-ratios, return_index=True)[1][:LEADERS]
        self._their_ratios = ratios[worst]
        self.leaders = np.concatenate([self.leaders, choices])[worst]
        self.their_medians = np.concatenate([self.their_medians, readings.medians])[worst]
        self.count += len(choices)
        self.report(self.count)
        return readings.medians

    def add_all(self) -> None:
        """Try every traversal."""
        points, block = self.gauge.goal.points, self.gauge.goal.block
        for start in range(0, points.traversal_count, block):
            stop = min(start + block, points.traversal_count)
            self.add(enumerate_traversals(points, start, stop)[0])
        self.exhaustive = True
