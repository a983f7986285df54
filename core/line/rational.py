"""The paper's polynomial method in exact arithmetic, for small inputs."""

import math
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from numbers import Integral
from typing import NamedTuple

from ..errors import InputError, TooLargeError
from ..points import UncertainPoints
from .medians import line_values, plain_rank, range_of_rank

MAX_POINTS = 300
MAX_LOCATIONS = 5_000


class Factor(NamedTuple):
    """``before·x + after``: how likely the point `owner` is to fall on each side of a location."""

    owner: int
    before: Fraction
    after: Fraction


@dataclass(frozen=True)
class PolynomialSteps:
    """How the weight of one location comes about.

    Attributes
    ----------
    location, owner, probability
        Its value, its point, and the probability that this point takes it.
    factors
        One for each other point.
    coefficients
        The product after each factor, lowest power first.
    t
        The number of points before the median.
    coefficient
        That of x^t in the whole product: the probability that just t other points come before.
    weight
        ``probability * coefficient``. A median's weight is the sum over locations of its value.
    """

    location: float
    owner: int
    probability: Fraction
    factors: tuple[Factor, ...]
    coefficients: tuple[tuple[Fraction, ...], ...]
    t: int
    coefficient: Fraction
    weight: Fraction


def median_fractions(
    points: UncertainPoints, quantile: float = 0.5, tie: str = "lower"
) -> dict[float, Fraction]:
    """The probability of each possible median as an exact fraction, in ascending order.

    A weight counts as the decimal it prints as, so 0.1 is 1/10. The sweep divides one factor out
    of the product and multiplies one in at each location, in O(n²k) steps on whole numbers. It
    takes up to 300 points and 5,000 locations, and is slow near that if weights have many digits.

    Parameters
    ----------
    points
        Points on the line, without spreads.
    quantile, tie
        Another value in the median's place: the level from 0 to 1, and "lower" or "upper" where
        it falls between two values.

    Returns
    -------
    dict
        From each possible median to its probability.

    References
    ----------
    Buchin, Phillips and Tang, "Approximating the Distribution of the Median and other Robust
    Estimators on Uncertain Data", SoCG 2018.

    Examples
    --------
    >>> median_fractions(UncertainPoints([[0, 3, 6], [1, 4, 7], [2, 5, 8]]))[4]
    Fraction(5, 27)
    """
    t = plain_rank(points, quantile, tie)
    values, owners, shares, totals = _whole_numbers(points)
    low, high = range_of_rank(points, t)
    passed = [0] * points.n
    for value, owner, share in zip(values, owners, shares, strict=True):
        passed[owner] += share if value < low else 0
    product = [1]
    for before, total in zip(passed, totals, strict=True):
        product = _multiply(product, before, total - before)

    ways: dict[float, int] = {}
    stops = sorted(
        stop for stop in zip(values, owners, shares, strict=True) if low <= stop[0] <= high
    )
    for value, owner, share in stops:
        others = _divide(product, passed[owner], totals[owner] - passed[owner])
        ways[value] = ways.get(value, 0) + share * others[t]
        passed[owner] += share
        product = _multiply(others, passed[owner], totals[owner] - passed[owner])
    all_ways = math.prod(totals)
    return {value: Fraction(count, all_ways) for value, count in ways.items()}


def polynomial_steps(points: UncertainPoints, location_index: int) -> PolynomialSteps:
    """Expand the polynomial of one row of ``points.locations``, factor by factor.

    Among equal values, the earlier row counts as before. The limits are `median_fractions`'s.

    Examples
    --------
    >>> steps = polynomial_steps(UncertainPoints([[0, 3], [1, 4], [2, 5]]), 2)
    >>> [str(coefficient) for coefficient in steps.coefficients[-1]], steps.weight
    (['1/2', '1/2', '0'], Fraction(1, 4))
    """
    values, owners, shares, totals = _whole_numbers(points)
    if not isinstance(location_index, Integral) or not 0 <= int(location_index) < len(values):
        raise InputError(
            f"A location's index must lie from 0 to {len(values) - 1}, not {location_index!r}."
        )
    location, owner = values[location_index], owners[location_index]
    passed = [0] * points.n
    for index, value in enumerate(values):
        passed[owners[index]] += shares[index] if (value, index) < (location, location_index) else 0

    factors, rows, product, all_ways = [], [], [1], 1
    for other, (before, total) in enumerate(zip(passed, totals, strict=True)):
        if other != owner:
            product, all_ways = _multiply(product, before, total - before), all_ways * total
            factors.append(Factor(other, Fraction(before, total), Fraction(total - before, total)))
            rows.append(tuple(Fraction(ways, all_ways) for ways in product))
    t, probability = plain_rank(points), Fraction(shares[location_index], totals[owner])
    coefficient = Fraction(product[t], all_ways)
    return PolynomialSteps(
        location=location,
        owner=owner,
        probability=probability,
        factors=tuple(factors),
        coefficients=tuple(rows),
        t=t,
        coefficient=coefficient,
        weight=probability * coefficient,
    )


def _whole_numbers(points: UncertainPoints) -> tuple[list[float], list[int], list[int], list[int]]:
    """Each location's value, owner and weight as a whole number, and each point's total weight."""
    values = line_values(points)
    if points.n > MAX_POINTS or len(values) > MAX_LOCATIONS:
        raise TooLargeError(
            f"Exact fractions take up to {MAX_POINTS} points and {MAX_LOCATIONS:,} locations, and "
            f"there are {points.n:,} and {len(values):,}. Use median_distribution instead."
        )
    given = [1] * len(values) if points.given_weights is None else points.given_weights.tolist()
    shares, totals = [], []
    for start, stop in pairwise(points.offsets.tolist()):
        decimals = [Fraction(repr(weight)) for weight in given[start:stop]]
        unit = Fraction(
            math.gcd(*(decimal.numerator for decimal in decimals)),
            math.lcm(*(decimal.denominator for decimal in decimals)),
        )
        shares += [int(decimal / unit) for decimal in decimals]
        totals.append(sum(shares[start:]))
    return values.tolist(), points.owners.tolist(), shares, totals


def _multiply(product: list[int], before: int, after: int) -> list[int]:
    return [lower * before + same * after for lower, same in pairwise([0, *product, 0])]


def _divide(product: list[int], before: int, after: int) -> list[int]:
    """Undo `_multiply`. A point still has a location to come, so `after` is not 0."""
    quotient, lower = [], 0
    for coefficient in product[:-1]:
        lower = (coefficient - lower * before) // after
        quotient.append(lower)
    return quotient
