"""The medians that a support can cover, and what each construction needs to know about them."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Protocol

from .. import estimators
from ..arrays import Bools, Floats, Ints, checked_choice
from ..errors import InputError
from ..estimators import GEOMETRIC, MEDIAN, TUKEY
from .balance import BalanceTests
from .depth import DepthTests


class BoxTests(Protocol):
    """What can be proved about a box for all traversals at once. Corners have shape (m, 3)."""

    def may_hold_median(self, low: Floats, high: Floats) -> Bools:
        """False for each box that holds no traversal's median."""

    def raised_costs(self, low: Floats, high: Floats, costs: Floats, multipliers: Floats) -> Floats:
        """Lower bounds of a median's cost in each box, no worse than `costs`."""


#: Builds the tests from the locations, their offsets, the dimension and whether to be tight.
MakeTests = Callable[[Floats, Ints, int, bool], BoxTests]


@dataclass(frozen=True)
class Median:
    """One kind of median.

    Attributes
    ----------
    above_line
        Its tests on boxes in R² and R³, or None if it exists on the line only.
    oblique
        Whether its grid above the line needs the oblique frames of the paper's lemma.
    midpoint
        Whether, of an even number of values on the line, it is the midpoint of the middle two.
    location_seconds
        Roughly how long its tests take per box and location.
    """

    above_line: MakeTests | None = None
    oblique: bool = False
    midpoint: bool = False
    location_seconds: float = 6e-8

    def tests(self, d: int) -> MakeTests:
        """Its tests in d dimensions. On the line, every median minimises the sum of distances."""
        return BalanceTests if d == 1 or self.above_line is None else self.above_line


MEDIANS = {
    MEDIAN.name: Median(),
    GEOMETRIC.name: Median(BalanceTests, oblique=True),
    TUKEY.name: Median(DepthTests, midpoint=True, location_seconds=6e-9),
}
ESTIMATORS = ("auto", *MEDIANS)


def medians_in(d: int) -> tuple[str, ...]:
    """The names of the medians that are meant for d dimensions, the usual one first."""
    return tuple(name for name, kind in MEDIANS.items() if (kind.above_line is None) == (d == 1))


def support_estimator(estimator: str, d: int) -> str:
    """The name of the median that `estimator` stands for in d dimensions."""
    if checked_choice(estimator, ESTIMATORS, "estimator for a support") == "auto":
        return medians_in(d)[0]
    if d > 1 and estimator not in medians_in(d):
        others = " or ".join(map(repr, medians_in(d)))
        raise InputError(f"{estimator!r} needs one coordinate, and there are {d}: use {others}.")
    return estimator


def has_oblique_frames(estimator: str, d: int) -> bool:
    """Whether this median's grid is a union of oblique frames, and the lemma applies to it."""
    return MEDIANS[estimator].oblique and d > 1


def is_midpoint(estimator: str, n: int, d: int) -> bool:
    """Whether this median of n points lies on the line between two locations."""
    return MEDIANS[estimator].midpoint and d == 1 and n % 2 == 0


def covered_title(estimator: str, quantile: float, tie: str) -> str:
    """What a support covers, within a sentence: such as "Tukey median" or "0.9 quantile"."""
    median = estimators.ESTIMATORS[estimator].title if estimator in MEDIANS else estimator
    name = {0: "minimum", 0.5: median, 1: "maximum"}.get(quantile, f"{quantile:g} quantile")
    return f"upper {name}" if tie == "upper" and 0 < quantile < 1 else name
