"""The controls for the user's own support: where it starts from, its repair, its downloads."""

import io
import threading
import warnings
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
import streamlit as st

import core
from core import InputError, UncertainPoints
from core.arrays import Floats
from core.files.messages import Message
from core.files.saved.csv_text import free_name, numbers_csv
from core.supports.build import methods_for
from ui import text
from ui.chart.handles import Dots
from ui.session import controls
from ui.session.compute import compute
from ui.session.workspace import workspace
from ui.state.board import Board
from ui.state.dataset import MAX_EDITABLE
from ui.state.own_support import OwnSupport
from ui.views.base import Context
from ui.views.discretised import discretised
from ui.views.support_results import OWN, OWN_FILE, Result, Settings

_FILE, _SAID, _WIDGET = "own support", "own support notices", "own-support-file"
_START = "own support construction"
#: The most points of a construction that become the user's own.
_MOST_COPIED = 200_000
#: Catching warnings changes the whole process, so only one tab may do it at a time.
_reading = threading.Lock()


def own_support(board: Board, settings: Settings) -> OwnSupport:
    """This tab's support for the board's columns, once a new file or construction is taken in."""
    space, plane = workspace(), board.data.points and board.points.projection
    own = OwnSupport(space.settings, space.memory, tuple(board.columns), plane or None)
    if (file := space.memory.pop(_FILE, None)) is not None:
        try:
            rows, notices = _read(file[1], tuple(board.columns))
            own.replace(rows)
        except InputError as error:
            notices = [str(error)]
        space.memory[_SAID] = notices
    if (method := space.memory.get(_START)) is not None:
        try:
            plain = discretised(board.points, settings.k, Context(compute)).points
            asked = (plain, settings.eps, settings.estimator, method)
            _start(own, compute(core.epsilon_support, *asked, **settings.rank).locations)
        except InputError as error:
            space.memory[_SAID] = [str(error)]
        del space.memory[_START]
    return own


def dots(own: OwnSupport, level: tuple[str, float]) -> list[Dots]:
    """The support as something to edit on the chart, if it is flat and small enough."""
    rows = own.plotted
    editable = rows.shape[1] < 3 and len(rows) <= MAX_EDITABLE
    return [Dots(rows, own.edit, "own", level)] if editable else []


def start_controls(own: OwnSupport, board: Board, settings: Settings) -> None:
    """Ways to get a support. Once there is one they are folded away, beside Repair and Undo."""
    memory = workspace().memory
    for notice in memory.get(_SAID, ()):
        st.warning(text.plain(notice))
    with st.container(horizontal=True, gap="xsmall"):
        if settings.repairing:
            _button("Dismiss", lambda: own.show_repair(False), "Leave your support as it is.")
        elif settings.own:
            help = "Show the points that would make it a proved support, and those not needed."
            _button("Repair", lambda: own.show_repair(True), help, type="primary")
        if own.can_undo:
            _button("Undo", own.undo, "Bring back the support as it was before.")
        help = "Replace your support by a construction, by a file, or by nothing."
        place = st.popover("Start over", help=help) if settings.own else None
    with place or st.container():
        with st.container(horizontal=True, gap="xsmall"):
            methods = methods_for(board.points, settings.estimator) if board.data.points else ()
            for method in (method for method in methods if method != "grid"):
                help = f"Start from the {method} support at this ε."
                _button(f"From {method}", partial(memory.update, {_START: method}), help)
            if settings.own:
                _button("Clear", lambda: _start(own, np.empty(0)), "Delete all support points.")
        _ask_for_file()


def repair_controls(own: OwnSupport, repaired: core.RepairedSupport) -> None:
    """Accept the repair on show."""
    spare = set(map(tuple, repaired.unneeded.tolist()))
    every = own.in_own_units(repaired.locations)
    lean = every[[row not in spare for row in map(tuple, repaired.locations.tolist())]]
    with st.container(horizontal=True, gap="xsmall"):
        if len(repaired.added):
            _button("Accept", lambda: own.replace(every), "Add the new points.", type="primary")
        if spare:
            label = "Accept and prune" if len(repaired.added) else "Prune"
            _button(label, lambda: own.replace(lean), "Keep only the points that are needed.")
    _download("Repaired support", lambda: numbers_csv(own.columns, every), "repaired-support.csv")


def copy_button(own: OwnSupport, support: core.Support) -> None:
    """Make a construction the user's own, if it can be listed."""
    set_method = controls.setter("supports.method")

    def copy() -> None:
        own.replace(support.locations)
        set_method(OWN)

    if support.size <= _MOST_COPIED:
        _button("Edit a copy", copy, "Make these points your own support, to change and to check.")


def downloads(own: OwnSupport | None, result: Result) -> None:
    """The user's own support if one is given, and the missed medians with their ratios."""
    proof, columns = result.proof, result.points.columns
    with st.container(horizontal=True, gap="xsmall"):
        if own is not None and len(rows := own.rows):
            _download("Support", lambda: numbers_csv(columns, rows), OWN_FILE)
        if proof is not None and len(proof.misses):
            header = (*columns, free_name("ratio", columns))
            table = np.column_stack((result.goal.as_given(proof.misses), proof.ratios))
            _download("Misses", lambda: numbers_csv(header, table), "misses.csv")


def _start(own: OwnSupport, rows: Floats) -> None:
    workspace().memory.pop(_SAID, None)
    own.replace(rows)


def _button(label: str, action: Callable[[], None], help: str, **options: Any) -> None:
    st.button(label, key=f"own:{label}", on_click=action, help=help, **options)


def _download(label: str, content: Callable[[], str], name: str) -> None:
    st.download_button(
        label,
        content,
        name,
        "text/csv",
        on_click="ignore",
        icon=":material/download:",
        help=f"Download {name}.",
    )


def _ask_for_file() -> None:
    memory = workspace().memory

    def take() -> None:
        if (file := st.session_state[_WIDGET]) is not None:
            memory[_FILE] = (file.name, file.getvalue())

    st.file_uploader(
        "A file of support points",
        key=_WIDGET,
        on_change=take,
        help="CSV, text, a workbook or JSON, with a row per support point, in the data's own "
        "units. Columns named like the data's are matched by name.",
    )


def _read(content: bytes, columns: tuple[str, ...]) -> tuple[Floats, list[str]]:
    like = UncertainPoints([[[0] * len(columns)]], columns=columns)
    with _reading, warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", core.ReadWarning)
        try:
            rows = core.read_locations(io.BytesIO(content), like=like)
        except InputError as error:
            cause = _cause(getattr(error, "message", error))
            raise InputError(
                f"This file could not be read as a support. {cause} A plain CSV with the header "
                f"{','.join(columns)} will do."
            ) from None
    if rows.shape[1] != len(columns):
        raise InputError(
            f"The file has {text.counted(rows.shape[1], 'coordinate')}, and the data here has "
            f"{len(columns)}. Give it the columns {', '.join(columns)}."
        )
    said = [w.message for w in caught if isinstance(w.message, core.ReadWarning)]
    return rows, [_cause(warning.args[0]) for warning in said]


def _cause(message: object) -> str:
    """A message without its advice on the reader's options, which this page does not offer."""
    return message.cause if isinstance(message, Message) else str(message)
