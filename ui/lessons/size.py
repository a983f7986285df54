"""Why supports use cost and not cost-hat, and why they can still need about k/ε points."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import core
from core.line.sides import CheapestTraversal
from core.plots import style
from ui import text
from ui.figures.support_sizes import SizeCurve
from ui.lessons.base import Answer, Explorer, LessonSettings, Quiz, Taught
from ui.lessons.figures.covered_medians import Cover, covered_medians
from ui.lessons.figures.size_growth import size_growth
from ui.state.board import Board
from ui.views.base import Context, Output

PARAGRAPH = (
    "The narrower the bars, the fewer of them can share a :red[support point]. So it matters how "
    "their width is measured. Cost sends half of the points to each side. A shortcut, "
    "**cost-hat**, takes each point's nearest location on whichever side. “Halving gaps” shows "
    "the price of that shortcut, and “Taking turns” how large a support can be even with cost. "
    "Both have **n** points with **k** locations each."
)
SAME, FEWER, FAR_FEWER = OPTIONS = ["Just as many", "Somewhat fewer", "Under half as many"]
LOCATION_COUNTS = (2, 4, 6)
#: By the name that `core.epsilon_support` takes: the name in words, and a curve's colour.
_COSTS = {"hat": ("cost-hat", style.CONTRAST), "cost": ("cost", style.SUPPORT)}


@dataclass(frozen=True)
class Family:
    """`build` takes n and k. `counts` are the n on offer, and ε is 1 over `inverse_eps` of n."""

    title: str
    build: Callable[[int, int], core.UncertainPoints]
    counts: tuple[int, ...]
    first_n: int
    inverse_eps: Callable[[int], int]
    costs: tuple[str, ...]


FAMILIES = {
    "halving": Family(
        "Halving gaps",
        core.examples.halving,
        (5, 10, 15, 20, 30, 40, 50),
        15,
        lambda n: 4,
        ("hat", "cost"),
    ),
    "interleaved": Family(
        "Taking turns",
        core.examples.interleaved,
        (3, 5, 7, 9, 11, 13, 15),
        5,
        lambda n: n,
        ("cost",),
    ),
}


@dataclass(frozen=True)
class Settings(LessonSettings):
    """The name of the `family` that the drawing started from."""

    family: str = "halving"


def view(board: Board, settings: Settings, context: Context) -> Output[Taught]:
    """A family with two costs asks how they compare, and one with a single cost what it needs."""
    points, family, compute = board.points, FAMILIES[settings.family], context.compute
    inverse = family.inverse_eps(points.n)
    eps, compares = 1 / inverse, len(family.costs) > 1
    medians, costs = compute(core.median_cost, points)
    covers = [
        Cover(
            _COSTS[cost][0],
            eps * (costs if cost == "cost" else core.cost_hat(points, medians)),
            compute(core.epsilon_support, points, eps, cost=cost),
        )
        for cost in family.costs
    ]
    size, other = covers[-1].support.size, covers[0].support.size if compares else len(medians)
    example = compute(core.cheapest_traversal, points, float(medians[0]))

    def solve() -> Answer:
        why = _far_points(points, example, size < other) if compares else _sharing(size, other)
        if not compares and points == family.build(points.n, points.k):
            why += " That is n(k − 1) + 1. As ε = 1/n, it is about k/ε."
        return Answer(
            [SAME if size >= other else FEWER if 2 * size >= other else FAR_FEWER],
            f"The fewest is :red[**{text.counted(size, 'support point')}**]. {why}",
        )

    if compares:
        question = (
            f"cost-hat needs {text.counted(other, 'support point')}. How many does cost need?"
        )
    else:
        question = (
            f"how many support points are needed for {text.counted(other, 'possible median')}?"
        )
    quiz = Quiz(f"At ε = 1/{inverse}, {question}", OPTIONS, solve)
    figure = covered_medians(
        points,
        board.slots,
        medians,
        covers,
        hidden=not settings.revealed,
        magnified=compares,
        example=example if compares and settings.revealed else None,
    )
    line = {"line.eps": eps, "line.support": "minimal", "line.hat": False, "line.zoom": compares}
    return Output(
        Taught(quiz, Explorer("distribution", line)),
        figures={
            "lesson-size": figure,
            "lesson-size-growth": lambda: size_growth(
                family.counts, _size_curves(settings.family), points.n, points.k
            ),
        },
        notes=quiz.notes(settings.prediction),
        caption=f"{family.title}, n = {points.n}, k = {points.k}, ε = 1/{inverse}.",
    )


def _far_points(points: core.UncertainPoints, example: CheapestTraversal, saves: bool) -> str:
    hat = core.cost_hat(points, example.median)
    return (
        "Cost sends half of the points :blue[left], however far that is. At the ringed median it "
        f"is {example.cost:.2g}, and cost-hat is {hat:.2g}."
        + (" Wider bars share more." if saves else "")
    )


def _sharing(size: int, medians: int) -> str:
    if size < medians:
        return "Bars that overlap share one."
    return "No two bars overlap, so each needs its own."


@cache
def _size_curves(name: str) -> list[tuple[int, SizeCurve]]:
    """The least support's size at each n of a family, for each k and under each of its costs."""
    family = FAMILIES[name]

    def curve(k: int, cost: str) -> SizeCurve:
        sizes = [
            core.epsilon_support(family.build(n, k), 1 / family.inverse_eps(n), cost=cost).size
            for n in family.counts
        ]
        return SizeCurve(_COSTS[cost][0], sizes, _COSTS[cost][1])

    return [(k, curve(k, cost)) for cost in family.costs for k in LOCATION_COUNTS]
