"""Which point should be measured again: each point's share of the variance of the result."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from numbers import Integral
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Floats, Ints, as_rows, frozen
from ..checks import check_progress
from ..display import html_table
from ..distribution import Distribution
from ..errors import InputError
from ..estimators import EstimatorLike
from ..estimators.base import Progress
from ..line import exact_distribution
from ..line.ranked import Ranked
from ..line.shares import plain_shares
from ..line.spread_shares import spread_shares
from ..methods import Plan, forecast, median_distribution
from ..points import UncertainPoints, changed, take
from ..text import counted
from .counted_shares import counted_shares

if TYPE_CHECKING:
    import pandas as pd
    import plotly.graph_objects as go

#: By default there are as many samples as fit in this many seconds, within these limits.
_SECONDS, _FEWEST_SAMPLES, _MOST_SAMPLES = 2.0, 1_000, 200_000

#: Printing lists this many points, and a notebook the second number.
_PRINTED, _TABULATED = 3, 10


@dataclass(frozen=True, eq=False, repr=False)
class Influence:
    """How much each point matters to the result. Arrays have one entry per point, in their order.

    Attributes
    ----------
    shares
        The part of the result's variance that would go, on average, if that point were measured
        exactly. Shares add up to at most 1, and are all 0 where the result is certain. A sampled
        share is unbiased, so that of an idle point is as likely to be a little below 0 as above.
    at_median
        The probability that the point is at the result, or on it if that is a line. Under ties
        these add up to more than 1.
    errors
        The standard error of each share. All 0 unless sampled.
    points
        The data.
    method
        "exact", "enumerated" or "sampled".
    title
        What the result is, such as "lower median".
    guarantee
        A sentence on how the numbers were obtained.
    samples, seed
        The number of traversals drawn and the seed that drew them. None unless sampled.
    """

    shares: Floats
    at_median: Floats
    errors: Floats
    points: UncertainPoints
    method: str
    title: str
    guarantee: str
    samples: int | None = None
    seed: int | None = None
    _options: Mapping[str, Any] = field(default_factory=dict)

    def __post_init__(self) -> None:
        for array in (self.shares, self.at_median, self.errors):
            frozen(array)

    @property
    def order(self) -> Ints:
        """The positions of the points, from the largest share to the smallest."""
        return np.lexsort((-self.at_median, -self.shares))

    def given(
        self, point: int | str, location: ArrayLike, *, progress: Progress | None = None
    ) -> Distribution:
        """The distribution of the result if one point turned out to be exactly at a location.

        Parameters
        ----------
        point
            Its label or its position.
        location
            Its coordinates, such as a row of ``points[position]``.
        progress
            As for `median_distribution`.

        Returns
        -------
        Distribution
        """
        points = pinned(self.points, self._position(point), location)
        return median_distribution(points, progress=progress, **self._options)

    def without(self, point: int | str, *, progress: Progress | None = None) -> Distribution:
        """The distribution of the result if one point were left out.

        Parameters
        ----------
        point
            Its label or its position.
        progress
            As for `median_distribution`.

        Returns
        -------
        Distribution
        """
        points = left_out(self.points, self._position(point))
        return median_distribution(points, progress=progress, **self._options)

    def to_frame(self) -> "pd.DataFrame":
        """List the points in a table, the largest share first.

        Returns
        -------
        pandas.DataFrame
            With the columns `point`, `share` and `at_median`, and `error` if sampled.
        """
        import pandas as pd  # Slow to import, and most calls have no need of it.

        table = {"point": self.points.labels, "share": self.shares, "at_median": self.at_median}
        errors = {} if self.samples is None else {"error": self.errors}
        return pd.DataFrame(table | errors).iloc[self.order]

    def plot(self, most: int = 20) -> "go.Figure":
        """Draw the largest shares as ranked bars, beside the probability of being the result.

        Parameters
        ----------
        most
            How many points to show.

        Returns
        -------
        plotly.graph_objects.Figure
        """
        from ..plots.influence import plot_influence  # The plots are built on this module.

        return plot_influence(self, most)

    def share_text(self, position: int) -> str:
        """One point's share as a percentage, with its standard error if it was sampled.

        Parameters
        ----------
        position
            The point's position, from 0.

        Returns
        -------
        str
        """
        error = f" ± {100 * self.errors[position]:.2g}%" if self.errors[position] else ""
        return f"{100 * self.shares[position] + 0.0:.3g}%{error}"

    def _position(self, point: int | str) -> int:
        if isinstance(point, str) and point in self.points.labels:
            return self.points.labels.index(point)
        if isinstance(point, Integral) and 0 <= int(point) < self.points.n:
            return int(point)
        raise InputError(
            f"There is no point {point!r}. Give a label, such as {self.points.labels[0]!r}, "
            f"or a position from 0 to {self.points.n - 1}."
        )

    def __repr__(self) -> str:
        first = [f"{self.points.labels[i]} {self.share_text(i)}" for i in self.order[:_PRINTED]]
        more = ["..."] * (self.points.n > _PRINTED)
        return f"Influence({self.title}, {self.method}: {', '.join(first + more)})"

    def _repr_html_(self) -> str:
        rows = [
            (self.points.labels[i], self.share_text(i), f"{self.at_median[i]:.3g}")
            for i in self.order[:_TABULATED]
        ]
        rest = self.points.n - len(rows)
        more = f"And {counted(rest, 'more point')}. " * (rest > 0)
        header = ("point", "share of the variance", f"probability of being the {self.title}")
        return html_table(f"Influence on the {self.title}", header, rows, more + self.guarantee)


def influence(
    points: UncertainPoints,
    estimator: EstimatorLike = "auto",
    method: str = "auto",
    samples: int | None = None,
    seed: int = 0,
    *,
    quantile: float = 0.5,
    tie: str = "lower",
    phi: float | None = None,
    threads: int | None = None,
    progress: Progress | None = None,
) -> Influence:
    """Return each point's share of the result's variance, and its probability of being the result.

    The share of point i in the result M is Var(E[M | X_i]) / Var(M), the first-order Sobol index.
    Above the line the variances of the coordinates are added up. For a regression line, M is its
    height at the data's x.

    Parameters
    ----------
    points, estimator, seed, quantile, tie, phi, threads, progress
        As for `median_distribution`.
    method
        "exact" is for the lower and the upper median and any quantile on the line, with weights
        and spreads. The midpoint, importance and the other estimators are "enumerated" or
        "sampled". "auto" samples if `samples` is given, and else takes the first that is quick.
    samples
        The number of traversals to draw. By default two seconds' work, from 1,000 to 200,000.

    Returns
    -------
    Influence

    References
    ----------
    Sobol, "Global sensitivity indices for nonlinear mathematical models and their Monte Carlo
    estimates", Mathematics and Computers in Simulation 55, 2001.

    Examples
    --------
    The widest point need not matter:

    >>> influence(UncertainPoints([[0], [4, 6], [20, 90]])).shares
    array([0., 1., 0.])
    """
    check_progress(progress)

    def report(done: int, total: int) -> None:
        if progress is not None:  # The steps count in different units, and a forecast needs one.
            progress(1000 * done // total, 1000)

    options: dict[str, Any] = {"quantile": quantile, "tie": tie, "phi": phi, "threads": threads}
    options |= {"estimator": estimator, "method": method, "samples": samples, "seed": seed}
    plan = influence_plan(points, **options)
    report(0, 1)
    errors, guarantee = np.zeros(points.n), "Exact up to rounding."
    if plan.method == "exact":
        shares, at_median = _exact(plan, report)
        guarantee = "Exact by quadrature." if points.has_spread else guarantee
    else:
        shares, errors, at_median = counted_shares(plan, report)
        guarantee = _guarantee(plan)
    report(1, 1)
    sampled = plan.method == "sampled"
    return Influence(
        shares if sampled else shares.clip(0, 1),
        at_median.clip(0, 1),
        errors,
        points,
        plan.method,
        plan.estimator.title_for(points, plan.options),
        guarantee,
        plan.count if sampled else None,
        plan.seed if sampled else None,
        options,
    )


def influence_plan(
    points: UncertainPoints,
    estimator: EstimatorLike = "auto",
    method: str = "auto",
    samples: int | None = None,
    seed: int = 0,
    **options: Any,
) -> Plan:
    """Plan the call of `influence` with these arguments, and forecast its time."""
    plan = forecast(points, estimator, method, samples, seed, **options)
    if plan.method == "exact":
        is_plain = not points.has_importance
        if is_plain and not Ranked.of(points, plan.options.quantile, plan.options.tie).is_midpoint:
            seconds = _exact_seconds(points) + plan.seconds
            if method == "exact" or seconds < 60:
                return replace(plan, seconds=seconds)
        elif method == "exact":
            raise InputError(
                "Influence has no exact method for a midpoint or with importance. Use the method "
                '"auto", which enumerates where that is quick, and samples otherwise.'
            )
    each = plan.seconds_each + (8e-8 if points.has_spread else 2e-8) * points.n * points.d
    if samples is None and method != "enumerated":
        count = int(np.clip(float(f"{_SECONDS / each:.1g}"), _FEWEST_SAMPLES, _MOST_SAMPLES))
        is_few = not points.has_spread and np.log(points.counts).sum() <= np.log(count)
        if is_few and method == "auto":
            plan = forecast(points, estimator, "enumerated", None, seed, **options)
        else:
            plan = forecast(points, estimator, "sampled", count, seed, **options)
    return replace(plan, seconds=plan.count * each)


def pinned(points: UncertainPoints, position: int, location: ArrayLike) -> UncertainPoints:
    """The points with one of them exactly at `location`."""
    row = as_rows(location, "A location", points.d)
    if len(row) != 1:
        raise InputError(f"Give one location, not {len(row)}.")
    start, stop = points.offsets[position : position + 2]

    def replaced(column: Floats | None, new: Floats) -> Floats | None:
        return None if column is None else np.concatenate((column[:start], new, column[stop:]))

    return changed(
        points,
        locations=replaced(points.locations, row),
        counts=np.where(np.arange(points.n) == position, 1, points.counts),
        weights=replaced(points.given_weights, np.ones(1)),
        sigmas=replaced(points.sigmas, 0 * row),
        half_widths=replaced(points.half_widths, 0 * row),
    )


def left_out(points: UncertainPoints, position: int) -> UncertainPoints:
    """The points without one of them."""
    if points.n == 1:
        raise InputError("Without its only point, the data has no median.")
    return take(points, np.delete(np.arange(points.n), position))


def _exact(plan: Plan, progress: Progress) -> tuple[Floats, Floats]:
    quantile, tie = plan.options.quantile, plan.options.tie
    ranked = Ranked.of(plan.points, quantile, tie)
    dist = exact_distribution(plan.points, quantile, tie, lambda done, total: progress(0, 1))
    if dist.law is None:
        return plain_shares(plan.points, ranked.t, dist, progress)
    return spread_shares(ranked, dist.law, progress)


def _exact_seconds(points: UncertainPoints) -> float:
    """Roughly how long the exact shares take, once the distribution is known."""
    size = len(points.locations)
    if not points.has_spread:
        return 3e-6 * size
    # Each atom or end of an interval near the middle starts a panel, which needs a few nodes.
    sharp = size if points.sigmas is None else size - int(np.count_nonzero(points.sigmas))
    nodes = 200 + 60 * sharp / points.n**0.5
    return float(1e-6 * nodes * size)


def _guarantee(plan: Plan) -> str:
    traversals = counted(plan.count, "traversal")
    if plan.method == "enumerated":
        return f"Exact up to rounding: a full enumeration of {traversals}."
    cells = " Spreads are taken in cells, which can make a share a few percent too small."
    return (
        f"Sampled from {traversals}. Each share comes with its standard error, and an idle point's "
        f"is 0 on average.{cells * plan.points.has_spread}"
    )
