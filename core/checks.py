"""Checks of the arguments that many functions share."""

from .arrays import checked_share as checked_share
from .arrays import checked_whole as checked_whole
from .arrays import is_instance as is_instance
from .distribution import Distribution
from .errors import InputError
from .points import UncertainPoints


def check_points(
    points: object,
    what: str = "This",
    *,
    spreads: bool = False,
    importance: bool = False,
    scales: bool = False,
) -> None:
    """Refuse anything but uncertain points, and points that carry more than the caller honours.

    A caller says which of `spreads`, `importance` and `scales` it handles, so none is ignored.
    `what` names the caller's result, as the subject of a sentence.
    """
    if not isinstance(points, UncertainPoints):
        given = type(points).__name__
        raise InputError(f"Expected UncertainPoints, not {given}: use UncertainPoints(locations).")
    if points.has_spread and not spreads:
        raise InputError(
            f"{what} needs points with plain locations, and these have spreads. "
            "Replace each spread by k locations with points.discretised(k)."
        )
    if points.has_importance and not importance:
        raise InputError(
            f"{what} needs points that all count the same, and these differ in importance. "
            "Leave the importance out."
        )
    if points.scales is not None and not scales:
        raise InputError(
            f"{what} measures distances in the data's own units, and these points have scaled "
            "columns. Use them without scaling, or divide each column by its scale beforehand."
        )


def check_distribution(dist: object) -> None:
    """Refuse anything but a distribution."""
    if not isinstance(dist, Distribution):
        given = type(dist).__name__
        raise InputError(f"Expected a Distribution, not {given}: use median_distribution(points).")


def check_progress(progress: object) -> None:
    """Refuse a `progress` that cannot be called, such as True."""
    if progress is not None and not callable(progress):
        raise InputError(f"progress must be a function of (done, total), not {progress!r}.")
