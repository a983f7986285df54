"""A small support with the full guarantee: split a box until each part is empty or small enough."""

import math
from functools import cached_property, partial
from typing import TYPE_CHECKING

import numpy as np

from ..arrays import Floats, frozen
from ..errors import InputError, TooLargeError
from ..points import UncertainPoints
from ..sampling.chunks import Progress
from .base import ListedSupport
from .cells import Cells, Subdivision

if TYPE_CHECKING:
    from shapely.geometry.base import BaseGeometry

#: The default cap on the adaptive support, whose size has no bound in the worst case.
MAX_ADAPTIVE_SIZE = 200_000
#: From this many live cells on, the final size is forecast, so that a refusal comes early.
_FORECAST_FROM = 1_000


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
    """Cover the geometric or the Tukey median of every traversal in R² or R³."""
    subdivision = Subdivision(points, estimator, tight=False)
    cells = small_cells(subdivision, subdivision.start(), eps, max_size, progress)
    if progress is not None:
        progress(len(cells), len(cells))
    return AdaptiveSupport(cells.low, cells.high, eps, estimator)


def small_cells(
    subdivision: Subdivision, cells: Cells, eps: float, max_size: int, progress: Progress | None
) -> Cells:
    """Halve cells until each one's centre is within ε times its least cost of all of it."""
    kept, size = [cells[:0]], 0
    counts = [1] * subdivision.points.d
    while len(cells):
        split = subdivision.halvable(cells) & (cells.radii > eps * cells.costs)
        kept.append(cells[~split])
        size += len(kept[-1])
        counts.append(len(cells))
        cells = cells[split]
        coming = _forecast(cells.radii, cells.costs, eps, counts[-1 - subdivision.points.d])
        check_size(size + coming, max_size, eps)
        if progress is not None:
            subdivision.report = partial(_report, progress, size, len(cells), subdivision.tested)
        cells = subdivision.halves(cells)
    return Cells.joined(kept)


def _report(progress: Progress, kept: int, live: int, before: int, tested: int) -> None:
    progress(kept + (tested - before) // 2, kept + 2 * live)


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


def check_size(size: float, max_size: int, eps: float) -> None:
    """Refuse a support that is, or is forecast to be, past its cap."""
    if size > max_size:
        raise TooLargeError(
            f"At ε = {eps:g} the support outgrows its cap of {max_size:,} points. "
            "Choose a larger ε, or the method 'grid', which is never listed."
        )
