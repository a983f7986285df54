"""The plots behind ``support.plot()``, ``proof.plot()`` and ``coverage.plot()``."""

from typing import TYPE_CHECKING

import numpy as np

from ..arrays import Floats, checked_choice
from ..errors import InputError
from ..points import UncertainPoints
from ..supports import verdicts
from ..supports.adaptive import AdaptiveSupport
from ..supports.base import Support
from ..supports.compact import CompactSupport
from ..supports.gauge import Gauge, in_metres
from ..supports.goal import Goal
from ..supports.grid import GridSupport
from ..supports.medians import is_midpoint
from ..supports.repair import RepairedSupport
from . import grid_frames, support_points
from .account import Marks, joined, listed
from .base import Figure, padded
from .closeup import typical_place, window_around
from .coverage_ratios import coverage_ratios
from .coverage_regions import coverage_regions
from .debugged_traversal import missed_medians
from .line_coverage import Intervals, line_coverage
from .maps import as_map
from .standalone import standalone
from .support_scene import data_marks, support_scene

if TYPE_CHECKING:
    import plotly.graph_objects as go

    from ..supports.coverage import Coverage
    from ..supports.proof import Proof


def support_plot(
    support: Support, points: UncertainPoints | None, frame: int | None
) -> "go.Figure":
    """See `Support.plot`. `points` are in the support's own coordinates."""
    _check_dimension(support.d, "Build it on points.select(...).")
    planar = support if points is None else in_metres(support, points)
    if frame is not None and not (isinstance(planar, GridSupport) and support.d > 1):
        raise InputError("Only a grid above the line has frames: leave `frame` out.")
    changes = Marks()
    if isinstance(support, RepairedSupport) and points is not None:
        changes = support_points.repairs(
            *(in_plane(rows, points) for rows in (support.added, support.unneeded))
        )
    if support.d == 1:
        intervals = None
        name, eps = support.estimator or "median", support.eps
        if points is not None and eps is not None and not is_midpoint(name, points.n, 1):
            goal = Goal.of(points, eps, name, support.quantile, support.tie)
            intervals = Intervals.of(goal, support)
        drawn, marks = _on_line(points, intervals, support, changes)
    else:
        drawn, marks = _above_line(points and points.planar, planar, frame, over=changes)
    words = ", ".join(f"{name}: {value}" for name, value in support.summary().items())
    left_out = f"Left out: {listed(marks.left_out)}." if marks.left_out else ""
    drawn = as_map(drawn, points.projection if points else None)
    return standalone(drawn, f"Support ({words})", left_out)


def proof_plot(gauge: Gauge, proof: "Proof", words: verdicts.Words) -> "go.Figure":
    """See `Proof.plot`."""
    goal, support = gauge.goal, gauge.support
    _check_dimension(goal.points.d, 'Use check_coverage(...).plot("ratios").')
    misses = in_plane(proof.misses, goal.given)
    if goal.points.d > 1:
        window = _window(goal.points, support)
        under = joined([coverage_regions(proof, misses, window), missed_medians(misses, window)])
        drawn, _ = _above_line(goal.points, support, None, under=under)
    elif goal.rank is not None:
        drawn, _ = _on_line(goal.points, Intervals.of(goal, support), support)
    else:  # Midpoints are too many to list, so only the missed ones are drawn.
        order = misses[:, 0].argsort()
        x, ratios = misses[order, 0], proof.ratios[order]
        missed = Intervals(x, np.abs(support.snap(x)[:, 0] - x) / ratios, ratios)
        drawn, _ = _on_line(goal.points, missed if len(x) else None, support)
    return standalone(as_map(drawn, goal.given.projection), words.headline, words.basis)


def coverage_plot(coverage: "Coverage", kind: str) -> "go.Figure":
    """See `Coverage.plot`."""
    words, proof = verdicts.of_coverage(coverage), coverage.proof
    is_map = checked_choice(kind, ("map", "ratios"), "kind of plot") == "map"
    if is_map and proof is not None and coverage.medians.shape[1] <= 3:
        return proof_plot(proof._gauge, proof, words)
    return standalone(coverage_ratios(coverage), words.headline, words.basis, height=380)


def in_plane(rows: Floats, points: UncertainPoints) -> Floats:
    """Rows in the points' own coordinates, moved to those of ``points.planar``."""
    return rows if points.projection is None or not len(rows) else points.projection.to_metres(rows)


def _check_dimension(d: int, advice: str) -> None:
    if d > 3:
        raise InputError(f"A plot shows at most three coordinates, and there are {d}. {advice}")


def _on_line(
    points: UncertainPoints | None,
    intervals: Intervals | None,
    support: Support,
    over: Marks | None = None,
) -> tuple[Figure, Marks]:
    span = padded(_window(points, support)[:, 0], 0.01)
    slots = range(points.n if points else 0)
    return line_coverage(points, slots, intervals, support, span, span, over=over)


def _window(points: UncertainPoints | None, support: Support) -> Floats:
    """Around the data and, unless it is a grid, the support."""
    parts = [] if points is None else [points.locations]
    return window_around(
        np.vstack(parts + ([] if parts and support.method == "grid" else [support.locations])), 0.06
    )


def _above_line(
    points: UncertainPoints | None,
    support: Support,
    frame: int | None,
    *,
    under: Marks | None = None,
    over: Marks | None = None,
) -> tuple[Figure, Marks]:
    window = _window(points, support)
    layers = [under or Marks()]
    if isinstance(support, GridSupport) and points is not None:
        every = frame is None and support.d == 2
        frames = list(support.frames()) if every else [support.frame(frame or 0)]
        layers.append(grid_frames.grid_marks(frames, window, 1.0 if under is None else 0.55))
        if len(frames) == 1 and under is None:
            through = frames[0].snap(typical_place(points))[0]
            layers.append(grid_frames.oblique_axes(frames[0], through, points, window))
    else:
        if isinstance(support, AdaptiveSupport) and under is None:
            layers.append(support_points.cells(support, window))
        if isinstance(support, CompactSupport) and points is not None and under is None:
            goal = Goal.of(points, support.eps or 1, support.estimator or "auto", 0.5, "lower")
            layers.append(support_points.disjoint_discs(goal, support.witnesses))
        layers.append(support_points.support_points(support.locations, window, bold=True))
    if points is not None:
        layers.insert(1, data_marks(points, range(points.n), faint=False))
    marks = joined([*layers, over or Marks()])
    axes = points or UncertainPoints([window])  # Without data, the axes get the usual names.
    return support_scene(marks, "A support.", axes, window, window.mean(axis=0)), marks
