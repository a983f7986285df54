"""The medians of the page in the plane: from each distribution to what is drawn and read of it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import streamlit as st

import core
from core.arrays import Floats
from core.plots import style
from core.plots.plane_medians import Result
from core.plots.viewport import Framing, bulk, joined, suits_equal_scales
from core.queries import extent, in_plane
from core.sampling import estimate_traversals
from ui import text
from ui.sections.ball import Ball
from ui.sections.sampling import Sampling, obtained, probability
from ui.sections.traversals import Draws, charted
from ui.session import controls
from ui.session.compute import compute
from ui.session.readout import readout
from ui.state.board import Board

MASSES = (0.5, 0.9, 0.95)

#: Each estimator's name, a word for it, its colour in a figure, and the same in Markdown.
ESTIMATORS = {
    "geometric": ("Geometric median", "geometric", style.MEDIAN, "violet"),
    "tukey": ("Tukey median", "Tukey", style.TUKEY, "green"),
    "mean": ("Mean", "mean", style.CONTRAST, "gray"),
}


@dataclass(frozen=True)
class Display:
    """What the user has chosen to see."""

    regions: bool
    marginals: bool
    equal: bool
    everything: bool


@dataclass(frozen=True)
class Median:
    """A distribution and its single-point estimate in the data's columns, and as `shown`."""

    dist: core.Distribution
    estimate: Floats
    shown: Result


def display_controls(board: Board) -> Display:
    """A button that opens the choices of what to show."""
    flat = len(board.axes) == 2
    with controls.folded("Show", help="Mass regions, marginals and the scales of the axes."):
        regions = flat and controls.toggle(
            "plane.regions",
            "Mass regions",
            True,
            help="Outlines that hold 50%, 90% and 95% of the probability.",
        )
        marginals = flat and controls.toggle(
            "plane.marginals",
            "Marginals",
            True,
            help="The distribution of each coordinate alone, above and beside the chart.",
        )
        equal = controls.toggle(
            "plane.equal",
            "Equal scales",
            board.data.points is None or compute(suits_equal_scales, board.points),
            help="Draw a unit as long on every axis, so that a ball looks round. The medians "
            "do not change.",
        )
        everything = far_locations_toggle()
    return Display(regions, marginals, equal, everything)


def far_locations_toggle() -> bool:
    """Whether a view opens on all the data, and not on its bulk."""
    return controls.toggle(
        "view.everything",
        "Far locations",
        help="Open the view on every location, however far out. They always count in the result.",
    )


def median_of(
    board: Board, estimator: str, sampling: Sampling, display: Display, draws: Draws
) -> Median:
    """Compute in all the data's coordinates, then project to the chart's."""
    name, _, colour, _ = ESTIMATORS[estimator]
    points = board.whole
    dist = sampling.distribution(points, estimator)
    estimate = compute(core.point_estimate, dist)
    flat = compute(_on_axes, dist, board.axes)
    masses = MASSES[1:2] if estimator == "mean" else MASSES
    regions = compute(core.mass_regions, flat, masses) if display.regions else ()
    shown = Result(name, colour, flat, charted(board, estimate[np.newaxis])[0], regions)
    if draws.count and estimator != "mean":
        so_far = Sampling("sampled", draws.count, draws.seed).distribution(points, estimator)
        shown = replace(shown, drawn=_on_axes(so_far, board.axes))
        if draws.single:
            latest = estimate_traversals(points, draws.latest(points), estimator)
            shown = replace(shown, latest=charted(board, latest)[0])
    return Median(dist, estimate, shown)


def opening_view(
    board: Board, medians: Sequence[Median], display: Display, close_up: bool
) -> Framing:
    """The bulk of the data or, in a `close_up`, the distributions and a mean that is near them."""
    data = compute(bulk, board.plotted, display.equal, display.everything)
    robust = [median.shown.dist for median in medians if median.dist.estimator != "mean"]
    if not close_up or all(len(dist.weights) == 1 for dist in robust):
        spread = [extent(dist, 0.9) for dist in robust if data.note and len(dist.weights) > 1]
        return data.including(joined([data.box, *spread]))
    box = joined([extent(dist, 0.99, margin=0.08) for dist in robust])
    wider = joined([box, *(extent(median.shown.dist, 0.9) for median in medians)])
    near = (np.ptp(wider, axis=1) <= 3 * np.ptp(box, axis=1)).all()
    return Framing(wider if near else box, display.equal)


def median_readout(board: Board, medians: Sequence[Median], ball: Ball | None) -> None:
    """Each single-point estimate in the data's own units, and each probability of the ball."""
    estimates, chances = {}, {}
    for median in medians:
        name, word, _, colour = ESTIMATORS[median.dist.estimator]
        scale = float(np.ptp(extent(median.dist, 0.9)[list(board.axes)], axis=1).min())
        at = median.estimate[list(board.axes)]
        estimates[f":{colour}[✖ {name}]"] = text.position(at, 6 - len(at), 100 * scale)
        if ball is None:
            continue
        short = f":{colour}[{word}]"
        answer = core.ball_probability(median.shown.dist, ball.centre, ball.radius)
        chances[f"P({short} in :orange[ball])"] = probability(answer)
        if (drawn := median.shown.drawn) is not None and drawn.samples:
            hits = core.ball_probability(drawn, ball.centre, ball.radius).value * drawn.samples
            chances[f"Drawn {short} in :orange[ball]"] = f"{round(hits):,} of {drawn.samples:,}"
    readout(chances | estimates)


def median_notes(board: Board, medians: Sequence[Median]) -> None:
    """Say how the chart's axes relate to the data, and how each distribution was obtained."""
    if len(board.axes) < board.data.d:
        st.caption(
            f"The median is computed in all {board.data.d} coordinates, then projected onto these "
            "axes. Everything on the chart is of that projection."
        )
    if (plane := board.points.projection) is not None:
        st.caption(
            f"The estimates are in degrees, as ({text.plain(', '.join(board.columns))}). "
            "The chart is in metres from longitude "
            f"{plane.longitude:g}, latitude {plane.latitude:g}."
        )
    guarantees = [obtained(median.dist) for median in medians]
    if len(set(guarantees)) > 1:
        guarantees = [f"{median.shown.name}: {obtained(median.dist)}" for median in medians]
    for words in dict.fromkeys(guarantees):
        st.caption(words)


def python_lines(
    board: Board, medians: Sequence[Median], sampling: Sampling, ball: Ball | None
) -> str:
    """The lines that give the page's numbers."""
    lines = []
    for median in medians:
        name = shown = median.dist.estimator
        lines += [f"{name} = {sampling.python(name)}", f"print(core.point_estimate({name}))"]
        if board.axes != tuple(range(board.data.d)):
            shown = f"core.marginal({name}, {list(board.points.columns)!r})"
        if ball is not None:
            centre, plane = np.array([ball.centre]), board.points.projection
            at = (centre if plane is None else plane.to_degrees(centre))[0].tolist()
            lines.append(f"print(core.ball_probability({shown}, {at}, {ball.radius!r}).value)")
    return "\n".join(lines)


def _on_axes(dist: core.Distribution, axes: tuple[int, ...]) -> core.Distribution:
    return in_plane(dist if axes == tuple(range(dist.d)) else core.marginal(dist, axes))
