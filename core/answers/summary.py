"""What a summary sets beside a result: the usual number, a threshold, and one point's cases."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from ..arrays import Floats, Ints
from ..display import DATE
from ..distribution import Distribution, merge_equal
from ..errors import UndefinedError
from ..estimators import EstimatorLike, estimator_for
from ..methods import median_distribution
from ..points import UncertainPoints, changed, take

#: A point's cases are at most this many of its locations, and a spread gives the second number.
MOST_CASES, _CASES_PER_SPREAD = 12, 5

#: This many groups are shown at once.
MOST_GROUPS = 12


def means(points: UncertainPoints) -> UncertainPoints:
    """Each point at its own mean, with no uncertainty."""
    plane = points.projection
    rows = points.locations if plane is None else plane.unbroken(points.locations)
    firsts = rows[points.offsets[:-1]]
    offsets = (rows - firsts[points.owners]) * points.weights[:, None]
    centres = firsts + np.add.reduceat(offsets, points.offsets[:-1])
    return changed(
        points,
        locations=centres if plane is None else plane.on_the_globe(centres),
        counts=np.ones(points.n, dtype=np.int64),
        weights=None,
        sigmas=None,
        half_widths=None,
    )


def usual_result(
    points: UncertainPoints, estimator: EstimatorLike = "auto", quantile: float = 0.5
) -> Distribution | None:
    """The estimate of the points' means, which is what people compute today, if it is defined.

    The median of an even count is then the midpoint, as in a spreadsheet.
    """
    takes_tie = quantile == 0.5 and "tie" in estimator_for(points, estimator).takes
    options: dict[str, Any] = {"tie": "midpoint"} if takes_tie else {}
    try:
        return median_distribution(
            means(points), estimator, "enumerated", quantile=quantile, **options
        )
    except UndefinedError:
        return None


def by_mean(points: UncertainPoints) -> Ints:
    """The positions of points on the line, from the greatest mean to the least."""
    totals = np.add.reduceat(points.locations[:, 0] * points.weights, points.offsets[:-1])
    return np.argsort(-totals, kind="stable")


def threshold_near(dist: Distribution, wanted: float | None = None) -> float:
    """A round number for a result on the line: near `wanted`, or else in its upper half."""
    low, upper, high = dist.quantile([0.025, 0.75, 0.975])
    width = (high - low) or dist.std()
    if width == 0:
        return float(upper if wanted is None else f"{wanted:.4g}" if abs(wanted) < 1e3 else wanted)
    places = -math.floor(math.log10(width / (5 if wanted is None else 50)))
    if dist.units[0] == DATE and width > 5:
        places = 0
    return round(float(upper if wanted is None else wanted), places) + 0.0


def most_cases(points: UncertainPoints) -> int:
    """The most `cases` that any of these points can have."""
    return min(points.k * (_CASES_PER_SPREAD if points.has_spread else 1), MOST_CASES)


def cases(points: UncertainPoints, position: int) -> Floats:
    """Where one point can turn out to be: its distinct locations, or a choice that spans them."""
    point = take(points, [position])
    point = point.discretised(_CASES_PER_SPREAD) if point.has_spread else point
    rows = merge_equal(point.locations, point.weights)[0]
    picks = np.linspace(0, len(rows) - 1, min(len(rows), MOST_CASES)).round().astype(np.int64)
    return rows.take(picks, axis=0)


def largest_groups(groups: dict[str, UncertainPoints], wanted: Sequence[str] = ()) -> list[str]:
    """The groups to show, in their own order: those `wanted`, or else as many of the largest."""
    chosen = set(wanted) & set(groups) or sorted(groups, key=lambda name: -groups[name].n)
    kept = set(list(chosen)[:MOST_GROUPS])
    return [name for name in groups if name in kept]
