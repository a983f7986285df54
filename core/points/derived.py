"""Points made from others: changed in one respect, fewer, on fewer axes, or in metres."""

from collections.abc import Sequence
from numbers import Integral
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Floats
from ..errors import InputError
from ..projection import LocalPlane

if TYPE_CHECKING:
    from .model import UncertainPoints

#: What longitude and latitude are called in their local plane.
METRES = ("metres east", "metres north")


def flat_parts(points: "UncertainPoints") -> dict[str, Any]:
    """The arguments with which `UncertainPoints.from_flat` builds these points again."""
    return {
        "locations": points.locations,
        "counts": points.counts,
        "weights": points.given_weights,
        "labels": points._labels,
        "columns": points.columns,
        "projection": points.projection,
        "sigmas": points.sigmas,
        "half_widths": points.half_widths,
        "importance": points.importance,
        "groups": points.groups,
        "units": points.units,
        "scales": points.scales,
    }


def changed(points: "UncertainPoints", **parts: Any) -> "UncertainPoints":
    """The same points with some arguments of `UncertainPoints.from_flat` replaced.

    >>> from . import UncertainPoints
    >>> changed(UncertainPoints([[0, 1]], labels=["a"]), locations=[5, 6]).labels
    ('a',)
    """
    return points.from_flat(**flat_parts(points) | parts)


def take(points: "UncertainPoints", indices: ArrayLike) -> "UncertainPoints":
    """The points at these positions, in this order, with their labels and all else they carry.

    >>> from . import UncertainPoints
    >>> take(UncertainPoints([[0, 1], [2], [3, 4]]), [2, 0]).labels
    ('P3', 'P1')
    """
    chosen = np.arange(points.n)[np.asarray(indices) if np.size(indices) else slice(0)]
    counts = points.counts[chosen]
    shifts = points.offsets[chosen] - (np.cumsum(counts) - counts)
    rows = np.arange(counts.sum()) + np.repeat(shifts, counts)
    return changed(
        points,
        locations=points.locations[rows],
        counts=counts,
        weights=_part(points.given_weights, rows),
        labels=[points.labels[i] for i in chosen],
        sigmas=_part(points.sigmas, rows),
        half_widths=_part(points.half_widths, rows),
        importance=_part(points.importance, chosen),
        groups=points.groups and [points.groups[i] for i in chosen],
    )


def by_group(points: "UncertainPoints") -> "dict[str, UncertainPoints]":
    """See `UncertainPoints.split`."""
    if points.groups is None:
        raise InputError("These points have no groups: give groups=, or read them with by=.")
    members: dict[str, list[int]] = {}
    for index, group in enumerate(points.groups):
        members.setdefault(group, []).append(index)
    return {group: take(points, indices) for group, indices in members.items()}


def on_axes(
    points: "UncertainPoints", columns: int | str | Sequence[int | str]
) -> "UncertainPoints":
    """See `UncertainPoints.select`."""
    axes = [_axis(points, column) for column in _one_or_many(columns)]
    if not axes:
        raise InputError("Give at least one coordinate, by name or position.")
    if axes == list(range(points.d)):
        return points
    plane, projection = points.projection, None
    if plane is not None and set(plane.axes) <= set(axes):
        moved = (axes.index(plane.axes[0]), axes.index(plane.axes[1]))
        projection = LocalPlane(plane.longitude, plane.latitude, moved, plane.west)
    return changed(
        points,
        locations=points.locations[:, axes],
        columns=[points.columns[axis] for axis in axes],
        units=[points.units[axis] for axis in axes],
        projection=projection,
        scales=_part(points.scales, axes),
        sigmas=_part(points.sigmas, np.s_[:, axes]),
        half_widths=_part(points.half_widths, np.s_[:, axes]),
    )


def with_robust_scales(points: "UncertainPoints") -> "UncertainPoints":
    """See `UncertainPoints.scaled`."""
    deviations = np.abs(points.locations - np.median(points.locations, axis=0))
    typical, mean = np.median(deviations, axis=0), deviations.mean(axis=0)
    return changed(points, scales=np.where(typical > 0, typical, np.where(mean > 0, mean, 1.0)))


def in_metres(points: "UncertainPoints") -> "UncertainPoints":
    """Points in degrees, in their local plane. A spread becomes its length on the ground."""
    plane = points.projection
    assert plane is not None
    columns, units = list(points.columns), list(points.units)
    east, north = plane.axes
    columns[east], columns[north] = METRES
    units[east] = units[north] = ""
    scale = plane.metres_per_degree(points.locations) if points.has_spread else 1.0
    return changed(
        points,
        locations=plane.to_metres(points.locations),
        columns=columns,
        units=units,
        projection=None,
        sigmas=None if points.sigmas is None else points.sigmas * scale,
        half_widths=None if points.half_widths is None else points.half_widths * scale,
    )


def _axis(points: "UncertainPoints", column: object) -> int:
    if isinstance(column, Integral) and 0 <= int(column) < points.d:
        return int(column)
    if isinstance(column, str) and column in points.columns:
        return points.columns.index(column)
    raise InputError(f"No coordinate {column!r}. There are: {', '.join(points.columns)}.")


def _part(values: Floats | None, index: Any) -> Floats | None:
    return None if values is None else values[index]


def _one_or_many(given: Any) -> list[Any]:
    return list(given) if np.iterable(given) and not isinstance(given, str) else [given]
