"""The supports page's main controls: which support, of which columns, and what to show of it."""

from dataclasses import replace

import streamlit as st

from core.estimators import MEDIAN
from core.supports.medians import medians_in
from ui import text
from ui.sections.page import Page
from ui.sections.quantile import quantile_controls
from ui.sections.spreads import locations_per_spread
from ui.session import controls
from ui.session.presenting import is_presenting
from ui.views.support_results import MEDIANS, METHODS, OWN, Settings

_COARSER = [digit * 10**power for power in range(11) for digit in (1, 2, 5)]
#: By dimension: enough to leave little but a frame's corners at the least ε.
_COARSEST = {1: 10**4, 2: 10**7, 3: 10**10}
_ON_LINE = ("minimal", "subset", "grid", OWN)
_ABOVE_LINE = ("grid", "adaptive", "compact", OWN)
_METHOD_HELP = {
    "minimal": "the fewest points.",
    "subset": "the fewest input locations.",
    "grid": "the paper's, which is far larger than needed.",
    "adaptive": "the same guarantee from few points.",
    "compact": "fewer still, from a longer search.",
    OWN: "place, upload, check and repair a list of points.",
}


def support_settings(page: Page) -> Settings:
    """A row of controls above the chart, and the columns and two switches beside it."""
    # On a projector the chart needs the whole height.
    row = (page.side if is_presenting() else page.main).container(horizontal=True, gap="small")
    for_method, d = row.container(width="content"), page.board.data.d
    estimator = MEDIAN.name
    if d > 1:
        with row:
            estimator = controls.choice(
                "supports.estimator",
                "Median",
                {name: MEDIANS[name] for name in (*medians_in(d), MEDIAN.name)},
                help="Whose possible medians the support must cover. The geometric median's grid "
                "has many oblique frames, and the Tukey median's has one with right angles. On the "
                "line takes one column.",
            )
    d = _pick_axes(page, on_line=estimator == MEDIAN.name)
    with for_method:
        methods = _ON_LINE if d == 1 else _ABOVE_LINE
        help = " ".join(f"{METHODS[name]}: {_METHOD_HELP[name]}" for name in methods)
        options = {name: METHODS[name] for name in methods}
        method = controls.choice("supports.method", "Support", options, help=help)
    with row:
        with st.container(width=150):
            settings = Settings(method, estimator, controls.eps("supports.eps", 0.1))
        if method == "grid":
            settings = replace(settings, coarsen=_pick_coarsen(d))
    with page.side.container(horizontal=True, vertical_alignment="center", gap="small"):
        debugging = controls.toggle(
            "supports.debugger",
            "Debugger",
            help="Check the support against the traversals, and follow one of them in detail.",
        )
        weighted = controls.toggle(
            f"supports.weights.{method}",
            "Weights",
            method == "adaptive" and page.board.data.editable,
            help="Move each possible median's probability to its support point.",
        )
        if d == 1:
            with controls.folded("Quantile", help="Any quantile, and the rule for an even count."):
                quantile, tie = quantile_controls()
            settings = replace(settings, quantile=quantile, tie=tie)
    with page.side:
        k = locations_per_spread(page.board)
        settings = replace(settings, weighted=weighted, source="worst" * debugging, k=k)
        return replace(settings, zoom=_pick_zoom(settings, d))


def _pick_axes(page: Page, on_line: bool) -> int:
    """Let the user choose among more columns than the chart has axes. Return how many it has."""
    d, count = page.board.data.d, 1 if on_line else 2
    if d > 2 and not on_line:
        with page.side:
            count = controls.choice(
                "supports.space",
                "Coordinates",
                {2: "Two, in the plane", 3: "Three, in space"},
                default=3 if d == 3 else 2,
                help="The support is built for the data with only the chosen coordinates.",
            )
    page.pick_columns(*(("Column",), ("Across", "Up"), ("x axis", "y axis", "z axis"))[count - 1])
    return count


def _pick_coarsen(d: int) -> int:
    return controls.steps(
        "supports.coarsen",
        "Coarsen (no guarantee)",
        [step for step in _COARSER if step <= _COARSEST[d]],
        1,
        format=lambda step: "off" if step == 1 else f"÷ {text.count(step)}",
        field="coarsen",
        help="Divides the number of fine steps, and then thins the coarse lines. See how much "
        "slack the proof leaves, and find where the first median is missed.",
    )


def _pick_zoom(settings: Settings, d: int) -> str:
    """One click to each scale, of which the smallest is thousands of times below the data's."""
    method, debugging = settings.method, bool(settings.source)
    places = {"data": "Data", "medians": "Medians"}
    if debugging:
        places["disc"] = ("Interval", "Disc", "Ball")[d - 1]
        if d > 1 and method in ("grid", "adaptive"):
            del places["medians"]
            places["cell"] = "Coarse cell" if method == "grid" else "Cell"
    if method == "grid" and d == 2:
        places["fine"] = "Fine cell" if debugging else "Fine lines"
    close = d > 1 and method != "grid" and not debugging
    return controls.choice(
        f"supports.zoom.{'debugger' if debugging else method}",
        "Zoom to",
        places,
        default="medians" if close else "data",
        help="Jump to this scale. From there you can pan and zoom as you like.",
    )
