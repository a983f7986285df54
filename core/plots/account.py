"""Marks together with an account of them, for a figure that cannot show everything."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

import numpy as np

from ..arrays import Floats, Ints
from ..text import counted
from .base import Trace


@dataclass
class Marks:
    """Traces, and phrases for what they show and for what they leave out."""

    traces: list[Trace] = field(default_factory=list)
    drawn: list[str] = field(default_factory=list)
    left_out: list[str] = field(default_factory=list)

    def tally(self, noun: str, drawn: int, there: int) -> None:
        """Note that `drawn` of the `there` things of this name are shown."""
        if drawn:
            self.drawn.append(counted(drawn, noun))
        if drawn < there:
            rest = there - drawn
            self.left_out.append(counted(rest, f"more {noun}" if drawn else noun))


def joined(layers: Iterable[Marks]) -> Marks:
    """All these marks, the first at the bottom."""
    every = Marks()
    for layer in layers:
        every.traces += layer.traces
        every.drawn += layer.drawn
        every.left_out += layer.left_out
    return every


def listed(phrases: Sequence[str]) -> str:
    """Such as "a, b and c", or "nothing"."""
    return " and ".join(filter(None, (", ".join(phrases[:-1]), *phrases[-1:]))) or "nothing"


def in_window(low: Floats, high: Floats, window: Floats) -> Ints:
    """Which of the boxes from `low` to `high` meet the window. For points, give them twice."""
    return np.flatnonzero(((window[0] <= high) & (low <= window[1])).all(axis=1))


def thinned(indices: Ints, most: int) -> Ints:
    """An even selection of at most `most`."""
    return indices[np.linspace(0, len(indices) - 1, min(most, len(indices))).astype(np.int64)]
