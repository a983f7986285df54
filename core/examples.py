"""Example data: the families from the paper, one real data set, and seeded generators.

The paper is Buchin, Phillips and Tang, "Approximating the Distribution of the Median and other
Robust Estimators on Uncertain Data", SoCG 2018. Generated coordinates are rounded to a hundredth
of `spread` or finer, and to at least three decimals, so that tables and links stay short.
"""

import math
from numbers import Real

import numpy as np

from .arrays import Floats
from .checks import checked_whole
from .errors import InputError, TooLargeError
from .points import UncertainPoints

__all__ = [
    "clusters",
    "halving",
    "interleaved",
    "nearly_collinear",
    "noisy_line",
    "outliers",
    "pcb28",
    "two_equal_modes",
    "two_modes",
]

#: The most numbers (n·k·d) in one example.
MAX_COORDINATES = 20_000_000

_MAX_LENGTH = 1e100


def two_equal_modes(*, gap: float = 10.0, tilt: float = 0.0) -> UncertainPoints:
    """Section 2's three points {0, 0}, {0, gap} and {gap, gap}.

    The median is at `gap` with probability 1/2 + `tilt`, and otherwise at 0. The least positive
    tilt throws the single-point estimate across the gap.

    Parameters
    ----------
    gap
        The distance between the two modes.
    tilt
        From -0.5 to 0.5.

    Returns
    -------
    UncertainPoints

    Examples
    --------
    >>> two_equal_modes(gap=4, tilt=0.25).weights
    array([0.5 , 0.5 , 0.25, 0.75, 0.5 , 0.5 ])
    """
    gap, tilt = _number(gap, "gap", 0, _MAX_LENGTH), _number(tilt, "tilt", -0.5, 0.5)
    weights = [[0.5, 0.5], [0.5 - tilt, 0.5 + tilt], [0.5, 0.5]] if tilt else None
    return UncertainPoints([[0, 0], [0, gap], [gap, gap]], weights)


def interleaved(n: int = 5, k: int = 3) -> UncertainPoints:
    """Remark 2's family: point i, counted from 1, is at i, n + i, 2n + i, ...

    With n odd and ε = 1/n, each of its n(k - 1) + 1 possible medians needs its own support point.

    Parameters
    ----------
    n, k
        The numbers of points, and of locations per point.

    Returns
    -------
    UncertainPoints

    Examples
    --------
    >>> interleaved(3, 2).locations.ravel()
    array([1., 4., 2., 5., 3., 6.])
    """
    n, k, _ = _checked_size(n, k)
    return UncertainPoints(np.arange(1, n * k + 1).reshape(k, n).T)


def halving(n: int = 10, k: int = 2) -> UncertainPoints:
    """Appendix A's family: point i, counted from 0, is at 1 - 1/2^i and at 1.

    Its support grows with n under cost-hat and not under cost. Each further pair of locations
    repeats the first, 3 to the right, so k is even. Floats hold the family exactly up to n = 50,
    and to a little less for k above 12.

    Parameters
    ----------
    n, k
        The numbers of points, and of locations per point.

    Returns
    -------
    UncertainPoints

    Examples
    --------
    >>> halving(3).locations.ravel()
    array([0.  , 1.  , 0.5 , 1.  , 0.75, 1.  ])
    """
    n, k, _ = _checked_size(n, k)
    if k % 2:
        raise InputError(f"The halving family has its locations in pairs: make k even, not {k}.")
    limits = 1 + 3 * np.arange(k // 2)
    most = min(50, 54 - int(limits[-1] - 1).bit_length())
    if n > most:
        raise TooLargeError(f"Floats cannot hold the halving family past n = {most} at k = {k}.")
    gaps = np.column_stack((0.5 ** np.arange(n), np.zeros(n)))
    return UncertainPoints((limits[:, np.newaxis] - gaps[:, np.newaxis]).reshape(n, k))


def nearly_collinear(n: int = 9, *, lift: float = 0.5) -> UncertainPoints:
    """Section 3.4's set: n certain points, 1 apart on the x-axis, the middle one raised by `lift`.

    For any positive lift the geometric median leaves the axis, so the half-plane above it holds
    one point out of n. The number n is odd.

    Parameters
    ----------
    n
        The number of points.
    lift
        The height of the middle one.

    Returns
    -------
    UncertainPoints

    Examples
    --------
    >>> nearly_collinear(3).locations
    array([[-1. ,  0. ],
           [ 0. ,  0.5],
           [ 1. ,  0. ]])
    """
    n, _, _ = _checked_size(n, 1, 2)
    if n < 3 or n % 2 == 0:
        raise InputError(f"The nearly collinear set has a middle point: make n 3, 5, ..., not {n}.")
    locations = np.zeros((n, 1, 2))
    locations[:, 0, 0] = np.arange(n) - n // 2
    locations[n // 2, 0, 1] = _number(lift, "lift", -_MAX_LENGTH, _MAX_LENGTH)
    return UncertainPoints(locations)


def pcb28() -> UncertainPoints:
    """Six institutes' results for PCB 28 in one sediment, each with its standard uncertainty.

    Returns
    -------
    UncertainPoints
        Six normal points on the line, in ng/g.

    References
    ----------
    Key comparison CCQM-K25, with the published figures as they are given among the examples of
    the NIST Consensus Builder.

    Examples
    --------
    >>> from . import median_distribution
    >>> result = median_distribution(pcb28(), tie="midpoint")
    >>> round(result.mean(), 5), round(result.std(), 5)
    (33.45557, 0.4634)
    """
    results = {
        "IRMM": (34.30, 1.03),
        "KRISS": (32.90, 0.69),
        "NARL": (34.53, 0.83),
        "NIST": (32.42, 0.29),
        "NMIJ": (31.90, 0.40),
        "NRC": (35.80, 0.38),
    }
    values, sigmas = zip(*results.values(), strict=True)
    return UncertainPoints.from_errors(values, sigmas, results, columns=["PCB 28"], units=["ng/g"])


def clusters(
    *, n: int = 9, k: int = 4, d: int = 2, spread: float = 0.5, seed: int = 0
) -> UncertainPoints:
    """Gaussian clusters: n centres with sd 1, and around each k locations with sd `spread`.

    Parameters
    ----------
    n, k, d
        The numbers of points, of locations per point, and of coordinates.
    spread
        The standard deviation of a point's locations around its centre.
    seed
        The same seed gives the same points.

    Returns
    -------
    UncertainPoints

    Examples
    --------
    >>> clusters(n=20, k=3, d=1)
    UncertainPoints(n=20, k=3, d=1)
    """
    n, k, d = _checked_size(n, k, d)
    rng = _generator(spread, seed)
    return _scattered(rng, rng.normal(size=(n, 1, d)), k, spread)


def outliers(
    *, n: int = 11, k: int = 4, d: int = 2, spread: float = 0.5, seed: int = 0
) -> UncertainPoints:
    """Gaussian clusters of which the last fifth lie far to one side, 12 further in x.

    From n = 3 on there is at least one such outlier.

    Parameters
    ----------
    n, k, d
        The numbers of points, of locations per point, and of coordinates.
    spread
        The standard deviation of a point's locations around its centre.
    seed
        The same seed gives the same points.

    Returns
    -------
    UncertainPoints
    """
    n, k, d = _checked_size(n, k, d)
    rng = _generator(spread, seed)
    centres = rng.normal(size=(n, 1, d))
    centres[n - _outlier_count(n, 5) :, 0, 0] += 12
    return _scattered(rng, centres, k, spread)


def two_modes(
    *, n: int = 9, k: int = 4, d: int = 2, spread: float = 0.5, seed: int = 0
) -> UncertainPoints:
    """Two camps on the x-axis, and one last point that may be in either and takes the median along.

    The last point is in each camp with probability 1/2, and the camps are otherwise level. With
    n even, the odd point out joins the right camp on the line, where the lower median is taken,
    and stands aside in higher dimensions. The camps are further apart for a larger n, d or
    `spread`, since a majority of one must outweigh their width.

    The two modes are those of the median on the line and of the geometric median. The Tukey
    median ignores distances, and tends to stay between the camps.

    Parameters
    ----------
    n, k, d
        The numbers of points, of locations per point, and of coordinates.
    spread
        The standard deviation of a point's locations around its centre.
    seed
        The same seed gives the same points.

    Returns
    -------
    UncertainPoints
    """
    n, k, d = _checked_size(n, k, d)
    rng = _generator(spread, seed)
    if k < 2:
        raise InputError("Two modes need a point with two locations: make k at least 2.")
    centres = np.zeros((n, k, d))
    reach = math.ceil(max(1, 2 * spread) * (4 if d == 1 else 2 + math.sqrt(n * (d - 1))))
    camp = (n - 1) // 2
    centres[:camp, :, 0], centres[camp:, :, 0] = -reach, reach
    if n % 2 == 0 and d > 1:
        centres[-2, :, :2] = 0, 2 * reach
    centres[-1, : k // 2, 0] = -reach
    weights = None
    if k % 2:
        weights = np.ones((n, k))
        weights[-1] = np.where(centres[-1, :, 0] < 0, k - k // 2, k // 2)
    return _scattered(rng, centres, k, spread, weights)


def noisy_line(
    *, n: int = 15, k: int = 4, d: int = 2, spread: float = 0.3, seed: int = 0
) -> UncertainPoints:
    """Points near y = x/2 + 1 for x from 0 to 10, of which the last seventh have dropped by 8.

    The outliers tilt the least-squares line and leave the Siegel line. Only d = 2 is possible.

    Parameters
    ----------
    n, k, d
        The numbers of points, of locations per point, and of coordinates.
    spread
        The standard deviation of a point's locations around its centre.
    seed
        The same seed gives the same points.

    Returns
    -------
    UncertainPoints
    """
    n, k, d = _checked_size(n, k, d)
    rng = _generator(spread, seed)
    if d != 2:
        raise InputError(f"A noisy line lies in the plane: make d 2, not {d}.")
    x = np.linspace(0, 10, n)
    y = x / 2 + 1 + rng.normal(scale=0.25, size=n)
    y[n - _outlier_count(n, 7) :] -= 8
    return _scattered(rng, np.column_stack((x, y))[:, np.newaxis], k, spread)


def _outlier_count(n: int, one_in: int) -> int:
    return max(1, n // one_in) if n >= 3 else 0


def _scattered(
    rng: np.random.Generator, centres: Floats, k: int, spread: float, weights: Floats | None = None
) -> UncertainPoints:
    """Add Gaussian noise to `centres`, of shape (n, 1, d) or (n, k, d), and round."""
    n, _, d = centres.shape
    decimals = max(3, min(15, 2 - math.floor(math.log10(spread)))) if spread else 3
    locations = centres + rng.normal(scale=spread, size=(n, k, d))
    return UncertainPoints(locations.round(decimals), weights)


def _generator(spread: float, seed: int) -> np.random.Generator:
    """Check a generator's spread and seed, and start its random numbers."""
    _number(spread, "spread", 0, _MAX_LENGTH)
    return np.random.default_rng(checked_whole(seed, "seed", 0))


def _checked_size(n: int, k: int, d: int = 1) -> tuple[int, int, int]:
    n, k, d = checked_whole(n, "n", 1), checked_whole(k, "k", 1), checked_whole(d, "d", 1)
    if (size := n * k * d) > MAX_COORDINATES:
        raise TooLargeError(
            f"An example holds at most {MAX_COORDINATES:,} numbers, and n·k·d is {size:,}: "
            "lower one of them."
        )
    return n, k, d


def _number(value: object, name: str, low: float, high: float) -> float:
    if isinstance(value, bool) or not isinstance(value, Real) or value < low or not value <= high:
        raise InputError(f"{name} must be a number from {low:g} to {high:g}, not {value!r}.")
    return float(value)
