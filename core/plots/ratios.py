"""A histogram of a coverage check's ratios, in which no bin mixes covered medians with misses."""

import math
from dataclasses import dataclass

import numpy as np

from ..arrays import Floats, Ints

_MOST_BINS = 40
#: Ratios beyond this many powers of ten from 1 share a bin with 0 or with infinity.
_MOST_DECADES = 9


@dataclass(frozen=True, eq=False)
class RatioBins:
    """Bin i holds the ratios above ``10**exponents[i]`` up to ``10**exponents[i + 1]``.

    The first bin also holds all smaller ratios, such as 0, and the last all larger ones. One of
    the exponents is 0.
    """

    exponents: Floats
    counts: Ints


def ratio_bins(ratios: Floats) -> RatioBins:
    """Count the ratios in bins of equal width on a logarithmic axis.

    >>> bins = ratio_bins(np.array([0, 0.5, 1, 1.001, np.inf]))
    >>> int(bins.counts[bins.exponents[1:] <= 0].sum()), int(bins.counts.sum())
    (3, 5)
    """
    with np.errstate(divide="ignore"):
        exponents = np.log10(ratios)
    finite = exponents[np.isfinite(exponents)].clip(-_MOST_DECADES, _MOST_DECADES)
    low, high = (np.quantile(finite, 0.005), finite.max()) if len(finite) else (0, 0)
    first, last = min(math.floor(low), -1), max(float(high), 0.4)
    per_decade = max(1, int(_MOST_BINS / (last - first)))
    edges = np.arange(first * per_decade, math.ceil(last * per_decade) + 1) / per_decade
    counts = np.bincount(np.searchsorted(edges[1:-1], exponents), minlength=len(edges) - 1)
    return RatioBins(edges, counts)
