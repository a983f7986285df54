"""What can be dragged on a chart besides the data. The figure draws it, and the chart moves it."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ui.state.inbox import Message

_Numbers = tuple[float, ...]


@dataclass(frozen=True)
class Handle:
    """A "probe" at (x,), or a "ball" at (x, y, radius), on the main axes.

    The chart adds its grips, and calls `on_move` with the new value. During the drag, a preview
    puts the value, as a tuple, in this `field` of the view's settings.
    """

    kind: str
    value: Sequence[float]
    on_move: Callable[[list[float]], None]
    field: str = ""

    def described(self) -> dict[str, Any]:
        """What the browser needs to know."""
        return {"kind": self.kind, "value": self.value}

    def after(self, messages: Sequence[Message]) -> _Numbers:
        """The value once these moves are made."""
        return _numbers(messages[-1]["value"], len(self.value))

    def report(self, messages: Sequence[Message]) -> None:
        """Tell the page of all the moves since it ran."""
        self.on_move(list(self.after(messages)))


@dataclass(frozen=True)
class Dots:
    """Positions that the "support" tool adds, drags and deletes, with an undo of their own.

    Attributes
    ----------
    rows
        Shape (m, 1) or (m, 2), in the chart's coordinates.
    on_move
        Called with all the rows after each edit.
    field
        During a drag, a preview puts the rows, as tuples, in this field of the view's settings.
    level
        On the line: the y axis, and the height on it, at which the figure draws the dots.
    """

    rows: ArrayLike
    on_move: Callable[[list[list[float]]], None]
    field: str = ""
    level: tuple[str, float] = ("yaxis", 0.0)

    def described(self) -> dict[str, Any]:
        """What the browser needs to know."""
        return {"kind": "dots", "value": self._listed(), "level": self.level}

    def after(self, messages: Sequence[Message]) -> tuple[_Numbers, ...]:
        """The rows once these edits are made. Each may ``take`` a row away and ``put`` one down."""
        rows = self._listed()
        for message in messages:
            take, put = message["take"], message["put"]
            new = [_numbers(put, len(rows[0]) if rows else len(put))] if put else []
            if not take:
                rows += new
            elif (place := _find(rows, take)) is not None:
                rows[place : place + 1] = new
        return tuple(rows)

    def report(self, messages: Sequence[Message]) -> None:
        """Tell the page of all the edits since it ran."""
        self.on_move([list(row) for row in self.after(messages)])

    def _listed(self) -> list[_Numbers]:
        return [tuple(row) for row in np.asarray(self.rows, dtype=float).tolist()]


def _find(rows: Sequence[_Numbers], wanted: Sequence[float]) -> int | None:
    """The place of a row, which a trip through other units may have changed in its last digits."""
    if not rows:
        return None
    gaps = np.abs(np.subtract(rows, wanted)).max(axis=1)
    return int(gaps.argmin()) if gaps.min() <= 1e-9 * np.abs(rows).max() else None


def _numbers(values: Sequence[float], count: int) -> _Numbers:
    numbers = tuple(map(float, values))
    if len(numbers) != count or not all(map(math.isfinite, numbers)):
        raise ValueError(f"A position here is {count} finite numbers.")
    return numbers
