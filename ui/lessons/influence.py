"""The widest point may not matter at all."""

import numpy as np

import core
from ui.lessons.base import Answer, Explorer, LessonSettings, Quiz, Taught
from ui.lessons.figures.point_shares import point_shares
from ui.state.board import Board
from ui.views.base import Context, Output

START = core.UncertainPoints([[0, 9], [12, 19], [17, 25], [23, 28], [34, 70]])
PARAGRAPH = (
    "How uncertain :violet[the median] is can be put in one number, its **variance**: the square "
    "of its standard deviation. Suppose that you can afford to measure one point again, exactly. "
    "That point's **influence** is the share of the variance that would then go, on average."
)
#: Influences that are closer than this count as equal.
_ROUNDING = 1e-12

Settings = LessonSettings


def view(board: Board, settings: Settings, context: Context) -> Output[Taught]:
    """The verdict sets the most influential point beside the widest."""
    points = board.points
    dist = context.compute(core.median_distribution, points)
    shares = context.compute(core.influence, points).shares

    def solve() -> Answer:
        if len(dist.weights) == 1:
            return Answer([], "The median is certain already, so no point has any influence.")
        best = np.flatnonzero(shares >= shares.max() - _ROUNDING)
        widths = np.array([np.ptp(points[i]) for i in range(points.n)])
        widest = int(widths.argmax())
        name = points.labels[widest]
        if widest in best:
            moral = (
                "Here no point is wider. Drag both its locations past the others, and look again."
            )
        elif shares[widest] <= _ROUNDING:
            moral = (
                f"The widest point, {name}, has **none**: either location gives the same median. "
                "The median asks on which side a point is, not how far."
            )
        else:
            moral = f"The widest point, {name}, has only **{shares[widest]:.1%}**."
        return Answer(
            [points.labels[i] for i in sorted(best, key=lambda i: i != widest)],
            f"Its influence is :violet[**{shares.max():.1%}**]. {moral}",
        )

    quiz = Quiz("Which point would you measure? Pick the most influential.", START.labels, solve)
    figure = point_shares(points, board.slots, dist, shares if settings.revealed else None)
    return Output(
        Taught(quiz, Explorer("distribution")),
        figures={"lesson-influence": figure},
        notes=quiz.notes(settings.prediction),
    )
