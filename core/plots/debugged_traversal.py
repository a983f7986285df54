"""One traversal against a support: its median, the disc to hit, and the proof's lines and cell."""

import numpy as np

from ..arrays import Floats
from ..supports.explain import Explanation
from .account import Marks, in_window, thinned
from .base import Trace
from .coverage_regions import MISS
from .locations import MOST_MARKS
from .sectors import FAMILY_COLOURS, balanced_lines, sectors
from .strokes import box_edges, cell_edges, circles, dots, paths
from .style import INK, MEDIAN, SUPPORT, TUKEY, faded
from .window import clip_lines

MEDIAN_COLOURS = {"median": MEDIAN, "geometric": MEDIAN, "tukey": TUKEY}
_MOST_MISSES = 150


def lemma(seen: Explanation, family: int | None, window: Floats) -> Marks:
    """One family's sectors and lines and, on a grid, the witness frame's line of each family."""
    witness, marks = seen.witness, Marks()
    if witness is None or witness.sectors is None:
        if seen.frame is not None and witness is not None:
            axes = clip_lines(seen.median, seen.frame.directions, window)
            marks.traces.append(paths(axes, faded(INK, 0.7), 1.5, name="witness frame"))
        return marks
    if family is None:
        return marks
    if _within_disc(seen, window):
        return Marks(left_out=["the sectors"])
    side = float(np.ptp(window, axis=0).min())
    radius = float(np.clip(0.87 * np.abs(window - seen.median).min(), 0.2 * side, 0.42 * side))
    marks.traces += sectors(witness, family, radius, 1.1) + balanced_lines(witness, family, radius)
    apart = f" ({witness.at_median:,} more at the median)" if witness.at_median else ""
    marks.drawn.append(f"the eight sectors with their counts{apart}")
    if seen.frame is not None:
        arms = radius * witness.directions[[0, 1], seen.frame.picks]
        for arm, colour in zip(arms, FAMILY_COLOURS, strict=True):
            line = seen.median + np.array([[-arm, arm]])
            marks.traces.append(paths(line, colour, 3.6, meta="witness line"))
        marks.drawn.append("the witness frame's two lines (bold)")
    return marks


def missed_medians(medians: Floats, window: Floats) -> Marks:
    """A cross on each or, of too many, on an even selection."""
    there = in_window(medians, medians, window)
    shown = medians[thinned(there, _MOST_MISSES)]
    marks = Marks()
    if len(medians):
        cross = dots(shown, MISS, 5, "x", name="missed median", meta="misses")
        marks.traces.append(cross)
    marks.tally("missed median", len(shown), len(there))
    return marks


def target(seen: Explanation, estimator: str, window: Floats) -> Marks:
    """The cell that holds the median, and the disc in which a support point must lie."""
    colour, marks = MEDIAN_COLOURS[estimator], Marks()
    edges = None if seen.cell is None else box_edges(seen.cell[None])
    if seen.frame is not None:
        edges = cell_edges(seen.frame.cell(seen.median))
    if edges is not None:
        name = "cell" if seen.frame is None else "coarse cell"
        marks.traces.append(_outlined(edges, INK, name, 0 if _within_disc(seen, window) else 0.07))
    if seen.frame is not None and len(seen.median) == 2:
        fine = cell_edges(seen.frame.cell(seen.median, fine=True))
        marks.traces.append(_outlined(fine, SUPPORT, "fine cell"))
    if _within_disc(seen, window):
        marks.left_out.append("the disc (this whole view is inside it)")
    else:
        marks.traces.append(_outlined(circles(seen.median, seen.radius), colour, "ε·cost", 0.16))
    return marks


def traversal(seen: Explanation, estimator: str) -> Marks:
    """The chosen locations ringed, their median, and its support point."""
    median, n = seen.median[None], len(seen.traversal)
    shown = seen.traversal[thinned(np.arange(n), MOST_MARKS // 4)]
    size = float(np.interp(n, [10, 100], [18, 8]))
    step = np.array([[seen.median, seen.point]])
    marks = Marks(
        [
            dots(shown, INK, size, "circle-open", name="traversal", meta="traversal"),
            paths(step, SUPPORT, 1.5, "dot"),
            dots(seen.point[None], SUPPORT, 12, "diamond", name="support point", meta="cover"),
            dots(median, MEDIAN_COLOURS[estimator], 8, name="median", meta="median"),
        ]
    )
    if seen.frame_point is not None and seen.witness is not None:
        own = seen.frame_point[None]
        marks.traces.insert(2, dots(own, SUPPORT, 12, "diamond-open", name="witness frame's point"))
    if len(shown) < n:
        marks.left_out.append(f"the rings of {n - len(shown):,} of the traversal's locations")
    return marks


def _outlined(edges: Floats, colour: str, name: str, shade: float = 0.07) -> Trace:
    fill = {"fill": "toself", "fillcolor": faded(colour, shade)}
    return paths(edges, colour, 1.6, name=name, meta=name, **fill)


def _within_disc(seen: Explanation, window: Floats) -> bool:
    return bool(np.linalg.norm(np.abs(window - seen.median).max(axis=0)) < seen.radius)
