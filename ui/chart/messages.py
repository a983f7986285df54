"""Hand what the user does on a chart to the Python that acts on it."""

from collections.abc import Callable, Sequence

import streamlit as st

from core import InputError
from ui.chart.handles import Dots, Handle
from ui.session.workspace import workspace
from ui.state.board import Board
from ui.state.inbox import Message

Handler = Callable[[Message], None]


def state_key(key: str) -> str:
    """Where Streamlit keeps the messages of the chart with this key."""
    return f"chart:{key}"


def deliver() -> None:
    """Act on every chart's new messages. Calling it again does nothing."""
    space = workspace()
    # Reading the session state can end this run, so it all comes before the first change.
    states = {key: st.session_state.get(state_key(key)) for key in list(space.inboxes)}
    with space.lock:
        for key, state in states.items():
            if state and state.get("outbox"):
                space.inboxes[key].receive(state["outbox"])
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
