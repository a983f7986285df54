"""A tiny change of probability throws the single-number estimate across the gap."""

from dataclasses import dataclass

import numpy as np

import core
from ui import text
from ui.lessons.base import Answer, Explorer, LessonSettings, Quiz, Taught
from ui.lessons.figures.jumping_estimate import jumping_estimate
from ui.state.board import Board
from ui.views.base import Context, Output

START = core.UncertainPoints([[0], [0, 10], [10]])
PARAGRAPH = (
    "It is tempting to sum up :violet[the median's distribution] in one number. The natural "
    ":orange[**estimate**] is its own median: the first value at which the probabilities, added "
    "up from the left, reach one half. Here P1 and P3 are certain, and P2 has two locations that "
    "are almost equally likely."
)
#: The probability, in per cent, that the middle point takes its second location.
BEFORE, AFTER = 49.9, 50.1
STILL, NEAR, FAR = OPTIONS = ["Not at all", "A little way", "Half-way across or more"]


@dataclass(frozen=True)
class Settings(LessonSettings):
    """`percent` is the probability of the middle point's second location, after a prediction."""

    percent: float = AFTER


def view(board: Board, settings: Settings, context: Context) -> Output[Taught]:
    """The drawing gives the locations, and the settings give the probabilities."""
    points = board.points
    shown = _tilted(points, settings.percent if settings.revealed else BEFORE)
    before, now = (
        context.compute(core.median_distribution, data) for data in (_tilted(points, BEFORE), shown)
    )

    def solve() -> Answer:
        after = context.compute(core.median_distribution, _tilted(points, AFTER))
        first, second = (text.number(dist.median()) for dist in (before, after))
        jump = abs(after.median() - before.median())
        if jump == 0:
            return Answer(
                [STILL],
                f"The :orange[estimate] stays at **{first}**, because both of P2's locations give "
                "that median. Put one of them between P1 and P3 to make P2 count.",
            )
        is_far = 2 * jump >= np.ptp(points.locations)
        moral = (
            "A tiny change can throw the estimate, but never the distribution."
            if is_far
            else "The estimate crosses the whole gap between the two medians, whatever its width."
        )
        return Answer(
            [FAR if is_far else NEAR],
            f"The :orange[estimate] goes from **{first}** to **{second}**, while no "
            f":violet[probability] changes by more than **{_change(before, after):.1%}**. {moral}",
        )

    quiz = Quiz(
        f"Raise the probability of P2's location at {points[1][1, 0]:g} from {BEFORE}% to "
        f"{AFTER}%. How far does the estimate move?",
        OPTIONS,
        solve,
    )
    changes = {
        ":orange[The estimate has moved by]": text.number(abs(now.median() - before.median())),
        ":violet[The probabilities have changed by]": f"{_change(before, now):.1%}",
    }
    return Output(
        Taught(quiz, Explorer("distribution", points=shown)),
        figures={"lesson-one-number": jumping_estimate(shown, board.slots, now, before.median())},
        readouts={"changes": changes},
        notes=quiz.notes(settings.prediction),
    )


def _tilted(points: core.UncertainPoints, percent: float) -> core.UncertainPoints:
    weights = [1.0, round(1 - percent / 100, 6), round(percent / 100, 6), 1.0]
    return core.UncertainPoints.from_flat(points.locations, points.counts, weights)


def _change(one: core.Distribution, other: core.Distribution) -> float:
    """The largest change of a probability, between two distributions on the same values."""
    return float(np.abs(one.weights - other.weights).max())
