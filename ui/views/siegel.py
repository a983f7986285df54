"""The distribution of the Siegel line: over the data, and in the plane of slope and intercept."""

from dataclasses import dataclass, field, replace

import numpy as np

import core
from core.arrays import Bools, Floats
from core.display import DATE
from core.distribution import weighted_quantiles
from core.estimators import LEAST_SQUARES, SIEGEL, Estimator
from core.plots.base import Figure, Range
from core.plots.plane_medians import Result as Shown
from core.plots.siegel_lines import BAND_MASS, MOST_LINES, siegel_lines
from core.plots.siegel_plane import siegel_plane
from core.plots.viewport import Framing, bulk, joined
from core.queries import extent
from core.queries.derived import thinned
from ui import text
from ui.state.board import Board
from ui.views import looks
from ui.views.ball import UNPLACED, Ball, Placed, placed_ball
from ui.views.base import Context, Output, Rows
from ui.views.heights import lines_at
from ui.views.sampling import Sampling, in_short, obtained, outline_note, probability, shortcut

TIES = {"lower": "Lower", "midpoint": "Midpoint", "upper": "Upper"}

_BAND_PLACES = 15


@dataclass(frozen=True)
class Display:
    """What the user has chosen to see. `pivot` is the x at which a line's height is taken."""

    close_up: bool = False
    everything: bool = False
    pivot: float = 0.0


@dataclass(frozen=True)
class Settings:
    """`contrast` adds least squares. `ball` is None if it is hidden."""

    tie: str = "lower"
    contrast: bool = True
    display: Display = Display()
    sampling: Sampling = field(default_factory=Sampling)
    ball: Placed | None = UNPLACED


@dataclass(frozen=True)
class Result:
    """The distributions by title, the ball, its axes' names, and the Python for the numbers."""

    dists: dict[str, core.Distribution]
    ball: Ball | None
    columns: tuple[str, ...]
    python: str


@dataclass(frozen=True)
class _Fit:
    """A distribution of lines, its single-point estimate, and both as `shown` in their plane."""

    estimator: Estimator
    dist: core.Distribution
    estimate: Floats
    shown: Shown

    @property
    def row(self) -> Rows:
        """The estimate as y = ax + b."""
        scales = 10 * np.ptp(extent(self.dist, 0.9), axis=1)
        slope, intercept = self.estimate
        sign, size = "−" if intercept < 0 else "+", text.number(abs(intercept), 4, scales[1])
        name = looks.coloured(self.estimator, f"✖ {self.shown.name}")
        return {name: f"{text.number(slope, 4, scales[0])} *x* {sign} {size}"}


def siegel_view(board: Board, settings: Settings, context: Context) -> Output[Result]:
    """The lines over the data, and each line as a location, with the probability of a ball."""
    points, display, sampling = board.points, settings.display, settings.sampling
    pivot, unit = display.pivot, points.units[0]
    siegel = sampling.distribution(context, points, SIEGEL.name, tie=settings.tie)
    fit = _fit(SIEGEL, siegel, pivot, unit, context)
    python = _python("lines", sampling.python(SIEGEL.name, tie=settings.tie), pivot)
    # No probability is read off least squares, so a quarter of the samples will do.
    contrast, rough = None, replace(sampling, error=2 * sampling.error)
    if settings.contrast:
        squares = rough.distribution(context, points, LEAST_SQUARES.name)
        contrast = _fit(LEAST_SQUARES, squares, pivot, unit, context)
    plane = _opening(fit, contrast, display.close_up)
    ball = None
    if settings.ball is not None:
        ball = placed_ball(settings.ball, fit.shown.dist, np.array(plane.spans))
        python.append(ball.python("lines", fit.shown.dist))
    if contrast:
        python += _python("squares", rough.python(LEAST_SQUARES.name), pivot)
    if pivot:
        python.insert(0, "from dataclasses import replace\n")

    def over_the_data() -> Figure:
        framing = context.compute(bulk, points, False, display.everything)
        lines = thinned(fit.dist, MOST_LINES)
        band = context.compute(_band, fit.dist, framing.spans[0])
        other = contrast.estimate if contrast else None
        inside = _in_ball(lines, pivot, ball)
        return siegel_lines(points, board.slots, lines, inside, band, fit.estimate, other, framing)

    def in_their_plane() -> Figure:
        lines = looks.outlined(fit.shown, context)
        other = looks.outlined(contrast.shown, context) if contrast else None
        return siegel_plane(lines, other, plane, ball.value if ball else None)

    fits = [fit, contrast] if contrast else [fit]
    dists = {each.shown.name: each.dist for each in fits}
    return Output(
        Result(dists, ball, fit.shown.dist.columns, "\n".join(python)),
        figures={"siegel": over_the_data, "siegel-plane": in_their_plane},
        readouts={"lines": lambda: _readout(fit, contrast, ball)},
        notes={
            "guarantee": _guarantee(fit, contrast),
            "marks": lambda: _days(points) + _marks(fit.shown.dist, context),
        },
        caption=f"Siegel line with {settings.tie} medians, from {in_short(fit.dist)}.",
        shortcut=shortcut(context, [fit.dist], "the outline of least squares" if contrast else ""),
    )


def _fit(
    estimator: Estimator, dist: core.Distribution, pivot: float, unit: str, context: Context
) -> _Fit:
    """In the plane of lines, each is placed by its slope and its height at x = `pivot`.

    The estimate is taken in that plane too. Far from the data, (slope, intercept) is so thin a
    ridge that its median is little better than one line at random.
    """
    flat = context.compute(lines_at, dist, pivot, unit)
    slope, height = at = context.compute(core.point_estimate, flat)
    estimate = np.array([slope, height - slope * pivot])
    return _Fit(estimator, dist, estimate, looks.shown(estimator, flat, at))


def _opening(fit: _Fit, contrast: _Fit | None, close_up: bool) -> Framing:
    """The Siegel lines and, unless that makes them a speck, those of least squares."""
    box = extent(fit.shown.dist, 0.98, margin=0.25)
    if contrast is None or close_up:
        return Framing(box, equal=False)
    both = joined([box, extent(contrast.shown.dist, 0.9, margin=0.1)])
    if (np.ptp(both, axis=1) <= 6 * np.ptp(box, axis=1)).all():
        return Framing(both, equal=False)
    return Framing(box, equal=False, note="Least squares lands far from here.")


def _band(dist: core.Distribution, span: Range) -> tuple[Floats, Floats, Floats]:
    """Places x across `span` and as far again to each side, and the band's edges there."""
    low, high = span
    x = np.array([2 * low - high, *np.linspace(low, high, _BAND_PLACES), 2 * high - low])
    bottom, _, top = core.line_band(dist, x, BAND_MASS)
    return x, bottom, top


def _in_ball(lines: core.Distribution, pivot: float, ball: Ball | None) -> Bools:
    """Which of these lines are drawn inside the ball."""
    if ball is None:
        return np.zeros(len(lines.weights), dtype=bool)
    slopes, intercepts = lines.locations.T
    x, y, radius = ball.value
    return np.asarray(np.hypot(slopes - x, slopes * pivot + intercepts - y) <= radius)


def _readout(fit: _Fit, contrast: _Fit | None, ball: Ball | None) -> Rows:
    rows = {}
    if ball:
        rows["P(:violet[line] in :orange[ball])"] = probability(ball.probability(fit.shown.dist))
    rows |= fit.row
    tail = (1 - BAND_MASS) / 2
    low, high = weighted_quantiles(fit.dist.locations[:, 0], fit.dist.weights, [tail, 1 - tail])
    ends = (text.number(x, 4, 100 * (high - low)) for x in (low, high))
    rows[f"Slope, central {BAND_MASS:.0%}"] = " to ".join(ends)
    if contrast:
        rows |= contrast.row
    if fit.dist.undefined:
        rows["Undefined: all *x* equal"] = f"{100 * fit.dist.undefined:.3g}%"
    return rows


def _guarantee(fit: _Fit, contrast: _Fit | None) -> str:
    drawn = contrast.dist.samples if contrast else None
    return obtained(fit.dist) + (f" Least squares has {drawn:,} samples." if drawn else "")


def _days(points: core.UncertainPoints) -> str:
    """What the numbers of a line mean where a coordinate is a date."""
    x, y = (unit == DATE for unit in points.units)
    which = " and ".join(name for name, is_date in (("*x*", x), ("*y*", y)) if is_date)
    per_day = ", so a slope is per day" if x else ""
    return f"A line takes {which} as days since 1970-01-01{per_day}. " if which else ""


def _marks(dist: core.Distribution, context: Context) -> str:
    whole = "samples" if dist.samples else "probability"
    sentences = [f"The band is pointwise: at each *x* it holds {BAND_MASS:.0%} of the {whole}."]
    if len(dist.weights) > MOST_LINES:
        sentences.append("The lines drawn are a few, picked by weight.")
    return " ".join([*sentences, outline_note(dist, context)]).strip()


def _python(name: str, call: str, pivot: float) -> list[str]:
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
