"""Where a planar view opens: on the bulk of the data, so that one far location cannot shrink it.

A box has a row (low, high) per axis.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..arrays import Floats
from ..display import DATE
from ..points import UncertainPoints, default_columns
from ..points.derived import METRES
from .base import Range, escaped, padded
from .spreads import spread_sizes
from .style import INK, PAPER, faded

#: A location is far beyond so many widths of the central range that leaves out this tail.
_FENCES = ((0.1, 0.75), (0.25, 15.0))


@dataclass(frozen=True)
class Framing:
    """The box to open on, whether its axes share a scale, and a note on what it leaves out."""

    box: Floats
    equal: bool = True
    note: str = ""

    @property
    def spans(self) -> list[Range]:
        """The range of each axis, with some room."""
        room = np.ptp(self.box, axis=1).max() / 20
        return [
            padded([low - room, high + room] if low == high else [low, high], 0.06)
            for low, high in self.box
        ]

    def holds(self, at: Sequence[float]) -> bool:
        """Whether this position is in view."""
        return all(low <= x <= high for x, (low, high) in zip(at, self.spans, strict=True))

    def including(self, box: Floats) -> "Framing":
        """This view, widened to hold `box`."""
        return Framing(joined([self.box, box]), self.equal, self.note)

    def annotations(self) -> list[dict[str, Any]]:
        """The note, in the corner of the first pair of axes."""
        place = {"xref": "x domain", "yref": "y domain", "x": 0, "y": 0, "align": "left"}
        look = {"font": {"size": 12, "color": INK}, "bgcolor": faded(PAPER, 0.85)}
        return [{"text": self.note, "showarrow": False, **place, **look}] if self.note else []


def joined(boxes: list[Floats]) -> Floats:
    """The least box around these."""
    ends = np.hstack(boxes)
    return np.column_stack((ends.min(axis=1), ends.max(axis=1)))


def suits_equal_scales(points: UncertainPoints) -> bool:
    """False for different units, or named columns so unlike that equal scales draw a sliver."""
    if DATE in points.units or (points.projection is None and len(set(points.units)) > 1):
        return False
    if points.projection is not None or points.columns == default_columns(points.d):
        return True
    widths = np.ptp(np.quantile(points.locations, [0.05, 0.95], axis=0), axis=0)
    return bool(widths.max() <= 6 * widths.min() or widths.min() == 0)


def bulk(points: UncertainPoints, equal: bool, everything: bool = False) -> Framing:
    """The box around all locations but the far ones, if leaving those out halves the view."""
    rows = points.locations
    near = np.ones(len(rows), dtype=bool)
    for tail, reach in () if everything else _FENCES:
        low = np.quantile(rows, tail, axis=0, method="lower")
        high = np.quantile(rows, 1 - tail, axis=0, method="higher")
        width = np.full(points.d, (high - low).max()) if equal else high - low
        within = (rows >= low - reach * width) & (rows <= high + reach * width)
        near &= (within | (width == 0)).all(axis=1)
    sizes = spread_sizes(points)
    whole, box = (joined([(rows - sizes)[own].T, (rows + sizes)[own].T]) for own in (..., near))
    full, kept = np.ptp(whole, axis=1), np.ptp(box, axis=1)
    if not (2 * kept.max() < full.max() if equal else (2 * kept < full).any()):
        return Framing(whole, equal)
    far = np.flatnonzero(~near)
    furthest = far[np.linalg.norm(rows[far] - box.mean(axis=1), axis=1).argmax()]
    label = escaped(points.labels[points.owners[furthest]], 16)
    at = ", ".join(f"{x:.6g}" for x in rows[furthest])
    at = "" if METRES[0] in points.columns else f" at ({at})"  # On a map, nobody knows the metres.
    count = "1 location lies" if len(far) == 1 else f"{len(far):,} locations lie"
    note = f"{count} far out, and may be out of view.<br>Furthest: {label}{at}."
    return Framing(box, equal, note)
