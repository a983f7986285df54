"""Decide how distances are taken: in a local plane for degrees, and scaled for unlike units."""

import numpy as np

from ...errors import InputError
from ...points import UncertainPoints
from ...points.derived import changed
from ...projection import LocalPlane
from ..cells import names
from ..errors import TableError
from ..messages import quoted
from ..options import Options
from ..understanding import Understanding

#: Where one column spreads this many times as far as another, distances all but ignore the other.
_UNLIKE_SPREADS = 20


def with_distances(
    points: UncertainPoints, options: Options, declared: bool, seen: Understanding
) -> UncertainPoints:
    """The points with their plane and scales. What a file `declared` of those is believed."""
    points = _projected(points, options.project, declared, seen)
    if options.scale is None:
        if points.scales is None and points.projection is None and not declared:
            _note_unlike_spreads(points, seen)
        return points
    if not options.scale:
        return changed(points, scales=None)
    seen.note(
        "In the geometric median, each column is divided by its spread. Results keep their units."
        if points.d > 1
        else "There is only one coordinate, so scaling changes nothing."
    )
    return points.scaled()


def _note_unlike_spreads(points: UncertainPoints, seen: Understanding) -> None:
    if points.d == 1:
        return
    some = points.locations[:: max(len(points.locations) // 10_000, 1)]
    spreads = np.subtract(*np.percentile(some, [75, 25], axis=0))
    varying = np.flatnonzero(spreads > 1e-150)
    if len(varying) < 2:
        return
    widest, narrowest = varying[spreads[varying].argmax()], varying[spreads[varying].argmin()]
    if (ratio := spreads[widest] / spreads[narrowest]) >= _UNLIKE_SPREADS:
        wide, narrow = quoted(points.columns[widest]), quoted(points.columns[narrowest])
        seen.note(
            f"{wide} spreads {float(f'{ratio:.2g}'):,.12g} times as far as {narrow}, so distances,"
            f" and with them the geometric median and the supports, all but ignore {narrow}.",
            "To let each column count alike, use",
            "scale",
            True,
        )


def _degree_axes(columns: tuple[str, ...]) -> tuple[int, int] | None:
    """The positions of the one longitude and the one latitude, if the names show them."""
    keys = list(map(names.axis_key, columns))
    if keys.count("longitude") == keys.count("latitude") == 1:
        return keys.index("longitude"), keys.index("latitude")
    return None


def _projected(
    points: UncertainPoints, project: bool | None, declared: bool, seen: Understanding
) -> UncertainPoints:
    """Give points in degrees their plane. A file that `declared` its projection is believed."""
    plane, axes = points.projection, _degree_axes(points.columns)
    if project is False:
        plane = None
    elif plane is None and (project or (axes and not declared)):
        if points.d < 2:
            raise TableError(
                "A projection needs a longitude and a latitude.",
                "Turn it off with",
                "project",
                False,
            )
        try:
            plane = LocalPlane.around(points.locations, axes or (0, 1))
        except InputError as error:
            raise TableError(
                str(error), "If these are not degrees, use", "project", False
            ) from None
    if plane is not None:
        east, north = (quoted(points.columns[axis]) for axis in plane.axes)
        seen.note(
            f"{east} and {north} are a longitude and a latitude. Distances are taken in metres in a"
            " local plane, and results are reported in degrees.",
            "Turn this off with",
            "project",
            False,
        )
    return points if plane == points.projection else changed(points, projection=plane)
