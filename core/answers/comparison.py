"""Is one result above another? Two independent distributions on the line, compared."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from ..checks import check_distribution
from ..display import DATE, html_table, rounded_up
from ..distribution import Distribution
from ..errors import InputError
from ..law import NODE_WEIGHTS, NODES
from ..sampling.bounds import sampling_error
from .difference import difference_of

if TYPE_CHECKING:
    import plotly.graph_objects as go


@dataclass(frozen=True, eq=False, repr=False)
class Comparison:
    """How a result `a` compares with an independent result `b`.

    Attributes
    ----------
    greater, equal, less
        The probabilities of a > b, a = b and a < b.
    error
        How far the true `greater` and `less` can be from these. It is 0 unless one was sampled.
    confidence
        The probability with which that holds. None unless one was sampled.
    a, b
        The two distributions.
    """

    greater: float
    equal: float
    less: float
    error: float
    confidence: float | None
    a: Distribution
    b: Distribution

    @property
    def guarantee(self) -> str:
        """A sentence on what the probabilities promise."""
        is_moved = self.a.source is not None or self.b.source is not None
        moved = (
            " They are of weights that were moved to a support, not of the estimates." * is_moved
        )
        if self.confidence is None:
            return f"Exact for these two distributions, taken as independent.{moved}"
        return (
            f"The two are taken as independent. Owing to sampling, with "
            f"{100 * self.confidence:.10g}% confidence the true probabilities of above and below "
            f"are within {rounded_up(self.error)} of these.{moved}"
        )

    @cached_property
    def difference(self) -> Distribution:
        """The distribution of a - b, worked out when it is first asked for.

        It is exact up to 4 million pairs of values. Past that it is rounded to a fine grid, and its
        guarantee says how fine. `greater`, `equal` and `less` are never rounded.
        """
        values, weights, law, remark = difference_of(self.a, self.b)
        unit, samples = self.a.units[0] or self.b.units[0], None
        if self.confidence is not None:  # One sample of this size would have the same error.
            samples = max(1, int(math.log(2 / (1 - self.confidence)) / 2 / self.error**2))
        titles = self.a.title if self.a.title == self.b.title else "result"
        return Distribution(
            values[:, None],
            weights,
            "exact" if samples is None else "sampled",
            estimator="difference",
            title=f"difference of the {titles}s",
            columns=("difference",),
            units=("days" if unit == DATE else unit,),
            guarantee=f"{self.guarantee} {remark}".strip(),
            samples=samples,
            confidence=self.confidence,
            law=law,
        )

    def plot(self, names: tuple[str, str] = ("a", "b")) -> "go.Figure":
        """Draw the distribution of a - b, coloured by its sign.

        Parameters
        ----------
        names
            What to call the two.

        Returns
        -------
        plotly.graph_objects.Figure
        """
        from ..plots.groups import plot_comparison  # The plots are built on this module.

        return plot_comparison(self, names)

    def __repr__(self) -> str:
        error = f", each ± {self.error:.2g}" if self.error else ""
        sides = f"greater {self.greater:.6g}, equal {self.equal:.6g}, less {self.less:.6g}"
        return f"Comparison({sides}{error})"

    def _repr_html_(self) -> str:
        row = [f"{value:.6g}" for value in (self.greater, self.equal, self.less)]
        return html_table("Probabilities", ("a > b", "a = b", "a < b"), [row], self.guarantee)


def compare(a: Distribution, b: Distribution) -> Comparison:
    """Return the probability that one result is above another, and the law of their difference.

    Parameters
    ----------
    a, b
        Distributions on the line, such as those of the medians of two groups. They are taken as
        independent, so they should come from different points.

    Returns
    -------
    Comparison
        Exact where both inputs are.

    Examples
    --------
    >>> from .. import UncertainPoints, median_distribution
    >>> a, b = (median_distribution(UncertainPoints([own])) for own in ([1, 3], [1, 2]))
    >>> compare(a, b)
    Comparison(greater 0.5, equal 0.25, less 0.25)
    >>> compare(a, b).difference.locations.ravel()
    array([-1.,  0.,  1.,  2.])
    """
    for dist in (a, b):
        check_distribution(dist)
        if dist.d != 1:
            raise InputError(
                f"Only results on the line can be above or below each other, and this has {dist.d} "
                f"coordinates. Pick one, as in marginal(dist, {dist.columns[0]!r})."
            )
    if a.units[0] and b.units[0] and a.units != b.units:
        raise InputError(
            f"One result is in {a.units[0]} and the other in {b.units[0]}: convert one."
        )

    values, weights = (a.locations[:, 0], a.weights) if a.law is None else a.law.atoms
    others, chances = (b.locations[:, 0], b.weights) if b.law is None else b.law.atoms
    _, own, other = np.intersect1d(values, others, assume_unique=True, return_indices=True)
    equal = float(weights[own] @ chances[other])

    # The errors of two sampled CDFs add up, and each gets its part of the risk.
    sampled = [dist for dist in (a, b) if dist.samples and dist.confidence]
    confidence = min((dist.confidence for dist in sampled if dist.confidence), default=None)
    each = 1 - (1 - (confidence or 0)) / max(len(sampled), 1)
    sizes = [max(1, round((dist.samples or 0) * (1 - dist.undefined))) for dist in sampled]
    error = min(1.0, sum(sampling_error(size, each, over="region") for size in sizes))
    return Comparison(_above(a, b), min(equal, 1.0), _above(b, a), error, confidence, a, b)


def _above(a: Distribution, b: Distribution) -> float:
    """P(a > b), as the mean over one of them of the other's probability to be on the right side."""
    if b.law is None and a.law is not None:
        total = b.weights @ (1 - a.law.cdf(b.locations[:, 0]))
    elif a.law is None:
        x = a.locations[:, 0]
        total = a.weights @ (b.cdf(np.nextafter(x, -np.inf)) if b.law is None else b.law.below(x))
    else:
        assert b.law is not None
        total = a.law.jumps @ b.law.below(a.law.edges)
        edges = np.union1d(a.law.edges, b.law.edges)
        halves = np.diff(edges)[:, None] / 2
        x = edges[:-1, None] + halves * (NODES + 1)
        total += ((a.law.density(x) * halves * b.law.cdf(x)) @ NODE_WEIGHTS).sum()
    return float(np.clip(total, 0, 1))
