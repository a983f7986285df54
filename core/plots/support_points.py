"""A listed support: its points, an adaptive one's cells and outline, and weights on any."""

import numpy as np

from ..arrays import Floats, Ints
from ..distribution import Distribution
from ..supports import AdaptiveSupport
from ..supports.goal import Goal
from ..text import counted
from .account import Marks, in_window, thinned
from .base import Trace
from .strokes import box_edges, circles, dots, paths
from .style import CONTRAST, MEDIAN, SUPPORT, TUKEY, faded

_MOST_POINTS = 1_500
_MOST_CELLS = {2: _MOST_POINTS, 3: 80}
#: The outline of more cells than this takes seconds to find.
_MOST_OUTLINED = 20_000


def support_points(rows: Floats, window: Floats, bold: bool) -> Marks:
    """A diamond for each: a speck, unless `bold`."""
    there = in_window(rows, rows, window)
    shown = rows[thinned(there, _MOST_POINTS)]
    size = float(np.interp(len(shown), [20, 100, 1_000], [8, 6, 3.5] if bold else [4, 3.5, 2.5]))
    marks = Marks(
        [dots(shown, SUPPORT, size, "diamond", meta="support points", label="support point")]
    )
    marks.tally("support point", len(shown), len(there))
    return marks


def repairs(added: Floats, unneeded: Floats) -> Marks:
    """A star on each point that a repair adds, and a ring on each that is not needed."""
    marks = Marks()
    for rows, colour, symbol, name in (
        (added, TUKEY, "star", "added"),
        (unneeded, CONTRAST, "circle-open", "not needed"),
    ):
        shown = rows[thinned(np.arange(len(rows)), _MOST_POINTS)]
        if len(shown):
            size = float(np.interp(len(shown), [20, 100, 1_000], [15, 11, 6]))
            symbol = symbol.replace("star", "cross") if rows.shape[1] == 3 else symbol
            marks.traces.append(dots(_drawable(shown), colour, size, symbol, name=name, meta=name))
            marks.drawn.append(f"{counted(len(shown), 'point')} {name}")
    return marks


def disjoint_discs(goal: Goal, witnesses: Ints) -> Marks:
    """The discs of radius ε·cost around these traversals' medians, which prove a lower bound."""
    shown = witnesses[: _MOST_CELLS[goal.points.d] // 4]
    marks = Marks()
    if len(shown):
        medians, costs = goal.measure(shown)
        rims = np.concatenate(
            [circles(*disc) for disc in zip(medians, goal.eps * costs, strict=True)]
        )
        look: Trace = {"name": "disc that needs its own point", "meta": "disjoint discs"}
        marks.traces.append(paths(rims[:, ::3], faded(MEDIAN, 0.6), 1, **look))
    marks.tally("disjoint disc", len(shown), len(witnesses))
    return marks


def cells(support: AdaptiveSupport, window: Floats) -> Marks:
    """All cells in the window or, if they are too many, none. In the plane, the outline too."""
    boxes, most = support.cells, _MOST_CELLS[support.d]
    boxes = boxes[in_window(boxes[:, 0], boxes[:, 1], window)]
    shown = boxes if len(boxes) <= most else boxes[:0]
    colour = faded(SUPPORT, 0.3) if support.d == 2 else CONTRAST
    marks = Marks([paths(box_edges(shown), colour, 0.7, meta="cells", label="cell")])
    marks.tally("cell", len(shown), len(boxes))
    if support.d == 2 and support.size > _MOST_OUTLINED:
        marks.left_out.append("the outline")
    elif support.d == 2:
        marks.traces.append(
            paths(_rims(support), SUPPORT, 2, meta="outline", label="outline of the medians")
        )
        marks.drawn.append("the outline of everywhere a median can be")
    return marks


def weights(on_support: Distribution, window: Floats) -> Marks:
    """A disc on each support point, whose area is its weight. Of too many, the heaviest."""
    rows, all_weights = on_support.locations, on_support.weights
    there = in_window(rows, rows, window)
    own = there[np.argsort(-all_weights[there], kind="stable")]
    shown, rest = own[:_MOST_POINTS], own[_MOST_POINTS:]
    largest = float(np.interp(all_weights.max(), [0.001, 0.05, 0.5], [9, 22, 44]))
    if rows.shape[1] == 2:  # Smaller while the support is a small part of the view.
        spread = (np.ptp(rows, axis=0) / np.ptp(window, axis=0)).max()
        largest *= float(np.interp(spread, [0.2, 0.7], [0.6, 1.2]))
    sizes = np.maximum(largest * np.sqrt(all_weights[shown] / all_weights.max()), 2.5).round(1)
    hover = [f"weight {weight:.4g}" for weight in all_weights[shown].tolist()]
    marks = Marks(
        [
            dots(
                _drawable(rows[shown]),
                faded(SUPPORT, 0.45),
                sizes,
                hover=hover,
                meta="weights",
                label="weight",
            )
        ]
    )
    if len(shown):
        marks.drawn.append(f"{counted(len(shown), f'{on_support.method} weight')} (by area)")
    if len(rest):
        share = all_weights[rest].sum()
        marks.left_out.append(f"the lightest weights ({len(rest):,}, together {share:.2g})")
    return marks


def _drawable(rows: Floats) -> Floats:
    """Rows on the line get a height of 0."""
    return rows if rows.shape[1] > 1 else np.column_stack((rows, 0 * rows))


def _rims(support: AdaptiveSupport) -> list[Floats]:
    import shapely  # Slow to import, and the grid has no need of it.

    parts = shapely.get_parts(shapely.simplify(support.outline, 0))
    flat = parts[shapely.get_dimensions(parts) < 2]
    return [shapely.get_coordinates(rim) for rim in (*shapely.get_rings(parts), *flat)]
