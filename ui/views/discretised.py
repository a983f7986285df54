"""Points with spreads as plain ones, for L, R, D and the supports, and what that changes."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import core
from core.queries import cdf_distance
from ui.views.base import Context

#: How many locations stand for a spread, unless the user says otherwise.
USUAL_K = 9

_SAMPLES = 2_000
#: Above the line the move is measured by sampling, while the samples hold at most so many numbers.
_MOST_SAMPLED = 400_000


@dataclass(frozen=True)
class Discretised:
    """Plain `points`, a `note` in Markdown that says so, and the line of `python` that makes them.

    Points without spreads stay as they are, and the note and the line are empty. `caption` is a
    sentence for the caption of an exported figure.
    """

    points: core.UncertainPoints
    note: Callable[[], str] = str
    python: str = ""
    caption: str = ""


def discretised(
    points: core.UncertainPoints,
    k: int,
    context: Context,
    estimator: str = "auto",
    **rank: Any,
) -> Discretised:
    """Replace each spread by `k` locations. On the line, `rank` may hold a quantile and a tie."""
    if not points.has_spread:
        return Discretised(points)
    plain = context.compute(core.UncertainPoints.discretised, points, k)
    said = f"Cost needs plain locations, so each spread is **discretised** into {k} of them."

    def note() -> str:
        if points.d == 1:
            a, b = (
                context.compute(core.median_distribution, own, **rank) for own in (points, plain)
            )
            how = "about" if a.samples or b.samples else "up to"
            return f"{said} That moves the {a.title}'s CDF by {how} **{cdf_distance(a, b):.2g}**."
        bound = f"{said} That moves each point's CDF by at most {1 / (2 * k):.2g} on each axis"
        if context.preview or points.n * points.d * _SAMPLES > _MOST_SAMPLED:
            return f"{bound}."
        move = context.compute(_sampled_move, points, plain, estimator)
        return f"{bound}, and the median's by about **{move:.2f}** in {_SAMPLES:,} samples."

    python = f"points = points.discretised({k})\n"
    return Discretised(plain, note, python, f"Each spread is discretised into {k} locations. ")


def _sampled_move(
    points: core.UncertainPoints, plain: core.UncertainPoints, estimator: str
) -> float:
    """The largest gap between the sampled CDFs of any one coordinate of the estimate."""
    a, b = (core.median_distribution(own, estimator, samples=_SAMPLES) for own in (points, plain))
    return max(cdf_distance(core.marginal(a, axis), core.marginal(b, axis)) for axis in range(a.d))
