"""The debugger's controls: choose the traversal to follow, and lay out its numbers."""

from collections.abc import Callable
from dataclasses import replace

import streamlit as st

import core
from core import UncertainPoints
from ui.sections.page import Page
from ui.session import controls
from ui.session.workspace import workspace
from ui.state.board import Board
from ui.views.support_results import Choice, Result, Settings, fitting_choice

_SOURCE, _DRAW, _PICKS = "supports.traversal", "supports.draw", "supports.picked.points"
_LAST = "debugged traversal"


def pick_source(board: Board, chosen: Settings) -> Settings:
    """The `chosen` settings, with where the traversal comes from: "worst", "random" or "picked".

    These are buttons: a widget with a value would answer a quick second pick with its old one.
    """
    settings, memory, seed = workspace().settings, workspace().memory, _seed()
    helps = {
        "worst": "Follow the traversal with the largest ratio, distance / (ε·cost), that the check "
        "found.",
        "random": "Draw a random traversal, and another with each click.",
    }
    if board.data.editable:
        helps["picked"] = "Change this traversal: click locations, or use the list that appears."
    source = next((name for name in helps if name == settings.get(_SOURCE)), "worst")

    def use(name: str) -> None:
        settings[_SOURCE] = name
        if name == "random":
            settings[_DRAW] = [seed + 1]
        if name == "picked":
            settings[_PICKS] = list(memory.get(_LAST, ()))

    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        st.markdown(":small[Traversal]", width="content")
        for name, help in helps.items():
            st.button(
                name.capitalize(),
                key=f"traversal:{name}",
                type="primary" if name == source else "secondary",
                on_click=use,
                args=(name,),
                help=help,
            )
    picks = settings.get(_PICKS)
    whole = isinstance(picks, list) and all(type(index) is int for index in picks)
    return replace(chosen, source=source, seed=seed, picks=tuple(picks or ()) if whole else ())


def picker(points: UncertainPoints, choice: Choice) -> Callable[[str, int], None]:
    """The callback that puts one location into the traversal on show, which is `choice`."""
    settings = workspace().settings
    workspace().memory[_LAST] = choice

    def pick(label: str, index: int) -> None:
        stored = settings.get(_PICKS) if settings.get(_SOURCE) == "picked" else None
        picks = list(fitting_choice(stored, points) or choice)
        if label in points.labels:
            picks[points.labels.index(label)] = index
            settings.update({_PICKS: picks, _SOURCE: "picked"})

    return pick


def pick_by_keys(points: UncertainPoints, choice: Choice) -> None:
    """A way to pick that needs no mouse, and works in space."""
    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
        names = dict(enumerate(points.labels))
        help = "The point whose location the button changes."
        point = controls.choice("supports.moved.points", "Point", names, help=help, menu=True)
        count = int(points.counts[point])
        st.button(
            f"Next location ({choice[point] + 1} of {count})",
            key="next-location",
            on_click=picker(points, choice),
            args=(names[point], (choice[point] + 1) % count),
            help="Put this point's next location in the traversal.",
        )


def pick_family(is_grid: bool) -> int | None:
    """Whose sectors to draw. They explain the grid, so any other support starts without them."""
    family = controls.choice(
        "supports.family" if is_grid else "supports.sectors",
        "Sectors",
        {-1: "Off", 0: ":blue[From 0°]", 1: ":orange[From 22.5°]"},
        default=0 if is_grid else -1,
        help="Each family of four lines through the median has a balanced one, with an eighth of "
        "the traversal or more on each closed side. One from each family makes the witness frame.",
    )
    return None if family < 0 else family


def details(page: Page, result: Result, with_lemma: bool) -> None:
    """The numbers of the traversal on show, and its download."""
    seen, points = result.seen, result.points
    assert seen is not None
    st.header("This traversal", anchor=False)
    left, right = st.columns(2, gap="medium")
    with left:
        page.readout("traversal")
        if seen.frame is not None and seen.witness is not None:
            st.caption(
                "The support point is the closest that any frame offers. The proof needs only the "
                "witness frame's point, which is a corner of the fine cell."
            )
    with right:
        if with_lemma and seen.witness is not None:
            page.readout("lemma")
        rows = points.traversal(result.choice)[:, None]
        st.download_button(
            "Its locations as CSV",
            lambda: core.to_csv(
                UncertainPoints(rows, labels=points.labels, columns=points.columns)
            ),
            "traversal.csv",
            "text/csv",
            on_click="ignore",
            icon=":material/download:",
            help="One location per point, to run through your own code.",
        )


def _seed() -> int:
    return int(abs((controls.stored_numbers(_DRAW, 1) or [0])[0])) % 2**32
