"""Prove that a support covers the median of every traversal, or find one that it misses."""

import math
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Floats, Ints, frozen, lengths
from ..checks import check_progress, checked_whole
from ..display import html_table
from ..line.cost import median_cost
from ..line.sides import cheapest_traversal
from ..points import UncertainPoints
from ..sampling.chunks import Progress
from . import verdicts
from .adaptive import AdaptiveSupport
from .base import Support
from .cells import Cells, Subdivision, seconds_per_cell
from .gauge import Gauge, Tally
from .grid import GridSupport
from .search import approach, next_candidates

if TYPE_CHECKING:
    import plotly.graph_objects as go

#: The default budget is the number of cells that fits this estimated time, within these limits.
_SECONDS, _LEAST_BUDGET, _MOST_BUDGET = 10.0, 2_000, 1_000_000
#: By dimension, the first stage halves open cells until this many radii make ε times their cost.
_FIRST_FINENESS = {1: 8, 2: 8, 3: 3}
#: Each later stage makes them this many times smaller.
_STAGES, _STAGE_FACTOR = 12, 4
#: The stages end once this many small cells lie wholly out of reach, as halving will not help.
_MANY_BEYOND = 1_000
#: One search for a miss: the most cells that it aims at, and its rounds.
_MOST_TARGETS, _ROUNDS = 300, 4


@dataclass(frozen=True, eq=False, repr=False)
class Proof:
    """What `prove_coverage` found out about a support.

    Attributes
    ----------
    verdict
        "proved" if every traversal's median is covered, "missed" if `choice` is not, and
        "undecided" if the budget allowed neither conclusion.
    method
        What decided it: "cost" (on the line), "cells", "enumeration", "construction" (the paper's
        theorem for its grid) or "search". It is None while undecided.
    choice
        The worst missed traversal that was found, for ``points.traversal``, or None.
    misses, ratios
        The missed medians that were found, shape (m, d), and distance / (ε·cost) for each, the
        worst first. By "cost" and by "enumeration" they are all that there are.
    cells
        The boxes left open, shape (m, 2, d): each one's least and greatest corner. A median that
        is not among the `misses` can be missed only in one of them.
    covered_cells
        The boxes in which every median is proved to be covered. For points in degrees, both kinds
        of box are in the metres of ``points.planar``.
    eps, estimator
        What was asked.
    """

    verdict: str
    method: str | None
    choice: Ints | None
    misses: Floats
    ratios: Floats
    cells: Floats
    covered_cells: Floats
    eps: float
    estimator: str
    _gauge: Gauge = field(kw_only=True)

    def plot(self) -> "go.Figure":
        """Draw the data, the support, and where it is covered, missed or open.

        Returns
        -------
        plotly.graph_objects.Figure
            On the line, in the plane or in space.
        """
        from ..plots.support_plots import proof_plot

        return proof_plot(self._gauge, self, verdicts.of_proof(self))

    def __repr__(self) -> str:
        return f"Proof({self.verdict}: {verdicts.of_proof(self).basis})"

    def _repr_html_(self) -> str:
        words = verdicts.of_proof(self)
        return html_table(words.headline, (), verdicts.subject(self._gauge).items(), words.basis)


def prove_coverage(
    points: UncertainPoints,
    support: Support | ArrayLike,
    eps: float | None = None,
    estimator: str = "auto",
    *,
    quantile: float | None = None,
    tie: str | None = None,
    budget: int | None = None,
    seed: int = 0,
    progress: Progress | None = None,
) -> Proof:
    """Decide whether a support has a point within ε·cost of the median of every traversal.

    On the line the answer is exact at any n. In R² and R³ the data's bounding box is cut into
    cells, until each either can hold no median or is within reach of one support point. Cells that
    stay open are searched for a missed traversal. Few traversals are enumerated, in any dimension.

    Parameters
    ----------
    points
        The uncertain points.
    support
        A `Support`, or the rows (m, d) of any list of points, in the points' own coordinates.
    eps, estimator, quantile, tie
        As in `epsilon_support`, and by default the support's own. Plain rows need `eps`.
    budget
        The most cells to test. Traversals get about as much time again. The default takes at most
        some seconds, and depends on the size of the data alone.
    seed
        Drives the search for a miss.
    progress
        Called as ``progress(cells tested, budget)``. Raise `Cancelled` in it to stop.

    Returns
    -------
    Proof
        Its ``verdict`` is "proved", "missed" or "undecided".

    See Also
    --------
    check_coverage : The same verdict, with the ratios of typical traversals.
    repair_support : Add the points that are lacking.

    Examples
    --------
    >>> points = UncertainPoints([[0, 1], [2, 2]])
    >>> prove_coverage(points, [1], eps=1).verdict
    'proved'
    >>> proof = prove_coverage(points, [0], eps=1)
    >>> proof.verdict, points.traversal(proof.choice).ravel()
    ('missed', array([1., 2.]))
    """
    gauge = Gauge.of(points, support, eps, estimator, quantile, tie)
    return Prover(gauge, budget, seed, progress).prove()


class Prover:
    """One attempt at a proof. Its `tally` of traversals and its cells stay for the caller to use.

    Attributes
    ----------
    subdivision
        None where cells play no part.
    open, covered
        The cells that the support is not, and is, proved to cover. Together they hold all medians.
    """

    def __init__(
        self, gauge: Gauge, budget: int | None, seed: int, progress: Progress | None
    ) -> None:
        check_progress(progress)
        self.gauge, self.goal = gauge, gauge.goal
        each = seconds_per_cell(self.goal.points, self.goal.estimator)
        if budget is None:
            budget = min(max(int(_SECONDS / each), _LEAST_BUDGET), _MOST_BUDGET)
        self.budget = checked_whole(budget, "The budget", 1)
        self._seconds = min(self.budget, 10**15) * each
        self._rng = np.random.default_rng(checked_whole(seed, "The seed", 0))
        self._progress = progress or (lambda done, total: None)
        self.tally = Tally(gauge, self._report)
        self.subdivision: Subdivision | None = None
        rows = self.goal.points.locations
        self.open = Cells.of(rows.min(axis=0)[None], rows.max(axis=0)[None], np.zeros(1))
        self.covered = self.open[:0]

    def prove(self, *, enumerate_few: bool = True) -> Proof:
        """Take the first of the methods that decides."""
        goal, support = self.goal, self.gauge.support
        self._report()
        if goal.rank is not None:
            return self._by_cost()
        if isinstance(support, GridSupport) and support.is_for(goal) and not self.tally.has_miss:
            self.open = self.covered
            return self._conclude("construction")
        d = goal.points.d
        for stage in range(_STAGES):
            if d <= 3:
                share = goal.eps / _FIRST_FINENESS[d] / _STAGE_FACTOR**stage
                self._subdivide(share, self.budget if stage else self.budget / 4)
            if len(self.open) == 0 and not self.tally.has_miss:
                return self._conclude("cells")
            if enumerate_few and not self.tally.exhaustive and goal.can_enumerate(self._seconds):
                self.tally.add_all()
            if self.tally.exhaustive:
                return self._conclude("enumeration")
            self._search(self._seconds / 8 / 2**stage)
            if self.tally.has_miss:
                return self._conclude("search")
            if stage and (self._tested + 2 * len(self.open) > self.budget or self._is_hopeless()):
                break
        return self._conclude(None)

    @property
    def _tested(self) -> int:
        return 0 if self.subdivision is None else self.subdivision.tested

    def _report(self, _count: int = 0) -> None:
        self._progress(min(self._tested, self.budget), self.budget)

    def _is_hopeless(self) -> bool:
        cells = self.open
        gaps = lengths(self.gauge.support.snap(cells.centres) - cells.centres) - cells.radii
        return bool((gaps > 1.01 * self.goal.eps * cells.costs).sum() > _MANY_BEYOND)

    def _by_cost(self) -> Proof:
        """A possible median is hardest to cover in its cheapest traversal."""
        goal = self.goal
        medians, costs = median_cost(goal.points, goal.quantile, goal.tie)
        ratios = self.gauge.compare(medians[:, None], costs).ratios
        self.open, choice = self.covered, None
        if ratios.max() > 1:
            worst = float(medians[ratios.argmax()])
            choice = cheapest_traversal(goal.points, worst, goal.quantile, goal.tie).choice
        return self._proof("cost", choice, medians[:, None], ratios)

    def _subdivide(self, share: float, budget: float) -> None:
        if self.subdivision is None:
            # An adaptive support was built with the plain tests, so it needs no slower ones.
            support = self.gauge.support
            is_plain = isinstance(support, AdaptiveSupport) and support.eps == self.goal.eps
            self.subdivision = Subdivision(
                self.goal.points, self.goal.estimator, tight=not is_plain
            )
            self.subdivision.report = self._report
            self.open = self.subdivision.start()
        cells = self.subdivision.refine(self.open, share, budget, self.gauge.leaves_open)
        is_open = self.gauge.leaves_open(cells)
        self.open, self.covered = cells[is_open], Cells.joined([self.covered, cells[~is_open]])

    def _search(self, seconds: float) -> None:
        """Aim at the open cells, and then vary the worst traversals. Each takes half the time."""
        points, tally, block = self.goal.points, self.tally, self.goal.block
        count = min(_MOST_TARGETS, math.ceil(seconds / self.goal.seconds / (2 * _ROUNDS)))
        if count == 0 or len(self.open) == 0:
            return
        targets = self._targets(count)
        for start in range(0, len(targets), block):
            approach(points, targets[start : start + block], _ROUNDS, tally.add, self._rng)
        for turn in (0, *range(2, _ROUNDS + 1)):
            size = min(count, block, 100)
            tally.add(
                next_candidates(points, turn, size, tally.leaders, tally.their_medians, self._rng)
            )

    def _targets(self, count: int) -> Floats:
        """Places in open cells. Cells that are one location come first: their cost may be 0."""
        cells = self.open
        order = self._rng.permutation(len(cells))
        order = order[np.argsort(cells.radii[order] > 0, kind="stable")]
        own = np.resize(order, min(count, max(len(order), 32)))
        return self._rng.uniform(cells.low[own], cells.high[own])

    def _conclude(self, method: str | None) -> Proof:
        choice = self.tally.leaders[0] if self.tally.has_miss else None
        return self._proof(method, choice, self.tally.medians, self.tally.ratios)

    def _proof(
        self, method: str | None, choice: Ints | None, medians: Floats, ratios: Floats
    ) -> Proof:
        missed = np.flatnonzero(ratios > 1)
        missed = missed[np.argsort(-ratios[missed], kind="stable")]
        missed = missed[np.sort(np.unique(medians[missed], axis=0, return_index=True)[1])]
        left_open, covered = self.open, self.covered
        if method == "enumeration":
            # All medians are known, so each open cell holds a miss, only covered ones, or none.
            worst = left_open.greatest(medians, np.where(ratios > 1, 2.0, 1.0))
            covered, left_open = (
                Cells.joined([covered, left_open[worst == 1]]),
                left_open[worst > 1],
            )
        return Proof(
            verdict="missed" if len(missed) else "undecided" if method is None else "proved",
            method=method,
            choice=None if choice is None else frozen(choice.copy()),
            misses=frozen(self.goal.as_given(medians[missed])),
            ratios=frozen(ratios[missed]),
            cells=frozen(left_open.boxes),
            covered_cells=frozen(covered.boxes),
            eps=self.goal.eps,
            estimator=self.goal.estimator,
            _gauge=self.gauge,
        )
