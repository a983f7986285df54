"""From the data down to the support, in four panels on one x axis."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from .. import Distribution, Support, UncertainPoints
from ..arrays import Floats
from .base import Figure, Range, Trace, axis, caption, escaped, figure, scatter, segments
from .locations import on_line
from .style import CONTRAST, MEDIAN, SUPPORT, faded
from .weights import cdf_line, inside, is_binned, weight_marks

MOST_INTERVALS = 40
MARGIN = {"l": 56, "r": 46, "t": 6, "b": 42}
_DATA, _EXACT, _INTERVALS, _SUPPORT = (0.74, 1), (0.45, 0.69), (0.21, 0.4), (0, 0.16)


def line_distribution(
    points: UncertainPoints,
    slots: Sequence[int],
    exact: Distribution,
    support: Support,
    on_support: Distribution,
    intervals: tuple[Floats, Floats],
    span: Range,
    window: Range | None = None,
    cost_name: str = "cost",
) -> Figure:
    """`intervals` holds the possible medians and their radii. Detail is drawn for `window`."""
    window = window or span
    followed = window if len(intervals[0]) > MOST_INTERVALS else None
    data = on_line(points, slots, window=followed, share=_DATA[1] - _DATA[0])
    stabbed, shown = stabbed_intervals(*intervals, support, window)
    low, high = exact.interval(0.95)
    exact_marks = weight_marks(exact, window, MEDIAN, 2)
    support_marks = weight_marks(on_support, window, SUPPORT, 4, "diamond")
    traces = [
        *data.traces,
        *exact_marks,
        cdf_line(exact, window, faded(CONTRAST, 0.9), 5),
        *stabbed,
        *support_marks,
    ]
    marks = [
        _estimate("m<sub>P</sub>", exact.median(), MEDIAN, "y2"),
        _estimate("m<sub>T</sub>", on_support.median(), SUPPORT, "y4"),
    ]
    band = {"type": "rect", "x0": low, "x1": high, "yref": "y2 domain", "y0": 0, "y1": 1}
    band |= {"fillcolor": faded(MEDIAN, 0.07), "line": {"width": 0}, "layer": "below"}

    def binned(dist: Distribution) -> str:
        return ", binned" if is_binned(dist, window) else ""

    support_words = f"The support and its weights{binned(on_support)}"
    if not len(on_support.weights[inside(on_support.locations[:, 0], window)]):
        support_words = "The weights are out of view: zoom out, or lower ε"
    captions = [
        caption(f"The median, exactly{binned(exact)} (central 95% shaded)", _EXACT[1], MEDIAN),
        caption(f"±ε·{cost_name} around {shown}", _INTERVALS[1]),
        caption(support_words, _SUPPORT[1], SUPPORT),
    ]
    alt = (
        f"{points.n:,} uncertain points on the line. Their median lies from {low:.7g} to "
        f"{high:.7g} with probability at least 95%. A support of {support.size:,} points covers it."
    )
    return figure(
        traces,
        alt,
        data.meta | {"focus": {"xaxis": exact.median()}},
        xaxis=axis(escaped(points.columns[0]), span, anchor="y4", showline=True),
        yaxis={**(data.yaxis or {}), "domain": _DATA},
        yaxis2=_weight_axis("probability", exact_marks, _EXACT),
        yaxis3=axis("", (-0.1, 1.1), domain=_INTERVALS, fixedrange=True, visible=False),
        yaxis4=_weight_axis("weight", support_marks, _SUPPORT),
        yaxis5=axis("CDF", (0, 1.04), overlaying="y2", side="right", fixedrange=True)
        | {"tickvals": [0, 0.5, 1], "showgrid": False, "color": CONTRAST},
        annotations=captions + marks,
        shapes=[band],
        margin=MARGIN,
    )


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
    traces = [
        segments(x - radius, y, x + radius, y, faded(MEDIAN, 0.3), thickness, panel=3),
        segments(x, y, target, y, SUPPORT, 1, panel=3),
        segments(stabs, y[first] + 0.06, stabs, -0.1, SUPPORT, 1.5, panel=3),
        scatter(x, y, "markers", marker=dots, hover=hover, panel=3),
    ]
    return traces, words


def _weight_axis(title: str, marks: Sequence[Trace], domain: Range) -> dict[str, object]:
    """An axis with room above the tallest weight for an estimate's name."""
    tallest = float(np.max(marks[-1]["y"], initial=0)) or 1.0
    ticks: dict[str, Any] = {"tickvals": [0, 0.5, 1]} if tallest > 0.6 else {"nticks": 4}
    return axis(title, (0, 1.55 * tallest), domain=domain, fixedrange=True, **ticks)


def _estimate(name: str, x: float, colour: str, panel: str) -> dict[str, object]:
    """A single-point estimate's name, above its stem."""
    place = {"x": x, "y": 1, "yref": f"{panel} domain", "yanchor": "top", "borderpad": 0}
    return {"text": name, "font": {"color": colour, "size": 13}, "showarrow": False, **place}
