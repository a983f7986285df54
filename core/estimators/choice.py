"""Find the estimator that a caller means, and refuse the options that mean nothing to it."""

from collections.abc import Callable

from numpy.typing import ArrayLike

from ..arrays import Floats, checked_choice
from ..checks import check_points
from ..errors import InputError
from ..line.rank import TIES, checked_quantile
from ..points import UncertainPoints
from .base import Estimator, Options
from .function import UserFunction
from .geometric.median import checked_phi
from .table import ESTIMATORS

#: A name, or a function from a traversal (n, d) to a vector.
EstimatorLike = str | Callable[[Floats], ArrayLike]

#: Per field of `Options`: what it is called in a message, and how to do without it.
_WORDS = {
    "quantile": ("a quantile other than 0.5", "Leave the quantile out"),
    "tie": ("a tie rule", "Leave the tie rule out"),
    "phi": ("the tolerance phi", "Leave phi out"),
    "importance": ("importance", "Leave the importance out"),
    "scales": ("scaled columns", "Use the points without scaling"),
}


def fitting(n: int, d: int) -> list[Estimator]:
    """The built-in estimators that take n points in d dimensions, the default first.

    >>> [estimator.name for estimator in fitting(5, 4)]
    ['geometric', 'mean']
    """
    return [estimator for estimator in ESTIMATORS.values() if _fits(estimator, n, d)]


def estimator_for(points: UncertainPoints, estimator: EstimatorLike = "auto") -> Estimator:
    """Return the estimator of this name, or for this function, if it fits the points.

    >>> estimator_for(UncertainPoints([[0, 1]])).name
    'median'
    """
    check_points(points, spreads=True, importance=True, scales=True)
    if callable(estimator):
        return UserFunction(estimator, taken_names=ESTIMATORS)
    if checked_choice(estimator, ("auto", *ESTIMATORS), "estimator") == "auto":
        return next(found for found in ESTIMATORS.values() if _fits(found, points.n, points.d))
    ESTIMATORS[estimator].check(points.n, points.d)
    return ESTIMATORS[estimator]


def checked_options(
    estimator: Estimator,
    points: UncertainPoints,
    *,
    quantile: float = 0.5,
    tie: str = "lower",
    phi: float | None = None,
) -> Options:
    """Gather the options, and refuse any that is set but that the estimator would not honour."""
    options = Options(
        checked_quantile(quantile),
        checked_choice(tie, TIES, "tie rule"),
        checked_phi(phi),
        points.importance if points.has_importance else None,
        points.scales,
    )
    for field, value in vars(options).items():
        default = getattr(Options, field)
        is_set = value is not None if default is None else value != default
        if is_set and field not in estimator.takes:
            raise _refusal(estimator, points, field)
    return options


def _refusal(estimator: Estimator, points: UncertainPoints, field: str) -> InputError:
    """Say that the option does not apply, and name the estimators to which it does."""
    option, way_out = _WORDS[field]

    def takers(d: int) -> str:
        return " or ".join(f'"{it.name}"' for it in fitting(points.n, d) if field in it.takes)

    if names := takers(points.d):
        way_out += f", or use the estimator {names}"
    elif names := takers(1):
        way_out += f", or choose one coordinate and use the estimator {names}"
    return InputError(f"The {estimator.title} does not take {option}. {way_out}.")


def _fits(estimator: Estimator, n: int, d: int) -> bool:
    try:
        estimator.check(n, d)
    except InputError:
        return False
    return True
