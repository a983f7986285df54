"""A support on the line: under the data, and under the intervals that it has to meet."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from ..arrays import Floats, Ints
from ..line.cost import median_cost
from ..points import UncertainPoints
from ..supports.base import Support
from ..supports.explain import Explanation
from ..supports.gauge import Gauge
from ..supports.goal import Goal
from ..supports.grid import GridSupport
from ..supports.line import LineGrid
from ..supports.verdicts import ratio_text
from .account import Marks, listed, thinned
from .base import Figure, Range, Trace, axis, caption, column_axis, figure, scatter, segments
from .coverage_regions import COVERED, MISS, missed_shades, shaded
from .locations import on_line
from .style import INK, MEDIAN, SUPPORT, faded

MARGIN = {"l": 56, "r": 12, "t": 30, "b": 42}
#: The y axis, and the height on it, of the support's points.
SUPPORT_LEVEL = ("yaxis3", 0.0)

_MOST_INTERVALS, _MOST_POINTS, _STRIP_STEPS = 60, 1_500, 600
#: The panels' heights: the data, the intervals and the support.
_DATA, _INTERVALS, _SUPPORT = (0.66, 1), (0.16, 0.59), (0, 0.1)


@dataclass(frozen=True)
class Intervals:
    """Possible medians in ascending order, ε·cost for each, and its ratio if there is a support."""

    medians: Floats
    radii: Floats
    ratios: Floats

    @classmethod
    def of(cls, goal: Goal, support: Support | None) -> Self:
        """Every possible median of a goal on the line. Without a support, all are missed."""
        medians, costs = median_cost(goal.points, goal.quantile, goal.tie)
        ratios = np.full(len(medians), np.inf)
        if support is not None:
            ratios = Gauge(goal, support, support).compare(medians[:, None], costs).ratios
        return cls(medians, goal.eps * costs, ratios)


def on_support_row(traces: Sequence[Trace]) -> list[Trace]:
    """Planar marks whose height is 0, moved to the row of the support."""
    return [trace | {"yaxis": "y3"} for trace in traces]


def line_coverage(
    points: UncertainPoints | None,
    slots: Sequence[int],
    intervals: Intervals | None,
    support: Support | None,
    span: Range,
    window: Range,
    *,
    over: Marks | None = None,
    seen: Explanation | None = None,
) -> tuple[Figure, Marks]:
    """The figure, which opens on `span` with its detail in `window`, and an account of its marks.

    `over` goes on top of the support's row, and `seen` is one traversal to point out.
    """
    marks, meta, notes = Marks(), {}, []
    layout: dict[str, Any] = {"xaxis": axis("x", span, anchor="y3", showline=True)}
    row = _SUPPORT if points else (0.4, 0.6)
    if points is not None:
        data = on_line(points, slots, window=window, share=_DATA[1] - _DATA[0])
        marks.traces += data.traces
        meta, layout["yaxis"] = data.meta, {**(data.yaxis or {}), "domain": _DATA}
        layout["xaxis"] = column_axis(points, 0, span, anchor="y3", showline=True)
    if intervals is not None:
        _add_intervals(marks, intervals, window)
        marks.traces += _strip(intervals, window)
        notes.append(caption("±ε·cost: each interval needs a support point", _INTERVALS[1]))
        meta = meta | {"focus": {"xaxis": intervals.medians[intervals.ratios.argmax()]}}
    if support is not None:
        _add_support(marks, support, window, intervals is not None)
    if over is not None:
        marks.traces += on_support_row(over.traces)
        marks.drawn += over.drawn
    if seen is not None:
        marks.traces += _followed(seen, meta.get("rows"))
    hidden = {"visible": False, "fixedrange": True}
    layout["yaxis2"] = axis("", (-0.08, 1.06), domain=_INTERVALS, **hidden)
    layout["yaxis3"] = axis("", (-1, 1), domain=row, **hidden)
    notes.append(caption("The support", row[1], SUPPORT))
    alt = f"A support on the line. Drawn: {listed(marks.drawn)}."
    return figure(marks.traces, alt, meta, annotations=notes, margin=MARGIN, **layout), marks


def _add_intervals(marks: Marks, intervals: Intervals, window: Range) -> None:
    """A bar per possible median. Of too many, the missed ones get up to half the room."""
    medians, ratios = intervals.medians, intervals.ratios
    there = np.flatnonzero((window[0] <= medians) & (medians <= window[1]))
    own: Ints = np.arange(len(medians))
    if len(medians) > _MOST_INTERVALS:
        missed, covered = there[ratios[there] > 1], there[ratios[there] <= 1]
        missed = thinned(missed, max(_MOST_INTERVALS // 2, _MOST_INTERVALS - len(covered)))
        own = np.sort(np.append(missed, thinned(covered, _MOST_INTERVALS - len(missed))))
    heights, width = np.linspace(1, 0, len(own)), float(np.interp(len(own), [8, 40], [7, 2]))
    for is_missed, colour, symbol, name in (
        (False, MEDIAN, "circle", "possible median"),
        (True, MISS, "x", "missed median"),
    ):
        kind = (ratios[own] > 1) == is_missed
        x, y, radii = medians[own[kind]], heights[kind], intervals.radii[own[kind]]
        hover = [
            f"{at:.10g} ± {radius:.4g}<br>distance / (ε·cost): {ratio_text(ratio)}"
            for at, radius, ratio in zip(x, radii, ratios[own[kind]], strict=True)
        ]
        look = {"color": colour, "symbol": symbol, "size": max(width, 3) + 4 * is_missed}
        bars: Trace = {"panel": 2, "label": "±ε·cost", "meta": "intervals"}
        role = "misses" if is_missed else "covered medians"
        if len(x):
            marks.traces += [
                segments(x - radii, y, x + radii, y, faded(colour, 0.4), width, **bars),
                scatter(x, y, "markers", marker=look, hover=hover, panel=2, name=name, meta=role),
            ]
    marks.tally("interval", len(own), max(len(there), len(own)))


def _strip(intervals: Intervals, window: Range) -> list[Trace]:
    """Each stretch of the line in the shade of its nearest possible median, or of its worst one."""
    medians, ratios = intervals.medians, intervals.ratios
    step = (window[1] - window[0]) / _STRIP_STEPS
    steps = np.floor((np.clip(medians, *window) - window[0]) / step)
    firsts = np.flatnonzero(np.append(True, np.diff(steps) > 0))
    between = (medians[firsts[1:] - 1] + medians[firsts[1:]]) / 2
    edges = np.concatenate(([medians[0] - 2 * step], between, [medians[-1] + 2 * step]))
    boxes = np.stack(
        [
            np.column_stack((x, np.full(len(x), y)))
            for x, y in ((edges[:-1], -0.6), (edges[1:], 0.6))
        ],
        axis=1,
    )
    worst, box = np.maximum.reduceat(ratios, firsts), np.array([(window[0], 0), (window[1], 0)])
    covered = shaded(boxes[worst <= 1], box, faded(COVERED, 0.16), "covered", "covered", 3)
    return covered + missed_shades(boxes, worst, box, 3)


def _add_support(marks: Marks, support: Support, window: Range, through: bool) -> None:
    """Diamonds and, while they are few, upright lines `through` the intervals."""
    x, there = _listed_in(support, window)
    size = float(np.interp(len(x), [20, 100, 600], [11, 7, 4]))
    look = {"color": SUPPORT, "symbol": "diamond", "size": size}
    hover = [f"support point {at:.10g}" for at in x.tolist()] if len(x) <= 200 else None
    if through and len(x) <= 2 * _MOST_INTERVALS:
        marks.traces.append(segments(x, -0.08, x, 1.06, faded(SUPPORT, 0.55), 1, panel=2))
    words: dict[str, Any] = {"label": "support point", "meta": "support points", "hover": hover}
    marks.traces.append(scatter(x, 0 * x, "markers", marker=look, panel=3, **words))
    marks.tally("support point", len(x), there)


def _listed_in(support: Support, window: Range) -> tuple[Floats, int]:
    """Some of the support's points in the window, and their number. A grid is never listed."""
    if isinstance(support, LineGrid | GridSupport):
        lines = support.axis if isinstance(support, LineGrid) else support.frame().axes[0]
        there = lines.count(*window)
        x = lines.lines(*window) if there <= _MOST_POINTS else lines.coarse
        if isinstance(support, LineGrid) and support.extra is not None:
            x = np.append(x, support.extra.locations)
    else:
        x = support.locations[:, 0]
        there = int(((window[0] <= x) & (x <= window[1])).sum())
    x = x[thinned(np.flatnonzero((window[0] <= x) & (x <= window[1])), _MOST_POINTS)]
    return x, max(there, len(x))


def _followed(seen: Explanation, rows: Sequence[float | None] | None) -> list[Trace]:
    """Rings on one traversal's locations, and its own interval on the row of the support."""
    median, radius = seen.median[0], seen.radius
    look = {"color": MEDIAN, "size": 9}
    traces = [
        segments(median - radius, 0.8, median + radius, 0.8, MEDIAN, 3, panel=3, meta="ε·cost"),
        scatter(
            [median], [0.8], "markers", marker=look, panel=3, meta="median", label="its median"
        ),
    ]
    if rows is not None and len(rows) == len(seen.traversal):
        size = float(np.interp(len(rows), [8, 30, 150], [19, 12, 6]))
        rings = {"color": INK, "symbol": "circle-open", "size": size, "line": {"width": 1.6}}
        x, y = seen.traversal[:, 0], np.array(rows, dtype=np.float64)
        traces.append(scatter(x, y, "markers", marker=rings, name="traversal", meta="traversal"))
    return traces
