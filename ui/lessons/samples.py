"""The error of a sampled distribution falls like one over the root of the samples."""

import math
from dataclasses import dataclass

import core
from core.arrays import Floats
from core.plots.base import Figure
from ui.lessons.base import Answer, Explorer, LessonSettings, Quiz, Taught
from ui.lessons.convergence import cdf_errors
from ui.lessons.figures.sampled_cdf import sampled_cdf
from ui.lessons.figures.sampling_errors import sampling_errors
from ui.state import gallery
from ui.state.board import Board
from ui.views.base import Context, Output

START = gallery.EXAMPLES["five-sensors"].build()
PARAGRAPH = (
    "In the plane there is no polynomial to help, and mostly too many traversals to list. So we "
    "draw $N$ of them at random, as **samples**. On the line we can check how well that works. "
    "Each staircase gives, for each value, the probability that the median is no greater: it is "
    "called a **CDF**. The **error** is the largest gap between the :orange[sampled CDF] and the "
    ":violet[exact one]."
)
COUNTS = (10, 30, 100, 300, 1_000, 3_000, 10_000)
FEW, MANY = 100, 10_000
_RUNS, _GOAL, _CONFIDENCE = 20, 0.05, 0.95
_FACTORS = {f"About {factor} times smaller": factor for factor in (2, 10, 100)}


@dataclass(frozen=True)
class Settings(LessonSettings):
    """The `count` of samples that is shown after a prediction, one of `COUNTS`."""

    count: int = FEW


def view(board: Board, settings: Settings, context: Context) -> Output[Taught]:
    """The bound is that of Dvoretzky, Kiefer and Wolfowitz, which `core.sampling_error` gives."""
    points, count = board.points, settings.count if settings.revealed else FEW
    bounds = [core.sampling_error(samples, _CONFIDENCE, over="cdf") for samples in COUNTS]
    exact = context.compute(core.median_distribution, points)
    sampled = context.compute(core.median_distribution, points, samples=count)

    def errors() -> Floats:
        return context.compute(cdf_errors, points, COUNTS, _RUNS)

    def solve() -> Answer:
        if len(exact.weights) == 1:
            return Answer([], "Every traversal has the same median, so there is no error at all.")
        few, many = errors().mean(axis=0)[[COUNTS.index(FEW), COUNTS.index(MANY)]]
        return Answer(
            [min(_FACTORS, key=lambda option: abs(math.log(few / many / _FACTORS[option])))],
            f"Over {_RUNS} runs the :orange[mean error] falls from **{few:.2g}** to "
            f"**{many:.2g}**, like 1/√N. The :gray[grey **bound**] is an error that, on any data, "
            f"a run keeps within with probability {_CONFIDENCE:.0%}. It is {_GOAL} at "
            f"**{core.sample_count(_GOAL, _CONFIDENCE, over='cdf'):,}** samples.",
        )

    def decline() -> Figure:
        return sampling_errors(COUNTS, errors(), bounds, count)

    quiz = Quiz(
        f"Take {MANY:,} samples instead of {FEW:,}. What happens to the typical error?",
        list(_FACTORS),
        solve,
    )
    bound = bounds[COUNTS.index(count)] if settings.revealed else None
    return Output(
        Taught(quiz, Explorer("distribution")),
        figures={
            "lesson-samples": sampled_cdf(points, board.slots, exact, sampled, bound),
            "lesson-errors": decline,
        },
        notes=quiz.notes(settings.prediction),
        caption=f"{count:,} samples.",
    )
