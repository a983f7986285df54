"""Hand what the user does on a chart to the Python that acts on it."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import streamlit as st

from core import InputError
from ui.chart.handles import Dots, Handle
from ui.chart.screen import token_of
from ui.session.workspace import workspace
from ui.state.board import Board
from ui.state.inbox import Message

Handler = Callable[[Message], None]


def state_key(key: str) -> str:
    """Where Streamlit keeps the messages of the chart with this key."""
    return f"chart:{key}"


def sent_to_this_session(key: str, name: str) -> Mapping[str, Any]:
    """A value that a component has sent, or nothing if it was meant for an earlier session.

    After a restart of the server, Streamlit sends every component's last value again. Acting on an
    old "undo" would then take the user's data away.
    """
    value = (st.session_state.get(key) or {}).get(name) or {}
    return value if value.get("tab") == token_of(workspace()) else {}


def deliver() -> None:
    """Act on every chart's new messages. Calling it again does nothing."""
    space = workspace()
    # Reading the session state can end this run, so it all comes before the first change.
    outboxes = {key: sent_to_this_session(state_key(key), "outbox") for key in list(space.inboxes)}
    with space.lock:
        for key, outbox in outboxes.items():
            if outbox:
                space.inboxes[key].receive(outbox)
        space.begin_answer()


def editor(board: Board, notices: list[str]) -> Handler:
    """Applies a gesture to the board. If it is refused, the reason goes to `notices`."""

    def edit(message: Message) -> None:
        try:
            board.edit(message)
        except InputError as error:
            notices.append(str(error))

    return edit


def mover(handles: Sequence[Handle | Dots]) -> Handler:
    """Reports a handle's moves to the page. Several may come before the page runs again."""
    moves: list[list[Message]] = [[] for _ in handles]

    def move(message: Message) -> None:
        index = int(message["name"])
        if index < len(handles):  # The handle may have been hidden since.
            moves[index].append(message)
            handles[index].report(moves[index])

    return move
