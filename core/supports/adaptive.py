"""A small support with the full guarantee: split a box until each part is empty or small enough."""

import math
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from ..arrays import Bools, Floats, frozen, lengths
from ..errors import InputError, TooLargeError
from ..points import UncertainPoints
from ..sampling.chunks import Progress
from .base import ListedSupport
from .bounds import CentreRegion, can_balance, least_costs
from .vectors import shared_locations

if TYPE_CHECKING:
    from shapely.geometry.base import BaseGeometry

#: The default cap on the adaptive support, whose size has no bound in the worst case.
MAX_ADAPTIVE_SIZE = 200_000
#: From this many live cells on, the final size is forecast, so that a refusal comes early.
_FORECAST_FROM = 1_000
#: Squares of distances underflow below this share of the largest coordinate.
_LEAST_RADIUS = 2.0**-500
#: The number of (cell, location) pairs between two calls of `progress`.
_BLOCK = 1 << 20


class AdaptiveSupport(ListedSupport):
    """The centres of boxes that together hold every median. `epsilon_support` builds it.

    Attributes
    ----------
    cells
        The box of each location, shape (m, 2, d): its least and its greatest corner. A location
        that most points share is a support point too, and its box is that point alone.
    """

    def __init__(self, low: Floats, high: Floats, eps: float, estimator: str) -> None:
        centres = (low + high) / 2
        super().__init__(centres, eps=eps, estimator=estimator, method="adaptive")
        owner = np.unique(centres, axis=0, return_inverse=True)[1].ravel()
        cells = np.stack([self.locations, self.locations], axis=1)
        np.minimum.at(cells[:, 0], owner, low)
        np.maximum.at(cells[:, 1], owner, high)
        self.cells: Floats = frozen(cells)

    @cached_property
    def outline(self) -> "BaseGeometry":
        """The union of the cells in the plane. No median lies outside it.

        It may have several parts, and segments or points among them where the data is flat.
        """
        import shapely  # Slow to import, and only a drawing needs it.

        if self.d != 2:
            raise InputError(f"An outline needs two coordinates, and there are {self.d}.")
        low, high = self.cells[:, 0], self.cells[:, 1]
        extents = (low < high).sum(axis=1)
        boxes = shapely.box(*self.cells[extents == 2].reshape(-1, 4).T)
        parts = [boxes, shapely.linestrings(self.cells[extents == 1])]
        return shapely.union_all(np.hstack([*parts, shapely.points(low[extents == 0])]))


def adaptive_support(
    points: UncertainPoints,
    eps: float,
    estimator: str,
    *,
    max_size: int = MAX_ADAPTIVE_SIZE,
    progress: Progress | None = None,
) -> AdaptiveSupport:
    """Cover the "geometric" or "tukey" median of every traversal in R² or R³.

    Start from the data's bounding box. Drop a box that no median can lie in. Keep its centre if its
    circumradius is at most ε times the least cost that a median in it can have. Otherwise halve
    its longest side. Invariant: every median is a majority location, or in a kept or a live box.
    """
    majority = shared_locations(points, points.n // 2 + 1)
    kept = [(majority, majority)]
    size = len(majority)
    search = _Search(points, estimator, majority)
    low, high = search.first_boxes()
    counts = [1] * points.d
    while len(low):
        possible, costs = search.judge(low, high, size, progress)
        low, high, costs = low[possible], high[possible], costs[possible]
        middle, radii = _balls(low, high)
        longest = np.arange(3) == (high - low).argmax(axis=1)[:, None]
        halvable = ((low < middle) & (middle < high))[longest] & (radii > _LEAST_RADIUS)
        split = halvable & (radii > eps * costs)
        kept.append((search.restore(low[~split]), search.restore(high[~split])))
        size += int((~split).sum())
        counts.append(len(low))
        coming = _forecast(radii[split], costs[split], eps, counts[-1 - points.d])
        _check_size(size + coming, max_size, eps)
        low, high, middle, longest = low[split], high[split], middle[split], longest[split]
        low, high = (
            np.concatenate([low, np.where(longest, middle, low)]),
            np.concatenate([np.where(longest, middle, high), high]),
        )
    _check_size(size, max_size, eps)
    if progress is not None:
        progress(size, size)
    lows, highs = zip(*kept, strict=True)
    return AdaptiveSupport(np.concatenate(lows), np.concatenate(highs), eps, estimator)


class _Search:
    """The data in three coordinates, scaled exactly to a size near 1, and the tests on boxes."""

    def __init__(self, points: UncertainPoints, estimator: str, majority: Floats) -> None:
        self._points = points
        self._exponent = math.frexp(np.abs(points.locations).max())[1]
        self._locations = self._scaled(points.locations)
        self._majority = self._scaled(majority)
        tukey = estimator == "tukey"
        self._region = CentreRegion(self._locations, points.offsets, points.d) if tukey else None

    def first_boxes(self) -> tuple[Floats, Floats]:
        """The bounding box, or none if every median is a majority location."""
        settled = self._points.n == 1 or (
            len(self._majority) == 1 and math.isinf(self._penalties(self._majority[0]).max())
        )
        boxes = 0 if settled else 1
        return self._locations.min(axis=0)[None][:boxes], self._locations.max(axis=0)[None][:boxes]

    def judge(
        self, low: Floats, high: Floats, kept: int, progress: Progress | None
    ) -> tuple[Bools, Floats]:
        """Whether each box may hold a median, and if so the least cost that it can have."""
        possible, costs = np.empty(len(low), dtype=np.bool_), np.zeros(len(low))
        block = max(1, _BLOCK // max(len(self._locations), 500))
        for start in range(0, len(low), block):
            if progress is not None:
                progress(kept + start // 2, kept + len(low))
            part = slice(start, start + block)
            possible[part] = self._may_hold_median(low[part], high[part])
            live = start + np.flatnonzero(possible[part])
            costs[live] = self._least_costs(low[live], high[live])
        return possible, costs

    def restore(self, rows: Floats) -> Floats:
        """Back to the data's own coordinates."""
        return np.ldexp(rows[:, : self._points.d], self._exponent)

    def _scaled(self, rows: Floats) -> Floats:
        padded = np.zeros((len(rows), 3))
        padded[:, : self._points.d] = np.ldexp(rows, -self._exponent)
        return padded

    def _may_hold_median(self, low: Floats, high: Floats) -> Bools:
        if self._region is not None:
            return self._region.meets(low, high)
        return can_balance(self._locations, self._points.offsets, *_balls(low, high))

    def _least_costs(self, low: Floats, high: Floats) -> Floats:
        locations, offsets, n = self._locations, self._points.offsets, self._points.n
        costs = least_costs(locations, offsets, low, high, np.zeros(len(locations)))
        if len(self._majority) == 0:
            return costs
        nearest = lengths(((low + high) / 2)[:, None] - self._majority).argmin(axis=1)
        for index in np.unique(nearest):
            near, penalties = nearest == index, self._penalties(self._majority[index])
            penalised = least_costs(locations, offsets, low[near], high[near], penalties)
            costs[near] = np.maximum(costs[near], penalised - penalties.max() * (n // 2) / n)
        return costs

    def _penalties(self, shared: Floats) -> Floats:
        """A charge on the locations at `shared`, which keeps the cost bound from vanishing there.

        A median other than `shared` has at most n//2 points at it. So for any charge, the least
        charged cost less n//2 charges is a lower bound. The best charge is the distance to the next
        location of the point that comes (n//2 + 1)-th among those that must go furthest.
        """
        distances = lengths(self._locations - shared)
        there, starts = distances == 0, self._points.offsets[:-1]
        detours = np.minimum.reduceat(np.where(there, np.inf, distances), starts)
        holders = np.logical_or.reduceat(there, starts)
        return np.where(there, np.sort(detours[holders])[-1 - self._points.n // 2], 0.0)


def _balls(low: Floats, high: Floats) -> tuple[Floats, Floats]:
    """The centre of each box, and a radius that reaches its corners despite rounding."""
    middle = (low + high) / 2
    return middle, lengths(np.maximum(high - middle, middle - low)) * (1 + 1e-9)


def _forecast(radii: Floats, costs: Floats, eps: float, earlier: int) -> float:
    """A low guess at the points that live boxes will yield.

    There were `earlier` boxes when they were twice as wide, which tells the dimension of the set
    that they close in on.
    """
    if len(radii) < _FORECAST_FROM:
        return 0.0
    dimension = max(1.0, math.log2(len(radii) / earlier) - 0.1)
    with np.errstate(over="ignore"):
        return float(((radii / (costs + 2 * radii) / eps) ** dimension).sum())


def _check_size(size: float, max_size: int, eps: float) -> None:
    if size > max_size:
        raise TooLargeError(
            f"At ε = {eps:g} the adaptive support outgrows its cap of {max_size:,} points. "
            "Choose a larger ε, or the method 'grid', which is never listed."
        )
