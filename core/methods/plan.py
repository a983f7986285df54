"""Decide how a distribution is obtained, and forecast how long that takes, before any work."""

import math
from concurrent.futures import Executor
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from ..arrays import checked_choice, checked_share, checked_whole
from ..errors import InputError, TooLargeError
from ..estimators import Estimator, EstimatorLike, Options, checked_options, estimator_for
from ..points import UncertainPoints
from ..sampling.bounds import sample_count, sampling_error
from ..sampling.chunks import usable_cores
from ..sampling.cluster import as_executor
from ..sampling.estimators import BoundEstimator, seconds_per_traversal
from ..sampling.traversals import MAX_NUMBERS, has_few_traversals

if TYPE_CHECKING:
    from distributed import Client

    from ..estimators.base import Progress

METHODS = ("auto", "exact", "enumerated", "sampled")

#: The most traversals that one call enumerates or samples.
MAX_TRAVERSALS = 10**7

#: method="auto" enumerates up to this many traversals, if the cost model gives them this long.
_QUICK_TRAVERSALS, _QUICK_SECONDS = 100_000, 0.25

#: It takes an exact method that is forecast at up to this long, or at the time of so many samples.
_PATIENCE_SECONDS, _PATIENCE_SAMPLES = 10.0, 50_000


@dataclass(frozen=True, eq=False)
class Plan:
    """What a call of `median_distribution` is going to do, with every argument checked.

    Attributes
    ----------
    method
        "exact", "enumerated" or "sampled".
    count
        The number of traversals to estimate, which is 0 for the exact method.
    seconds
        The forecast of the wall time. It comes from a formula, and may be off by a factor of 3.
    seconds_each
        The same for one traversal on one core.
    workers
        How many traversals are estimated at once.
    width
        The length of an estimate.
    is_fallback
        Whether the estimator has an exact method, which these data put out of reach.
    """

    points: UncertainPoints
    estimator: Estimator
    options: Options
    method: str
    count: int
    seed: int
    confidence: float
    threads: int | None
    seconds: float
    seconds_each: float
    workers: int
    width: int
    is_fallback: bool

    def samples_within(self, seconds: float) -> tuple[int, float]:
        """How many samples fit in `seconds`, at least 1, and their error for one region."""
        count = max(1, min(int(seconds * self.workers / self.seconds_each), MAX_TRAVERSALS))
        count = round(count, 1 - int(math.log10(count)))  # Two digits are all that a guess has.
        return count, sampling_error(count, self.confidence, over="region")


def forecast(
    points: UncertainPoints,
    estimator: EstimatorLike = "auto",
    method: str = "auto",
    samples: int | None = None,
    seed: int = 0,
    *,
    error: float = 0.05,
    confidence: float = 0.95,
    quantile: float = 0.5,
    tie: str = "lower",
    phi: float | None = None,
    threads: int | None = None,
    executor: "Executor | Client | None" = None,
    progress: "Progress | None" = None,
) -> Plan:
    """Plan the call of `median_distribution` with these arguments, and refuse what it refuses.

    >>> plan = forecast(UncertainPoints([[(0, 0), (1, 1)]] * 30), "tukey")
    >>> plan.method, plan.count, plan.seconds < 1
    ('sampled', 11813, True)
    """
    found = estimator_for(points, estimator)
    options = checked_options(found, points, quantile=quantile, tie=tie, phi=phi)
    method = checked_choice(method, METHODS, "method")
    samples = None if samples is None else checked_whole(samples, "The number of samples", 1)
    seed = checked_whole(seed, "The seed", 0)
    error = checked_share(error, "The error")
    confidence = checked_share(confidence, "The confidence")
    threads = None if threads is None else checked_whole(threads, "The number of threads", 1)
    available = usable_cores() if executor is None else as_executor(executor)[1]
    stays_here = callable(estimator) and executor is None
    workers = min(threads or (1 if stays_here else available), available)

    may_be_exact = method in ("auto", "exact") and samples is None
    exact_seconds = found.exact_seconds(points, options) if may_be_exact else None
    _check_method(method, samples, points, has_exact=exact_seconds is not None)
    each = seconds_per_traversal(points, estimator)
    width, count = points.d, 0
    patience = max(_PATIENCE_SECONDS, _PATIENCE_SAMPLES * each)
    if exact_seconds is not None and (method == "exact" or exact_seconds <= patience):
        method, seconds = "exact", exact_seconds
    else:
        if callable(estimator):
            width = _probe_width(points, found, seed, samples, progress)
        limit = min(MAX_TRAVERSALS, MAX_NUMBERS // width)
        if method != "enumerated":
            may_list = method == "auto" and samples is None and not points.has_spread
            samples = samples or sample_count(error, confidence, d=width)
            quick = max(samples, min(_QUICK_TRAVERSALS, _QUICK_SECONDS / each))
            if may_list and has_few_traversals(points, min(quick, limit)):
                samples = None
        _check_size(points, samples, limit)
        method = "enumerated" if samples is None else "sampled"
        count = samples or points.traversal_count
        seconds = math.ceil(count / workers) * each
    return Plan(
        points,
        found,
        options,
        method,
        count,
        seed,
        confidence,
        threads,
        seconds,
        each,
        workers,
        width,
        is_fallback=exact_seconds is not None and method != "exact",
    )


def _check_method(
    method: str, samples: int | None, points: UncertainPoints, *, has_exact: bool
) -> None:
    """Refuse a method that does not fit the estimator, the points or `samples`."""
    if samples is not None and method in ("exact", "enumerated"):
        raise InputError(f'The method "{method}" draws no samples: leave out one of the two.')
    if method == "exact" and not has_exact:
        enumerated = "" if points.has_spread else '"enumerated", which is exact too, or '
        raise InputError(
            f'The method "exact" is for the median on the line. Use {enumerated}"sampled".'
        )
    if method == "enumerated" and points.has_spread:
        raise InputError(
            "Points with spreads have infinitely many traversals, which cannot be enumerated. "
            'Use the method "auto", or enumerate points.discretised(k).'
        )


def _probe_width(
    points: UncertainPoints,
    function: Estimator,
    seed: int,
    samples: int | None,
    progress: "Progress | None",
) -> int:
    """The length of a function's first defined estimate, or d if it is slow to give one."""
    work = BoundEstimator.of(points, function, Options()).work(points, seed)
    tries = min(samples or 100, 100)
    for number in range(tries):
        estimate = work(number, number + 1)
        if not np.isnan(estimate).any():
            return int(estimate.shape[1])
        if progress is not None:
            progress(0, samples or tries)
    return points.d


def _check_size(points: UncertainPoints, samples: int | None, limit: int) -> None:
    if samples is None and not has_few_traversals(points, limit):
        digits = np.log10(points.counts).sum()
        count = f"{points.traversal_count:,}" if digits < 12 else f"about 10^{digits:.0f}"
        raise TooLargeError(
            f"There are {count} traversals, and at most {limit:,} can be enumerated. "
            'Use the method "sampled".'
        )
    if samples is not None and samples > limit:
        count = f"{samples:,}" if samples < 10**18 else "that many"
        raise TooLargeError(
            f"At most {limit:,} samples can be drawn, not {count}. "
            "Ask for fewer, or allow a larger error."
        )
