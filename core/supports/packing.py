"""A lower bound on the size of every support: real medians whose discs do not meet.

The disc of radius ε·cost around a median must hold a support point, and disjoint discs cannot
share one.
"""

import numpy as np

from ..arrays import Bools, Floats, Ints, lengths
from ..compiled import kernel
from .cover import on_lattice, runs_of_equal
from .vectors import ULP

#: At an effort of 1, the most discs to choose from, and the swaps of the search.
_MOST_DISCS, _SWAPS = 3_000, 8_000


def disjoint_discs(centres: Floats, radii: Floats, effort: float, rng: np.random.Generator) -> Ints:
    """The indices of many discs that are apart by more than the rounding of their centres."""
    from scipy.spatial.distance import cdist  # Slow to import, and the line has no need of it.

    own = _spread_out(centres, radii, max(100, int(_MOST_DISCS * min(effort, 1) ** 0.5)))
    away = centres[own] - centres[own[0]]
    unit = float(np.abs(away).max()) or 1.0
    padded = (radii[own] * (1 + 1e-6) + 8 * ULP * lengths(centres[own])) / unit + 4 * ULP
    meets = cdist(away / unit, away / unit) - padded <= padded[:, None]
    return own[_independent(meets, rng.random(max(int(_SWAPS * effort), len(own))))]


def _spread_out(centres: Floats, radii: Floats, most: int) -> Ints:
    """At most `most` discs, each the smallest in its neighbourhood."""
    own, share = radii.argsort(kind="stable"), 0.02
    while len(own) > most and share < 4:
        order, firsts = runs_of_equal(on_lattice(centres[own], share * radii[own]))
        own, share = own[np.sort(order[firsts])], 1.4 * share
    return own[:most]


@kernel
def _independent(meets: Bools, draws: Floats) -> Bools:
    """Mark many discs of which no two meet, in one step per draw.

    A step adds a disc that meets no marked one. If there is none, it takes a disc that meets just
    one, in that one's place. Such swaps move the discs about until a gap opens.
    """
    count = len(meets)
    marked, met = np.zeros(count, np.bool_), np.zeros(count, np.int32)
    for draw in draws:
        start, choice = int(draw * count), -1
        for i in range(count):
            disc = start + i - count * (start + i >= count)
            if met[disc] == 0:
                choice = disc
                break
            if choice < 0 and met[disc] == 1 and not marked[disc]:
                choice = disc
        if choice < 0:
            break
        for other in range(count if met[choice] else 0):
            if marked[other] and meets[choice, other]:
                marked[other] = False
                for disc in range(count):
                    met[disc] -= meets[other, disc]
                break
        marked[choice] = True
        for disc in range(count):
            met[disc] += meets[choice, disc]
    return marked
