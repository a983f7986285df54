"""The Siegel and least-squares lines by their definitions, in floats or in fractions."""

from fractions import Fraction

import numpy as np


def in_fractions(points):
    return [(Fraction(float(x)), Fraction(float(y))) for x, y in points]


def median(values, tie):
    ordered = sorted(values)
    lower, upper = ordered[(len(ordered) - 1) // 2], ordered[len(ordered) // 2]
    return {"lower": lower, "midpoint": (lower + upper) / 2, "upper": upper}[tie]


def siegel(points, tie):
    """None when all x are equal."""
    if len({x for x, _ in points}) == 1:
        return None
    slope = median(
        [median([(v - y) / (u - x) for u, v in points if u != x], tie) for x, y in points], tie
    )
    return slope, median([y - slope * x for x, y in points], tie)


def least_squares(points):
    mean_x, mean_y = (sum(values) / len(points) for values in zip(*points, strict=True))
    products = sum((x - mean_x) * (y - mean_y) for x, y in points)
    slope = products / sum((x - mean_x) ** 2 for x, _ in points)
    return slope, mean_y - slope * mean_x


def siegel_in_numpy(q, tie):
    """The same definition for a thousand points and more: all n² slopes, sorted."""
    x, y = q.T
    with np.errstate(all="ignore"):
        slopes = (y - y[:, None]) / (x - x[:, None])
    medians = [median_of_array(row[x != own], tie) for row, own in zip(slopes, x, strict=True)]
    slope = median_of_array(medians, tie)
    return slope, median_of_array(y - slope * x, tie)


def median_of_array(values, tie):
    ordered = np.sort(values)
    return median([ordered[(len(ordered) - 1) // 2], ordered[len(ordered) // 2]], tie)
