"""Put a figure on the page, and connect what the user does on it to Python."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import orjson
import streamlit as st

from core import InputError
from core.plots import style
from core.plots.base import Figure
from ui.chart.assets import FOLDER
from ui.session.workspace import Workspace, workspace
from ui.state import edits
from ui.state.board import Board
from ui.state.dataset import MAX_EDITABLE
from ui.state.inbox import Inbox, Message, Window

#: A height that fills a laptop's window below a page's heading.
FILL = "clamp(400px, 100vh - 250px, 860px)"

LINE_TOOLS = ("draw", "shift", "erase")
PLANE_TOOLS = ("draw", "shift", "spray", "erase")

_LOADER = f"""
const chart = await import(new URL("{FOLDER}/chart.js", document.baseURI));
export default chart.default;
"""


@dataclass(frozen=True)
class Handle:
    """Something to drag on the main axes: a "probe" at (x,), or a "ball" at (x, y, radius).

    The figure draws it. The chart adds its grips, and calls `on_move` with the new value. During
    the drag, a preview puts the value in this `field` of the view's settings.
    """

    kind: str
    value: Sequence[float]
    on_move: Callable[[list[float]], None]
    field: str = ""


def chart(
    figure: Figure,
    key: str,
    board: Board | None = None,
    *,
    draw: bool = False,
    tools: Sequence[str] | None = None,
    toolbar: bool = True,
    handles: Sequence[Handle] = (),
    on_pick: Callable[[str, int], None] | None = None,
    on_click: Callable[[Any], None] | None = None,
    follows_zoom: bool = False,
    zoom_key: str = "",
    height: int | str = FILL,
    hint: str = "",
) -> None:
    """Show a figure.

    Parameters
    ----------
    key
        Unique in the app. It also names the downloaded file.
    view, zoom_key
        The user's zoom lasts until the view shows other data or columns, or `zoom_key` changes.
    draw
        Let the user edit the view's locations, which the figure shows on its first pair of axes.
    tools
        Which of "draw", "drag", "shift", "spray", "erase" and "pick" to offer, the default first.
    toolbar
        False for a second chart of the same drawing, which follows the first one's tools.
    on_pick
        Called with a point's label and a location's index when the pick tool clicks it.
    on_click
        Called with the ``customdata`` of a clicked mark.
    follows_zoom
        Rerun on each zoom or pan, for a page that asks for the `window`.

    The callbacks run before the next run of the page, and must not call Streamlit.
    """
    space = workspace()
    inbox = space.inboxes.setdefault(key, Inbox())
    handlers: dict[str, Callable[[Message], None]] = {
        "handle": lambda message: handles[int(message["name"])].on_move(message["value"])
    }
    if on_pick is not None:
        handlers["pick"] = lambda message: on_pick(message["label"], message["index"])
    if on_click is not None:
        handlers["click"] = lambda message: on_click(message["value"])
    drawing = None
    if draw and board is not None and board.data.editable:
        handlers |= dict.fromkeys(edits.KINDS, partial(_edit, space, board))
        drawing = _drawing(board, figure, tools)
    elif draw:
        hint = f"Drawing is off above {MAX_EDITABLE:,} locations. {hint or 'Drag to pan.'}"
    inbox.board, inbox.handlers = board.name if board else "", handlers
    zoom = _zoom_name(board, zoom_key)

    axes = [axis for name, axis in figure["layout"].items() if name[1:5] == "axis"]
    spec = {
        "key": key,
        "figure": figure,
        "view": inbox.board,
        "zoom": zoom,
        # As of the start of this run: a message that came since is not in this figure.
        "received": space.answering().get(key, {}),
        "drawing": drawing,
        "toolbar": toolbar,
        "handles": [
            {"name": str(index), "kind": handle.kind, "value": handle.value}
            for index, handle in enumerate(handles)
        ],
        "clickable": on_click is not None,
        "followsZoom": follows_zoom,
        "window": inbox.windows.get(zoom),
        "zoomable": not axes or not all(axis.get("fixedrange") for axis in axes),
        "height": f"{height}px" if isinstance(height, int) else height,
        "hint": hint,
        "dark": style.DARK,
    }
    # Registered on each use, because the registry belongs to the runtime and tests start several.
    mount = st.components.v2.component("chart", js=_LOADER, isolate_styles=False)
    # As bytes, which go as they are. For a string, Streamlit would import pandas and encode again.
    data = orjson.dumps(
        spec, default=lambda array: array.tolist(), option=orjson.OPT_SERIALIZE_NUMPY
    )
    mount(key=_state_key(key), data=data, on_outbox_change=deliver)


def window(key: str, board: Board | None = None, zoom_key: str = "") -> Window | None:
    """The x and y ranges that a chart with ``follows_zoom`` shows, or None until it has said."""
    inbox = workspace().inboxes.get(key)
    return None if inbox is None else inbox.windows.get(_zoom_name(board, zoom_key))


def deliver() -> None:
    """Act on every chart's new messages. Calling it again does nothing."""
    space = workspace()
    # Reading the session state can end this run, so it all comes before the first change.
    states = {key: st.session_state.get(_state_key(key)) for key in list(space.inboxes)}
    with space.lock:
        for key, state in states.items():
            if state and state.get("outbox"):
                space.inboxes[key].receive(state["outbox"])
        space.begin_answer()


def _state_key(key: str) -> str:
    return f"chart:{key}"


def _zoom_name(board: Board | None, zoom_key: str) -> str:
    return f"{board.name if board else ''} {zoom_key}"


def _edit(space: Workspace, board: Board, message: Message) -> None:
    try:
        board.edit(message)
    except InputError as error:
        space.notices.append(str(error))


def _drawing(board: Board, figure: Figure, tools: Sequence[str] | None) -> Mapping[str, Any]:
    on_line = len(board.axes) == 1
    marks = figure["layout"]["meta"]
    points = []
    if board.data.points is not None:
        plotted = board.plotted
        rows = marks.get("rows") or [None] * plotted.n
        positions, weights = plotted.locations.tolist(), board.data.given_weights.tolist()
        for i, (label, slot) in enumerate(zip(plotted.labels, board.slots, strict=True)):
            own = range(plotted.offsets[i], plotted.offsets[i + 1])
            locations = [{"at": positions[j], "weight": weights[j]} for j in own]
            colour = style.point_colour(slot)
            points.append(
                {"label": label, "colour": colour, "row": rows[i], "locations": locations}
            )
    return {
        "name": board.history.name,
        "family": board.data.family,
        "onLine": on_line,
        "tools": tools or (LINE_TOOLS if on_line else PLANE_TOOLS),
        "points": points,
        "markerSize": marks.get("marker_size", 10),
        "nextColour": style.point_colour(board.data.free_slot),
        "canUndo": board.history.can_undo,
        "canRedo": board.history.can_redo,
    }
