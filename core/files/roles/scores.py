"""How plausible a reading is.

The whole part of a score is its tier, and the fraction only orders the readings within a tier. A
reading is taken unasked if it is alone in the highest tier, and at least likely.
"""

from collections.abc import Iterable
from dataclasses import dataclass

from .columns import Profile
from .plan import Plan, Positions

#: Offered once there is a question, but no reason to ask one.
POSSIBLE = 1.0
#: The content suggests it.
LIKELY = 2.0
#: The names or the options say so, or the content is strong enough to contradict them.
STATED = 3.0


@dataclass(frozen=True)
class Scored:
    """A reading and its score."""

    score: float
    plan: Plan


def leaders(readings: list[Scored]) -> list[Scored]:
    """The readings in the highest tier, of a list that has the best first."""
    return [it for it in readings if int(it.score) == int(readings[0].score)]


def positions(columns: Iterable[Profile]) -> Positions:
    """Where the columns are in their table."""
    return tuple(column.at for column in columns)
