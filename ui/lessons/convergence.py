"""How far a sampled distribution on the line really is from the exact one."""

from collections.abc import Sequence

import numpy as np

from core.arrays import Floats
from core.checks import checked_whole
from core.errors import InputError
from core.line import exact_distribution
from core.line.medians import line_values, median_rank
from core.points import UncertainPoints
from core.sampling.traversals import sample_traversals


def cdf_errors(points: UncertainPoints, counts: Sequence[int], runs: int) -> Floats:
    """The largest gap between the sampled CDF and the exact one, shape (runs, len(counts)).

    Run r has the samples that `median_distribution` draws with seed r. It draws them once, and
    is measured each time it has reached one of the `counts`.

    >>> cdf_errors(UncertainPoints([[0, 1]]), [1], 2)
    array([[0.5],
           [0.5]])
    """
    values, t = line_values(points), median_rank(points.n)
    counts = [checked_whole(count, "The number of samples", 1) for count in counts]
    if not counts:
        raise InputError("Give at least one number of samples.")
    steps, places = np.unique(values, return_inverse=True)
    exact = exact_distribution(points).cdf(steps)
    errors = np.empty((checked_whole(runs, "The number of runs", 1), len(counts)))
    for seed, row in enumerate(errors):
        choices = sample_traversals(points, max(counts), seed)
        medians = np.sort(places[points.offsets[:-1] + choices])[:, t]
        for column, count in enumerate(counts):
            sampled = np.bincount(medians[:count], minlength=len(steps)).cumsum() / count
            row[column] = np.abs(sampled - exact).max()
    return errors
