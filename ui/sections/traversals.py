"""Draw traversals by hand, one or a hundred at a time, and watch the distribution build up."""

from dataclasses import dataclass

import numpy as np
import streamlit as st

import core
from core.arrays import Floats, Ints
from core.estimators.tukey import check_tukey_size, tukey_regions
from core.plots.plane_medians import Traversal
from ui.session.compute import compute
from ui.session.workspace import workspace
from ui.state.board import Board

_MOST_REGIONS = 6


@dataclass(frozen=True)
class Draws:
    """The first `count` traversals of a seed. `single` says that the last was drawn alone."""

    count: int = 0
    single: bool = False
    seed: int = 0

    def latest(self, points: core.UncertainPoints) -> Ints:
        """The last traversal, as one row of choices."""
        return core.sample_traversals(points, 1, self.seed, start=self.count - 1)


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


def latest_traversal(board: Board, draws: Draws) -> Traversal | None:
    """The traversal to show, if one was just drawn, with its depth regions where they exist."""
    if not draws.single:
        return None
    (choice,) = draws.latest(board.whole)
    regions = compute(_depth_regions, board.whole, board.axes, draws)
    return Traversal(board.plotted.traversal(choice), regions)


def charted(board: Board, rows: Floats) -> Floats:
    """Rows with all the data's columns, in the chart's coordinates."""
    shown, plane = rows[:, board.axes], board.points.projection
    return shown if plane is None else plane.to_metres(shown)


def _depth_regions(
    points: core.UncertainPoints, axes: tuple[int, ...], draws: Draws
) -> dict[int, Floats]:
    """Depth is taken in all coordinates. On fewer axes, a region is drawn as its shadow."""
    import shapely

    try:
        check_tukey_size(points.n, points.d)
    except core.TooLargeError:
        return {}
    regions = tukey_regions(points.planar.traversal(draws.latest(points)[0]), _MOST_REGIONS)
    plane = points.projection
    if plane is not None and not set(plane.axes) <= set(axes):
        regions = {depth: plane.to_degrees(corners) for depth, corners in regions.items()}
    regions = {depth: corners[:, axes] for depth, corners in regions.items()}
    if len(axes) == points.d:
        return regions
    return {
        depth: np.asarray(shapely.get_coordinates(shapely.MultiPoint(corners).convex_hull))
        for depth, corners in regions.items()
    }
