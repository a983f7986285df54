"""Sorting the points by D gives the cheapest traversal, at each stop of a sweep."""

import math
from dataclasses import dataclass
from itertools import combinations

import numpy as np

import core
from core.line.sides import CheapestTraversal
from ui.lessons.base import Answer, Explorer, LessonSettings, Probe, Quiz, Taught, clamped
from ui.lessons.figures.reaches import reaches
from ui.state.board import Board
from ui.views.base import Context, Output

# At P3's 10, neither the two least L nor the two greatest R make the cheapest pair.
START = core.UncertainPoints([[9, 12], [7, 17], [10, 14], [8, 15], [3, 16]])
PARAGRAPH = (
    "A **possible median** is the median of some traversal. Its **cost** is its mean distance to "
    "the closest such traversal. For the value on the :violet[upright line] to be the median, one "
    "point sits on it, half of the others go :blue[left] and the rest :orange[right]. Each takes "
    "its nearest location on that side, at the distance :blue[$L$] or :orange[$R$]. The only "
    "choice is which points go where."
)
#: The question is about this point's first location, wherever that is dragged.
ASKED = 2
#: Each choice of the points that go left, by its name.
SPLITS = {
    " and ".join(START.labels[i] for i in pair): pair
    for pair in combinations((i for i in range(START.n) if i != ASKED), START.n // 2)
}


@dataclass(frozen=True)
class Settings(LessonSettings):
    """The sweep is at the possible median number `step`, or at the nearest to a dragged `probe`.

    With neither, it is at the location that the question is about.
    """

    step: int | None = None
    probe: tuple[float, ...] | None = None


def view(board: Board, settings: Settings, context: Context) -> Output[Taught]:
    """The sweep starts once there is a prediction."""
    points, asked = board.points, float(board.points[ASKED][0, 0])
    medians, costs = context.compute(core.median_cost, points)
    probe = Probe(medians.tolist(), 0).dragged([asked])
    if settings.revealed and settings.step is not None:
        probe = Probe(probe.stops, clamped(settings.step, len(medians)))
    probe = probe.dragged(settings.probe)
    cheapest = context.compute(core.cheapest_traversal, points, probe.at)

    def solve() -> Answer:
        splits = split_costs(points, asked)
        least = min(splits.values())
        if math.isinf(least):
            side = "left" if asked < medians[0] else "right"
            return Answer(
                [], f"{asked:g} is not a possible median: too few points can go to its {side}."
            )
        right = [name for name, cost in splits.items() if math.isclose(cost, least, rel_tol=1e-12)]
        yours = ""
        if settings.prediction and settings.prediction.guess not in right:
            cost = splits[settings.prediction.guess]
            yours = ", and yours is impossible" if math.isinf(cost) else f", and yours {cost:.4g}"
        return Answer(
            right,
            f"That costs **{least:.4g}**{yours}. Going left instead of right adds D = L − R, so "
            "the points with the least D go left.",
        )

    quiz = Quiz(
        f"For {points.labels[ASKED]}'s location at {asked:g} to be the median at the least cost, "
        "which points go :blue[left]?",
        list(SPLITS),
        solve,
    )
    if settings.revealed:
        figure = reaches(points, board.slots, probe.at, medians, (cheapest, costs))
    else:
        figure = reaches(points, board.slots, asked, medians, sitting=ASKED)
    return Output(
        Taught(quiz, Explorer("lrd", {"probe.at": [probe.at]}), probe),
        figures={"lesson-cost": figure},
        notes=quiz.notes(settings.prediction) | {"stop": _stop(points, probe, cheapest)},
    )


def split_costs(points: core.UncertainPoints, median: float) -> dict[str, float]:
    """The cost of each of `SPLITS`: infinite if it sends a point where that has no location."""
    gaps = core.gaps(points, median)
    left = np.where(gaps.has_left, gaps.left, np.inf)
    right = np.where(gaps.has_right, gaps.right, np.inf)
    return {
        name: float(np.where(np.isin(np.arange(points.n), pair), left, right).mean())
        for name, pair in SPLITS.items()
    }


def _stop(points: core.UncertainPoints, probe: Probe, cheapest: CheapestTraversal) -> str:
    """The order by D at this stop of the sweep, and the sum that gives its cost."""
    colours = np.where(cheapest.sides < 0, "blue", "orange")
    distances = np.abs(cheapest.locations - cheapest.median)
    order = ", ".join(f":{colours[i]}[{points.labels[i]}]" for i in cheapest.order)
    terms = " + ".join(f":{colours[i]}[{distances[i]:.4g}]" for i in cheapest.order)
    return (
        f"**Stop {probe.index + 1} of {len(probe.stops)}**, at {probe.at:g}. By D: {order}.\n\n"
        f":violet[cost] = (0 + {terms}) / {points.n} = :violet[**{cheapest.cost:.4g}**]"
    )
