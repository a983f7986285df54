"""The user's own support. It lives among the settings, so a scene and a reload keep it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from core import InputError, LocalPlane
from core.arrays import Floats, as_rows

_MOST_STEPS = 20


@dataclass(frozen=True)
class OwnSupport:
    """A tab's support for charts of these `columns`. There is one for each number of columns.

    Attributes
    ----------
    settings
        Holds its rows as one flat list in the data's own units, and the names of their columns.
    memory
        Holds the rows that were replaced at one stroke, and whether a repair is on show.
    plane
        Where the data is in degrees, the plane of the chart.
    """

    settings: dict[str, Any]
    memory: dict[str, Any]
    columns: Sequence[str]
    plane: LocalPlane | None = None

    @property
    def rows(self) -> Floats:
        """In the data's own units, shape (m, d). A damaged setting gives no rows."""
        d, flat = len(self.columns), self.settings.get(self._key)
        if not isinstance(flat, list) or not {*map(type, flat)} <= {int, float} or len(flat) % d:
            return np.empty((0, d))
        try:
            rows = as_rows(flat, "A support", 1).reshape(-1, d)
        except InputError:
            return np.empty((0, d))
        names = self.settings.get(f"{self._key}.names")
        if isinstance(names, list) and sorted(map(repr, names)) == sorted(map(repr, self.columns)):
            return rows[:, [names.index(name) for name in self.columns]]
        return rows

    @property
    def plotted(self) -> Floats:
        """In the chart's coordinates."""
        rows = self.rows
        return self.plane.to_metres(rows) if self.plane and len(rows) else rows

    @property
    def repairing(self) -> bool:
        """Whether the user has asked what a repair would change."""
        return bool(self.memory.get(f"{self._key} repairing"))

    @property
    def can_undo(self) -> bool:
        """Whether the last change came from `replace`."""
        return bool(self._past)

    def show_repair(self, shown: bool) -> None:
        """Start or end showing a repair."""
        self.memory[f"{self._key} repairing"] = shown

    def edit(self, plotted: ArrayLike) -> None:
        """Take rows from the chart, whose tool has an undo of its own."""
        self._past.clear()
        self._store(self.in_own_units(plotted))

    def replace(self, rows: ArrayLike) -> None:
        """Take other rows, in the data's own units, as one step that `undo` takes back."""
        self._past.append(self.rows)
        del self._past[:-_MOST_STEPS]
        self._store(rows)

    def undo(self) -> None:
        """Take back the last `replace`."""
        if self._past:
            self._store(self._past.pop())

    def in_own_units(self, plotted: ArrayLike) -> Floats:
        """Convert rows from the chart. Those that have not moved keep their very digits."""
        rows = np.array(plotted, dtype=np.float64).reshape(-1, len(self.columns))
        if self.plane is None or len(rows) == 0:
            return rows
        known = dict(zip(map(tuple, self.plotted.tolist()), self.rows, strict=True))
        pairs = zip(map(tuple, rows.tolist()), self.plane.to_degrees(rows), strict=True)
        return np.array([known.get(metres, degrees) for metres, degrees in pairs])

    @property
    def _key(self) -> str:
        return f"supports.own.{len(self.columns)}"

    @property
    def _past(self) -> list[Floats]:
        past: list[Floats] = self.memory.setdefault(f"{self._key} {list(self.columns)}", [])
        return past

    def _store(self, rows: ArrayLike) -> None:
        flat = np.asarray(rows, dtype=np.float64).ravel().tolist()
        self.settings.update({self._key: flat, f"{self._key}.names": list(self.columns)})
        self.show_repair(False)
