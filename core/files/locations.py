"""Read bare rows of coordinates, such as a support."""

from dataclasses import replace
from typing import Any

import numpy as np

from ..arrays import Floats, as_rows
from . import limits
from .assembly.notices import note_unused
from .assembly.quantities import read_values
from .cells import names
from .errors import Choice, Doubt, TableError
from .formats.opening import Json, cells_of, open_source
from .options import Options
from .questions import question
from .roles import Profile, chosen_columns, no_numbers
from .saved import documents
from .tables.table import Table, find_table
from .understanding import Understanding


def locations_of(
    source: Any, axes: tuple[str, ...], options: Options, seen: Understanding
) -> Floats:
    """Read the coordinates, by the names `axes` if the file has them."""
    opened = open_source(source, options, seen)
    if isinstance(opened, Json):
        opened = Json(_location_rows(opened.document))
        options = replace(options, layout="long")
    cells, options = cells_of(opened, options, seen)
    try:
        table = find_table(cells, options, seen)
        if not seen.header:  # Bare rows are the usual form here, and need no notice.
            seen.notices = tuple(notice for notice in seen.notices if notice.option != "header")
        coords = chosen_columns(table, options.coords, "coords") or _coords(table, axes, seen)
        limits.check_limit(len(coords), limits.MAX_DIMENSIONS, "coordinates")
        values = read_values(table, [coords], options, seen).numbers[:, 0]
    except Doubt as doubt:
        choices = [Choice(answer.text, answer.options) for answer in doubt.alternatives]
        raise question(doubt.cause, choices) from None
    incomplete = np.isnan(values).any(axis=1)
    seen.skip("with a missing value", table.rows[incomplete])
    if incomplete.all():
        raise TableError("Every row has a missing value.", "Choose other columns with", "coords")
    return as_rows(values[~incomplete], "Locations")


def _coords(table: Table, axes: tuple[str, ...], seen: Understanding) -> tuple[int, ...]:
    columns = [Profile(table, at) for at in table.filled if not table.is_index(at)]
    coords = [
        column.at
        for column in columns
        if (column.kind == "number" and column.key not in names.IDS) or column.name in axes
    ]
    weight = [coords.pop()] if coords[1:] and names.is_weight(table.columns[coords[-1]]) else []
    by_name = {names.axis_key(table.columns[at]): at for at in coords}
    wanted = list(map(names.axis_key, axes))
    if axes and len(by_name.keys() & wanted) == len(axes):
        coords = [by_name[key] for key in wanted]
    if not coords:
        raise no_numbers(table)
    note_unused(table, {*weight, *coords}, seen)
    return tuple(coords)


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
