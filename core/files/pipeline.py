"""The steps of reading: source, cells, table, roles of the columns, points."""

import re
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..arrays import Floats, as_rows
from ..checks import is_instance
from ..points import UncertainPoints
from . import documents, limits, names
from .assemble import assemble, note_zero_weights, projected
from .cells import Cells
from .choices import chosen_coords
from .csv_text import points_csv
from .declared import declared_points
from .errors import TableError
from .json_tables import json_cells
from .messages import quoted
from .options import Options
from .roles import assign_roles, holds_numbers, is_index, no_numbers, note_unused
from .scene import scene_from
from .source import check_is_text, content_of, decoded
from .table import find_table
from .text import text_cells
from .understanding import Reading, Understanding
from .workbook import frame_cells, is_workbook, workbook_cells

# A header may start with a bracket too, as "[m],[s]" does.
_JSON_START = re.compile(
    r'\s*(?://.*\n\s*|/\*.*\*/\s*)?(\{\s*["}\'/]|\{\s*$|\[\s*([-\[\]{"\d]|null|NaN|$))'
)


@dataclass(frozen=True)
class _Json:
    document: Any


def reading_of(source: Any, options: Options, seen: Understanding) -> Reading:
    """Read points, recording each step in `seen`."""
    opened = _open(source, options, seen)
    own, settings = _own_points(opened, seen)
    if own is not None:
        _describe(own, seen)
        if _restates(options, seen):
            points = projected(own, options.project, True, seen)
            return Reading(**vars(seen), points=points, settings=settings)
        if isinstance(opened, _Json):  # Other roles are wanted, so it is read as a table.
            opened, options = points_csv(own), replace(options, skip_rows=0, header=True)
    cells, options = _cells(opened, options, seen)
    table = find_table(cells, options, seen)
    points = assemble(table, assign_roles(table, options, seen), options, seen)
    points = projected(points, options.project, False, seen)
    return Reading(**vars(seen), points=points, settings=settings)


def locations_of(
    source: Any, axes: tuple[str, ...], options: Options, seen: Understanding
) -> Floats:
    """Read bare coordinates, by the names `axes` if the file has them."""
    opened = _open(source, options, seen)
    if isinstance(opened, _Json):
        opened = _Json(_location_rows(opened.document))
        options = replace(options, layout="long")
    cells, options = _cells(opened, options, seen)
    table = find_table(cells, options, seen)
    if not seen.header:  # Bare rows are the usual form here, and need no notice.
        seen.notices = tuple(notice for notice in seen.notices if notice.option != "header")
    coords = chosen_coords(table, options.coords)
    if not coords:
        coords = [
            at
            for at in table.filled
            if holds_numbers(table, at)
            and not is_index(table, at)
            and names.key(table.columns[at]) not in names.IDS
        ]
        weight = coords.pop() if coords[1:] and names.is_weight(table.columns[coords[-1]]) else None
        by_name = {names.axis_key(table.columns[at]): at for at in coords}
        wanted = list(map(names.axis_key, axes))
        if axes and len(by_name.keys() & wanted) == len(axes):
            coords = [by_name[key] for key in wanted]
        note_unused(table, {weight, *coords}, seen)
    if not coords:
        raise no_numbers(table, seen)
    limits.check_limit(len(coords), limits.MAX_DIMENSIONS, "coordinates")
    values = table.numbers(table.rows, coords, options.decimal, seen)
    incomplete = np.isnan(values).any(axis=1)
    seen.skip("with a missing value", table.rows[incomplete])
    if incomplete.all():
        raise TableError("Every row has a missing value.", "Choose other columns with", "coords")
    return as_rows(values[~incomplete], "Locations")


def _location_rows(document: Any) -> Any:
    """JSON that lists locations, as rows of a table."""
    header = None
    if documents.kind_of(document) in ("points", "scene"):
        raise TableError("This file holds uncertain points, not a list of locations.")
    if isinstance(document, dict) and "locations" in document:
        if document.get("complete") is False:
            raise TableError("This file lists only the part of a support that carries weight.")
        header, document = document.get("columns"), document["locations"]
    if not isinstance(document, list):
        return document
    rows = [row if isinstance(row, list | dict) else [row] for row in document]
    if isinstance(header, list):
        # The last column of weights is set aside, even if a coordinate has such a name too.
        return {"columns": [*header, "weight"], "data": [[*row, 0] for row in rows]}
    return rows


def _open(source: Any, options: Options, seen: Understanding) -> Cells | _Json | str:
    if is_instance(source, "pandas", "DataFrame"):
        seen.format = "dataframe"
        return frame_cells(source)
    content = content_of(source)
    if isinstance(content, bytes) and is_workbook(content):
        seen.format = "workbook"
        return workbook_cells(content, options.sheet, seen)
    if options.sheet is not None:
        seen.note(f"This is not a workbook, so it has no sheet {quoted(options.sheet)}.")
    text = decoded(content, options.encoding, seen)
    if _JSON_START.match(text) and options.delimiter is None:
        seen.format = "json"
        return _Json(documents.load(text))
    seen.format = "text"
    return text


def _cells(
    opened: Cells | _Json | str, options: Options, seen: Understanding
) -> tuple[Cells, Options]:
    if isinstance(opened, _Json):
        return json_cells(opened.document, options, seen)
    if isinstance(opened, str):
        check_is_text(opened)
        return text_cells(opened, options, seen), options
    if seen.format == "dataframe":
        return opened, replace(options, skip_rows=0, header=bool(opened.widths[0]))
    return opened, options


def _own_points(opened: Cells | _Json | str, seen: Understanding) -> tuple[Any, Any]:
    """The points and settings of a file in one of our formats, which leaves nothing to guess."""
    if isinstance(opened, str):
        return declared_points(opened), None
    kind = documents.kind_of(opened.document) if isinstance(opened, _Json) else None
    if kind is None or not isinstance(opened, _Json):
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


def _describe(points: UncertainPoints, seen: Understanding) -> None:
    """Record ready-made points as the long table that they would be."""
    label, weight = names.free_name("id", points.columns), points.given_weights
    seen.layout, seen.id, seen.coords = "long", label, points.columns
    seen.columns, values = (label, *points.columns), points.locations[:10]
    if weight is not None:
        seen.weight = names.free_name("weight", points.columns)
        seen.columns, values = (*seen.columns, seen.weight), np.column_stack((values, weight[:10]))
    seen.preview = tuple(
        (points.labels[owner], *map(repr, row))
        for owner, row in zip(points.owners, values.tolist(), strict=False)
    )


def _restates(options: Options, seen: Understanding) -> bool:
    """Whether the options ask for no other roles than those recorded."""
    coords = options.coords
    return (
        options.id in (None, seen.id)
        and (options.weight is None or options.weight == (seen.weight or False))
        and options.layout in (None, seen.layout)
        and (coords is None or (isinstance(coords, list | tuple) and tuple(coords) == seen.coords))
    )
