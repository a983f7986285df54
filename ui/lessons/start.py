"""The start page: one traversal with its median, above the medians of all traversals."""

from dataclasses import dataclass

from ui.lessons.figures.one_traversal import one_traversal
from ui.lessons.listing import list_traversals
from ui.state import gallery
from ui.state.board import Board
from ui.views.base import Context, Output

START = gallery.example("five-sensors")
PARAGRAPH = (
    "Each of these five thermometers gave three readings, and any of them may be the true one: it "
    "is an **uncertain point** with several possible **locations**. Pick one location of each "
    "point, a **traversal**, and you get an ordinary median. Other traversals give other medians, "
    "so :violet[**the median is a distribution**]. Drag a dot and watch it change."
)
#: Shares no factor with the number of traversals, so that stepping by it visits them all.
_STRIDE = 100


@dataclass(frozen=True)
class Settings:
    """How many traversals have been picked so far."""

    picks: int = 1


def view(board: Board, settings: Settings, context: Context) -> Output[None]:
    """A first visitor should not wait for a compiler, so this lists the traversals itself."""
    listed = list_traversals(board.points)
    number = settings.picks * _STRIDE % len(listed.medians)
    return Output(None, {"start": one_traversal(board.points, board.slots, listed, number)})
