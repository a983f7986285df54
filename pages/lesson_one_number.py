"""A lesson: a tiny change of probability throws the single-number estimate across the gap."""

from ui.lessons import one_number
from ui.sections.lesson import open_lesson
from ui.session import controls

lesson = open_lesson("lesson-one-number", one_number.PARAGRAPH)
with lesson.controls():
    percent = controls.number(
        lesson.key("percent"),
        "Probability of that location",
        45.0,
        55.0,
        one_number.AFTER,
        step=0.1,
        format="%.1f%%",
        help="P2's other location gets the rest.",
    )
lesson.draw_on(one_number.START)
lesson.run(one_number.view, one_number.Settings(percent=percent))
lesson.chart()
if lesson.revealed:
    with lesson.side:
        lesson.page.readout("changes")
