"""The distributions of the geometric and the Tukey median, in the plane and above."""

import numpy as np
import streamlit as st

from core.plots.base import LEGEND_ROOM
from core.plots.plane_medians import first_panel, plane_medians
from core.plots.space_medians import space_medians
from ui.chart.component import FILL
from ui.sections import medians as parts
from ui.sections.ball import ball_controls, ball_hint
from ui.sections.exports import Export
from ui.sections.page import open_page
from ui.sections.sampling import sampling_controls
from ui.sections.traversals import latest_traversal, traversal_buttons
from ui.session import controls

CHOICES = {"geometric": "Geometric", "tukey": "Tukey", "both": "Both"}

#: With more locations than this, the distribution is a speck among them.
CROWD = 1_000

page = open_page(
    "plane",
    "Medians in the plane",
    "Pick one location per point: that is a traversal $Q$. Its :violet[geometric median] has the "
    r"least $\sum_{q \in Q} \lVert x - q \rVert$, and its :green[Tukey median] lies deepest inside "
    "$Q$. The shading shows where the median lands over all traversals. Drag a point far away, and "
    "the :gray[mean] follows it while the medians stay.",
    example="seven-points",
    least_d=2,
)
d = page.board.data.d

with page.side:
    chosen = controls.choice(
        "plane.median",
        "Median",
        CHOICES if d <= 3 else {"geometric": "Geometric"},
        help="The Tukey median is the centre of the deepest region, where every half-plane "
        "through a place holds many locations of Q. It takes up to three coordinates. "
        "Both puts them side by side.",
    )
    in_space = d > 2 and controls.toggle(
        "plane.space",
        "3-D view",
        d == 3,
        help="Turn it off for two axes, with drawing, the mass regions and the ball.",
    )
board = page.pick_columns(*("Across", "Deep", "Up") if in_space else ("Across", "Up"))

with page.side:
    with_mean = controls.toggle(
        "plane.mean", "Mean, for contrast", True, help="Where the mean of a traversal lands."
    )
    zoom = st.container()
    with (menus := st.container(horizontal=True, gap="xsmall")):
        display = parts.display_controls(board)
        sampling = sampling_controls(board.data.points, "tukey" if chosen == "both" else chosen)
    draws = traversal_buttons(board, sampling.seed)
    with zoom:
        close_up = controls.toggle(
            "plane.zoom",
            "Zoom to the distribution",
            (chosen == "both" or board.data.size > CROWD) and not draws.single,
            help="Show where the median is likely, not all the data.",
        )

page.chart_options = {
    "zoom_key": f"{close_up} {display.equal} {display.everything} {chosen == 'both'}",
    "height": FILL if chosen == "both" else f"min({FILL}, 125cqw)",
}

estimators = ["geometric", "tukey"] if chosen == "both" else [chosen]
page.room = LEGEND_ROOM | first_panel(len(estimators), display.marginals)
medians = [parts.median_of(board, name, sampling, display, draws) for name in estimators]
means = [parts.median_of(board, "mean", sampling, display, draws)] if with_mean else []
results = medians + means
framing = parts.opening_view(board, results, display, close_up)
traversal = latest_traversal(board, draws)

ball = None
if in_space:
    shown = [result.shown for result in results]
    figure = space_medians(board.plotted, board.slots, shown, framing, traversal)
    page.chart(figure, draw=False, hint="Drag to turn, Ctrl+wheel to zoom.")
else:
    with menus:
        key = "plane.ball.{}-{}".format(*board.axes)
        at_first = display.equal and board.whole.n > 2
        ball = ball_controls(key, medians[0].shown.dist, np.array(framing.spans), at_first)
    figure = plane_medians(
        board.plotted,
        board.slots,
        [median.shown for median in medians],
        means[0].shown if means else None,
        framing,
        ball=ball.handle.value if ball else None,
        traversal=traversal,
        marginals=display.marginals,
    )
    page.chart(figure, handles=[ball.handle] if ball else [], hint=ball_hint(ball, display.equal))

with page.side:
    parts.median_readout(board, results, ball)
    parts.median_notes(board, medians)

page.offer(
    {result.shown.name: Export(result.dist) for result in results},
    parts.python_lines(board, results, sampling, ball),
    whole=True,
)
