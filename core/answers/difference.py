"""The distribution of a - b for two independent results on the line."""

import math
from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

import numpy as np

from ..arrays import Floats
from ..distribution import Distribution, merge_equal
from ..law import Law
from ..line.decimals import add_decimals, decimal_scale
from ..line.pieces import Pieces, Side

#: Up to this many pairs of values are listed, or the second number of pairs of pieces of laws.
MAX_PAIRS, MAX_PIECES = 4 * 10**6, 4_000

#: Past that, both results are rounded to a grid of at most this many cells.
_MOST_CELLS = 2**19

#: Where there are too many pairs, the tails beyond this probability are left out first.
_TAIL = 1e-16


class Difference(NamedTuple):
    """Ascending values with their weights, the law if there is one, and how exact they are."""

    values: Floats
    weights: Floats
    law: Law | None
    remark: str


def difference_of(a: Distribution, b: Distribution) -> Difference:
    """Exact if the pairs are few enough, and otherwise on a fine grid, in bounded memory."""
    if a.law is None and b.law is None:
        first, second = (a.locations[:, 0], a.weights), (b.locations[:, 0], b.weights)
        if len(a.weights) * len(b.weights) > MAX_PAIRS:
            first, second = _without_tails(a), _without_tails(b)
        if len(first[0]) * len(second[0]) <= MAX_PAIRS:
            scale = decimal_scale(np.append(first[0], second[0]))
            values = add_decimals(first[0][:, None], -second[0], scale).reshape(-1, 1) + 0.0
            values, weights = merge_equal(values, np.outer(first[1], second[1]).ravel())
            return Difference(values[:, 0], weights / weights.sum(), None, "")
    elif (law := _law_of(a, b)) is not None:
        return Difference(*law.discretised(), law, "Probabilities are within 1e-8, by quadrature.")
    return _on_a_grid(a, b)


def _without_tails(dist: Distribution) -> tuple[Floats, Floats]:
    kept = (np.cumsum(dist.weights) > _TAIL) & (np.cumsum(dist.weights[::-1])[::-1] > _TAIL)
    return dist.locations[kept, 0], dist.weights[kept]


def _law_of(a: Distribution, b: Distribution) -> Law | None:
    """The law of the difference, or None if that takes too many pairs of pieces."""
    firsts, seconds = (list(_pieces(dist)) for dist in (a, b))
    if len(firsts) * len(seconds) > MAX_PIECES:
        return None
    pieces = Pieces()
    for (side, series), ((low, high), other) in product(firsts, seconds):
        mirrored = other * (-1.0) ** np.arange(len(other))
        pieces.add_rectangle(side, (-high, -low), np.outer(series, mirrored))
    return pieces.law()


def _pieces(dist: Distribution) -> Iterator[tuple[Side, Floats]]:
    """The ends and the Legendre series of each panel, and of each atom as a panel of length 0."""
    law = dist.law and dist.law.coarsened()
    values, weights = _without_tails(dist) if law is None else law.atoms
    for value, weight in zip(values[: MAX_PIECES + 1], weights, strict=False):
        yield (value, value), np.array([weight / 2])
    if law is not None:
        for panel in np.flatnonzero(law.series[:, 0] > 0):
            yield (law.edges[panel], law.edges[panel + 1]), law.series[panel]


def _on_a_grid(a: Distribution, b: Distribution) -> Difference:
    """Round both results to multiples of a power of ten, and convolve them."""
    from scipy.signal import fftconvolve  # Slow to import, and seldom needed.

    ends = np.array([dist.quantile([1e-13, 1 - 1e-11]) for dist in (a, b)])
    finest = max(np.ptp(ends, axis=1).sum() / _MOST_CELLS, 16 * np.spacing(np.abs(ends).max()))
    step = 10.0 ** math.ceil(math.log10(finest))
    starts, masses = [], []
    for dist, (first, last) in zip((a, b), np.round(ends / step), strict=True):
        starts.append(first)
        masses.append(np.diff(dist.cdf((np.arange(first, last) + 0.5) * step), prepend=0, append=1))
    weights = fftconvolve(masses[0], masses[1][::-1])
    kept = np.flatnonzero(weights > 1e-13 * weights.max())  # The rest is the transform's rounding.
    multiples = starts[0] - starts[1] - (len(masses[1]) - 1) + kept
    values = multiples * step if step >= 1 else multiples / 10.0 ** -round(math.log10(step))
    remark = f"There are too many pairs to list, so each difference is rounded by at most {step:g}."
    return Difference(values + 0.0, weights[kept] / weights[kept].sum(), None, remark)
