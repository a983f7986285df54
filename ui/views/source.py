"""The Python that makes a data set again."""

import pprint

import numpy as np

import core
from core.arrays import Floats

#: Data that is too large to write out is read from a file of this name.
DATA_FILE = "data.json"

_MOST_INLINE = 60


def fits_inline(points: core.UncertainPoints) -> bool:
    """Whether `making_points` writes the data out, and needs no file."""
    return points.locations.size <= _MOST_INLINE and points.projection is None


def making_points(points: core.UncertainPoints) -> str:
    """The statement that gives ``points``."""
    if not fits_inline(points):
        return f'points = core.read_points("{DATA_FILE}")'

    def by_point(rows: Floats | None) -> object:
        if rows is None:
            return None
        flat = rows.reshape(-1) if points.d == 1 else rows
        return [own.tolist() for own in np.split(flat, points.offsets[1:-1])]

    plain = core.UncertainPoints.from_flat(points.locations, points.counts)
    arguments = {"": by_point(points.locations), "weights=": by_point(points.given_weights)}
    arguments |= {f"{name}=": by_point(getattr(points, name)) for name in ("sigmas", "half_widths")}
    for name in ("labels", "columns", "units", "importance", "groups", "scales"):
        value = getattr(points, name)
        if value is not None and not np.array_equal(value, getattr(plain, name)):
            arguments[f"{name}="] = value.tolist() if isinstance(value, np.ndarray) else list(value)
    # Printed by repr, so that any label stays a string literal.
    lines = [
        f"{name}{pprint.pformat(value, width=88, compact=True)},"
        for name, value in arguments.items()
        if value is not None
    ]
    indented = "\n".join(lines).replace("\n", "\n    ")
    return f"points = core.UncertainPoints(\n    {indented}\n)"
