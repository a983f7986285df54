"""The same distribution in other coordinates: in metres, or along some of its axes."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..arrays import Floats
from ..checks import check_distribution
from ..distribution import Distribution, merge_equal
from ..points import UncertainPoints
from ..sampling.merging import merge_coordinates


def in_plane(dist: Distribution) -> Distribution:
    """The distribution in the plane where distances are taken: itself, unless it is in degrees."""
    if dist.projection is None:
        return dist
    point = _as_point(dist).planar
    result = _on_axes_of(point, dist, *merge_equal(point.locations, dist.weights))
    return replace(result, source=dist.source and in_plane(dist.source))


def marginal(dist: Distribution, axes: int | str | Sequence[int | str]) -> Distribution:
    """Return the distribution of some of the coordinates.

    Values that differ only by rounding become one. The marginals of a Siegel distribution are
    those of the slope and of the intercept. A projection stays if its longitude and latitude do.
    Longitudes alone that cross the date line run on past 180, so that they stay in order.

    Parameters
    ----------
    dist
        Any distribution.
    axes
        One coordinate, or a list of them, by name or position.

    Returns
    -------
    Distribution
        That of one coordinate has `quantile`, `cdf` and `interval`.
    """
    check_distribution(dist)
    whole = _as_point(dist)
    point = whole.select(axes)
    if point is whole:
        return dist
    kept = [dist.columns.index(name) for name in point.columns]
    rounding = None if dist.rounding is None else dist.rounding[kept]
    if point.d == dist.d:  # Only the order changes, so distinct locations stay distinct.
        locations, weights = merge_equal(point.locations, dist.weights)
    else:
        rows = dist.locations if point.projection else _without_a_jump(dist)
        locations, weights = merge_coordinates(rows[:, kept], dist.weights, rounding)
    result = _on_axes_of(point, dist, locations, weights)
    return replace(result, rounding=rounding, source=dist.source and marginal(dist.source, kept))


def planar_rows(dist: Distribution, rows: Floats) -> Floats:
    """Take rows in the coordinates of `dist` to the plane where distances are taken."""
    return rows if dist.projection is None else dist.projection.to_metres(rows)


def _without_a_jump(dist: Distribution) -> Floats:
    """The locations, with longitudes that jump by 360 degrees among them joined up."""
    if dist.projection is None:
        return dist.locations
    rows, east = dist.projection.unbroken(dist.locations), dist.projection.axes[0]
    if np.ptp(rows[:, east] - dist.locations[:, east]) < 180:
        return dist.locations
    rows[:, east] += 360 * (rows[:, east].min() < -180)
    return rows


def _as_point(dist: Distribution) -> UncertainPoints:
    """The locations as one uncertain point, which knows how to select and to project axes."""
    return UncertainPoints.from_flat(
        dist.locations,
        [len(dist.weights)],
        columns=dist.columns,
        projection=dist.projection,
        units=dist.units,
        scales=dist.scales,
    )


def _on_axes_of(
    point: UncertainPoints, dist: Distribution, locations: Floats, weights: Floats
) -> Distribution:
    return replace(
        dist,
        locations=locations,
        weights=weights,
        columns=point.columns,
        projection=point.projection,
        units=point.units,
        scales=point.scales,
        rounding=None,
    )
