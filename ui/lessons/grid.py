"""A grid is a support that needs no costs: its lines go by counting locations."""

from dataclasses import dataclass

import numpy as np

import core
from core.points import changed
from core.supports.line import LineGrid
from ui import text
from ui.lessons.base import Answer, Explorer, LessonSettings, Quiz, Taught
from ui.lessons.figures.line_grid import line_grid
from ui.state.board import Board
from ui.views.base import Context, Output

START = core.UncertainPoints(
    [[0, 9], [2, 10], [4.5, 10.5], [6, 11], [7, 12], [7.5, 13.5], [8, 16], [8.5, 19], [9.5, 24]]
)
PARAGRAPH = (
    "The fewest support points come from every median's cost, which is out of reach in the "
    "plane. A :red[**grid**] is a support that needs no costs. Sort all the locations, and draw a "
    "**coarse line** at every (n/3)th, here every third, and at the "
    "last. Then cut each gap into 12/ε equal **steps**. Every cut is a support point: more than "
    "are needed, but always enough."
)
EPS_STEPS = (0.25, 0.5, 1.0)
SAME, DOUBLE, MANY = OPTIONS = ["About as many", "About twice as many", "About 10 times as many"]


@dataclass(frozen=True)
class Settings(LessonSettings):
    eps: float = 1.0


def view(board: Board, settings: Settings, context: Context) -> Output[Taught]:
    """The question sets the drawing beside a copy with one location far away."""
    points, eps = board.points, settings.eps
    grid = core.epsilon_support(points, eps, method="grid")
    assert isinstance(grid, LineGrid)
    medians, costs = context.compute(core.median_cost, points)

    def solve() -> Answer:
        size = core.epsilon_support(_stretched(points), eps, method="grid").size
        factors = {SAME: 1, DOUBLE: 2, MANY: 10}
        return Answer(
            [min(factors, key=lambda option: abs(np.log(size / grid.size / factors[option])))],
            f"It would have :red[**{text.counted(size, 'support point')}**], since the lines go by "
            "counting, not by distance. A wide gap has long steps. But a median inside it has a "
            "third of its traversal at least half a gap away, so its bar is wide too.",
        )

    quiz = Quiz(
        f"This grid has {text.counted(grid.size, 'support point')}. Move the last location out, "
        "until the data is 10 times as wide. How many does it have then?",
        OPTIONS,
        solve,
    )
    covered = np.abs(grid.snap(medians)[:, 0] - medians) <= eps * costs
    counts = {
        "Gaps × steps + 1": f"{len(grid.axis.coarse) - 1} × {grid.axis.subdivisions} + 1",
        ":violet[Medians covered]": f"{covered.sum()} of {len(medians)}",
    }
    return Output(
        Taught(quiz, Explorer("distribution", {"line.eps": eps, "line.support": "grid"})),
        figures={
            "lesson-grid": line_grid(
                points, board.slots, grid.axis, medians, eps * costs if settings.revealed else None
            )
        },
        readouts={"counts": counts},
        notes=quiz.notes(settings.prediction),
        caption=f"ε = {eps:g}.",
    )


def _stretched(points: core.UncertainPoints) -> core.UncertainPoints:
    """The points with their greatest location moved out, until they are ten times as wide."""
    values = points.locations[:, 0].copy()
    values[values.argmax()] += 9 * np.ptp(values)
    return changed(points, locations=values)
