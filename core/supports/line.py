"""ε-supports on the line: the minimal one, the minimal among the locations, the paper's grid."""

import math
from collections.abc import Iterable
from fractions import Fraction
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Floats, as_rows, checked_choice, checked_eps, frozen
from ..checks import check_points
from ..errors import InputError
from ..line.cost import median_cost
from ..line.hat import cost_hat
from ..line.medians import line_values, once_per_points, plain_rank, possible_medians
from ..points import UncertainPoints
from .axis import SubdividedAxis
from .base import ListedSupport, Support
from .medians import covered_title
from .stabbing import stab

METHODS = ("minimal", "subset", "grid")
COSTS = ("cost", "hat")


class LineGrid(Support):
    """The paper's quantile grid, kept implicit in `axis`.

    The grid is made for cost. Under cost-hat it can miss medians, and `extra` covers those.
    """

    def __init__(self, axis: SubdividedAxis, eps: float, extra: ListedSupport | None) -> None:
        super().__init__(1, eps, "median", "grid")
        self.axis = axis
        self.extra = extra

    @property
    def size(self) -> int:
        return self.axis.size + (0 if self.extra is None else self.extra.size)

    @cached_property
    def locations(self) -> Floats:
        lines = self.axis.lines()
        if self.extra is not None:
            lines = np.sort(np.append(lines, self.extra.locations))
        return frozen(lines[:, None])

    def snap(self, x: ArrayLike) -> Floats:
        rows = as_rows(x, "The locations to snap", 1)
        lines = self.axis.snap(rows)
        if self.extra is None:
            return lines
        extra = self.extra.snap(rows)
        left, right = np.minimum(lines, extra), np.maximum(lines, extra)
        return np.where(np.abs(rows - left) <= np.abs(right - rows), left, right)


def line_support(
    points: UncertainPoints,
    eps: float,
    method: str = "minimal",
    cost: str = "cost",
    quantile: float = 0.5,
    tie: str = "lower",
) -> Support:
    """A set with a point within ε·cost(p) of every possible median p.

    Where intervals p ± ε·cost(p) just touch and no float lies in both, they still share one point,
    and the distance can be over by a relative 1e-12. Otherwise the bound holds to the last bit.

    Parameters
    ----------
    method
        "minimal" is the smallest such set, "subset" the smallest among the input locations, and
        "grid" the paper's grid of O(k/ε) points.
    cost
        "hat" asks for the smaller distance ε·cost-hat(p) instead, for comparison.
    quantile, tie
        The rank to cover. The grid is for the lower median.

    Examples
    --------
    >>> points = UncertainPoints([[0, 2], [1, 1]])
    >>> line_support(points, 1).locations
    array([[0.5]])
    >>> line_support(points, 1, "subset").size, line_support(points, 1e-9, "grid").size
    (2, 24000000001)
    """
    eps = checked_eps(eps)
    _check(points, method, cost)
    if method == "grid":
        check_grid_rank(points, quantile, tie)
        return _grid(points, eps, cost)
    medians, costs = (median_cost if cost == "cost" else _median_cost_hat)(points, quantile, tie)
    chosen = stab(medians, eps * costs, at_centres=method == "subset")
    support = ListedSupport(chosen, eps=eps, estimator="median", method=method)
    if (method, cost) == ("minimal", "cost"):
        support.lower_bound = support.size
    return support


def support_sizes(
    points: UncertainPoints,
    eps_values: Iterable[float],
    method: str = "minimal",
    cost: str = "cost",
    quantile: float = 0.5,
    tie: str = "lower",
) -> list[int]:
    """The size of `line_support` at each ε. The costs are computed once.

    >>> support_sizes(UncertainPoints([[0, 2], [1, 1]]), [0.5, 1])
    [2, 1]
    """
    _check(points, method, cost)
    return [line_support(points, eps, method, cost, quantile, tie).size for eps in eps_values]


def check_grid_rank(points: UncertainPoints, quantile: float, tie: str) -> None:
    """Refuse the paper's grid for any rank but the lower median's."""
    if plain_rank(points, quantile, tie) != plain_rank(points, 0.5, "lower"):
        raise InputError(
            "The paper's grid is proved for the lower median, and not for the "
            f"{covered_title('median', quantile, tie)}. Use the method 'minimal' or 'subset'."
        )


def _check(points: UncertainPoints, method: str, cost: str) -> None:
    check_points(points, "A support")
    line_values(points)
    checked_choice(method, METHODS, "support method on the line")
    checked_choice(cost, COSTS, "cost")


def _grid(points: UncertainPoints, eps: float, cost: str) -> LineGrid:
    # ε is read as the decimal it prints as: the float 0.3 is a little less, and would give 41.
    axis = SubdividedAxis(_coarse_lines(points), math.ceil(12 / Fraction(repr(eps))))
    extra = None
    if cost == "hat":
        medians, costs = _median_cost_hat(points, 0.5, "lower")
        missed = np.abs(medians - axis.snap(medians)) > eps * costs
        if missed.any():
            chosen = stab(frozen(medians[missed]), eps * costs[missed], at_centres=False)
            extra = ListedSupport(chosen)
    return LineGrid(axis, eps, extra)


@once_per_points
def _coarse_lines(points: UncertainPoints) -> Floats:
    return SubdividedAxis.from_values(line_values(points), points.n // 3, 1).coarse


@once_per_points
def _median_cost_hat(points: UncertainPoints, quantile: float, tie: str) -> tuple[Floats, Floats]:
    medians = possible_medians(points, quantile, tie)
    return medians, cost_hat(points, medians)
