"""The controls that the summary and the groups page share: which columns, and which statistic."""

from core.plots.viewport import suits_equal_scales
from ui.sections.page import Page
from ui.sections.quantile import quantile_controls
from ui.sections.sampling import sampling_controls
from ui.session import controls
from ui.views.question import Question


def choose_columns(page: Page) -> None:
    """Put one column on the page's board, or two. Two are usual where they share a scale."""
    data = page.board.data
    count = 1
    if data.d > 1:
        points = data.points and data.select(data.map_order[:2])
        with page.side:
            count = controls.choice(
                "summary.count.column",
                "Take the median of",
                {1: "One column", 2: "Two together"},
                default=2 if points is None or suits_equal_scales(points) else 1,
                help="Two columns together are a place in the plane. Its median is the place with "
                "the least total distance to the points.",
            )
    page.pick_columns(*(["Column"] if count == 1 else ["Across", "Up"]))


def question_controls(page: Page) -> Question:
    """A button that opens the statistic on the line, or the accuracy in the plane."""
    board = page.board
    if len(board.axes) > 1:
        return Question(sampling=sampling_controls(board.data.points and board.points, "auto"))
    with controls.folded("Quantile", help="Any quantile, and the rule for an even count."):
        return Question(*quantile_controls())
