"""The functions L, R and D of each point, and how they give the cost of a possible median."""

import numpy as np
import streamlit as st

import core
from core.line import gap_segments
from core.plots.base import padded
from core.plots.lrd import lrd
from ui import text
from ui.chart.component import Handle, chart
from ui.figures.sorted_differences import sorted_differences
from ui.sections.page import open_page
from ui.session import controls
from ui.session.compute import compute
from ui.session.readout import readout

USUAL_ROWS, MOST_ROWS, MOST_LISTED = 7, 12, 2_000

page = open_page(
    "lrd",
    "L, R and D",
    ":blue[$L_i(x)$] and :orange[$R_i(x)$] are the distances from $x$ to point $i$'s nearest "
    "location on the :blue[left] and on the :orange[right], and $D_i = L_i - R_i$. To make the "
    ":violet[probe] the median most cheaply, send the half of the points with the least $D_i$ "
    "left. Its cost is the mean of those distances.",
    example="five-sensors",
)
board = page.pick_columns("Column")
points = board.points

medians, costs = compute(core.median_cost, points)
wanted = controls.stored_numbers("probe.at", 1) or [medians[len(medians) // 2]]
place = int(np.abs(medians - wanted[0]).argmin())
probe = compute(core.cheapest_traversal, points, float(medians[place]))
move_probe = controls.setter("probe.at")

with page.side:
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        st.markdown(f":violet[Probe at **{text.number(probe.median)}**]", width="stretch")
        for step, name in ((-1, "Previous"), (1, "Next")):
            target = min(max(place + step, 0), len(medians) - 1)
            st.button(
                name,
                on_click=move_probe,
                args=([float(medians[target])],),
                disabled=target == place,
                help=f"Move the probe to the {name.lower()} possible median.",
            )
    shown = list(range(min(points.n, MOST_LISTED)))
    if points.n > USUAL_ROWS:
        # The point at the probe, and those on either side of the split in the sorted order.
        split = max(int((probe.sides < 0).sum()) - USUAL_ROWS // 2, 0)
        nearest = [int(np.argmax(probe.sides == 0)), *probe.order[split : split + USUAL_ROWS - 1]]
        listed = {points.labels[i]: i for i in (*shown, *nearest)}
        chosen = controls.several(
            "lrd.points",
            "Points to show",
            list(listed),
            max_selections=MOST_ROWS,
            placeholder=f"{USUAL_ROWS} of {points.n:,}, evenly spread",
            help="Which points get a row. All points count towards the cost.",
        )
        st.button(
            "Show those nearest the split",
            on_click=controls.setter("lrd.points"),
            args=([points.labels[i] for i in nearest],),
            help="The point at the probe, and those whose D only just sends them left or right.",
        )
        spread = np.linspace(0, points.n - 1, USUAL_ROWS).round().astype(int).tolist()
        shown = [listed[label] for label in chosen] or spread

span = padded(points.locations[:, 0])
pieces = {i: gap_segments(points, i, *span) for i in shown}
every = slice(None, None, len(medians) // 400 + 1)
curves = medians[every], costs[every], core.cost_hat(points, medians[every])
page.chart(
    lrd(points, board.slots, pieces, probe, curves, span),
    handles=[Handle("probe", [probe.median], move_probe)],
    hint="Drag the upright line to move the probe.",
)

with page.side:
    chart(sorted_differences(probe, points.labels, board.slots), "sorted-differences", height=230)
    left, right = (int((probe.sides == side).sum()) for side in (-1, 1))
    readout(
        {
            ":violet[cost]": text.number(probe.cost, 5),
            ":gray[cost-hat]": text.number(core.cost_hat(points, probe.median), 5),
            "At the probe": text.plain(points.labels[int(np.argmax(probe.sides == 0))][:24]),
            "Go :blue[left], go :orange[right]": f"{left:,}, {right:,}",
        }
    )
    st.caption(
        "cost-hat takes each point's nearest location on either side, so it is never more. An "
        "arrow marks a point with nothing on one side, where the paper puts a far dummy location."
    )

page.offer(
    {},
    f"""medians, costs = core.median_cost(points)
cheapest = core.cheapest_traversal(points, {probe.median!r})
print(cheapest.cost, core.cost_hat(points, cheapest.median))
print(cheapest.gaps.difference[cheapest.order])  # D, sorted""",
)
