"""Every point's exact share of the variance, beside one Monte Carlo run of the median alone."""

from collections.abc import Iterator

import numpy as np

from benchmarks.measure import Row, best_time, clusters
from core import Influence, UncertainPoints, influence, median_distribution
from core.arrays import Floats


def rows() -> Iterator[Row]:
    """Gaussian clusters of five locations. The larger run has a tenth of the trials."""
    yield _beside_monte_carlo(clusters(1_000, d=1)[..., 0], 10_000)
    yield _beside_monte_carlo(clusters(100_000, d=1)[..., 0], 1_000)


def _beside_monte_carlo(values: Floats, trials: int) -> Row:
    (n, k), rng = values.shape, np.random.default_rng(0)

    def ours() -> Influence:
        return influence(UncertainPoints(values))

    def peer() -> list[Floats]:
        picks = (rng.integers(k, size=(trials // 10, n)) for _ in range(10))
        return [np.median(values[np.arange(n), block], axis=1) for block in picks]

    found = ours()
    first = int(found.order[0])
    means = [found.given(first, location).mean() for location in values[first]]
    variance = median_distribution(found.points).std() ** 2
    np.testing.assert_allclose(found.shares[first], np.var(means) / variance, rtol=1e-6)
    name = f"np.median, {trials:,} trials"
    return Row(f"exact influence, n = {n:,}", best_time(ours, 3), name, best_time(peer, 1), 1)
