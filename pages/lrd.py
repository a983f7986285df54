"""The functions L, R and D of each point, and how they give the cost of a possible median."""

import streamlit as st

from core.plots.lrd import USUAL_ROWS
from ui.chart.handles import Handle
from ui.sections.page import open_page
from ui.sections.spreads import locations_per_spread
from ui.session import controls
from ui.session.workspace import workspace
from ui.views.lrd import Settings, lrd_view

MOST_ROWS, MOST_LISTED = 12, 2_000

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
stepper = page.side.container(horizontal=True, vertical_alignment="center", gap="xsmall")

shown = []
if points.n > USUAL_ROWS:
    # A long list is cut short, but keeps the points that are chosen already.
    stored = workspace().settings.get("lrd.points")
    kept = [name for name in stored if name in points.labels] if isinstance(stored, list) else []
    with page.side:
        shown = controls.several(
            "lrd.points",
            "Points to show",
            list(dict.fromkeys((*points.labels[:MOST_LISTED], *kept))),
            max_selections=MOST_ROWS,
            placeholder=f"{USUAL_ROWS} of {points.n:,}, evenly spread",
            help="Which points get a row. All points count towards the cost.",
        )
with page.side:
    k = locations_per_spread(board)

wanted, move_probe = controls.stored_numbers("probe.at", 1), controls.setter("probe.at")
result = page.run(lrd_view, Settings(tuple(wanted) if wanted else None, tuple(shown), k)).result

page.chart(
    handles=[Handle("probe", [result.probe], move_probe, field="probe")],
    hint="Drag the upright line to move the probe.",
)
with stepper:
    page.note("probe", st.markdown)
    for name, target in (("Previous", result.previous), ("Next", result.next)):
        st.button(
            name,
            on_click=move_probe,
            args=([target],),
            disabled=target is None,
            help=f"Move the probe to the {name.lower()} possible median.",
        )
with page.side:
    page.note("discretised")
    if points.n > USUAL_ROWS:
        st.button(
            "Show those nearest the split",
            on_click=controls.setter("lrd.points"),
            args=(list(result.near_split),),
            help="The point at the probe, and those whose D only just sends them left or right.",
        )
    page.show("sorted-differences", height=230)
    page.readout("costs")
    st.caption(
        "cost-hat takes each point's nearest location on either side, so it is never more. An "
        "arrow marks a point with nothing on one side, where the paper puts a far dummy location."
    )

page.offer({}, result.python)
