"""A lesson: the widest point may not matter at all."""

from ui.lessons import influence
from ui.sections.lesson import open_lesson

lesson = open_lesson("lesson-influence", influence.PARAGRAPH)
lesson.draw_on(influence.START)
lesson.run(influence.view, influence.Settings())
lesson.chart()
