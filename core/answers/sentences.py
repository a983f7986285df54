"""Results in plain words and sensible digits, the same on a page, in a report and in a terminal."""

import math
from collections.abc import Iterable, Sequence

import numpy as np

from ..arrays import Floats, lengths
from ..display import DATE, value_text
from ..distribution import Distribution, coordinate_quantiles, summary_rows, weighted_quantiles
from ..methods.distortion import WARNING_LEVEL, distortion_sentence
from ..plots.maps import length_text
from ..points import default_columns
from ..queries import ball_probability, point_estimate
from ..sampling.bounds import sampling_error
from .comparison import Comparison
from .influences import Influence

CAVEAT = (
    "This is the uncertainty that comes from where the points lie, taken as independent. "
    "It is no confidence interval for a population."
)

#: A sentence names at most this many coordinates.
_MOST_NAMED = 4


def answer(dist: Distribution, mass: float = 0.95) -> str:
    """One sentence: the result, and where it lies with the probability `mass`.

    >>> from .. import UncertainPoints, median_distribution
    >>> points = UncertainPoints([[7.1], [7.4], [8.0]], sigmas=0.2, columns=["mass"], units=["kg"])
    >>> print(answer(median_distribution(points)))
    The median of mass is 7.41 kg, and lies between 7.08 and 7.78 kg with 95% probability.
    """
    ends = coordinate_quantiles(dist, [(1 - mass) / 2, (1 + mass) / 2])
    # A heavy value at an end of the range makes it hold visibly more than was asked for.
    level = f"{'at least ' * bool(dist.weights.max() > 0.02)}{percent(mass)}"
    centre, widths = point_estimate(dist), np.abs(ends[1] - ends[0])
    is_certain = len(dist.weights) == 1 and dist.method != "sampled" and not np.any(dist.std())
    if dist.d == 1:
        unit, named = dist.units[0], dist.columns not in (("x",), ("difference",))
        subject = f"The {dist.title}{f' of {dist.columns[0]}' * named}"
        at, low, high = rounded([centre[0], *ends[:, 0]], widths[0], unit)
        if widths[0] > 0:
            span = f"between {low} and {with_unit(high, unit)} with {level} probability"
            return f"{subject} is {with_unit(at, unit)}, and lies {span}."
        share = dist.weights[dist.locations[:, 0] == centre[0]].sum()
        sure = "for certain" if is_certain else f"with {percent(share, sure=False)} probability"
        return f"{subject} is {with_unit(at, unit)} {sure}."

    if is_certain:
        return f"The {dist.title} has {place_text(dist, centre)} for certain."
    if has_distances(dist):
        radius = _length(dist, radius_around(dist, centre, mass))
        return (
            f"The {dist.title} is at {place_text(dist, centre)}, and lies within {radius} of there "
            f"with {level} probability."
        )
    parts = []
    for axis, (name, unit) in enumerate(zip(dist.columns[:_MOST_NAMED], dist.units, strict=False)):
        at, low, high = rounded([centre[axis], *ends[:, axis]], widths[axis], unit)
        parts.append(f"{name} {with_unit(at, unit)} ({low} to {high})")
    listed = _listed(parts, dist.d)
    return f"The {dist.title} has {listed}, where each range has {level} probability."


def place_text(dist: Distribution, place: Floats) -> str:
    """A place in the coordinates of `dist`, to as many digits as its uncertainty justifies."""
    widths = np.abs(np.diff(coordinate_quantiles(dist, [0.025, 0.975], _MOST_NAMED), axis=0))[0]
    parts = [
        with_unit(rounded([value], width % 360 if dist.projection else width, unit)[0], unit)
        for value, width, unit in zip(place, widths, dist.units, strict=False)
    ]
    if dist.d == 1:
        return parts[0]
    if dist.columns == default_columns(dist.d) and dist.d <= _MOST_NAMED:
        return f"({', '.join(parts)})"
    return _listed([f"{name} {at}" for name, at in zip(dist.columns, parts, strict=False)], dist.d)


def has_distances(dist: Distribution) -> bool:
    """Whether a distance between two places means something: the coordinates share a unit."""
    if dist.projection is not None:
        return dist.d == 2
    if len(set(dist.units)) > 1 or DATE in dist.units or dist.scales is not None:
        return False
    if dist.units[0] or dist.columns == default_columns(dist.d):
        return dist.columns != ("slope", "intercept")
    # Named columns without a unit may be unlike things, such as an income and an age.
    return dist.columns != ("slope", "intercept") and dist.std().max() <= 3 * dist.std().min()


def radius_around(dist: Distribution, centre: Floats, mass: float) -> float:
    """The radius of the least ball around `centre` that holds `mass`. In metres, for degrees."""
    plane = dist.projection
    far = (
        lengths(dist.locations - centre)
        if plane is None
        else plane.distances(dist.locations, centre)
    )
    return float(weighted_quantiles(far, dist.weights, [mass])[0])


def _length(dist: Distribution, length: float) -> str:
    """A distance to three digits, with its unit."""
    if dist.projection is not None:
        return length_text(length)
    return with_unit(f"{float(f'{length:.3g}'):g}", dist.units[0])


def usual_sentence(dist: Distribution, usual: Distribution) -> str:
    """One sentence: the `usual` number, which is the estimate of the points' means."""
    title = usual.title.removeprefix("midpoint ")
    at = place_text(dist, usual.locations[0])
    verb = "is at" if dist.d > 1 and has_distances(dist) else "is" if dist.d == 1 else "has"
    return f"The usual figure, the {title} of the points' means, {verb} {at}."


def moments_sentence(dist: Distribution) -> str:
    """One sentence: the mean and the standard deviation of a result on the line."""
    _, mean, std, *_ = summary_rows(dist, 1)[0]
    return f"The result has the mean {mean} and the standard deviation {std}."


def threshold_sentence(dist: Distribution, threshold: float) -> str:
    """One sentence: the probability that a result on the line is above `threshold`."""
    unit, error = dist.units[0], 0.0
    if dist.samples and dist.confidence:
        error = sampling_error(dist.samples, dist.confidence, over="region")
    is_outside = not dist.locations[0, 0] <= threshold < dist.locations[-1, 0]
    chance = _chance(1 - dist.cdf(threshold), error, is_outside and dist.law is None)
    at = with_unit(value_text(threshold, 0, DATE if unit == DATE else ""), unit)
    return f"It is {'after' if unit == DATE else 'above'} {at} with {chance}."


def ball_sentence(dist: Distribution, ball: Sequence[float]) -> str:
    """One sentence: the probability of the ball (x, y, radius), which is in metres for degrees."""
    centre, radius, plane = np.array([ball[:2]]), ball[2], dist.projection
    centre = (centre if plane is None else plane.to_degrees(centre))[0]
    found = ball_probability(dist, centre, radius)
    chance = _chance(found.value, found.error, sure=True)
    where = place_text(dist, centre)
    return f"It is in the ball, within {_length(dist, radius)} of {where}, with {chance}."


def _chance(probability: float, error: float, sure: bool) -> str:
    sampled = f" (± {math.ceil(1000 * error) / 10:g} points, from sampling)" if error else ""
    return f"{percent(probability, sure and not error)} probability{sampled}"


def distortion_warning(dists: Iterable[Distribution]) -> str:
    """A warning if any of these results in degrees spans too much of the globe, or else nothing."""
    distortion = max(dist.distortion or 0.0 for dist in dists)
    return distortion_sentence(distortion) if distortion > WARNING_LEVEL else ""


def influence_sentence(found: Influence) -> str:
    """One sentence: the point that is most worth measuring again."""
    first = int(found.order[0])
    if not found.shares.any():
        return f"The {found.title} is certain, so no new measurement would sharpen it."
    # The largest of many noisy shares stands this many standard errors above 0 by luck alone.
    if found.shares[first] <= (1 + math.log(found.points.n)) * found.errors[first]:
        return "No point stands out from the sampling error. More samples would tell them apart."
    labels, share = found.points.labels, found.share_text(first)
    name = labels[first] if any(map(str.isalpha, labels[first])) else f"point {labels[first]}"
    sentence = f"Measuring {name} exactly would remove the most variance: {share}, on average."
    slack = 2 * np.hypot(found.errors, found.errors[first]) + 1e-6 * found.shares[first]
    rivals = np.setdiff1d(np.flatnonzero(found.shares + slack >= found.shares[first]), first)
    if len(rivals) == 0:
        return sentence
    who = labels[rivals[0]] if len(rivals) == 1 else f"Any of {len(rivals):,} others"
    within = ", within the sampling error" if found.samples else ""
    return f"{sentence} {who} would do as much{within}."


def comparison_sentence(found: Comparison, a: str, b: str) -> str:
    """One sentence: how likely the result of the group `a` is to be above that of `b`."""
    title = found.a.title if found.a.title == found.b.title else found.a.title.split()[-1]
    (a_low, a_high), (b_low, b_high) = (it.locations[[0, -1], 0] for it in (found.a, found.b))
    is_listed = found.error == 0 and found.a.law is None and found.b.law is None
    sure = is_listed and (a_low > b_high or a_high <= b_low)
    equal = f", and equal to it with {percent(found.equal, sure)}" if found.equal >= 1e-3 else ""
    above = _chance(round(found.greater) if sure else found.greater, found.error, sure)
    return f"The {title} of {a} is above that of {b} with {above}{equal}."


def percent(probability: float, sure: bool = True) -> str:
    """A probability to a tenth of a percent. Only what is `sure` reads as 0% or 100%.

    >>> percent(0.955815), percent(0.95), percent(1e-9), percent(1.0), percent(1.0, sure=False)
    ('95.6%', '95%', 'under 0.1%', '100%', 'over 99.9%')
    """
    if 0.001 <= probability <= 0.999 or (sure and probability in (0, 1)):
        return f"{round(100 * probability, 1):g}%"
    return "under 0.1%" if probability < 0.5 else "over 99.9%"


def rounded(values: Sequence[float], width: float, unit: str = "") -> list[str]:
    """Values to the same last place, which is the second digit of half an interval's `width`.

    >>> rounded([7060.565, 7050.39], 21), rounded([65.0, 70.0], 5), rounded([0.1 + 0.2], 0)
    (['7061', '7050'], ['65', '70'], ['0.3'])
    """
    if unit == DATE:
        return [value_text(value, width / 4, DATE) for value in values]
    if not width > 0:
        return [value_text(value) for value in values]
    places = 1 - math.floor(math.log10(width / 2))
    near = [round(float(value), places) + 0.0 for value in values]
    if places > 9 or max(map(abs, near)) >= 1e15:
        return [f"{value:.15g}" for value in near]
    while places > 0 and all(round(value, places - 1) == value for value in values):
        places -= 1  # Whole readings get no decimals that they never had.
    return [f"{value:.{max(places, 0)}f}" for value in near]


def with_unit(number: str, unit: str) -> str:
    """A written number followed by its unit, which a date has none of."""
    return number if unit in ("", DATE) else f"{number}{'' if unit == '%' else ' '}{unit}"


def _listed(parts: list[str], total: int) -> str:
    parts = parts + [f"{total - len(parts):,} more coordinates"] * (total > len(parts))
    return f"{', '.join(parts[:-1])} and {parts[-1]}"
