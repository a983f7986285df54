"""The distribution of the Siegel line: over the data, and in the plane of slope and intercept."""

from dataclasses import replace

import numpy as np
import streamlit as st

import core
from core.plots.base import LEGEND_ROOM
from core.plots.siegel_lines import BAND_MASS, MOST_LINES, siegel_lines
from core.plots.siegel_plane import siegel_plane
from core.plots.viewport import bulk
from core.queries.derived import thinned
from ui import text
from ui.chart.component import chart
from ui.sections import regression
from ui.sections.ball import ball_controls, ball_hint
from ui.sections.exports import Export
from ui.sections.page import open_page
from ui.sections.sampling import obtained, probability, sampling_controls
from ui.session import controls
from ui.session.compute import compute
from ui.session.readout import readout

TIES = {"lower": "Lower", "midpoint": "Midpoint", "upper": "Upper"}

#: Of the first chart, whose toolbar takes two rows.
HEIGHT = "clamp(380px, min(100vh - 300px, 55vw), 800px)"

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
    with_contrast = controls.toggle(
        "siegel.contrast",
        "Least squares, for contrast",
        True,
        help="The least-squares lines of the traversals.",
    )
    with (menus := st.container(horizontal=True, gap="xsmall")):
        display = regression.display_controls(board)
        sampling = sampling_controls(board.data.points and board.points, "siegel")
page.chart_options = {"zoom_key": f"{display.everything}", "height": HEIGHT}
page.room = LEGEND_ROOM

points, pivot = board.points, display.pivot
framing = compute(bulk, points, False, display.everything)
fit = regression.fit_of(sampling.distribution(points, "siegel", tie=tie), pivot)
# No probability is read off least squares, so a quarter of the samples will do.
contrast, rough = None, replace(sampling, error=2 * sampling.error)
if with_contrast:
    contrast = regression.fit_of(rough.distribution(points, "least_squares"), pivot)
plane = regression.plane_view(fit, contrast, display.close_up)
with menus:
    key = "siegel.ball.{}-{}.{!r}".format(*board.axes, pivot)
    ball = ball_controls(key, fit.shown.dist, np.array(plane.spans))

lines = thinned(fit.dist, MOST_LINES)
page.chart(
    siegel_lines(
        points,
        board.slots,
        lines,
        regression.in_ball(lines, pivot, ball),
        compute(regression.band, fit.dist, framing.spans[0]),
        fit.estimate,
        contrast.estimate if contrast else None,
        framing,
    ),
)
with beside:
    outline = ball.handle.value if ball else None
    chart(
        siegel_plane(fit.outlined(), contrast.outlined() if contrast else None, plane, outline),
        "siegel-plane",
        board,
        handles=[ball.handle] if ball else [],
        zoom_key=f"{display.close_up} {pivot}",
        height=f"calc({HEIGHT} + 34px)",
        hint=ball_hint(ball, equal=False),
    )

python = ["from dataclasses import replace\n"] if pivot else []
python += regression.python_lines("lines", sampling.python("siegel", tie=tie), pivot)
rows = {}
if ball:
    answer = core.ball_probability(fit.shown.dist, ball.centre, ball.radius)
    rows["P(:violet[line] in :orange[ball])"] = probability(answer)
    python.append(f"print(core.ball_probability(lines, {ball.centre}, {ball.radius!r}).value)")
low, high = core.marginal(fit.dist, "slope").interval(BAND_MASS)
rows[":violet[✖ Siegel line]"] = fit.equation
rows["Slope, central 95%"] = " to ".join(text.number(x, 4, 100 * (high - low)) for x in (low, high))
exports = {"Siegel line": Export(fit.dist)}
if contrast:
    rows[":gray[✖ Least squares]"] = contrast.equation
    exports["Least squares"] = Export(contrast.dist)
    python += regression.python_lines("squares", rough.python("least_squares"), pivot)
if fit.dist.undefined:
    rows["Undefined: all *x* equal"] = f"{100 * fit.dist.undefined:.3g}%"

with page.side:
    readout(rows)
    drawn = contrast.dist.samples if contrast else None
    st.caption(obtained(fit.dist) + (f" Least squares has {drawn:,} samples." if drawn else ""))
    st.caption(
        "The band is pointwise: at each *x* it holds 95% of the probability."
        + ("" if lines is fit.dist else " The lines drawn are a few, picked by weight.")
    )

page.offer(exports, "\n".join(python))
