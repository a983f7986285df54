"""A local metric plane for longitudes and latitudes."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Self

import numpy as np

from .arrays import Floats, lengths
from .errors import InputError
from .globe import centre_on_globe, ellipsoid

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
        """Centre a plane on some rows.

        Rows within about 500 km of their mean are centred on it. Others are centred on their
        geometric median on the globe, which outliers hardly move. Directions from the centre are
        true in the plane, so a median near it is nearly right even where far distances are not.
        Rows at exactly (0, 0), which often stand for a missing position, have no say.

        Parameters
        ----------
        degrees
            The rows, shape (m, d). They may span the date line or a pole.
        axes
            Which two columns are the longitude and the latitude.

        Returns
        -------
        LocalPlane
        """
        longitudes, latitudes = np.asarray(degrees, dtype=np.float64)[:, list(axes)].T
        _check_degrees(longitudes, latitudes)
        west = 0.0 if longitudes.max() > 180 else -180.0
        return cls(*centre_on_globe(longitudes, latitudes), axes, west)

    def to_metres(self, degrees: Floats) -> Floats:
        """Project rows to the plane.

        Parameters
        ----------
        degrees
            Shape (m, d).

        Returns
        -------
        ndarray
            The rows in metres east and north of the centre.
        """
        east, north = self.axes
        rows = np.array(degrees, dtype=np.float64)
        _check_degrees(rows[:, east], rows[:, north])
        rows[:, east], rows[:, north] = self._proj(rows[:, east], rows[:, north])
        return rows

    def to_degrees(self, metres: Floats) -> Floats:
        """Invert `to_metres`.

        Parameters
        ----------
        metres
            Shape (m, d).

        Returns
        -------
        ndarray
            The rows in degrees, rounded to 0.01 mm.
        """
        east, north = self.axes
        rows = np.array(metres, dtype=np.float64)
        lon, lat = self._proj(rows[:, east], rows[:, north], inverse=True)
        rows[:, east], rows[:, north] = lon, lat
        rows = self.on_the_globe(rows)
        rows[:, self.axes] = np.round(rows[:, self.axes], _DECIMALS)
        return rows

    def distortion(self, degrees: Floats) -> float:
        """The most by which the plane stretches a distance, as far out as some rows reach.

        Distances from the centre are true. At an angle c from it, those across that direction
        are stretched by c / sin c, which passes 1% at about 1,550 km. None is ever shortened.

        Parameters
        ----------
        degrees
            The rows, shape (m, d).

        Returns
        -------
        float
            0.01 for 1%. It is infinite if the far side of the globe is reached.
        """
        metres = self.to_metres(degrees)[:, list(self.axes)]
        return self.distortion_within(float(lengths(metres).max()))

    @staticmethod
    def distortion_within(metres: float) -> float:
        """`distortion` for a disc around the centre.

        Parameters
        ----------
        metres
            Its radius.

        Returns
        -------
        float
            0.01 for 1%.
        """
        # The ellipsoid is nowhere more curved than a sphere with its polar radius.
        angle = metres / ellipsoid().b
        return math.inf if angle >= math.pi else 1 / float(np.sinc(angle / math.pi)) - 1

    def distances(self, degrees: Floats, centre: Floats) -> Floats:
        """The distance in metres from `centre` to each row, along the ellipsoid, not in the plane.

        Parameters
        ----------
        degrees
            The rows, shape (m, d).
        centre
            One such row.

        Returns
        -------
        ndarray
            Shape (m,). Any further coordinates count as metres at right angles to the ground.
        """
        rows, (east, north) = np.asarray(degrees, dtype=np.float64), self.axes
        middle = np.broadcast_to(np.asarray(centre, dtype=np.float64), rows.shape)
        for places in (rows, middle[:1]):
            _check_degrees(places[:, east], places[:, north])
        ground = ellipsoid().inv(middle[:, east], middle[:, north], rows[:, east], rows[:, north])
        offsets = rows - middle
        offsets[:, east], offsets[:, north] = ground[2], 0
        return lengths(offsets)

    def circle(self, centre: Floats, radius: float, vertices: int = 180) -> Floats:
        """The outline of a ball that is measured along the ellipsoid.

        Parameters
        ----------
        centre, radius
            One row in degrees, and metres.
        vertices
            How many the ring has.

        Returns
        -------
        ndarray
            Rows in degrees, of which the last repeats the first.
        """
        rows = np.tile(np.asarray(centre, dtype=np.float64), (vertices + 1, 1))
        east, north = self.axes
        _check_degrees(rows[:1, east], rows[:1, north])
        bearings, radii = np.linspace(0, 360, vertices + 1), np.full(vertices + 1, float(radius))
        ring = ellipsoid().fwd(rows[:, east], rows[:, north], bearings, radii)
        rows[:, east], rows[:, north] = ring[:2]
        return self.on_the_globe(rows)

    def unbroken(self, degrees: Floats) -> Floats:
        """Undo the jump of longitudes at the date line.

        Parameters
        ----------
        degrees
            The rows, shape (m, d).

        Returns
        -------
        ndarray
            The same places, with longitudes within 180 degrees of the centre's.
        """
        rows, east = np.array(degrees, dtype=np.float64), self.axes[0]
        rows[..., east] -= 360 * np.round((rows[..., east] - self.longitude) / 360)
        return rows

    def on_the_globe(self, degrees: Floats) -> Floats:
        """Bring back rows that have run past a pole or the date line.

        Parameters
        ----------
        degrees
            The rows, shape (m, d).

        Returns
        -------
        ndarray
            The same places, with longitudes in the 360 degrees from `west`.
        """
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
        """The length on the ground of one degree of longitude and of latitude.

        Parameters
        ----------
        degrees
            The rows, shape (m, d).

        Returns
        -------
        ndarray
            Shaped like `degrees`. Any further coordinates get 1.
        """
        (east, north), shape = self.axes, ellipsoid()
        latitudes = np.radians(degrees[:, north])
        squeeze = 1 - shape.es * np.sin(latitudes) ** 2
        degree = np.radians(shape.a) / np.sqrt(squeeze)
        sizes = np.ones(degrees.shape)
        sizes[:, east] = degree * np.cos(latitudes)
        sizes[:, north] = degree * (1 - shape.es) / squeeze
        return sizes

    @cached_property
    def _proj(self) -> "pyproj.Proj":
        import pyproj  # Slow to import, and most data has no need of it.

        return pyproj.Proj(proj="aeqd", lon_0=self.longitude, lat_0=self.latitude, ellps="WGS84")


def _check_degrees(longitudes: Floats, latitudes: Floats) -> None:
    for name, values, low, high in (
        ("longitude", longitudes, -180, 360),
        ("latitude", latitudes, -90, 90),
    ):
        outside = values[~((values >= low) & (values <= high))]
        if outside.size:
            raise InputError(f"A {name} lies from {low} to {high} degrees, not {outside[0]:g}.")
