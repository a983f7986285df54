"""The estimators, each bound to a data set and ready to run on batches of its traversals."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Floats, Ints, checked_choice
from ..checks import check_points
from ..errors import InputError, UndefinedError
from ..estimators.geometric.median import checked_phi, geometric_medians
from ..estimators.siegel import TIES, least_squares_lines, siegel_lines, siegel_seconds
from ..estimators.tukey import check_tukey_size, tukey_medians, tukey_seconds
from ..points import UncertainPoints
from .merging import find_rows
from .traversals import checked_choices, fill_batch, gather, sample_traversals

#: A name, or a function from a traversal (n, d) to a vector.
Estimator = str | Callable[[Floats], ArrayLike]

ESTIMATORS = ("median", "geometric", "tukey", "siegel", "mean", "least_squares")
REGRESSIONS = ("siegel", "least_squares")

#: Traversals are gathered in blocks of about this many numbers, which stay in the CPU's cache.
_BLOCK_NUMBERS = 2**17


def resolve_estimator(points: UncertainPoints, estimator: Estimator) -> str:
    """Return the estimator's name, refusing one that does not fit these points.

    >>> resolve_estimator(UncertainPoints([[0, 1]]), "auto")
    'median'
    """
    check_points(points)
    if callable(estimator):
        name = str(getattr(estimator, "__name__", type(estimator).__name__))
        # Whoever reads a result must not take np.mean for the built-in mean.
        return f"{name}()" if name in ESTIMATORS else name
    name = checked_choice(estimator, ("auto", *ESTIMATORS), "estimator")
    if name == "auto":
        return "median" if points.d == 1 else "geometric"
    if name == "median" and points.d != 1:
        raise InputError(
            f"The median needs one coordinate, and there are {points.d}: "
            "choose one, or use the geometric or the Tukey median."
        )
    if name in REGRESSIONS and points.d != 2:
        raise InputError(f"A line needs two coordinates, x and y, not {points.d}.")
    if name == "tukey":
        check_tukey_size(points.n, points.d)
    return name


def seconds_per_traversal(points: UncertainPoints, estimator: Estimator) -> float:
    """Roughly how long one traversal takes on one core: a formula, the same on every machine."""
    name, n, d = resolve_estimator(points, estimator), points.n, points.d
    drawing = 2e-7 + 3e-9 * n * d
    if callable(estimator):
        return drawing + 3e-5
    if name == "geometric" and d > 1:
        return drawing + (1e-6 + 6e-9 * n if d == 2 else 3e-6 + (6e-8 + 3e-8 * d) * n)
    if name == "tukey":
        return drawing + tukey_seconds(n, d)
    return drawing + (siegel_seconds(n) if name == "siegel" else 5e-9 * n * d)


def estimate_traversals(
    points: UncertainPoints,
    choices: ArrayLike,
    estimator: Estimator = "auto",
    *,
    tie: str = "lower",
    phi: float | None = None,
) -> Floats:
    """Return the estimate of each traversal in `choices` (b, n), as `median_distribution` has it.

    A row is NaN where the estimate is undefined. Locations are in degrees if the points are.

    >>> estimate_traversals(UncertainPoints([[0, 4], [2, 3], [5]]), [[0, 0, 0], [1, 0, 0]]).ravel()
    array([2., 4.])
    """
    bound = BoundEstimator.of(points, estimator, tie, phi)
    picks = checked_choices(points, choices)

    def copy_rows(start: int, block: Ints) -> None:
        block[:] = picks[start : start + len(block)]

    estimates = bound.run(copy_rows, 0, len(picks))
    return in_degrees(points, estimates) if bound.in_metres else estimates


@dataclass(frozen=True)
class BoundEstimator:
    """An estimator with all that it needs of a data set, and no more, since it travels to workers.

    `width` is the length of an estimate, unknown for a user's function. `in_metres` says that
    `locations` were projected from degrees.
    """

    name: str
    on_batch: Callable[[Floats], Floats]
    locations: Floats
    offsets: Ints
    width: int | None
    in_metres: bool

    @classmethod
    def of(cls, points: UncertainPoints, estimator: Estimator, tie: str, phi: float | None) -> Self:
        name = resolve_estimator(points, estimator)
        tie, phi = checked_choice(tie, TIES, "tie rule"), checked_phi(phi)
        if callable(estimator):
            return cls(
                name, partial(_apply, estimator), points.locations, points.offsets, None, False
            )
        data = points if name in REGRESSIONS else points.planar
        on_batch: Callable[[Floats], Floats]
        if name == "geometric" and points.d > 1:
            on_batch = partial(geometric_medians, phi=phi, start=_typical_median(data))
        elif name == "siegel":
            on_batch = partial(siegel_lines, tie=tie)
        else:
            others = {"tukey": tukey_medians, "mean": _means, "least_squares": least_squares_lines}
            on_batch = others.get(name, _lower_medians)
        return cls(name, on_batch, data.locations, data.offsets, points.d, data is not points)

    def run(self, fill: Callable[[int, Ints], None], start: int, stop: int) -> Floats:
        """Estimate traversals `start` to `stop`, whose choices ``fill(first, rows)`` writes."""
        n, d = len(self.offsets) - 1, self.locations.shape[1]
        size = max(1, min(stop - start, _BLOCK_NUMBERS // (n * d)))
        choices, batch = np.empty((size, n), dtype=np.int64), np.empty((size, d, n))
        parts = []
        for first in range(start, stop, size):
            count = min(size, stop - first)
            fill(first, choices[:count])
            fill_batch(self.locations, self.offsets, choices[:count], batch[:count])
            parts.append(self.on_batch(batch[:count]))
        return stacked(parts) if parts else np.empty((0, self.width or 1))


def stacked(parts: list[Floats]) -> Floats:
    """Join blocks of estimates. One that is all NaN takes the width of the others."""
    widths = {part.shape[1] for part in parts}
    if len(widths) > 1:
        widths = {part.shape[1] for part in parts if not np.isnan(part).all()} or {max(widths)}
        if len(widths) > 1:
            raise InputError(
                "The estimator must always return the same number of values, "
                f"but it gave {min(widths)} and {max(widths)}."
            )
        (width,) = widths
        parts = [p if p.shape[1] == width else np.full((len(p), width), np.nan) for p in parts]
    return np.concatenate(parts)


def in_degrees(points: UncertainPoints, metres: Floats) -> Floats:
    """Convert estimates from ``points.planar`` back. A data point regains its very digits."""
    assert points.projection is not None
    degrees = points.projection.to_degrees(metres)
    rows = find_rows(metres, points.planar.locations)
    degrees[rows >= 0] = points.locations[rows[rows >= 0]]
    return degrees


def _typical_median(points: UncertainPoints) -> Floats:
    """A start for every search: the geometric median of a few fixed traversals, pooled."""
    pooled = np.concatenate(gather(points, sample_traversals(points, 4)), axis=1)
    median: Floats = geometric_medians(np.ascontiguousarray(pooled)[None])[0]
    return median


def _lower_medians(batch: Floats) -> Floats:
    rank = (batch.shape[2] - 1) // 2
    batch.partition(rank, axis=2)
    return batch[:, :, rank].copy()


def _means(batch: Floats) -> Floats:
    """The second pass takes back the rounding of the first, which a shift makes large."""
    rough = batch.mean(axis=2, keepdims=True)
    batch -= rough
    means: Floats = rough[:, :, 0] + batch.mean(axis=2)
    return means


def _apply(function: Callable[[Floats], ArrayLike], batch: Floats) -> Floats:
    rows = []
    for traversal in batch:
        try:
            rows.append(_as_row(function(traversal.T.copy())))
        except UndefinedError:
            rows.append(np.full((1, 1), np.nan))
    estimates = stacked(rows)
    if np.isinf(estimates).any():
        raise InputError("The estimator returned an infinity. Return NaN where it has no value.")
    estimates[np.isnan(estimates).any(axis=1)] = np.nan
    return estimates


def _as_row(value: ArrayLike) -> Floats:
    try:
        if value is None or isinstance(value, str | bytes) or np.iscomplexobj(value):
            raise TypeError
        row = np.array(value, dtype=np.float64, ndmin=2)
    except (TypeError, ValueError):
        raise InputError(f"The estimator must return real numbers, not {value!r:.60}.") from None
    if row.shape != (1, row.size) or row.size == 0:
        raise InputError(
            f"The estimator must return a number or a vector, not shape {np.shape(value)}."
        )
    return row
