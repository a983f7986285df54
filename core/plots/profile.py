"""The shape of a distribution on the line, without a scale: for rows, and for small panels."""

from typing import NamedTuple

import numpy as np

from ..arrays import Floats
from ..distribution import Distribution
from .base import Trace, scatter, segments
from .style import faded

#: A distribution with more likely values than this is drawn as an outline of this many bins.
_MOST_STEMS, _BINS = 40, 40


class Profile(NamedTuple):
    """A distribution's shape, with its tallest part at height 1: an outline, and stems."""

    x: Floats
    y: Floats
    stems: Floats
    heights: Floats

    @classmethod
    def of(cls, dist: Distribution) -> "Profile":
        """The shape between the quantiles 0.0005 and 0.9995."""
        low, high = dist.quantile([5e-4, 1 - 5e-4])
        x, y = np.empty((2, 0))
        stems, heights = (
            (dist.locations[:, 0], dist.weights) if dist.law is None else dist.law.atoms
        )
        shown = (low <= stems) & (stems <= high)
        stems, heights = stems[shown], heights[shown]
        if len(stems) > _MOST_STEMS:
            edges = np.linspace(low, high, _BINS + 1)
            masses = np.diff(dist.cdf(edges[1:]), prepend=dist.cdf(np.nextafter(low, -np.inf)))
            x, y = np.repeat(edges, 2), np.pad(np.repeat(masses, 2), 1)
            stems, heights = stems[:0], heights[:0]
        elif dist.law is not None and low < high:
            inner = np.union1d(
                np.linspace(low, high, 120), dist.quantile(np.linspace(0.01, 0.99, 40))
            )
            x, y = np.pad(inner, 1, "edge"), np.pad(dist.density(inner), 1)
            # Beside atoms, the density is as tall as one atom with all its probability would be.
            y *= max(1 - heights.sum(), 0) / (y.max() or 1.0)
        tallest = max(y.max(initial=0), heights.max(initial=0)) or 1.0
        return cls(x, y / tallest, stems, heights / tallest)

    def side(self, at: float, is_above: bool, closed: bool = False) -> "Profile":
        """The part above or below a value. If `closed`, a stem at that very value is part of it."""
        sign = 1 if is_above else -1
        own, x, y = sign * self.x > sign * at, self.x[:0], self.y[:0]
        if own.any():  # The outline, cut off upright.
            y = np.pad(np.where(own, self.y, np.interp(at, self.x, self.y)), 1)
            x = np.pad(np.where(own, self.x, at), 1, "edge")
        kept = (sign * self.stems > sign * at) | (closed & (self.stems == at))
        return Profile(x, y, self.stems[kept], self.heights[kept])

    def marks(
        self, base: float, height: float, colour: str, label: str = "", panel: int = 1
    ) -> list[Trace]:
        """The shape standing on `base`."""
        line, fill = {"color": colour, "width": 1.5}, faded(colour, 0.3)
        outline = scatter(
            self.x,
            base + height * self.y,
            "lines",
            line=line,
            fill="toself",
            fillcolor=fill,
            label=label,
            panel=panel,
        )
        tops = base + height * self.heights
        stems = segments(self.stems, base, self.stems, tops, colour, 2.5, label=label, panel=panel)
        return [mark for mark in (outline, stems) if len(mark["x"])]
