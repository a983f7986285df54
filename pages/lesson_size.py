"""A lesson: why supports use cost and not cost-hat, and why they can still need k/ε points."""

from ui.lessons import size
from ui.sections.lesson import open_lesson
from ui.session import controls

lesson = open_lesson("lesson-size", size.PARAGRAPH)
with lesson.quiz:
    lesson.topic = name = controls.choice(
        lesson.key("family"),
        "Example",
        {name: family.title for name, family in size.FAMILIES.items()},
        help="In the first, each point starts half as far from 1 as the one before. In the second, "
        "the points take turns along the line. Each has its own question.",
    )
family, counts = size.FAMILIES[name], size.LOCATION_COUNTS
with lesson.controls(horizontal=True, gap="medium"):
    help = "The number of points. Changing it takes back what you have dragged."
    n = controls.steps(
        lesson.key(f"{name}.n"), "Points, n", family.counts, family.first_n, help=help
    )
    help = "The number of locations of each point."
    k = controls.steps(lesson.key(f"{name}.k"), "Locations, k", counts, counts[0], help=help)
lesson.draw_on(family.build(n, k))
lesson.run(size.view, size.Settings(family=name))
lesson.chart()
if lesson.revealed:
    with lesson.side:
        lesson.page.show("lesson-size-growth", height=170)
