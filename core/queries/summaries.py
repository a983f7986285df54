"""What figures draw of a distribution: a band of lines, a range, bins, a gap between CDFs."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Floats, as_rows, finite_floats
from ..checks import check_distribution, checked_whole
from ..distribution import Distribution
from ..errors import InputError, TooLargeError
from ..estimators import ESTIMATORS
from .weighted import checked_mass, weighted_quantiles

#: The most bins along one axis of a histogram.
MAX_BINS = 2000


def line_band(
    dist: Distribution, x: ArrayLike, mass: float = 0.95
) -> tuple[Floats, Floats, Floats]:
    """Return, at each `x`, the median and a central interval of slope·x + intercept.

    The band is pointwise: the share of lines that stay inside it at every x is smaller.

    Parameters
    ----------
    dist
        A distribution of rows (slope, intercept).
    x
        One value, or an array of them.
    mass
        The least probability that the interval holds.

    Returns
    -------
    low, middle, high : ndarray
        Each shaped like `x`.
    """
    check_distribution(dist)
    built_in = ESTIMATORS.get(dist.estimator)  # A caller's own function may return lines too.
    if dist.d != 2 or (built_in is not None and not built_in.fits_line):
        raise InputError('A band needs a distribution of lines: use the estimator "siegel".')
    tail = (1 - checked_mass(mass)) / 2
    places = finite_floats(x, "The x of a band")
    slopes, intercepts = dist.locations.T
    band = np.empty((3, places.size))
    for column, place in enumerate(places.flat):
        heights = slopes * place + intercepts
        band[:, column] = weighted_quantiles(heights, dist.weights, [tail, 0.5, 1 - tail])
    low, middle, high = band.reshape(3, *places.shape)
    return low, middle, high


def extent(dist: Distribution, mass: float = 0.99, *, margin: float = 0.0) -> Floats:
    """A box that holds at least `mass` and ignores far outliers, as a row (low, high) per axis.

    Each side moves out by `margin` times the box's width. An axis on which the box would have no
    width takes that of the widest axis, or else 1, so the result is always fit for a figure.
    """
    tail = (1 - checked_mass(mass)) / (2 * dist.d)
    if not 0 <= margin < np.inf:
        raise InputError(f"A margin must be a number of at least 0, not {margin!r}.")
    box = np.array(
        [weighted_quantiles(axis, dist.weights, [tail, 1 - tail]) for axis in dist.locations.T]
    )
    widths = box[:, 1] - box[:, 0]
    stand_in = np.maximum(widths.max() or 1.0, 1e-9 * np.abs(box[:, 0]))
    padding = np.where(widths > 0, margin * widths, (0.5 + margin) * stand_in)
    return np.asarray(box + np.outer(padding, [-1, 1]))


@dataclass(frozen=True, eq=False)
class Histogram:
    """A distribution's weight in equal bins.

    Attributes
    ----------
    edges
        The bins' edges, an array per axis. A bin holds its left edge, and the last one both.
    weights
        The weight in each bin, indexed by [x] or [x, y]. A heatmap takes the transpose.
    outside
        The weight that falls in no bin.
    """

    edges: tuple[Floats, ...]
    weights: Floats
    outside: float

    @property
    def centres(self) -> tuple[Floats, ...]:
        """The bins' centres, an array per axis."""
        return tuple((edges[:-1] + edges[1:]) / 2 for edges in self.edges)


def histogram(dist: Distribution, bins: int = 60, *, box: ArrayLike | None = None) -> Histogram:
    """Bin a distribution of one or two coordinates, with `bins` bins along each.

    `box` has a row (low, high) per axis. By default it is the `extent` that holds 99.9%. An axis
    gets fewer bins where floats cannot tell their edges apart.
    """
    if dist.d > 2:
        raise InputError(f"A histogram needs one or two coordinates, not {dist.d}.")
    bins = checked_whole(bins, "The number of bins", 1)
    if bins > MAX_BINS:
        raise TooLargeError(f"A histogram has at most {MAX_BINS} bins per axis, not {bins}.")
    sides = extent(dist, 0.999) if box is None else as_rows(box, "A histogram's box", d=2)
    if len(sides) != dist.d or (sides[:, 0] >= sides[:, 1]).any():
        raise InputError("A histogram's box needs a row (low, high) per axis, with low below high.")
    edges = tuple(np.unique(np.linspace(low, high, bins + 1)) for low, high in sides)
    weights, _ = np.histogramdd(dist.locations, bins=edges, weights=dist.weights)
    outside = ((dist.locations < sides[:, 0]) | (dist.locations > sides[:, 1])).any(axis=1)
    return Histogram(edges, weights, float(dist.weights[outside].sum()))


def cdf_distance(a: Distribution, b: Distribution) -> float:
    """The largest gap between the CDFs of two distributions on the line.

    It is exact unless both have a density, and then within 0.001.
    """
    atoms = [dist.law.atoms[0] for dist in (a, b) if dist.law is not None]
    steps = np.concatenate((a.locations[:, 0], b.locations[:, 0], *atoms))
    # A CDF with a density goes on rising between the other's steps, so look just before each too.
    places = np.concatenate((steps, np.nextafter(steps, -np.inf))) if atoms else steps
    return float(np.abs(a.cdf(places) - b.cdf(places)).max())
