"""Sampling on two cores beside one, and what spreads and importance add to it."""

from collections.abc import Iterator
from functools import partial

import numpy as np

import core

from .measure import Row, best_time, clusters

_WORK = (("geometric", 1000, 50_000), ("siegel", 100, 50_000), ("tukey", 100, 3000))


def rows() -> Iterator[Row]:
    """Time whole distributions."""
    yield from _two_cores()
    yield from _spreads()
    yield from _importance()


def _spreads() -> Iterator[Row]:
    """The mean is so cheap that drawing the offsets is nearly all of its time."""
    values, samples = clusters(1000, k=1)[:, 0], 5000
    points, rng = core.UncertainPoints.from_errors(values, 0.5), np.random.default_rng(0)

    def in_numpy() -> None:
        for _ in range(samples // 50):
            rng.normal(values.T, 0.5, (50, *values.T.shape)).mean(axis=2)

    yield Row(
        "sampling normal spreads on one core, mean, n = 1,000",
        best_time(partial(core.median_distribution, points, "mean", samples=samples, threads=1)),
        "Monte Carlo in NumPy",
        best_time(in_numpy),
        1,
        f"{samples:,} samples",
    )


def _importance() -> Iterator[Row]:
    run = partial(core.median_distribution, samples=10_000, threads=1)
    importance = np.random.default_rng(0).random(1000)
    yield Row(
        "weighted geometric median, n = 1,000",
        best_time(partial(run, core.UncertainPoints(clusters(1000), importance=importance))),
        "without importance",
        best_time(partial(run, core.UncertainPoints(clusters(1000)))),
        0.5,
        "10,000 samples",
    )


def _two_cores() -> Iterator[Row]:
    """For each estimator with a compiled kernel."""
    for estimator, n, samples in _WORK:
        points = core.UncertainPoints(clusters(n))
        run = partial(core.median_distribution, points, estimator, samples=samples)
        one, two = run(threads=1), run(threads=2)
        if not (
            np.array_equal(one.locations, two.locations)
            and np.array_equal(one.weights, two.weights)
        ):
            raise AssertionError(f"The {estimator} distribution depends on the number of threads.")
        yield Row(
            f"sampling on two cores, {estimator}, n = {n:,}",
            best_time(partial(run, threads=2)),
            "one core",
            best_time(partial(run, threads=1)),
            1.7,
            f"{samples:,} samples",
        )
