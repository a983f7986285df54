"""The supports page's main chart: where it looks, what it draws there, and the account of that."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
import streamlit as st

from core import AdaptiveSupport, Coverage, Distribution, GridSupport, Support, UncertainPoints
from core.arrays import Floats
from core.plots import debugged_traversal as debugged
from core.plots import grid_frames, support_points
from core.plots.account import Marks, joined, listed
from core.plots.closeup import fine_window, typical_place, window_around
from core.plots.support_scene import data_marks, support_scene
from core.queries import extent
from core.supports.explain import Explanation
from core.supports.frame import Frame
from ui import text
from ui.chart.component import window as reported_window
from ui.sections.page import Page
from ui.sections.support_settings import ESTIMATORS, Settings
from ui.session import controls
from ui.session.compute import compute
from ui.views.base import Context
from ui.views.sampling import Sampling

HEIGHT = "clamp(380px, min(100vh - 340px, 115cqw), 800px)"
_NAMES = {"grid": "The paper's grid", "adaptive": "The adaptive support", "own": "Your support"}


@dataclass(frozen=True)
class Shown:
    """The results to draw, in the chart's coordinates. `frames` are those of a grid to show."""

    settings: Settings
    support: Support
    frames: Sequence[Frame]
    weights: Distribution | None
    coverage: Coverage | None
    seen: Explanation | None
    family: int


def pick_zoom(settings: Settings, d: int) -> str:
    """One click to each scale, of which the smallest is thousands of times below the data's."""
    grid = settings.method == "grid"
    places = {"data": "Data", "medians": "Medians"}
    if settings.debugging:
        places = {"data": "Data", "disc": "Disc" if d == 2 else "Ball"}
        places |= {"cell": "Coarse cell" if grid else "Cell"} if settings.method != "own" else {}
    if grid and d == 2:
        places["fine"] = "Fine cell" if settings.debugging else "Fine lines"
    return controls.choice(
        f"supports.zoom.{'debugger' if settings.debugging else settings.method}",
        "Zoom to",
        places,
        default="medians" if settings.method == "adaptive" and "medians" in places else "data",
        help="Jump to this scale. From there you can pan and zoom as you like.",
    )


def support_chart(
    page: Page, shown: Shown, zoom: str, on_pick: Callable[[str, int], None] | None
) -> None:
    """Draw for the window that the browser reports, and say what is in the picture."""
    board, settings, seen = page.board, shown.settings, shown.seen
    points = board.plotted
    focus = compute(typical_place, points) if seen is None else seen.median
    if shown.frames and seen is None:
        focus = shown.frames[0].snap(focus)[0]
    span = _span(shown, zoom, points, focus)
    # A close-up follows what it is of. An overview keeps the user's own zoom.
    zoom_key = zoom if zoom in ("data", "medians") else f"{zoom} {hash(span.tobytes())}"
    window = span if points.d == 3 else _window(reported_window(page.key, board, zoom_key), span)

    marks = joined(_layers(shown, points, board.slots, focus, window))
    subject = f"{_NAMES[settings.method]} for the {ESTIMATORS[settings.estimator]} median."
    page.chart(
        support_scene(marks, subject, points.columns, span, focus),
        draw=points.d == 2,
        tools=("pick", "shift") if on_pick else None,
        on_pick=on_pick,
        follows_zoom=points.d == 2,
        zoom_key=zoom_key,
        hint="Drag to turn the view. To edit, choose two coordinates." if points.d == 3 else "",
    )
    account = f"**Drawn:** {listed(marks.drawn)}. **Left out:** {listed(marks.left_out)}."
    with page.main:
        st.caption(f"{_scope(shown)} {account}")


def _scope(shown: Shown) -> str:
    """What the account's counts are of."""
    grid = shown.support
    if not isinstance(grid, GridSupport):
        return f"{_NAMES[shown.settings.method]}, in this view."
    if grid.frame_count == 1:
        return "The grid's only frame, in this view."
    if len(shown.frames) == grid.frame_count:
        return f"Summed over all {grid.frame_count} frames, in this view."
    which = "One frame" if shown.seen is None else "The witness frame, one"
    return f"{which} of {text.count(grid.frame_count)}, in this view."


def _span(shown: Shown, zoom: str, points: UncertainPoints, focus: Floats) -> Floats:
    seen = shown.seen
    if zoom == "data":
        return window_around(points.locations, 0.06)
    if zoom == "medians":
        if isinstance(shown.support, AdaptiveSupport):
            return window_around(shown.support.cells.reshape(-1, points.d), 0.15)
        estimator = shown.settings.estimator
        medians = Sampling.usual(points, estimator).distribution(
            Context(compute), points, estimator
        )
        return window_around(extent(medians, 0.999).T)
    if seen is None:
        most = 20 if len(shown.frames) == 1 else 12
        windows = [fine_window(frame, focus, most_lines=most) for frame in shown.frames]
        return min(windows, key=lambda window: float(np.ptp(window[:, 0])))
    pair = [seen.median, seen.point]
    if zoom == "disc":
        return window_around(np.vstack([*pair, seen.median + np.outer([-1, 1], seen.radius)]), 0.7)
    cell = seen.cell if seen.frame is None else seen.frame.cell(seen.median, fine=zoom == "fine")
    assert cell is not None
    return window_around(np.vstack([*pair, cell]), 1.2 if zoom == "fine" else 0.15)


def _window(ranges: Sequence[Sequence[float]] | None, span: Floats) -> Floats:
    """What the chart shows. Until it has said, `span` widened as equal scales will widen it."""
    if ranges is not None:
        window = np.array(ranges, dtype=np.float64).T
        return window if (window[0] < window[1]).all() else window_around(window)
    width, height = np.ptp(span, axis=0)
    half = np.array([max(width, 2.4 * height), max(height, width / 2.4)]) / 2
    guess: Floats = span.mean(axis=0) + np.outer([-1, 1], half)
    return guess


def _layers(
    shown: Shown, points: UncertainPoints, slots: Sequence[int], focus: Floats, window: Floats
) -> list[Marks]:
    support, frames, seen, coverage = shown.support, shown.frames, shown.seen, shown.coverage
    estimator, layers = shown.settings.estimator, []
    if frames and points.d == 2:
        layers.append(grid_frames.grid_marks(frames, window, 1.0 if seen is None else 0.55))
    elif frames:
        layers.append(grid_frames.grid_marks(frames, window))
    if len(frames) == 1 and seen is None:
        layers.append(grid_frames.oblique_axes(frames[0], focus, points, window))
    if isinstance(support, AdaptiveSupport):
        layers.append(support_points.cells(support, window))
    if coverage is not None:
        layers.append(debugged.missed_medians(coverage.medians[coverage.ratios > 1], window))
    if not frames:
        layers.append(
            support_points.support_points(support.locations, window, shown.weights is None)
        )
    if shown.weights is not None:
        layers.append(support_points.weights(shown.weights, window))
    data = data_marks(points, slots, faint=seen is not None)
    if seen is not None:
        layers += [
            debugged.lemma(seen, shown.family, window),
            debugged.target(seen, estimator, window),
        ]
    return [*layers, data, *([] if seen is None else [debugged.traversal(seen, estimator)])]
