"""A support from the user's own file."""

import io
import threading
import warnings

import streamlit as st

import core
from core import InputError, ListedSupport, UncertainPoints
from core.files.messages import Message
from core.supports.degrees import SupportInDegrees
from ui import text
from ui.session.compute import compute
from ui.session.workspace import workspace
from ui.state.board import NothingToShow

_KEPT, _WIDGET = "own support", "own-support-file"
#: Catching warnings changes the whole process, so only one tab may do it at a time.
_reading = threading.Lock()


def ask_for_file() -> None:
    """The uploader. Its file is kept when the user leaves this view or this page."""
    memory = workspace().memory

    def take() -> None:
        file = st.session_state[_WIDGET]
        memory[_KEPT] = file and (file.name, file.getvalue())

    st.file_uploader(
        "A file of support points",
        key=_WIDGET,
        on_change=take,
        help="CSV, text, a workbook or JSON, with a row per support point, in the data's own "
        "units. Columns named like the data's are matched by name.",
    )


def own_support(points: UncertainPoints) -> tuple[core.Support, str]:
    """The uploaded support, and the Python that reads it."""
    kept = workspace().memory.get(_KEPT)
    if kept is None:
        raise NothingToShow(
            f"Upload a row per support point, with the columns {', '.join(points.columns)}. "
            "The file is checked against this data at the ε above. To try it, download the "
            "adaptive support and delete some rows."
        )
    name, content = kept
    support, notices = compute(_read, content, points.columns)
    st.caption(f"{text.plain(name[:60])}: {text.counted(support.size, 'distinct point')}.")
    for notice in notices:
        st.warning(text.plain(notice))
    rows = f"core.read_locations({name!r}, like=points)"
    if points.projection is None:
        return support, f"support = core.ListedSupport({rows})"
    python = f"support = core.ListedSupport(points.projection.to_metres({rows}))"
    return compute(_in_degrees, support, points), f"{python}\npoints = points.planar"


def _read(content: bytes, columns: tuple[str, ...]) -> tuple[ListedSupport, list[str]]:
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
    return ListedSupport(rows), [_cause(warning.args[0]) for warning in said]


def _in_degrees(support: ListedSupport, points: UncertainPoints) -> core.Support:
    """The same support, snapping to the point that is nearest in metres."""
    assert points.projection is not None
    return SupportInDegrees(ListedSupport(points.projection.to_metres(support.locations)), points)


def _cause(message: object) -> str:
    """A message without its advice on the reader's options, which this page does not offer."""
    return message.cause if isinstance(message, Message) else str(message)
