"""Test any support against the medians of traversals."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Floats, Ints, frozen
from ..checks import check_progress, checked_whole
from ..display import html_table
from ..errors import TooLargeError
from ..points import UncertainPoints
from ..sampling.chunks import Progress
from ..sampling.estimators import seconds_per_traversal
from ..sampling.traversals import MAX_NUMBERS, has_few_traversals, sample_traversals
from . import verdicts
from .base import Support
from .gauge import LEADERS, Gauge, Tally
from .goal import MAX_EXHAUSTIVE
from .grid import GridSupport
from .proof import Proof, Prover
from .search import ROUNDS, next_candidates

if TYPE_CHECKING:
    import plotly.graph_objects as go

#: The default number of samples, if they fit the time, and the least it is lowered to.
DEFAULT_SAMPLES, LEAST_SAMPLES = 2_000, 50
#: The estimated seconds that the traversals of a default check may take.
_SECONDS = 5.0
#: Above R³ nearly every median snaps in a frame of its own, at about this time per axis.
_FRAME_SECONDS = 1e-4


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
        Whether every traversal was checked.
    searched
        The last `searched` entries come from the search for bad traversals, not from sampling.
    eps, estimator
        What was checked.
    proof
        The result of `prove_coverage`, which speaks for the traversals that were not checked.
    """

    ratios: Floats
    medians: Floats
    worst_choice: Ints
    exhaustive: bool
    searched: int
    eps: float
    estimator: str
    proof: Proof | None = None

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
        """Whether no miss was found. `verdict` says whether there can be none."""
        return self.misses == 0

    @property
    def verdict(self) -> str:
        """One of "proved", "missed" and "undecided"."""
        if not self.covered:
            return "missed"
        if self.exhaustive:
            return "proved"
        return "undecided" if self.proof is None else self.proof.verdict

    def plot(self, kind: str = "map") -> "go.Figure":
        """Draw the outcome.

        Parameters
        ----------
        kind
            "map" shows the data, the support, and where it is covered, missed or open. "ratios" is
            a histogram of the ratios, and is all that can be drawn above three coordinates.

        Returns
        -------
        plotly.graph_objects.Figure
            With the verdict as its title.
        """
        from ..plots.support_plots import coverage_plot

        return coverage_plot(self, kind)

    def __repr__(self) -> str:
        among = f"{'all ' if self.exhaustive else ''}{self.checked} traversals"
        worst = f"worst ratio {verdicts.ratio_text(self.worst_ratio)}"
        return f"Coverage({self.verdict}: {self.misses} misses in {among}, {worst})"

    def _repr_html_(self) -> str:
        words = verdicts.of_coverage(self)
        rows = {} if self.proof is None else verdicts.subject(self.proof._gauge)
        return html_table(words.headline, (), rows.items(), words.basis)


def check_coverage(
    points: UncertainPoints,
    support: Support | ArrayLike,
    eps: float | None = None,
    estimator: str = "auto",
    *,
    quantile: float | None = None,
    tie: str | None = None,
    samples: int | None = None,
    budget: int | None = None,
    seed: int = 0,
    progress: Progress | None = None,
) -> Coverage:
    """Measure how close a support comes to the medians of traversals, and give a verdict on all.

    All traversals are checked when they are few. Otherwise it takes random ones, searches for bad
    ones among about half as many again, and leaves the rest to `prove_coverage`.

    Parameters
    ----------
    points
        The uncertain points.
    support
        A `Support`, or the rows (m, d) of any list of points, in the points' own coordinates.
        The distance is to the nearest point of a list, and to the point that a grid snaps to.
    eps, estimator, quantile, tie
        As in `epsilon_support`, and by default the support's own. Plain rows need `eps`.
    samples
        The number of random traversals. If there are no more traversals, all are checked.
    budget
        The most cells that the proof may test.
    seed
        Draws the traversals, and drives the search.
    progress
        Called as ``progress(done, total)`` with numbers of traversals. During the proof, which
        comes last, it is called with the same numbers again, so that it can cancel.

    Returns
    -------
    Coverage
        The ratio of each traversal, and the ``verdict``: "proved", "missed" or "undecided".

    Examples
    --------
    >>> points = UncertainPoints([[0, 1], [2, 2]])
    >>> check_coverage(points, [1], eps=1)
    Coverage(proved: 0 misses in all 4 traversals, worst ratio 1)
    >>> result = check_coverage(points, [0], eps=1)
    >>> result.covered, points.traversal(result.worst_choice).ravel()
    (False, array([1., 2.]))
    """
    check_progress(progress)
    gauge = Gauge.of(points, support, eps, estimator, quantile, tie)
    seed, report = checked_whole(seed, "The seed", 0), progress or (lambda done, total: None)
    exhaustive, count = _plan(gauge, samples)
    per_round = 0 if exhaustive else max(LEADERS, count // (2 * ROUNDS))
    total = count + ROUNDS * per_round
    prover = Prover(gauge, budget, seed, lambda *cells: report(total, total))
    tally = prover.tally
    tally.report = lambda done: report(min(done, total), total)
    if exhaustive:
        tally.add_all()
    else:
        _sample_and_search(tally, count, per_round, seed)
    medians, ratios, worst = tally.medians, tally.ratios, tally.leaders[0]
    proof = prover.prove()
    if proof.choice is not None and ratios.max() <= 1:
        worst, found = proof.choice, gauge.read(proof.choice[None])
        medians, ratios = np.vstack([medians, found.medians]), np.append(ratios, found.ratios)
    return Coverage(
        ratios=frozen(ratios),
        medians=frozen(gauge.goal.as_given(medians)),
        worst_choice=frozen(worst),
        exhaustive=exhaustive,
        searched=len(ratios) - count,
        eps=gauge.goal.eps,
        estimator=gauge.goal.estimator,
        proof=proof,
    )


def _plan(gauge: Gauge, samples: int | None) -> tuple[bool, int]:
    """Whether to check all traversals, and how many to enumerate or to draw."""
    points = gauge.goal.given
    seconds_per_traversal(points, gauge.goal.estimator)  # Refuses a median past its limits.
    seconds = gauge.goal.seconds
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
    return exhaustive, count


def _sample_and_search(tally: Tally, count: int, per_round: int, seed: int) -> None:
    points, block = tally.gauge.goal.points, tally.gauge.goal.block
    for start in range(0, count, block):
        tally.add(sample_traversals(points, min(block, count - start), seed, start=start))
    rng = np.random.default_rng(seed)
    for turn in range(ROUNDS):
        for start in range(0, per_round, block):
            size = min(block, per_round - start)
            tally.add(next_candidates(points, turn, size, tally.leaders, tally.their_medians, rng))
