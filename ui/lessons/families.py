"""The paper's two families with large supports, as the lesson on size presents them."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import core
from core.plots import style
from ui.figures.support_sizes import SizeCurve

COST_NAMES = {"hat": "cost-hat", "cost": "cost"}
LOCATION_COUNTS = (2, 4, 6)
_COLOURS = {"hat": style.CONTRAST, "cost": style.SUPPORT}


@dataclass(frozen=True)
class Family:
    """`build` takes n and k. `counts` are the n on offer, and ε is 1 over `inverse_eps` of n."""

    title: str
    sentence: str
    build: Callable[[int, int], core.UncertainPoints]
    counts: tuple[int, ...]
    first_n: int
    inverse_eps: Callable[[int], int]
    costs: tuple[str, ...]


FAMILIES = {
    "halving": Family(
        "Appendix A",
        "Point i is at 1 − 1/2ⁱ or at 1, so the gaps halve from point to point.",
        core.examples.halving,
        (5, 10, 15, 20, 30, 40, 50),
        15,
        lambda n: 4,
        ("hat", "cost"),
    ),
    "interleaved": Family(
        "Remark 2",
        "Point i is at i, n + i, and so on: the points take turns along the line.",
        core.examples.interleaved,
        (3, 5, 7, 9, 11, 13, 15),
        5,
        lambda n: n,
        ("cost",),
    ),
}


@cache
def size_curves(name: str) -> list[tuple[int, SizeCurve]]:
    """The least support's size at each n of a family, for each k and under each of its costs."""
    family = FAMILIES[name]

    def size(n: int, k: int, cost: str) -> int:
        return core.epsilon_support(family.build(n, k), 1 / family.inverse_eps(n), cost=cost).size

    return [
        (k, SizeCurve(COST_NAMES[cost], [size(n, k, cost) for n in family.counts], _COLOURS[cost]))
        for cost in family.costs
        for k in LOCATION_COUNTS
    ]
