"""The probability that the estimate lands in a ball or a polygon, with its error."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Bools, Floats, as_number, as_rows, finite_floats, lengths
from ..checks import check_distribution
from ..display import html_table, rounded_up
from ..distribution import Distribution
from ..errors import InputError
from ..methods.distortion import WARNING_LEVEL, distortion_sentence
from ..sampling import sampling_error
from .views import planar_rows
from .weighted import defined_samples, power_of_two, require_plane

_EPSILON = float(np.finfo(np.float64).eps)

#: Per family of sets in `sampling_error`: what its bound covers, and whose bound it is.
_SCOPES = {
    "balls": "for all balls at once, so also for one chosen after seeing the sample "
    "(Devroye's bound)",
    "intervals": "for all intervals at once, so also for one chosen after seeing the sample "
    "(DKW inequality)",
    "region": "for a polygon chosen before seeing the sample (Hoeffding's inequality)",
}

#: How far a probability that comes from quadrature can be off: that of a CDF, at both ends.
_QUADRATURE_ERROR = 2e-8
#: Degrees are rounded to 1e-10, so a place is known to about this many metres.
_ROUNDED_METRES = 1e-5


@dataclass(frozen=True)
class Probability:
    """The answer to a query.

    Attributes
    ----------
    value
        The distribution's weight in the set, given that the estimate is defined.
    error
        How far the true probability can be from `value`, at the distribution's confidence. It is
        0 for an exact or enumerated distribution of plain points. Where weights were moved to a
        support, it includes what that did to this answer.
    guarantee
        A sentence on what `error` promises.
    """

    value: float
    error: float
    guarantee: str

    def __float__(self) -> float:
        return self.value

    def __repr__(self) -> str:
        error = f" ± {rounded_up(self.error)}" if self.error > _QUADRATURE_ERROR else ""
        return f"Probability({self.value:.6g}{error})"

    def _repr_html_(self) -> str:
        row = (f"{self.value:.6g}", rounded_up(self.error))
        return html_table("Probability", ("value", "error"), [row], self.guarantee)


def ball_probability(dist: Distribution, centre: ArrayLike, radius: float) -> Probability:
    """Return the probability that the estimate lies within `radius` of `centre`, in any dimension.

    The ball is closed, and a location that misses it only by the rounding of its coordinates
    counts. Where `dist` is in degrees, so is `centre`, and `radius` is in metres along the
    ellipsoid. The error holds for all balls at once, so the ball may be chosen after looking at
    the distribution.

    Parameters
    ----------
    dist
        The distribution of an estimate.
    centre
        A number on the line, and otherwise one per coordinate.
    radius
        At least 0.

    Returns
    -------
    Probability

    Examples
    --------
    >>> from .. import UncertainPoints, median_distribution
    >>> dist = median_distribution(UncertainPoints([[(0, 0), (0.3, 0.4), (1, 1), (2, 2)]]))
    >>> answer = ball_probability(dist, (0, 0), 0.5)
    >>> answer.value, answer.error
    (0.5, 0.0)
    """
    check_distribution(dist)
    middle = finite_floats(centre, "A ball's centre").reshape(1, -1)
    if middle.size != dist.d:
        raise InputError(f"A ball's centre needs {dist.d} coordinate(s), not {middle.size}.")
    if not as_number(radius) >= 0:
        raise InputError(f"A ball's radius must be a number of at least 0, not {radius!r}.")
    return _answer(
        dist, partial(_ball_mass, middle[0], float(radius)), "intervals" if dist.d == 1 else "balls"
    )


def in_ball(dist: Distribution, centre: Floats, radius: float) -> Bools:
    """Which locations of `dist` lie in the ball of `ball_probability`."""
    rows, middle = dist.locations, np.asarray(centre, dtype=np.float64)
    if dist.projection is not None:
        return dist.projection.distances(rows, middle) <= radius + _ROUNDED_METRES
    rounding = (np.spacing(np.abs(rows)) + np.spacing(np.abs(middle))) / 2
    return lengths(np.maximum(np.abs(rows - middle) - rounding, 0)) <= radius * (1 + 2 * _EPSILON)


def _ball_mass(centre: Floats, radius: float, dist: Distribution) -> float:
    if dist.law is None:
        return _mass(dist, in_ball(dist, centre, radius))
    # The density between the ends, and the atoms by the same rule as any other location.
    ends = centre + np.array([-radius, radius])
    values, weights = dist.law.atoms
    between = dist.law.cdf(ends) - [weights[values <= end].sum() for end in ends]
    atoms = replace(dist, locations=values[:, None], weights=weights, law=None)
    return float(between[1] - between[0] + weights[in_ball(atoms, centre, radius)].sum())


def polygon_probability(dist: Distribution, vertices: ArrayLike) -> Probability:
    """Return the probability that the estimate lies in the polygon with these vertices.

    The polygon is closed, like a ball. An outline that crosses itself encloses by the even-odd
    rule. Where `dist` is in degrees, so are the vertices, and edges are straight in its plane.
    The error holds for a polygon chosen before looking at the distribution.

    Parameters
    ----------
    dist
        The distribution of an estimate with two coordinates.
    vertices
        At least three, in their order around the outline.

    Returns
    -------
    Probability

    Examples
    --------
    >>> from .. import UncertainPoints, median_distribution
    >>> dist = median_distribution(UncertainPoints([[(0, 0), (0.3, 0.7), (1, 1), (2, 2)]]))
    >>> polygon_probability(dist, [(0, 0), (1, 0), (0, 1)]).value
    0.5
    """
    require_plane(dist, "A polygon")
    corners = as_rows(vertices, "A polygon's vertices", d=2)
    if len(corners) < 3:
        raise InputError(f"A polygon needs at least 3 vertices, not {len(corners)}.")
    outline = planar_rows(dist, corners)

    def mass(of: Distribution) -> float:
        return _mass(of, _in_polygon(planar_rows(of, of.locations), outline))

    return _answer(dist, mass, "region")


def _in_polygon(rows: Floats, corners: Floats) -> Bools:
    import shapely

    # In these units every coordinate of the polygon is rounded by less than _EPSILON.
    size = np.abs(corners).max(axis=0)
    unit, slack = power_of_two(size), 2 * _EPSILON * size
    low, high = corners.min(axis=0) - slack, corners.max(axis=0) + slack
    inside: Bools = ((rows >= low) & (rows <= high)).all(axis=1)
    candidates, ring = rows[inside] / unit, np.vstack((corners, corners[:1])) / unit
    polygon, outline = shapely.Polygon(ring), shapely.LineString(ring)
    shapely.prepare([polygon, outline])
    held = np.asarray(shapely.intersects_xy(polygon, candidates))
    held[~held] = shapely.dwithin(outline, shapely.points(candidates[~held]), _EPSILON)
    inside[inside.copy()] = held
    return inside


def _mass(dist: Distribution, inside: Bools) -> float:
    return float(dist.weights[inside].sum() / dist.weights.sum())


def _answer(dist: Distribution, mass: Callable[[Distribution], float], over: str) -> Probability:
    """Measure a set with `mass`, and say how far that can be from the estimate's probability."""
    value = min(max(mass(dist), 0.0), 1.0)
    if dist.source is not None:
        own = _answer(dist.source, mass, over)
        return Probability(
            value,
            min(1.0, abs(value - own.value) + own.error),
            f"This is the weight of the {dist.title}. The {dist.source.title} itself lands there "
            f"with probability {own.value:.4g}. Of that number: {own.guarantee}",
        )
    error, guarantee = 0.0, "Exact: every traversal is accounted for."
    if dist.samples is not None and dist.confidence is not None:
        error = sampling_error(defined_samples(dist), dist.confidence, over=over, d=dist.d)
        guarantee = (
            f"With {100 * dist.confidence:.10g}% confidence the true probability is within "
            f"{rounded_up(error, 3)} of this. That holds {_SCOPES[over]}."
        )
    elif dist.law is not None:
        error, guarantee = _QUADRATURE_ERROR, f"Exact by quadrature, to {_QUADRATURE_ERROR:g}."
    elif dist.distortion > WARNING_LEVEL:
        guarantee = "Every traversal is accounted for."
    if dist.undefined:
        guarantee += (
            f" It is the probability given that the estimate is defined, which it is not for "
            f"{100 * dist.undefined:.3g}% of the traversals."
        )
    if dist.distortion > WARNING_LEVEL:
        guarantee += f" {distortion_sentence(dist.distortion)}"
    return Probability(value, error, guarantee)
