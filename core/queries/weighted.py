"""The small steps that the queries share."""

import numpy as np

from ..arrays import Floats, as_number
from ..checks import check_distribution
from ..distribution import Distribution
from ..distribution import weighted_quantiles as weighted_quantiles
from ..errors import InputError


def power_of_two(sizes: Floats) -> Floats:
    """The least power of two above each size, and 1 for 0. Dividing by it does not round."""
    return np.asarray(np.ldexp(1.0, np.frexp(sizes)[1]))


def checked_mass(mass: float) -> float:
    """Return a probability mass as a float, refusing any outside (0, 1]."""
    if not 0 < as_number(mass) <= 1:
        raise InputError(f"A mass must be above 0 and at most 1, such as 0.95, not {mass!r}.")
    return float(mass)


def require_plane(dist: Distribution, what: str) -> None:
    """Refuse a distribution that does not have two coordinates."""
    check_distribution(dist)
    if dist.d != 2:
        way_out = "Use dist.interval" if dist.d == 1 else "Keep two with core.marginal"
        raise InputError(f"{what} needs two coordinates, not {dist.d}. {way_out}.")


def defined_samples(dist: Distribution) -> int:
    """The samples of a sampled distribution on which the estimate is defined.

    Given their number, they are an independent sample of their own.
    """
    return max(1, round((dist.samples or 0) * (1 - dist.undefined)))
