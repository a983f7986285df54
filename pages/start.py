"""What an uncertain point is, why its median is a distribution, and where to go from here."""

import streamlit as st

from ui.lessons.figures.one_traversal import one_traversal
from ui.lessons.listing import list_traversals
from ui.sections.lesson import HEIGHT, own_board
from ui.sections.page import begin
from ui.session import navigation
from ui.session.workspace import workspace
from ui.state import gallery

#: Shares no factor with the number of traversals, so that stepping by it visits them all.
STRIDE = 100

board = own_board("start", gallery.example("five-sensors"))
points, memory = board.points, workspace().memory

st.title("Uncertain Median", anchor=False)
st.markdown(
    f"Each of these {points.n} thermometers gave {points.k} readings, and any of them may be the "
    "true one: it is an **uncertain point** with several possible **locations**. Pick one location "
    "of each point, a **traversal**, and you get an ordinary median. Other traversals give other "
    "medians, so :violet[**the median is a distribution**]. Drag a dot and watch it change."
)
page = begin("start", board, panels=False)

# A first visitor should not wait for a compiler, so this lists the traversals in plain NumPy.
listed = list_traversals(points)
picks = memory.get("start picks", 1)
figure = one_traversal(points, board.slots, listed, picks * STRIDE % len(listed.medians))
page.chart(figure, tools=("drag",), height=HEIGHT)

with page.side:
    st.button(
        "Pick another traversal",
        icon=":material/casino:",
        on_click=memory.update,
        args=({"start picks": picks + 1},),
        help="Box other locations. Their median may differ; the distribution stays.",
        width="stretch",
    )
    for path, name, icon, sentence in (
        ("lesson-traversals", "Take the lessons", "school", "Predict, drag, and see why."),
        (
            "data",
            "Bring your own data",
            "upload_file",
            "Upload, paste or draw it, or open an example.",
        ),
        (
            "supports",
            "Explore the supports",
            "grid_4x4",
            "Cover every possible median with a small set.",
        ),
    ):
        with st.container(border=True, gap="xxsmall"):
            st.page_link(
                navigation.page(path),
                label=f":violet[**{name}**]",
                icon=f":material/{icon}:",
                width="stretch",
            )
            st.markdown(sentence)

st.caption(
    "After Kevin Buchin, Jeff M. Phillips and Pingfan Tang, *Approximating the Distribution of the "
    "Median and other Robust Estimators on Uncertain Data*, SoCG 2018."
)
