"""Rough results, handed out while long work goes on. They never change the final one."""

import time
from collections.abc import Callable
from contextlib import suppress

from ..arrays import Floats
from ..distribution import Distribution
from ..errors import UndefinedError
from ..estimators.function import stacked
from ..sampling.estimators import BoundEstimator
from .plan import Plan
from .results import from_estimates

#: Called with a sampled distribution of the traversals drawn so far.
Rough = Callable[[Distribution], object]

#: The first rough result comes after this many seconds.
FIRST_SECONDS = 0.3
#: More samples than this no longer change a picture, and merging them would delay the work.
_MOST_SAMPLES = 500_000
#: A method that draws no samples gets one rough result first, if it is forecast to take this long.
_LONG_SECONDS = 2.0
_MOST_SAMPLES_AHEAD = 20_000


class RoughResults:
    """Watches samples come in, and reports them whenever their number has doubled."""

    def __init__(self, plan: Plan, bound: BoundEstimator, rough: Rough) -> None:
        self._plan, self._bound, self._rough = plan, bound, rough
        self._due = time.perf_counter() + FIRST_SECONDS
        self._reported = 0

    def __call__(self, parts: list[Floats], count: int) -> None:
        has_doubled = max(1, 2 * self._reported) <= count < min(self._plan.count, _MOST_SAMPLES)
        if has_doubled and time.perf_counter() >= self._due:
            self._reported = count
            self.report(parts)

    def report(self, parts: list[Floats]) -> None:
        """Hand out the distribution of these estimates, unless none of them is defined."""
        result = None
        with suppress(UndefinedError):
            result = from_estimates(self._plan, self._bound, stacked(parts), sampled=True)
        if result is not None:
            self._rough(result)


def samples_ahead(plan: Plan) -> int:
    """How many samples to draw for a rough result, before a long exact method or enumeration."""
    if plan.method == "sampled" or not _LONG_SECONDS <= plan.seconds < float("inf"):
        return 0
    return min(plan.samples_within(FIRST_SECONDS)[0], _MOST_SAMPLES_AHEAD)
