"""The compact support between the adaptive one and the proved lower bound, at ε = 0.1."""

import time
from collections.abc import Iterator

import numpy as np

from core import UncertainPoints, epsilon_support, prove_coverage
from core.supports.medians import medians_in

from .measure import clusters, duration

#: n, k, d, and the number of data sets to average over.
_CASES = ((20, 3, 2, 5), (200, 5, 2, 1), (20, 3, 3, 1))
#: The aims: at most this share of the adaptive size at n = 20, and this many times the bound.
_SHARE, _FACTOR = 0.6, 3


def report() -> Iterator[str]:
    yield (
        f"| n, k, d | Median | Adaptive | Compact | Share, aim {_SHARE} | Lower bound "
        f"| Factor, aim {_FACTOR} | Time |"
    )
    yield "|---|---|--:|--:|--:|--:|--:|--:|"
    for estimator in medians_in(2):  # Compile first.
        _measure(UncertainPoints(clusters(12, 3)), estimator, eps=1)
    for n, k, d, sets in _CASES:
        for estimator in medians_in(d):
            data = (UncertainPoints(clusters(n, k, d, seed, spread=0.3)) for seed in range(sets))
            adaptive, compact, bound, seconds = np.mean([_measure(p, estimator) for p in data], 0)
            cells = (
                f"{n}, {k}, {d}",
                estimator,
                f"{adaptive:,.0f}",
                f"{compact:,.0f}",
                _against(compact / adaptive, _SHARE),
                f"{bound:,.0f}",
                _against(compact / bound, _FACTOR),
                duration(seconds),
            )
            yield f"| {' | '.join(cells)} |"


def _measure(points: UncertainPoints, estimator: str, eps: float = 0.1) -> list[float]:
    start = time.perf_counter()
    support = epsilon_support(points, eps, estimator, "compact")
    seconds = time.perf_counter() - start
    if prove_coverage(points, support.locations, eps, estimator).verdict != "proved":
        raise AssertionError(f"A compact support of the {estimator} median was not proved.")
    adaptive = epsilon_support(points, eps, estimator).size
    return [adaptive, support.size, support.lower_bound or 1, seconds]


def _against(value: float, aim: float) -> str:
    return f"{value:.2f}" + ("" if value <= aim else ", **missed**")
