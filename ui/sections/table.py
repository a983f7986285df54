"""The data set as a table, which offers the chart's edits by keyboard."""

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import streamlit as st

from core import InputError
from ui import text
from ui.session.workspace import workspace
from ui.state import edits
from ui.state.board import Board
from ui.state.dataset import MAX_EDITABLE, Dataset, Row

if TYPE_CHECKING:
    import pandas as pd

_SHOWN_ROWS = 1_000


@dataclass
class _Sheet:
    """The editor reports all its changes against the rows it began with, so those are kept.

    It begins anew, and loses the keyboard's place, only when something else changes the data.
    """

    base: Dataset
    latest: Dataset
    number: int
    remark: str = ""

    @property
    def key(self) -> str:
        return f"table:{self.number}"


def table(board: Board) -> None:
    """Show the view's data set, editable unless it is large."""
    data, memory = board.data, workspace().memory
    if not data.editable:
        st.caption(f"The first {_SHOWN_ROWS:,} locations. Editing is off above {MAX_EDITABLE:,}.")
        _grid(data, disabled=True)
        return
    sheet: _Sheet | None = memory.get("table")
    if sheet is None or sheet.latest is not data or sheet.key not in st.session_state:
        sheet = memory["table"] = _Sheet(data, data, sheet.number + 1 if sheet else 0)

    st.caption(
        "One row per location. Rows with the same name are one point, so a new name starts a new "
        "point. Type in the last row to add one; select a row and press Delete to remove it."
    )
    _grid(sheet.base, num_rows="dynamic", key=sheet.key, on_change=_apply, args=(sheet, board))
    if sheet.remark:
        st.warning(text.plain(sheet.remark))
    _whole_point_controls(board)


def rows_after(base: Dataset, changes: dict[str, Any]) -> tuple[list[Row], int]:
    """The rows that the editor's `changes` leave, and how many new ones are still unfinished."""
    names = _column_names(base)
    cells: list[dict[str, Any]] = [
        dict(zip(names, (r.label, *r.at, r.weight), strict=True)) for r in base.rows()
    ]
    for index, changed in changes["edited_rows"].items():
        cells[int(index)].update(changed)
    deleted = set(changes["deleted_rows"])
    rows, unfinished = [], 0
    for index, row in enumerate([*cells, *changes["added_rows"]]):
        values: list[Any] = [row.get(name) for name in names]
        label, *at, weight = values
        if index in deleted:
            continue
        if not label or None in at:
            if index < len(cells):
                raise InputError(f"Row {index + 1} has an empty cell. Fill it, or delete the row.")
            unfinished += 1
        elif weight is not None and not 0 < weight < math.inf:
            raise InputError(f"Row {index + 1}: a weight is above 0. To remove a row, delete it.")
        else:
            rows.append(Row(str(label), tuple(at), 1.0 if weight is None else weight))
    return rows, unfinished


def _apply(sheet: _Sheet, board: Board) -> None:
    try:
        rows, unfinished = rows_after(sheet.base, st.session_state[sheet.key])
        data = sheet.latest.with_rows(rows)
    except InputError as error:
        sheet.remark = f"{error} The chart shows the last complete table."
        return
    waiting = f"Waiting for the name and coordinates of {text.counted(unfinished, 'new row')}."
    sheet.remark = waiting if unfinished else ""
    if data.rows() != sheet.latest.rows():
        sheet.latest = data
        board.history.push(data)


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


def _column_names(data: Dataset) -> list[str]:
    """Our own names, since the user's could clash with "point" or "weight"."""
    return ["point", *(f"x{axis}" for axis in range(data.d)), "weight"]


def _grid(data: Dataset, **options: Any) -> None:
    names = _column_names(data)
    config = {
        name: st.column_config.NumberColumn(column, format="plain")
        for name, column in zip(names[1:-1], data.columns, strict=True)
    }
    config["point"] = st.column_config.TextColumn(help="The name of the point.")
    config["weight"] = st.column_config.NumberColumn(
        help="Relative to the point's other locations.", default=1.0, format="plain"
    )
    alt = "The locations of the uncertain points"
    st.data_editor(
        _frame(data), column_config=config, hide_index=True, placeholder="", alt=alt, **options
    )


def _frame(data: Dataset) -> "pd.DataFrame":
    import pandas as pd  # Slow to import, and a first chart has no need of it.

    names, cells = _column_names(data), []
    if (points := data.points) is not None:
        own = range(data.size if data.editable else _SHOWN_ROWS)
        weights = data.given_weights
        cells = [(points.labels[points.owners[j]], *points.locations[j], weights[j]) for j in own]
    return pd.DataFrame(cells, columns=names).astype(dict.fromkeys(names, float) | {"point": str})
