"""Turn the shapes in which people keep points as JSON into a table."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import chain
from typing import Any

from ...points import default_columns, default_labels
from .. import limits
from ..cells import names
from ..cells.grid import Cells, as_text
from ..cells.numbers import is_text
from ..errors import TableError
from ..messages import listed, quoted
from ..options import Options
from ..understanding import Understanding

Rows = list[Sequence[Any]]

_NESTED = frozenset((list, dict))

_SHAPES = (
    "The JSON holds no points. Give a list of records such as"
    ' [{"id": "A", "x": 1}], or locations by label such as {"A": [1, 2]}.'
)


def json_cells(document: Any, options: Options, seen: Understanding) -> tuple[Cells, Options]:
    """The cells, and the options with what the document's shape has settled."""
    document = _unwrapped(document, seen)
    if isinstance(document, list) and document and all(_is_flat(row) for row in document):
        has_text = any(isinstance(cell, str) for row in document for cell in row)
        if not has_text and options.layout is None:  # The shape (n, k) of `UncertainPoints`.
            seen.note(
                "Each inner list was read as one point's values.",
                "If each is a location, use",
                "layout",
                "long",
            )
            options = replace(options, layout="wide", skip_rows=0, header=False)
            options = replace(options, id=False) if options.id is None else options
        return Cells.from_rows(document), options
    rows = _rows(document)
    if len(rows) < 2:
        raise TableError(_SHAPES)
    return Cells.from_rows(rows), replace(options, skip_rows=0, header=True)


def _is_flat(value: Any) -> bool:
    return isinstance(value, list) and _NESTED.isdisjoint(map(type, value))


def _unwrapped(document: Any, seen: Understanding) -> Any:
    """Step into ``{"title": ..., "data": [...]}``."""
    while isinstance(document, dict) and not {"columns", "locations"} & set(document):
        nested = [key for key, value in document.items() if isinstance(value, list | dict)]
        wrappers = [
            key
            for key in nested
            if key.casefold() in ("data", "points", "rows", "records", "items", "results")
            or (len(nested) == 1 and _is_records(document[key]))
        ]
        if len(wrappers) != 1 or _is_flat(document[wrappers[0]]):
            break
        if others := [key for key in document if key != wrappers[0]]:
            seen.note(f"Read {quoted(wrappers[0])}, and not {listed(others)}.")
        document = document[wrappers[0]]
    return document


def _is_records(value: Any) -> bool:
    return isinstance(value, list) and all(isinstance(item, dict) for item in value)


def _rows(document: Any) -> Rows:
    """A header, then the data."""
    match document:
        case {"columns": list(header), "data": list(rows)} if all(map(_is_flat, rows)):
            return [header, *rows]
        case {"locations": list(groups)}:
            labels = document.get("labels") or list(default_labels(len(groups)))
            weights = document.get("weights") or [None] * len(groups)
            if not all(isinstance(it, list) and len(it) == len(groups) for it in (labels, weights)):
                raise TableError('"labels" and "weights" need an entry for each of "locations".')
            return _table(
                record
                for label, group, shares in zip(labels, groups, weights, strict=True)
                for record in _expand({"id": label, "locations": group, "weights": shares})
            )
        case list() if _is_records(document):
            return _table(_point_records(document))
        case list():
            return _rows({"locations": document})
        case dict() if _is_columns(document):
            return _from_columns(document)
        case dict() if all(isinstance(value, dict) for value in document.values()):
            return _table(_point_records([{"id": key} | it for key, it in document.items()]))
        case dict() if any(isinstance(value, list) for value in document.values()):
            return _rows({"labels": list(document), "locations": list(document.values())})
        case dict():
            return _table([document])
    raise TableError(_SHAPES)


def _is_columns(document: dict[str, Any]) -> bool:
    """Whether the keys name columns, as pandas writes them, rather than points."""
    columns = [list(it.values()) if isinstance(it, dict) else it for it in document.values()]
    if not columns or not all(map(_is_flat, columns)):
        return False
    if all(isinstance(it, dict) for it in document.values()):
        return all(key.isdigit() for it in document.values() for key in it)
    known = [key for key in document if names.is_known(key) and not names.numbered(key)]
    return bool(known) or any(
        column and all(isinstance(cell, str) and is_text(cell) for cell in column)
        for column in columns
    )


def _from_columns(document: dict[str, Any]) -> Rows:
    columns = list(document.values())
    if all(isinstance(column, dict) for column in columns):
        keys = dict.fromkeys(key for column in columns for key in column)
        limits.check_shape(len(keys), len(columns))
        return [list(document), *([column.get(key) for column in columns] for key in keys)]
    if len({len(column) for column in columns}) > 1:
        raise TableError(f"The columns {listed(list(document))} differ in length.")
    return [list(document), *zip(*columns, strict=True)]


def _point_records(records: list[dict[str, Any]]) -> Iterable[dict[str, Any]]:
    for position, record in enumerate(records):
        if "weights" not in record and _NESTED.isdisjoint(map(type, record.values())):
            yield record
            continue
        nested = any(isinstance(value, list) for value in record.values())
        if nested and not any(isinstance(v, str) or names.is_id(k) for k, v in record.items()):
            record = {"id": f"P{position + 1}"} | record
        yield from _expand(record)


def _expand(record: dict[str, Any]) -> Iterable[dict[str, Any]]:
    """One flat record per location. The lists in a record run in parallel."""
    fixed: dict[str, Any] = {}
    lists = {}
    for key, value in record.items():
        if isinstance(value, list):
            lists[key] = value
        elif isinstance(value, dict):
            fixed |= {f"{key}.{inner}": cell for inner, cell in value.items()}
        elif value is not None or key != "weights":
            fixed[key] = value
    if len({len(values) for values in lists.values()}) > 1:
        owner = f" of {quoted(as_text(next(iter(fixed.values()))))}" if fixed else ""
        raise TableError(f"The lists {listed(list(lists))}{owner} differ in length.")
    if not any(lists.values()):
        yield fixed
    for items in zip(*lists.values(), strict=True):
        flat = dict(fixed)
        for key, item in zip(lists, items, strict=True):
            if isinstance(item, list):
                item = dict(zip(default_columns(len(item)), item, strict=True))
            elif not isinstance(item, dict):
                item = {"x" if key == "locations" else key: item}
            if clash := flat.keys() & item.keys():
                raise TableError(f"A record gives {listed(sorted(clash))} twice.")
            flat |= item
        yield flat


def _table(records: Iterable[dict[str, Any]]) -> Rows:
    everything = list(records)
    header = list(dict.fromkeys(chain.from_iterable(everything)))
    limits.check_shape(len(everything), len(header))
    return [header, *(tuple(map(record.get, header)) for record in everything)]
