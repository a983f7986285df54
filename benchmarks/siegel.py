"""The Siegel line on one core: per traversal beside SciPy, and of many points beside a sort."""

from collections.abc import Iterator

import numpy as np
from scipy.stats import siegelslopes

import core
from benchmarks.measure import Row, best_time, clusters
from core.arrays import Floats


def rows() -> Iterator[Row]:
    yield _row(n=100, samples=10_000, peer_samples=200, target=10)
    yield _row(n=1000, samples=500, peer_samples=10, target=20)
    for n in (10_000, 100_000):
        yield _beside_a_sort(n, "", (12, 12))
        yield _beside_a_sort(n, ", x rounded to 0.1", (1, 12))
        yield _beside_a_sort(n, ", x and y rounded to 0.01", (2, 2))


def _row(n: int, samples: int, peer_samples: int, target: float) -> Row:
    points = core.UncertainPoints(clusters(n))
    traversals = [
        points.traversal(choice) for choice in core.sample_traversals(points, peer_samples)
    ]
    columns = [np.ascontiguousarray(q.T) for q in traversals]

    def ours(count: int) -> core.Distribution:
        return core.median_distribution(
            points, "siegel", "sampled", samples=count, tie="midpoint", threads=1
        )

    def peer() -> Floats:
        return np.array([tuple(siegelslopes(y, x)) for x, y in columns])

    if not np.array_equal(ours(peer_samples).locations, np.unique(peer(), axis=0)):
        raise AssertionError(f"The Siegel lines at n = {n} differ from SciPy's.")
    return Row(
        f"Siegel line, n = {n:,}",
        best_time(lambda: ours(samples)) / samples,
        "SciPy siegelslopes",
        best_time(peer) / peer_samples,
        target,
        "per traversal; midpoint ties; answers identical",
    )


def _beside_a_sort(n: int, kind: str, decimals: tuple[int, int]) -> Row:
    """The mean over three noisy lines, since the number of rounds depends on the data."""
    x, noise = np.random.default_rng(0).normal(size=(2, 3, n))
    x, y = x.round(decimals[0]), (x + noise).round(decimals[1])
    sets = np.stack((x, y), axis=2)
    return Row(
        f"Siegel line, n = {n:,}{kind}",
        best_time(lambda: [core.siegel_line(q) for q in sets], 3) / len(sets),
        "np.argsort, stable, of x",
        best_time(lambda: [np.argsort(row, kind="stable") for row in x], 3) / len(sets),
        1 / 25,
    )
