"""A data set as the app holds it: points with a title and colours, or a blank sheet."""

import itertools
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Self

import numpy as np

from core import LocalPlane, UncertainPoints
from core.arrays import Floats
from core.points import default_columns

#: Above this many locations, marks overlap too much to aim at, and drawing is off.
MAX_EDITABLE = 2_000


@dataclass(frozen=True)
class Row:
    """One location of an editable data set."""

    label: str
    at: tuple[float, ...]
    weight: float = 1.0


@dataclass(frozen=True, eq=False)
class Dataset:
    """Immutable, so that undo only has to keep the old one.

    Attributes
    ----------
    points
        None once every location has been deleted.
    slots
        Each point's place in the palette. It keeps it when other points are deleted.
    family
        Shared by a data set and all edits of it. Charts keep their zoom within a family.
    example
        The gallery's name for it, while it is unedited.
    """

    title: str
    points: UncertainPoints | None
    columns: tuple[str, ...]
    projection: LocalPlane | None
    slots: Sequence[int]
    family: str
    example: str | None = None
    _selections: dict[tuple[int, ...], UncertainPoints] = field(
        default_factory=dict, init=False, repr=False
    )

    @classmethod
    def of(cls, points: UncertainPoints, title: str, example: str | None = None) -> Self:
        """Start a family from these points."""
        slots, family = range(points.n), points.digest[:16]
        return cls(title, points, points.columns, points.projection, slots, family, example)

    @classmethod
    def blank(cls, d: int) -> Self:
        """An empty sheet to draw on."""
        return cls("Your drawing", None, default_columns(d), None, (), f"blank-{d}")

    @property
    def d(self) -> int:
        return len(self.columns)

    @property
    def map_order(self) -> tuple[int, ...]:
        """All columns, with any longitude and latitude first, so that north is up on a chart."""
        first = self.projection.axes if self.projection else ()
        return (*first, *(axis for axis in range(self.d) if axis not in first))

    @property
    def size(self) -> int:
        """The number of locations."""
        return 0 if self.points is None else len(self.points.locations)

    @property
    def editable(self) -> bool:
        return self.size <= MAX_EDITABLE

    @property
    def given_weights(self) -> Floats:
        """Each location's weight as the user sees it: 1 unless set."""
        given = None if self.points is None else self.points.given_weights
        return np.ones(self.size) if given is None else given

    @property
    def free_slot(self) -> int:
        """The colour that the next new point gets."""
        taken = set(self.slots)
        return next(slot for slot in itertools.count() if slot not in taken)

    def select(self, axes: tuple[int, ...]) -> UncertainPoints:
        """The points with only these coordinates: the same object each time, with its caches."""
        assert self.points is not None
        if axes not in self._selections:
            if len(self._selections) >= 3:
                self._selections.clear()
            self._selections[axes] = self.points.select(axes)
        return self._selections[axes]

    def rows(self) -> list[Row]:
        """Every location, point after point."""
        if self.points is None:
            return []
        labels, points = self.points.labels, self.points
        parts = points.owners.tolist(), points.locations.tolist(), self.given_weights.tolist()
        return [Row(labels[i], tuple(at), weight) for i, at, weight in zip(*parts, strict=True)]

    def with_rows(self, rows: Iterable[Row]) -> Self:
        """An edit of this data set, with these locations in place of its own."""
        groups: dict[str, list[Row]] = {}
        for row in rows:
            groups.setdefault(row.label, []).append(row)
        if not groups:
            return replace(self, points=None, slots=(), example=None)
        flat = [row for group in groups.values() for row in group]
        weights = [row.weight for row in flat]
        points = UncertainPoints.from_flat(
            [row.at for row in flat],
            [len(group) for group in groups.values()],
            None if set(weights) == {1} else weights,
            groups,
            columns=self.columns,
            projection=self.projection,
        )
        before = self.points.labels if self.points else ()
        kept = {name: slot for name, slot in zip(before, self.slots, strict=True) if name in groups}
        taken = set(kept.values())
        free = (slot for slot in itertools.count() if slot not in taken)
        slots = tuple(kept[name] if name in kept else next(free) for name in groups)
        return replace(self, points=points, slots=slots, example=None)
