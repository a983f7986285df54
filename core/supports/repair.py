"""Add to a support what it lacks, and find what it does not need."""

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Bools, Floats, Ints, as_rows, frozen
from ..errors import InputError
from ..line.cost import median_cost
from ..points import UncertainPoints
from ..sampling.chunks import Progress
from .adaptive import MAX_ADAPTIVE_SIZE, small_cells
from .base import ListedSupport, Support
from .cells import Cells
from .compact import finer_cells
from .cover import covering_points, needed_points
from .gauge import Gauge, in_metres
from .goal import Goal
from .proof import Prover
from .stabbing import stab

#: Open cells are halved until this many radii make ε times their cost, in at most so many tests.
_FINENESS, _MOST_TESTS = 64, 100_000


class RepairedSupport(ListedSupport):
    """A user's points, and those that make them a proved support. `repair_support` builds it.

    Attributes
    ----------
    added
        The new points, shape (a, d). There are none if the support was already proved.
    unneeded
        Points of the user's that can all be left out together, shape (u, d). They are still among
        the `locations`.
    """

    def __init__(self, goal: Goal, kept: Floats, added: Floats, unneeded: Floats) -> None:
        rows = np.vstack([kept, added])
        super().__init__(rows, eps=goal.eps, estimator=goal.estimator, method="repaired")
        self.quantile, self.tie, self._points = goal.quantile, goal.tie, goal.given
        self.added: Floats = frozen(added)
        self.unneeded: Floats = frozen(unneeded)
        self._plane = goal.given.projection

    def summary(self) -> dict[str, str]:
        return super().summary() | {
            "added": f"{len(self.added):,}",
            "not needed": f"{len(self.unneeded):,}",
        }


def repair_support(
    points: UncertainPoints,
    support: Support | ArrayLike,
    eps: float | None = None,
    estimator: str = "auto",
    *,
    quantile: float | None = None,
    tie: str | None = None,
    seed: int = 0,
    progress: Progress | None = None,
) -> RepairedSupport:
    """Keep a support's points, and add few others until it is proved to cover every median.

    On the line it adds the fewest possible. In R² and R³ it covers every cell that the proof leaves
    open, so it may add a point where no median is missed but none can be ruled out.

    Parameters
    ----------
    points
        The uncertain points, with up to three coordinates.
    support
        A `Support` that can be listed, or rows (m, d) in the points' own coordinates.
    eps, estimator, quantile, tie
        As in `epsilon_support`, and by default the support's own. Plain rows need `eps`.
    seed
        Drives the search for few points.
    progress
        Called as ``progress(done, total)``, step by step. Raise `Cancelled` in it to stop.

    Returns
    -------
    RepairedSupport
        All points together. ``added`` are the new ones, and ``unneeded`` those that could go.

    Examples
    --------
    >>> points = UncertainPoints([[0, 2], [1, 1]])
    >>> repaired = repair_support(points, [0, 9], eps=0.5)
    >>> repaired.added.ravel(), repaired.unneeded.ravel()
    (array([1.]), array([9.]))
    """
    given = Gauge.of(points, support, eps, estimator, quantile, tie)
    goal, kept = given.goal, as_rows(given.given.locations, "A support's locations")
    # A grid is taken as the list of its points, of which the nearest counts.
    listed = ListedSupport(kept)
    gauge = Gauge(goal, listed, in_metres(listed, points))
    prover = Prover(gauge, None, seed, progress)
    rows = listed.locations
    planar = rows if points.projection is None else points.projection.to_metres(rows)
    if goal.rank is not None:
        added, needed = _on_the_line(gauge)
    else:
        rng = np.random.default_rng(seed)
        lacking, rest = _demands(prover, progress or (lambda done, total: None))
        added = covering_points(lacking, goal.eps, 1.0, rng)
        if len(added):
            rest = rest[Gauge(goal, listed, ListedSupport(added)).leaves_open(rest)]
        needed = needed_points(rest, goal.eps, planar, rng)
    return RepairedSupport(goal, rows, goal.as_given(added), rows[~needed])


def _on_the_line(gauge: Gauge) -> tuple[Floats, Bools]:
    """Stab the missed intervals, and then those that the new points leave with the fewest old."""
    goal = gauge.goal
    medians, costs = median_cost(goal.points, goal.quantile, goal.tie)
    missed = gauge.compare(medians[:, None], costs).ratios > 1
    added = np.empty(0)
    if missed.any():
        added = stab(frozen(medians[missed]), goal.eps * costs[missed], at_centres=False)
        new = Gauge(goal, gauge.given, ListedSupport(added))
        left = new.compare(medians[:, None], costs).ratios > 1
        medians, costs = medians[left], costs[left]
    own, reaches = gauge.support.locations[:, 0], goal.eps * costs * (1 + 1e-12)
    # The nearest point is always in the range, even where it covers only within rounding.
    nearest = np.searchsorted(own, gauge.support.snap(medians)[:, 0])
    firsts = np.minimum(np.searchsorted(own, medians - reaches), nearest)
    lasts = np.maximum(np.searchsorted(own, medians + reaches, side="right") - 1, nearest)
    return added[:, None], _fewest_indices(firsts, lasts, len(own))


def _fewest_indices(firsts: Ints, lasts: Ints, count: int) -> Bools:
    """Mark the fewest of `count` indices such that each range from first to last holds one."""
    latest_start = np.full(count, -1)
    np.maximum.at(latest_start, lasts, firsts)
    marked, previous = np.zeros(count, dtype=np.bool_), -1
    for index in np.flatnonzero(latest_start >= 0).tolist():
        if latest_start[index] > previous:
            marked[index], previous = True, index
    return marked


def _demands(prover: Prover, progress: Progress) -> tuple[Cells, Cells]:
    """Fine cells, or single medians, that hold all medians: those still open, and the others."""
    goal, gauge, tally = prover.goal, prover.gauge, prover.tally
    if goal.points.d > 3:
        raise InputError(
            f"A support can be repaired in up to three coordinates, and there are {goal.points.d}. "
            "Choose some with points.select(...), or use the method 'grid'."
        )
    prover.prove()
    if not tally.exhaustive and goal.can_enumerate(2.0):
        tally.add_all()
    if tally.exhaustive:
        # A ratio of 1 may hide an excess within rounding, for which the cost is raised.
        medians, missed = tally.medians, tally.ratios > 1
        cells = Cells.of(medians, medians, tally.costs * np.where(missed, 1, 1 + 1e-12))
        return cells[missed], cells[~missed]
    subdivision, lacking = prover.subdivision, prover.open
    assert subdivision is not None
    coarse = lacking.radii > goal.eps * lacking.costs
    halved = small_cells(subdivision, lacking[coarse], goal.eps, MAX_ADAPTIVE_SIZE, progress)
    lacking = Cells.joined([lacking[~coarse], halved])
    budget = subdivision.tested + min(_MOST_TESTS, prover.budget / 4)
    subdivision.report = lambda tested: progress(tested, int(budget))
    cells = subdivision.refine(lacking, goal.eps / _FINENESS, budget, gauge.leaves_open)
    is_open = gauge.leaves_open(cells)
    rest = Cells.joined([prover.covered, cells[~is_open]])
    return cells[is_open], finer_cells(subdivision, rest, goal.eps, 0.25, progress)
