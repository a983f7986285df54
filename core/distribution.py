"""The result of every estimator on uncertain points: locations with probabilities."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, overload

import numpy as np
from numpy.typing import ArrayLike

from .arrays import Floats, Ints, checked_whole, frozen
from .display import data_frame, html_table, value_text
from .errors import InputError, TooLargeError
from .law import Law
from .projection import LocalPlane
from .sums import running_sum

if TYPE_CHECKING:
    import pandas as pd
    import plotly.graph_objects as go

    from .points import UncertainPoints
    from .supports.base import Support

__all__ = ["Distribution"]

#: A cumulative weight within this relative distance of a level has reached it.
_ROUNDING = 1e-12
#: The most numbers that `sample` returns: 800 MB.
_MOST_DRAWN = 10**8
#: Printing shows the mean and standard deviation of this many coordinates, and a notebook of more.
_PRINTED_AXES, _TABULATED_AXES = 4, 12


@dataclass(frozen=True, eq=False, repr=False)
class Distribution:
    """Where an estimator lands, and how likely each place is.

    Attributes
    ----------
    locations
        Distinct estimates, shape (m, d), in lexicographic order. A Siegel row is
        (slope, intercept). Where there is a `law`, they are a fine discretisation of it.
    weights
        Their probabilities, shape (m,), given that the estimate is defined. They add up to 1.
    method
        How they were obtained: "exact", "enumerated" or "sampled".
    estimator
        "median", "geometric", "tukey", "siegel", "mean", "least_squares" or a function's name.
    title
        What this is the distribution of, in a few words, such as "lower median" or "Siegel line".
    level, tie
        The `quantile` and the `tie` rule asked for. None where the estimator takes none.
    columns, units
        The name and the unit of each coordinate.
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
    distortion
        The most by which that plane stretches a distance among the data: 0.01 for 1%.
    source
        Set when weights were moved, as by `on`: the estimator's own distribution, before that.
    rounding
        Per coordinate, the difference that rounding alone can make between two estimates.
    scales
        Those of scaled points: the length that counts as 1 in a distance, per coordinate.
    law
        For an exact result on points with spreads: the continuous distribution from which
        `cdf`, `quantile`, `density`, `mean`, `std` and `sample` answer. Otherwise None.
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
    units: tuple[str, ...] = ()
    law: Law | None = None
    title: str = ""
    level: float | None = None
    tie: str | None = None
    scales: Floats | None = None
    distortion: float = 0.0
    source: "Distribution | None" = None
    rounding: Floats | None = None

    def __post_init__(self) -> None:
        frozen(self.locations)
        frozen(self.weights)
        if len(self.units) != self.d:
            object.__setattr__(self, "units", ("",) * self.d)
        object.__setattr__(self, "title", self.title or self.estimator)

    @property
    def d(self) -> int:
        """The number of coordinates."""
        return int(self.locations.shape[1])

    def mean(self) -> Any:
        """The expected estimate.

        Returns
        -------
        float or ndarray
            A float on the line, and otherwise one per coordinate. Longitudes are averaged across
            the date line.
        """
        return self._per_coordinate(self._moments[0])

    def std(self) -> Any:
        """The standard deviation of the estimate.

        Returns
        -------
        float or ndarray
            A float on the line, and otherwise one per coordinate.
        """
        return self._per_coordinate(self._moments[1])

    def median(self) -> float:
        """The median of this distribution. On the line only.

        Returns
        -------
        float
            The least value at which the CDF reaches 1/2.
        """
        return self.quantile(0.5)

    @overload
    def quantile(self, q: float) -> float: ...
    @overload
    def quantile(self, q: "Floats | list[float] | tuple[float, ...]") -> Floats: ...
    def quantile(self, q: ArrayLike) -> float | Floats:
        """The least value at which the CDF reaches `q`. On the line only.

        Parameters
        ----------
        q
            One level from 0 to 1, or an array of them.

        Returns
        -------
        float or ndarray
            Shaped like `q`.
        """
        levels = _numbers(q, "A quantile's level")
        if ((levels < 0) | (levels > 1)).any():
            raise InputError("A quantile's level must lie from 0 to 1.")
        if self.law is not None:
            return _like_argument(self.law.quantile(levels))
        return _like_argument(self.locations[_first_reaching(self._cumulative[1:], levels), 0])

    @overload
    def cdf(self, x: float) -> float: ...
    @overload
    def cdf(self, x: "Floats | list[float] | tuple[float, ...]") -> Floats: ...
    def cdf(self, x: ArrayLike) -> float | Floats:
        """The probability of an estimate at or below `x`. On the line only.

        Parameters
        ----------
        x
            One value, or an array of them.

        Returns
        -------
        float or ndarray
            Shaped like `x`.
        """
        values = _numbers(x, "x")
        if self.law is not None:
            return _like_argument(self.law.cdf(values))
        count = np.searchsorted(self.locations[:, 0], values, side="right")
        return _like_argument(self._cumulative[count])

    @overload
    def density(self, x: float) -> float: ...
    @overload
    def density(self, x: "Floats | list[float] | tuple[float, ...]") -> Floats: ...
    def density(self, x: ArrayLike) -> float | Floats:
        """The probability density at `x`, of an exact result on points with spreads.

        Parameters
        ----------
        x
            One value, or an array of them.

        Returns
        -------
        float or ndarray
            Shaped like `x`. A value with a probability of its own, which a plain location can
            have, shows as a step of `cdf` and is no part of the density.
        """
        if self.law is None:
            raise InputError(
                "Only an exact result on points with spreads has a density. "
                "This one has weights on its locations: use those, or cdf."
            )
        return _like_argument(self.law.density(_numbers(x, "x")))

    def interval(self, mass: float = 0.95) -> tuple[float, float]:
        """The central interval that holds at least `mass`. On the line only.

        Parameters
        ----------
        mass
            A probability from 0 to 1.

        Returns
        -------
        low, high : float
        """
        share = _numbers(mass, "An interval's mass")
        if share.ndim != 0 or not 0 <= share <= 1:
            raise InputError("An interval's mass must be one number from 0 to 1.")
        tail = (1 - float(share)) / 2
        return self.quantile(tail), self.quantile(1 - tail)

    def sample(self, size: int, seed: int = 0) -> Floats:
        """Draw independent estimates from this distribution.

        Parameters
        ----------
        size
            How many.
        seed
            The same seed gives the same draws.

        Returns
        -------
        ndarray
            Shape (size,) on the line, and otherwise (size, d).
        """
        size = checked_whole(size, "The size of a sample", 0)
        if size * self.d > _MOST_DRAWN:
            raise TooLargeError(f"At most {_MOST_DRAWN // self.d:,} draws fit at once.")
        levels = np.random.default_rng(checked_whole(seed, "The seed", 0)).random(size)
        if self.law is not None:
            return self.law.quantile(levels)
        running = np.cumsum(self.weights)
        rows: Floats = self.locations[np.searchsorted(running, levels * running[-1], side="right")]
        return rows[:, 0] if self.d == 1 else rows

    def to_frame(self) -> "pd.DataFrame":
        """List the locations in a table.

        Returns
        -------
        pandas.DataFrame
            A row per location: its coordinates, then its probability as `weight`.
        """
        return data_frame(self.locations, self.columns, self.units, after={"weight": self.weights})

    def plot(
        self,
        points: "UncertainPoints | None" = None,
        columns: int | str | Sequence[int | str] | None = None,
    ) -> "go.Figure":
        """Draw the probabilities: with the CDF on the line, and with mass regions in the plane.

        Parameters
        ----------
        points
            The data that this was computed from, to draw with it. Regression lines are then
            drawn over the data, and otherwise as locations (slope, intercept).
        columns
            Up to three coordinates to show, by name or position. By default all, or the first
            two of more than three.

        Returns
        -------
        plotly.graph_objects.Figure
        """
        from .plots.library import plot_distribution  # The plots are built on this module.

        return plot_distribution(self, points, columns)

    def on(self, support: "Support") -> "Distribution":
        """Move each weight to the support point that stands for its location.

        Parameters
        ----------
        support
            Its ``snap`` says where each location goes.

        Returns
        -------
        Distribution
            The weighted support. Its probabilities are those of the support's points, which can be
            far from the estimate's own, and its `guarantee` and every query on it say so.
        """
        from .supports.base import Support  # The supports are built on this module.

        if not isinstance(support, Support):
            raise InputError("Expected a support: wrap plain locations in ListedSupport(...).")
        if support.d != self.d:
            raise InputError(f"The support has d = {support.d}, the distribution d = {self.d}.")
        locations, weights = merge_equal(support.snap(self.locations), self.weights)
        return moved(self, locations, weights, "moved to a support")

    @cached_property
    def _cumulative(self) -> Floats:
        """The weight before each location, then 1."""
        if self.d != 1:
            raise InputError(f"Quantiles and the CDF need one coordinate, and there are {self.d}.")
        running = np.append(0.0, running_sum(self.weights))
        return np.asarray(running / running[-1])

    @cached_property
    def _moments(self) -> tuple[Floats, Floats]:
        """The mean and standard deviation of each coordinate."""
        if self.law is not None:
            return np.array([self.law.mean()]), np.array([self.law.std()])
        plane, shares = self.projection, self.weights / self.weights.sum()
        rows = self.locations if plane is None else plane.unbroken(self.locations)
        # Offsets from the likeliest location lose no digits to a shift of the data, and dividing
        # by the largest keeps their squares within the range of floats.
        origin = rows[shares.argmax()]
        offsets = rows - origin
        shift = shares @ offsets
        offsets -= shift
        largest = np.abs(offsets).max(axis=0)
        std = largest * np.sqrt(shares @ (offsets / np.where(largest > 0, largest, 1)) ** 2)
        return origin + shift if plane is None else plane.on_the_globe(origin + shift), std

    def _per_coordinate(self, values: Floats) -> float | Floats:
        return float(values[0]) if self.d == 1 else values.copy()

    def __repr__(self) -> str:
        rows = summary_rows(self, _PRINTED_AXES)
        head = f"Distribution({self.title}" + ("" if self.source else f", {self.method}")
        if self.d == 1:
            _, mean, std, low, _, high = rows[0]
            return f"{head}: mean {mean}, std {std}, 95% from {low} to {high})"
        more = ["..."] * (self.d > len(rows))
        mean, std = (", ".join([row[at] for row in rows] + more) for at in (1, 2))
        return f"{head}: mean ({mean}), std ({std}))"

    def _repr_html_(self) -> str:
        rows = summary_rows(self, _TABULATED_AXES)
        more = f"And {self.d - len(rows):,} more coordinates. " * (self.d > len(rows))
        header = ("", "mean", "std", "2.5%", "50%", "97.5%")
        caption = f"Distribution of the {self.title} ({self.method})"
        return html_table(caption, header, rows, more + self.guarantee)


def moved(dist: Distribution, locations: Floats, weights: Floats, how: str) -> Distribution:
    """A stand-in for `dist` with other locations, which says that it is one and keeps its source.

    `how` says what was done to it, such as "moved to a support".
    """
    source = dist.source or dist
    return replace(
        dist,
        locations=locations,
        weights=weights,
        title=f"{source.title}, {how}",
        guarantee=(
            f"{how.capitalize()}, so these are not the probabilities of the {source.title} itself. "
            f"Before that: {source.guarantee}"
        ),
        source=source,
        law=None,
        rounding=None,
    )


def coordinate_quantiles(
    dist: Distribution, levels: Sequence[float], most: int | None = None
) -> Floats:
    """The quantiles of each coordinate, or of the first `most`, as a row per level.

    Longitudes are ordered around their plane's centre, so across the date line.
    """
    if dist.d == 1:
        return dist.quantile(list(levels))[:, None]
    plane = dist.projection
    rows = dist.locations if plane is None else plane.unbroken(dist.locations)
    found = np.zeros((len(levels), dist.d))
    for axis in range(dist.d)[:most]:
        found[:, axis] = weighted_quantiles(rows[:, axis], dist.weights, levels)
    return (found if plane is None else plane.on_the_globe(found))[:, :most]


def summary_rows(dist: Distribution, most: int) -> list[list[str]]:
    """Per coordinate, as text: name, mean, standard deviation, and 2.5%, 50% and 97.5% points."""
    rows = []
    quantiles = coordinate_quantiles(dist, [0.025, 0.5, 0.975], most).T
    for name, unit, mean, std, points in zip(
        dist.columns, dist.units, *dist._moments, quantiles, strict=False
    ):
        centre, *others = (value_text(value, std, unit) for value in (mean, *points))
        rows.append([name, centre, value_text(std, std, unit, is_length=True), *others])
    return rows


def weighted_quantiles(values: Floats, weights: Floats, levels: Sequence[float]) -> Floats:
    """The quantiles of unsorted `values`, by the rule of `Distribution.quantile`."""
    order = np.argsort(values)
    running = running_sum(weights[order])
    return values[order[_first_reaching(running / running[-1], np.asarray(levels))]]


def _first_reaching(cumulative: Floats, levels: Floats) -> Ints:
    """For each level, the first place at which ascending weights that end in 1 reach it."""
    first = np.searchsorted(cumulative, levels * (1 - _ROUNDING))
    return np.where(levels == 1, len(cumulative) - 1, first)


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
