"""The mean, for contrast with the medians."""

from collections.abc import Callable
from functools import partial

from ..arrays import Floats
from .base import Estimator, Kernel, Options


class Mean(Estimator):
    """The centre of mass of a traversal, each point weighing its importance."""

    name = title = "mean"
    takes = frozenset({"importance", "scales"})  # Scaling an axis does not move a mean.
    is_robust = False

    def kernel(self, options: Options, examples: Callable[[], Floats]) -> Kernel:
        importance = options.importance
        return partial(_means, shares=None if importance is None else importance / importance.sum())

    def seconds(self, n: int, d: int, options: Options) -> float:
        return 5e-9 * n * d


def _means(batch: Floats, shares: Floats | None) -> Floats:
    """A mean far from 0 is rounded coarsely, so the mean of the offsets from it is added to it."""

    def average() -> Floats:
        # Not a matrix product, whose rounding could depend on the size of the batch.
        means: Floats = batch.mean(axis=2) if shares is None else (batch * shares).sum(axis=2)
        return means

    rough = average()
    batch -= rough[:, :, None]
    return rough + average()
