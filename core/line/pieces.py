"""The law of a sum p + q, put together from rectangles on which (p, q) has a polynomial density.

The sum over one rectangle has a density of three polynomial pieces: it rises while the line
p + q = s cuts one corner off, runs on while it crosses the rectangle, and falls at the far corner.
An atom is a side of length 0.
"""

import numpy as np

from ..arrays import Floats, Ints
from ..compiled import INNER, kernel
from ..law import NODE_WEIGHTS, NODES, ORDER, TO_SERIES, Law

#: A piece that is shorter than the spacing of floats becomes an atom, unless it holds less.
_LEAST_ATOM = 1e-13

Side = tuple[float, float]


class Pieces:
    """Collects overlapping pieces of density, and atoms."""

    def __init__(self) -> None:
        self._ends: list[Side] = []
        self._densities: list[Floats] = []
        self._atoms: list[float] = []
        self._jumps: list[float] = []

    def add_atom(self, value: float, probability: float) -> None:
        """Add probability at one value."""
        self._atoms.append(value)
        self._jumps.append(probability)

    def add_piece(self, low: float, high: float, density: Floats) -> None:
        """Add a density given at Gauss's nodes, with the piece mapped onto [-1, 1]."""
        mass = float(density @ NODE_WEIGHTS)
        if low < high:
            self._ends.append((low, high))
            self._densities.append(density)
        elif mass >= _LEAST_ATOM:
            self.add_atom(low, mass)

    def add_rectangle(self, p: Side, q: Side, series: Floats, triangle: bool = False) -> None:
        """Add the sum over a rectangle, mapped onto [-1, 1]², with this Legendre series as density.

        With `triangle` the sides are equal, and only the half with p ≤ q counts.
        """
        if p[1] - p[0] > q[1] - q[0]:
            p, q, series = q, p, series.T
        if q[0] == q[1]:
            self.add_atom(p[0] + q[0], 4 * series[0, 0])
            return
        densities, ratio = np.zeros((3, ORDER)), (p[1] - p[0]) / (q[1] - q[0])
        _project(series.copy(), ratio, triangle, NODES, NODE_WEIGHTS, densities)
        ends = sorted((p[0] + q[0], p[1] + q[0], p[0] + q[1], p[1] + q[1]))
        for piece, density in enumerate(densities):
            self.add_piece(ends[piece], ends[piece + 1], density)

    def law(self) -> Law:
        """The sum of all that was added."""
        ends, atoms = np.reshape(self._ends, (-1, 2)), np.array(self._atoms)
        edges = np.unique(np.append(ends, atoms))
        series = np.reshape(self._densities, (-1, ORDER)) @ TO_SERIES
        densities = np.zeros((len(edges) - 1, ORDER))
        _add_up(series, np.searchsorted(edges, ends), edges, NODES, densities)
        jumps = np.bincount(np.searchsorted(edges, atoms), self._jumps, len(edges))
        panels = np.column_stack((edges[:-1], edges[1:]))
        return Law.of_pieces(panels, densities @ TO_SERIES, edges, jumps.astype(float))


@kernel(**INNER)
def _legendre(places: Floats, values: Floats) -> None:
    """Fill row j of `values` with Legendre's polynomial of degree j at the places."""
    for degree in range(len(values)):
        grow, shrink = (2 * degree - 1) / max(degree, 1), (degree - 1) / max(degree, 1)
        for at in range(len(places)):
            if degree < 2:
                values[degree, at] = places[at] if degree else 1.0
            else:
                last, before = values[degree - 1, at], values[degree - 2, at]
                values[degree, at] = grow * places[at] * last - shrink * before


@kernel
def _project(
    series: Floats, ratio: float, triangle: bool, nodes: Floats, weights: Floats, densities: Floats
) -> None:
    """Integrate along the lines ratio·u + v = constant in the unit square, for the three pieces.

    `ratio` is the length of the side of u over that of v, and at most 1.
    """
    count = len(nodes)
    us, vs, lengths, sums = np.empty(count), np.empty(count), np.empty(count), np.empty(count)
    of_u, of_v = np.empty((series.shape[0], count)), np.empty((series.shape[1], count))
    for piece in range(3):
        span = 1 - ratio if piece == 1 else ratio
        for step in range(count if span > 0 else 0):
            # One point on each of the lines, so that the loops below run across the lines.
            for line in range(count):
                w = (nodes[line] + 1) / 2
                if piece == 0:
                    start, stop, level = 0.0, w / 2 if triangle else w, ratio * w
                elif piece == 1:
                    start, stop, level = 0.0, 1.0, ratio + span * w
                else:
                    start, stop, level = w, (1 + w) / 2 if triangle else 1.0, 1 + ratio * w
                u = start + (stop - start) * (nodes[step] + 1) / 2
                us[line], vs[line] = 2 * u - 1, 2 * (level - ratio * u) - 1
                lengths[line] = (stop - start) * span * weights[step]
            _legendre(us, of_u)
            _legendre(vs, of_v)
            for i in range(series.shape[0]):
                for line in range(count):
                    sums[line] = 0.0
                for j in range(series.shape[1]):
                    coefficient = series[i, j]
                    for line in range(count):
                        sums[line] += coefficient * of_v[j, line]
                for line in range(count):
                    densities[piece, line] += sums[line] * of_u[i, line] * lengths[line]


@kernel
def _add_up(series: Floats, spans: Ints, edges: Floats, nodes: Floats, densities: Floats) -> None:
    """Add each piece, which runs from ``edges[spans[piece, 0]]`` to the other, to its panels."""
    places, basis = np.empty(len(nodes)), np.empty((series.shape[1], len(nodes)))
    for piece in range(len(series)):
        low, high = edges[spans[piece, 0]], edges[spans[piece, 1]]
        for panel in range(spans[piece, 0], spans[piece, 1]):
            start = (edges[panel] - low) / (high - low)
            share = (edges[panel + 1] - edges[panel]) / (high - low)
            for node in range(len(nodes)):
                places[node] = 2 * start - 1 + share * (nodes[node] + 1)
            _legendre(places, basis)
            for degree in range(len(basis)):
                coefficient = share * series[piece, degree]
                for node in range(len(nodes)):
                    densities[panel, node] += coefficient * basis[degree, node]
