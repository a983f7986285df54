"""A location's weight is one coefficient of a product with a factor per point."""

from dataclasses import dataclass
from fractions import Fraction

import core
from core.line import polynomial_steps
from ui.lessons.base import Answer, Explorer, LessonSettings, Probe, Quiz, Taught, clamped
from ui.lessons.figures.polynomial_product import polynomial_product
from ui.state.board import Board
from ui.views.base import Context, Output

START = core.UncertainPoints([[1, 6, 11], [4, 9, 14], [2, 8, 13], [5, 10, 15], [3, 7, 12]])
PARAGRAPH = (
    "A location's **weight** is the probability that it is the median. To find that of the "
    f":violet[boxed location], there is no need to list all {START.traversal_count} traversals. "
    "Give each other point a factor :blue[$a\\,z$] + :orange[$b$], where :blue[$a$] is its "
    "probability of falling to the :blue[left] and :orange[$b$] to the :orange[right]. Multiply "
    "the factors out, and the coefficient of $z^j$ is the probability that exactly $j$ points fall "
    "to the left."
)
FACTORS, FIRST_ROW = START.n - 1, 7
_LOW, _HIGH = Fraction(1, 4), Fraction(1, 2)
OPTIONS = [f"Less than {_LOW}", f"From {_LOW} to {_HIGH}", f"More than {_HIGH}"]


@dataclass(frozen=True)
class Settings(LessonSettings):
    """The location in this `row` is boxed, or the nearest to a dragged `probe`.

    After a prediction, the factors up to number `step`, from 0, have been multiplied in.
    """

    row: int = FIRST_ROW
    step: int = 0
    probe: tuple[float, ...] | None = None


def view(board: Board, settings: Settings, context: Context) -> Output[Taught]:
    """The question is about the boxed location."""
    points, values = board.points, board.points.locations[:, 0].tolist()
    probe = Probe(values, clamped(settings.row, len(values))).dragged(settings.probe)
    steps = polynomial_steps(points, probe.index)
    owner, step = points.labels[steps.owner], clamped(settings.step, FACTORS)

    def solve() -> Answer:
        return Answer(
            [OPTIONS[(steps.coefficient >= _LOW) + (steps.coefficient > _HIGH)]],
            f"The coefficient of z² is :violet[**{steps.coefficient}**]. {owner} must also take "
            f"this location, so its weight is {steps.probability} × {steps.coefficient} = "
            f"**{steps.weight}**.",
        )

    def ties() -> str:
        if values.count(probe.at) == 1:
            return ""
        total = core.median_fractions(points).get(probe.at, 0)
        return (
            "Of equal locations, the one in the higher row counts as further left. Together "
            f"those at {probe.at:g} have the weight {total}."
        )

    quiz = Quiz(
        f"{owner}'s location at {probe.at:g} is the median when exactly {steps.t} of the other "
        f"{FACTORS} points fall to its left. How likely is it that they do?",
        OPTIONS,
        solve,
    )
    factor = steps.factors[step]
    passing = (
        f"**Factor {step + 1} of {FACTORS}**, for {points.labels[factor.owner]}. Each coefficient "
        f"passes :blue[{factor.before}] of itself on to the next power, and keeps "
        f":orange[{factor.after}]."
    )
    done = step + 1 if settings.revealed else 0
    return Output(
        Taught(quiz, Explorer("distribution"), probe),
        figures={"lesson-weights": polynomial_product(points, board.slots, steps, done)},
        notes={**quiz.notes(settings.prediction), "factor": passing, "ties": ties},
    )
