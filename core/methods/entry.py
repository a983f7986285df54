"""The library's main entry point."""

import warnings
from concurrent.futures import Executor
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from ..checks import check_progress
from ..distribution import Distribution
from ..errors import DistortionWarning, InputError
from ..estimators import EstimatorLike
from ..estimators.base import Progress
from ..estimators.function import stacked
from ..points import UncertainPoints
from ..sampling.chunks import run_in_chunks
from ..sampling.estimators import BoundEstimator
from .distortion import WARNING_LEVEL, distortion_sentence
from .plan import Plan, forecast
from .results import described, from_estimates
from .rough import Rough, RoughResults, samples_ahead

if TYPE_CHECKING:
    from distributed import Client


def median_distribution(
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
    progress: Progress | None = None,
    rough: Rough | None = None,
) -> Distribution:
    """Return where an estimator lands when each point takes one of its locations at random.

    An option that means nothing to the estimator is refused, unless it has its default value.

    Parameters
    ----------
    points
        The data. If it is in degrees, medians and means are taken in metres and converted back;
        regressions and functions get the coordinates as they are. Every estimator honours
        spreads. Importance weighs the median, the geometric median and the mean.
    estimator
        "median" (d = 1), "geometric", "tukey", "mean", "siegel" or "least_squares"; "auto" is the
        median on the line and the geometric median elsewhere. Or a function from a traversal
        (n, d) to a vector, which returns NaN or raises `UndefinedError` where it has no value.
    method
        "exact" (the median on the line), "enumerated" (every traversal) or "sampled". "auto"
        samples if `samples` is given, and otherwise takes the first of the three that is quick.
    samples
        The number of traversals to draw. By default it follows from `error` and `confidence`.
    seed
        Decides the samples, and alone: threads and executors give the same result, bit for bit.
    error, confidence
        Where traversals are sampled, enough are drawn to keep the probability of every ball
        within `error` of the truth, with this `confidence`. See `sample_count`.
    quantile
        On the line, the quantile of each traversal to take in place of its median: the value of
        rank max(1, ceil(quantile·n)). So 0 is the minimum and 1 the maximum.
    tie
        Which of two middle values is the median, on the line and within the Siegel line: the
        "lower", the "upper", or their "midpoint", as in NumPy, R and spreadsheets. It applies to
        any quantile that falls exactly between two values.
    phi
        The distance from each true geometric median that is good enough: see `geometric_median`.
    threads
        By default every core, but only the calling thread for a function. With an executor,
        the most workers of it to keep busy.
    executor
        A ``concurrent.futures.Executor`` or a Dask ``Client`` to use in place of threads.
    progress
        Called as ``progress(done, total)`` in the calling thread, between short chunks of work.
        Whatever it raises, such as `Cancelled`, stops the work and reaches the caller.
    rough
        Called in the calling thread with the distribution of the samples drawn so far: after
        0.3 seconds, and then whenever their number has doubled. A long exact method or
        enumeration is preceded by one such small sample. The final result does not change.

    Returns
    -------
    Distribution
        Its `guarantee` says which method ran, and what that promises.

    Raises
    ------
    TooLargeError
        Past 10 million traversals, or 100 million numbers in their estimates.
    UndefinedError
        If the estimator has no value on any of the traversals.

    Warns
    -----
    DistortionWarning
        If data in degrees spread so far that their plane stretches distances by over 1%.

    References
    ----------
    Buchin, Phillips and Tang, "Approximating the Distribution of the Median and other Robust
    Estimators on Uncertain Data", SoCG 2018.

    Examples
    --------
    >>> points = UncertainPoints([[(0, 0), (4, 0)], [(1, 0)], [(2, 0), (3, 0)]])
    >>> result = median_distribution(points)
    >>> result.method, result.locations[:, 0], result.weights
    ('enumerated', array([1., 2., 3.]), array([0.5 , 0.25, 0.25]))
    >>> median_distribution(points, "mean", samples=1000)
    Distribution(mean, sampled: mean (1.841, 0), std (0.697, 0))
    >>> median_distribution(UncertainPoints([[10], [20], [30], [40]]), tie="midpoint").median()
    25.0
    """
    check_progress(progress)
    if rough is not None and not callable(rough):
        raise InputError(f"rough must be a function of a distribution, not {rough!r}.")
    plan = forecast(
        points,
        estimator,
        method,
        samples,
        seed,
        error=error,
        confidence=confidence,
        quantile=quantile,
        tie=tie,
        phi=phi,
        threads=threads,
        executor=executor,
        progress=progress,
    )
    ahead = 0 if rough is None else samples_ahead(plan)
    if plan.method == "exact" and not ahead:
        return _exact(plan, progress)

    bound = BoundEstimator.of(points, plan.estimator, plan.options)
    watch = None if rough is None else RoughResults(plan, bound, rough)
    run = partial(
        run_in_chunks,
        seconds_each=None if callable(estimator) else plan.seconds_each,
        threads=plan.threads,
        executor=executor,
    )
    if watch is not None and ahead:
        waiting = progress and (lambda done, total: progress(0, plan.count or 1))
        watch.report(run(bound.work(points, plan.seed), ahead, progress=waiting))
    if plan.method == "exact":
        return _exact(plan, progress)
    sampled = plan.method == "sampled"
    work = bound.work(points, plan.seed if sampled else None)
    estimates = stacked(run(work, plan.count, progress=progress, watch=watch if sampled else None))
    result = from_estimates(plan, bound, estimates, sampled=sampled)
    if result.distortion > WARNING_LEVEL:
        sentence = distortion_sentence(result.distortion).removeprefix("Warning: the")
        warnings.warn(f"The{sentence}", DistortionWarning, stacklevel=2)
    return result


def _exact(plan: Plan, progress: Progress | None) -> Distribution:
    """Run the exact method, with progress from none to all whether or not it reports any."""
    last = (0, 1)

    def relay(done: int, total: int) -> None:
        nonlocal last
        last = done, total
        if progress is not None:
            progress(done, total)

    relay(0, 1)
    result = plan.estimator.exact(plan.points, plan.options, relay)
    if last[0] < last[1]:
        relay(last[1], last[1])
    return described(plan, replace(result, units=plan.points.units))
