"""Results for people to read."""

import textwrap
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction

import numpy as np

from ..arrays import Floats
from ..distribution import Distribution, coordinate_quantiles
from ..files.messages import counted
from ..line.estimates import PointEstimates
from ..points import UncertainPoints
from ..queries import point_estimate
from ..supports import Coverage, verdicts
from ..supports.base import Support
from .streams import printable

#: A longer result shows only its heaviest rows.
MAX_ROWS = 40

_LEVELS = (0.025, 0.25, 0.5, 0.75, 0.975)
_ESTIMATORS = {
    "geometric": "geometric median",
    "tukey": "Tukey median",
    "siegel": "Siegel line",
    "least_squares": "least-squares line",
}


def distribution_table(dist: Distribution, fractions: Sequence[Fraction] | None = None) -> str:
    """How the distribution was obtained, its quantiles, and its probabilities."""
    how = dist.method + ("" if dist.seed is None else f" with seed {dist.seed}")
    size = counted(len(dist.weights), "location")
    title = f"Distribution of the {_name(dist.estimator)}: {how}, {size}"
    return _page([title, *_wrap(dist.guarantee)], _centre(dist), _weights(dist, fractions))


def support_table(
    weighted: Distribution, support: Support, estimates: PointEstimates | None
) -> str:
    """The support, how its weights were obtained, and the points that carry them."""
    about = [
        f"Support of the {_name(weighted.estimator)}: {support.method}, eps = {support.eps:g},"
        f" {_size(support)}, {len(weighted.weights):,} with weight",
        *_wrap(f"Weights: {weighted.guarantee}"),
    ]
    if support.method == "compact":
        about.insert(1, f"No support of these points has fewer than {support.lower_bound:,}.")
    centre = _centre(weighted)
    if estimates is not None:
        centre += [
            f"The weighted median is {_number(estimates.on_support)} on the support and"
            f" {_number(estimates.exact)} exactly.",
            f"They differ by at most eps * cost = {estimates.bound:.6g}.",
        ]
    return _page(about, centre, _weights(weighted, None))


def coverage_table(coverage: Coverage, support: Support, points: UncertainPoints) -> str:
    """The verdict, what it rests on, and the worst traversal."""
    words = verdicts.of_coverage(coverage)
    about = [
        f"Support of the {_name(coverage.estimator)}: {support.method}, eps = {coverage.eps:g},"
        f" {_size(support)}",
        words.headline,
        *_wrap(words.basis),
    ]
    worst = [
        f"Largest distance / (eps * cost): {coverage.worst_ratio:.6f}. Above 1 is a miss.",
        f"It belongs to the median {_point(coverage.medians[coverage.ratios.argmax()])} of:",
    ]
    traversal = points.traversal(coverage.worst_choice)[:MAX_ROWS]
    rows = [
        [label, *map(_number, row)] for label, row in zip(points.labels, traversal, strict=False)
    ]
    lines = _aligned([["point", *points.columns], *rows])
    if points.n > MAX_ROWS:
        lines.append(f"These are {MAX_ROWS} of {points.n:,} points. --format json gives all.")
    return _page(about, worst + lines)


def _centre(dist: Distribution) -> list[str]:
    """Each coordinate's quantiles, and above the line a single estimate too."""
    rows = [["quantile", *(f"{100 * level:g}%" for level in _LEVELS)]]
    for name, quantiles in zip(dist.columns, coordinate_quantiles(dist, _LEVELS).T, strict=True):
        rows.append([name, *map(_number, quantiles)])
    lines = _aligned(rows)
    if dist.d > 1:
        lines.append(f"Single-point estimate: {_point(point_estimate(dist))}")
    return lines


def _weights(dist: Distribution, fractions: Sequence[Fraction] | None) -> list[str]:
    shown = np.sort(np.argsort(-dist.weights, kind="stable")[:MAX_ROWS])
    rows = [[*dist.columns, "probability", *(["fraction"] if fractions else [])]]
    for at in shown:
        exact = [str(fractions[at])] if fractions else []
        rows.append([*map(_number, dist.locations[at]), _probability(dist.weights[at]), *exact])
    lines = _aligned(rows)
    if len(shown) < len(dist.weights):
        lines.append(
            f"These are the {len(shown)} likeliest of {len(dist.weights):,} locations, with"
            f" {dist.weights[shown].sum():.6f} of the weight. --format csv gives all."
        )
    return lines


def _probability(weight: float) -> str:
    """Six decimals, unless they would show what is possible as 0."""
    return f"{weight:.1e}" if 0 < weight < 5e-7 else f"{weight:.6f}"


def _number(value: float) -> str:
    """Twelve digits, or all where that would cut into the last places of, say, a timestamp."""
    return f"{value:.12g}" if abs(value) < 1e9 else repr(float(value)).removesuffix(".0")


def _point(row: Floats) -> str:
    return _number(row[0]) if len(row) == 1 else f"({', '.join(map(_number, row))})"


def _size(support: Support) -> str:
    size = int(support.size)
    return counted(size, "point") if size < 10**15 else f"about {Decimal(size):.2e} points"


def _name(estimator: str) -> str:
    return _ESTIMATORS.get(estimator, estimator)


def _wrap(text: str) -> list[str]:
    return textwrap.wrap(text, 96)


def _aligned(rows: list[list[str]]) -> list[str]:
    cells = [list(map(printable, row)) for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    return ["  ".join(map(str.rjust, row, widths)) for row in cells]


def _page(*blocks: list[str]) -> str:
    return "\n\n".join("\n".join(block) for block in blocks) + "\n"
