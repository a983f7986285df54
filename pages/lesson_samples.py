"""A lesson: the error of a sampled distribution falls like one over the root of the samples."""

from ui.lessons import samples
from ui.sections.lesson import open_lesson
from ui.session import controls

lesson = open_lesson("lesson-samples", samples.PARAGRAPH)
with lesson.controls():
    count = controls.steps(
        lesson.key("count"),
        "Samples, N",
        samples.COUNTS,
        samples.FEW,
        format="{:,}".format,
        help="How many random traversals make the sampled CDF.",
        field="count",
    )
lesson.draw_on(samples.START)
lesson.run(samples.view, samples.Settings(count=count))
lesson.chart()
if lesson.revealed:
    with lesson.side:
        lesson.page.show("lesson-errors", height=210)
