"""Choose which of the geometric grid's frames to show: from a list, or from the gallery."""

import streamlit as st

from ui.figures.frame_gallery import LINES_PER_TILE, frame_name
from ui.sections.page import Page
from ui.session import controls

_FRAME, _OVERLAY = "supports.frame", "supports.overlay"
#: The frame in space whose axes are furthest apart. In most, two are hard to tell from each other.
_SQUAREST = 650


def pick_frames(d: int) -> list[int]:
    """The numbers of the frames to show."""
    if d == 3:
        help = "The grid is the union of 729 frames: one of 9 normals from each of 3 families."
        label = "Frame, from 0 to 728"
        return [
            controls.number("supports.frame3", label, 0, 728, _SQUAREST, help=help, slider=False)
        ]
    with st.container(horizontal=True, vertical_alignment="bottom"):
        number = controls.choice(
            _FRAME,
            "Frame",
            {number: frame_name(number) for number in range(16)},
            default=1,
            menu=True,
            help="The directions of the frame's :blue[two] :orange[kinds] of line. The grid is "
            "the union of all 16 frames.",
        )
        overlay = controls.toggle(_OVERLAY, "All 16", help="Overlay all the frames.")
    return list(range(16)) if overlay else [number]


def gallery(page: Page) -> None:
    """The frames in the plane as thumbnails. A click shows that frame alone."""
    set_frame, set_overlay = controls.setter(_FRAME), controls.setter(_OVERLAY)

    def show(number: int) -> None:
        set_frame(number)
        set_overlay(False)

    page.show(
        "frame-gallery",
        on_click=show,
        height="clamp(215px, 100vw / 4 - 126px, 330px)",
        hint=f"Click a frame. Each shows up to {LINES_PER_TILE} coarse lines a direction.",
    )
