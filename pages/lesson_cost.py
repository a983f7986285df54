"""A lesson: sorting the points by D gives the cheapest traversal, at each stop of a sweep."""

import streamlit as st

from ui.chart.handles import Handle
from ui.lessons import cost
from ui.sections.lesson import open_lesson
from ui.sections.player import player, stored_step
from ui.session import controls

lesson = open_lesson("lesson-cost", cost.PARAGRAPH)
lesson.draw_on(cost.START)
key = lesson.key("step")
probe = lesson.run(cost.view, cost.Settings(step=stored_step(key))).probe

if lesson.revealed and probe:
    go, nearest = controls.setter(key), probe.nearest
    handle = Handle("probe", [probe.at], lambda to: go(nearest(to[0])), field="probe")
    lesson.chart(handles=[handle], hint="Drag the upright line to another possible median.")
    with lesson.side:
        player(key, probe.index, len(probe.stops))
        lesson.page.note("stop", st.markdown)
        st.caption(
            "Between locations all D grow at the same rate, so their order stays. Only the point "
            "that the line passes changes its place, so sweeping from left to right is quick."
        )
else:
    lesson.chart()
