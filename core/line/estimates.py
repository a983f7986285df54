"""One number for the whole distribution, and how far a support can move it."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from ..errors import InputError
from ..points import UncertainPoints
from .cost import median_cost
from .exact import exact_distribution
from .medians import once_per_points

if TYPE_CHECKING:
    from ..supports.base import Support

_distribution = once_per_points(exact_distribution)


@dataclass(frozen=True)
class PointEstimates:
    """The paper's Theorem 1: ``abs(on_support - exact) <= bound``.

    Attributes
    ----------
    exact
        m_P, the weighted median of the exact distribution of the median.
    on_support
        m_T, the weighted median once each weight has moved to its support point.
    bound
        ε·cost(m_P).
    """

    exact: float
    on_support: float
    bound: float


def single_point_estimates(
    points: UncertainPoints, support: "Support", quantile: float = 0.5, tie: str = "lower"
) -> PointEstimates:
    """The median of the median's distribution, exactly and on an ε-support of the same points.

    Parameters
    ----------
    points
        Points on the line, without spreads.
    support
        A support of these points, for this quantile, that knows its ε.
    quantile, tie
        Another value in the median's place: the level from 0 to 1, and "lower" or "upper" where
        it falls between two values.

    Returns
    -------
    PointEstimates
        Both numbers, and the bound on their distance.

    References
    ----------
    Buchin, Phillips and Tang, "Approximating the Distribution of the Median and other Robust
    Estimators on Uncertain Data", SoCG 2018.

    Examples
    --------
    >>> from .. import ListedSupport
    >>> points = UncertainPoints([[0, 2], [1, 1]])
    >>> single_point_estimates(points, ListedSupport([0.5], eps=1))
    PointEstimates(exact=0.0, on_support=0.5, bound=0.5)
    """
    from ..supports.base import Support  # The supports are built on this package.

    if not isinstance(support, Support) or support.eps is None:
        raise InputError(
            "The bound needs a support with an ε: use epsilon_support(points, eps), "
            "or ListedSupport(locations, eps=...)."
        )
    medians, costs = median_cost(points, quantile, tie)
    distribution = _distribution(points, quantile, tie)
    exact = distribution.median()
    bound = support.eps * float(costs[np.searchsorted(medians, exact)])
    return PointEstimates(exact, distribution.on(support).median(), bound)
