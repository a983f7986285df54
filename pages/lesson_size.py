"""Lesson 6: why supports use cost and not cost-hat, and why they still need about k/ε points."""

import core
from core.plots.base import padded
from ui import text
from ui.chart.component import chart
from ui.lessons.families import COST_NAMES, FAMILIES, LOCATION_COUNTS, size_curves
from ui.lessons.figures.covered_medians import Cover, covered_medians
from ui.lessons.figures.size_growth import size_growth
from ui.sections.lesson import open_lesson
from ui.session import controls
from ui.session.compute import compute

SAME, FEWER, FAR_FEWER = OPTIONS = ["Just as many", "Somewhat fewer", "Under half as many"]

lesson = open_lesson(
    "lesson-size",
    "Each :violet[possible median] needs a :red[support point] within "
    r"$\varepsilon \cdot \mathrm{cost}$, on its bar below. Bars that overlap can share "
    "one. **cost-hat** is simpler than cost: it takes each point's nearest location, on "
    "whichever side. Appendix A of the paper shows what that does to the size of a support, and "
    "Remark 2 how large even the best support can be.",
)
with lesson.quiz:
    lesson.topic = name = controls.choice(
        lesson.key("family"),
        "Family",
        {name: family.title for name, family in FAMILIES.items()},
        help="Appendix A: the gaps halve from point to point. Remark 2: the points take turns. "
        "Each has its own question.",
    )
family = FAMILIES[name]
n, k = family.first_n, LOCATION_COUNTS[0]
if lesson.revealed:
    with lesson.side.container(horizontal=True, gap="medium"):
        help = "The number of points. Changing it takes back what you have dragged."
        n = controls.steps(lesson.key(f"{name}.n"), "Points, n", family.counts, n, help=help)
        help = "The number of locations of each point."
        k = controls.steps(lesson.key(f"{name}.k"), "Locations, k", LOCATION_COUNTS, k, help=help)

points, inverse = lesson.draw_on(family.build(n, k)), family.inverse_eps(n)
eps = 1 / inverse
medians, costs = compute(core.median_cost, points)
covers = [
    Cover(
        COST_NAMES[cost],
        eps * (costs if cost == "cost" else core.cost_hat(points, medians)),
        compute(core.epsilon_support, points, eps, cost=cost),
    )
    for cost in family.costs
]
size = covers[-1].support.size

if name == "halving":
    other, span = covers[0].support.size, padded(medians, 0.15)
    question = (
        f"At ε = 1/{inverse}, cost-hat needs {other} support points. How many does cost need?"
    )
    moral = (
        "For cost, half of the points must go left, where they are far away. So its bars stay "
        "wider than the gaps."
    )
else:
    other, span = len(medians), padded(points.locations[:, 0])
    question = f"At ε = 1/{inverse}, how many support points do the {other} possible medians need?"
    moral = "Untouched, this family needs n(k − 1) + 1 at ε = 1/n, which is of the order of k/ε."
lesson.ask(question if lesson.revealed else f"{family.sentence} {question}", OPTIONS)
lesson.chart(covered_medians(points, lesson.slots, medians, covers, not lesson.revealed, span))

if lesson.revealed:
    lesson.verdict(
        [SAME if size >= other else FEWER if 2 * size >= other else FAR_FEWER],
        f"The least is :red[**{text.counted(size, 'support point')}**]. {moral}",
    )
    with lesson.side:
        growth = size_growth(family.counts, size_curves(name), n, k)
        chart(growth, "lesson-size-growth", height=170)

settings = {"line.eps": eps, "line.support": "minimal", "line.hat": False}
lesson.offer("distribution", settings | {"line.zoom": name == "halving"})
