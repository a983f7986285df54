"""The button on every result page that names the data set, and offers others."""

import streamlit as st

from ui import text
from ui.session import navigation, scenes
from ui.state import gallery
from ui.state.board import Board
from ui.state.dataset import Dataset

_OPEN = "data menu"


def data_menu(board: Board, least_d: int) -> None:
    """Offer the examples of at least `least_d` coordinates, a blank sheet and an upload."""
    data = board.data
    st.caption(summary(data), width="content")
    menu = st.popover(
        "Change data",
        icon=":material/swap_horiz:",
        help="Open an example, start a blank drawing, or upload a file.",
        key=_OPEN,
        on_change="rerun",
    )
    if not menu.open:
        return
    with menu:
        with st.container(horizontal=True):
            st.page_link(navigation.page("data"), label="Upload or paste")
            for d, name in list({1: "Blank line", 2: "Blank plane"}.items())[least_d - 1 :]:
                _offer(name, Dataset.blank(d), "Start with nothing, and draw.")
            if (earlier := board.history.replaced) is not None:
                _offer(f"Back to {text.plain(earlier.title)}", earlier, "Your own last data set.")
        groups: dict[str, list[str]] = {}
        for name, entry in gallery.EXAMPLES.items():
            if entry.d >= least_d:
                groups.setdefault(entry.group, []).append(name)
        for group, names in groups.items():
            st.caption(group)
            with st.container(horizontal=True, gap="xsmall"):
                for name in names:
                    _offer(gallery.EXAMPLES[name].title, name, gallery.EXAMPLES[name].sentence)


def summary(data: Dataset) -> str:
    """One line of Markdown on what the data set is."""
    parts = [f"**{text.plain(data.title)}**"]
    if data.points is not None:
        parts.append(
            f"{text.counted(data.points.n, 'point')}, {text.counted(data.size, 'location')}"
        )
    if not scenes.fits_link(data):
        parts.append("kept in this browser" if scenes.can_be_kept(data) else "a reload loses it")
    return " · ".join(filter(None, [*parts, gallery.credit(data)]))


def _offer(label: str, data: Dataset | str, help: str) -> None:
    def take() -> None:
        scenes.choose(gallery.example(data) if isinstance(data, str) else data)
        st.session_state[_OPEN] = False

    st.button(label, on_click=take, help=help)
