"""The geometric median as an estimator."""

from collections.abc import Callable
from functools import partial

import numpy as np

from ...arrays import Floats
from ...distribution import Distribution
from ...line.rank import is_tied
from ...points import UncertainPoints
from ..base import Estimator, Kernel, Options, Progress
from ..median import Median, phi_remarks
from .median import geometric_medians

_ON_THE_LINE = Median()


class GeometricMedian(Estimator):
    """The place with the least sum of distances to a traversal. On the line, its lower median."""

    name, title = "geometric", "geometric median"
    takes = frozenset({"phi", "importance", "scales"})

    def kernel(self, options: Options, examples: Callable[[], Floats]) -> Kernel:
        batch = examples()
        count, d, _ = batch.shape
        if d == 1:
            return _ON_THE_LINE.kernel(options, examples)
        # Every search starts from the median of the examples, pooled into one set.
        importance, scales = options.importance, options.scales
        pooled = np.concatenate(batch if scales is None else batch / scales[:, None], axis=1)
        start = geometric_medians(
            np.ascontiguousarray(pooled)[None],
            importance=None if importance is None else np.tile(importance, count),
        )[0]
        # An error of phi / s in scaled coordinates is at most phi in the data's own.
        phi = options.phi if options.phi is None or scales is None else options.phi / scales.max()
        medians = partial(geometric_medians, phi=phi, start=start, importance=importance)
        return medians if scales is None else partial(_in_scaled_columns, medians, scales)

    def seconds(self, n: int, d: int, options: Options) -> float:
        if d == 1:
            return _ON_THE_LINE.seconds(n, d, options)
        return 1e-6 + 6e-9 * n if d == 2 else 3e-6 + (6e-8 + 3e-8 * d) * n

    def exact_seconds(self, points: UncertainPoints, options: Options) -> float | None:
        return _ON_THE_LINE.exact_seconds(points, options) if points.d == 1 else None

    def exact(
        self, points: UncertainPoints, options: Options, progress: Progress | None
    ) -> Distribution:
        return _ON_THE_LINE.exact(points, options, progress)

    def remarks(self, points: UncertainPoints, options: Options) -> list[str]:
        remarks = phi_remarks(options)
        if points.d == 1 and is_tied(points):
            remarks += [
                "There can be two middle values, and this is the lower one.",
                'The estimator "median" with the tie rule "midpoint" gives their average.',
            ]
        if points.d > 1 and options.scales is not None:
            remarks.append("Distances were taken with each column divided by its own spread.")
        return remarks


def _in_scaled_columns(medians: Kernel, scales: Floats, batch: Floats) -> Floats:
    """Find the medians with each axis divided by its scale. A data point keeps all its digits."""
    scaled = batch / scales[:, None]
    found = medians(scaled)
    is_median = (scaled == found[:, :, None]).all(axis=1)
    data_point = batch[np.arange(len(batch)), :, is_median.argmax(axis=1)]
    return np.where(is_median.any(axis=1, keepdims=True), data_point, found * scales)
