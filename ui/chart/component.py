"""Put a figure on the page, and connect what the user does on it to Python."""

from collections.abc import Callable, Sequence
from typing import Any

from core.plots import style
from core.plots.base import Figure, with_dates_for
from ui.chart.drawing import drawing
from ui.chart.handles import Dots, Handle
from ui.chart.messages import deliver, editor, mover, state_key
from ui.chart.mounting import encoded, mount
from ui.chart.screen import Charted, tab_of, token_of
from ui.session.presenting import look_of
from ui.session.workspace import workspace
from ui.state import edits
from ui.state.board import Board
from ui.state.dataset import MAX_EDITABLE
from ui.state.inbox import Inbox, Window

#: A height that fills a laptop's window below a page's heading.
FILL = "clamp(400px, 100vh - 250px, 860px)"


def chart(
    figure: Figure,
    key: str,
    board: Board | None = None,
    *,
    draw: bool = False,
    tools: Sequence[str] | None = None,
    toolbar: bool = True,
    handles: Sequence[Handle | Dots] = (),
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
    board, zoom_key
        The user's zoom lasts until the board has other data or columns, or `zoom_key` changes.
    draw
        Let the user edit the board's locations, which the figure shows on its first pair of axes.
    tools
        Which of "draw", "drag", "shift", "spray", "erase", "pick" and "support" to offer, the
        default first. "support" edits the `Dots` among the `handles`.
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
    name, zoom = board.name if board else "", _zoom_name(board, zoom_key)
    look = look_of(key)
    drawn_on = board if draw and board and board.data.editable else None
    if draw and not drawn_on:
        hint = f"Drawing is off above {MAX_EDITABLE:,} locations. {hint or 'Drag to pan.'}"

    handlers = {"handle": mover(handles)}
    if on_pick is not None:
        handlers["pick"] = lambda message: on_pick(message["label"], message["index"])
    if on_click is not None:
        handlers["click"] = lambda message: on_click(message["value"])
    if drawn_on:
        handlers |= dict.fromkeys(edits.KINDS, editor(drawn_on, space.notices))
    inbox = space.inboxes.setdefault(key, Inbox())
    inbox.board, inbox.handlers = name, handlers
    seen = inbox.windows.get(zoom)
    charted = Charted(name, drawn_on, handles, look, board.plane if board else None, seen)
    tab_of(space).screen.charts[key] = charted

    if figure["layout"]["meta"].get("dates"):  # Their ticks are made here, for what is in view.
        follows_zoom, figure = True, with_dates_for(figure, seen) if seen else figure
    figure, height = charted.finished(figure), look.height(height)
    follows_zoom |= "map" in figure["layout"]["meta"]  # So are a map's lines and its scale.
    axes = [axis for name, axis in figure["layout"].items() if name[1:5] == "axis"]
    spec = {
        "key": key,
        "tab": token_of(space),
        "figure": figure,
        "view": name,
        "onLine": board is not None and len(board.axes) == 1,
        "zoom": zoom,
        # As of the start of this run: a message that came since is not in this figure.
        "received": space.answering().get(key, {}),
        "drawing": drawn_on and drawing(drawn_on, figure, tools),
        "toolbar": toolbar,
        "handles": [{"name": str(i), **handle.described()} for i, handle in enumerate(handles)],
        "clickable": on_click is not None,
        "followsZoom": follows_zoom,
        "window": seen,
        "zoomable": not axes or not all(axis.get("fixedrange") for axis in axes),
        "height": f"{height}px" if isinstance(height, int) else height,
        "hint": hint,
        "dark": style.DARK,
    }
    mount("chart", state_key(key), encoded(spec), on_outbox_change=deliver)


def window(key: str, board: Board | None = None, zoom_key: str = "") -> Window | None:
    """The x and y ranges that a chart with ``follows_zoom`` shows, or None until it has said."""
    inbox = workspace().inboxes.get(key)
    return None if inbox is None else inbox.windows.get(_zoom_name(board, zoom_key))


def _zoom_name(board: Board | None, zoom_key: str) -> str:
    return f"{board.name if board else ''} {zoom_key}"
