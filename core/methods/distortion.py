"""What the local plane of longitudes and latitudes does to a result."""

import math

from ..arrays import lengths
from ..display import rounded_up
from ..points import UncertainPoints

#: A plane that stretches distances by more than this share gets a warning.
WARNING_LEVEL = 0.01

#: A normal spread is taken to reach this many standard deviations.
_SIGMAS = 4


def distortion_of(points: UncertainPoints) -> float:
    """The most by which their plane stretches a distance among points in degrees."""
    plane, planar = points.projection, points.planar
    assert plane is not None
    reach = 0.0
    for rows, times in ((planar.locations, 1), (planar.sigmas, _SIGMAS), (planar.half_widths, 1)):
        if rows is not None:
            reach += times * float(lengths(rows[:, list(plane.axes)]).max())
    return plane.distortion_within(reach)


def distortion_sentence(distortion: float) -> str:
    """Say how far the plane is off, and past 1% what that means and what to do about it.

    >>> distortion_sentence(0.000123)
    'Estimates were found in a local plane, which stretches distances by at most 0.013%.'
    """
    if math.isinf(distortion):
        amount = "without bound"
    elif distortion > 1:
        amount = f"up to {rounded_up(1 + distortion)} times"
    else:
        most = "up to" if distortion > WARNING_LEVEL else "at most"
        amount = f"by {most} {rounded_up(100 * max(distortion, 1e-8))}%"
    sentence = f"Estimates were found in a local plane, which stretches distances {amount}."
    if distortion <= WARNING_LEVEL:
        return sentence
    return (
        f"Warning: the data span too much of the globe for one plane. {sentence} The estimates "
        "can differ from those on the globe. Look for stray rows, or take a region at a time."
    )
