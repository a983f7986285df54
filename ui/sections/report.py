"""The button that downloads a report, and where the report says that its data came from."""

import re
from functools import partial
from typing import Any

import streamlit as st

import core
from core.report import Origin, html_report
from ui.session.workspace import workspace
from ui.state import gallery
from ui.state.board import Board
from ui.views.source import fits_inline, making_points


def report_button(board: Board, **arguments: Any) -> None:
    """Offer the report of the board's points. `arguments` are those of `html_report`."""
    st.download_button(
        "Report",
        partial(html_report, board.points, origin(board), **arguments),
        "report.html",
        "text/html",
        key="download:report",
        on_click="ignore",
        type="primary",
        icon=":material/download:",
        help="One HTML file with the answer, the charts, the method and the code. It needs no "
        "network, and prints to PDF.",
    )


def origin(board: Board) -> Origin:
    """The uploaded file with how it was read, or else the points as they now are."""
    data, upload = board.data, workspace().memory.get("upload")
    reading = upload and upload.understood
    if upload and isinstance(reading, core.Reading) and reading.points is data.points:
        options = "".join(f", {name}={value!r}" for name, value in upload.options.items())
        python = f"points = core.read_points({upload.name!r}{options})"
        notes = [reading.summary, *map(str, reading.notices)]
    else:
        python = making_points(board.whole)
        credit = re.sub(r"\[(.*?)\]\((.*?)\)", r"\1 (\2)", gallery.credit(data))
        notes = [credit or "The points were made or edited in the explorer."]
        if not fits_inline(board.whole):
            notes.append('The code reads the JSON file that "Download and share" gives.')
    if tuple(board.columns) != data.columns:
        python += f"\npoints = points.select({board.columns!r})"
    return Origin(data.title, python, notes)
