"""The "Show" buttons of the pages in the plane."""

import math

from core.display import DATE
from core.plots.viewport import bulk, suits_equal_scales
from ui.session import controls
from ui.session.compute import compute
from ui.state.board import Board
from ui.views import plane, siegel

#: Of two charts side by side. The first has the drawing tools, which take a second row.
_PAIR = "clamp(380px, min(100vh - 300px, 55vw), 800px)"
PAIR_HEIGHTS = (_PAIR, f"calc({_PAIR} + 34px)")


def plane_display(board: Board) -> plane.Display:
    """A button that opens the choices of what to show of the medians."""
    flat = len(board.axes) == 2
    with controls.folded("Show", help="Mass regions, marginals and the scales of the axes."):
        regions = flat and controls.toggle(
            "plane.regions",
            "Mass regions",
            True,
            help="Outlines around 50%, 90% and 95% of the probability, or of the samples where "
            "the distribution is sampled.",
        )
        marginals = flat and controls.toggle(
            "plane.marginals",
            "Marginals",
            True,
            help="The distribution of each coordinate alone, above and beside the chart.",
        )
        equal = controls.toggle(
            "plane.equal",
            "Equal scales",
            board.data.points is None or compute(suits_equal_scales, board.points),
            help="Draw a unit as long on every axis, so that a ball looks round. The medians "
            "do not change.",
        )
        everything = _far_locations()
    return plane.Display(regions, marginals, equal, everything)


def siegel_display(board: Board) -> siegel.Display:
    """A button that opens the choices of what to show of the lines."""
    low, high = compute(bulk, board.points, False).spans[0] if board.data.points else (-1, 1)
    middle = round((low + high) / 2, -math.floor(math.log10((high - low) / 3))) + 0.0
    with controls.folded("Show", help="What the two charts open on."):
        close_up = controls.toggle(
            "siegel.zoom",
            "Zoom to the distribution",
            help="Open the second chart on the Siegel lines alone.",
        )
        everything = _far_locations()
        centred = controls.toggle(
            "siegel.centred",
            "Height in the middle of the data",
            abs(middle) > 10 * (high - low) or board.data.units[board.axes[0]] == DATE,
            help="Place each line by its height there, not by its intercept at x = 0. Far from "
            "the data, the intercept only repeats the slope.",
        )
    return siegel.Display(close_up, everything, middle if centred else 0.0)


def _far_locations() -> bool:
    """Whether a chart opens on all the data, and not on its bulk."""
    return controls.toggle(
        "view.everything",
        "Far locations",
        help="Open the view on every location, however far out. They always count in the result.",
    )
