"""The control for how finely spreads are discretised."""

from ui.session import controls
from ui.state.board import Board
from ui.views.discretised import USUAL_K

_CHOICES = (1, 2, 3, 5, USUAL_K, 15, 25, 49, 99)


def locations_per_spread(board: Board) -> int:
    """A slider, which is there only while the board's points have a spread."""
    if board.data.points is None or not board.points.has_spread:
        return USUAL_K
    return controls.steps(
        "spread.k",
        "Locations per spread",
        _CHOICES,
        USUAL_K,
        help="Where spreads overlap, cost has no lower limit. So L, R, D and supports take each "
        "spread as this many equally likely locations, at its quantiles.",
    )
