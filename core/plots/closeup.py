"""Windows in which a support's details can be seen. A window is as in `window`."""

import numpy as np

from ..arrays import Floats
from ..estimators.geometric import geometric_median
from ..points import UncertainPoints
from ..supports.cells import Subdivision
from ..supports.frame import Frame
from .window import view_frame

#: A window is no smaller than this share of its coordinates, or floats could not fill it.
_RESOLUTION = 1e-12
_OUTLINE_SECONDS = 0.3
_CELLS_ACROSS, _MOST_LINES = 8, 20


def window_around(rows: Floats, margin: float = 0.1) -> Floats:
    """The rows' bounding box with a `margin` of its longest side all round. It is never flat.

    >>> window_around(np.array([(0.0, 5.0), (10.0, 5.0)]))
    array([[-1.,  4.],
           [11.,  6.]])
    """
    low, high = rows.min(axis=0), rows.max(axis=0)
    size = float(np.abs(rows).max())
    room = margin * float((high - low).max()) or 1e-3 * size or 1.0
    room = max(room, _RESOLUTION * size)
    return np.array([low - room, high + room])


def medians_window(points: UncertainPoints, estimator: str) -> Floats:
    """Around every place where a median can be, as far as a quick subdivision tells."""
    subdivision = Subdivision(points, estimator, tight=False)
    budget = min(max(_OUTLINE_SECONDS / subdivision.seconds_per_cell, 100), 1_500)
    cells = subdivision.refine(subdivision.start(), 0.03, budget)
    return window_around(np.vstack([cells.low, cells.high]), 0.12)


def typical_place(points: UncertainPoints) -> Floats:
    """A place among the medians that is quick to find: the geometric median of the means."""
    means = np.add.reduceat(points.locations * points.weights[:, None], points.offsets[:-1])
    return geometric_median(means)


def fine_window(frame: Frame, at: Floats, *, most_lines: int = _MOST_LINES) -> Floats:
    """A square around the grid point for `at`, so small that the planar frame's lines are few."""
    centre = frame.snap(at)[0]
    reach = _CELLS_ACROSS / 2 * float(np.abs(frame.cell(centre, fine=True) - centre).max())
    while True:
        window = window_around(np.array([centre - reach, centre + reach]), 1e-9)
        lines = view_frame(frame, window, max_lines=0, max_points=0).fine
        few = max(across.in_window for across in lines) <= most_lines
        if few or reach <= _RESOLUTION * np.abs(centre).max():
            return window
        reach *= 0.7
