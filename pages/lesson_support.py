"""A lesson: support points placed by hand, until every possible median is covered."""

from ui.chart.handles import Dots
from ui.lessons import support
from ui.lessons.figures.placed_support import LEVEL
from ui.sections.lesson import open_lesson
from ui.session import controls

lesson = open_lesson("lesson-support", support.PARAGRAPH)
with lesson.controls():
    eps = controls.steps(
        lesson.key("eps"),
        "Rounding allowed, ε",
        support.EPS_STEPS,
        support.EPS,
        format="{:g}".format,
        help="A smaller ε makes the bars narrower, so fewer of them can share a support point.",
        field="eps",
    )
key = lesson.key("placed")
stored, store = controls.stored(key), controls.setter(key)
numbers = controls.stored_numbers(key, len(stored)) if isinstance(stored, list) else None
placed = tuple((x,) for x in numbers or ())
lesson.draw_on(support.START)
lesson.run(support.view, support.Settings(eps=eps, placed=placed))
dots = Dots(placed, lambda rows: store([x for (x,) in rows]), field="placed", level=LEVEL)
lesson.chart(tools=("support", "drag"), handles=[dots])
with lesson.side:
    lesson.page.readout("tally")
