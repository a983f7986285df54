"""Buttons that draw traversals by hand, one or a hundred at a time."""

import streamlit as st

from ui.session.workspace import workspace
from ui.state.board import Board
from ui.views.traversals import Draws


def traversal_buttons(board: Board, seed: int) -> Draws:
    """The buttons, and what has been drawn from this data set. Edits keep the same draws."""
    memory, family = workspace().memory, board.data.family

    def drawn() -> tuple[int, bool]:
        of, count, single = memory.get("draws", (family, 0, False))
        return (count, single) if of == family else (0, False)

    def draw(more: int) -> None:
        memory["draws"] = (family, drawn()[0] + more, more == 1)

    count, single = drawn()
    with st.container(horizontal=True, gap="xsmall"):
        st.button(
            "Draw one traversal",
            on_click=draw,
            args=(1,),
            help="Show a random traversal Q, its median and its depth regions.",
        )
        st.button(
            "Draw 100 more",
            on_click=draw,
            args=(100,),
            help="Add the medians of 100 more traversals.",
        )
        if count:
            st.button(
                f"Clear the {count:,} drawn",
                on_click=memory.pop,
                args=("draws", None),
                type="tertiary",
                icon=":material/close:",
                help="Show the whole distribution again.",
            )
    return Draws(count, single, seed)
