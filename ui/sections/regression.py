"""The lines of the Siegel page: from each distribution to what is drawn and read of it."""

import math
from dataclasses import dataclass, replace

import numpy as np

import core
from core.arrays import Bools, Floats
from core.plots import style
from core.plots.base import Range
from core.plots.plane_medians import Result
from core.plots.siegel_lines import BAND_MASS
from core.plots.viewport import Framing, bulk, joined
from core.queries import extent
from core.queries.derived import lines_at
from ui import text
from ui.sections.ball import Ball
from ui.sections.medians import MASSES, far_locations_toggle
from ui.session import controls
from ui.session.compute import compute
from ui.state.board import Board

_BAND_PLACES = 15


@dataclass(frozen=True)
class Fit:
    """A distribution of lines, its single-point estimate, and both as `shown` in their plane."""

    dist: core.Distribution
    estimate: Floats
    shown: Result

    @property
    def equation(self) -> str:
        """The estimate as y = ax + b, in Markdown."""
        scales = 10 * np.ptp(extent(self.dist, 0.9), axis=1)
        slope, intercept = self.estimate
        sign, size = "−" if intercept < 0 else "+", text.number(abs(intercept), 4, scales[1])
        return f"{text.number(slope, 4, scales[0])} *x* {sign} {size}"

    def outlined(self) -> Result:
        """`shown` with its mass regions, for which the chart of the data need not wait."""
        masses = MASSES if self.dist.estimator == "siegel" else MASSES[1:2]
        return replace(self.shown, regions=compute(core.mass_regions, self.shown.dist, masses))


@dataclass(frozen=True)
class Display:
    """What the user has chosen to see. `pivot` is the x at which a line's height is taken."""

    close_up: bool
    everything: bool
    pivot: float


def display_controls(board: Board) -> Display:
    """A button that opens the choices of what to show."""
    low, high = compute(bulk, board.points, False).spans[0] if board.data.points else (-1, 1)
    middle = round((low + high) / 2, -math.floor(math.log10((high - low) / 3))) + 0.0
    with controls.folded("Show", help="What the two charts open on."):
        close_up = controls.toggle(
            "siegel.zoom",
            "Zoom to the distribution",
            help="Open the second chart on the Siegel lines alone.",
        )
        everything = far_locations_toggle()
        centred = controls.toggle(
            "siegel.centred",
            "Height in the middle of the data",
            abs(middle) > 10 * (high - low),
            help="Place each line by its height there, not by its intercept at x = 0. Far from "
            "the data, the intercept only repeats the slope.",
        )
    return Display(close_up, everything, middle if centred else 0.0)


def fit_of(dist: core.Distribution, pivot: float) -> Fit:
    """In the plane of lines, each is placed by its slope and its height at x = `pivot`.

    The estimate is taken in that plane too. Far from the data, (slope, intercept) is so thin a
    ridge that its median is little better than one line at random.
    """
    robust = dist.estimator == "siegel"
    name, colour = ("Siegel line", style.MEDIAN) if robust else ("Least squares", style.CONTRAST)
    flat = compute(lines_at, dist, pivot)
    slope, height = at = compute(core.point_estimate, flat)
    estimate = np.array([slope, height - slope * pivot])
    return Fit(dist, estimate, Result(name, colour, flat, at))


def python_lines(name: str, call: str, pivot: float) -> list[str]:
    """The lines that put the distribution from `call` in its plane, and print its estimate."""
    if not pivot:
        return [f"{name} = {call}", f"print(core.point_estimate({name}))"]
    shear = [[1, pivot], [0, 1]]
    return [
        f"{name} = {call}",
        f"{name} = replace({name}, locations={name}.locations @ {shear})  # Heights at {pivot}.",
        f"slope, height = core.point_estimate({name})",
        f"print(slope, height - slope * {pivot})",
    ]


def band(dist: core.Distribution, span: Range) -> tuple[Floats, Floats, Floats]:
    """Places x across `span` and as far again to each side, and the band's edges there."""
    low, high = span
    x = np.array([2 * low - high, *np.linspace(low, high, _BAND_PLACES), 2 * high - low])
    bottom, _, top = core.line_band(dist, x, BAND_MASS)
    return x, bottom, top


def in_ball(lines: core.Distribution, pivot: float, ball: Ball | None) -> Bools:
    """Which of these lines are drawn inside the ball."""
    if ball is None:
        return np.zeros(len(lines.weights), dtype=bool)
    slopes, intercepts = lines.locations.T
    x, y = ball.centre
    return np.asarray(np.hypot(slopes - x, slopes * pivot + intercepts - y) <= ball.radius)


def plane_view(fit: Fit, contrast: Fit | None, close_up: bool) -> Framing:
    """The Siegel lines and, unless that makes them a speck, those of least squares."""
    box = extent(fit.shown.dist, 0.98, margin=0.25)
    if contrast is None or close_up:
        return Framing(box, equal=False)
    both = joined([box, extent(contrast.shown.dist, 0.9, margin=0.1)])
    if (np.ptp(both, axis=1) <= 6 * np.ptp(box, axis=1)).all():
        return Framing(both, equal=False)
    return Framing(box, equal=False, note="Least squares lands far from here.")
