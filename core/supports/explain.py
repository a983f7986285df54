"""Why one traversal is covered, or is not."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Floats, lengths
from ..points import UncertainPoints
from .adaptive import AdaptiveSupport
from .base import Support
from .frame import Frame
from .gauge import Gauge
from .grid import GridSupport
from .lemma import Witness, find_witness
from .medians import has_oblique_frames


@dataclass(frozen=True, eq=False)
class Explanation:
    """One traversal against one support. Coordinates are those of ``points.planar``.

    Attributes
    ----------
    traversal, median, cost
        Q, shape (n, d), its median m, and cost(m, Q).
    radius
        ε·cost. A support point must lie this close to the median.
    point, ratio
        The support point that the median snaps to, and its distance / radius as `check_coverage`
        reports it.
    witness
        The lemma at this median. None for the Tukey median and on the line.
    frame, frame_point
        For a grid: the frame that the proof uses, which is the witness frame or the Tukey grid's
        only one, and that frame's point for the median. `point` may be a closer one from another
        frame. ``frame.cell(median)`` is the witness cell.
    cell
        For an adaptive support: the box that holds the median, shape (2, d).
    """

    traversal: Floats
    median: Floats
    cost: float
    radius: float
    point: Floats
    ratio: float
    witness: Witness | None
    frame: Frame | None
    frame_point: Floats | None
    cell: Floats | None

    @property
    def distance(self) -> float:
        """The distance from the median to `point`."""
        return float(lengths(self.point - self.median))

    @property
    def covered(self) -> bool:
        """Whether `point` lies within `radius`."""
        return self.ratio <= 1


def explain_traversal(
    points: UncertainPoints,
    support: Support | ArrayLike,
    choice: ArrayLike,
    eps: float | None = None,
    estimator: str = "auto",
    *,
    quantile: float | None = None,
    tie: str | None = None,
) -> Explanation:
    """Follow the traversal ``points.traversal(choice)``. The rest is as in `check_coverage`."""
    gauge = Gauge.of(points, support, eps, estimator, quantile, tie)
    traversal, planar = gauge.goal.points.traversal(choice), gauge.support
    readings = gauge.read(np.asarray(choice, dtype=np.int64)[None])
    median, cost = readings.medians[0], float(readings.costs[0])
    witness = frame = cell = None
    if has_oblique_frames(gauge.goal.estimator, points.d):
        seed = planar.seed if isinstance(planar, GridSupport) else 0
        witness = find_witness(traversal, median, seed=seed)
    if isinstance(planar, GridSupport):
        frame = planar.frame(planar.choose_frames(median, traversal)[0].tolist())
    if isinstance(planar, AdaptiveSupport):
        outside = np.clip(median, planar.cells[:, 0], planar.cells[:, 1]) - median
        cell = planar.cells[lengths(outside).argmin()]
    return Explanation(
        traversal=traversal,
        median=median,
        cost=cost,
        radius=gauge.goal.eps * cost,
        point=readings.snapped[0],
        ratio=float(readings.ratios[0]),
        witness=witness,
        frame=frame,
        frame_point=None if frame is None else frame.snap(median)[0],
        cell=cell,
    )
