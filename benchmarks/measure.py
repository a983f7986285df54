"""What every benchmark shares: the data, the clock, and a row of the report."""

import time
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from core.arrays import Floats


@dataclass(frozen=True)
class Row:
    """One piece of work, timed beside its peer.

    `target` is the least speed-up (peer's time over ours) that we aim for, so 0.5 reads "at most
    twice the peer's time". `peer_seconds` is None when the peer is not installed.
    """

    work: str
    seconds: float
    peer: str
    peer_seconds: float | None
    target: float
    note: str = ""


def clusters(n: int, k: int = 5, d: int = 2, seed: int = 0, spread: float = 0.5) -> Floats:
    """Gaussian clusters of shape (n, k, d): centres with sd 1, locations with sd `spread`."""
    rng = np.random.default_rng(seed)
    return rng.normal(size=(n, 1, d)) + rng.normal(scale=spread, size=(n, k, d))


def best_time(work: Callable[[], object], repeats: int = 5) -> float:
    """The least of `repeats` wall times in seconds, after one run that may compile."""
    work()
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def duration(seconds: float) -> str:
    """A time to three digits, in a unit that suits it."""
    for unit, size in (("s", 1.0), ("ms", 1e-3)):
        if seconds >= 0.9995 * size:
            return f"{seconds / size:.3g} {unit}"
    return f"{seconds * 1e6:.3g} µs"
