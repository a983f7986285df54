"""Answer one position of a drag: run the page's views again, as if it had been released there.

A request is ``{"gestures": [...], "visible": [...]}``. The last gesture is the drag, and those
before it are edits that the browser has had no answer to. ``visible`` has the keys of the charts,
readouts and notes that are in the window. Nothing in the tab's workspace changes.
"""

import inspect
import time
from collections.abc import Callable, Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

from core import InputError
from core.plots.base import Figure
from ui.chart.handles import Dots
from ui.chart.screen import Charted, Screen, Tab
from ui.state import edits
from ui.state.board import Board
from ui.state.cache import Refusal, call_key
from ui.state.dataset import Dataset
from ui.state.history import History
from ui.state.inbox import Message
from ui.views.base import Context, Output, Showing

MOST_GESTURES = 64
#: A preview that keeps a core busy for longer than this no longer follows a hand.
SLOW_SECONDS = 0.3
#: Previews stop for the rest of a drag once, in a row, they have been too slow by this much.
MOST_OVERRUN_SECONDS = 0.5
#: Work that reports its progress is broken off after this long.
DEADLINE_SECONDS = 2.0

#: Tells the browser to ask for no more previews in this drag.
STOP = {"stop": True}
TOO_SLOW = STOP | {"remark": "Too slow to follow. The result comes when you let go."}

_ONLY_FOR_HOVER = ("hovertext", "hovertemplate", "customdata")


class BadRequest(Exception):
    """No chart of ours would have sent this."""


class _PastDeadline(Exception):
    pass


class _Unknowable(Exception):
    """The gestures start from something other than what the screen shows."""


@dataclass
class _Changes:
    """What the gestures do: to the data, by its history's name, and to the views' settings.

    `rough` is False while only a probe or a ball has moved. They put questions to a result that
    the page has computed in full, so there is no need for a rougher one.
    """

    data: dict[str, Dataset] = field(default_factory=dict)
    fields: dict[str, Any] = field(default_factory=dict)
    rough: bool = False


def preview(
    tab: Tab, request: Mapping[str, Any], give_way: Callable[[], None] = lambda: None
) -> Mapping[str, Any]:
    """The ``figures`` and ``texts`` by key, the charts that are ``stale``, and a ``remark``.

    Where there is no result at this position there is only the remark, and ``stop`` is true if
    there will be none at another. `give_way` is called before each computation, and may pause.
    Raises `BadRequest`.
    """
    screen = tab.screen
    if screen.overrun > MOST_OVERRUN_SECONDS:
        return TOO_SLOW
    started = time.thread_time()
    try:
        changes, visible = _read(tab, screen, request)
        return _answer(
            screen, changes, visible, Context(_Compute(tab, give_way), preview=changes.rough)
        )
    except _Unknowable:
        return STOP
    except _PastDeadline:
        return TOO_SLOW
    except InputError as error:
        return {"remark": str(error)}
    finally:
        late = time.thread_time() - started - SLOW_SECONDS
        screen.overrun = screen.overrun + late if late > 0 else 0.0


def _read(tab: Tab, screen: Screen, request: Mapping[str, Any]) -> tuple[_Changes, set[str]]:
    try:
        if len(request["gestures"]) > MOST_GESTURES:
            raise _Unknowable
        return _changes(tab, screen, request["gestures"]), set(request["visible"])
    except InputError:
        raise
    except (LookupError, TypeError, ValueError, AttributeError, ArithmeticError) as error:
        raise BadRequest from error


def _changes(tab: Tab, screen: Screen, gestures: Sequence[Message]) -> _Changes:
    changes = _Changes()
    moves: dict[tuple[str, int], list[Message]] = {}
    for gesture in gestures:
        kind = gesture["type"]
        if kind == "slider":
            slider = tab.sliders[gesture["name"]]
            changes.fields[slider.field] = slider.options[gesture["index"]]
            changes.rough = True
            continue
        key = gesture["chart"]
        if kind == "window" or _is_shown(gesture, screen.received.get(key, {})):
            continue
        chart = screen.charts.get(key)
        if chart is None or chart.name != gesture["view"] or kind in ("undo", "redo"):
            raise _Unknowable
        if kind == "handle" and (index := int(gesture["name"])) < len(chart.handles):
            handle, own = chart.handles[index], moves.setdefault((key, index), [])
            own.append(gesture)
            changes.fields[handle.field] = handle.after(own)
            changes.rough |= isinstance(handle, Dots)
        elif kind in edits.KINDS and chart.board is not None:
            board = _changed(chart.board, changes)
            changes.data[board.history.name] = _edited(board, gesture)
            changes.rough = True
    return changes


def _is_shown(gesture: Message, received: Mapping[str, Any]) -> bool:
    """Whether the screen's run includes this gesture, though the browser has not heard so yet."""
    sent = "number" in gesture and gesture["sender"] == received.get("sender")
    return sent and gesture["number"] <= received["number"]


def _edited(board: Board, gesture: Message) -> Dataset:
    scratch = replace(board, history=History("preview"))
    scratch.edit(gesture)
    return scratch.history.current or board.data


def _changed(board: Board, changes: _Changes) -> Board:
    data = changes.data.get(board.history.name)
    return replace(board, data=data) if data and data.family == board.data.family else board


def _answer(
    screen: Screen, changes: _Changes, visible: Collection[str], context: Context
) -> Mapping[str, Any]:
    figures: dict[str, Figure] = {}
    texts: dict[str, Any] = {}
    stale: list[str] = []
    shortcuts: list[str] = []
    for showing in list(screen.showing):
        board = _changed(showing.board, changes)
        own = {name: x for name, x in changes.fields.items() if hasattr(showing.settings, name)}
        if board is showing.board and not own:
            continue
        output = showing.again(context, board, **own)
        for key in list(showing.figures):
            if key in visible and key in output.figures:
                chart = screen.charts.get(key) or Charted("", None, ())
                figures[key] = chart.finished(_without_hover(output.figure(key)))
            else:
                stale.append(key)
        texts |= _texts(showing, output, visible)
        shortcuts.append(output.shortcut)
    if not shortcuts:
        return STOP  # No view on the page depends on this drag.
    remark = " ".join(filter(None, dict.fromkeys(shortcuts)))
    return {"figures": figures, "texts": texts, "stale": stale, "remark": remark}


def _texts(showing: Showing, output: Output[Any], visible: Collection[str]) -> dict[str, Any]:
    """A readout's rows or a note, or None for one that is on the page and is left out."""
    texts: dict[str, Any] = dict.fromkeys([*showing.readouts, *showing.notes])
    for key in texts.keys() & set(visible):
        if key in output.readouts:
            texts[key] = list(output.readout(key).items())
        elif key in output.notes:
            texts[key] = output.note(key) or None
    return texts


def _without_hover(figure: Figure) -> Figure:
    traces = [
        {name: value for name, value in trace.items() if name not in _ONLY_FOR_HOVER}
        for trace in figure["data"]
    ]
    return {"data": traces, "layout": figure["layout"]}


class _Compute:
    """A view's ``compute`` in a preview: it has the page's results, no progress bar, a deadline."""

    def __init__(self, tab: Tab, give_way: Callable[[], None]) -> None:
        self._tab, self._give_way = tab, give_way

    def __call__(self, function: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Any:
        key = call_key(function, args, kwargs)
        for cache in (self._tab.results, self._tab.previewed):
            with suppress(KeyError):
                return Refusal.raised(cache[key])
        self._give_way()
        if "progress" in inspect.signature(function).parameters:
            kwargs["progress"] = partial(_stop_after, time.monotonic() + DEADLINE_SECONDS)
        self._tab.previewed[key] = result = function(*args, **kwargs)
        return result


def _stop_after(deadline: float, done: int, total: int) -> None:
    if done < total and time.monotonic() > deadline:
        raise _PastDeadline
