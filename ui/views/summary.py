"""The answer in plain words, a threshold to try, and which point to measure again."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache, partial
from typing import Any

import numpy as np

import core
from core.answers import sentences
from core.answers.influences import influence_plan, left_out, pinned
from core.answers.summary import by_mean, cases, most_cases, threshold_near, usual_result
from core.arrays import Ints
from core.methods import forecast
from core.plots.base import Figure
from core.plots.influence import ranked_shares
from core.plots.summary import Summarised, cases_figure, line_summary, plane_framing, plane_summary
from core.plots.viewport import suits_equal_scales
from core.queries import in_plane
from ui import text
from ui.state.board import Board
from ui.views.ball import UNPLACED, Ball, Placed, placed_ball
from ui.views.base import Context, Output
from ui.views.question import Question
from ui.views.sampling import in_short, shortcut

#: Work that the user has not asked for may be forecast at up to this long.
UNASKED_SECONDS = 5.0

MOST_RANKED = 12


@dataclass(frozen=True)
class Settings:
    """What the user has chosen.

    Attributes
    ----------
    close_up
        None leaves it to the view, which zooms in on a result that would be a speck.
    threshold, dragged
        On the line: the threshold, and during a drag the place whose nearest round number it is.
    ball
        Its counterpart in the plane.
    point
        The label of the point whose cases are shown. By default, that of the largest share.
    order
        The rows on the line. A page fixes them, so that no row jumps while it is dragged.
    """

    question: Question = field(default_factory=Question)
    close_up: bool | None = None
    threshold: float | None = None
    dragged: tuple[float, ...] | None = None
    ball: Placed | None = UNPLACED
    point: str | None = None
    order: tuple[int, ...] = ()


@dataclass(frozen=True)
class Result:
    """What the page needs besides the figures and notes.

    Attributes
    ----------
    is_speck
        Whether the result is hard to see without zooming in.
    ranking
        Computes the points' influence, which is forecast to take `ranking_seconds`.
    cases_seconds
        The forecast for the figure "summary-cases".
    """

    dist: core.Distribution
    is_speck: bool
    threshold: float | None
    ball: Ball | None
    ranking: Callable[[], core.Influence]
    ranking_seconds: Callable[[], float]
    cases_seconds: Callable[[], float]
    python: str


def summary_view(board: Board, settings: Settings, context: Context) -> Output[Result]:
    """The result among its points. The ranking and a point's cases wait until they are shown."""
    points, question, compute = board.points, settings.question, context.compute
    dist = question.distribution(context, points)
    usual = compute(usual_result, points, quantile=question.quantile)
    summarised = Summarised(points, board.slots, dist, usual)
    is_speck = compute(_is_speck, points, dist)
    close_up = is_speck if settings.close_up is None else settings.close_up
    python = [f"dist = {question.python('points')}", "print(dist)"]

    threshold, ball, chance = None, None, ""
    if points.d == 1:
        threshold = settings.threshold
        if threshold is None or settings.dragged:
            threshold = threshold_near(dist, *(settings.dragged or ()))
        chance = sentences.threshold_sentence(dist, threshold)
        order = _order(points, settings.order, context)
        main = partial(line_summary, summarised, threshold, close_up, order)
        python.append(f"print(1 - dist.cdf({threshold!r}))")
    else:
        flat, framing = compute(in_plane, dist), plane_framing(summarised, close_up)
        if settings.ball is not None:
            ball = placed_ball(settings.ball, flat, np.array(framing.spans))
            chance = sentences.ball_sentence(dist, ball.value)
            python.append(ball.python("dist", dist))
        (region,) = compute(core.mass_regions, flat, (0.95,))
        main = partial(plane_summary, summarised, region, framing, ball.value if ball else None)
    python.append(
        f"print(core.influence({question.arguments('points', for_influence=True)}).to_frame())"
    )

    options: dict[str, Any] = question.rank | {"seed": question.sampling.seed}

    @cache
    def ranking() -> core.Influence:
        is_sampled = context.preview and influence_plan(points, **options).method != "exact"
        rough: dict[str, Any] = {"samples": 1_000} if is_sampled else {}
        return compute(core.influence, points, **options, **rough)

    def chosen() -> int:
        return (
            points.labels.index(settings.point)
            if settings.point in points.labels
            else int(ranking().order[0])
        )

    result = Result(
        dist,
        is_speck,
        threshold,
        ball,
        ranking,
        lambda: influence_plan(points, **options).seconds,
        lambda: (1 + most_cases(points)) * forecast(points, **question.options).seconds,
        "\n".join(python),
    )
    return Output(
        result,
        figures={
            "summary": main,
            "summary-shares": lambda: ranked_shares(ranking(), MOST_RANKED, chosen()),
            "summary-cases": lambda: _cases(points, chosen(), dist, question, context),
        },
        notes={
            "answer": f"**{text.plain(sentences.answer(dist))}**",
            "usual": text.plain(sentences.usual_sentence(dist, usual)) if usual else "",
            "chance": f":orange[{text.plain(chance)}]" if chance else "",
            "moments": text.plain(sentences.moments_sentence(dist)) if dist.d == 1 else "",
            "distortion": text.plain(sentences.distortion_warning([dist])),
            "method": text.plain(dist.guarantee),
            "ranking": lambda: text.plain(sentences.influence_sentence(ranking())),
            "ranking-method": lambda: text.plain(ranking().guarantee),
        },
        caption=f"The {dist.title} of {text.counted(points.n, 'point')}, from {in_short(dist)}.",
        shortcut=shortcut(context, [dist]),
    )


def _is_speck(points: core.UncertainPoints, dist: core.Distribution) -> bool:
    return Summarised(points, (), dist, None).is_speck


def _order(points: core.UncertainPoints, fixed: tuple[int, ...], context: Context) -> Ints:
    return np.array(fixed) if len(fixed) == points.n else context.compute(by_mean, points)


def _cases(
    points: core.UncertainPoints,
    position: int,
    dist: core.Distribution,
    question: Question,
    context: Context,
) -> Figure:
    compute = context.compute
    given = [
        (at, question.distribution(context, compute(pinned, points, position, tuple(at))))
        for at in cases(points, position)
    ]
    others_count = points.n > 1 and (
        points.importance is None or np.delete(points.importance, position).any()
    )
    without = (
        question.distribution(context, compute(left_out, points, position))
        if others_count
        else None
    )
    return cases_figure(points.labels[position], dist, given, without, suits_equal_scales(points))
