"""ε-supports beside the ways one would get by without them. No other library builds one."""

from collections.abc import Iterator

import numpy as np
from scipy.optimize import minimize
from scipy.spatial import KDTree

from core import (
    UncertainPoints,
    check_coverage,
    epsilon_support,
    prove_coverage,
    repair_support,
    sample_traversals,
)
from core.arrays import Floats

from .measure import Row, best_time, clusters


def rows() -> Iterator[Row]:
    for estimator in ("geometric", "tukey"):
        yield _adaptive(12, 3, 2, estimator, budget=0.02)
        yield _adaptive(1_000, 5, 2, estimator, budget=1)
        yield _adaptive(1_000, 5, 3, estimator, budget=1)
    yield _snapping()
    yield _checking()
    yield _proving_on_the_line()
    for estimator in ("geometric", "tukey"):
        yield _proving(20, estimator, budget=0.2)
        yield _proving(1_000, estimator, budget=2)
        yield _repairing(estimator)


def _adaptive(n: int, k: int, d: int, estimator: str, budget: float) -> Row:
    points = UncertainPoints(clusters(n, k, d))
    support = epsilon_support(points, 0.1, estimator)
    # Tukey medians of a thousand points in R³ are out of reach, so nothing can check that one.
    checkable = (estimator, d) != ("tukey", 3)
    if checkable and not check_coverage(points, support, samples=200).covered:
        raise AssertionError(f"The adaptive support misses a {estimator} median.")
    return Row(
        f"Adaptive support, {estimator} median, n = {n:,}, k = {k}, d = {d}, ε = 0.1",
        best_time(lambda: epsilon_support(points, 0.1, estimator)),
        "a time budget",
        budget,
        target=1,
        note=f"{support.size:,} points",
    )


def _snapping() -> Row:
    points = UncertainPoints(clusters(20, 3))
    x = np.random.default_rng(1).normal(size=(100_000, 2)) / 2

    def implicit() -> Floats:
        return epsilon_support(points, 0.5, "tukey", "grid").snap(x)

    def listed() -> Floats:
        grid = epsilon_support(points, 0.5, "tukey", "grid").locations
        return grid[KDTree(grid).query(x)[1]]

    if not np.array_equal(implicit(), listed()):
        raise AssertionError("The implicit grid and the listed one snap differently.")
    return Row(
        "Snap 100,000 points to the Tukey grid, n = 20, k = 3, ε = 0.5",
        best_time(implicit),
        "SciPy KDTree on the listed grid",
        best_time(listed, repeats=1),
        target=10,
    )


def _checking() -> Row:
    points, samples = UncertainPoints(clusters(100)), 300
    support = epsilon_support(points, 0.1)

    def ours() -> Floats:
        return check_coverage(points, support, samples=samples).ratios[:samples]

    def ratio(q: Floats) -> float:
        def cost(x: Floats) -> float:
            return float(np.linalg.norm(q - x, axis=1).mean())

        best = minimize(cost, np.asarray(q.mean(axis=0)))
        return float(np.linalg.norm(support.locations - best.x, axis=1).min() / (0.1 * best.fun))

    def by_hand() -> Floats:
        return np.array(
            [ratio(points.traversal(row)) for row in sample_traversals(points, samples)]
        )

    if not np.allclose(ours(), by_hand(), atol=0.01):
        raise AssertionError("The coverage check and SciPy disagree on a ratio.")
    return Row(
        f"Coverage check on {samples} traversals, n = 100, k = 5",
        best_time(ours),
        "a loop over SciPy's minimize",
        best_time(by_hand, repeats=1),
        target=10,
        note="ours also searches for bad traversals, and proves the rest",
    )


def _proving_on_the_line() -> Row:
    locations = clusters(1_000_000, 5, 1)
    rows = epsilon_support(UncertainPoints(locations), 0.01).locations[1:]

    def ours() -> str:  # New points each time, since they would remember their costs.
        return prove_coverage(UncertainPoints(locations), rows, 0.01).verdict

    if ours() != "missed":
        raise AssertionError("A minimal support less one point was not found wanting.")
    return Row(
        "Find the miss of a support on the line, n = 1e6, k = 5",
        best_time(ours, repeats=1),
        "np.argsort",
        best_time(lambda: np.argsort(locations, axis=None), repeats=1),
        target=1 / 8,
    )


def _proving(n: int, estimator: str, budget: float) -> Row:
    points = UncertainPoints(clusters(n))
    rows = epsilon_support(points, 0.07, estimator).locations
    if prove_coverage(points, rows, 0.1, estimator).verdict != "proved":
        raise AssertionError(f"An adaptive support of the {estimator} median was not proved.")
    return Row(
        f"Prove a support, {estimator} median, n = {n:,}, k = 5, ε = 0.1",
        best_time(
            lambda: prove_coverage(UncertainPoints(clusters(n)), rows, 0.1, estimator), repeats=2
        ),
        "a time budget",
        budget,
        target=1,
        note=f"{len(rows):,} points, as plain rows",
    )


def _repairing(estimator: str) -> Row:
    points = UncertainPoints(clusters(20, 3))
    rows = epsilon_support(points, 0.1, estimator).locations[::2]
    added = len(repair_support(points, rows, 0.1, estimator).added)
    return Row(
        f"Repair half an adaptive support, {estimator} median, n = 20, k = 3, ε = 0.1",
        best_time(lambda: repair_support(points, rows, 0.1, estimator), repeats=1),
        "a time budget",
        2,
        target=1,
        note=f"{added} added to {len(rows)}",
    )
