"""The exact distribution, cost and the minimal support on the line, each from the raw array.

Every run builds new `UncertainPoints`, since cost is kept for as long as its points live.
"""

import tracemalloc
from collections.abc import Callable, Iterator

import numpy as np
from scipy.stats import norm, poisson_binom

from benchmarks.measure import Row, best_time, clusters
from core import (
    Distribution,
    Support,
    UncertainPoints,
    cheapest_traversal,
    median_cost,
    median_distribution,
)
from core.arrays import Floats
from core.line import exact_distribution
from core.supports.line import line_support

EPS = 0.1


def rows() -> Iterator[Row]:
    """Gaussian clusters first, then other inputs with as many locations."""
    yield _beside_scipy(clusters(101, d=1)[..., 0])
    for name, values, weights in _large_inputs():
        yield from _beside_argsort(name, values, weights)
    yield from _quantiles(clusters(10**6, d=1)[..., 0])
    yield _beside_monte_carlo(11, 10**6, 50)
    yield _beside_monte_carlo(10_000, 10_000, 1)


def _large_inputs() -> Iterator[tuple[str, Floats, Floats | None]]:
    rng = np.random.default_rng(1)
    values = clusters(10**6, d=1)[..., 0]
    yield "n = 1e6", values, None
    yield "n = 1e6, heavy ties", values.round(1), None
    yield "n = 1e6, weighted", values, rng.exponential(size=values.shape)
    yield "n = 1e6, full overlap", rng.normal(size=values.shape), None
    yield "n = 1e4, k = 500", clusters(10**4, k=500, d=1)[..., 0], None


def _beside_scipy(values: Floats) -> Row:
    ascending, t = np.sort(values, axis=None), (len(values) - 1) // 2

    def ours() -> Distribution:
        return exact_distribution(UncertainPoints(values))

    def peer() -> list[float]:
        return [float(poisson_binom.sf(t, (values <= x).mean(axis=1))) for x in ascending]

    np.testing.assert_allclose(ours().cdf(ascending), peer(), rtol=0, atol=1e-12)
    work = f"exact 1-D distribution, n = {len(values)}"
    seconds, peer_seconds = best_time(ours, 200), best_time(peer)
    return Row(work, seconds, "SciPy poisson_binom.sf", peer_seconds, 300, _peak_memory(ours))


def _beside_argsort(name: str, values: Floats, weights: Floats | None) -> Iterator[Row]:
    def distribution() -> Distribution:
        return exact_distribution(UncertainPoints(values, weights))

    def support() -> Support:
        return line_support(UncertainPoints(values, weights), EPS)

    _check_distribution(UncertainPoints(values, weights), distribution())
    _check_support(UncertainPoints(values, weights), support())
    for work, ours, target in (
        ("exact 1-D distribution", distribution, 1 / 2),
        ("cost and minimal support", support, 1 / 5),
    ):
        seconds, sorting = best_time(ours, 3), best_time(lambda: np.argsort(values, axis=None), 3)
        yield Row(f"{work}, {name}", seconds, "np.argsort", sorting, target, _peak_memory(ours))


def _quantiles(values: Floats) -> Iterator[Row]:
    sorting = best_time(lambda: np.argsort(values, axis=None), 2)
    for level in (0.0, 0.1, 0.9):

        def ours(level: float = level) -> Distribution:
            return exact_distribution(UncertainPoints(values), level)

        if level > 0:
            _check_distribution(UncertainPoints(values), ours(), level)
        yield Row(
            f"exact {level:g} quantile, n = 1e6", best_time(ours, 2), "np.argsort", sorting, 1 / 2
        )


def _beside_monte_carlo(n: int, trials: int, target: float) -> Row:
    """The mean and standard deviation of the median of values with errors, as institutes do it."""
    rng = np.random.default_rng(n)
    values, sigmas = rng.normal(size=n), rng.uniform(0.2, 1, n)

    def ours() -> tuple[float, float]:
        distribution = median_distribution(UncertainPoints.from_errors(values, sigmas))
        return distribution.mean(), distribution.std()

    def peer() -> tuple[float, float]:
        rows = trials // 10  # In blocks, which keeps the memory modest.
        blocks = (values + sigmas * rng.standard_normal((rows, n)) for _ in range(10))
        medians = np.concatenate([np.median(block, axis=1) for block in blocks])
        return float(medians.mean()), float(medians.std())

    np.testing.assert_allclose(ours(), peer(), rtol=0, atol=0.1 * ours()[1])
    work, name = f"median of {n:,} values with errors", f"np.median, {trials:,} trials"
    return Row(work, best_time(ours, 20 if n < 100 else 2), name, best_time(peer, 1), target)


def _check_distribution(
    points: UncertainPoints, distribution: Distribution, level: float = 0.5
) -> None:
    """No peer reaches this size, but the number of points up to x is then all but normal."""
    for x in distribution.quantile([0.05, 0.5, 0.95]):
        chances = np.bincount(points.owners, points.weights * (points.locations[:, 0] <= x))
        spread = np.sqrt(np.sum(chances * (1 - chances)))
        expected = norm.sf(round(level * points.n) - 0.5, chances.sum(), spread)
        np.testing.assert_allclose(
            distribution.cdf(float(x)), expected, rtol=0, atol=1e-3 if level != 0.5 else 1e-4
        )


def _check_support(points: UncertainPoints, support: Support) -> None:
    """Compare the sweep with a fresh sort at three medians, and see that all are covered."""
    medians, costs = median_cost(points)
    for index in (0, len(medians) // 2, -1):
        expected = cheapest_traversal(points, medians[index]).cost
        np.testing.assert_allclose(costs[index], expected, rtol=1e-12)
    if (np.abs(medians - support.snap(medians)[:, 0]) > EPS * costs).any():
        raise AssertionError("The support misses a possible median.")


def _peak_memory(work: Callable[[], object]) -> str:
    """The most memory in use at once. The kernels allocate none, so NumPy reports all of it."""
    tracemalloc.start()
    try:
        work()
        return f"peak memory {tracemalloc.get_traced_memory()[1] / 1e6:,.1f} MB beyond the input"
    finally:
        tracemalloc.stop()
