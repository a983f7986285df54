"""A lesson: outliers pull the mean along, and leave the medians until those break down."""

import streamlit as st

from ui.lessons import robustness
from ui.sections.lesson import open_lesson
from ui.session import controls

lesson = open_lesson("lesson-robustness", robustness.PARAGRAPH)
with lesson.controls():
    outliers = controls.number(
        lesson.key("away"),
        "Outliers",
        0,
        robustness.HOME.n - 1,
        1,
        help=f"Move so many points by {robustness.AWAY:g} to the right. This takes back what you "
        "have dragged.",
    )
lesson.draw_on(robustness.start(outliers))
lesson.run(robustness.view, robustness.Settings())
lesson.chart(tools=("shift",))
if lesson.revealed:
    with lesson.side:
        lesson.page.readout("moves")
        st.caption(
            "A cloud breaks when so many outliers go ever further to the right. Its move is "
            "measured from its ring, where it lies without outliers."
        )
