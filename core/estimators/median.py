"""The median on the line, and any other quantile."""

from collections.abc import Callable
from functools import partial

from ..arrays import Floats
from ..distribution import Distribution
from ..errors import InputError
from ..line import exact_distribution, exact_seconds
from ..line.rank import is_tied, quantile_of_rows, whole_importance
from ..points import UncertainPoints
from .base import Estimator, Kernel, Options, Progress

#: What each tie rule takes of two middle values, and the other rules that are worth a mention.
_TIE_WORDS = {
    "lower": ("the lower one", 'The tie rule "midpoint" gives their average{usual}'),
    "upper": ("the upper one", 'The tie rule "midpoint" gives their average{usual}'),
    "midpoint": ("their average{usual}", 'The tie rules "lower" and "upper" give one of the two'),
}


class Median(Estimator):
    """The value of a given rank among a traversal's values. See `core.line.rank` for the rule."""

    name = title = "median"
    # An exact median is within any `phi` of itself, and no scale changes the order of values.
    takes = frozenset({"quantile", "tie", "phi", "importance", "scales"})
    most_d = 1

    def check(self, n: int, d: int) -> None:
        if d != 1:
            raise InputError(
                f"The median needs one coordinate, and there are {d}: "
                "choose one, or use the geometric or the Tukey median."
            )

    def kernel(self, options: Options, examples: Callable[[], Floats]) -> Kernel:
        return partial(_quantiles, options=options)

    def seconds(self, n: int, d: int, options: Options) -> float:
        return (5e-9 if options.importance is None else 6e-8) * n

    def exact_seconds(self, points: UncertainPoints, options: Options) -> float:
        return exact_seconds(points, options.quantile, options.tie)

    def exact(
        self, points: UncertainPoints, options: Options, progress: Progress | None
    ) -> Distribution:
        return exact_distribution(points, options.quantile, options.tie, progress)

    def title_for(self, points: UncertainPoints, options: Options) -> str:
        level = options.quantile
        if level in (0, 1):
            return "maximum" if level else "minimum"
        words = [options.tie] if is_tied(points, level) else []
        words += [] if options.importance is None else ["weighted"]
        return " ".join([*words, "median" if level == 0.5 else f"{level:.12g} quantile"])

    def remarks(self, points: UncertainPoints, options: Options) -> list[str]:
        return tie_remarks(points, options) + phi_remarks(options)


def tie_remarks(points: UncertainPoints, options: Options) -> list[str]:
    """Say which of two equally good values is taken, where there can be two."""
    if not is_tied(points, options.quantile):
        if options.importance is None or whole_importance(points) is not None:
            return []
        # Whether sums of such importances ever hit the level shows only traversal by traversal.
        return [f'A level exactly between two values follows the tie rule "{options.tie}".']
    is_usual = options.quantile == 0.5 and options.importance is None
    if is_usual:
        cause = f"The {points.n:,} points have two middle values"
    else:
        cause = "The level can fall exactly between two values"
    usual = ", which NumPy, R and spreadsheets call the median" if is_usual else ""
    taken, other = (words.format(usual=usual) for words in _TIE_WORDS[options.tie])
    return [f"{cause}, and this is {taken}.", f"{other}."]


def phi_remarks(options: Options) -> list[str]:
    """State the tolerance, if one was asked for."""
    if options.phi is None:
        return []
    return [f"Each location is within {options.phi:g} of its traversal's median."]


def _quantiles(batch: Floats, options: Options) -> Floats:
    values = quantile_of_rows(batch[:, 0], options.quantile, options.tie, options.importance)
    return values[:, None]
