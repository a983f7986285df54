"""A lesson: a level line through the geometric median can be lopsided."""

import streamlit as st

from ui.lessons import frames
from ui.sections.lesson import open_lesson
from ui.session import controls

lesson = open_lesson("lesson-frames", frames.PARAGRAPH)
with lesson.controls():
    help = "From the level line to the slanted grids that take its place."
    stage = controls.choice(lesson.key("stage"), "Show, in this order", frames.STAGES, help=help)
lesson.draw_on(frames.START)
lesson.run(frames.view, frames.Settings(stage=stage))
lesson.chart(zoom_key=stage if lesson.revealed else "")
if lesson.revealed:
    with lesson.side:
        lesson.page.note("stage", st.markdown)
