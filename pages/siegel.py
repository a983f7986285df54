"""The distribution of the Siegel line: over the data, and in the plane of slope and intercept."""

import streamlit as st

from core.estimators import SIEGEL
from core.plots.base import LEGEND_ROOM
from ui.sections.ball import BallControls, ball_hint
from ui.sections.display import PAIR_HEIGHTS, siegel_display
from ui.sections.exports import Export
from ui.sections.page import open_page
from ui.sections.sampling import sampling_controls
from ui.session import controls
from ui.views.siegel import TIES, Settings, siegel_view

page = open_page(
    "siegel",
    "Siegel regression",
    "Each traversal has a :violet[Siegel line], of slope "
    r"$\mathrm{med}_i \, \mathrm{med}_{j \ne i} \, (y_j - y_i)/(x_j - x_i)$. Outliers tilt "
    ":gray[least squares] and hardly move it. In the second chart each line is placed by its "
    "slope and intercept, and the lines in the :orange[ball] are :orange[orange] in the first.",
    example="noisy-line",
    least_d=2,
)
board = page.pick_columns("x", "y", always=True, metric=False)
page.main, beside = page.main.columns([0.58, 0.42])

with page.side:
    tie = controls.choice(
        "siegel.tie",
        "Tie rule",
        TIES,
        help="The median of an even number of values: the lower of the middle two, as in the "
        "paper, their midpoint, as in SciPy, or the upper.",
    )
    contrast = controls.toggle(
        "siegel.contrast",
        "Least squares, for contrast",
        True,
        help="The least-squares lines of the traversals.",
    )
    with (menus := st.container(horizontal=True, gap="xsmall")):
        display = siegel_display(board)
        sampling = sampling_controls(board.data.points and board.points, SIEGEL.name)
page.chart_options = {"zoom_key": f"{display.everything}", "height": PAIR_HEIGHTS[0]}
page.room = LEGEND_ROOM

ball = BallControls("siegel.ball.{}-{}.{!r}".format(*board.axes, display.pivot))
result = page.run(siegel_view, Settings(tie, contrast, display, sampling, ball.placed)).result
with menus:
    handles = ball.show(result.ball, result.columns)

page.chart()
with beside:
    page.show(
        "siegel-plane",
        board=board,
        handles=handles,
        zoom_key=f"{display.close_up} {display.pivot}",
        height=PAIR_HEIGHTS[1],
        hint=ball_hint(handles, equal=False),
    )
with page.side:
    page.readout("lines")
    page.note("guarantee")
    page.note("marks")

page.offer({title: Export(dist) for title, dist in result.dists.items()}, result.python)
