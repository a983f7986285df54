"""Test any support against the medians of traversals."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Floats, Ints, as_rows, checked_eps, frozen, lengths
from ..checks import check_points, check_progress, checked_whole
from ..errors import InputError, TooLargeError
from ..points import UncertainPoints
from ..sampling.chunks import Progress
from ..sampling.estimators import estimate_traversals, in_degrees, seconds_per_traversal
from ..sampling.traversals import (
    MAX_NUMBERS,
    enumerate_traversals,
    has_few_traversals,
    sample_traversals,
)
from .base import ListedSupport, Support
from .degrees import SupportInDegrees
from .grid import GridSupport
from .medians import support_estimator
from .search import ROUNDS, next_candidates
from .vectors import ULP

#: By default all traversals are checked if there are at most this many and they fit the time.
MAX_EXHAUSTIVE = 100_000
#: The default number of samples, if they fit the time, and the least it is lowered to.
DEFAULT_SAMPLES, LEAST_SAMPLES = 2_000, 50
#: The estimated seconds that a default check may take.
_SECONDS = 5.0
#: Proposing and measuring a traversal takes about this long per coordinate of the data.
_COORDINATE_SECONDS = 1e-7
#: Above R³ nearly every median snaps in a frame of its own, at about this time per axis.
_FRAME_SECONDS = 1e-4
#: The most coordinates of traversals, and the most estimated seconds, in one block.
_BLOCK, _BLOCK_SECONDS = 1 << 20, 0.2
#: The search continues from this many of the worst traversals.
_LEADERS = 8


@dataclass(frozen=True, eq=False, repr=False)
class Coverage:
    """How close a support comes to the median of each traversal that was checked.

    Attributes
    ----------
    ratios
        distance / (ε·cost) per traversal, shape (checked,). Above 1 is a miss. At cost 0 the ratio
        is 0 if the support holds the median itself, and infinite if not.
    medians
        Those traversals' medians, shape (checked, d), in the points' own coordinates.
    worst_choice
        The traversal with the largest ratio, for ``points.traversal``.
    exhaustive
        Whether every traversal was checked. If not, a miss is proof and `covered` is evidence.
    searched
        The last `searched` entries come from the search for bad traversals, not from sampling.
    eps, estimator
        What was checked.
    """

    ratios: Floats
    medians: Floats
    worst_choice: Ints
    exhaustive: bool
    searched: int
    eps: float
    estimator: str

    @property
    def checked(self) -> int:
        """The number of traversals checked. Unless exhaustive, one may occur several times."""
        return len(self.ratios)

    @property
    def worst_ratio(self) -> float:
        """The largest ratio."""
        return float(self.ratios.max())

    @property
    def misses(self) -> int:
        """The number of ratios above 1."""
        return int((self.ratios > 1).sum())

    @property
    def covered(self) -> bool:
        """Whether no miss was found."""
        return self.misses == 0

    def __repr__(self) -> str:
        among = f"{'all ' if self.exhaustive else ''}{self.checked} traversals"
        return f"Coverage({self.misses} misses in {among}, worst ratio {self.worst_ratio:.3g})"


def check_coverage(
    points: UncertainPoints,
    support: Support | ArrayLike,
    eps: float | None = None,
    estimator: str = "auto",
    *,
    samples: int | None = None,
    seed: int = 0,
    progress: Progress | None = None,
) -> Coverage:
    """Check that a support has a point within ε·cost of the median of each traversal.

    All traversals are checked when they are few. Otherwise it takes random ones, and then searches
    for bad ones among about half as many again.

    Parameters
    ----------
    support
        A `Support`, or the rows (m, d) of any list of points, in the points' own coordinates.
        The distance is to the nearest point of a list, and to the point that a grid snaps to.
    eps, estimator
        By default the support's own. Plain rows need `eps`.
    samples
        The number of random traversals. If there are no more traversals, all are checked.
    progress
        Called as ``progress(done, total)`` with numbers of traversals.

    Examples
    --------
    >>> points = UncertainPoints([[0, 1], [2, 2]])
    >>> check_coverage(points, [1], eps=1)
    Coverage(0 misses in all 4 traversals, worst ratio 1)
    >>> result = check_coverage(points, [0], eps=1)
    >>> result.covered, points.traversal(result.worst_choice).ravel()
    (False, array([1., 2.]))
    """
    check_progress(progress)
    gauge = Gauge(points, support, eps, estimator)
    seed = checked_whole(seed, "The seed", 0)
    seconds = seconds_per_traversal(points, gauge.estimator)
    seconds += _COORDINATE_SECONDS * points.locations.size
    if isinstance(gauge.support, GridSupport) and points.d > 3:
        seconds += _FRAME_SECONDS * points.d
    if samples is None:
        affordable = max(LEAST_SAMPLES, int(_SECONDS / seconds))
        few, samples = min(MAX_EXHAUSTIVE, affordable), min(DEFAULT_SAMPLES, affordable)
    else:
        few = samples = checked_whole(samples, "The number of samples", 1)
    exhaustive = has_few_traversals(points, few)
    count = points.traversal_count if exhaustive else samples
    if count * (points.d + 1) > MAX_NUMBERS:
        most = MAX_NUMBERS // (points.d + 1)
        raise TooLargeError(f"At most {most:,} traversals can be checked: ask for fewer samples.")
    room = max(1, _BLOCK // points.locations.size)
    per_round = 0 if exhaustive else max(_LEADERS, count // (2 * ROUNDS))
    block = max(1, min(room, int(_BLOCK_SECONDS / seconds)))
    tally = _Tally(gauge, count + ROUNDS * per_round, progress)
    for start in range(0, count, block):
        size = min(block, count - start)
        if exhaustive:
            tally.add(enumerate_traversals(points, start, start + size)[0])
        else:
            tally.add(sample_traversals(points, size, seed, start=start))
    rng = np.random.default_rng(seed)
    for turn in range(ROUNDS):
        for start in range(0, per_round, block):
            size = min(block, per_round - start)
            tally.add(
                next_candidates(gauge.points, turn, size, tally.leaders, tally.their_medians, rng)
            )
    medians = np.concatenate(tally.medians)
    return Coverage(
        ratios=frozen(np.concatenate(tally.ratios)),
        medians=frozen(in_degrees(points, medians) if points.projection else medians),
        worst_choice=frozen(tally.leaders[0]),
        exhaustive=exhaustive,
        searched=ROUNDS * per_round,
        eps=gauge.eps,
        estimator=gauge.estimator,
    )


@dataclass(frozen=True)
class Readings:
    """One row per traversal: its median, that median's cost, its support point, and the ratio."""

    medians: Floats
    costs: Floats
    snapped: Floats
    ratios: Floats


class Gauge:
    """Points and a support, both in the plane where distances are taken."""

    def __init__(
        self,
        points: UncertainPoints,
        support: Support | ArrayLike,
        eps: float | None,
        estimator: str,
    ) -> None:
        check_points(points)
        if not isinstance(support, Support):
            support = ListedSupport(as_rows(support, "A support's locations", points.d))
        if support.d != points.d:
            raise InputError(f"The support has d = {support.d}, the points d = {points.d}.")
        claimed = support.eps if eps is None else eps
        if claimed is None:
            raise InputError("This support names no ε of its own: give eps.")
        self.eps = checked_eps(claimed)
        own = support.estimator if estimator == "auto" else None
        self.estimator = support_estimator(own or estimator, points.d)
        self.points = points.planar
        self.support = _in_metres(support, points)

    def read(self, choices: Ints) -> Readings:
        """Measure the traversals with these choices, shape (b, n)."""
        medians = estimate_traversals(self.points, choices, self.estimator)
        traversals = self.points.locations[self.points.offsets[:-1] + choices]
        costs = lengths(traversals - medians[:, None]).mean(axis=1)
        snapped = self.support.snap(medians)
        distances = lengths(snapped - medians)
        with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
            ratios = np.where(distances == 0, 0.0, distances / costs / self.eps)
        # A minimal support has ratios of exactly 1, which rounding must not turn into misses.
        reach = self.eps * costs * (1 + 1e-12) + 4 * ULP * lengths(medians)
        ratios[(ratios > 1) & (distances <= reach) & (costs > 0)] = 1.0
        return Readings(medians, costs, snapped, ratios)


def _in_metres(support: Support, points: UncertainPoints) -> Support:
    if points.projection is None:
        return support
    if isinstance(support, SupportInDegrees) and support.projection == points.projection:
        return support.planar
    return ListedSupport(points.projection.to_metres(support.locations))


class _Tally:
    """All readings so far, and the worst traversals among them, the worst first."""

    def __init__(self, gauge: Gauge, total: int, progress: Progress | None) -> None:
        self._gauge, self._total, self._progress = gauge, total, progress
        self._done = 0
        self.ratios: list[Floats] = []
        self.medians: list[Floats] = []
        self.leaders: Ints = np.empty((0, gauge.points.n), dtype=np.int64)
        self.their_medians: Floats = np.empty((0, gauge.points.d))
        self._their_ratios: Floats = np.empty(0)

    def add(self, choices: Ints) -> None:
        readings = self._gauge.read(choices)
        self.ratios.append(readings.ratios)
        self.medians.append(readings.medians)
        ratios = np.concatenate([self._their_ratios, readings.ratios])
        worst = np.unique(-ratios, return_index=True)[1][:_LEADERS]
        self._their_ratios = ratios[worst]
        self.leaders = np.concatenate([self.leaders, choices])[worst]
        self.their_medians = np.concatenate([self.their_medians, readings.medians])[worst]
        self._done += len(choices)
        if self._progress is not None:
            self._progress(self._done, self._total)
