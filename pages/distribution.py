"""The exact distribution of the median on the line, and its ε-support."""

import numpy as np
import streamlit as st

import core
from core.plots import style
from core.plots.base import padded
from core.plots.line_distribution import MARGIN, MOST_INTERVALS, line_distribution
from core.queries import extent
from core.supports.line import support_sizes as sizes_of
from ui import text
from ui.chart.component import chart, window
from ui.figures.support_sizes import SizeCurve, support_sizes
from ui.sections.exports import Export
from ui.sections.page import open_page
from ui.session import controls
from ui.session.compute import compute
from ui.session.readout import readout

METHODS = {"minimal": "Minimal", "subset": "Subset", "grid": "Grid"}
COLOURS = {"minimal": style.SUPPORT, "subset": style.LEFT, "grid": style.CONTRAST}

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

points, cost = board.points, "hat" if hat else "cost"
exact = compute(core.median_distribution, points)
support = compute(core.epsilon_support, points, eps, method=method, cost=cost)
on_support = exact.on(support)
estimates = compute(core.single_point_estimates, points, support)
medians, costs = compute(core.median_cost, points)
if hat:
    costs = core.cost_hat(points, medians)

span = padded(extent(exact, 0.9999)[0] if close_up else points.locations[:, 0])
detailed = len(medians) > MOST_INTERVALS
zoom_key = "close" if close_up else ""
seen = window(page.key, board, zoom_key) if detailed else None
page.chart(
    line_distribution(
        points,
        board.slots,
        exact,
        support,
        on_support,
        (medians, eps * costs),
        span,
        seen[0] if seen else None,
        "cost-hat" if hat else "cost",
    ),
    follows_zoom=detailed,
    zoom_key=zoom_key,
)

low, high = exact.interval(0.95)
scale = high - low
with page.side:
    readout(
        {
            "2.5% quantile": text.number(low, scale=scale),
            ":violet[50% quantile, $m_P$]": text.number(estimates.exact, scale=scale),
            "97.5% quantile": text.number(high, scale=scale),
            ":red[Support points]": text.count(support.size),
            ":red[Their median, $m_T$]": text.number(estimates.on_support, scale=scale),
            "$\\lvert m_T - m_P \\rvert$": text.number(
                abs(estimates.on_support - estimates.exact), 4
            ),
            "Theorem 1's bound on it": text.number(estimates.bound, 4),
        }
    )

left, right = st.columns([0.74, 0.26], gap="medium")
with right:
    st.subheader("Likeliest medians", anchor=False)
    likeliest = np.argsort(-exact.weights, kind="stable")[:8]
    readout({repr(float(exact.locations[i, 0])): f"{exact.weights[i]:.6f}" for i in likeliest})
    st.caption(f"Of {text.counted(len(medians), 'possible median')}. {text.plain(exact.guarantee)}")
with left:
    st.subheader("Support size against ε", anchor=False)
    curves = [
        SizeCurve(
            f"{name.lower()}{suffix}",
            compute(sizes_of, points, controls.EPS_STEPS, construction, under),
            COLOURS[construction],
            dash,
        )
        for construction, name in METHODS.items()
        for under, suffix, dash in (("cost", "", "solid"), ("hat", ", cost-hat", "dot"))
    ]
    chart(support_sizes(controls.EPS_STEPS, curves, eps), "line-support-sizes", height=320)

page.offer(
    {"Distribution": Export(exact), "Support": Export(exact, support)},
    f"""dist = core.median_distribution(points)
support = core.epsilon_support(points, {eps!r}, method="{method}", cost="{cost}")
print(dist.quantile([0.025, 0.5, 0.975]))
print(support.size, dist.on(support).median())""",
)
