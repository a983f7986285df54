"""A level line through the geometric median can be lopsided, so its grids need slanted frames."""

from dataclasses import dataclass

import core
from ui import text
from ui.lessons.base import Answer, Explorer, LessonSettings, Quiz, Taught
from ui.lessons.figures.lines_through_median import FAMILY_OF, lines_through_median
from ui.state.board import Board
from ui.views.base import Context, Output

START = core.examples.nearly_collinear(9, lift=2)
PARAGRAPH = (
    "In the plane, a grid has lines in two directions, and their crossings are the support points. "
    "Its steps are short enough at a median if the two lines through that median are "
    "**balanced**: they have an eighth of the points or more on each side, which keeps the cost "
    "large. For the Tukey median every line is balanced, so level and upright lines will do. Does "
    f"the same hold for the :violet[geometric median] of these {START.n} points?"
)
STAGES = {"line": "Line", "sectors": "Sectors", "turned": "Turned", "frame": "Frame"}
_HALF = START.n // 2
ONE, FEW, MANY = OPTIONS = ["Only 1", f"From 2 to {_HALF - 1}", f"{_HALF} or more"]


@dataclass(frozen=True)
class Settings(LessonSettings):
    """The `stage` of the argument that is shown after a prediction, one of `STAGES`."""

    stage: str = "line"


def view(board: Board, settings: Settings, context: Context) -> Output[Taught]:
    """The points are certain, so they are their own only traversal."""
    points, stage = board.points, settings.stage if settings.revealed else ""
    witness = core.find_witness(points.locations)

    def solve() -> Answer:
        emptier = int(witness.sides[0, 0].min())
        return Answer(
            [ONE if emptier <= 1 else FEW if emptier < _HALF else MANY],
            f"The median is at {text.position(witness.median.round(3))}, and the emptier side has "
            f"**{emptier} of {points.n}**. A balanced line needs {witness.needed}.",
        )

    quiz = Quiz(
        "Picture a level line through the :violet[geometric median]. How many points are on its "
        "emptier side, counting those on the line?",
        OPTIONS,
        solve,
    )
    supports = {
        "supports.method": "grid",
        "supports.estimator": "geometric",
        "supports.coarsen": 1,
        "supports.debugger": True,
        "supports.family": FAMILY_OF.get(stage, 0),
    }
    return Output(
        Taught(quiz, Explorer("supports", supports)),
        figures={"lesson-frames": lines_through_median(points, board.slots, witness, stage)},
        notes=quiz.notes(settings.prediction) | {"stage": _argument(witness, settings.stage)},
    )


def _argument(witness: core.Witness, stage: str) -> str:
    """The step of the argument that this stage makes, as it applies to the present points."""
    _, members = witness.balanced.shape
    if stage == "line":
        if witness.balanced[0, 0]:
            return (
                "Here the level line is balanced. But put the points in a level row and lift the "
                "middle one, and the median rises clear of all the others."
            )
        return "The level line is not balanced, so level and upright lines are not enough."
    if stage == "frame":
        return (
            "A balanced :blue[blue] line and an :orange[orange] one make a **frame**: the two "
            "directions of a grid, oblique to each other. Which two are balanced depends on the "
            f"traversal, so the support has a grid in each of the {members} × {members} = "
            f"**{members**2}** frames."
        )
    if stage == "turned":
        idea = (
            "A grid needs a second direction. :orange[Turn the lines] by half a sector, and again "
            "one of them is balanced."
        )
    elif witness.at_median:
        idea = (
            "Four lines cut the plane into :blue[eight sectors]. A point on the median itself is "
            "in none, and counts on both sides of every line. One line is always balanced."
        )
    else:
        idea = (
            "Four lines cut the plane into :blue[eight sectors]. The fullest holds an eighth of "
            "the points or more. It cannot hold two thirds, or the median would move into it, so "
            "one of its two edges is balanced."
        )
    return f"{idea} Balanced here: **{witness.balanced[FAMILY_OF[stage]].sum()} of {members}**."
