"""Turn a smoothed density into nested polygons that really hold their mass."""

from collections.abc import Iterator
from functools import partial

import numpy as np
import shapely
from shapely.affinity import translate

from ..arrays import Bools, Floats, Ints
from ..distribution import Distribution
from ..projection import LocalPlane
from ..sums import running_sum
from .density import smooth
from .weighted import power_of_two, weighted_quantiles

#: A location of this weight is a mode of its own, and so is each of this many or fewer.
_HEAVY, _FEW = 0.1, 12

#: Degrees are rounded to 0.01 mm, so nothing drawn in them is thinner than this many metres.
_THINNEST_METRES = 1e-3

_ANGLES = np.linspace(0, 2 * np.pi, 12, endpoint=False)
_CIRCLE = np.column_stack((np.cos(_ANGLES), np.sin(_ANGLES)))


def level_sets(
    dist: Distribution, masses: list[float]
) -> Iterator[tuple[float, shapely.MultiPolygon, int]]:
    """Yield the weight held, the shape and its number of parts for each of the ascending `masses`.

    Locations are ranked: heavy ones by weight, then the rest by density. A region takes them in
    that order until it has its mass, and is the density's level set just below the last one. A
    taken location that the level set misses gets a disc, so the mass is held whatever the
    smoothing did.
    """
    weights, plane = dist.weights, dist.projection
    # The density is estimated on `planar`, and the shapes are drawn around `rows`.
    if plane is None:
        unit = _working_unit(dist.locations)
        rows = planar = dist.locations / unit
    else:
        rows, planar = plane.unbroken(dist.locations), plane.to_metres(dist.locations)
    thinnest = 0.0 if plane is None else _THINNEST_METRES

    heavy = (weights >= _HEAVY) | (len(weights) <= _FEW)
    densities = np.full(len(weights), np.inf)
    patches, densities[~heavy] = smooth(planar[~heavy], weights[~heavy], thinnest)
    for patch in patches if len(patches) > 1 else ():
        densities = np.maximum(densities, patch.at(planar))
    order = np.lexsort((-weights, -densities))

    shape = shapely.MultiPolygon()
    for mass in masses:
        taken = _taken(weights, order, heavy, mass)
        level = _level_below(densities, taken)
        polygons = [polygon for patch in patches for polygon in patch.above(level)]
        if plane is not None:
            polygons = [shapely.transform(p, partial(_in_degrees, plane=plane)) for p in polygons]
        smaller, shape = shape, _united(polygons)
        if not shape.covers(smaller):
            shape = _united([*shape.geoms, *smaller.geoms])
        inside, blur = shapely.intersects_xy(shape, rows), 64.0
        while (missed := taken & ~inside).any():  # Again only if rounding swallowed a disc.
            centres = rows[missed, np.newaxis]
            rounding = np.spacing(np.abs(centres) if plane is None else np.full(2, 360.0))
            radii = np.maximum(_disc_radii(rows, weights, heavy), blur * rounding)
            shape = _united([*shape.geoms, *map(shapely.Polygon, centres + radii * _CIRCLE)])
            inside, blur = shapely.intersects_xy(shape, rows), 64 * blur
        held = min(1.0, float(weights[inside].sum() / weights.sum()))
        if mass > held > mass * (1 - 1e-12):  # Such as nine weights of 0.1.
            held = mass
        if plane is None:
            yield held, shapely.transform(shape, lambda scaled: scaled * unit), len(shape.geoms)
        else:
            yield held, _cut_at_date_line(shape, plane), len(shape.geoms)


def _working_unit(rows: Floats) -> Floats:
    """A power of two per axis that brings the bulk near 1, since geometry cubes coordinates."""
    sizes = np.abs(rows)
    typical, largest = np.median(sizes, axis=0), sizes.max(axis=0)
    usual = np.where(typical > 0, np.maximum(typical, 1e-75 * largest), largest)
    return power_of_two(np.where(usual > 0, usual, usual.max()))


def _taken(weights: Floats, order: Ints, heavy: Bools, mass: float) -> Bools:
    """The first locations in `order` that make up `mass`, and heavy ones that tie with the last."""
    running = running_sum(weights[order])
    last = int(np.searchsorted(running, running[-1] * mass * (1 - 1e-13)))
    taken: Bools = (mass == 1) | (heavy & (weights >= weights[order[last]] * (1 - 1e-12)))
    taken[order[: last + 1]] = True
    return taken


def _level_below(densities: Floats, taken: Bools) -> float:
    """A level a little under the least density taken, and if it can be, over the next one."""
    least = densities.min(where=taken & (densities > 0), initial=np.inf)
    following = densities.max(where=densities < least * (1 - 1e-4), initial=0)
    return float(max((least + following) / 2, 0.8 * least))


def _disc_radii(rows: Floats, weights: Floats, heavy: Bools) -> Floats:
    """A disc's radius along each axis: a speck beside the bulk that joins no two heavy rows."""
    widths = np.array([np.ptp(weighted_quantiles(axis, weights, [0.1, 0.9])) for axis in rows.T])
    widths = np.where(widths > 0, widths, widths.max() or 1e-6).clip(1e-90)
    gaps = np.abs((rows[heavy, np.newaxis] - rows[heavy]) / widths).max(axis=2)
    return np.asarray(widths * gaps.min(where=gaps > 0, initial=4e-3) / 4).clip(1e-95)


def _united(polygons: list[shapely.Polygon]) -> shapely.MultiPolygon:
    """The union, mended where rounding has made an outline touch itself."""
    shape = shapely.MultiPolygon(polygons)
    if shape.is_valid:
        return shape
    mended = shapely.make_valid(polygons, method="structure", keep_collapsed=False)
    return shapely.MultiPolygon(list(shapely.get_parts(shapely.union_all(mended))))


def _in_degrees(metres: Floats, plane: LocalPlane) -> Floats:
    return plane.unbroken(plane.to_degrees(metres))


def _cut_at_date_line(shape: shapely.MultiPolygon, plane: LocalPlane) -> shapely.MultiPolygon:
    """Bring a shape in unbroken longitudes back to the range in which the plane reports them."""
    east = plane.axes[0]
    if plane.west <= shape.bounds[east] and shape.bounds[east + 2] <= plane.west + 360:
        return shape
    low, high, turn = np.full(2, -90.0), np.full(2, 90.0), np.zeros(2)
    low[east], high[east], turn[east] = plane.west, plane.west + 360, 360
    copies = [translate(part, *(laps * turn)) for part in shape.geoms for laps in (-1, 0, 1)]
    pieces = shapely.get_parts(shapely.intersection(copies, shapely.box(*low, *high)))
    return _united([piece for piece in pieces if piece.area > 0])
