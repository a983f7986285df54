"""The supports page's main controls: which support, of which columns, and what to show of it."""

from dataclasses import dataclass

import streamlit as st

from ui import text
from ui.sections.page import Page
from ui.session import controls

METHODS = {"grid": "Grid", "adaptive": "Adaptive", "own": "Your own"}
ESTIMATORS = {"geometric": "Geometric", "tukey": "Tukey"}
_COARSER = [digit * 10**power for power in range(11) for digit in (1, 2, 5)]
#: By dimension: enough to leave little but a frame's corners at the least ε.
_COARSEST = {2: 10**7, 3: 10**10}


@dataclass(frozen=True)
class Settings:
    """What the user has chosen. `coarsen` is 1 for anything but a coarsened grid."""

    method: str
    estimator: str
    eps: float
    coarsen: int
    weighted: bool
    debugging: bool


def pick_space(page: Page) -> None:
    """With three coordinates or more, let the user choose two or three of them."""
    d, count = page.board.data.d, 2
    if d > 2:
        with page.side:
            count = controls.choice(
                "supports.space",
                "Coordinates",
                {2: "Two, in the plane", 3: "Three, in space"},
                default=3 if d == 3 else 2,
                help="The support is built for the data with only the chosen coordinates.",
            )
    page.pick_columns(*("Across", "Up") if count == 2 else ("x axis", "y axis", "z axis"))


def support_settings(page: Page) -> Settings:
    """A row of controls above the chart, and two switches beside it."""
    with page.main.container(horizontal=True, gap="small"):
        method = controls.choice(
            "supports.method",
            "Support",
            METHODS,
            help="Grid: the paper's, far too large to list. Adaptive: the same guarantee from a "
            "few support points. Your own: check a list of them from a file.",
        )
        estimator = controls.choice(
            "supports.estimator",
            "Median",
            ESTIMATORS,
            help="Whose possible medians the support must cover. The geometric median's grid has "
            "many oblique frames, and the Tukey median's has one with right angles.",
        )
        with st.container(width=165):
            eps = controls.eps("supports.eps", 0.1)
        coarsen = 1
        if method == "grid":
            coarsen = controls.steps(
                "supports.coarsen",
                "Coarsen (gives up the guarantee)",
                [step for step in _COARSER if step <= _COARSEST[len(page.board.axes)]],
                1,
                format=lambda step: "off" if step == 1 else f"÷ {text.count(step)}",
                help="Divides the number of fine steps, and then thins the coarse lines. See how "
                "much slack the proof leaves, and find where the first median is missed.",
            )
    with page.side.container(horizontal=True, gap="medium"):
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
    return Settings(method, estimator, eps, coarsen, weighted, debugging)
