"""Proved bounds that tie the number of samples to the error of a sampled probability."""

import math
from functools import lru_cache

import numpy as np

from ..arrays import checked_choice
from ..checks import checked_share, checked_whole
from ..display import rounded_up
from ..errors import TooLargeError

FAMILIES = ("region", "cdf", "intervals", "masses", "balls")

#: Below this error, a count is past the whole numbers that floats hold.
_LEAST_ERROR = 1e-6
_MOST_DIMENSIONS = 10**7
#: More samples than this are given the error of this many, which is all but 0.
_MOST_SAMPLES = 10**100


def sample_count(error: float, confidence: float = 0.95, *, over: str = "balls", d: int = 2) -> int:
    """Return the least number of samples that is proved to keep probabilities within `error`.

    Parameters
    ----------
    error
        The largest difference allowed between a sampled and a true probability.
    confidence
        The probability with which that must hold.
    over
        The probabilities for which it must hold, all at once:

        - "region": one region, fixed before sampling (Hoeffding's inequality);
        - "cdf": a whole CDF on the line (Dvoretzky–Kiefer–Wolfowitz, with Massart's constant);
        - "intervals", "masses": all intervals, or all single locations (the same, used twice);
        - "balls": all balls in `d` dimensions (Devroye's bound; intervals when d is 1).
    d
        The number of coordinates of an estimate.

    Returns
    -------
    int

    References
    ----------
    Massart, "The tight constant in the Dvoretzky–Kiefer–Wolfowitz inequality", Annals of
    Probability 18, 1990.

    Examples
    --------
    >>> [sample_count(0.05, over=over) for over in ("cdf", "intervals", "balls")]
    [738, 2952, 11813]
    """
    error = checked_share(error, "The error")
    risk, over, d = _checked(confidence, over, d)
    if error < _LEAST_ERROR:
        raise TooLargeError(f"The error must be at least {_LEAST_ERROR:g}, not {error:g}.")
    if over != "balls":
        return math.ceil(_constant(risk, over) / error**2)
    # The least N with N ≥ needed(N). `needed` grows with N, so no step from below passes it.
    count = 1
    while True:
        needed = (_log_factor(count, risk, d) + 4 * error + 4 * error**2) / (2 * error**2)
        if count >= needed:
            return count
        count = math.ceil(needed)


def sampling_error(
    samples: int, confidence: float = 0.95, *, over: str = "balls", d: int = 2
) -> float:
    """Return the error in probability that `samples` samples are proved to keep.

    Parameters
    ----------
    samples
        The number of samples.
    confidence, over, d
        As for `sample_count`, which this inverts.

    Returns
    -------
    float
        A difference of probabilities. An error of 1 promises nothing.

    Examples
    --------
    >>> round(sampling_error(10_000, over="region"), 4), sampling_error(10)
    (0.0136, 1.0)
    """
    samples = min(checked_whole(samples, "The number of samples", 1), _MOST_SAMPLES)
    risk, over, d = _checked(confidence, over, d)
    if over != "balls":
        return min(1.0, math.sqrt(_constant(risk, over) / samples))
    if samples <= 2:
        return 1.0
    # The positive root of (2N - 4)·error² - 4·error = the log factor.
    leading = 2 * samples - 4
    return min(1.0, (2 + math.sqrt(4 + leading * _log_factor(samples, risk, d))) / leading)


def sampled_guarantee(samples: int, confidence: float, d: int) -> str:
    """The sentence on what `samples` estimates with `d` coordinates promise."""
    level = f"With {100 * confidence:.10g}% confidence"
    every = sampling_error(samples, confidence, over="balls", d=d)
    single = sampling_error(samples, confidence, over="region")
    if single == 1:
        return "That is too few to bound the error of any probability."
    if d == 1:
        narrow = f"the whole CDF is within {rounded_up(single)}"
        wide, bounds = "interval", ("DKW inequality", "DKW inequality")
    else:
        narrow = f"that of one region chosen beforehand is within {rounded_up(single)}"
        wide, bounds = "ball", ("Devroye's bound", "Hoeffding's inequality")
    if every == 1:
        narrow = narrow.replace("that of", "the probability of")
        return f"{level}, {narrow} of the truth ({bounds[1]}). All {wide}s at once need more."
    return (
        f"{level}, the probability of every {wide} is within {rounded_up(every)} of the truth "
        f"({bounds[0]}). With the same confidence, {narrow} ({bounds[1]})."
    )


def _checked(confidence: float, over: str, d: int) -> tuple[float, str, int]:
    risk = 1 - checked_share(confidence, "The confidence")
    over, d = checked_choice(over, FAMILIES, "family"), checked_whole(d, "d", 1)
    if d > _MOST_DIMENSIONS:
        raise TooLargeError(f"Samples are counted for at most {_MOST_DIMENSIONS:,} dimensions.")
    return risk, "intervals" if (over, d) == ("balls", 1) else over, d


def _constant(risk: float, over: str) -> float:
    """N · error². An interval or a mass is a difference of two values of a CDF."""
    return math.log(2 / risk) * (0.5 if over in ("region", "cdf") else 2.0)


@lru_cache(maxsize=256)
def _log_factor(samples: int, risk: float, d: int) -> float:
    """ln(4·S(N²)/δ), where S(m) = Σ C(m, i) over i ≤ d + 1 bounds the subsets that balls cut."""
    size = samples * samples
    i = np.arange(min(d + 1, size))
    log_binomials = np.cumsum(np.log((float(size) - i) / (i + 1)))
    return math.log(4 / risk) + float(np.logaddexp.reduce(log_binomials, initial=0.0))
