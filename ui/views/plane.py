"""The distributions of the geometric and the Tukey median, in the plane and above."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

import core
from core.arrays import Floats
from core.estimators import GEOMETRIC, MEAN, Estimator
from core.methods.distortion import WARNING_LEVEL, distortion_sentence
from core.plots.base import Figure
from core.plots.plane_medians import Result as Shown
from core.plots.plane_medians import plane_medians, plane_overview
from core.plots.plane_weights import ball_outline
from core.plots.space_medians import space_medians
from core.plots.viewport import Framing, bulk, joined
from core.queries import extent, in_plane
from ui import text
from ui.state.board import Board
from ui.views import looks
from ui.views.ball import UNPLACED, Ball, Placed, placed_ball
from ui.views.base import Context, Output
from ui.views.sampling import Sampling, in_short, obtained, outline_note, probability, shortcut
from ui.views.traversals import Draws, charted, latest_traversal


@dataclass(frozen=True)
class Display:
    """What the user has chosen to see."""

    regions: bool = True
    marginals: bool = True
    equal: bool = True
    everything: bool = False


@dataclass(frozen=True)
class Settings:
    """One or two `medians`, and the mean if `contrast`. `ball` is None if it is hidden."""

    medians: tuple[Estimator, ...] = (GEOMETRIC,)
    contrast: bool = True
    close_up: bool = False
    display: Display = Display()
    sampling: Sampling = field(default_factory=Sampling)
    draws: Draws = field(default_factory=Draws)
    ball: Placed | None = UNPLACED

    def paired(self, board: Board) -> bool:
        """Whether the chart of the data has a close-up of the distribution beside it."""
        return len(board.axes) == 2 and len(self.medians) == 1 and not self.close_up


@dataclass(frozen=True)
class Result:
    """The distributions by title, the ball, and the Python for the page's numbers.

    `ball_in_main` says that the main chart draws the ball, and not a close-up alone.
    """

    dists: dict[str, core.Distribution]
    ball: Ball | None
    ball_in_main: bool
    python: str


@dataclass(frozen=True)
class _Median:
    """A distribution and its single-point estimate in all the data's columns, and as `shown`.

    `on_axes` has the chart's columns in the data's units. So has `drawn`, the distribution over
    the traversals that the user has drawn.
    """

    estimator: Estimator
    dist: core.Distribution
    estimate: Floats
    on_axes: core.Distribution
    shown: Shown
    drawn: core.Distribution | None = None


def plane_view(board: Board, settings: Settings, context: Context) -> Output[Result]:
    """Where each median lands, computed in all the data's coordinates and shown on the chart's."""
    display, flat, paired = settings.display, len(board.axes) == 2, settings.paired(board)
    medians = [_median(board, each, settings, context) for each in settings.medians]
    means = [_median(board, MEAN, settings, context)] if settings.contrast else []
    results = medians + means
    data = _around_the_data(board, medians, display, context)
    detail = _close_up(medians, means, data) if paired or settings.close_up else data
    traversal = latest_traversal(board, settings.draws, context)
    ball = None
    if flat and settings.ball is not None:
        ball = placed_ball(settings.ball, medians[0].shown.dist, np.array(detail.spans))
    outline = ball_outline(ball.value, board.plane) if ball else None
    # Beside a close-up, the ball would only cover the distribution, unless it is out of that view.
    ball_in_main = ball is not None and not (paired and detail.holds(ball.value[:2]))

    def in_detail() -> Figure:
        shown = [each.shown for each in results]
        if not flat:
            return space_medians(board.plotted, board.slots, shown, detail, traversal)
        if display.regions:
            shown = [looks.outlined(each, context) for each in shown]
        return plane_medians(
            board.plotted,
            board.slots,
            shown,
            detail,
            ball=outline,
            traversal=traversal,
            marginals=display.marginals,
            brief=paired,
        )

    def overview() -> Figure:
        shown, far_ball = [each.shown for each in results], outline if ball_in_main else None
        return plane_overview(board.plotted, board.slots, shown, data, detail, far_ball, traversal)

    def on_outlines(median: _Median) -> str:
        return outline_note(median.shown.dist, context) if flat and display.regions else ""

    dists = {each.shown.name: each.dist for each in results}
    distortion = medians[0].dist.distortion or 0.0
    warning = text.plain(distortion_sentence(distortion)) if distortion > WARNING_LEVEL else ""
    left_out = "the mean's outline" if means and flat and display.regions else ""
    names = " and ".join(each.dist.title or each.estimator.title for each in medians)
    return Output(
        Result(dists, ball, ball_in_main, _python(board, results, settings.sampling, ball)),
        figures={"plane": overview, "plane-close-up": in_detail}
        if paired
        else {"plane": in_detail},
        readouts={"medians": lambda: _chances(results, ball) | _estimates(board, results)},
        notes={
            "axes": _axes_note(board),
            "distortion": warning,
            "guarantee": _of_each(medians, lambda each: obtained(each.dist).replace(warning, "")),
            "marks": lambda: _of_each(medians, on_outlines),
        },
        caption=f"The {names}, from {in_short(medians[0].dist)}.",
        shortcut=shortcut(context, [each.dist for each in medians], left_out),
    )


def _median(board: Board, estimator: Estimator, settings: Settings, context: Context) -> _Median:
    points, draws, compute = board.whole, settings.draws, context.compute
    dist = settings.sampling.distribution(context, points, estimator.name)
    estimate = compute(core.point_estimate, dist)
    on_axes, flat = compute(_on_axes, dist, board.axes)
    shown = looks.shown(estimator, flat, charted(board, estimate[np.newaxis])[0])
    if shown.contrast or not draws.count:
        return _Median(estimator, dist, estimate, on_axes, shown)
    drawing = Sampling("sampled", draws.count, draws.seed)
    drawn, flat = _on_axes(drawing.distribution(context, points, estimator.name), board.axes)
    latest = charted(board, draws.estimate(points, estimator))[0] if draws.single else None
    shown = replace(shown, drawn=flat, latest=latest)
    return _Median(estimator, dist, estimate, on_axes, shown, drawn)


def _on_axes(
    dist: core.Distribution, axes: tuple[int, ...]
) -> tuple[core.Distribution, core.Distribution]:
    """`dist` on these axes: in the data's units, and in the chart's."""
    projected = dist if axes == tuple(range(dist.d)) else core.marginal(dist, axes)
    return projected, in_plane(projected)


def _around_the_data(
    board: Board, medians: Sequence[_Median], display: Display, context: Context
) -> Framing:
    """The bulk of the data. Where that leaves locations out, it must not leave out a median."""
    data = context.compute(bulk, board.plotted, display.equal, display.everything)
    dists = [each.shown.dist for each in medians]
    spread = [extent(dist, 0.9) for dist in dists if data.note and len(dist.weights) > 1]
    return data.including(joined([data.box, *spread]))


def _close_up(medians: Sequence[_Median], means: Sequence[_Median], data: Framing) -> Framing:
    """The medians, and a mean that is near them. Certain medians have no extent to close in on."""
    if all(len(each.shown.dist.weights) == 1 for each in medians):
        return data
    box = joined([extent(each.shown.dist, 0.99, margin=0.08) for each in medians])
    wider = joined([box, *(extent(each.shown.dist, 0.9) for each in means)])
    near = (np.ptp(wider, axis=1) <= 2 * np.ptp(box, axis=1)).all()
    return Framing(wider if near else box, data.equal)


def _chances(results: Sequence[_Median], ball: Ball | None) -> dict[str, str]:
    rows = {}
    for each in results if ball else ():
        assert ball is not None
        word = looks.coloured(each.estimator, looks.word(each.estimator))
        rows[f"P({word} in :orange[ball])"] = probability(ball.probability(each.on_axes))
        if each.drawn is not None and (count := each.drawn.samples):
            hits = round(ball.probability(each.drawn).value * count)
            rows[f"Drawn {word} in :orange[ball]"] = f"{hits:,} of {count:,}"
    return rows


def _estimates(board: Board, results: Sequence[_Median]) -> dict[str, str]:
    """Each single-point estimate, in the data's own units."""
    rows, axes = {}, list(board.axes)
    for each in results:
        scale = float(np.ptp(extent(each.on_axes, 0.9), axis=1).min())
        name = looks.coloured(each.estimator, f"✖ {each.shown.name}")
        rows[name] = text.position(
            each.estimate[axes], 6 - len(axes), 100 * scale, board.points.units
        )
    return rows


def _axes_note(board: Board) -> str:
    """How the chart's axes relate to the data."""
    sentences = []
    if len(board.axes) < board.data.d:
        sentences.append(
            f"The median is computed in all {board.data.d} coordinates, then projected onto these "
            "axes. Everything on the chart is of that projection."
        )
    if (plane := board.plane) is not None:
        sentences.append(
            f"The estimates are in degrees, as ({text.plain(', '.join(board.columns))}). The "
            f"chart is true in distance and direction from longitude {plane.longitude:g}, latitude "
            f"{plane.latitude:g}. A ball's radius is measured along the ground."
        )
    return " ".join(sentences)


def _of_each(medians: Sequence[_Median], note: Callable[[_Median], str]) -> str:
    """A note on each median: once if they agree, and otherwise by name."""
    notes = {each.shown.name: note(each) for each in medians}
    if len(set(notes.values())) == 1:
        return notes[medians[0].shown.name]
    return " ".join(f"{name}: {words}" for name, words in notes.items() if words)


def _python(board: Board, results: Sequence[_Median], sampling: Sampling, ball: Ball | None) -> str:
    lines = []
    for each in results:
        name = on_axes = each.estimator.name
        lines += [f"{name} = {sampling.python(name)}", f"print(core.point_estimate({name}))"]
        if each.on_axes is not each.dist:
            on_axes = f"core.marginal({name}, {list(board.points.columns)!r})"
        if ball is not None:
            lines.append(ball.python(on_axes, each.on_axes))
    return "\n".join(lines)
