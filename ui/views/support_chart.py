"""The supports page's main chart: where it looks, what it draws there, and the account of that."""

from dataclasses import dataclass

import numpy as np

import core
from core.arrays import Floats
from core.plots import debugged_traversal as debugged
from core.plots import grid_frames, support_points
from core.plots.account import Marks, in_window, joined, listed
from core.plots.base import Figure, padded
from core.plots.closeup import fine_window, medians_window, typical_place, window_around
from core.plots.coverage_regions import coverage_regions
from core.plots.line_coverage import Intervals, line_coverage
from core.plots.spreads import extremes
from core.plots.support_scene import data_marks, support_scene
from core.plots.viewport import bulk
from ui import text
from ui.state.board import Board
from ui.views.base import Context
from ui.views.support_results import OWN, Result, Settings

#: The scales that show everything of their kind. The others are close-ups of one place.
OVERVIEWS = ("data", "medians")
_MOST_ASPECT = 2.4


@dataclass(frozen=True)
class Chart:
    """The figure, the box that it opens on, and Markdown on what it shows and leaves out."""

    figure: Figure
    span: Floats
    account: str


def support_chart(board: Board, result: Result, settings: Settings, context: Context) -> Chart:
    """Draw for the window that the user has zoomed to, or else for the chosen scale."""
    draw = _on_line if result.points.d == 1 else _above_line
    figure, span, marks = draw(board, result, settings, context)
    if settings.own and (hidden := _out_of_view(settings, span)):
        marks.left_out.append(f"{text.counted(hidden, 'support point')} out of view")
    account = f"**Drawn:** {listed(marks.drawn)}. **Left out:** {listed(marks.left_out)}."
    return Chart(figure, span, f"{_scope(result, settings)}, in this view. {account}")


def support_name(method: str) -> str:
    """At the start of a sentence."""
    return {"grid": "The paper's grid", OWN: "Your support"}.get(method, f"The {method} support")


def _out_of_view(settings: Settings, span: Floats) -> int:
    """How many of the user's own points the chart does not show."""
    rows = np.array(settings.own)
    window = _window(settings, span) if len(span[0]) == 2 else span
    if len(span[0]) == 1 and settings.window:
        window = np.array(settings.window[:1]).T
    return len(rows) - len(in_window(rows, rows, window))


def _scope(result: Result, settings: Settings) -> str:
    """What the account's counts are of."""
    grid = result.support
    if not isinstance(grid, core.GridSupport) or grid.d == 1:
        return support_name(settings.method)
    if grid.frame_count == 1:
        return "The grid's only frame"
    if len(result.frames) == grid.frame_count:
        return f"Summed over all {grid.frame_count} frames"
    which = "One frame" if result.seen is None else "The witness frame, one"
    return f"{which} of {text.count(grid.frame_count)}"


def _on_line(
    board: Board, result: Result, settings: Settings, context: Context
) -> tuple[Figure, Floats, Marks]:
    intervals, seen = Intervals.of(result.goal, result.support), result.seen
    span = padded(extremes(board.plotted)[:, 0])
    if settings.zoom == "medians":
        ends = np.concatenate([intervals.medians + side * intervals.radii for side in (-1, 1)])
        span = padded(ends, 0.1)
    elif settings.zoom == "disc" and seen is not None:
        span = padded([seen.point[0], *(seen.median[0] + np.array([-1, 1]) * seen.radius)], 0.7)
    low, high = settings.window[0] if settings.window else span
    window = (low, high) if low < high else span
    over = [_repairs(result)]
    if result.weights is not None:
        over.insert(0, support_points.weights(result.weights, np.array(window)[:, None]))
    figure, marks = line_coverage(
        board.plotted,
        board.slots,
        intervals,
        result.support,
        span,
        window,
        over=joined(over),
        seen=seen,
    )
    return figure, np.array(span)[:, None], marks


def _above_line(
    board: Board, result: Result, settings: Settings, context: Context
) -> tuple[Figure, Floats, Marks]:
    points, seen = result.goal.points, result.seen
    focus = context.compute(typical_place, points) if seen is None else seen.median
    if result.frames and seen is None:
        focus = result.frames[0].snap(focus)[0]
    framing = bulk(board.plotted, equal=True)
    span = window_around(framing.box.T, 0.06)
    if context.preview and settings.window is not None:  # The axes hold still during a drag.
        span = _window(settings, span)
    elif settings.zoom == "medians":
        medians = context.compute(medians_window, points, settings.estimator)
        # The view must hold still while the user's own points are moved.
        if isinstance(result.support, core.ListedSupport) and settings.method != OWN:
            medians = window_around(np.vstack([medians, result.support.locations]), 0.02)
        span = _within(medians, span)
    elif settings.zoom != "data" and (seen is not None or result.frames):
        span = _close_up(result, settings.zoom, focus)
    window = span if points.d == 3 else _window(settings, span)
    marks = joined(_layers(board, result, settings, focus, window))
    subject = f"{support_name(settings.method)} for the {result.goal.title}."
    notes = framing.annotations() if settings.zoom == "data" else []
    return support_scene(marks, subject, board.plotted, span, focus, notes), span, marks


def _within(box: Floats, bounds: Floats) -> Floats:
    """The part of `box` inside `bounds`, unless there is none."""
    common = np.array([np.maximum(box[0], bounds[0]), np.minimum(box[1], bounds[1])])
    return common if (common[0] < common[1]).all() else box


def _close_up(result: Result, zoom: str, focus: Floats) -> Floats:
    seen = result.seen
    if seen is None:
        most = 20 if len(result.frames) == 1 else 12
        windows = [fine_window(frame, focus, most_lines=most) for frame in result.frames]
        return min(windows, key=lambda window: float(np.ptp(window[:, 0])))
    pair = [seen.median, seen.point]
    cell = seen.cell if seen.frame is None else seen.frame.cell(seen.median, fine=zoom == "fine")
    if zoom == "disc" or cell is None:
        return window_around(np.vstack([*pair, seen.median + np.outer([-1, 1], seen.radius)]), 0.7)
    return window_around(np.vstack([*pair, cell]), 1.2 if zoom == "fine" else 0.15)


def _window(settings: Settings, span: Floats) -> Floats:
    """What the chart shows. Until it has said, `span` widened as equal scales will widen it."""
    if settings.window is not None:
        window = np.array(settings.window, dtype=np.float64).T
        return window if (window[0] < window[1]).all() else window_around(window)
    width, height = np.ptp(span, axis=0)
    half = np.array([max(width, _MOST_ASPECT * height), max(height, width / _MOST_ASPECT)]) / 2
    guess: Floats = span.mean(axis=0) + np.outer([-1, 1], half)
    return guess


def _layers(
    board: Board, result: Result, settings: Settings, focus: Floats, window: Floats
) -> list[Marks]:
    """From the bottom up."""
    support, frames, seen, proof = result.support, result.frames, result.seen, result.proof
    layers = []
    if proof is not None and not (support and support.guaranteed):
        layers.append(coverage_regions(proof, proof.misses, window))
    if frames:
        layers.append(grid_frames.grid_marks(frames, window, 1.0 if seen is None else 0.55))
    if len(frames) == 1 and seen is None:
        layers.append(grid_frames.oblique_axes(frames[0], focus, result.goal.points, window))
    if isinstance(support, core.AdaptiveSupport):
        layers.append(support_points.cells(support, window))
    if isinstance(support, core.CompactSupport) and seen is None:
        layers.append(support_points.disjoint_discs(result.goal, support.witnesses))
    if proof is not None:
        layers.append(debugged.missed_medians(proof.misses, window))
    if support is not None and not frames:
        bold = result.weights is None or settings.method == OWN
        layers.append(support_points.support_points(support.locations, window, bold))
    if result.weights is not None:
        layers.append(support_points.weights(result.weights, window))
    if seen is not None:
        layers += [
            debugged.lemma(seen, settings.family, window),
            debugged.target(seen, settings.estimator, window),
        ]
    layers += [data_marks(board.plotted, board.slots, faint=seen is not None), _repairs(result)]
    return layers + ([] if seen is None else [debugged.traversal(seen, settings.estimator)])


def _repairs(result: Result) -> Marks:
    repaired = result.repaired
    return (
        Marks() if repaired is None else support_points.repairs(repaired.added, repaired.unneeded)
    )
