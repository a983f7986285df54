"""The law of a quantile when locations have spreads, by halving the line as far as needed.

This is `halving` for functions. A range carries the product for the points that are smooth in it,
as values at Gauss's nodes, and hands it down to its halves by interpolation. So a wide spread is
multiplied in once, high up, and only a narrow spread or an atom makes the ranges around it short.
A range in which every point has been multiplied in is a panel of the law.
"""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from ..arrays import Floats, Ints
from ..law import NODES, ORDER, TO_SERIES, Law, interpolation
from .bands import Band
from .ranked import Ranked
from .spreads import Spreads

#: A product is smooth if its last two Legendre coefficients are this small beside its largest
#: value, or below the second number.
_RELATIVE_ERROR, _ABSOLUTE_ERROR = 1e-10, 1e-19

#: A product is tried once its expected power moves by at most this many standard deviations.
_SMOOTH_DEVIATIONS = 5.0

#: After this many halvings for the same product, what still looks rough is rounding.
_MAX_RETRIES = 8

#: Up to this many factors are multiplied in one by one. More are split in halves.
_FEW_FACTORS = 256

_ONE_NODE = np.zeros(1)


def quantile_law(ranked: Ranked, progress: Callable[[int, int], object]) -> Law:
    """The law of the value with ``ranked.t`` before it."""
    spreads = Spreads.of(ranked)
    low, high = spreads.span(ranked)
    if low == high:
        return Law.of_pieces(np.empty((0, 2)), np.empty((0, ORDER)), np.array([low]), np.ones(1))
    lows, highs = spreads.ends
    atoms = set(lows[(lows == highs) & (low <= lows) & (lows <= high)].tolist())
    halving = _Halving(spreads, ranked.t, atoms, progress)
    everyone = np.arange(ranked.points.n)
    for end in (low, high):
        halving.add_atom(end, everyone, Band.one(1))
    halving.descend(low, high, everyone, Band.one(ORDER), 0)
    return Law.of_pieces(
        np.reshape(halving.panels, (-1, 2)),
        np.reshape(halving.densities, (-1, ORDER)) @ TO_SERIES,
        np.array(list(halving.jumps)),
        np.array(list(halving.jumps.values())),
    )


@dataclass
class _Halving:
    """Collects the panels and atoms from left to right. `members` are the points not yet in."""

    spreads: Spreads
    t: int
    atoms: set[float]
    progress: Callable[[int, int], object]
    panels: list[tuple[float, float]] = field(default_factory=list)
    densities: list[Floats] = field(default_factory=list)
    jumps: dict[float, float] = field(default_factory=dict)
    found: float = 0.0

    def descend(self, low: float, high: float, members: Ints, outer: Band, retries: int) -> None:
        """Find the law strictly between `low` and `high`, given the other points' product."""
        survey = self.spreads.survey(members, low, high)
        outer = outer.between(self.t - survey.most, self.t - survey.least)
        if outer.width == 0:
            return
        middle = survey.split(low, high)
        is_last = not low < middle < high
        joins = survey.smooth | is_last
        steps = self.spreads.importance[members]
        limit = _SMOOTH_DEVIATIONS * survey.deviation + 3 * steps.max()
        if is_last or (survey.rise <= limit and joins.any()):
            floor = self.t - int(steps[~joins].sum())
            joined = self._times(outer, members[joins], low, high, NODES, floor)
            if joined.width == 0:
                return
            if is_last or retries >= _MAX_RETRIES or _is_smooth(joined):
                members, outer, retries = members[~joins], joined, 0
            else:
                retries += 1
        if len(members) == 0:
            self.panels.append((low, high))
            self.densities.append(outer.terms[1, :, 0])
            self.found += 2 * float(outer.terms[1, :, 0] @ TO_SERIES[:, 0])
            return

        share = (middle - low) / (high - low)
        self.descend(low, middle, members, _within(outer, 0.0, share, NODES), retries)
        self.add_atom(middle, members, outer, share)
        self.descend(middle, high, members, _within(outer, share, 1.0, NODES), retries)

    def add_atom(
        self, value: float, members: Ints, outer: Band, share: float | None = None
    ) -> None:
        """Find the probability of `value`, which lies at this `share` of the range of `outer`."""
        if value not in self.atoms:
            return
        if share is not None:
            outer = _within(outer, share, share, _ONE_NODE)
        chances = self.spreads.chances(members, value, value, _ONE_NODE)
        tied = chances[2, :, 0] > 0
        steps = self.spreads.importance[members[tied]]
        outer = self._times(outer, members[~tied], value, value, _ONE_NODE, self.t - steps.sum())
        at_value = np.ascontiguousarray(chances[:, tied])
        band = outer.times_factors(at_value, steps, self.t, self.t, jumps=True)
        self.jumps[value] = float(band.terms[1].sum())
        self.found += self.jumps[value]

    def _times(
        self, band: Band, members: Ints, low: float, high: float, nodes: Floats, floor: int
    ) -> Band:
        """The powers from `floor` to t of `band` times the factors of `members`."""
        steps = self.spreads.importance[members]
        if len(members) <= _FEW_FACTORS:
            self.progress(min(int(100 * self.found), 99), 100)
            chances = self.spreads.chances(members, low, high, nodes)
            return band.times_factors(chances, steps, int(floor), self.t)
        half = len(members) // 2
        first = self._times(band, members[:half], low, high, nodes, floor - steps[half:].sum())
        second = self._times(Band.one(len(nodes)), members[half:], low, high, nodes, 0)
        return first.times(second, int(floor), self.t)


def _is_smooth(band: Band) -> bool:
    last = np.abs(TO_SERIES[:, -2:].T @ band.terms).max(axis=(1, 2))
    largest = np.abs(band.terms).max(axis=(1, 2))
    return bool((last <= _RELATIVE_ERROR * largest + _ABSOLUTE_ERROR).all())


def _within(band: Band, start: float, stop: float, nodes: Floats) -> Band:
    """The band at the nodes of a part of its range, given by shares of that range."""
    terms = interpolation(2 * start - 1 + (stop - start) * (nodes + 1)) @ band.terms
    terms[1] *= stop - start
    return Band(band.lowest, terms)
