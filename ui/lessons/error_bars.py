"""The median of values with error bars has an error bar of its own."""

import core
from core.points import take
from ui.lessons.base import Answer, Explorer, LessonSettings, Quiz, Taught
from ui.lessons.figures.median_bar import median_bar
from ui.state.board import Board
from ui.views.base import Context, Output

START = core.UncertainPoints.from_errors([6.5, 9, 10, 11, 15], [1, 0.6, 2, 0.6, 1.5])
PARAGRAPH = (
    "Five laboratories have each measured one value, and give it an **error bar**. Such a point "
    "has no list of locations. Its true value follows a bell curve, and the bar reaches one "
    "**standard deviation**, its typical error, to either side. A traversal now draws a value "
    "from each curve, so :violet[the median] has a curve too, and an error bar of its own."
)
#: The question is about this point, wherever it is dragged.
ASKED = 2
NARROWER, SAME, WIDER = OPTIONS = ["Narrower", "About as wide", "Wider"]
#: Two bars are about as wide if neither is more than this many times the other.
ALIKE = 1.1

Settings = LessonSettings


def view(board: Board, settings: Settings, context: Context) -> Output[Taught]:
    """The median's curve is exact, and is drawn once there is a prediction."""
    points, name = board.points, board.points.labels[ASKED]
    dist = context.compute(core.median_distribution, points)
    own = context.compute(core.median_distribution, take(points, [ASKED]))

    def solve() -> Answer:
        bar, other = float(dist.std()), float(own.std())
        often = context.compute(core.influence, points).at_median[ASKED]
        right = WIDER if bar > ALIKE * other else NARROWER if other > ALIKE * bar else SAME
        return Answer(
            [right],
            f"The median is :violet[**{float(dist.mean()):.4g} ± {bar:.2g}**], against "
            f"±{other:.2g} for {name}. {name} is the median in **{often:.0%}** of the traversals. "
            "No point can carry the median past a neighbour, which would take its place.",
        )

    quiz = Quiz(f"How does the median's error bar compare with {name}'s?", OPTIONS, solve)
    figure = median_bar(points, board.slots, ASKED, own, dist if settings.revealed else None)
    return Output(
        Taught(quiz, Explorer("distribution")),
        figures={"lesson-error-bars": figure},
        notes=quiz.notes(settings.prediction),
    )
