"""Files in our own formats, which leave nothing to guess."""

import csv
import io
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from ..points import UncertainPoints
from ..points.derived import take
from .assembly.assemble import note_zero_weights
from .cells.guard import unguard
from .errors import TableError
from .formats.opening import Json, Opened
from .formats.text import text_cells
from .messages import quoted
from .options import ROLES, Options
from .saved import documents
from .saved.csv_text import points_csv
from .saved.declared import Declaration, declaration_of, declared_points
from .scene import scene_from
from .understanding import Understanding

_PREVIEW_ROWS = 10


def saved_points(
    opened: Opened, seen: Understanding
) -> tuple[UncertainPoints | None, Mapping[str, Any] | None]:
    """The points of an export or a scene, and a scene's settings. None for any other file."""
    if isinstance(opened, str):
        return declared_points(opened), None
    kind = documents.kind_of(opened.document) if isinstance(opened, Json) else None
    if kind is None or not isinstance(opened, Json):
        return None, None
    if kind not in ("points", "scene"):
        raise TableError(f"This file holds a result ({quoted(kind)}), not uncertain points.")
    scene = scene_from(opened.document)
    given = sum(map(len, opened.document["locations"]))
    note_zero_weights(given - len(scene.points.locations), seen)
    if kind == "points":
        return scene.points, None
    seen.format = "scene"
    return scene.points, dict(scene.settings)


def as_asked(
    points: UncertainPoints, options: Options, seen: Understanding
) -> UncertainPoints | None:
    """The points, on the chosen coordinates. None if the options give columns other roles."""
    head = points_csv(take(points, range(min(points.n, _PREVIEW_ROWS))))
    header, *rows = csv.reader(io.StringIO(head, newline=""))
    header = list(map(unguard, header))
    roles = _roles(Declaration.of(points).parts, header)
    coords = options.coords
    if isinstance(coords, str):
        coords = [coords] if coords in header else coords.split(",")
    chosen = tuple(coords) if isinstance(coords, list | tuple) else points.columns
    if not (chosen and set(chosen) <= set(points.columns) and len(set(chosen)) == len(chosen)):
        return None
    for role in ROLES:
        given = coords if role == "coords" else getattr(options, role)
        given = (
            tuple(given) if isinstance(given, list | tuple) else () if given is False else (given,)
        )
        if given not in ((None,), chosen if role == "coords" else tuple(roles.get(role, ()))):
            return None
    if options.layout not in (None, "long"):
        return None
    seen.layout, seen.columns = "long", tuple(header)
    seen.preview = tuple(map(tuple, rows[:_PREVIEW_ROWS]))
    for role, columns in (roles | {"coords": list(chosen)}).items():
        setattr(
            seen, role, tuple(columns) if isinstance(getattr(seen, role), tuple) else columns[0]
        )
    return points.select(chosen)


def with_declared_roles(text: str, options: Options) -> Options:
    """The roles that an export declares, for one that a spreadsheet has since saved its own way."""
    declared = declaration_of(text)
    if declared is None or any(getattr(options, role) is not None for role in ROLES):
        return options
    cells = text_cells(text, options, Understanding())
    filled = [row for row in range(1, min(len(cells), 5)) if cells.widths[row]]
    roles = _roles(declared.parts, list(range(cells.widths[filled[0]]))) if filled else {}
    if not roles or options.layout not in (None, "long"):
        return options
    unused = dict.fromkeys(("weight", "sigma", "half_width", "importance"), False)
    return replace(options, layout="long", **(unused | roles))  # type: ignore[arg-type]


def _roles(parts: tuple[str, ...], columns: list[Any]) -> dict[str, list[Any]]:
    """Deal out the columns in the order of `points_csv`. Empty if their number does not fit."""
    blocks = 1 + ("sigmas" in parts) + ("half_widths" in parts)
    d, left_over = divmod(len(columns) - 1 - (len(parts) - blocks + 1), blocks)
    sizes = {
        "id": 1,
        "by": "groups" in parts,
        "coords": d,
        "sigma": d * ("sigmas" in parts),
        "half_width": d * ("half_widths" in parts),
        "weight": "weighted" in parts,
        "importance": "importance" in parts,
    }
    remaining = iter(columns)
    fits = d > 0 and not left_over
    return {
        role: [next(remaining) for _ in range(size)]
        for role, size in sizes.items()
        if size and fits
    }
