"""CSV whose first line declares how to read it, for data that a header alone cannot describe."""

import csv
import io
import re
from dataclasses import dataclass
from typing import Self
from urllib.parse import quote, unquote

import numpy as np

from ...arrays import Floats
from ...points import UncertainPoints
from ...projection import LocalPlane
from .. import limits
from ..cells.guard import unguard
from .documents import check_version, checked_points, plane_from, version_for

_START = "# uncertain-median points "
#: The columns that may stand beside the id and the coordinates, in their order in the table.
_PARTS = ("groups", "sigmas", "half_widths", "weighted", "importance")
_LINE = re.compile(
    re.escape(_START) + r"(?P<version>[0-9]{1,9})"
    rf"(?P<parts>(?: (?:{'|'.join(_PARTS)}))*)"
    r"(?: units (?P<units>[\w%.~|-]+))?"
    r"(?: scales (?P<scales>[-+.e\d|]+))?"
    r"(?: plane (?P<longitude>\S+) (?P<latitude>\S+) (?P<east>\d+) (?P<north>\d+)"
    r" (?P<west>[-.\d]+))?"
)


@dataclass(frozen=True)
class Declaration:
    """What the first line says: which of `_PARTS` the table has, its units, plane and scales.

    >>> print(Declaration(("sigmas", "weighted"), ("m/s",), None).line(), end="")
    # uncertain-median points 2 sigmas weighted units m%2Fs
    """

    parts: tuple[str, ...]
    units: tuple[str, ...] | None
    plane: LocalPlane | None
    scales: tuple[float, ...] | None = None

    @classmethod
    def of(cls, points: UncertainPoints) -> Self:
        """The declaration that goes above `points_csv`."""
        given = (
            points.groups,
            points.sigmas,
            points.half_widths,
            points.given_weights,
            points.importance,
        )
        parts = tuple(part for part, it in zip(_PARTS, given, strict=True) if it is not None)
        scales = None if points.scales is None else tuple(points.scales.tolist())
        return cls(parts, points.units if any(points.units) else None, points.projection, scales)

    @classmethod
    def parsed(cls, found: re.Match[str]) -> Self:
        """Invert `line`."""
        plane = None
        if found["west"]:
            numbers = {name: float(found[name]) for name in ("longitude", "latitude", "west")}
            plane = plane_from(numbers | {"axes": [int(found["east"]), int(found["north"])]})
        units = tuple(map(unquote, found["units"].split("|"))) if found["units"] else None
        scales = tuple(map(float, found["scales"].split("|"))) if found["scales"] else None
        return cls(tuple(found["parts"].split()), units, plane, scales)

    @property
    def version(self) -> int:
        """The oldest format version that can say this."""
        return version_for([*self.parts, *(it for it in ("units", "scales") if getattr(self, it))])

    def line(self) -> str:
        """The text, with its end of line."""
        words = [self.version, *self.parts]
        if self.units:
            words += ["units", "|".join(quote(unit, safe="") for unit in self.units)]
        if self.scales:
            words += ["scales", "|".join(map(repr, self.scales))]
        if (plane := self.plane) is not None:
            words += ["plane", plane.longitude, plane.latitude, *plane.axes, plane.west]
        return _START + " ".join(map(str, words)) + "\n"


def declaration_of(text: str) -> Declaration | None:
    """What a file's first line declares, also if a spreadsheet has put it in quotes."""
    found = _LINE.match(text, int(text.startswith('"')))
    try:
        return found and Declaration.parsed(found)
    except ValueError:
        return None


def declared_points(text: str) -> UncertainPoints | None:
    """The points of a declared file. None for any other, or one that has since been reshaped."""
    found = _LINE.match(text)
    if found is None:
        return None
    check_version(int(found["version"]))
    limits.check_limit(text.count("\n"), limits.MAX_ROWS, "rows")
    limits.check_limit(text.count(","), limits.MAX_CELLS, "cells")
    try:
        _, header, *rows = filter(None, csv.reader(io.StringIO(text, newline="")))
        points = _assembled(Declaration.parsed(found), header, rows)
    except (csv.Error, ValueError):  # The ordinary reader takes over, and can name the cell.
        return None
    return checked_points(points)


def _assembled(declared: Declaration, header: list[str], rows: list[list[str]]) -> UncertainPoints:
    """Raises ValueError if the table is not as declared."""
    parts = declared.parts
    texts = 1 + ("groups" in parts)
    singles = [part for part in ("weighted", "importance") if part in parts]
    blocks = ["locations", *(part for part in ("sigmas", "half_widths") if part in parts)]
    d, left_over = divmod(len(header) - texts - len(singles), len(blocks))
    if d < 1 or left_over or not rows or any(len(row) != len(header) for row in rows):
        raise ValueError("The columns are not those declared.")

    by_label: dict[str, list[list[str]]] = {}
    for row in rows:
        by_label.setdefault(unguard(row[0]), []).append(row)
    shared = [1] * ("groups" in parts) + [-1] * ("importance" in parts)
    if any(row[i] != own[0][i] for i in shared for own in by_label.values() for row in own):
        raise ValueError("A point's rows differ in their group or importance.")
    firsts = [own[0] for own in by_label.values()]
    numbers = np.array([list(map(float, row[texts:])) for own in by_label.values() for row in own])
    columns: dict[str, Floats] = {
        **{part: numbers[:, i * d : (i + 1) * d] for i, part in enumerate(blocks)},
        **{part: numbers[:, len(blocks) * d + i] for i, part in enumerate(singles)},
    }
    if "weighted" in parts and not columns["weighted"].all():
        raise ValueError("A weight of 0 is never written.")
    return UncertainPoints.from_flat(
        columns["locations"],
        list(map(len, by_label.values())),
        columns.get("weighted"),
        by_label,
        columns=map(unguard, header[texts : texts + d]),
        projection=declared.plane,
        sigmas=columns.get("sigmas"),
        half_widths=columns.get("half_widths"),
        importance=[float(row[-1]) for row in firsts] if "importance" in parts else None,
        groups=[unguard(row[1]) for row in firsts] if "groups" in parts else None,
        units=declared.units,
        scales=declared.scales,
    )
