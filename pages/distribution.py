"""The exact distribution of the median on the line, and its ε-support."""

import streamlit as st

from core.plots.line_distribution import MARGIN
from ui.chart.component import window
from ui.sections.exports import Export
from ui.sections.page import open_page
from ui.sections.quantile import quantile_controls
from ui.sections.spreads import locations_per_spread
from ui.session import controls
from ui.views.distribution import METHODS, Settings, distribution_view

page = open_page(
    "distribution",
    "Median distribution",
    "Pick one location per point and take the median: :violet[each possible median $p$] has an "
    "exact probability. A :red[support] gives each $p$ a :red[support point] $x$ with "
    r"$|x - p| \le \varepsilon \cdot \mathrm{cost}(p)$, where cost is the least mean "
    "distance from $p$ to a traversal with that median.",
    example="five-sensors",
)
board = page.pick_columns("Column")
page.room = {"margin": MARGIN}

with page.side:
    statistic = st.container(horizontal=True, vertical_alignment="center", gap="small")
    with (
        statistic,
        controls.folded("Quantile", help="Any quantile, and the rule for an even count."),
    ):
        quantile, tie = quantile_controls()
        k = locations_per_spread(board)
    eps = controls.eps("line.eps", 0.5)
    method = controls.choice(
        "line.support",
        "Support",
        METHODS,
        help="Minimal: the fewest support points anywhere. Subset: the fewest among the input "
        "locations. Grid: the paper's quantile grid.",
    )
    hat = controls.toggle(
        "line.hat",
        "Use cost-hat",
        help="The mean distance to each point's nearest location, on whichever side. It is at most "
        "cost, so the support can only grow.",
    )
    close_up = controls.toggle(
        "line.zoom",
        "Zoom to the distribution",
        not board.data.editable,
        help="Show where the median is likely, not all the data.",
    )

cost, zoom_key = "hat" if hat else "cost", "close" if close_up else ""
seen = window(page.key, board, zoom_key)
settings = Settings(eps, method, cost, close_up, seen[0] if seen else None, quantile, tie, k)
result = page.run(distribution_view, settings).result

page.chart(follows_zoom=result.detailed, zoom_key=zoom_key)
with page.side:
    page.readout("summary")
    page.note("support")
with statistic:
    page.note("which")

left, right = st.columns([0.74, 0.26], gap="medium")
with right:
    st.header(result.listed, anchor=False)
    page.readout("likeliest")
    page.note("guarantee")

exports = {"Distribution": Export(result.dist)}
if result.covered and result.support:
    exports["Support"] = Export(result.covered, result.support)
    with left:
        st.header("Support size against ε", anchor=False)
        page.show("line-support-sizes", height=320)
page.offer(exports, result.python)
