"""A smoothed density of weighted locations in the plane, as one small grid per mode.

Each grid has its own sheared coordinates, where its locations are round. So neither the scale
of an axis, nor a correlation, nor a far outlier or a far second mode blurs the picture.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np
import shapely
from scipy.ndimage import gaussian_filter
from scipy.special import entr

from ..arrays import Floats, Ints
from .peaks import flatten_bumps
from .weighted import weighted_quantiles

#: The smoothing kernel's least sd and its longest reach, in grid steps.
_SMOOTHING, _REACH = 2.5, 14

#: A grid reaches at most this many sd of its bulk from the centre.
_WINDOW = 8.0

#: Fewer locations than this, or less weight, get no grid of their own.
_FEWEST, _LIGHTEST = 8, 0.004

#: With this much weight on flattened bumps, a grid is smoothed more.
_HEAVY_BUMPS = 0.04

#: Coordinates are fitted to at most this many rows, taken at equal steps of weight.
_ENOUGH = 1000

#: How often a grid may be replaced by one for each of its modes.
_DEPTH = 3


@dataclass(frozen=True)
class Sheared:
    """Coordinates (x, y - shear·x) from `centre`, in multiples of `unit`."""

    centre: Floats
    shear: float
    unit: Floats

    @classmethod
    def fit(cls, rows: Floats, weights: Floats, thinnest: float) -> Self:
        """The coordinates in which the bulk of the rows has mean 0 and the identity as covariance.

        It starts from medians, refits twice to the nearest three quarters of the weight, and
        then to all that is not far from those. Nothing is thinner than `thinnest`.
        """
        if len(rows) > _ENOUGH:
            running = np.cumsum(weights)
            picks = np.searchsorted(running, (np.arange(_ENOUGH) + 0.5) / _ENOUGH * running[-1])
            rows, weights = rows[picks], np.ones(_ENOUGH)
        low, centre, high = np.transpose(
            [weighted_quantiles(axis, weights, [0.125, 0.5, 0.875]) for axis in rows.T]
        )
        sheared = cls(centre, 0.0, np.maximum(high - low, _resolution(centre)))
        for widening in (1, 1, 6):
            u, v = sheared.inward(rows)
            squares = u * u + v * v
            near = squares <= widening * weighted_quantiles(squares, weights, [0.75])[0]
            sheared = cls._of_moments(rows.compress(near, axis=0), weights[near], thinnest)
        return sheared

    @classmethod
    def _of_moments(cls, rows: Floats, weights: Floats, thinnest: float) -> Self:
        shares = weights / weights.sum()
        x, y = rows[:, 0] - rows[0, 0], rows[:, 1] - rows[0, 1]
        mean = np.array([shares @ x, shares @ y])
        x, y, centre = x - mean[0], y - mean[1], rows[0] + mean
        spread = np.sqrt([shares @ (x * x), shares @ (y * y)])
        blur = _resolution(np.abs(centre) + spread)
        shear = float(shares @ (x * y) / spread[0] ** 2) if spread[0] > blur[0] else 0.0
        unit = np.array([spread[0], np.sqrt(shares @ (y - shear * x) ** 2)])
        blur[1] += abs(shear) * blur[0]
        # Rows on a line get a thin band around it.
        thin = np.maximum(1e-3 * np.where(spread > blur, spread, spread.max()), 16 * blur)
        least = thinnest * np.array([1, 1 + abs(shear)])
        return cls(centre, shear, np.maximum(np.where(unit > blur, unit, thin), least))

    def inward(self, rows: Floats) -> tuple[Floats, Floats]:
        """`rows` in these coordinates, clamped so that their squares are finite."""
        x, y = rows[:, 0] - self.centre[0], rows[:, 1] - self.centre[1]
        with np.errstate(over="ignore"):
            u, v = x / self.unit[0], (y - self.shear * x) / self.unit[1]
        return u.clip(-1e100, 1e100), v.clip(-1e100, 1e100)

    def outward(self, rows: Floats) -> Floats:
        """Invert `inward`."""
        x, y = (rows * self.unit).T
        return np.asarray(np.column_stack((x, y + self.shear * x)) + self.centre)


@dataclass(frozen=True)
class Patch:
    """A density that is linear on the two triangles of each grid cell, and 0 beyond the grid.

    Node (i, j) lies at ``corner + (i, j)`` in `sheared`. Cells are cut from (0, 0) to (1, 1).
    `heights` has its bumps of noise flattened, and `unflattened` still has them.
    """

    sheared: Sheared
    corner: Floats
    heights: Floats
    unflattened: Floats

    def at(self, rows: Floats) -> Floats:
        """The density at each row."""
        cell, s, t = self.cells(rows)
        width, heights = self.heights.shape[1], self.heights.ravel()
        side = heights[cell + np.where(s > t, width, 1)]
        more, less = np.maximum(s, t), np.minimum(s, t)
        far = heights[cell + width + 1]
        return np.asarray((1 - more) * heights[cell] + (more - less) * side + less * far)

    def cells(self, rows: Floats) -> tuple[Ints, Floats, Floats]:
        """The flat index of each row's cell, and the row's place in it. Far rows go to the rim."""
        u, v = self.sheared.inward(rows)
        u = (u - self.corner[0]).clip(0, self.heights.shape[0] - 2)
        v = (v - self.corner[1]).clip(0, self.heights.shape[1] - 2)
        i, j = u.astype(np.int64), v.astype(np.int64)
        return i * self.heights.shape[1] + j, u - i, v - j

    def above(self, level: float) -> list[shapely.Polygon]:
        """The polygons in which the density exceeds `level`, with holes of noise filled."""
        if self.heights.max() <= level:
            return []
        area = shapely.build_area(shapely.multilinestrings(self._contour(level)))
        polygons = []
        for part in shapely.get_parts(area):
            outer, *holes = shapely.get_rings(part)
            wide = [ring for ring in holes if shapely.Polygon(ring).area > (4 * _SMOOTHING) ** 2]
            polygons.append(shapely.transform(shapely.Polygon(outer, wide), self.sheared.outward))
        return polygons

    def _contour(self, level: float) -> Floats:
        """One segment for each triangle that `level` crosses, shape (m, 2, 2)."""
        width, high = self.heights.shape[1], self.heights.ravel() > level
        # The rim of a flattened bump would follow the grid in steps.
        heights = np.where(high, self.unflattened.ravel(), self.heights.ravel())
        first = np.arange(len(heights) - width - 1)
        triangles = []
        for side in (1, width):
            start = high[: len(first)]
            crossed = (start != high[side : side + len(first)]) | (start != high[width + 1 :])
            triangles.append(first[crossed, np.newaxis] + [0, side, width + 1])
        nodes = np.concatenate(triangles)
        # Every edge runs from its lower index, so both of its triangles compute the same point.
        tails, heads = nodes[:, [0, 0, 1]], nodes[:, [1, 2, 2]]
        cut = high[tails] != high[heads]
        tails, heads = tails[cut], heads[cut]
        share = ((level - heights[tails]) / (heights[heads] - heights[tails])).clip(1e-6, 1 - 1e-6)
        tail, head = (np.column_stack(np.divmod(ends, width)) for ends in (tails, heads))
        points = self.corner + tail + share[:, np.newaxis] * (head - tail)
        return np.asarray(points).reshape(-1, 2, 2)


def smooth(
    rows: Floats, weights: Floats, thinnest: float, depth: int = 0
) -> tuple[list[Patch], Floats]:
    """Return patches whose maximum is the density of the rows, and a density for each row.

    A row that belongs to no patch keeps the density of the coarser grid that set it apart, or 0.
    """
    patches: list[Patch] = []
    densities = np.zeros(len(rows))
    left = np.arange(len(rows))
    while len(left) >= _FEWEST and weights[left].sum() >= _LIGHTEST:
        patch, labels = _one_patch(rows[left], weights[left], thinnest, depth > 0)
        densities[left] = patch.at(rows[left])
        labels[densities[left] == 0] = -1
        modes = np.unique(labels[labels >= 0])
        if len(modes) == 0:
            break
        if len(modes) == 1 or depth == _DEPTH:
            patches.append(patch)
        else:
            for mode in modes:
                members = left[labels == mode]
                finer, values = smooth(rows[members], weights[members], thinnest, depth + 1)
                if finer:
                    patches += finer
                    densities[members] = values
        left = left[labels < 0]
    return patches, densities


def _one_patch(
    rows: Floats, weights: Floats, thinnest: float, within_mode: bool
) -> tuple[Patch, Ints]:
    """Smooth the bulk of the rows on one grid. Label each row by its mode, or -1 if it has none.

    Within a mode, finer structure is detail, and is told apart only across nearly empty space.
    """
    total = weights.sum()
    effective = np.exp(entr(weights / total).sum())  # As many equal weights have this entropy.
    # Scott's rule, a little wider since outlines show noise, but never blurring two clear modes.
    step = np.clip(1.2 * effective ** (-1 / 6), 0.15, 0.4) / _SMOOTHING
    bulk = Sheared.fit(rows, weights, thinnest)
    sheared = Sheared(bulk.centre, bulk.shear, bulk.unit * step)
    u, v = sheared.inward(rows)
    near = np.maximum(np.abs(u), np.abs(v)) <= _WINDOW / step
    u, v = u[near], v[near]
    corner = np.floor([u.min(), v.min()]) - _REACH - 2
    height, width = (np.ceil([u.max(), v.max()]) - corner + _REACH + 4).astype(int)
    empty = np.zeros((height, width))

    cell, s, t = Patch(sheared, corner, empty, empty).cells(rows)
    inside = np.where(near, weights, 0)
    binned = np.zeros(height * width)
    for offset, across in ((0, 1 - s), (width, s)):
        binned += np.bincount(cell + offset, inside * across * (1 - t), len(binned))
        binned += np.bincount(cell + offset + 1, inside * across * t, len(binned))
    least_volume = max(0.01, total * min(0.1, 0.5 / np.sqrt(effective)))
    for widening in (1, 1.4, 2):
        sd = widening * _SMOOTHING
        blurred = gaussian_filter(
            binned.reshape(height, width), sd, radius=min(int(4 * sd), _REACH)
        )
        flattened, labels, modes = flatten_bumps(blurred, least_volume, islands_only=within_mode)
        # A region takes a flattened bump whole, so a heavy one would make it overshoot its mass.
        flat = (flattened > 0) & (flattened < blurred)
        if binned @ flat.ravel() < _HEAVY_BUMPS or modes > 1:
            break
    area = sheared.unit.prod()
    return Patch(sheared, corner, flattened / area, blurred / area), labels.ravel()[cell]


def _resolution(sizes: Floats) -> Floats:
    """The least length that is not just the rounding of coordinates of this size."""
    return np.asarray(64 * np.spacing(np.maximum(np.abs(sizes), 1e-100)))
