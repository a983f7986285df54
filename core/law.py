"""A distribution on the line with a density: a polynomial on each panel, and atoms between them."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.polynomial import legendre

from .arrays import Floats, Ints
from .compiled import kernel
from .sums import running_sum

#: The number of coefficients of a panel's polynomial, and of nodes at which it is sampled.
ORDER = 24

#: The nodes in [-1, 1] and the weights of Gauss's rule.
NODES, NODE_WEIGHTS = legendre.leggauss(ORDER)

#: ``values @ TO_SERIES`` turns values at the nodes into coefficients of Legendre polynomials.
TO_SERIES: Floats = (
    legendre.legvander(NODES, ORDER - 1) * NODE_WEIGHTS[:, None] * (np.arange(ORDER) + 0.5)
)

#: ``series @ _INTEGRAL`` is the series of the integral from -1, and likewise once more.
_INTEGRAL = legendre.legint(np.eye(ORDER), lbnd=-1, axis=1)
_SECOND_INTEGRAL = legendre.legint(np.eye(ORDER), m=2, lbnd=-1, axis=1)
_BARYCENTRIC = (-1.0) ** np.arange(ORDER) * np.sqrt((1 - NODES**2) * NODE_WEIGHTS)
_AT_NODES = legendre.legvander(NODES, ORDER - 1).T

#: A cell of the discretisation holds at most about this probability. The tails beyond the second
#: number join the outermost cells, so that they do not stretch a plot.
_CELL, _TAIL = 1e-3, 1e-10

#: A level within this relative distance of the top of an atom's step belongs to that atom.
_ROUNDING = 1e-10


@dataclass(frozen=True, eq=False, repr=False)
class Law:
    """A mixture of a density and atoms, with total probability 1.

    Attributes
    ----------
    edges
        Ascending, shape (panels + 1,). Panel j runs from ``edges[j]`` to ``edges[j + 1]``.
    jumps
        The probability of each edge itself.
    series
        Shape (panels, ORDER): Legendre coefficients of the density, with the panel mapped onto
        [-1, 1]. They are probabilities, so no scale of the data can make them overflow.
    """

    edges: Floats
    jumps: Floats
    series: Floats

    @classmethod
    def of_pieces(cls, panels: Floats, series: Floats, atoms: Floats, jumps: Floats) -> "Law":
        """The law of panels that do not overlap, shape (panels, 2), and atoms outside them.

        The total is scaled to 1, and what rounding made negative counts as 0.
        """
        panels, series = panels[series[:, 0] > 0], series[series[:, 0] > 0]
        atoms, jumps = atoms[jumps > 0], jumps[jumps > 0]
        edges = np.unique(np.append(panels, atoms)) + 0.0
        if len(edges) == 1:  # A single atom gets an empty panel, so that there always is one.
            edges = np.append(edges, np.nextafter(edges, np.inf))
        total = jumps.sum() + 2 * series[:, 0].sum()
        law = cls(edges, np.zeros(len(edges)), np.zeros((len(edges) - 1, ORDER)))
        law.jumps[np.searchsorted(edges, atoms)] = jumps / total
        law.series[np.searchsorted(edges, panels[:, 0])] = series / total
        return law

    @property
    def atoms(self) -> tuple[Floats, Floats]:
        """The values that have a probability of their own, and those probabilities."""
        return self.edges[self.jumps > 0], self.jumps[self.jumps > 0]

    def cdf(self, x: Floats) -> Floats:
        """The probability of a value at or below each `x`."""
        panel, place = self._locate(x)
        inside = self._running[2 * panel + 1] + self._mass_up_to(panel, place)
        inside = np.where(x >= self.edges[-1], 1.0, inside.clip(0, 1))
        return np.where(x < self.edges[0], 0.0, inside)

    def below(self, x: Floats) -> Floats:
        """The probability of a value below each `x`. It differs from the CDF at atoms."""
        edge = np.minimum(np.searchsorted(self.edges, x), len(self.edges) - 1)
        return np.where(self.edges[edge] == x, self._running[2 * edge], self.cdf(x))

    def density(self, x: Floats) -> Floats:
        """The density at each `x`. Atoms are no part of it, so it adds up to 1 less their total."""
        panel, place = self._locate(x)
        inside = _evaluate(self.series, panel, place).clip(0) * 2 / self._widths[panel]
        return np.where((x < self.edges[0]) | (x > self.edges[-1]), 0.0, inside)

    def quantile(self, levels: Floats) -> Floats:
        """The least value at which the CDF reaches each level.

        Levels 0 and 1 give the ends of the range outside which the probability is negligible.
        """
        # Steps alternate: the atom at edge 0, panel 0, the atom at edge 1, and so on.
        sizes = np.diff(self._running)
        steps = np.flatnonzero(self._steps > 0)
        reached = np.searchsorted(self._running[steps + 1], levels * (1 - _ROUNDING))
        step = steps[np.where(levels == 1, len(steps) - 1, reached.clip(max=len(steps) - 1))]
        panel = np.minimum(step // 2, len(self.series) - 1)
        wanted = np.minimum(levels - self._running[step], sizes[step])
        wanted = np.where(step % 2 == 0, self.series[panel, 0], wanted)  # An atom needs no search.
        place = np.where(levels == 1, 1.0, np.where(levels == 0, -1.0, self._solve(panel, wanted)))
        inside = self.edges[panel] + (place + 1) / 2 * self._widths[panel]
        return np.where(
            step % 2 == 0, self.edges[step // 2], inside.clip(max=self.edges[panel + 1])
        )

    def mean(self) -> float:
        """The expected value."""
        return self._moments[0]

    def std(self) -> float:
        """The standard deviation."""
        return self._moments[1]

    def discretised(self) -> tuple[Floats, Floats]:
        """Ascending values and their weights, with the same mean and a CDF within 0.001.

        Atoms stay as they are. Panels are cut into cells, each represented by its centre of mass.
        """
        masses = 2 * self.series[:, 0]
        peaks = 2 * (self.series @ _AT_NODES).max(axis=1)
        # Cells are also kept narrow, or a histogram would show gaps in the tails.
        matters = masses > _TAIL
        shares = matters * self._widths / (self._widths[matters].sum() or 1.0)
        counts = np.ceil(np.maximum(peaks, shares / 2) / _CELL).astype(np.int64) * (masses > 0)
        panel = np.repeat(np.arange(len(counts)), counts)
        size = 2 / counts[panel]
        stop = (np.arange(len(panel)) - (np.cumsum(counts) - counts)[panel] + 1) * size - 1

        # A cell starts where the one before it stops, unless it is the first of its panel.
        integrals = np.stack(
            (self._mass_up_to(panel, stop), _evaluate(self.series @ _SECOND_INTEGRAL, panel, stop))
        )
        at_start = np.roll(integrals, 1, axis=1) * (np.diff(panel, prepend=-1) == 0)
        weights, area = integrals - at_start
        back = (area - at_start[0] * size) / np.where(weights > 0, weights, 1.0)
        centres = self.edges[panel] + (stop - back.clip(0, size) + 1) / 2 * self._widths[panel]

        values, cell = np.unique(np.append(centres, self.edges), return_inverse=True)
        weights = np.bincount(cell, np.append(weights.clip(0), self.jumps))
        first = int(np.searchsorted(np.cumsum(weights), _TAIL))
        last = len(weights) - 1 - int(np.searchsorted(np.cumsum(weights[::-1]), _TAIL))
        weights = np.bincount(np.arange(len(weights)).clip(first, last), weights)
        kept = np.flatnonzero(weights > 0)
        return values[kept], weights[kept] / weights.sum()

    def coarsened(self) -> "Law":
        """The same law within 1e-9, with panels joined wherever one polynomial will do."""
        panels, series, waiting = [], [], [(0, len(self.series))]
        while waiting:
            start, stop = waiting.pop()
            low, high, joined = self.edges[start], self.edges[stop], self.series[start]
            if stop - start > 1:
                half = (high - low) / 2
                joined = half * self.density(low + half * (NODES + 1)) @ TO_SERIES
                x = np.append(self.edges[start + 1 : stop], low + half * (NODES + 1))
                fitted = legendre.legval((x - low) / half - 1, joined @ _INTEGRAL)
                error = np.abs(fitted + self._running[2 * start + 1] - self.cdf(x)).max()
                error += abs(2 * (joined[0] - self.series[start:stop, 0].sum()))
                if error > 1e-10 or self.jumps[start + 1 : stop].any():
                    waiting += [(start, (start + stop) // 2), ((start + stop) // 2, stop)]
                    continue
            panels.append((low, high))
            series.append(joined)
        return Law.of_pieces(np.array(panels), np.array(series), self.edges, self.jumps)

    @cached_property
    def _widths(self) -> Floats:
        return np.diff(self.edges)

    @cached_property
    def _steps(self) -> Floats:
        """The probability of each edge and each panel, from left to right."""
        steps = np.empty(2 * len(self.edges) - 1)
        steps[0::2], steps[1::2] = self.jumps, 2 * self.series[:, 0]
        return steps

    @cached_property
    def _running(self) -> Floats:
        """The probability before each step, then 1."""
        return np.append(0.0, running_sum(self._steps))

    @cached_property
    def _integrals(self) -> Floats:
        return np.asarray(self.series @ _INTEGRAL)

    @cached_property
    def _moments(self) -> tuple[float, float]:
        """Measured from the median's edge and in units of the range, so that no digit is lost."""
        origin = self.edges[np.searchsorted(self._running[1:], 0.5) // 2]
        unit = self.edges[-1] - self.edges[0]
        edges, halves = (self.edges - origin) / unit, self._widths / unit / 2
        middles = edges[:-1] + halves
        # The integrals of 1, u and u² times the density over a panel, from its first coefficients.
        c0, c1, c2 = self.series[:, :3].T
        mass, first, second = 2 * c0, 2 / 3 * c1, 2 / 3 * c0 + 4 / 15 * c2
        mean = self.jumps @ edges + mass @ middles + first @ halves
        edges, middles = edges - mean, middles - mean
        variance = self.jumps @ edges**2 + mass @ middles**2
        variance += 2 * first @ (middles * halves) + second @ halves**2
        return float(origin + unit * mean), float(unit * np.sqrt(max(variance, 0.0)))

    def _locate(self, x: Floats) -> tuple[Ints, Floats]:
        """The panel of each `x`, and its place there from -1 to 1."""
        x = np.clip(x, self.edges[0], self.edges[-1])
        panel = np.minimum(np.searchsorted(self.edges, x, side="right"), len(self.series)) - 1
        return panel, 2 * ((x - self.edges[panel]) / self._widths[panel]) - 1

    def _mass_up_to(self, panel: Ints, place: Floats) -> Floats:
        return _evaluate(self._integrals, panel, place)

    def _solve(self, panel: Ints, wanted: Floats) -> Floats:
        """The place in each panel up to which it holds `wanted`.

        Newton's method, which falls back on bisection when it would leave the known bracket.
        """
        panels, targets = np.ravel(panel), np.ravel(wanted)
        masses = 2 * self.series[panels, 0]
        places, low, high = np.zeros(len(panels)), -np.ones(len(panels)), np.ones(len(panels))
        open_ = np.flatnonzero(masses > 0)
        for _ in range(60):
            if len(open_) == 0:
                break
            at = places[open_]
            excess = self._mass_up_to(panels[open_], at) - targets[open_]
            low[open_[excess < 0]], high[open_[excess >= 0]] = at[excess < 0], at[excess >= 0]
            slopes = _evaluate(self.series, panels[open_], at).clip(1e-300)
            newton, halfway = at - excess / slopes, (low[open_] + high[open_]) / 2
            is_inside = (low[open_] <= newton) & (newton <= high[open_])
            places[open_] = np.where(is_inside, newton, halfway)
            open_ = open_[np.abs(places[open_] - at) > np.where(is_inside, 1e-9, 1e-15)]
        return places.reshape(np.shape(wanted))

    def __repr__(self) -> str:
        return f"Law({len(self.series)} panels, {np.count_nonzero(self.jumps)} atoms)"


def interpolation(places: Floats) -> Floats:
    """The matrix that turns values at the nodes into values at `places`, which lie in [-1, 1]."""
    distances = places[:, None] - NODES
    shares = _BARYCENTRIC / np.where(distances == 0, 1e-300, distances)
    return np.asarray(shares / shares.sum(axis=1, keepdims=True))


def _evaluate(series: Floats, panel: Ints, place: Floats) -> Floats:
    """The Legendre series of each given panel at the matching place."""
    panels, places = np.array(panel, dtype=np.int64), np.array(place, dtype=np.float64)
    sums = _legendre_sums(np.ascontiguousarray(series), panels.ravel(), places.ravel())
    return sums.reshape(places.shape)


@kernel
def _legendre_sums(series: Floats, panels: Ints, places: Floats) -> Floats:
    """Clenshaw's recurrence. NumPy's takes a hundred calls, however few the places are."""
    sums = np.empty(len(places))
    for at in range(len(places)):
        last = before = 0.0
        for k in range(series.shape[1] - 1, -1, -1):
            step = (2 * k + 1) / (k + 1) * places[at] * last - (k + 1) / (k + 2) * before
            last, before = series[panels[at], k] + step, last
        sums[at] = last
    return sums
