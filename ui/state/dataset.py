"""A data set as the app holds it: points with a title and colours, or a blank sheet."""

import itertools
import statistics
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Self

import numpy as np

from core import LocalPlane, UncertainPoints
from core.arrays import Floats
from core.points import changed, default_columns

#: Above this many locations, marks overlap too much to aim at, and drawing is off.
MAX_EDITABLE = 2_000


@dataclass(frozen=True)
class Row:
    """One location of an editable data set.

    Attributes
    ----------
    sigmas, half_widths
        Its normal and its uniform spread on each axis, or empty for none.
    importance, group
        Those of its point. They count where the row starts a new point, so that a point keeps them
        when it is renamed.
    """

    label: str
    at: tuple[float, ...]
    weight: float = 1.0
    sigmas: tuple[float, ...] = ()
    half_widths: tuple[float, ...] = ()
    importance: float | None = None
    group: str | None = None

    def with_spread(self, sizes: Mapping[int, float], *, uniform: bool) -> Self:
        """This location with a spread of these sizes on these axes. The other axes keep theirs."""

        def merged(old: tuple[float, ...], takes: bool) -> tuple[float, ...]:
            full = old or (0.0,) * len(self.at)
            new = (float(sizes[i]) * takes if i in sizes else x for i, x in enumerate(full))
            return _unless_zero(new)

        sigmas, half_widths = merged(self.sigmas, not uniform), merged(self.half_widths, uniform)
        return replace(self, sigmas=sigmas, half_widths=half_widths)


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
    units: tuple[str, ...] = ()
    _selections: dict[tuple[int, ...], UncertainPoints] = field(
        default_factory=dict, init=False, repr=False
    )

    @classmethod
    def of(cls, points: UncertainPoints, title: str, example: str | None = None) -> Self:
        """Start a family from these points."""
        slots, family = range(points.n), points.digest[:16]
        columns, plane = points.columns, points.projection
        return cls(title, points, columns, plane, slots, family, example, points.units)

    @classmethod
    def blank(cls, d: int) -> Self:
        """An empty sheet to draw on."""
        return cls(
            "Your drawing", None, default_columns(d), None, (), f"blank-{d}", units=("",) * d
        )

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

    def rows(self, most: int | None = None) -> list[Row]:
        """Every location, point after point, or only the first `most`."""
        if (points := self.points) is None:
            return []
        owners = points.owners[:most].tolist()
        importance = [None] * points.n if points.importance is None else points.importance.tolist()
        groups = points.groups or [None] * points.n
        spreads = (
            [()] * len(owners) if sizes is None else map(_unless_zero, sizes[:most].tolist())
            for sizes in (points.sigmas, points.half_widths)
        )
        parts = owners, points.locations[:most].tolist(), self.given_weights[:most].tolist()
        return [
            Row(points.labels[i], tuple(at), weight, sigmas, half_widths, importance[i], groups[i])
            for i, at, weight, sigmas, half_widths in zip(*parts, *spreads, strict=True)
        ]

    def with_rows(self, rows: Iterable[Row]) -> Self:
        """An edit of this data set, with these locations in place of its own."""
        members: dict[str, list[Row]] = {}
        for row in rows:
            members.setdefault(row.label, []).append(row)
        if not members:
            return replace(self, points=None, slots=(), example=None)
        flat = [row for own in members.values() for row in own]
        weights, none = [row.weight for row in flat], (0.0,) * self.d
        importance, groups = self._details([own[0] for own in members.values()])
        points = UncertainPoints.from_flat(
            [row.at for row in flat],
            [len(own) for own in members.values()],
            None if set(weights) == {1} else weights,
            members,
            columns=self.columns,
            projection=self.projection,
            sigmas=[row.sigmas or none for row in flat],
            half_widths=[row.half_widths or none for row in flat],
            importance=importance,
            groups=groups,
            units=self.units or None,
            scales=None if self.points is None else self.points.scales,
        )
        before = zip(self.points.labels if self.points else (), self.slots, strict=True)
        kept = {name: slot for name, slot in before if name in members}
        taken = set(kept.values())
        free = (slot for slot in itertools.count() if slot not in taken)
        slots = tuple(kept[name] if name in kept else next(free) for name in members)
        return replace(self, points=points, slots=slots, example=None)

    def with_details(self, importance: Sequence[float], groups: Sequence[str] | None) -> Self:
        """An edit of this data set, with this importance and this group for each point."""
        assert self.points is not None
        weighted = None if set(importance) == {1} else importance
        points = changed(self.points, importance=weighted, groups=groups)
        return replace(self, points=points, example=None)

    def _details(self, firsts: Sequence[Row]) -> tuple[list[float] | None, list[str] | None]:
        """The importance and the group of the points that begin with these rows.

        A point that is here already keeps its own. A new one whose row has none gets the middle
        importance of the others, and the group of the last.
        """
        known = {row.label: row for row in self.rows()} if self._has_details else {}
        heads = [known.get(row.label, row) for row in firsts]
        counts = [row.importance for row in heads if row.importance is not None]
        middle = statistics.median_low([count for count in counts if count > 0] or [1.0])
        importance = [middle if row.importance is None else row.importance for row in heads]
        names = [row.group for row in heads if row.group is not None]
        groups = [names[-1] if row.group is None else row.group for row in heads] if names else None
        return importance if counts else None, groups

    @property
    def _has_details(self) -> bool:
        points = self.points
        return points is not None and (points.importance is not None or points.groups is not None)


def _unless_zero(sizes: Iterable[float]) -> tuple[float, ...]:
    spread = tuple(sizes)
    return spread if any(spread) else ()
