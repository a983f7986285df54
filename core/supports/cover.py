"""Choose few points so that every cell lies wholly within reach of one: a set cover."""

import numpy as np

from ..arrays import Bools, Floats, Ints
from ..compiled import kernel
from .cells import Cells
from .set_cover import small_cover

#: A new point stays this much inside its reach, so that rounding it for a file does no harm.
MARGIN = 1e-3
#: By dimension, the number of candidate points along one reach.
_CANDIDATES_PER_REACH = {1: 32, 2: 9, 3: 4}
#: Cells are merged where this many fit along one reach.
_CELLS_PER_REACH = {1: 64, 2: 24, 3: 12}
#: At least this many random places around the cells are moved to the lattice of candidates.
_LEAST_DRAWS = 10_000
#: A cell lists at most this many of the candidates that reach it.
_MOST_LISTED = 400
#: Cells and candidates are compared in groups of this many neighbours.
_GROUP = 32


def covering_points(cells: Cells, eps: float, effort: float, rng: np.random.Generator) -> Floats:
    """Few points, such that each cell lies within ε times its cost of one of them.

    The candidates lie on a lattice that is finer where the cost is less. A cell that none of them
    reaches gets its own centre.
    """
    d = cells.low.shape[1]
    if len(cells) == 0:
        return cells.low
    cells = _merged(cells, eps)
    reaches = eps * cells.costs * (1 - MARGIN)
    own = np.arange(max(len(cells), int(_LEAST_DRAWS * min(effort, 1)))) % len(cells)
    around = cells.centres[own] + reaches[own, None] * rng.uniform(-0.7, 0.7, size=(len(own), d))
    spacings = np.concatenate([reaches, reaches[own]]) / _CANDIDATES_PER_REACH[d]
    candidates = _distinct(on_lattice(np.vstack([cells.centres, around]), spacings))
    starts, members = reaching(cells, reaches, candidates)
    chosen = candidates[small_cover(starts, members, len(candidates), effort, rng)]
    return np.vstack([chosen, cells.centres[np.diff(starts) == 0]])


def needed_points(cells: Cells, eps: float, rows: Floats, rng: np.random.Generator) -> Bools:
    """Mark few of the `rows` that still reach every cell that all of them reach."""
    needed = np.zeros(len(rows), dtype=np.bool_)
    starts, members = reaching(cells, eps * cells.costs, rows, most=32)
    needed[small_cover(starts, members, len(rows), 0.2, rng)] = True
    return needed


def on_lattice(rows: Floats, spacings: Floats) -> Floats:
    """Round each row to a lattice with a step of about its spacing. At 0 it stays as it is.

    Steps are powers of √2, so that neighbours with similar spacings share a lattice.
    """
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        steps = np.exp2(np.round(2 * np.log2(spacings)) / 2)[:, None]
        rounded = np.round(rows / steps) * steps + 0.0
    return np.where(np.isfinite(rounded), rounded, rows)


def runs_of_equal(rows: Floats) -> tuple[Ints, Ints]:
    """A stable order that puts equal rows side by side, and where each run of them starts."""
    order = np.lexsort(rows.T)
    changes = (rows[order[1:]] != rows[order[:-1]]).any(axis=1)
    return order, np.flatnonzero(np.concatenate(([True], changes)))


def reaching(
    cells: Cells, reaches: Floats, rows: Floats, most: int = _MOST_LISTED
) -> tuple[Ints, Ints]:
    """For cell i, ``members[starts[i]:starts[i + 1]]`` are rows within its reach of all of it."""
    if len(cells) == 0 or len(rows) == 0:
        return np.zeros(len(cells) + 1, dtype=np.int64), np.empty(0, dtype=np.int64)
    order = _by_neighbourhood(rows)
    ordered, firsts = rows[order], np.arange(0, len(rows), _GROUP)
    groups = np.minimum.reduceat(ordered, firsts), np.maximum.reduceat(ordered, firsts)
    boxes = (cells.low, cells.high, reaches, _by_neighbourhood(cells.centres))
    starts = np.zeros(len(cells) + 1, dtype=np.int64)
    _list_reaching(*boxes, ordered, order, *groups, most, starts, np.empty(0, dtype=np.int32))
    starts = starts.cumsum()
    members = np.empty(starts[-1], dtype=np.int32)  # Half the memory of the usual Ints.
    if len(members):
        _list_reaching(*boxes, ordered, order, *groups, most, starts, members)
    return starts, members


def _distinct(rows: Floats) -> Floats:
    order, firsts = runs_of_equal(rows)
    return rows[order[firsts]]


def _merged(cells: Cells, eps: float) -> Cells:
    """Replace cells that are tiny beside their reach by boxes around several of them."""
    spacings = eps * cells.costs / _CELLS_PER_REACH[cells.low.shape[1]]
    spacings[cells.radii > spacings / 2] = 0
    order, firsts = runs_of_equal(on_lattice(cells.centres, spacings))
    cells = cells[order]
    low, high = np.minimum.reduceat(cells.low, firsts), np.maximum.reduceat(cells.high, firsts)
    return Cells.of(low, high, np.minimum.reduceat(cells.costs, firsts))


def _by_neighbourhood(rows: Floats) -> Ints:
    """An order in which consecutive rows are close together."""
    from scipy.spatial import KDTree  # Slow to import, and the line has no need of it.

    return np.asarray(KDTree(rows, leafsize=8, balanced_tree=False).indices, dtype=np.int64)


@kernel
def _list_reaching(
    low: Floats,
    high: Floats,
    reaches: Floats,
    cell_order: Ints,
    rows: Floats,
    names: Ints,
    group_low: Floats,
    group_high: Floats,
    most: int,
    starts: Ints,
    members: Ints,
) -> None:
    """Fill `members` with the `names` of the rows that reach each cell.

    While `members` is empty, count them into ``starts[cell + 1]`` instead. A group of cells first
    picks the groups of rows whose bounding boxes are near it, so that most pairs are never seen.
    """
    d, counting = low.shape[1], len(members) == 0
    near = np.empty(len(group_low), dtype=np.int64)
    least, greatest = np.empty(d), np.empty(d)
    for first in range(0, len(cell_order), _GROUP):
        own = cell_order[first : first + _GROUP]
        least[:], greatest[:] = np.inf, -np.inf
        for cell in own:
            for axis in range(d):
                least[axis] = min(least[axis], low[cell, axis] - reaches[cell])
                greatest[axis] = max(greatest[axis], high[cell, axis] + reaches[cell])
        near_count = 0
        for group in range(len(group_low)):
            meets = True
            for axis in range(d):
                meets &= group_low[group, axis] <= greatest[axis]
                meets &= group_high[group, axis] >= least[axis]
            if meets:
                near[near_count] = group
                near_count += 1
        for cell in own:
            # In units of the reach no square underflows. At reach 0, only a gap of 0 is within it.
            count, per_reach = 0, 1 / max(reaches[cell], 1e-308)
            for group in near[:near_count]:
                squared = 0.0
                for axis in range(d):
                    ahead = group_low[group, axis] - low[cell, axis]
                    behind = high[cell, axis] - group_high[group, axis]
                    squared += (max(ahead, behind, 0.0) * per_reach) ** 2
                if squared > 1:
                    continue
                for j in range(group * _GROUP, min((group + 1) * _GROUP, len(rows))):
                    squared = 0.0
                    for axis in range(d):
                        gap = max(rows[j, axis] - low[cell, axis], high[cell, axis] - rows[j, axis])
                        squared += (gap * per_reach) ** 2
                    if squared <= 1 and count < most:
                        if not counting:
                            members[starts[cell] + count] = names[j]
                        count += 1
            if counting:
                starts[cell + 1] = count
