"""The distributions of the geometric and the Tukey median, in the plane and above."""

import streamlit as st

from core.plots.base import LEGEND_ROOM
from core.plots.plane_medians import first_panel
from ui.chart.component import FILL
from ui.sections.ball import BallControls, ball_hint
from ui.sections.display import PAIR_HEIGHTS, plane_display
from ui.sections.exports import Export
from ui.sections.page import open_page
from ui.sections.sampling import sampling_controls
from ui.sections.traversals import traversal_buttons
from ui.session import controls
from ui.views.looks import MEDIANS, capitalised, word
from ui.views.plane import Settings, plane_view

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
offered = tuple(each for each in MEDIANS if d <= each.most_d)
choices = {each.name: capitalised(word(each)) for each in offered}

with page.side:
    chosen = controls.choice(
        "plane.median",
        "Median",
        choices | ({"both": "Both"} if len(offered) > 1 else {}),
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
medians = tuple(each for each in offered if each.name == chosen) or offered[:2]
board = page.pick_columns(*("Across", "Deep", "Up") if in_space else ("Across", "Up"))

with page.side:
    contrast = controls.toggle(
        "plane.mean", "Mean, for contrast", True, help="Where the mean of a traversal lands."
    )
    zoom = st.container()
    with (menus := st.container(horizontal=True, gap="xsmall")):
        display = plane_display(board)
        sampling = sampling_controls(board.data.points, *(each.name for each in medians))
    draws = traversal_buttons(board, sampling.seed)
    with zoom:
        close_up = controls.toggle(
            "plane.zoom",
            "Zoom to the distribution",
            (len(medians) > 1 or (in_space and board.data.size > CROWD)) and not draws.single,
            help="Show only where the median is likely, not all the data.",
        )

ball = BallControls("plane.ball.{}-{}".format(*board.axes), display.equal and len(board.slots) > 2)
settings = Settings(medians, contrast, close_up, display, sampling, draws, ball.placed)
paired = settings.paired(board)
zoom_key = f"{close_up} {display.equal} {display.everything} {len(medians)}"
height = FILL if len(medians) > 1 else f"min({FILL}, 125cqw)"
if paired:
    page.main, beside = page.main.columns([0.58, 0.42])
page.chart_options = {"zoom_key": zoom_key, "height": PAIR_HEIGHTS[0] if paired else height}
page.room = LEGEND_ROOM | first_panel(len(medians), display.marginals and not paired)

result = page.run(plane_view, settings).result
if in_space:
    page.chart(draw=False, hint="Drag to turn, Ctrl+wheel to zoom.")
else:
    with menus:
        handles = ball.show(result.ball, board.plotted.columns)
    in_main = handles if result.ball_in_main else []
    page.chart(handles=in_main, hint=ball_hint(in_main, display.equal))
if paired:
    with beside:
        page.show(
            "plane-close-up",
            board=board,
            handles=handles,
            zoom_key=zoom_key,
            height=PAIR_HEIGHTS[1],
            hint=ball_hint(handles, display.equal),
        )

with page.side:
    page.readout("medians")
    page.note("distortion", st.warning)
    for note in ("axes", "guarantee", "marks"):
        page.note(note)

page.offer({title: Export(dist) for title, dist in result.dists.items()}, result.python, whole=True)
