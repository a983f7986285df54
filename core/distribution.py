"""The result of every estimator on uncertain points: locations with probabilities."""

from dataclasses import KW_ONLY, dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, overload

import numpy as np
from numpy.typing import ArrayLike

from .arrays import Floats, frozen
from .errors import InputError
from .projection import LocalPlane

if TYPE_CHECKING:
    from .supports.base import Support

__all__ = ["Distribution"]

#: A cumulative weight within this relative distance of a level has reached it.
_ROUNDING = 1e-12


@dataclass(frozen=True, eq=False, repr=False)
class Distribution:
    """Where an estimator lands, and how likely each place is.

    Attributes
    ----------
    locations
        Distinct estimates, shape (m, d), in lexicographic order. A Siegel row is
        (slope, intercept).
    weights
        Their probabilities, shape (m,), given that the estimate is defined. They add up to 1.
    method
        How they were obtained: "exact", "enumerated" or "sampled".
    estimator
        "median", "geometric", "tukey", "siegel", "mean", "least_squares" or a function's name.
    columns
        The name of each coordinate.
    guarantee
        A sentence on what the result promises.
    samples, seed
        The number of traversals drawn and the seed that drew them. None unless sampled.
    confidence
        The probability with which the stated sampling errors hold. None unless sampled.
    undefined
        The share of traversals on which the estimator has no value.
    projection
        Set when `locations` are in degrees: the plane in which distances are taken.
    """

    locations: Floats
    weights: Floats
    method: str
    _: KW_ONLY
    estimator: str
    columns: tuple[str, ...]
    guarantee: str
    samples: int | None = None
    seed: int | None = None
    confidence: float | None = None
    undefined: float = 0.0
    projection: LocalPlane | None = None

    def __post_init__(self) -> None:
        frozen(self.locations)
        frozen(self.weights)

    @property
    def d(self) -> int:
        """The number of coordinates."""
        return int(self.locations.shape[1])

    def median(self) -> float:
        """The first location whose cumulative weight reaches 1/2. On the line only."""
        return self.quantile(0.5)

    @overload
    def quantile(self, q: float) -> float: ...
    @overload
    def quantile(self, q: "Floats | list[float] | tuple[float, ...]") -> Floats: ...
    def quantile(self, q: ArrayLike) -> float | Floats:
        """The first location whose cumulative weight reaches `q`. On the line only."""
        levels = _numbers(q, "A quantile's level")
        if ((levels < 0) | (levels > 1)).any():
            raise InputError("A quantile's level must lie from 0 to 1.")
        first = np.searchsorted(self._cumulative[1:], levels * (1 - _ROUNDING))
        last = len(self.weights) - 1
        return _like_argument(self.locations[np.where(levels == 1, last, first), 0])

    @overload
    def cdf(self, x: float) -> float: ...
    @overload
    def cdf(self, x: "Floats | list[float] | tuple[float, ...]") -> Floats: ...
    def cdf(self, x: ArrayLike) -> float | Floats:
        """The probability of an estimate at or below `x`. On the line only."""
        count = np.searchsorted(self.locations[:, 0], _numbers(x, "x"), side="right")
        return _like_argument(self._cumulative[count])

    def interval(self, mass: float = 0.95) -> tuple[float, float]:
        """The central interval that holds at least `mass`. On the line only."""
        share = _numbers(mass, "An interval's mass")
        if share.ndim != 0 or not 0 <= share <= 1:
            raise InputError("An interval's mass must be one number from 0 to 1.")
        tail = (1 - float(share)) / 2
        return self.quantile(tail), self.quantile(1 - tail)

    def on(self, support: "Support") -> "Distribution":
        """The weighted support: this distribution with each weight moved by ``support.snap``."""
        from .supports.base import Support  # The supports are built on this module.

        if not isinstance(support, Support):
            raise InputError("Expected a support: wrap plain locations in ListedSupport(...).")
        if support.d != self.d:
            raise InputError(f"The support has d = {support.d}, the distribution d = {self.d}.")
        locations, weights = merge_equal(support.snap(self.locations), self.weights)
        moved = "Each weight was then moved to its support point."
        return replace(
            self, locations=locations, weights=weights, guarantee=f"{self.guarantee} {moved}"
        )

    @cached_property
    def _cumulative(self) -> Floats:
        """The weight before each location, then 1."""
        if self.d != 1:
            raise InputError(f"Quantiles and the CDF need one coordinate, and there are {self.d}.")
        running = np.concatenate(([0], np.cumsum(self.weights, dtype=np.longdouble)))
        return np.asarray(running / running[-1], dtype=np.float64)

    def __repr__(self) -> str:
        size = f"{len(self.weights)} locations, d={self.d}"
        return f"Distribution({self.estimator}, {self.method}, {size})"


def merge_equal(locations: Floats, weights: Floats) -> tuple[Floats, Floats]:
    """Sort the rows lexicographically, and add up the weights of identical ones in their order.

    Only rows that tie on the first column need the slow, stable sort on all of them.
    """
    order = locations[:, 0].argsort()
    leading = locations[:, 0][order]
    repeats = np.concatenate(([False], leading[1:] == leading[:-1], [False]))
    tied = repeats[:-1] | repeats[1:]
    if not tied.any():
        return locations.take(order, axis=0), weights[order]
    among = np.sort(order[tied])
    order[tied] = among[np.lexsort(locations.take(among, axis=0).T[::-1])]
    rows = locations.take(order, axis=0)
    starts = np.flatnonzero(np.concatenate(([True], (rows[1:] != rows[:-1]).any(axis=1))))
    return rows[starts], np.add.reduceat(weights[order], starts)


def _numbers(values: ArrayLike, what: str) -> Floats:
    try:
        array = np.asarray(values, dtype=np.float64)
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"{what} must be a number.") from None
    if np.isnan(array).any():
        raise InputError(f"{what} must be a number, not NaN.")
    return array


def _like_argument(values: Any) -> float | Floats:
    return float(values) if np.ndim(values) == 0 else np.asarray(values)
