"""A lesson: a location's weight is one coefficient of a product with a factor per point."""

import streamlit as st

from ui.chart.handles import Handle
from ui.lessons import weights
from ui.lessons.base import clamped
from ui.sections.lesson import open_lesson
from ui.sections.player import player, stored_step
from ui.session import controls

lesson = open_lesson("lesson-weights", weights.PARAGRAPH)
lesson.draw_on(weights.START)
(row,) = controls.stored_numbers(lesson.key("row"), 1) or [weights.FIRST_ROW]
step = clamped(stored_step(lesson.key("step")) or 0, weights.FACTORS)
probe = lesson.run(weights.view, weights.Settings(row=int(row), step=step)).probe

if probe:
    go, nearest = controls.setter(lesson.key("row")), probe.nearest
    handle = Handle("probe", [probe.at], lambda to: go([nearest(to[0])]), field="probe")
    lesson.chart(handles=[handle], hint="Drag the upright line to another location.")
if lesson.revealed:
    with lesson.side:
        player(lesson.key("step"), step, weights.FACTORS)
        lesson.page.note("factor", st.markdown)
        lesson.page.note("ties")
