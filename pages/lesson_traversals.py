"""A lesson: the traversals of a tiny set add up to the median's exact probabilities."""

from ui.lessons import traversals
from ui.sections.lesson import open_lesson

lesson = open_lesson("lesson-traversals", traversals.PARAGRAPH)
lesson.draw_on(traversals.START)
lesson.run(traversals.view, traversals.Settings())
lesson.chart()
if lesson.revealed:
    with lesson.side:
        lesson.page.readout("shares")
