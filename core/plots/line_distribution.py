"""A distribution on the line: under its data and above its support, in panels on one x axis."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..arrays import Floats
from ..distribution import Distribution
from ..points import UncertainPoints
from ..queries import extent
from ..supports.base import Support
from ..text import number
from .base import (
    Figure,
    Range,
    Trace,
    axis,
    caption,
    column_axis,
    escaped,
    figure,
    padded,
    scatter,
    segments,
)
from .locations import on_line
from .spreads import extremes
from .style import CONTRAST, MEDIAN, SUPPORT, faded
from .weights import MOST_STEMS, cdf_line, density_marks, inside, is_binned, stems, weight_marks

MOST_INTERVALS = 40
MARGIN = {"l": 56, "r": 46, "t": 6, "b": 42}

_BAND_PLACES = 300
#: An atom with less probability gets no stem.
_FAINTEST = 1e-6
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
    low, middle, high = dist.quantile([0.025, 0.5, 0.975]).tolist()
    ends = " to ".join(number(end, unit=dist.units[0]) for end in (low, high))
    alt = f"The {dist.title} lies from {ends} with probability at least 95%."
    meta: dict[str, Any] = {"focus": {"xaxis": middle}}
    if points is None:
        panels = [_probabilities(dist, middle, window, (0, 1), headed=False)]
    else:
        top, below = (_DATA, _EXACT) if covering else (_DATA_OF_TWO, _EXACT_OF_TWO)
        data = on_line(points, slots, window=window, share=top[1] - top[0])
        rows = _Panel(data.traces, {"yaxis": {**(data.yaxis or {}), "domain": top}}, [])
        panels = [rows, _probabilities(dist, middle, window, below)]
        meta |= data.meta
        alt = f"{points.n:,} uncertain points on the line. {alt}"
    if covering:
        panels += [
            _intervals(covering, window),
            _support(covering.weighted, window, dist.law is not None),
        ]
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


def opening_span(dist: Distribution, points: UncertainPoints | None) -> Range:
    """The range that shows all the `points` or, without them, where the distribution is likely."""
    if points is None:
        return padded(extent(dist, 0.9999)[0])
    ends = extremes(points)[:, 0]
    return padded([ends.min(), ends.max(), *(extent(dist, 0.999)[0] if points.has_spread else ())])


def _probabilities(
    dist: Distribution, middle: float, window: Range, domain: Range, headed: bool = True
) -> _Panel:
    """The weights or the density. Beside a density, atoms stand on the scale of the CDF."""
    headroom, right = 1.55 if headed else 1.15, "CDF"
    if dist.law is None:
        marks = weight_marks(dist, window, MEDIAN, 2, label="probability")
        left = _weight_axis("probability", marks, domain, headroom)
    else:
        marks = density_marks(dist, window, MEDIAN, 2)
        top = headroom * _density_top(dist, marks[0], window)
        left = axis("density", (0, top), domain=domain, fixedrange=True, nticks=4)
        at, weights = dist.law.atoms
        heaviest = np.argsort(-weights)[: min(MOST_STEMS, int((weights > _FAINTEST).sum()))]
        if len(heaviest):
            atoms = at[heaviest], weights[heaviest], dist.units[0]
            marks += stems(*atoms, MEDIAN, 5, "circle", "probability of one value")
            right = "CDF and stems"
    cdf = cdf_line(dist, window, faded(CONTRAST, 0.9), 5) | {"name": "CDF"}
    axes = {
        "yaxis2": left,
        "yaxis5": axis(right, (0, 1.04), overlaying="y2", side="right", fixedrange=True)
        | {"tickvals": [0, 0.5, 1], "showgrid": False, "color": CONTRAST},
    }
    how = "sampled" if dist.samples else "exactly"
    binned = "" if dist.law else _binned(dist, window)
    words = f"The {escaped(dist.title)}, {how}{binned} (central 95% shaded)"
    heading = [caption(words, domain[1], MEDIAN)] if headed else []
    estimate = _estimate("m<sub>P</sub>" if headed else "50%", middle, MEDIAN, "y2")
    return _Panel([*marks, cdf], axes, [*heading, estimate])


def _density_top(dist: Distribution, curve: Trace, window: Range) -> float:
    """The tallest density in `window`. A spike too narrow to see is cut off, to show the rest."""
    places = np.linspace(*window, _BAND_PLACES)
    visible = np.diff(dist.cdf(places)).max() * _BAND_PLACES / (window[1] - window[0])
    tallest = np.max(curve["y"][inside(curve["x"], window)], initial=0)
    return float(min(tallest, 2 * visible)) or 1.0


def _intervals(covering: Covering, window: Range) -> _Panel:
    """A bar per possible median while bars can be told apart, and otherwise a band."""
    medians, radii, reach = covering.medians, covering.radii, f"±ε·{covering.cost_name}"
    unit = covering.weighted.units[0]
    seen = radii[inside(medians, window)]
    overflowing = len(seen) > 1 and seen.min() > window[1] - window[0]
    if len(medians) > MOST_INTERVALS and (len(seen) > MOST_INTERVALS or overflowing):
        traces, widest = _band(covering, window)
        words = f"The move to the support stays within {reach}"
        tick = float(f"{0.7 * widest:.1g}")
        yaxis = axis("move", (-1.1 * widest, 1.1 * widest), tickvals=[-tick, 0, tick])
    else:
        traces, shown = stabbed_intervals(medians, radii, covering.support, window, unit)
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
        f"{number(at, 10, unit=covering.weighted.units[0])} ± {r:.4g}<br>moves by {by:.4g}"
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
    medians: Floats, radii: Floats, support: Support, window: Range, unit: str = ""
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
        f"{number(at, 10, unit=unit)} ± {r:.4g}<br>goes to {number(to, 10, unit=unit)}"
        for at, r, to in zip(x, radius, target, strict=True)
    ]
    thickness = float(np.interp(len(own), [8, 30], [7, 2]))
    dots = {"color": MEDIAN, "size": max(thickness, 3)}
    bar = faded(MEDIAN, 0.3)
    traces = [
        segments(x - radius, y, x + radius, y, bar, thickness, panel=3, label="±ε·cost"),
        segments(x, y, target, y, SUPPORT, 1, panel=3, label="move to the support"),
        segments(stabs, y[first] + 0.06, stabs, -0.1, SUPPORT, 1.5, panel=3, label="support point"),
        scatter(x, y, "markers", marker=dots, hover=hover, panel=3, label="possible median"),
    ]
    return traces, words


def _support(weighted: Distribution, window: Range, discretised: bool) -> _Panel:
    marks = weight_marks(weighted, window, SUPPORT, 4, "diamond", label="support point's weight")
    whose = "of the discretised points" if discretised else "and its weights"
    words = f"The support {whose}{_binned(weighted, window)}"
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
