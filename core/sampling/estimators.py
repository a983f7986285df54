"""An estimator bound to a data set, ready to run on batches of its traversals."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Floats, Ints
from ..checks import check_points
from ..estimators import Estimator, EstimatorLike, Options, checked_options, estimator_for
from ..estimators.base import Kernel
from ..estimators.function import UserFunction, stacked
from ..points import UncertainPoints
from ..projection import LocalPlane
from .merging import find_rows
from .spreads import Spreads
from .traversals import Draws, Listing, checked_choices, fill_batch, gather, sample_traversals

#: Traversals are gathered in blocks of about this many numbers, which stay in the CPU's cache.
_BLOCK_NUMBERS = 2**17


def seconds_per_traversal(points: UncertainPoints, estimator: EstimatorLike) -> float:
    """Roughly how long one traversal takes on one core: a formula, the same on every machine."""
    importance = points.importance if points.has_importance else None
    own = estimator_for(points, estimator).seconds(
        points.n, points.d, Options(importance=importance)
    )
    drawing = 2e-7 + (1.2e-8 if points.has_spread else 3e-9) * points.n * points.d
    projecting = 1e-6 * points.n if points.has_spread and points.projection else 0.0
    return drawing + own + projecting


def estimate_traversals(
    points: UncertainPoints,
    choices: ArrayLike,
    estimator: EstimatorLike = "auto",
    *,
    quantile: float = 0.5,
    tie: str = "lower",
    phi: float | None = None,
) -> Floats:
    """Return the estimate of each traversal in `choices` (b, n), as `median_distribution` has it.

    A row is NaN where the estimate is undefined. Locations are in degrees if the points are.

    >>> estimate_traversals(UncertainPoints([[0, 4], [2, 3], [5]]), [[0, 0, 0], [1, 0, 0]]).ravel()
    array([2., 4.])
    """
    check_points(points, "A traversal given by its choices", importance=True, scales=True)
    bound = BoundEstimator.named(points, estimator, quantile=quantile, tie=tie, phi=phi)
    picks = checked_choices(points, choices)

    def copy_rows(start: int, block: Ints) -> None:
        block[:] = picks[start : start + len(block)]

    return bound.in_data_units(points, bound.run(copy_rows, None, 0, len(picks)))


def drawn_traversals(
    points: UncertainPoints, count: int, seed: int = 0, *, start: int = 0
) -> Floats:
    """The coordinates (count, n, d) of the traversals of `sample_traversals`, spreads included."""
    batch = gather(points, choices := sample_traversals(points, count, seed, start=start))
    if (spreads := Spreads.of(points, seed)) is not None:
        spreads.scatter(start, choices, batch)
    rows = batch.transpose(0, 2, 1)
    return (
        rows if spreads is None or not points.projection else points.projection.on_the_globe(rows)
    )


def drawn_estimates(
    points: UncertainPoints,
    count: int,
    estimator: EstimatorLike = "auto",
    seed: int = 0,
    *,
    start: int = 0,
    quantile: float = 0.5,
    tie: str = "lower",
    phi: float | None = None,
) -> Floats:
    """The estimate of each of `drawn_traversals`, laid out as by `estimate_traversals`."""
    bound = BoundEstimator.named(points, estimator, quantile=quantile, tie=tie, phi=phi)
    return bound.in_data_units(points, bound.work(points, seed)(start, start + count))


@dataclass(frozen=True)
class BoundEstimator:
    """An estimator with all that it needs of a data set, and no more, since it travels to workers.

    Attributes
    ----------
    locations, offsets
        Those of the points. In degrees, they are projected already unless they have spreads.
    width
        The length of an estimate. That of a user's function is unknown.
    in_metres
        Whether the kernel works in the local plane of data in degrees.
    plane
        Set where each batch is projected after its spreads were drawn, which is done in degrees.
    """

    kernel: Kernel
    locations: Floats
    offsets: Ints
    width: int | None
    in_metres: bool
    plane: LocalPlane | None

    @classmethod
    def of(cls, points: UncertainPoints, estimator: Estimator, options: Options) -> Self:
        is_function = isinstance(estimator, UserFunction)
        data = points if is_function or estimator.fits_line else points.planar
        kernel = estimator.kernel(options, lambda: gather(data, sample_traversals(data, 4)))
        plane = points.projection if data is not points and points.has_spread else None
        locations = data.locations if plane is None else points.locations
        width = None if is_function else points.d
        return cls(kernel, locations, points.offsets, width, data is not points, plane)

    @classmethod
    def named(cls, points: UncertainPoints, estimator: EstimatorLike, **options: Any) -> Self:
        """Bind the estimator that a caller names, with the caller's options."""
        found = estimator_for(points, estimator)
        return cls.of(points, found, checked_options(found, points, **options))

    def work(self, points: UncertainPoints, seed: int | None) -> Callable[[int, int], Floats]:
        """The function from a range of traversal numbers to their estimates.

        The numbers count the draws of a seed, or without one all traversals in their order.
        """
        if seed is None:
            return partial(self.run, Listing(points.counts).fill, None)
        return partial(self.run, Draws.of(points, seed).fill, Spreads.of(points, seed))

    def run(
        self, fill: Callable[[int, Ints], None], spreads: Spreads | None, start: int, stop: int
    ) -> Floats:
        """Estimate traversals `start` to `stop`, whose choices ``fill(first, rows)`` writes."""
        n, d = len(self.offsets) - 1, self.locations.shape[1]
        size = max(1, min(stop - start, _BLOCK_NUMBERS // (n * d)))
        all_choices, whole_batch = np.empty((size, n), dtype=np.int64), np.empty((size, d, n))
        parts = []
        for first in range(start, stop, size):
            choices, batch = all_choices[: stop - first], whole_batch[: stop - first]
            fill(first, choices)
            fill_batch(self.locations, self.offsets, choices, batch)
            if spreads is not None:
                spreads.scatter(first, choices, batch)
            if self.plane is not None:
                degrees = self.plane.on_the_globe(batch.transpose(0, 2, 1).reshape(-1, d))
                batch[:] = self.plane.to_metres(degrees).reshape(-1, n, d).transpose(0, 2, 1)
            parts.append(self.kernel(batch))
        return stacked(parts) if parts else np.empty((0, self.width or 1))

    def in_data_units(self, points: UncertainPoints, estimates: Floats) -> Floats:
        """The kernel's estimates, in degrees if it worked in metres."""
        return in_degrees(points, estimates) if self.in_metres else estimates


def in_degrees(points: UncertainPoints, metres: Floats) -> Floats:
    """Convert estimates from ``points.planar`` back. A data point regains its very digits."""
    assert points.projection is not None
    degrees = points.projection.to_degrees(metres)
    rows = find_rows(metres, points.planar.locations)
    degrees[rows >= 0] = points.locations[rows[rows >= 0]]
    return degrees
