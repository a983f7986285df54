"""The Tukey median per traversal on one core, drawing included, beside aplpack and ddalpha."""

from collections.abc import Iterator

import numpy as np

import core
from benchmarks.measure import Row, best_time, clusters
from benchmarks.r_peers import time_in_r
from core.arrays import Floats
from core.estimators.tukey import tukey_regions

_DEPTHS = "depth.halfspace({x}, {data}, exact = TRUE) * nrow({data})"


def rows() -> Iterator[Row]:
    yield _beside_bagplot(n=100, samples=2000, peer_samples=4)
    yield _beside_depths(n=1000, samples=200, peer_samples=4)


def _beside_bagplot(n: int, samples: int, peer_samples: int) -> Row:
    """The bagplot's centre is approximate, so it need not be our median, but it is no deeper."""
    points = core.UncertainPoints(clusters(n))
    traversals, medians = _checked_medians(points, peer_samples)
    peer = time_in_r("aplpack", "compute.bagplot(q)$center", traversals)
    note = "per traversal"
    if peer is not None:
        for q, median, centre in zip(traversals, medians, peer[1], strict=True):
            if not 0 <= core.tukey_depth(median, q) - core.tukey_depth(centre, q) <= 2:
                raise AssertionError("The bagplot's centre and our median differ in depth.")
        note += f"; its centre is no deeper, and within {np.abs(peer[1] - medians).max():.1g}"
    return _row(points, samples, "aplpack compute.bagplot", peer, 500, note)


def _beside_depths(n: int, samples: int, peer_samples: int) -> Row:
    points = core.UncertainPoints(clusters(n))
    traversals, _ = _checked_medians(points, peer_samples)
    peer = time_in_r("ddalpha", _DEPTHS.format(x="q", data="q"), traversals)
    note = "per traversal"
    if peer is not None:
        ours = np.array([core.tukey_depth(q, q) for q in traversals])
        if not np.array_equal(peer[1].round(), ours):
            raise AssertionError("The depths of the points differ from ddalpha's.")
        note += "; depths of the points and of our median identical"
    return _row(points, samples, "ddalpha depth.halfspace of all points", peer, 20, note)


def _checked_medians(points: core.UncertainPoints, count: int) -> tuple[Floats, Floats]:
    """The first traversals and their medians, which ddalpha must find as deep as we do."""
    traversals = np.array([points.traversal(c) for c in core.sample_traversals(points, count)])
    medians = np.array([core.tukey_median(q) for q in traversals])
    if not np.array_equal(_sampled(points, count).locations, np.unique(medians, axis=0)):
        raise AssertionError("The sampled medians are not those of the sampled traversals.")
    median_first = np.concatenate((medians[:, np.newaxis], traversals), axis=1)
    peer = time_in_r("ddalpha", _DEPTHS.format(x="q[1, ]", data="q[-1, ]"), median_first)
    greatest = [max(tukey_regions(q, most=1)) for q in traversals]
    if peer is not None and peer[1][:, 0].round().tolist() != greatest:
        raise AssertionError("By ddalpha's count, our median does not have the greatest depth.")
    return traversals, medians


def _sampled(points: core.UncertainPoints, samples: int) -> core.Distribution:
    return core.median_distribution(points, "tukey", "sampled", samples=samples, threads=1)


def _row(
    points: core.UncertainPoints,
    samples: int,
    name: str,
    peer: tuple[float, Floats] | None,
    target: float,
    note: str,
) -> Row:
    seconds = best_time(lambda: _sampled(points, samples)) / samples
    peer_seconds = None if peer is None else peer[0]
    return Row(f"Tukey median, n = {points.n:,}", seconds, name, peer_seconds, target, note)
