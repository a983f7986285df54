"""The smallest guaranteed support that we can find in R² and R³, and a bound on any other."""

import numpy as np

from ..arrays import Floats, Ints, frozen
from ..sampling.chunks import Progress
from ..sampling.traversals import enumerate_traversals
from .adaptive import MAX_ADAPTIVE_SIZE, check_size, small_cells
from .base import ListedSupport
from .cells import Cells, Subdivision
from .cover import covering_points
from .goal import Goal
from .packing import disjoint_discs
from .search import approach

#: By dimension, cells are halved until this many of their radii make ε times their cost.
FINENESS = {1: 32, 2: 12, 3: 6}
#: At an effort of 1, the most cells, and the estimated seconds for them and for traversals.
_MOST_CELLS, _CELL_SECONDS, _TRAVERSAL_SECONDS = 100_000, 4.0, 2.0
#: The search for real medians: the most places that it aims at, and the rounds for each.
_MOST_TARGETS, _LEAST_ROUNDS, _MOST_ROUNDS = 1_200, 4, 16


class CompactSupport(ListedSupport):
    """Few points that are proved to cover every median. `epsilon_support` builds it.

    Attributes
    ----------
    lower_bound
        No ε-support of these points has fewer points than this.
    witnesses
        The proof of that bound: the choices of traversals, one per row, for ``points.traversal``.
        The discs of radius ε·cost around their medians are disjoint. There are no rows, and the
        bound is 1, where medians take too long to compute.
    """

    def __init__(self, locations: Floats, witnesses: Ints, eps: float, estimator: str) -> None:
        super().__init__(locations, eps=eps, estimator=estimator, method="compact")
        self.witnesses: Ints = frozen(witnesses)
        self.lower_bound = max(1, len(witnesses))


def compact_support(
    goal: Goal,
    *,
    seed: int = 0,
    max_size: int = MAX_ADAPTIVE_SIZE,
    effort: float = 1.0,
    progress: Progress | None = None,
) -> CompactSupport:
    """Cover fine cells with few points, and search for real medians that are far apart.

    Where the traversals are few, their medians take the place of the cells. A smaller `effort`
    gives a larger support and a weaker bound sooner, and both still hold.
    """
    rng, report = np.random.default_rng(seed), progress or (lambda done, total: None)
    found = _Found(goal, report)
    if goal.can_enumerate(_TRAVERSAL_SECONDS * effort):
        found.add_all()
        _, medians, costs = found.joined()
        cells = Cells.of(medians, medians, costs)
    else:
        subdivision = Subdivision(goal.points, goal.estimator, tight=True)
        cells = small_cells(subdivision, subdivision.start(), goal.eps, max_size, progress)
        cells = finer_cells(subdivision, cells, goal.eps, effort, report)
        found.search(cells, _TRAVERSAL_SECONDS * effort, rng)
    rows = covering_points(cells, goal.eps, effort, rng)
    check_size(len(rows), max_size, goal.eps)
    witnesses, medians, costs = found.joined()
    if len(witnesses):
        witnesses = witnesses[disjoint_discs(medians, goal.eps * costs, effort, rng)]
    report(len(rows), len(rows))
    return CompactSupport(rows, witnesses.astype(np.int64), goal.eps, goal.estimator)


def finer_cells(
    subdivision: Subdivision, cells: Cells, eps: float, effort: float, progress: Progress
) -> Cells:
    """Halve the cells towards `FINENESS`, all alike, as far as time and memory allow."""
    d, before = subdivision.points.d, subdivision.tested
    room = effort * min(2 * _MOST_CELLS, _CELL_SECONDS / subdivision.seconds_per_cell)
    total = int(min(room, 2 * len(cells) * FINENESS[d] ** d)) + 1
    subdivision.report = lambda tested: progress(min(tested - before, total), total)
    for halvings in range(int(d * np.log2(FINENESS[d])), -1, -1):
        share = eps / FINENESS[d] * 2 ** (halvings / d)
        cells = subdivision.refine(cells, share, before + room)
    return cells


class _Found:
    """Traversals with their medians and costs."""

    def __init__(self, goal: Goal, progress: Progress) -> None:
        self._goal, self._progress = goal, progress
        self._done = self._total = 0
        self._narrow = np.min_scalar_type(goal.points.k)
        none = (
            np.empty((0, goal.points.n), self._narrow),
            np.empty((0, goal.points.d)),
            np.empty(0),
        )
        self._blocks: list[tuple[Ints, Floats, Floats]] = [none]

    def joined(self) -> tuple[Ints, Floats, Floats]:
        """The choices, medians and costs so far."""
        choices, medians, costs = map(np.concatenate, zip(*self._blocks, strict=True))
        return choices, medians, costs

    def add_all(self) -> None:
        points, block = self._goal.points, self._goal.block
        self._total = points.traversal_count
        for start in range(0, self._total, block):
            self._add(enumerate_traversals(points, start, min(start + block, self._total))[0])

    def search(self, cells: Cells, seconds: float, rng: np.random.Generator) -> None:
        """Aim at random cells, for about this time."""
        affordable = int(seconds / self._goal.seconds)
        count = min(_MOST_TARGETS, len(cells), affordable // _LEAST_ROUNDS)
        rounds = min(_MOST_ROUNDS, affordable // max(count, 1))
        targets = cells.centres[rng.choice(len(cells), count, replace=False)]
        self._total, block = count * rounds, min(self._goal.block, 300)
        for start in range(0, count, block):
            approach(self._goal.points, targets[start : start + block], rounds, self._add, rng)

    def _add(self, choices: Ints) -> Floats:
        self._progress(self._done, self._total)
        medians, costs = self._goal.measure(choices)
        self._blocks.append((choices.astype(self._narrow), medians, costs))
        self._done += len(choices)
        return medians
