"""What an uncertain point is, why its median is a distribution, and where to go from here."""

import streamlit as st

from ui.lessons import start
from ui.sections.heading import heading
from ui.sections.lesson import HEIGHT, own_board
from ui.sections.page import begin
from ui.session import navigation
from ui.session.workspace import workspace

heading("Uncertain Median", start.PARAGRAPH)
page = begin("start", own_board("start", start.START), panels=False)

memory = workspace().memory
picks = memory.get("start picks", 1)
page.run(start.view, start.Settings(picks))
page.chart(tools=("drag",), height=HEIGHT)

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
