"""Regions of the plane that hold a given share of a distribution."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

from ..arrays import Floats
from ..distribution import Distribution
from ..errors import InputError
from ..text import counted
from .weighted import checked_mass, defined_samples, require_plane

if TYPE_CHECKING:
    import shapely

_FOLDS, _ENOUGH_TESTED = 10, 1000


@dataclass(frozen=True, eq=False, repr=False)
class MassRegion:
    """A region that holds a given share of a distribution.

    Attributes
    ----------
    mass
        The share asked for.
    held
        The weight of the locations in `shape`, which is at least `mass`.
    shape
        A Shapely MultiPolygon in the distribution's coordinates. A heavy or lone location is a
        tiny disc in it, and locations on a line are a thin band.
    parts
        The number of separate pieces.
    is_exact
        Whether `held` is the probability that the estimate lands in `shape`. For a sampled
        distribution it is not: the shape was fitted to those samples, and new ones miss it more
        often. Nor is it where weights were moved to a support.
    """

    mass: float
    held: float
    shape: "shapely.MultiPolygon"
    parts: int
    is_exact: bool = True

    @property
    def outline(self) -> Floats:
        """Every ring of `shape` as rows (x, y), with a row of NaN after each: one line to plot."""
        rings = [ring for part in self.shape.geoms for ring in (part.exterior, *part.interiors)]
        return np.vstack([rows for ring in rings for rows in (ring.coords, [(np.nan, np.nan)])])

    def __repr__(self) -> str:
        what = "probability" if self.is_exact else "share of the listed weight"
        return (
            f"MassRegion(mass={self.mass:g}: {what} {self.held:.4g}, {counted(self.parts, 'part')})"
        )


def mass_regions(
    dist: Distribution, masses: Iterable[float] = (0.5, 0.9, 0.95)
) -> list[MassRegion]:
    """Return, for each mass in the order given, a small region that holds at least that much.

    The regions are nested level sets of a smoothed density, so two modes give two parts.
    Smoothing decides only their form: `held` is the weight of the locations really inside. For a
    sampled distribution that is a share of the samples that shaped the region. The true
    probability tends to be lower, and with few samples much lower.

    Parameters
    ----------
    dist
        The distribution of an estimate with two coordinates.
    masses
        Each above 0 and at most 1.

    Returns
    -------
    list of MassRegion

    Examples
    --------
    >>> from .. import examples, median_distribution
    >>> (region,) = mass_regions(median_distribution(examples.two_modes()), [0.9])
    >>> region.parts, region.held >= 0.9
    (2, True)
    """
    from .level_sets import level_sets  # Shapely and SciPy are slow to import.

    require_plane(dist, "A mass region")
    if not np.iterable(masses):
        raise InputError("Give the masses as a list, such as [0.5, 0.9].")
    wanted = [checked_mass(mass) for mass in masses]
    ascending = sorted(set(wanted))
    found = dict(zip(ascending, level_sets(dist, ascending), strict=True))
    is_exact = dist.samples is None and dist.source is None
    return [MassRegion(mass, *found[mass], is_exact) for mass in wanted]


def fresh_coverage(dist: Distribution, masses: Iterable[float] = (0.5, 0.9, 0.95)) -> list[float]:
    """Estimate how often a new estimate would land in each of the `mass_regions` of a sample.

    The samples are dealt into ten folds. Regions are fitted without one fold, and tested on it,
    fold after fold until 1,000 samples have been tested, or all. This is cross-validation: an
    estimate, a little low since a tenth is missing from each fit, and no bound.

    >>> from .. import examples, median_distribution
    >>> few = median_distribution(examples.clusters(n=30), samples=10)
    >>> mass_regions(few, [0.95])[0].held, fresh_coverage(few, [0.95])
    (1.0, [0.0])
    """
    import shapely

    require_plane(dist, "A mass region")
    if dist.samples is None or dist.source is not None:
        raise InputError("Only the regions of a sampled distribution, as drawn, need this check.")
    masses, total = list(masses), defined_samples(dist)
    counts = np.rint(dist.weights * total).astype(np.int64)
    drawn = np.random.default_rng(0).permutation(np.repeat(np.arange(len(counts)), counts))
    hits, tested = np.zeros(len(masses)), 0
    for fold in np.array_split(drawn, min(_FOLDS, len(drawn))):
        rest = counts - np.bincount(fold, minlength=len(counts))
        if tested >= _ENOUGH_TESTED or not rest.any():
            break
        others = replace(
            dist, locations=dist.locations[rest > 0], weights=rest[rest > 0] / rest.sum()
        )
        rows, tested = dist.locations[fold], tested + len(fold)
        hits += [shapely.intersects_xy(it.shape, rows).sum() for it in mass_regions(others, masses)]
    return [float(count) / max(tested, 1) for count in hits]
