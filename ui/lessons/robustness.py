"""Outliers pull the mean along, and leave the medians until those break down."""

import numpy as np

import core
from core.estimators import GEOMETRIC, MEAN, TUKEY
from core.plots import style
from ui.lessons.base import Answer, Explorer, LessonSettings, Quiz, Taught
from ui.lessons.breakdown import breakdown_count, sent_away
from ui.lessons.figures.pulled_estimators import Pulled, pulled_estimators
from ui.state.board import Board
from ui.views.base import Context, Output

# From left to right, so that the outliers leave on their own side.
HOME = core.UncertainPoints(
    [
        [(-3.6, -0.3), (-2.6, 1.6)],
        [(-2.9, -1.7), (-1.2, -3.0)],
        [(-2.2, 3.0), (-1.2, 1.6)],
        [(0.1, -3.3), (1.1, -1.9)],
        [(-0.4, 3.3), (1.4, 2.2)],
        [(2.3, -1.0), (3.6, -2.4)],
        [(2.2, 0.4), (3.4, 1.8)],
    ]
)
AWAY = 12.0
PARAGRAPH = (
    "Each traversal has a :gray[**mean**], and the grey cloud shows them all. Drag a point far "
    "from the others, an **outlier**, and the cloud follows as far as you like. The plane also "
    "has two medians. The :violet[**geometric median**] has the least total distance to the "
    "traversal. The :green[**Tukey median**] lies deepest: every line through it has many of the "
    "points on each side."
)
OPTIONS = [f"{count} of {HOME.n}" for count in (1, HOME.n // 3, HOME.n // 2 + 1, HOME.n)]

_ROOM = (-4.0, 20.0)
#: Each estimator's colour in a figure and in Markdown.
_COLOURS = {
    MEAN: (style.CONTRAST, "gray"),
    GEOMETRIC: (style.MEDIAN, "violet"),
    TUKEY: (style.TUKEY, "green"),
}

Settings = LessonSettings


def start(outliers: int = 1) -> core.UncertainPoints:
    """The points, of which so many have left for the right."""
    return sent_away(HOME, outliers, AWAY)


def view(board: Board, settings: Settings, context: Context) -> Output[Taught]:
    """Only the mean is drawn until there is a prediction."""
    points, compute = board.points, context.compute
    pulled = {}
    for estimator in _COLOURS if settings.revealed else [MEAN]:
        home, now = (compute(core.median_distribution, it, estimator.name) for it in (HOME, points))
        colour, _ = _COLOURS[estimator]
        pulled[estimator] = Pulled(estimator.title, colour, now, np.asarray(home.mean()))

    def solve() -> Answer:
        return Answer(
            [f"{compute(breakdown_count, points, GEOMETRIC.name)} of {HOME.n}"],
            "Each point pulls on the geometric median equally hard, however far away it is. So "
            "the outliers need a majority to carry it off.",
        )

    def moves() -> dict[str, str]:
        return {
            f":{colour}[{it.title}], breaks at {compute(breakdown_count, points, it.name)}": (
                f"moved {pulled[it].distance:.2f}"
            )
            for it, (_, colour) in _COLOURS.items()
        }

    quiz = Quiz(
        f"How many of the {HOME.n} points must go far away before the :violet[geometric median] "
        "follows them?",
        OPTIONS,
        solve,
    )
    explorer = Explorer("plane", {"plane.median": "both", "plane.mean": True, "plane.zoom": False})
    figure = pulled_estimators(points, board.slots, list(pulled.values()), _ROOM)
    return Output(
        Taught(quiz, explorer),
        figures={"lesson-robustness": figure},
        readouts={"moves": moves},
        notes=quiz.notes(settings.prediction),
    )
