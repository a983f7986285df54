"""The traversals that the user has drawn by hand, and the last of them in full."""

from dataclasses import dataclass

import numpy as np

import core
from core.arrays import Floats
from core.estimators import TUKEY, Estimator, fitting
from core.estimators.tukey import tukey_regions
from core.plots.plane_medians import Traversal
from core.sampling import drawn_estimates, drawn_traversals
from ui.state.board import Board
from ui.views.base import Context

_MOST_REGIONS = 6


@dataclass(frozen=True)
class Draws:
    """The first `count` traversals of a seed. `single` says that the last was drawn alone."""

    count: int = 0
    single: bool = False
    seed: int = 0

    def locations(self, points: core.UncertainPoints) -> Floats:
        """The last traversal, shape (n, d), in the data's units."""
        (rows,) = drawn_traversals(points, 1, self.seed, start=self.count - 1)
        return np.asarray(rows)

    def estimate(self, points: core.UncertainPoints, estimator: Estimator) -> Floats:
        """The estimate of the last traversal, shape (1, d)."""
        return drawn_estimates(points, 1, estimator.name, self.seed, start=self.count - 1)


def latest_traversal(board: Board, draws: Draws, context: Context) -> Traversal | None:
    """The traversal to show, if one was just drawn, with its depth regions where they exist."""
    if not draws.single:
        return None
    regions = context.compute(_depth_regions, board.whole, board.axes, draws)
    return Traversal(charted(board, draws.locations(board.whole)), regions)


def charted(board: Board, rows: Floats) -> Floats:
    """Rows with all the data's columns, in the chart's coordinates."""
    shown, plane = rows[:, board.axes], board.points.projection
    return shown if plane is None else plane.to_metres(shown)


def _depth_regions(
    points: core.UncertainPoints, axes: tuple[int, ...], draws: Draws
) -> dict[int, Floats]:
    """Depth is taken in all coordinates. On fewer axes, a region is drawn as its shadow.

    Depth counts every point alike, so it says nothing about points that differ in importance.
    """
    import shapely

    if points.has_importance or TUKEY not in fitting(points.n, points.d):
        return {}
    rows, plane = draws.locations(points), points.projection
    regions = tukey_regions(rows if plane is None else plane.to_metres(rows), _MOST_REGIONS)
    if plane is not None and not set(plane.axes) <= set(axes):
        regions = {depth: plane.to_degrees(corners) for depth, corners in regions.items()}
    regions = {depth: corners[:, axes] for depth, corners in regions.items()}
    if len(axes) == points.d:
        return regions
    return {
        depth: np.asarray(shapely.get_coordinates(shapely.MultiPoint(corners).convex_hull))
        for depth, corners in regions.items()
    }
