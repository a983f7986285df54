"""The distribution of an estimator: choose a method, run it, and say what the result promises."""

from concurrent.futures import Executor
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from ..arrays import Floats, checked_choice
from ..checks import check_progress, checked_share, checked_whole
from ..distribution import Distribution, merge_equal
from ..errors import InputError, TooLargeError, UndefinedError
from ..line import exact_distribution
from ..points import UncertainPoints, default_columns
from .bounds import sample_count, sampled_guarantee
from .chunks import Progress, run_in_chunks
from .estimators import (
    REGRESSIONS,
    BoundEstimator,
    Estimator,
    in_degrees,
    seconds_per_traversal,
    stacked,
)
from .merging import merge_lines, merge_locations, merge_vectors
from .traversals import MAX_NUMBERS, Draws, Listing, has_few_traversals, traversal_weights

if TYPE_CHECKING:
    from distributed import Client

METHODS = ("auto", "exact", "enumerated", "sampled")

#: The most traversals that one call enumerates or samples.
MAX_TRAVERSALS = 10**7

#: method="auto" enumerates up to this many traversals, if the cost model gives them this long.
_QUICK_TRAVERSALS, _QUICK_SECONDS = 100_000, 0.25


def median_distribution(
    points: UncertainPoints,
    estimator: Estimator = "auto",
    method: str = "auto",
    samples: int | None = None,
    seed: int = 0,
    *,
    error: float = 0.05,
    confidence: float = 0.95,
    tie: str = "lower",
    phi: float | None = None,
    threads: int | None = None,
    executor: "Executor | Client | None" = None,
    progress: Progress | None = None,
) -> Distribution:
    """Return where an estimator lands when each point takes one of its locations at random.

    Parameters
    ----------
    points
        The data. If it is in degrees, medians and means are taken in metres and converted back;
        regressions and functions get the coordinates as they are.
    estimator
        "median" (d = 1), "geometric", "tukey", "mean", "siegel" or "least_squares"; "auto" is the
        median on the line and the geometric median elsewhere. Or a function from a traversal
        (n, d) to a vector, which returns NaN or raises `UndefinedError` where it has no value.
    method
        "exact" (the median on the line), "enumerated" (every traversal) or "sampled". "auto"
        samples if `samples` is given, and otherwise takes the first of the three that is quick.
    samples
        The number of traversals to draw. By default, as many as keep the probability of every
        ball within `error` with this `confidence`: see `sample_count`.
    seed
        Decides the samples, and alone: threads and executors give the same result, bit for bit.
    tie
        The Siegel line's median of an even count: "lower", "midpoint" or "upper".
    phi
        The distance from each true geometric median that is good enough: see `geometric_median`.
    threads
        By default every core, but only the calling thread for a function.
    executor
        A ``concurrent.futures.Executor`` or a Dask ``Client`` to use in place of threads.
    progress
        Called as ``progress(done, total)`` in the calling thread, between short chunks of work.
        Whatever it raises, such as `Cancelled`, stops the work and reaches the caller.

    Raises
    ------
    TooLargeError
        Past 10 million traversals, or 100 million numbers in their estimates.
    UndefinedError
        If the estimator has no value on any of the traversals.

    Examples
    --------
    >>> points = UncertainPoints([[(0, 0), (4, 0)], [(1, 0)], [(2, 0), (3, 0)]])
    >>> result = median_distribution(points)
    >>> result.method, result.locations[:, 0], result.weights
    ('enumerated', array([1., 2., 3.]), array([0.5 , 0.25, 0.25]))
    >>> median_distribution(points, "mean", samples=1000)
    Distribution(mean, sampled: mean (1.841, 0), std (0.697, 0))
    """
    check_progress(progress)
    bound = BoundEstimator.of(points, estimator, tie, phi)
    method = _checked_method(method, samples, bound.name, points.d)
    samples = None if samples is None else checked_whole(samples, "The number of samples", 1)
    seed = checked_whole(seed, "The seed", 0)
    error = checked_share(error, "The error")
    confidence = checked_share(confidence, "The confidence")
    threads = None if threads is None else checked_whole(threads, "The number of threads", 1)
    if method == "exact":
        return _exact(points, bound.name, progress)

    seconds = seconds_per_traversal(points, estimator)
    width = bound.width or _probe_width(bound, Draws.of(points, seed), samples, progress)
    limit = min(MAX_TRAVERSALS, MAX_NUMBERS // width)
    if method != "enumerated":
        samples = samples or sample_count(error, confidence, d=width)
        quick = max(samples, min(_QUICK_TRAVERSALS, _QUICK_SECONDS / seconds))
        if method == "auto" and has_few_traversals(points, min(quick, limit)):
            samples = None
        method = "enumerated" if samples is None else "sampled"
    _check_size(points, samples, limit)

    source = Listing(points.counts) if samples is None else Draws.of(points, seed)
    parts = run_in_chunks(
        partial(bound.run, source.fill),
        samples or points.traversal_count,
        None if callable(estimator) else seconds,
        threads=threads,
        executor=executor,
        progress=progress,
    )
    estimates = stacked(parts)
    del parts
    weights = traversal_weights(points) if samples is None else np.ones(samples)
    result = _summarise(points, bound, estimates, weights, method)
    guarantee = _guarantee(result, samples or points.traversal_count, confidence, phi)
    if samples is None:
        return replace(result, guarantee=guarantee)
    return replace(result, guarantee=guarantee, samples=samples, seed=seed, confidence=confidence)


def _checked_method(method: str, samples: int | None, name: str, d: int) -> str:
    """Refuse a method that does not fit, and decide "auto" where no count is needed for that."""
    method = checked_choice(method, METHODS, "method")
    is_median = d == 1 and name in ("median", "geometric")
    if samples is not None and method in ("exact", "enumerated"):
        raise InputError(f'The method "{method}" draws no samples: leave out one of the two.')
    if method == "exact" and not is_median:
        raise InputError(
            'The method "exact" is for the median on the line. '
            'Use "enumerated", which is exact too, or "sampled".'
        )
    if method == "auto" and samples is not None:
        return "sampled"
    return "exact" if method == "auto" and is_median else method


def _exact(points: UncertainPoints, name: str, progress: Progress | None) -> Distribution:
    if progress is not None:
        progress(0, 1)
    result = exact_distribution(points)
    if progress is not None:
        progress(1, 1)
    return replace(result, estimator=name, units=points.units)


def _probe_width(
    bound: BoundEstimator, draws: Draws, samples: int | None, progress: Progress | None
) -> int:
    """The length of a function's first defined estimate, or d if it is slow to give one."""
    tries = min(samples or 100, 100)
    for number in range(tries):
        estimate = bound.run(draws.fill, number, number + 1)
        if not np.isnan(estimate).any():
            return int(estimate.shape[1])
        if progress is not None:
            progress(0, samples or tries)
    return int(bound.locations.shape[1])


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


def _summarise(
    points: UncertainPoints, bound: BoundEstimator, estimates: Floats, weights: Floats, method: str
) -> Distribution:
    """Set the undefined estimates aside, merge the others, and return to the data's units."""
    missing = np.isnan(estimates[:, 0])
    undefined = float(weights[missing].sum() / weights.sum())
    counted = ~missing & (weights > 0)  # A product of small weights can underflow.
    if not counted.any():
        which = "traversal drawn" if method == "sampled" else "traversal"
        why = ": all x are equal, and a line needs two that differ" if bound.width else ""
        raise UndefinedError(f"The estimate is undefined on every {which}{why}.")
    if not counted.all():
        estimates, weights = estimates[counted], weights[counted]

    estimates += 0.0  # -0.0 and 0.0 are one estimate.
    columns, units = points.columns, points.units
    if bound.width is None:
        locations, weights = merge_vectors(estimates, weights, bound.locations)
        units = ()
        columns = columns if locations.shape[1] == points.d else default_columns(locations.shape[1])
    elif bound.name in REGRESSIONS:
        locations, weights = merge_lines(estimates, weights, bound.locations)
        columns, units = ("slope", "intercept"), ("", points.units[1])
    else:
        locations, weights = merge_locations(estimates, weights, bound.locations)
    if bound.in_metres:
        locations, weights = merge_equal(in_degrees(points, locations) + 0.0, weights)
    return Distribution(
        locations,
        weights / weights.sum(),
        method,
        estimator=bound.name,
        columns=columns,
        units=units,
        guarantee="",
        undefined=undefined,
        projection=points.projection if bound.in_metres else None,
    )


def _guarantee(result: Distribution, count: int, confidence: float, phi: float | None) -> str:
    traversals = "1 traversal" if count == 1 else f"{count:,} traversals"
    if result.method == "enumerated":
        sentences = [f"Exact up to rounding: a full enumeration of {traversals}."]
    else:
        defined = round(count * (1 - result.undefined))
        sentences = [
            f"Sampled from {traversals}.",
            sampled_guarantee(defined, confidence, result.d),
        ]
    if result.undefined > 0:
        share = f"{100 * result.undefined:.{3 if result.undefined < 0.999 else 10}g}%"
        sentences.append(
            f"The estimate is undefined on {share} of them, by weight, "
            "and the probabilities are those given that it is defined."
        )
    if phi is not None and result.estimator == "geometric":
        sentences.append(f"Each location is within {float(phi):g} of its traversal's median.")
    return " ".join(sentences)
