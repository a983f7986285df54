"""The plots behind ``points.plot()`` and ``dist.plot()``."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from ..distribution import Distribution
from ..errors import InputError
from ..estimators import ESTIMATORS
from ..points import UncertainPoints
from ..queries import extent, in_plane, line_band, marginal, mass_regions, point_estimate
from ..queries.derived import thinned
from ..text import counted
from . import locations, plane_weights
from .base import Figure, figure, plane_axes
from .line_distribution import line_distribution, opening_span
from .maps import as_map
from .plane_medians import Result
from .siegel_lines import BAND_MASS, MOST_LINES, siegel_lines
from .space_medians import cloud_marks, in_scene
from .standalone import standalone
from .style import MEDIAN
from .viewport import Framing, bulk, joined, suits_equal_scales

if TYPE_CHECKING:
    import plotly.graph_objects as go

Columns = int | str | Sequence[int | str] | None


def plot_points(points: UncertainPoints, columns: Columns = None) -> "go.Figure":
    """See `UncertainPoints.plot`."""
    selected = points.select(_chosen(points, columns))
    shown = selected.planar
    slots = range(points.n)
    if shown.d == 1:
        drawn = locations.data_alone(shown, slots, shown.columns)
    else:
        framing = bulk(shown, suits_equal_scales(shown), everything=True)
        alt = locations.described(points)
        if shown.d == 2:
            traces = locations.in_plane(shown, slots).traces
            drawn = figure(traces, alt, **plane_axes(shown, *framing.spans, equal=framing.equal))
        else:
            drawn = in_scene([locations.in_space(shown, slots)], alt, shown, framing)
        drawn["data"] = locations.named_one_by_one(drawn["data"], shown, slots)
    title = f"{counted(points.n, 'uncertain point')}, {counted(len(points.locations), 'location')}"
    return standalone(as_map(drawn, selected.projection), title, _projected(shown.d, points.d))


def plot_distribution(
    dist: Distribution, points: UncertainPoints | None = None, columns: Columns = None
) -> "go.Figure":
    """See `Distribution.plot`."""
    if not isinstance(points, UncertainPoints | None):
        raise InputError("`points` must be UncertainPoints. To pick coordinates, use `columns=`.")
    title = f"Distribution of the {dist.title}"
    if points is not None and _holds_lines(dist):
        if columns is not None or points.d != 2:
            raise InputError("Lines are drawn over points of two coordinates, without `columns`.")
        return standalone(_lines_over(points, dist), title, _obtained(dist))
    if points is not None and points.columns != dist.columns:
        raise InputError(
            f"The points have the coordinates {', '.join(points.columns)}, and the distribution "
            f"has {', '.join(dist.columns)}. Give the points that it was computed from."
        )
    chosen = _chosen(dist, columns)
    selected = dist if chosen == list(range(dist.d)) else marginal(dist, chosen)
    shown = in_plane(selected)
    data = None if points is None else points.select(chosen).planar
    drawn = _on_line(shown, data) if shown.d == 1 else _above_line(dist, chosen, shown, data)
    subtitle = f"{_obtained(dist)} {_projected(shown.d, dist.d)}".strip()
    return standalone(as_map(drawn, selected.projection), title, subtitle)


def _chosen(data: UncertainPoints | Distribution, columns: Columns) -> list[int | str]:
    """The coordinates to show. Longitude and latitude come first, so that north is up."""
    if columns is None:
        first = data.projection.axes if data.projection else ()
        order = [*first, *(axis for axis in range(data.d) if axis not in first)]
        return list(order if data.d <= 3 else order[:2])
    chosen = [columns] if isinstance(columns, str) or not np.iterable(columns) else list(columns)
    if len(chosen) > 3:
        raise InputError(f"A plot shows at most three coordinates, not {len(chosen)}.")
    return chosen


def _projected(shown: int, d: int) -> str:
    return f"Showing {shown} of {d} coordinates." if shown < d else ""


def _holds_lines(dist: Distribution) -> bool:
    """Whether the locations are whole regression lines, and not just their slopes, say."""
    estimator = ESTIMATORS.get(dist.estimator)
    return estimator is not None and estimator.fits_line and dist.d == 2


def _obtained(dist: Distribution) -> str:
    if dist.samples:
        return f"From {counted(dist.samples, 'sample')}, seed {dist.seed}."
    return "Exact."


def _on_line(dist: Distribution, points: UncertainPoints | None) -> Figure:
    slots = range(points.n if points else 0)
    return line_distribution(dist, opening_span(dist, points), points, slots)


def _above_line(
    whole: Distribution,
    chosen: Sequence[int | str],
    dist: Distribution,
    points: UncertainPoints | None,
) -> Figure:
    """`dist` is `whole` on the two or three `chosen` axes."""
    name = whole.title
    box = extent(dist, 0.995, margin=0.1)
    equal = suits_equal_scales(
        points or UncertainPoints([box.T], columns=dist.columns, units=dist.units)
    )
    framing = Framing(box, whole.projection is not None or (equal and not _holds_lines(whole)))
    if points is not None:
        around = bulk(points, framing.equal)
        framing = around.including(joined([around.box, extent(dist, 0.9)]))
    at = UncertainPoints(
        [[point_estimate(whole)]], columns=whole.columns, projection=whole.projection
    )
    estimate, slots = at.select(chosen).planar.locations[0], range(points.n if points else 0)
    alt = f"The {name} has {plane_weights.whereabouts(dist)}."
    if dist.d == 3:
        traces = [locations.in_space(points, slots)] if points else []
        traces += cloud_marks(Result(name, MEDIAN, dist, estimate))
        return in_scene(traces, alt, dist, framing)
    traces = [
        *plane_weights.plane_weights(dist, MEDIAN),
        *(locations.in_plane(points, slots).traces if points else ()),
        *plane_weights.region_outlines(mass_regions(dist), MEDIAN),
        plane_weights.estimate_mark(estimate, MEDIAN, name, "single-point estimate"),
    ]
    axes = plane_axes(dist, *framing.spans, equal=framing.equal)
    return figure(traces, alt, annotations=framing.annotations(), **axes)


def _lines_over(points: UncertainPoints, dist: Distribution) -> Figure:
    framing = bulk(points, equal=False)
    x = np.linspace(*framing.spans[0], 15)
    low, _, high = line_band(dist, x, BAND_MASS)
    lines = thinned(dist, MOST_LINES)
    none = np.zeros(len(lines.weights), dtype=bool)
    slots, estimate = range(points.n), point_estimate(dist)
    return siegel_lines(points, slots, lines, none, (x, low, high), estimate, None, framing)
