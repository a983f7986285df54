"""A lesson: the median of values with error bars has an error bar of its own."""

from ui.lessons import error_bars
from ui.sections.lesson import open_lesson

lesson = open_lesson("lesson-error-bars", error_bars.PARAGRAPH)
lesson.draw_on(error_bars.START)
lesson.run(error_bars.view, error_bars.Settings())
lesson.chart(hint="Select a value, and drag the grip on its bar to resize it.")
