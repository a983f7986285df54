"""The single-point estimate: the weighted median of a distribution."""

import numpy as np

from ..arrays import Floats
from ..checks import check_distribution
from ..distribution import Distribution, weighted_quantiles
from ..estimators.geometric import geometric_medians
from .views import planar_rows


def point_estimate(dist: Distribution) -> Floats:
    """Return the paper's single-point estimate.

    On the line it is the weighted median of `dist`. Above, it is the weighted geometric median:
    the point of least expected distance to the estimate. A location of `dist` is returned exactly
    when it is optimal, and of several optimal points the lexicographically smallest.

    One point hides a second mode, and a tiny change of weight can throw it from one to the other.

    Parameters
    ----------
    dist
        The distribution of an estimate.

    Returns
    -------
    ndarray
        Shape (d,).

    References
    ----------
    Buchin, Phillips and Tang, "Approximating the Distribution of the Median and other Robust
    Estimators on Uncertain Data", SoCG 2018, Section 2.

    Examples
    --------
    >>> from .. import examples, median_distribution
    >>> point_estimate(median_distribution(examples.two_equal_modes(gap=10)))
    array([0.])
    >>> point_estimate(median_distribution(examples.two_equal_modes(gap=10, tilt=0.001)))
    array([10.])
    """
    check_distribution(dist)
    if dist.d == 1:
        return np.array([dist.median()])
    rows = planar_rows(dist, dist.locations)
    scales = 1.0 if dist.scales is None else dist.scales
    batch = np.ascontiguousarray((rows / scales).T)[None]
    start = np.array([weighted_quantiles(axis, dist.weights, [0.5])[0] for axis in batch[0]])
    median = geometric_medians(batch, start=start, importance=dist.weights)
    if (is_median := (batch[0] == median.T).all(axis=0)).any():
        return np.array(dist.locations[is_median.argmax()])
    estimate = median * scales
    return np.ravel(estimate if dist.projection is None else dist.projection.to_degrees(estimate))
