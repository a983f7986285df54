"""The data and the distribution of one median, or of two side by side, with their marginals."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ..arrays import Floats
from ..distribution import Distribution
from ..points import UncertainPoints
from ..queries import MassRegion, extent
from . import plane_weights as marks
from .base import Figure, Trace, axis, column_axis, figure, plane_axes, scatter
from .locations import in_plane
from .style import INK, PAPER, TUKEY, faded
from .viewport import Framing

MOST_RINGS = 500
_MOST_DRAWN = 1_000

#: The axes of each panel. The marginals are on y2, above, and on x3, to the right.
_PANELS = (("x", "y"), ("x2", "y3"))


@dataclass(frozen=True)
class Result:
    """An estimator's distribution and single-point estimate, in the chart's coordinates.

    A `contrast` is only there to compare with, and is drawn lightly. `drawn` is the distribution
    over the traversals drawn so far, which is then shown in place of the whole one, and `latest`
    the estimate of the last of them.
    """

    name: str
    colour: str
    dist: Distribution
    estimate: Floats
    contrast: bool = False
    regions: Sequence[MassRegion] = ()
    drawn: Distribution | None = None
    latest: Floats | None = None


@dataclass(frozen=True)
class Traversal:
    """A traversal's locations, and the corners of its depth regions by ascending depth."""

    locations: Floats
    regions: dict[int, Floats] = field(default_factory=dict)


def plane_medians(
    points: UncertainPoints,
    slots: Sequence[int],
    results: Sequence[Result],
    framing: Framing,
    *,
    ball: Trace | None = None,
    traversal: Traversal | None = None,
    marginals: bool = True,
    brief: bool = False,
) -> Figure:
    """A panel for each of the one or two `results` that are no contrast. They zoom together.

    `ball` is a `ball_outline`. A `brief` legend leaves out what a `plane_overview` explains.
    """
    medians = [result for result in results if not result.contrast]
    contrasts = [result for result in results if result.contrast]
    crowded = float(np.interp(len(points.locations), [60, 250, 1500], [1, 0.45, 0.4]))
    data = in_plane(points, slots, crowded * (0.55 if traversal else 1))
    traces: list[Trace] = []
    for (x, y), median in zip(_PANELS, medians, strict=False):
        own = [
            *(_depth_regions(traversal) if traversal else ()),
            *_weights(median),
            *data.traces,
            *marks.region_outlines(median.regions, median.colour),
            *(trace for result in contrasts for trace in contrast_marks(result)),
            _estimate(median),
            *([ball] if ball else ()),
            *(_picks(traversal, median) if traversal else ()),
        ]
        place = {"xaxis": x, "yaxis": y} | ({} if x == "x" else {"showlegend": False})
        traces += [{"legendgroup": trace.get("name", "")} | trace | place for trace in own]
    if brief:
        kept = ("outline", "ball")
        traces = [it if it.get("meta") in kept else it | {"showlegend": False} for it in traces]
    if marginals:
        traces += _marginals(medians, contrasts, framing)

    layout = _axes(points, framing, len(medians), marginals)
    titles = [
        {"text": f"<b>{'Close-up' if brief else median.name}</b>", "showarrow": False}
        | {"xref": f"{x} domain", "yref": f"{y} domain", "x": 0, "y": 1}
        | {"font": {"color": median.colour}, "bgcolor": faded(PAPER, 0.8)}
        for (x, y), median in zip(_PANELS, medians, strict=False)
    ]
    across, up = medians[0].estimate.tolist()
    meta = {
        "focus": {"xaxis": across, "xaxis2": across, "yaxis": up, "yaxis3": up},
        "narrow": _stacked(marginals) if len(medians) > 1 else {},
        "twin": ["xaxis2", "yaxis3"] if len(medians) > 1 else None,
    }
    return figure(
        traces,
        f"A close-up of the {medians[0].name}." if brief else described(points, results),
        data.meta | meta,
        annotations=titles + framing.annotations(),
        plot_bgcolor=faded(PAPER, 0),
        **layout,
    )


def plane_overview(
    points: UncertainPoints,
    slots: Sequence[int],
    results: Sequence[Result],
    framing: Framing,
    close_up: Framing,
    ball: Trace | None = None,
    traversal: Traversal | None = None,
) -> Figure:
    """The data, the weights and the estimates, with a box around what a `close_up` shows."""
    drawn = plane_medians(
        points, slots, results, framing, ball=ball, traversal=traversal, marginals=False
    )
    if close_up is not framing:
        (left, right), (bottom, top) = close_up.spans
        x, y = [left, right, right, left, left], [bottom, bottom, top, top, bottom]
        line = {"color": faded(INK, 0.45), "width": 1}
        drawn["data"].insert(
            0, scatter(x, y, "lines", label="close-up", line=line, meta="close-up")
        )
    return drawn


def described(points: UncertainPoints, results: Sequence[Result]) -> str:
    """In plain words, where each estimator lands."""
    sentences = [f"The {len(points.locations):,} locations of {points.n:,} uncertain points."]
    sentences += [f"{result.name}: {marks.whereabouts(result.dist)}." for result in results]
    return " ".join(sentences)


def contrast_marks(result: Result) -> list[Trace]:
    """The outline and the single-point estimate of an estimator that is there to compare with."""
    name, colour = result.name.lower(), result.colour
    cross = marks.estimate_mark(
        result.estimate, colour, f"{result.name}: single-point estimate", name
    )
    return [
        *(marks.contrast_outline(region, colour, name) for region in result.regions),
        cross | {"showlegend": not result.regions},
    ]


def _weights(median: Result) -> list[Trace]:
    if median.drawn is None:
        return marks.plane_weights(median.dist, median.colour)
    return marks.plane_weights(median.drawn, median.colour, _MOST_DRAWN)


def _estimate(median: Result) -> Trace:
    hover = f"{median.name}: single-point estimate"
    return marks.estimate_mark(median.estimate, median.colour, hover, "single-point estimate")


def _depth_regions(traversal: Traversal) -> list[Trace]:
    """Translucent, so that deeper is darker. A deepest region may be a segment or a point."""
    return [
        scatter(
            np.append(corners[:, 0], corners[0, 0]),
            np.append(corners[:, 1], corners[0, 1]),
            "lines" if len(corners) > 1 else "markers",
            name="depth regions of Q",
            hover=f"depth at least {depth}",
            showlegend=place == 0,
            line={"color": faded(TUKEY, 0.55), "width": 1},
            marker={"color": TUKEY},
            fill="toself",
            fillcolor=faded(TUKEY, 0.06),
            hoveron="points",
            meta="depth",
        )
        for place, (depth, corners) in enumerate(traversal.regions.items())
    ]


def _picks(traversal: Traversal, median: Result) -> list[Trace]:
    count = len(traversal.locations)
    x, y = traversal.locations[:: -(-count // MOST_RINGS)].T
    size = float(np.interp(count, [10, 150], [17, 8]))
    ring = {"symbol": "circle-open", "size": size, "color": INK, "line": {"width": size / 9}}
    name = "Q" if len(x) == count else f"Q ({len(x):,} of {count:,})"
    traces = [scatter(x, y, "markers", name=name, marker=ring, meta="traversal")]
    if median.latest is not None:
        hover = f"{median.name} of Q"
        traces.append(marks.star_mark(median.latest, median.colour, hover, "its median"))
    return traces


def _marginals(
    medians: Sequence[Result], contrasts: Sequence[Result], framing: Framing
) -> list[Trace]:
    """All bins along an axis are equally wide, so that their heights compare."""
    spans, spread = np.array(framing.spans), np.ptp(extent(medians[0].dist, 0.9), axis=1)
    seen = np.ptp(spans, axis=1)
    widths = np.clip(spread / 16, seen / 120, seen / 60)
    widths = np.maximum(widths, 8 * np.spacing(np.abs(spans).max(axis=1)))

    def steps(result: Result, along: int, x: str, y: str) -> Trace:
        dist, fill = result.drawn or result.dist, not result.contrast
        place = {"xaxis": x, "yaxis": y}
        return marks.marginal_steps(dist, along, widths[along], result.colour, fill) | place

    above = [
        steps(result, 0, x, "y2")
        for (x, _), median in zip(_PANELS, medians, strict=False)
        for result in (*contrasts, median)
    ]
    return above + [steps(result, 1, "x3", "y") for result in (*contrasts, *medians)]


def first_panel(panels: int, marginals: bool) -> dict[str, dict[str, Any]]:
    """The domain of each axis of the first panel."""
    right, top = _corner(marginals)
    width = right if panels == 1 else right / 2 - 0.012
    return {"xaxis": {"domain": (0, width)}, "yaxis": {"domain": (0, top)}}


def _corner(marginals: bool) -> tuple[float, float]:
    return (0.93, 0.89) if marginals else (1.0, 1.0)


def _axes(
    points: UncertainPoints, framing: Framing, panels: int, marginals: bool
) -> dict[str, Any]:
    right, top = _corner(marginals)
    x, y = framing.spans
    axes = plane_axes(points, x, y, equal=framing.equal)
    for name, place in first_panel(panels, marginals).items():
        axes[name] |= place
    if panels > 1:
        domain = (right - axes["xaxis"]["domain"][1], right)
        axes["xaxis2"] = column_axis(points, 0, x, matches="x", anchor="y3", domain=domain)
        axes["yaxis3"] = axis(
            "", y, matches="y", anchor="x2", domain=(0, top), showticklabels=False
        )
    if marginals:
        hidden = {"visible": False, "fixedrange": True, "rangemode": "tozero"}
        axes["yaxis2"] = axis(domain=(top + 0.005, 1), **hidden)
        axes["xaxis3"] = axis(domain=(right + 0.005, 1), **hidden)
    return axes


def _stacked(marginals: bool) -> dict[str, Any]:
    """On a phone, the second panel goes below the first."""
    right, top = (0.93, 0.92) if marginals else (1.0, 1.0)
    height = top / 2 - 0.015
    return {
        "xaxis": {"domain": (0, right), "showticklabels": False, "title": {"text": ""}},
        "xaxis2": {"domain": (0, right)},
        "yaxis": {"domain": (top - height, top)},
        "yaxis3": {"domain": (0, height), "showticklabels": True},
        **({"yaxis2": {"domain": (top + 0.005, 1)}} if marginals else {}),
    }
