"""A local metric plane for longitudes and latitudes."""

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Self

import numpy as np

from .arrays import Floats
from .errors import InputError

if TYPE_CHECKING:
    import pyproj

__all__ = ["LocalPlane"]

#: 1e-10 degrees is 0.01 mm. Rounding there returns a data point with the digits it came with.
_DECIMALS = 10


@dataclass(frozen=True)
class LocalPlane:
    """The azimuthal equidistant projection of WGS 84 around one centre, in metres.

    Attributes
    ----------
    longitude, latitude
        The centre, in degrees.
    axes
        Which two coordinates are the longitude and the latitude. Others pass through unchanged.
    west
        Longitudes are reported in the 360 degrees from here: -180, or 0.
    """

    longitude: float
    latitude: float
    axes: tuple[int, int] = (0, 1)
    west: float = -180.0

    def __post_init__(self) -> None:
        _check_degrees(np.array([self.longitude]), np.array([self.latitude]))

    @classmethod
    def around(cls, degrees: Floats, axes: tuple[int, int] = (0, 1)) -> Self:
        """Centre a plane on the mean direction of these rows, which may span the date line."""
        longitudes, latitudes = degrees[:, axes[0]], degrees[:, axes[1]]
        _check_degrees(longitudes, latitudes)
        lon, lat = np.radians(longitudes), np.radians(latitudes)
        x, y = np.mean(np.cos(lat) * np.cos(lon)), np.mean(np.cos(lat) * np.sin(lon))
        centre = np.degrees([np.arctan2(y, x), np.arctan2(np.mean(np.sin(lat)), np.hypot(x, y))])
        west = 0.0 if longitudes.max() > 180 else -180.0
        # Rounded, so that the order of the rows cannot move the centre.
        return cls(round(float(centre[0]), 6), round(float(centre[1]), 6), axes, west)

    def to_metres(self, degrees: Floats) -> Floats:
        """Project rows in degrees to metres east and north of the centre."""
        east, north = self.axes
        rows = np.array(degrees, dtype=np.float64)
        _check_degrees(rows[:, east], rows[:, north])
        rows[:, east], rows[:, north] = self._proj(rows[:, east], rows[:, north])
        return rows

    def to_degrees(self, metres: Floats) -> Floats:
        """Invert `to_metres`."""
        east, north = self.axes
        rows = np.array(metres, dtype=np.float64)
        lon, lat = self._proj(rows[:, east], rows[:, north], inverse=True)
        rows[:, east], rows[:, north] = lon, lat
        rows = self.on_the_globe(rows)
        rows[:, self.axes] = np.round(rows[:, self.axes], _DECIMALS)
        return rows

    def unbroken(self, degrees: Floats) -> Floats:
        """The rows with longitudes within 180 degrees of the centre, so that none jumps."""
        rows, east = np.array(degrees, dtype=np.float64), self.axes[0]
        rows[..., east] -= 360 * np.round((rows[..., east] - self.longitude) / 360)
        return rows

    def on_the_globe(self, degrees: Floats) -> Floats:
        """The same places with coordinates in range, for rows past a pole or the date line."""
        rows, (east, north) = np.array(degrees, dtype=np.float64), self.axes
        lon, lat = rows[..., east], rows[..., north]
        half_turns = np.where(np.abs(lat) > 90, np.round(lat / 180), 0)
        over_a_pole = half_turns % 2
        lat, lon = (lat - 180 * half_turns) * (1 - 2 * over_a_pole), lon + 180 * over_a_pole
        outside = (lon < self.west) | (lon > self.west + 360)
        rows[..., east] = np.where(outside, (lon - self.west) % 360 + self.west, lon)
        rows[..., north] = lat
        return rows

    def metres_per_degree(self, degrees: Floats) -> Floats:
        """The length on the ground of one degree at each row, per axis. Other axes get 1."""
        (east, north), shape = self.axes, _ellipsoid()
        latitudes = np.radians(degrees[:, north])
        squeeze = 1 - shape.es * np.sin(latitudes) ** 2
        degree = np.radians(shape.a) / np.sqrt(squeeze)
        lengths = np.ones(degrees.shape)
        lengths[:, east] = degree * np.cos(latitudes)
        lengths[:, north] = degree * (1 - shape.es) / squeeze
        return lengths

    @cached_property
    def _proj(self) -> "pyproj.Proj":
        import pyproj  # Slow to import, and most data has no need of it.

        return pyproj.Proj(proj="aeqd", lon_0=self.longitude, lat_0=self.latitude, ellps="WGS84")


def _ellipsoid() -> "pyproj.Geod":
    import pyproj

    return pyproj.Geod(ellps="WGS84")


def _check_degrees(longitudes: Floats, latitudes: Floats) -> None:
    for name, values, low, high in (
        ("longitude", longitudes, -180, 360),
        ("latitude", latitudes, -90, 90),
    ):
        outside = values[~((values >= low) & (values <= high))]
        if outside.size:
            raise InputError(f"A {name} lies from {low} to {high} degrees, not {outside[0]:g}.")
