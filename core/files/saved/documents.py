"""The project's own JSON formats: their names and version, and uncertain points in them."""

import json
import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import asdict
from itertools import pairwise
from typing import Any

import numpy as np

from ...arrays import Floats
from ...errors import InputError, TooLargeError
from ...points import UncertainPoints
from ...projection import LocalPlane
from .. import limits
from ..errors import TableError
from ..messages import quoted

#: The newest format version, which is the newest that this release reads.
VERSION = 2
#: The fields that version 2 added. A release that does not know them would give wrong results.
_SINCE_VERSION_2 = frozenset(
    ("sigmas", "half_widths", "importance", "groups", "quantile", "units", "scales")
)
_PREFIX = "uncertain-median/"


def version_for(fields: Iterable[str]) -> int:
    """The oldest version that has these fields, so that as many releases as possible open them."""
    return 1 if _SINCE_VERSION_2.isdisjoint(fields) else 2


def headed(kind: str, fields: dict[str, Any]) -> dict[str, Any]:
    """A document: its format's name and version, and then `fields`."""
    return {"format": _PREFIX + kind, "version": version_for(fields)} | fields


def kind_of(document: object) -> str | None:
    """Whether a document is "points", a "scene", and so on. None if it is not one of ours."""
    if not isinstance(document, dict) or not str(document.get("format")).startswith(_PREFIX):
        return None
    check_version(document.get("version"))
    return str(document["format"]).removeprefix(_PREFIX)


def check_version(version: object) -> None:
    """Refuse what a later release wrote."""
    if isinstance(version, bool) or not isinstance(version, int | float) or version < 1:
        raise TableError('The field "version" must be a number from 1, without quotes.')
    if version > VERSION:
        raise TableError(
            f"This was saved in format version {quoted(version)[1:-1]}, and this release reads up"
            f" to version {VERSION}. Update Uncertain Median to open it."
        )


def dump(document: dict[str, Any]) -> str:
    """JSON with a line per field, so that the short fields can be read at a glance."""
    lines = (
        f"  {json.dumps(name)}: {json.dumps(value, allow_nan=False)}"
        for name, value in document.items()
    )
    return "{\n" + ",\n".join(lines) + "\n}\n"


def load(text: str) -> Any:
    """Parse JSON, or JSON Lines as a list, within the limits on size and nesting."""
    limits.check_limit(len(text), limits.MAX_JSON_BYTES, "bytes of JSON")
    limits.check_limit(_nesting(text), limits.MAX_NESTING, "levels of nesting")
    decoder, gap = json.JSONDecoder(object_pairs_hook=_without_repeats), re.compile(r"\s*")
    documents, end = [], 0
    try:
        while (start := gap.match(text, end).end()) < len(text):  # type: ignore[union-attr]
            document, end = decoder.raw_decode(text, start)
            documents.append(document)
    except InputError:
        raise
    except json.JSONDecodeError as error:
        raise TableError(
            f"The JSON is not valid at line {error.lineno:,}, column {error.colno:,}:"
            f" {error.msg.removesuffix(' at')}."
        ) from None
    except (ValueError, RecursionError):
        raise TableError("The JSON holds a number or a nesting too long to read.") from None
    return documents[0] if len(documents) == 1 else documents


def _nesting(text: str) -> int:
    unescaped = re.sub(rb"\\.", b"", text.encode(errors="replace"))
    others = bytes(set(range(256)) - set(b'"[]{}'))
    marks = np.frombuffer(unescaped.translate(None, others), np.uint8)
    brackets = marks[~np.logical_xor.accumulate(marks == ord('"')) & (marks != ord('"'))]
    opens = (brackets == ord("[")) | (brackets == ord("{"))
    return int(np.cumsum(2 * opens.astype(np.int8) - 1, dtype=np.int32).max(initial=0))


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    fields = dict(pairs)
    if len(fields) < len(pairs):
        repeated = next(a for a, b in pairwise(sorted(name for name, _ in pairs)) if a == b)
        raise TableError(f"A JSON object has the key {quoted(repeated)} twice. Keep one.")
    return fields


def points_fields(points: UncertainPoints) -> dict[str, Any]:
    """The points as fields named after the arguments of `UncertainPoints`."""

    def by_point(array: Floats | None) -> list[Any] | None:
        if array is None:
            return None
        flat = array.tolist()
        return [flat[start:end] for start, end in pairwise(points.offsets.tolist())]

    optional = {
        "sigmas": by_point(points.sigmas),
        "half_widths": by_point(points.half_widths),
        "importance": None if points.importance is None else points.importance.tolist(),
        "groups": points.groups,
        "scales": None if points.scales is None else points.scales.tolist(),
    }
    return {
        "columns": points.columns,
        **units_field(points.units),
        "projection": projection_field(points.projection),
        "labels": points.labels,
        "locations": by_point(points.locations),
        "weights": by_point(points.given_weights),
        **{name: value for name, value in optional.items() if value is not None},
    }


def units_field(units: Sequence[str]) -> dict[str, Any]:
    """The field "units", or nothing where no column has one."""
    return {"units": units} if any(units) else {}


def projection_field(plane: LocalPlane | None) -> dict[str, Any] | None:
    """A plane as JSON."""
    return None if plane is None else asdict(plane)


def points_from(fields: dict[str, Any]) -> UncertainPoints:
    """Invert `points_fields`. Only `locations` is required."""

    def per_location(field: str) -> list[Any] | None:
        given = fields.get(field)
        if given is not None and _counts(given, field) != counts:
            raise TableError(f'"{field}" must hold one number per location, point by point.')
        return None if given is None else _flat_numbers(given, field)

    try:
        counts = _counts(fields.get("locations"), "locations")
        limits.check_limit(sum(counts), limits.MAX_ROWS, "locations")
        points = UncertainPoints.from_flat(
            _flat_numbers(fields["locations"], "locations"),
            counts,
            per_location("weights"),
            _names(fields, "labels"),
            columns=_names(fields, "columns"),
            projection=plane_from(fields.get("projection")),
            sigmas=per_location("sigmas"),
            half_widths=per_location("half_widths"),
            importance=_per_point(fields, "importance"),
            groups=_names(fields, "groups"),
            units=_names(fields, "units"),
            scales=_per_point(fields, "scales"),
        )
        return checked_points(points)
    except (TableError, TooLargeError):
        raise
    except InputError as error:
        raise TableError(str(error)) from None


def checked_points(points: UncertainPoints) -> UncertainPoints:
    """Refuse points from a file that has too many coordinates, or wrongly claims degrees."""
    limits.check_limit(points.d, limits.MAX_DIMENSIONS, "coordinates")
    if points.projection is not None:
        LocalPlane.around(points.locations, points.projection.axes)
    return points


def _counts(lists: Any, field: str) -> list[int]:
    if not isinstance(lists, list) or not all(isinstance(own, list) for own in lists):
        raise TableError(f'"{field}" must hold a list for each point.')
    return list(map(len, lists))


def _flat_numbers(lists: Any, field: str) -> list[Any]:
    for number, own in enumerate(lists, start=1):
        for row in own:
            for value in row if isinstance(row, list) else (row,):
                if type(value) not in (int, float) or not -math.inf < value < math.inf:
                    raise TableError(
                        f'Point {number:,} has {quoted(json.dumps(value))} among its "{field}",'
                        " which must be finite numbers, without quotes."
                    )
    return [row for own in lists for row in own]


def _per_point(fields: dict[str, Any], field: str) -> list[Any] | None:
    given = fields.get(field)
    if given is not None and not isinstance(given, list):
        raise TableError(f'"{field}" must be a list with a number for each point.')
    return None if given is None else _flat_numbers([[value] for value in given], field)


def _names(fields: dict[str, Any], field: str) -> list[Any] | None:
    given = fields.get(field)
    if given is None:
        return None
    if not isinstance(given, list) or not all(isinstance(name, str | int) for name in given):
        raise TableError(f'"{field}" must be a list of names.')
    if re.search("[\ud800-\udfff]", "".join(map(str, given))):
        raise TableError(f'"{field}" holds characters that are not valid Unicode.')
    return given


def plane_from(field: Any) -> LocalPlane | None:
    """Invert `projection_field`."""
    match field:
        case None:
            return None
        case {
            "longitude": int() | float() as longitude,
            "latitude": int() | float() as latitude,
            "axes": [int() as east, int() as north],
            "west": -180 | 0 as west,
        } if east != north and min(east, north) >= 0 and max(abs(longitude), abs(latitude)) <= 360:
            axes = (int(east), int(north))
            return LocalPlane(float(longitude), float(latitude), axes, float(west))
    raise TableError('"projection" needs a longitude, a latitude, two axes, and west of -180 or 0.')
