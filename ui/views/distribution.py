"""The distribution of the median, or of any quantile, on the line, and its ε-support."""

from dataclasses import dataclass
from typing import Any

import numpy as np

import core
from core.display import DATE, value_text
from core.line.rank import ranks
from core.plots import style
from core.plots.base import Figure, Range
from core.plots.line_distribution import MOST_INTERVALS, Covering, line_distribution, opening_span
from core.supports.line import support_sizes as sizes_of
from ui import text
from ui.figures.support_sizes import EPS_STEPS, SizeCurve, support_sizes
from ui.state.board import Board, NothingToShow
from ui.views.base import Context, Output, Rows
from ui.views.discretised import USUAL_K, Discretised, discretised

METHODS = {"minimal": "Minimal", "subset": "Subset", "grid": "Grid"}

_COLOURS = {"minimal": style.SUPPORT, "subset": style.LEFT, "grid": style.CONTRAST}
_LISTED = 8
_LEVELS = (0.005, 0.05, 0.25, 0.75, 0.95, 0.995)


@dataclass(frozen=True)
class Settings:
    """What the user has chosen.

    Attributes
    ----------
    cost
        "cost" or "hat".
    k
        How many locations stand for a spread in the support.
    window
        What the user has zoomed to, if that is known.
    """

    eps: float = 0.5
    method: str = "minimal"
    cost: str = "cost"
    close_up: bool = False
    window: Range | None = None
    quantile: float = 0.5
    tie: str = "lower"
    k: int = USUAL_K

    @property
    def rank(self) -> dict[str, Any]:
        """The arguments that say which value of a traversal is meant, unless the usual ones."""
        chosen = {"quantile": self.quantile, "tie": self.tie}
        return {name: value for name, value in chosen.items() if value != getattr(Settings, name)}


@dataclass(frozen=True)
class Result:
    """What the page needs besides the figures and readouts.

    Attributes
    ----------
    covered, support
        The distribution of the plain or discretised points, and its support, if there is one.
    detailed
        Whether the figure has more to show on a closer look.
    listed
        The heading of the readout "likeliest".
    """

    dist: core.Distribution
    covered: core.Distribution | None
    support: core.Support | None
    detailed: bool
    listed: str
    python: str


def distribution_view(board: Board, settings: Settings, context: Context) -> Output[Result]:
    """From the data down to the support, and the size of each construction against ε."""
    points, rank = board.points, settings.rank
    dist = context.compute(core.median_distribution, points, **rank)
    plain, covered, covering, refusal = Discretised(points), None, None, ""
    try:
        plain = discretised(points, settings.k, context, **rank)
        covered, covering = _covering(plain.points, settings, context)
    except NothingToShow:
        raise
    except core.InputError as error:
        refusal = f"**No support here.** {text.plain(error)}"

    detailed = len(dist.weights) > MOST_INTERVALS
    span = opening_span(dist, None if settings.close_up else points)
    window = settings.window if detailed else None
    figures: dict[str, Any] = {
        "distribution": line_distribution(dist, span, points, board.slots, covering, window)
    }
    summary, support = _summary(dist), covering.support if covering else None
    caption = f"The {dist.title} of {text.counted(points.n, 'point')}, {dist.method}. "
    if covering:
        figures["line-support-sizes"] = lambda: _sizes(plain.points, settings, context)
        summary |= _support_rows(plain, covering.support, settings, context)
        caption += f"{plain.caption}Support: {settings.method}, ε = {settings.eps:g}, "
        caption += f"under {covering.cost_name}."

    name = "median" if settings.quantile == 0.5 else "value"
    is_listed = dist.method != "sampled" and dist.law is None
    among = f"Of {text.counted(len(dist.weights), f'possible {name}')}. " if is_listed else ""
    listed = f"Likeliest {name}s" if is_listed else "More quantiles"
    return Output(
        Result(dist, covered, support, detailed, listed, _python(settings, plain, bool(covering))),
        figures,
        readouts={
            "summary": summary,
            "likeliest": lambda: (_likeliest if is_listed else _tails)(dist),
        },
        notes={
            "which": _which(points, dist, settings),
            "support": refusal or plain.note,
            "guarantee": among + text.plain(dist.guarantee),
        },
        caption=caption.strip(),
    )


def _covering(
    points: core.UncertainPoints, settings: Settings, context: Context
) -> tuple[core.Distribution, Covering]:
    """The distribution of plain points, and the support that covers it."""
    compute, rank, eps = context.compute, settings.rank, settings.eps
    support = compute(
        core.epsilon_support, points, eps, method=settings.method, cost=settings.cost, **rank
    )
    dist = compute(core.median_distribution, points, **rank)
    medians, costs = compute(core.median_cost, points, **rank)
    if settings.cost == "hat":
        costs = core.cost_hat(points, medians)
    name = "cost-hat" if settings.cost == "hat" else "cost"
    return dist, Covering(support, dist.on(support), medians, eps * costs, name)


def _summary(dist: core.Distribution) -> dict[str, str]:
    low, middle, high = dist.quantile([0.025, 0.5, 0.975])
    unit, std = dist.units[0], dist.std()

    def value(x: float) -> str:
        rounding = abs(x) < 1e-12 * std  # Such as the mean of a symmetric distribution.
        digits = 7 if high > low else 12
        return text.number(0.0 if rounding else x, digits, high - low, unit)

    mean, deviation = value(dist.mean()), _length(std, unit, "#.5g" if std else "g")
    if dist.samples and std:
        # Only the digits that the samples support, with the standard error of their mean.
        error = std / np.sqrt(dist.samples)
        rounded = value_text(dist.mean(), 10 * error, DATE if unit == DATE else "")
        mean, deviation = f"{rounded} ± {_length(error, unit, '.2g')}", _length(std, unit, "#.2g")
    return {
        "Mean": mean,
        "Standard deviation": deviation,
        "2.5% quantile": value(low),
        ":violet[50% quantile, $m_P$]": value(middle),
        "97.5% quantile": value(high),
    }


def _support_rows(
    plain: Discretised, support: core.Support, settings: Settings, context: Context
) -> dict[str, str]:
    """Theorem 1 compares the support with the points that it was built for, so discretised ones."""
    points, whose = plain.points, ", discretised" if plain.python else ""
    estimates = context.compute(core.single_point_estimates, points, support, **settings.rank)
    gap, unit = abs(estimates.on_support - estimates.exact), points.units[0]
    return {
        ":red[Support points]": text.count(support.size),
        ":red[Their median, $m_T$]": text.number(estimates.on_support, scale=gap, unit=unit),
        f"$\\lvert m_T - m_P \\rvert${whose}": _length(gap, unit),
        "Theorem 1's bound on it": _length(estimates.bound, unit),
    }


def _length(value: float, unit: str, style: str = ".4g") -> str:
    return format(value, style).removesuffix(".") + (" days" if unit == DATE else "")


def _likeliest(dist: core.Distribution) -> Rows:
    heaviest, unit = np.argsort(-dist.weights, kind="stable")[:_LISTED], dist.units[0]
    values = dist.locations[heaviest, 0].tolist()
    names = [text.number(x, unit=unit) if unit == DATE else repr(x) for x in values]
    return {name: f"{p:.6f}" for name, p in zip(names, dist.weights[heaviest], strict=True)}


def _tails(dist: core.Distribution) -> Rows:
    values = dist.quantile(_LEVELS)
    return {
        f"{100 * level:g}%": text.number(x, scale=float(np.ptp(values)), unit=dist.units[0])
        for level, x in zip(_LEVELS, values, strict=True)
    }


def _which(points: core.UncertainPoints, dist: core.Distribution, settings: Settings) -> str:
    """Which value of a traversal this is, and where there are two candidates, that there are."""
    low, high = ranks(points.n, settings.quantile, "midpoint")
    words = f"The **{dist.title}**"
    if dist.samples:
        return f"{words}, sampled {dist.samples:,} times."
    if low != high and not points.has_importance and settings.tie != "midpoint":
        return f"{words}, not the midpoint."
    return f"{words}."


def _sizes(points: core.UncertainPoints, settings: Settings, context: Context) -> Figure:
    curves = []
    for method, name in METHODS.items():
        for cost, suffix, dash in (("cost", "", "solid"), ("hat", ", cost-hat", "dot")):
            try:
                sizes = context.compute(sizes_of, points, EPS_STEPS, method, cost, **settings.rank)
            except NothingToShow:
                raise
            except core.InputError:  # Not every construction exists for every quantile.
                continue
            curves.append(SizeCurve(f"{name.lower()}{suffix}", sizes, _COLOURS[method], dash))
    return support_sizes(EPS_STEPS, curves, settings.eps)


def _python(settings: Settings, plain: Discretised, with_support: bool) -> str:
    """The lines that give the page's numbers."""
    rank = "".join(f", {name}={value!r}" for name, value in settings.rank.items())
    lines = (
        f"dist = core.median_distribution(points{rank})\n"
        "print(dist.mean(), dist.std(), dist.quantile([0.025, 0.5, 0.975]))"
    )
    if not with_support:
        return lines
    covered = f"core.median_distribution(points{rank})" if plain.python else "dist"
    options = f'method="{settings.method}", cost="{settings.cost}"{rank}'
    return (
        f"{lines}\n{plain.python}"
        f"support = core.epsilon_support(points, {settings.eps!r}, {options})\n"
        f"print(support.size, {covered}.on(support).median())"
    )
