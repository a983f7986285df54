"""Support points placed by hand, until every possible median is covered, and then the fewest."""

from dataclasses import dataclass

import numpy as np

import core
from ui import text
from ui.lessons.base import Answer, Explorer, LessonSettings, Quiz, Taught
from ui.lessons.figures.placed_support import placed_support
from ui.state.board import Board
from ui.views.base import Context, Output

START = core.UncertainPoints([[0, 1, 22], [2, 14, 15], [5, 9, 10], [6, 17, 20], [12, 21, 23]])
EPS, EPS_STEPS = 0.5, (0.1, 0.2, 0.3, 0.4, 0.5, 0.7, 1.0)
PARAGRAPH = (
    "Large data has too many :violet[possible medians] to list. A :red[**support**] is a short "
    "list of values that stand in for them: each median is rounded to the nearest "
    ":red[support point]. The rounding may be at most **ε** (“epsilon”) times the median's cost, "
    "so it is small beside the scatter of the traversal itself. Each bar shows that much room "
    "around a median. The median is **covered** when a support point lies on its bar."
)
OPTIONS = ["3 or fewer", "4", "5", "6 or more"]


@dataclass(frozen=True)
class Settings(LessonSettings):
    """`placed` holds the reader's support points, as rows of one number."""

    eps: float = EPS
    placed: tuple[tuple[float, ...], ...] = ()


def view(board: Board, settings: Settings, context: Context) -> Output[Taught]:
    """The question is put once the reader's own points cover every possible median."""
    points, eps = board.points, settings.eps
    medians, costs = context.compute(core.median_cost, points)
    placed = np.array(settings.placed, dtype=float).ravel()
    gaps = np.abs(medians[:, None] - placed).min(axis=1, initial=np.inf)
    covered = gaps <= eps * costs * (1 + 1e-12)  # A point on a bar's very end is on the bar.
    fewest = context.compute(core.epsilon_support, points, eps)

    def solve() -> Answer:
        return Answer(
            [OPTIONS[min(max(fewest.size - 3, 0), 3)]],
            f"The fewest is :red[**{text.counted(fewest.size, 'support point')}**]. Take the bar "
            "that ends first. It needs a point, and one at its end would be on every bar that "
            "overlaps it. So those can all share one. Cover them, and repeat.",
        )

    if settings.revealed or covered.all():
        quiz = Quiz(f"What is the fewest that can cover them all, at ε = {eps:g}?", OPTIONS, solve)
    else:
        task = "Click the chart, or press A on it, to place :red[support points] on every bar."
        quiz = Quiz(task, [], solve)
    tally = {
        ":red[Your support points]": str(len(placed)),
        ":violet[Medians covered]": f"{covered.sum()} of {len(medians)}",
    }
    shown = fewest.locations[:, 0] if settings.revealed else None
    figure = placed_support(points, board.slots, medians, eps * costs, placed, covered, shown)
    explorer = Explorer("distribution", {"line.eps": eps, "line.support": "minimal"})
    return Output(
        Taught(quiz, explorer),
        figures={"lesson-support": figure},
        readouts={"tally": tally},
        notes=quiz.notes(settings.prediction),
        caption=f"ε = {eps:g}.",
    )
