"""The data set as tables of its locations and its points, to edit by keyboard."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import streamlit as st

from core import InputError
from core.plots.base import column_title
from ui import text
from ui.session.workspace import workspace
from ui.state import cells, edits
from ui.state.board import Board
from ui.state.dataset import MAX_EDITABLE, Dataset

#: From the data that a table began with, the newest data and the table's changes: the edited data,
#: and a remark on what is still missing.
_Edit = Callable[[Dataset, Dataset, cells.Changes], tuple[Dataset, str]]


@dataclass
class _Sheet:
    """The editor reports all its changes against the rows it began with, so those are kept.

    It begins anew, and loses the keyboard's place, only when something else changes the data.
    """

    name: str
    base: Dataset
    latest: Dataset
    number: int
    remark: str = ""

    @property
    def key(self) -> str:
        return f"{self.name}:{self.number}"


def table(board: Board) -> None:
    """Show the board's data set, editable unless it is large."""
    data = board.data
    st.caption(
        "One row per location. Rows with the same name are one point, so a new name starts a new "
        "point. Type in the last row to add one; select a row and press Delete to remove it."
        if data.editable
        else f"The first {cells.SHOWN_ROWS:,} locations. Editing is off above {MAX_EDITABLE:,}."
    )
    wide, narrow = st.columns([0.7, 0.3])
    with wide:
        _editor("table", board, _locations, cells.with_locations, num_rows="dynamic")
    if data.points is not None:
        with narrow:
            _editor("point-table", board, _points, cells.with_points)
    if data.editable:
        _whole_point_controls(board)


def _editor(
    name: str, board: Board, grid: Callable[..., None], edit: _Edit, **options: Any
) -> None:
    data, memory = board.data, workspace().memory
    if not data.editable:
        grid(data, disabled=True)
        return
    sheet: _Sheet | None = memory.get(name)
    if sheet is None or sheet.latest is not data or sheet.key not in st.session_state:
        sheet = memory[name] = _Sheet(name, data, data, sheet.number + 1 if sheet else 0)
    grid(sheet.base, key=sheet.key, on_change=_apply, args=(sheet, board, edit), **options)
    if sheet.remark:
        st.warning(text.plain(sheet.remark))


def _apply(sheet: _Sheet, board: Board, edit: _Edit) -> None:
    try:
        data, sheet.remark = edit(sheet.base, sheet.latest, st.session_state[sheet.key])
    except InputError as error:
        sheet.remark = f"{error} The chart shows the last complete table."
        return
    if data.rows() != sheet.latest.rows():
        sheet.latest = data
        board.history.push(data)


def _locations(data: Dataset, **options: Any) -> None:
    kinds, table = st.column_config, cells.location_cells(data)
    config = {"point": kinds.TextColumn(help="The name of the point.")}
    for axis, column in enumerate(data.columns):
        title, values = column_title(data, axis), table[f"x{axis}"]
        if values.dtype.kind != "M":
            config[f"x{axis}"] = kinds.NumberColumn(title, format="plain")
        elif (values == values.dt.normalize()).all():
            config[f"x{axis}"] = kinds.DateColumn(title, format="YYYY-MM-DD")
        else:
            config[f"x{axis}"] = kinds.DatetimeColumn(title, format="YYYY-MM-DD HH:mm:ss")
        config[f"spread{axis}"] = kinds.NumberColumn(
            "± days" if values.dtype.kind == "M" else "±" if data.d == 1 else f"± {column}",
            help="The standard deviation of a normal spread, or half the width of a uniform one. "
            "Empty for a plain location.",
            format="plain",
        )
    config["shape"] = kinds.SelectboxColumn(
        "spread", options=cells.SHAPES, help="How the ± is meant. Empty is normal."
    )
    config["weight"] = kinds.NumberColumn(
        help="Relative to the point's other locations.", default=1.0, format="plain"
    )
    alt = "The locations of the uncertain points"
    st.data_editor(table, column_config=config, hide_index=True, placeholder="", alt=alt, **options)


def _points(data: Dataset, **options: Any) -> None:
    kinds = st.column_config
    config = {
        "point": kinds.TextColumn(disabled=True),
        "importance": kinds.NumberColumn(
            help="How many times the point counts in a weighted median.", format="plain"
        ),
        "group": kinds.TextColumn(help="Groups can be compared. Empty for none."),
    }
    table, alt = cells.point_cells(data), "The importance and the group of each point"
    st.data_editor(table, column_config=config, hide_index=True, placeholder="", alt=alt, **options)


def _whole_point_controls(board: Board) -> None:
    data, history = board.data, board.history
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.button("Undo", on_click=history.undo, disabled=not history.can_undo, help="Step back.")
        st.button("Redo", on_click=history.redo, disabled=not history.can_redo, help="Step again.")
        if data.points is None:
            return
        st.selectbox("Point", data.points.labels, key="shift:point", help="The point to move.")
        if data.d > 1:
            st.selectbox(
                "Along", data.columns, key="shift:column", help="The coordinate to change."
            )
        st.number_input("By", value=1.0, format="%g", key="shift:by", help="How far, + or −.")
        help = "Move all of this point's locations."
        st.button("Move point", on_click=_shift, args=(board,), help=help)


def _shift(board: Board) -> None:
    data, state = board.latest(), st.session_state
    if data is None:
        return
    axis = data.columns.index(state["shift:column"]) if data.d > 1 else 0
    move = {"type": "move", "label": state["shift:point"], "index": None, "by": [state["shift:by"]]}
    try:
        board.history.push(edits.edited(data, move, edits.Sheet((axis,))))
    except InputError as error:
        workspace().notices.append(str(error))
