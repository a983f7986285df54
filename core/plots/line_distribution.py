"""A distribution on the line: under its data and above its support, in panels on one x axis."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..arrays import Floats
from ..distribution import Distribution
from ..points import UncertainPoints
from ..supports.base import Support
from .base import Figure, Range, Trace, axis, caption, column_axis, figure, scatter, segments
from .locations import on_line
from .style import CONTRAST, MEDIAN, SUPPORT, faded
from .weights import cdf_line, inside, is_binned, weight_marks

MOST_INTERVALS = 40
MARGIN = {"l": 56, "r": 46, "t": 6, "b": 42}

_BAND_PLACES = 300
#: The panels' heights: the data, the distribution, the intervals and the support.
_DATA, _EXACT, _INTERVALS, _SUPPORT = (0.74, 1), (0.45, 0.69), (0.21, 0.4), (0, 0.16)
#: The same without a support.
_DATA_OF_TWO, _EXACT_OF_TWO = (0.6, 1), (0, 0.53)


@dataclass(frozen=True)
class Covering:
    """A support with its weights, and how far from each possible median its points may lie."""

    support: Support
    weighted: Distribution
    medians: Floats
    radii: Floats
    cost_name: str = "cost"


@dataclass(frozen=True)
class _Panel:
    """Marks, and what they add to the layout."""

    traces: list[Trace]
    axes: dict[str, Any]
    annotations: list[dict[str, Any]]


def line_distribution(
    dist: Distribution,
    span: Range,
    points: UncertainPoints | None = None,
    slots: Sequence[int] = (),
    covering: Covering | None = None,
    window: Range | None = None,
) -> Figure:
    """The figure opens on `span`. Where there is too much to draw, detail goes to the `window`."""
    window = window or span
    low, high = dist.interval(0.95)
    alt = f"The median lies from {low:.7g} to {high:.7g} with probability at least 95%."
    meta: dict[str, Any] = {"focus": {"xaxis": dist.median()}}
    if points is None:
        panels = [_probabilities(dist, window, (0, 1), headed=False)]
    else:
        top, below = (_DATA, _EXACT) if covering else (_DATA_OF_TWO, _EXACT_OF_TWO)
        data = on_line(points, slots, window=window, share=top[1] - top[0])
        rows = _Panel(data.traces, {"yaxis": {**(data.yaxis or {}), "domain": top}}, [])
        panels = [rows, _probabilities(dist, window, below)]
        meta |= data.meta
        alt = f"{points.n:,} uncertain points on the line. {alt}"
    if covering:
        panels += [_intervals(covering, window), _support(covering.weighted, window)]
        alt += f" A support of {covering.support.size:,} points covers it."

    band = {"type": "rect", "x0": low, "x1": high, "yref": "y2 domain", "y0": 0, "y1": 1}
    look = {"fillcolor": faded(MEDIAN, 0.07), "line": {"width": 0}, "layer": "below"}
    return figure(
        [trace for panel in panels for trace in panel.traces],
        alt,
        meta,
        xaxis=column_axis(dist, 0, span, anchor="y4" if covering else "y2", showline=True),
        annotations=[note for panel in panels for note in panel.annotations],
        shapes=[band | look | {"name": "central 95%"}],
        margin=MARGIN,
        **{name: options for panel in panels for name, options in panel.axes.items()},
    )


def _probabilities(dist: Distribution, window: Range, domain: Range, headed: bool = True) -> _Panel:
    marks = weight_marks(dist, window, MEDIAN, 2, label="probability")
    cdf = cdf_line(dist, window, faded(CONTRAST, 0.9), 5) | {"name": "CDF"}
    axes = {
        "yaxis2": _weight_axis("probability", marks, domain, 1.55 if headed else 1.15),
        "yaxis5": axis("CDF", (0, 1.04), overlaying="y2", side="right", fixedrange=True)
        | {"tickvals": [0, 0.5, 1], "showgrid": False, "color": CONTRAST},
    }
    how = "sampled" if dist.samples else "exactly"
    words = f"The median, {how}{_binned(dist, window)} (central 95% shaded)"
    heading = [caption(words, domain[1], MEDIAN)] if headed else []
    estimate = _estimate("m<sub>P</sub>" if headed else "median", dist.median(), MEDIAN, "y2")
    return _Panel([*marks, cdf], axes, [*heading, estimate])


def _intervals(covering: Covering, window: Range) -> _Panel:
    """A bar per possible median while bars can be told apart, and otherwise a band."""
    medians, radii, reach = covering.medians, covering.radii, f"±ε·{covering.cost_name}"
    seen = radii[inside(medians, window)]
    overflowing = len(seen) > 1 and seen.min() > window[1] - window[0]
    if len(medians) > MOST_INTERVALS and (len(seen) > MOST_INTERVALS or overflowing):
        traces, widest = _band(covering, window)
        words = f"The move to the support stays within {reach}"
        yaxis = axis("move", (-1.1 * widest, 1.1 * widest), nticks=4)
    else:
        traces, shown = stabbed_intervals(medians, radii, covering.support, window)
        words, yaxis = f"{reach} around {shown}", axis("", (-0.1, 1.1), visible=False)
    traces[0]["name"] = reach
    yaxis |= {"domain": _INTERVALS, "fixedrange": True}
    return _Panel(traces, {"yaxis3": yaxis}, [caption(words, _INTERVALS[1])])


def _band(covering: Covering, window: Range) -> tuple[list[Trace], float]:
    """The allowed and the actual move of possible medians across `window`, and the widest one."""
    medians = covering.medians
    own = np.searchsorted(medians, np.linspace(*window, _BAND_PLACES))
    own = np.unique(np.clip(np.append(own, own[0] - 1), 0, len(medians) - 1))
    x, radius = medians[own], covering.radii[own]
    move = covering.support.snap(x)[:, 0] - x
    hover = [
        f"{at:.10g} ± {r:.4g}<br>moves by {by:.4g}"
        for at, r, by in zip(x, radius, move, strict=True)
    ]
    outline = np.concatenate((x, x[::-1])), np.concatenate((radius, -radius[::-1]))
    edge = {"color": faded(MEDIAN, 0.5), "width": 1}
    dots = {"color": SUPPORT, "size": 3}
    traces = [
        scatter(
            *outline, "lines", panel=3, line=edge, fill="toself", fillcolor=faded(MEDIAN, 0.14)
        ),
        scatter(x, move, "markers", panel=3, marker=dots, hover=hover, label="move to the support"),
    ]
    return traces, float(radius.max()) or 1.0


def stabbed_intervals(
    medians: Floats, radii: Floats, support: Support, window: Range
) -> tuple[list[Trace], str]:
    """A bar per possible median, joined to the upright line of the support point it goes to."""
    own = np.arange(len(medians))
    if len(own) > MOST_INTERVALS:
        own = own[inside(medians, window)]
    if len(own) > MOST_INTERVALS:
        own = own[np.linspace(0, len(own) - 1, MOST_INTERVALS).round().astype(int)]
    words = "each possible median"
    if len(own) < len(medians):
        words = f"{len(own)} of {len(medians):,} possible medians"
    x, radius = medians[own], radii[own]
    y = np.linspace(1, 0, len(own))
    target = support.snap(x)[:, 0]
    stabs, first = np.unique(target, return_index=True)
    hover = [
        f"{at:.10g} ± {r:.4g}<br>goes to {to:.10g}"
        for at, r, to in zip(x, radius, target, strict=True)
    ]
    thickness = float(np.interp(len(own), [8, 30], [7, 2]))
    dots = {"color": MEDIAN, "size": max(thickness, 3)}
    bar = faded(MEDIAN, 0.3)
    traces = [
        segments(x - radius, y, x + radius, y, bar, thickness, panel=3, label="±ε·cost"),
        segments(x, y, target, y, SUPPORT, 1, panel=3, label="move to the support"),
        segments(stabs, y[first] + 0.06, stabs, -0.1, SUPPORT, 1.5, panel=3),
        scatter(x, y, "markers", marker=dots, hover=hover, panel=3, label="possible median"),
    ]
    return traces, words


def _support(weighted: Distribution, window: Range) -> _Panel:
    marks = weight_marks(weighted, window, SUPPORT, 4, "diamond", label="support point")
    words = f"The support and its weights{_binned(weighted, window)}"
    if not len(weighted.weights[inside(weighted.locations[:, 0], window)]):
        words = "The weights are out of view: zoom out, or lower ε"
    notes = [
        caption(words, _SUPPORT[1], SUPPORT),
        _estimate("m<sub>T</sub>", weighted.median(), SUPPORT, "y4"),
    ]
    return _Panel(marks, {"yaxis4": _weight_axis("weight", marks, _SUPPORT)}, notes)


def _binned(dist: Distribution, window: Range) -> str:
    return ", binned" if is_binned(dist, window) else ""


def _weight_axis(
    title: str, marks: Sequence[Trace], domain: Range, headroom: float = 1.55
) -> dict[str, object]:
    """An axis with room above the tallest weight for an estimate's name."""
    tallest = float(np.max(marks[-1]["y"], initial=0)) or 1.0
    ticks: dict[str, Any] = {"tickvals": [0, 0.5, 1]} if tallest > 0.6 else {"nticks": 4}
    return axis(title, (0, headroom * tallest), domain=domain, fixedrange=True, **ticks)


def _estimate(name: str, x: float, colour: str, panel: str) -> dict[str, object]:
    """A single-point estimate's name, above its stem."""
    place = {"x": x, "y": 1, "yref": f"{panel} domain", "yanchor": "top", "borderpad": 0}
    return {"text": name, "font": {"color": colour, "size": 13}, "showarrow": False, **place}
