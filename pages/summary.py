"""The answer in plain words, a threshold to try, and which point to measure again."""

import streamlit as st

from core.answers.sentences import CAVEAT
from core.answers.summary import by_mean, most_cases
from core.arrays import MAX_MAGNITUDE
from core.line.rank import is_tied
from core.plots.base import LEGEND_ROOM
from core.plots.summary import DATA_PANEL, MARGIN
from core.plots.viewport import suits_equal_scales
from ui.sections.ball import BallControls
from ui.sections.exports import Export
from ui.sections.page import open_page
from ui.sections.question import choose_columns, question_controls
from ui.sections.report import report_button
from ui.sections.threshold import threshold_controls
from ui.session import controls, navigation
from ui.views.question import Question
from ui.views.summary import MOST_RANKED, UNASKED_SECONDS, Settings, summary_view

#: The list of points offers this many, by their share.
MOST_LISTED = 2_000

#: Settings whose keys end like these are dropped when other data is chosen.
POINT, ZOOM = "summary.point.at", "summary.zoom.at"

page = open_page(
    "summary",
    "Summary",
    "Each point could be at any of its readings, or anywhere along its error bar. So "
    ":violet[the median] is uncertain too, and this is where it can be.",
    example="pcb28",
)
answers = page.side.container(key="answers", gap="small")
choose_columns(page)
board, on_line = page.board, len(page.board.axes) == 1
page.room = {"margin": MARGIN, "yaxis": {"domain": DATA_PANEL}} if on_line else LEGEND_ROOM
with page.side, (menus := st.container(horizontal=True, gap="xsmall")):
    question = question_controls(page)

# A threshold and a ball belong to their columns.
threshold_key = f"summary.threshold.{board.axes[0]}.at"
ball = BallControls("summary.ball.{}-{}".format(*board.axes * 2), suits_equal_scales(board.points))
wanted, zoom, point = (controls.stored(key) for key in (threshold_key, ZOOM, POINT))
settings = Settings(
    question,
    zoom if isinstance(zoom, bool) else None,
    wanted if type(wanted) is float and abs(wanted) <= MAX_MAGNITUDE else None,
    None,
    ball.placed,
    point if isinstance(point, str) else None,
    tuple(by_mean(board.points).tolist()) if on_line and board.data.editable else (),
)
page.chart_options = {"zoom_key": f"{settings.close_up}"}
result = page.run(summary_view, settings).result

with menus:
    if result.threshold is None:
        handles = ball.show(result.ball, board.plotted.columns)
        hint = "Drag the ball by its centre or rim." if handles else ""
    else:
        handles = [threshold_controls(threshold_key, result.threshold, result.dist)]
        hint = "Drag the upright line to try another threshold."
page.chart(handles=handles, hint=hint)

with answers:
    for note in ("answer", "chance", "usual"):
        page.note(note, st.markdown)
    if on_line and question == Question() and is_tied(board.points):
        st.caption("There are two middle values. Spreadsheets take the midpoint between them.")
        st.button(
            "Use the midpoint",
            type="tertiary",
            icon=":material/align_horizontal_center:",
            on_click=controls.setter("line.tie"),
            args=("midpoint",),
            help='Change it back under "Quantile".',
        )
with page.side:
    controls.toggle(
        ZOOM,
        "Zoom to the answer",
        result.is_speck,
        help="Show where the median is likely, not all the data.",
    )
    page.note("distortion", st.warning)
    page.note("moments")
    st.caption(CAVEAT)
    if len(set(board.points.groups or ())) > 1:
        st.page_link(navigation.page("groups"), label="These are all groups together. Compare them")
with menus:
    placed = result.ball and result.ball.value
    report_button(
        board, dist=result.dist, threshold=result.threshold, ball=placed, **question.options
    )
page.offer({"Distribution": Export(result.dist)}, result.python)

st.header("Which point should be measured again?", anchor=False)
seconds = result.ranking_seconds()
if seconds <= UNASKED_SECONDS or controls.toggle(
    "summary.rank", "Rank the points", help=f"That takes about {seconds:.0f} seconds."
):
    ranking = result.ranking()
    page.note("ranking", st.markdown)
    if ranking.shares.any():
        left, right = st.columns(2, gap="large")
        labels = [board.points.labels[i] for i in ranking.order[:MOST_LISTED]]
        choose, everyone = controls.setter(POINT), board.points.labels
        with left:
            page.show(
                "summary-shares",
                on_click=lambda position: choose(everyone[int(position)]),
                height=130 + 26 * min(len(labels), MOST_RANKED),
                hint="Click a bar to choose its point.",
            )
        with right:
            controls.choice(
                POINT,
                "What if this point were known?",
                dict(zip(labels, labels, strict=True)),
                menu=True,
                help="The result for each place where the point can be, and without it.",
            )
            if result.cases_seconds() <= UNASKED_SECONDS or controls.toggle(
                "summary.cases", "Show its cases", help="Each takes as long as the answer did."
            ):
                rows = 2 + most_cases(board.points)
                page.show("summary-cases", board=board, height=110 + 36 * rows if on_line else 380)
        page.note("ranking-method")
with st.expander("How the answer was found", icon=":material/functions:"):
    page.note("method", st.markdown)
