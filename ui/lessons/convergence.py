"""How far a sampled distribution on the line really is from the exact one."""

from functools import lru_cache

import numpy as np

import core
from core.arrays import Floats
from ui.lessons.listing import list_traversals


def cdf_errors(points: core.UncertainPoints, counts: tuple[int, ...], runs: int) -> Floats:
    """The largest gap between the sampled CDF and the exact one, shape (runs, len(counts)).

    Run r has the samples that `median_distribution` draws with seed r, and is measured each time
    it has reached one of the `counts`. The traversals must be few, and equally likely.
    """
    medians = list_traversals(points).medians
    is_at_most = medians[:, None] <= np.unique(medians)[:-1]
    surplus = _drawn_shares(tuple(points.counts.tolist()), counts, runs) - 1 / len(medians)
    errors: Floats = np.abs(surplus @ is_at_most).max(axis=2, initial=0)
    return errors


@lru_cache(maxsize=4)
def _drawn_shares(sizes: tuple[int, ...], counts: tuple[int, ...], runs: int) -> Floats:
    """Each traversal's share of a run's first samples, shape (runs, len(counts), traversals).

    The draws depend only on how many locations each point has, so a drag need not repeat them.
    """
    points = core.UncertainPoints([range(size) for size in sizes])
    shares = np.empty((runs, len(counts), points.traversal_count))
    for seed in range(runs):
        choices = core.sample_traversals(points, max(counts), seed)
        drawn = np.ravel_multi_index(tuple(choices.T), sizes)
        for column, count in enumerate(counts):
            shares[seed, column] = np.bincount(drawn[:count], minlength=shares.shape[2]) / count
    return shares
