"""A lesson: a grid is a support that needs no costs."""

from ui.lessons import grid
from ui.sections.lesson import open_lesson
from ui.session import controls

lesson = open_lesson("lesson-grid", grid.PARAGRAPH)
with lesson.controls():
    help = "A smaller ε makes the bars narrower, and the steps shorter."
    eps = controls.steps(
        lesson.key("eps"),
        "Rounding allowed, ε",
        grid.EPS_STEPS,
        1.0,
        help=help,
        format="{:g}".format,
        field="eps",
    )
lesson.draw_on(grid.START)
lesson.run(grid.view, grid.Settings(eps=eps))
lesson.chart()
if lesson.revealed:
    with lesson.side:
        lesson.page.readout("counts")
