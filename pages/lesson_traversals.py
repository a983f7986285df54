"""Lesson 1: the traversals of a tiny set add up to the median's exact probabilities."""

from fractions import Fraction

import core
from ui.lessons.figures.all_traversals import all_traversals
from ui.lessons.listing import list_traversals
from ui.sections.lesson import open_lesson
from ui.session.readout import readout

START = core.UncertainPoints([[1, 5, 7], [2, 5, 9], [3, 5, 8]])
TOTAL = START.traversal_count

lesson = open_lesson(
    "lesson-traversals",
    f"Each of these {START.n} uncertain points is at one of its {START.k} locations, all equally "
    "likely. A **traversal** picks one location of each point, so there are "
    f"{' × '.join(map(str, START.counts))} = {TOTAL} of them, drawn below. Each has an ordinary "
    ":violet[median], its middle value. The probability of a median is the share of the "
    "traversals that have it.",
)
points = lesson.draw_on(START)

asked, chance = float(points[1][1, 0]), Fraction(1, points.k)
less, same, more = options = [f"{word} {chance}" for word in ("Less than", "Exactly", "More than")]
lesson.ask(
    f"{points.labels[1]} has a location at {asked:g}, on the dotted line, and takes it with "
    f"probability {chance}. How likely is the median to be at {asked:g}?",
    options,
)

if lesson.revealed:
    fractions = core.median_fractions(points)
    found = fractions.get(asked, Fraction(0))
    lesson.verdict(
        [less if found < chance else more if found > chance else same],
        f"The median is {asked:g} in :violet[**{found * TOTAL} of the {TOTAL}**] traversals. "
        "Drag a location past another one, and rows change their group.",
    )
    with lesson.side:
        rows = {
            f"Median at {at:.12g}": f"{share * TOTAL}/{TOTAL}" for at, share in fractions.items()
        }
        readout(rows | {"Together": str(sum(fractions.values()))})

listed = list_traversals(points)
lesson.chart(all_traversals(points, lesson.slots, listed, asked, tallied=lesson.revealed))
lesson.offer("distribution")
