"""The same distribution in other coordinates: in metres, or along some of its axes."""

from collections.abc import Sequence
from dataclasses import replace

from ..arrays import Floats
from ..checks import check_distribution
from ..distribution import Distribution, merge_equal
from ..points import UncertainPoints


def in_plane(dist: Distribution) -> Distribution:
    """The distribution in the plane where distances are taken: itself, unless it is in degrees."""
    return dist if dist.projection is None else _moved(dist, _as_point(dist).planar)


def marginal(dist: Distribution, axes: int | str | Sequence[int | str]) -> Distribution:
    """Return the distribution of one coordinate, or of a list of them, by name or position.

    That of one has `quantile`, `cdf` and `interval`. The marginals of a Siegel distribution are
    those of the slope and of the intercept. A projection stays if its longitude and latitude do.
    """
    check_distribution(dist)
    return _moved(dist, _as_point(dist).select(axes))


def planar_rows(dist: Distribution, rows: Floats) -> Floats:
    """Take rows in the coordinates of `dist` to the plane where distances are taken."""
    return rows if dist.projection is None else dist.projection.to_metres(rows)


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


def _moved(dist: Distribution, point: UncertainPoints) -> Distribution:
    locations, weights = merge_equal(point.locations, dist.weights)
    return replace(
        dist,
        locations=locations,
        weights=weights,
        columns=point.columns,
        projection=point.projection,
        units=point.units,
        scales=point.scales,
        law=dist.law if point.d == 1 else None,
    )
