"""The Earth's shape, and the middle of some places on it."""

from functools import cache
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from .arrays import Floats

if TYPE_CHECKING:
    import pyproj

#: Within this angle of its centre a plane is true to 0.1%, so the choice of centre hardly matters.
_COMPACT = 0.077
#: The median is that of at most this many rows, and its search starts from the best of so many.
_MOST_ROWS, _STARTS = 2000, 50
_MOST_STEPS = 200
#: An angle below this, 6 mm on the ground, is none.
_NO_ANGLE = 1e-9


@cache
def ellipsoid() -> "pyproj.Geod":
    """WGS 84."""
    import pyproj  # Slow to import, and most data has no need of it.

    return pyproj.Geod(ellps="WGS84")


def centre_on_globe(longitudes: Floats, latitudes: Floats) -> tuple[float, float]:
    """A centre for some places, in degrees, that no outlier can carry away from them.

    If all are within about 500 km of their mean direction, it is that. Otherwise it is the place
    with about the least sum of great-circle distances. Places at exactly (0, 0) are left out,
    unless there are no others. The order does not matter.

    >>> centre_on_globe(np.array([10.0, 12, 0]), np.zeros(3))
    (11.0, 0.0)
    >>> centre_on_globe(np.array([10.0, 12, 150]), np.zeros(3))
    (12.0, 0.0)
    """
    places = longitudes + 1j * latitudes
    places = places[places != 0] if places.any() else places
    rows = _directions(places)
    centre = rows.mean(axis=0)
    if not (rows @ centre).min() > np.cos(_COMPACT) * np.linalg.norm(centre):
        centre = _median(_directions(np.sort(places)[:: -(-len(places) // _MOST_ROWS)]))
    x, y, z = centre
    longitude, latitude = np.degrees([np.arctan2(y, x), np.arctan2(z, np.hypot(x, y))])
    return round(float(longitude), 6), round(float(latitude), 6)


def _directions(places: NDArray[np.complex128]) -> Floats:
    """The unit vectors of places given as longitude + i·latitude."""
    lon, lat = np.radians(places.real), np.radians(places.imag)
    return np.column_stack((np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)))


def _median(rows: Floats) -> Floats:
    """The geometric median of unit vectors, on the sphere."""
    # The sum can have several local minima on a sphere. Of equal starts, the mean direction wins.
    starts = list(rows[:: -(-len(rows) // _STARTS)])
    if (size := np.linalg.norm(total := rows.sum(axis=0))) > _NO_ANGLE:
        starts.insert(0, total / size)
    costs = np.array([_survey(rows, start)[0].sum() for start in starts])
    centre = starts[int(np.argmax(costs <= costs.min() * (1 + 1e-9)))]
    for _ in range(_MOST_STEPS):
        step = _weiszfeld_step(rows, centre)
        if (angle := np.linalg.norm(step)) < _NO_ANGLE:
            break
        centre = np.cos(angle) * centre + np.sin(angle) * step / angle
    return np.asarray(centre)


def _survey(rows: Floats, centre: Floats) -> tuple[Floats, Floats]:
    """The angle from `centre` to each row, and the unit vector that sets out towards it."""
    cosines = rows @ centre
    tangents = rows - cosines[:, None] * centre
    sines = np.linalg.norm(tangents, axis=1)
    return np.arctan2(sines, cosines), tangents / np.where(sines > _NO_ANGLE, sines, np.inf)[
        :, None
    ]


def _weiszfeld_step(rows: Floats, centre: Floats) -> Floats:
    """A step along the sphere that lowers the sum of angles. Rows at `centre` hold it back."""
    angles, directions = _survey(rows, centre)
    away, pull = angles > _NO_ANGLE, directions.sum(axis=0)
    strength = float(np.linalg.norm(pull))
    surplus = strength - np.count_nonzero(~away)
    if surplus <= 1e-9:
        return np.zeros(3)
    return np.asarray(pull * (surplus / strength) / (1 / angles[away]).sum())
