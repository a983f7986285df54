"""The class of uncertain points."""

import hashlib
import math
import operator
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any, Self

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Floats, Ints, as_array, frozen, real_floats
from ..errors import InputError
from ..projection import LocalPlane
from .derived import by_group, flat_parts, in_metres, on_axes, with_robust_scales
from .nested import flatten, flatten_like, flatten_spreads, refuse_long_table
from .spreads import centres_and_half_widths, discretise, one_row_each
from .table import points_html, points_table
from .validation import default_labels, stored_fields

if TYPE_CHECKING:
    import pandas as pd
    import plotly.graph_objects as go

#: Numbers given point by point: one array, or a list per point.
Nested = ArrayLike | Iterable[ArrayLike]


@dataclass(frozen=True, init=False, repr=False, eq=False)
class UncertainPoints:
    """An immutable set of n independent uncertain points in d dimensions.

    A point takes one of its locations at random. If that location has a spread, the point then
    lands around it, independently on each axis.

    Parameters
    ----------
    locations
        Shape (n, k) on the line, (n, k, d) in general, or a list per point where k differs.
    weights
        A non-negative number per location, normalised within each point. A location of weight 0
        does not exist and is left out. By default a point's locations are equally likely.
    labels
        A distinct name per point. By default P1, P2, ...
    columns
        A name per coordinate. By default x, y, z, or x1, x2, ... above three dimensions.
    projection
        Given when the locations are in degrees: distances are then taken in this plane.
    sigmas, half_widths
        The standard deviation of a normal spread around each location, or half the width of a
        uniform one, in the coordinates' own units. Shaped like `locations`, or one number per
        location for all its axes, or one per point, or one for all. A spread of 0 is none.
    importance
        How many times each point counts in a weighted median or mean: n numbers from 0 up.
    groups
        The name of each point's group, for `split`.
    units
        The unit of each coordinate, such as "kg", or "date" for days since 1970-01-01.
    scales
        Per coordinate, the length that counts as 1 in a distance. See `scaled`.

    Attributes
    ----------
    locations
        Every location, point after point in the order given, shape (m, d).
    offsets
        Point i owns rows ``offsets[i]:offsets[i + 1]`` of `locations`.
    given_weights
        The weights before normalising, shape (m,), or None if none were given.
    sigmas, half_widths
        Shape (m, d), or None if no location has such a spread.

    Examples
    --------
    >>> points = UncertainPoints([[0, 1], [2, 3, 5]], weights=[[1, 3], [1, 0, 1]])
    >>> points.n, points.k, points.d
    (2, 2, 1)
    >>> points.locations.ravel(), points.weights
    (array([0., 1., 2., 5.]), array([0.25, 0.75, 0.5 , 0.5 ]))
    """

    locations: Floats
    offsets: Ints
    given_weights: Floats | None
    columns: tuple[str, ...]
    projection: LocalPlane | None
    sigmas: Floats | None
    half_widths: Floats | None
    importance: Floats | None
    groups: tuple[str, ...] | None
    units: tuple[str, ...]
    scales: Floats | None
    _labels: tuple[str, ...] | None

    def __init__(
        self,
        locations: Nested,
        weights: Nested | None = None,
        labels: Iterable[object] | None = None,
        *,
        columns: Iterable[str] | None = None,
        projection: LocalPlane | None = None,
        sigmas: Nested | None = None,
        half_widths: Nested | None = None,
        importance: ArrayLike | None = None,
        groups: Iterable[object] | None = None,
        units: Iterable[str] | None = None,
        scales: ArrayLike | None = None,
    ) -> None:
        refuse_long_table(locations)
        rows, counts = flatten(locations, "Locations")
        flat_weights = None if weights is None else flatten_like(weights, counts, "Weights")
        if flat_weights is not None and flat_weights.shape[1] != 1:
            raise InputError("Weights must hold one number per location, point by point.")
        vars(self).update(
            stored_fields(
                rows,
                counts,
                None if flat_weights is None else flat_weights[:, 0],
                labels,
                columns=columns,
                projection=projection,
                sigmas=flatten_spreads(sigmas, counts, "Sigmas"),
                half_widths=flatten_spreads(half_widths, counts, "Half-widths"),
                importance=importance,
                groups=groups,
                units=units,
                scales=scales,
            )
        )

    @classmethod
    def from_flat(
        cls,
        locations: ArrayLike,
        counts: ArrayLike,
        weights: ArrayLike | None = None,
        labels: Iterable[object] | None = None,
        *,
        columns: Iterable[str] | None = None,
        projection: LocalPlane | None = None,
        sigmas: ArrayLike | None = None,
        half_widths: ArrayLike | None = None,
        importance: ArrayLike | None = None,
        groups: Iterable[object] | None = None,
        units: Iterable[str] | None = None,
        scales: ArrayLike | None = None,
    ) -> Self:
        """Build points from all their locations in one array.

        Parameters
        ----------
        locations
            Shape (m, d), or (m,) on the line.
        counts
            How many consecutive rows each point takes.
        weights, sigmas, half_widths
            One per row of `locations`. Spreads may also have shape (m, d).
        labels, columns, projection, importance, groups, units, scales
            As for the class.

        Returns
        -------
        UncertainPoints
        """
        rows, sizes = real_floats(locations, "Locations"), as_array(counts)
        rows = rows.reshape(-1, 1) if rows.ndim < 2 else rows
        if rows.ndim != 2 or rows.shape[1] == 0:
            raise InputError(f"Locations must have shape (m, d), not {rows.shape}.")
        whole = sizes.dtype.kind in "iu" or sizes.size == 0
        if sizes.ndim != 1 or not whole or (sizes < 0).any() or sizes.sum() != len(rows):
            raise InputError("Counts must be whole numbers that add up to the number of locations.")
        flat_weights = None if weights is None else real_floats(weights, "Weights")
        if flat_weights is not None and flat_weights.shape != (len(rows),):
            raise InputError("Weights must hold one number per location.")
        points = cls.__new__(cls)
        vars(points).update(
            stored_fields(
                rows,
                sizes.astype(np.int64),
                flat_weights,
                labels,
                columns=columns,
                projection=projection,
                sigmas=sigmas,
                half_widths=half_widths,
                importance=importance,
                groups=groups,
                units=units,
                scales=scales,
            )
        )
        return points

    @classmethod
    def from_errors(
        cls,
        values: ArrayLike,
        sigmas: ArrayLike,
        labels: Iterable[object] | None = None,
        **details: Any,
    ) -> Self:
        """Build points that are written as value ± error, each normally distributed.

        Parameters
        ----------
        values
            Shape (n,) on the line, or (n, d).
        sigmas
            The standard deviations: shaped like `values`, or one per point, or one for all.
        labels, **details
            As for the class: `columns`, `units`, `importance`, `groups` and `projection`.

        Returns
        -------
        UncertainPoints

        Examples
        --------
        >>> UncertainPoints.from_errors([10, 11, 15], [3, 1, 2])
        UncertainPoints(n=3, k=1, d=1, normal spreads)
        """
        rows = one_row_each(values, "The values")
        counts = np.ones(len(rows), dtype=np.int64)
        sigmas = real_floats(sigmas, "Sigmas")
        return cls.from_flat(rows, counts, None, labels, sigmas=sigmas, **details)

    @classmethod
    def from_intervals(
        cls,
        lows: ArrayLike,
        highs: ArrayLike,
        labels: Iterable[object] | None = None,
        **details: Any,
    ) -> Self:
        """Build points that each lie anywhere in an interval or a box, with uniform probability.

        Parameters
        ----------
        lows, highs
            The ends, of shape (n,) on the line, or (n, d).
        labels, **details
            As for the class: `columns`, `units`, `importance`, `groups` and `projection`.

        Returns
        -------
        UncertainPoints

        Examples
        --------
        >>> UncertainPoints.from_intervals([0, 2], [4, 3]).half_widths.ravel()
        array([2. , 0.5])
        """
        names = list(labels) if isinstance(labels, Iterable) else labels
        rows, half_widths = centres_and_half_widths(lows, highs, names)
        counts = np.ones(len(rows), dtype=np.int64)
        return cls.from_flat(rows, counts, None, names, half_widths=half_widths, **details)

    @property
    def n(self) -> int:
        """The number of points."""
        return len(self.offsets) - 1

    @property
    def d(self) -> int:
        """The number of coordinates."""
        return int(self.locations.shape[1])

    @property
    def k(self) -> int:
        """The largest number of locations that a point has."""
        return int(self.counts.max())

    @property
    def has_spread(self) -> bool:
        """Whether any location has a normal or a uniform spread."""
        return self.sigmas is not None or self.half_widths is not None

    @cached_property
    def has_importance(self) -> bool:
        """Whether some points count more than others. Equal importance changes no result."""
        return self.importance is not None and bool(np.ptp(self.importance) > 0)

    @cached_property
    def counts(self) -> Ints:
        """The number of locations of each point, shape (n,)."""
        return frozen(np.diff(self.offsets))

    @cached_property
    def owners(self) -> Ints:
        """The point that each location belongs to, shape (m,)."""
        return frozen(np.repeat(np.arange(self.n, dtype=np.int64), self.counts))

    @cached_property
    def weights(self) -> Floats:
        """The probability of each location, shape (m,). A point's add up to 1."""
        if self.given_weights is None:
            return frozen(np.repeat(1.0 / self.counts, self.counts))
        totals = np.add.reduceat(self.given_weights, self.offsets[:-1])
        shares: Floats = self.given_weights / np.repeat(totals, self.counts)
        return frozen(shares)

    @cached_property
    def labels(self) -> tuple[str, ...]:
        """The name of each point."""
        return self._labels or default_labels(self.n)

    @cached_property
    def traversal_count(self) -> int:
        """The number of ways to pick one location of each point. Spreads are not counted."""
        sizes, repeats = np.unique(self.counts, return_counts=True)
        return math.prod(int(k) ** int(times) for k, times in zip(sizes, repeats, strict=True))

    @cached_property
    def digest(self) -> str:
        """A hash of the whole content, fit for a cache key."""
        optional = (self.given_weights, self.sigmas, self.half_widths, self.importance, self.scales)
        header = (self.locations.shape, self.n, self.columns, self.projection, self.labels)
        details = (self.groups, self.units, [array is None for array in optional])
        content = hashlib.sha256(ascii(header + details).encode())
        for array in (self.locations, self.offsets, *optional):
            if array is not None:
                content.update(np.ascontiguousarray(array).data)
        return content.hexdigest()

    @property
    def planar(self) -> "UncertainPoints":
        """The points in the plane where distances are taken: themselves, unless in degrees."""
        return self if self.projection is None else self._in_metres

    @cached_property
    def _in_metres(self) -> "UncertainPoints":
        return in_metres(self)

    def select(self, columns: int | str | Sequence[int | str]) -> "UncertainPoints":
        """Keep some coordinates. A projection stays if both its longitude and its latitude do.

        Parameters
        ----------
        columns
            One name or position, or several in the order wanted.

        Returns
        -------
        UncertainPoints

        Examples
        --------
        >>> UncertainPoints([[(0, 5), (1, 6)]]).select(["y"]).locations.ravel()
        array([5., 6.])
        """
        return on_axes(self, columns)

    def scaled(self) -> "UncertainPoints":
        """Make columns in different units count alike in the geometric median.

        Distances are then taken with each column divided by its median absolute deviation, or by
        its mean absolute deviation where that is 0. Locations and results keep their own units.

        Returns
        -------
        UncertainPoints
            The same points with `scales`. On the line, where no scale matters, there are none.

        Examples
        --------
        >>> UncertainPoints([[(1, 1000)], [(2, 5000)], [(4, 2000)]]).scaled().scales.tolist()
        [1.0, 1000.0]
        """
        return with_robust_scales(self)

    def split(self) -> "dict[str, UncertainPoints]":
        """Separate the groups.

        Returns
        -------
        dict
            The points of each group, by its name, in the order in which the groups first occur.

        Examples
        --------
        >>> UncertainPoints([[0], [1], [2]], groups=["a", "b", "a"]).split()
        {'a': UncertainPoints(n=2, k=1, d=1, 1 group), 'b': UncertainPoints(n=1, k=1, d=1, 1 group)}
        """
        return by_group(self)

    def discretised(self, k: int) -> "UncertainPoints":
        """Replace each location that has a spread by k plain ones, as cost and supports need.

        On each axis they stand at the spread's quantiles 1/(2k), 3/(2k), ..., so a point's CDF
        moves by at most 1/(2k). Above the line they form a Latin hypercube.

        Parameters
        ----------
        k
            The number of equally likely locations that stand for one spread.

        Returns
        -------
        UncertainPoints
            Points without spreads. Those that had none are returned as they are.

        Examples
        --------
        >>> UncertainPoints.from_intervals([0], [8]).discretised(4).locations.ravel()
        array([1., 3., 5., 7.])
        """
        return discretise(self, k)

    def traversal(self, choice: ArrayLike) -> Floats:
        """Pick one location of each point. A location with a spread gives its centre.

        Parameters
        ----------
        choice
            Point i takes its location number ``choice[i]``.

        Returns
        -------
        ndarray
            The traversal Q, shape (n, d).

        Examples
        --------
        >>> UncertainPoints([[0, 1], [2, 3]]).traversal([1, 0]).ravel()
        array([1., 2.])
        """
        picks = as_array(choice)
        if (
            picks.shape != (self.n,)
            or picks.dtype.kind not in "iu"
            or ((picks < 0) | (picks >= self.counts)).any()
        ):
            raise InputError("A traversal takes one index per point, from 0 to that point's k - 1.")
        return self.locations[self.offsets[:-1] + picks.astype(np.int64)]

    def to_frame(self) -> "pd.DataFrame":
        """List the locations in a table.

        Returns
        -------
        pandas.DataFrame
            A row per location: `id`, the coordinates and `weight`, then the spreads,
            `importance` and `group` where the points have them.

        Examples
        --------
        >>> UncertainPoints([[0, 1]]).to_frame()
           id    x  weight
        0  P1  0.0     0.5
        1  P1  1.0     0.5
        """
        return points_table(self)

    def plot(self, columns: int | str | Sequence[int | str] | None = None) -> "go.Figure":
        """Draw the locations, each point in a colour: on the line, in the plane or in space.

        Parameters
        ----------
        columns
            Up to three coordinates to show, by name or position. By default all, or the first
            two of more than three.

        Returns
        -------
        plotly.graph_objects.Figure
        """
        from ..plots.library import plot_points  # The plots are built on this module.

        return plot_points(self, columns)

    def __reduce__(self) -> tuple[Any, ...]:
        return partial(self.from_flat, **flat_parts(self)), ()

    def __len__(self) -> int:
        return self.n

    def __getitem__(self, index: int) -> Floats:
        """The locations of one point, shape (k, d)."""
        point = range(self.n)[operator.index(index)]
        return self.locations[self.offsets[point] : self.offsets[point + 1]]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, UncertainPoints) and self.digest == other.digest

    def __hash__(self) -> int:
        return hash(self.digest)

    def __repr__(self) -> str:
        groups = len(set(self.groups or ()))
        traits = {
            "normal spreads": self.sigmas is not None,
            "uniform spreads": self.half_widths is not None,
            "importance": self.importance is not None,
            "scaled": self.scales is not None,
            f"{groups} group{'s' * (groups > 1)}": groups > 0,
        }
        extras = "".join(f", {trait}" for trait, present in traits.items() if present)
        return f"UncertainPoints(n={self.n}, k={self.k}, d={self.d}{extras})"

    def _repr_html_(self) -> str:
        return points_html(self)
