"""The traversals of a tiny set add up to the median's exact probabilities."""

from fractions import Fraction

import core
from ui.lessons.base import Answer, Explorer, LessonSettings, Quiz, Taught
from ui.lessons.figures.all_traversals import all_traversals
from ui.lessons.listing import list_traversals
from ui.state.board import Board
from ui.views.base import Context, Output

START = core.UncertainPoints([[1, 5, 7], [2, 5, 9], [3, 5, 8]])
TOTAL, CHANCE = START.traversal_count, Fraction(1, START.k)
PARAGRAPH = (
    f"Each of these {START.n} **uncertain points** is at one of its {START.k} **locations**, all "
    "equally likely. A **traversal** picks one location of each point, so there are "
    f"{' × '.join(map(str, START.counts))} = {TOTAL} of them, drawn below. Each has an ordinary "
    ":violet[median], its middle value. The probability of a median is the share of the "
    "traversals that have it. Together these probabilities are **the median's distribution**."
)
LESS, SAME, MORE = OPTIONS = [f"{word} {CHANCE}" for word in ("Less than", "Exactly", "More than")]

Settings = LessonSettings


def view(board: Board, settings: Settings, context: Context) -> Output[Taught]:
    """The question is about the second point's second location, wherever that is."""
    points = board.points
    asked, fractions = float(points[1][1, 0]), core.median_fractions(points)

    def solve() -> Answer:
        found = fractions.get(asked, Fraction(0))
        return Answer(
            [LESS if found < CHANCE else MORE if found > CHANCE else SAME],
            f"The median is {asked:g} in :violet[**{found * TOTAL} of the {TOTAL}**] traversals. "
            "Drag a location past another one, and watch the groups.",
        )

    chance = Fraction(int((points[1] == asked).sum()), points.k)
    quiz = Quiz(
        f"{points.labels[1]} is at {asked:g}, on the dotted line, with probability {chance}. "
        f"How likely is the median to be at {asked:g}?",
        OPTIONS,
        solve,
    )
    shares = {f"Median at {at:.12g}": f"{share * TOTAL}/{TOTAL}" for at, share in fractions.items()}
    listed = list_traversals(points)
    figure = all_traversals(points, board.slots, listed, asked, tallied=settings.revealed)
    return Output(
        Taught(quiz, Explorer("distribution")),
        figures={"lesson-traversals": figure},
        readouts={"shares": shares | {"Together": str(sum(fractions.values()))}},
        notes=quiz.notes(settings.prediction),
    )
