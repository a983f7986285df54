"""The exact distribution of the median on the line, and its ε-support."""

from dataclasses import dataclass

import numpy as np

import core
from core.plots import style
from core.plots.base import Figure, Range, padded
from core.plots.line_distribution import MOST_INTERVALS, Covering, line_distribution
from core.queries import extent
from core.supports.line import support_sizes as sizes_of
from ui import text
from ui.figures.support_sizes import EPS_STEPS, SizeCurve, support_sizes
from ui.state.board import Board
from ui.views.base import Context, Output, Rows

METHODS = {"minimal": "Minimal", "subset": "Subset", "grid": "Grid"}
_COLOURS = {"minimal": style.SUPPORT, "subset": style.LEFT, "grid": style.CONTRAST}


@dataclass(frozen=True)
class Settings:
    """`cost` is "cost" or "hat". `window` is what the user has zoomed to, if that is known."""

    eps: float = 0.5
    method: str = "minimal"
    cost: str = "cost"
    close_up: bool = False
    window: Range | None = None


@dataclass(frozen=True)
class Result:
    """`detailed` says that the figure has more to show on a closer look."""

    dist: core.Distribution
    support: core.Support
    detailed: bool


def distribution_view(board: Board, settings: Settings, context: Context) -> Output[Result]:
    """From the data down to the support, and the size of each construction against ε."""
    points, eps, compute = board.points, settings.eps, context.compute
    exact = compute(core.median_distribution, points)
    support = compute(core.epsilon_support, points, eps, method=settings.method, cost=settings.cost)
    medians, costs = compute(core.median_cost, points)
    cost_name = "cost-hat" if settings.cost == "hat" else "cost"
    if settings.cost == "hat":
        costs = core.cost_hat(points, medians)
    detailed = len(medians) > MOST_INTERVALS

    span = padded(extent(exact, 0.9999)[0] if settings.close_up else points.locations[:, 0])
    covering = Covering(support, exact.on(support), medians, eps * costs, cost_name)
    window = settings.window if detailed else None
    figure = line_distribution(exact, span, points, board.slots, covering, window)
    possible = text.counted(len(medians), "possible median")
    return Output(
        Result(exact, support, detailed),
        figures={
            "distribution": figure,
            "line-support-sizes": lambda: _sizes(points, eps, context),
        },
        readouts={
            "summary": _summary(points, exact, support, context),
            "likeliest": _likeliest(exact),
        },
        notes={"guarantee": f"Of {possible}. {text.plain(exact.guarantee)}"},
        caption=f"Support: {settings.method}, ε = {eps:g}, under {cost_name}.",
    )


def _summary(
    points: core.UncertainPoints, exact: core.Distribution, support: core.Support, context: Context
) -> Rows:
    estimates = context.compute(core.single_point_estimates, points, support)
    low, high = exact.interval(0.95)
    scale = high - low
    return {
        "2.5% quantile": text.number(low, scale=scale),
        ":violet[50% quantile, $m_P$]": text.number(estimates.exact, scale=scale),
        "97.5% quantile": text.number(high, scale=scale),
        ":red[Support points]": text.count(support.size),
        ":red[Their median, $m_T$]": text.number(estimates.on_support, scale=scale),
        "$\\lvert m_T - m_P \\rvert$": text.number(abs(estimates.on_support - estimates.exact), 4),
        "Theorem 1's bound on it": text.number(estimates.bound, 4),
    }


def _likeliest(dist: core.Distribution) -> Rows:
    heaviest = np.argsort(-dist.weights, kind="stable")[:8]
    return {repr(float(dist.locations[i, 0])): f"{dist.weights[i]:.6f}" for i in heaviest}


def _sizes(points: core.UncertainPoints, eps: float, context: Context) -> Figure:
    curves = [
        SizeCurve(
            f"{name.lower()}{suffix}",
            context.compute(sizes_of, points, EPS_STEPS, method, cost),
            _COLOURS[method],
            dash,
        )
        for method, name in METHODS.items()
        for cost, suffix, dash in (("cost", "", "solid"), ("hat", ", cost-hat", "dot"))
    ]
    return support_sizes(EPS_STEPS, curves, eps)
