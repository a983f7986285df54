"""Each point's share of the variance of any estimator M, from listed or sampled traversals.

E[M | X_i] is expanded in functions of X_i that are orthonormal: one per location, which is
1/√weight there and 0 elsewhere. Its variance is the sum of the squared coefficients. Squaring a
coefficient's sample mean would add the noise of that mean, and so give every point a share. So the
products of a sample with itself are left out of the square, which makes it unbiased.

A spread is cut into equally likely cells, each with its own function. One more function per axis
takes the linear trend within the cells.
"""

import math
from collections.abc import Callable
from statistics import NormalDist
from typing import NamedTuple

import numpy as np

from ..arrays import Floats, Ints
from ..compiled import kernel
from ..errors import UndefinedError
from ..estimators.function import stacked
from ..methods import Plan
from ..points import UncertainPoints
from ..sampling.chunks import run_in_chunks
from ..sampling.estimators import BoundEstimator
from ..sampling.spreads import Spreads
from ..sampling.traversals import Draws, Listing, fill_batch, traversal_weights

#: A spread gets at most this many cells, all spreads the second number, and a cell should see the
#: third number of samples.
_MOST_CELLS, _MOST_CELLS_IN_ALL, _SAMPLES_PER_CELL = 256, 4 * 10**6, 100

#: Traversals are gone through in blocks of about this many numbers.
_BLOCK_NUMBERS = 2**18

#: A point is at the estimate if they differ by at most this share of their size.
_ROUNDING = 1e-13


class Counted(NamedTuple):
    """Per point: its share, that share's standard error, and P(X_i = M)."""

    shares: Floats
    errors: Floats
    at_median: Floats


def counted_shares(plan: Plan, progress: Callable[[int, int], object]) -> Counted:
    """Estimate the traversals of `plan`, then go through them again to see who took what."""
    points, count, sampled = plan.points, plan.count, plan.method == "sampled"
    bound = BoundEstimator.of(points, plan.estimator, plan.options)
    parts = run_in_chunks(
        bound.work(points, plan.seed if sampled else None),
        count,
        None if bound.width is None else plan.seconds_each,
        threads=plan.threads,
        executor=None,
        progress=lambda done, total: progress(done, 2 * total),
    )
    estimates = stacked(parts)
    chances = np.ones(count) if sampled else traversal_weights(points)
    chances /= chances.sum()
    standard = _standardised(_comparable(plan, estimates), chances) * chances[:, None]
    estimates = bound.in_data_units(points, estimates)

    basis = _Basis.of(points, count)
    sums, squares = np.zeros((basis.starts[-1], standard.shape[1])), np.zeros(basis.starts[-1])
    source = Draws.of(points, plan.seed) if sampled else Listing(points.counts)
    spreads, at_median = Spreads.of(points, plan.seed), np.zeros(points.n)
    block = max(1, _BLOCK_NUMBERS // (points.n * points.d))
    for start in range(0, count, block):
        progress(count + start, 2 * count)
        rows = slice(start, start + block)
        choices = np.empty((len(chances[rows]), points.n), dtype=np.int64)
        batch, moves = np.zeros((2, len(choices), points.d, points.n))
        source.fill(start, choices)
        fill_batch(points.locations, points.offsets, choices, batch)
        if spreads is not None:
            spreads.scatter(start, choices, moves)
        _add_up(*basis, choices + points.offsets[:-1], moves, standard[rows], sums, squares)
        at_median += chances[rows] @ _is_at(plan, batch + moves, estimates[rows])

    firsts = basis.starts[points.offsets[:-1]]
    coefficients = np.square(sums).sum(axis=1)
    is_uncertain = np.diff(np.append(firsts, len(squares))) > 1
    if not sampled:
        shares = np.add.reduceat(coefficients, firsts)
        return Counted(shares * is_uncertain, np.zeros(points.n), at_median)
    # The constant function is among those spanned, and its unbiased square is taken off.
    own_products = np.square(standard).sum()
    shares = (np.add.reduceat(coefficients - squares, firsts) + own_products) * count
    variances = np.add.reduceat(4 * coefficients * squares, firsts)
    variances += 2 * np.diff(np.append(firsts, len(squares))) * own_products**2
    return Counted(
        shares / max(count - 1, 1) * is_uncertain, variances**0.5 * is_uncertain, at_median
    )


def _comparable(plan: Plan, estimates: Floats) -> Floats:
    """The estimates in coordinates whose variances can be added up.

    For a line, that sum is the variance of its height, averaged over the data's x.
    """
    points = plan.points
    if plan.estimator.fits_line:
        x, weights = points.locations[:, 0], points.weights / points.n
        centre = weights @ x
        spread = np.sqrt(weights @ (x - centre) ** 2)
        slopes, intercepts = estimates.T
        return np.column_stack((slopes * spread, intercepts + slopes * centre))
    if points.scales is not None and estimates.shape[1] == points.d:
        return np.asarray(estimates / points.scales)
    return estimates


def _standardised(estimates: Floats, chances: Floats) -> Floats:
    """With mean 0 and total variance 1, or all 0 if certain. Undefined ones count as the mean."""
    defined = ~np.isnan(estimates[:, 0]) & (chances > 0)
    if not defined.any():
        raise UndefinedError("The estimate is undefined on every traversal, so nothing moves it.")
    offsets = np.where(defined[:, None], estimates - estimates[defined][0], 0.0)
    if (np.abs(offsets) <= 4 * np.spacing(np.abs(estimates[defined][0]))).all():
        return np.zeros(offsets.shape)
    offsets /= np.abs(offsets).max()
    offsets[defined] -= chances @ offsets / chances[defined].sum()
    return np.asarray(offsets / np.sqrt(chances @ np.square(offsets).sum(axis=1)))


def _is_at(plan: Plan, batch: Floats, estimates: Floats) -> Floats:
    """Shape (b, n): 1 where a point is at its traversal's estimate, or on it if that is a line."""
    if plan.estimator.fits_line:
        rise, intercept, y = batch[:, 0] * estimates[:, :1], estimates[:, 1:], batch[:, 1]
        size = np.abs(rise) + np.abs(intercept) + np.abs(y)
        return np.asarray(np.abs(rise + intercept - y) <= _ROUNDING * size, dtype=float)
    if estimates.shape[1] != batch.shape[1]:
        return np.zeros(batch[:, 0].shape)
    at = estimates[:, :, None]
    return np.asarray((np.abs(batch - at) <= 2 * np.spacing(np.abs(at))).all(axis=1), dtype=float)


class _Basis(NamedTuple):
    """The functions of each location: those from ``starts[j]`` up to ``starts[j + 1]``.

    First come its cells, then a trend for each axis that has a spread. `sizes` is a standard
    deviation as it is and a half-width negated. `centres` holds the mean of each cell of the unit
    normal and of the unit uniform spread, and `deviations` what is left around those means.
    """

    starts: Ints
    weights: Floats
    sizes: Floats
    centres: Floats
    deviations: Floats

    @classmethod
    def of(cls, points: UncertainPoints, samples: int) -> "_Basis":
        spreads = Spreads.of(points, 0)
        sizes = np.zeros(points.locations.shape) if spreads is None else spreads.sizes
        axes = np.count_nonzero(sizes, axis=1)
        most = min(
            _MOST_CELLS, _MOST_CELLS_IN_ALL / len(axes), samples / _SAMPLES_PER_CELL / points.k
        )
        cells = max(1, int(most ** (1 / max(axes.max(), 1)) + 1e-9))
        normal = NormalDist()
        heights = [0, *(normal.pdf(normal.inv_cdf(j / cells)) for j in range(1, cells)), 0]
        centres = np.stack((-np.diff(heights) * cells, (2 * np.arange(cells) + 1) / cells - 1))
        deviations = np.sqrt([1, 1 / 3] - np.square(centres).mean(axis=1))
        starts = np.append(0, np.cumsum(cells**axes + axes))
        return cls(starts, np.array(points.weights), sizes, centres, deviations)


@kernel
def _add_up(
    starts: Ints,
    weights: Floats,
    sizes: Floats,
    centres: Floats,
    deviations: Floats,
    taken: Ints,
    moves: Floats,
    estimates: Floats,
    sums: Floats,
    squares: Floats,
) -> None:
    """Add function times estimate to `sums`, and its squared length to `squares`.

    Point i of a traversal took the location ``taken[row, i]``, and moved off it by `moves`.
    """
    cells, width = centres.shape[1], estimates.shape[1]
    for row in range(len(taken)):
        square = 0.0
        for axis in range(width):
            square += estimates[row, axis] ** 2
        for point in range(taken.shape[1]):
            location = taken[row, point]
            trend, cell, among = starts[location + 1], 0, 1
            for axis in range(sizes.shape[1]):
                size = sizes[location, axis]
                if size == 0:
                    continue
                z, shape = moves[row, axis, point] / abs(size), int(size < 0)
                level = (z + 1) / 2 if shape else math.erfc(-z / math.sqrt(2)) / 2
                own = min(int(level * cells), cells - 1)
                trend, cell, among = trend - 1, cell * cells + own, among * cells
                value = (z - centres[shape, own]) / deviations[shape] / math.sqrt(weights[location])
                squares[trend] += value * value * square
                for part in range(width):
                    sums[trend, part] += value * estimates[row, part]
            value = math.sqrt(among / weights[location])
            squares[starts[location] + cell] += value * value * square
            for part in range(width):
                sums[starts[location] + cell, part] += value * estimates[row, part]
