"""Lesson 3: a tiny change of weight throws the single-number estimate across the gap."""

from dataclasses import replace

import numpy as np

import core
from core.queries import cdf_distance
from ui import text
from ui.lessons.figures.jumping_estimate import jumping_estimate
from ui.sections.lesson import open_lesson
from ui.session import controls
from ui.session.compute import compute
from ui.session.readout import readout
from ui.state.dataset import Dataset

#: The probability, in per cent, that the middle point takes its second location.
BEFORE, AFTER = 49.9, 50.1
STILL, NEAR, FAR = "Not at all", "A little way", "Half-way across or more"


def tilted(data: Dataset, percent: float) -> Dataset:
    rows = data.rows()
    rows[2] = replace(rows[2], weight=round(1 - percent / 100, 6))
    rows[3] = replace(rows[3], weight=round(percent / 100, 6))
    return data.with_rows(rows)


def distribution(data: Dataset) -> core.Distribution:
    assert data.points is not None
    return compute(core.median_distribution, data.points)


lesson = open_lesson(
    "lesson-one-number",
    "It is tempting to sum up :violet[the median's distribution] in one number. The natural "
    ":orange[estimate] is its own median: the first value at which the probabilities, added up "
    "from the left, reach one half. Here the outer points keep to their ends, so the middle point "
    "decides where the median is. This is the example of the paper's Section 2.",
)
points = lesson.draw_on(core.examples.two_equal_modes())
data, name, target = lesson.page.board.data, points.labels[1], points[1][1, 0]

lesson.ask(
    f"Raise the probability that {name} is at {target:g} from {BEFORE}% to {AFTER}%. How far does "
    "the estimate move?",
    [STILL, NEAR, FAR],
)
percent = BEFORE
if lesson.revealed:
    with lesson.side:
        percent = controls.number(
            lesson.key("percent"),
            f"Probability that {name} is at {target:g}",
            45.0,
            55.0,
            AFTER,
            step=0.1,
            format="%.1f%%",
            help=f"{name}'s other location gets the rest.",
        )

board = lesson.page.board = replace(lesson.page.board, data=tilted(data, percent))
before, now = distribution(tilted(data, BEFORE)), distribution(board.data)
lesson.chart(jumping_estimate(board.points, board.slots, now, before.median()))

if lesson.revealed:
    after = distribution(tilted(data, AFTER))
    jump = abs(after.median() - before.median())
    lesson.verdict(
        [STILL if jump == 0 else NEAR if 2 * jump < np.ptp(points.locations) else FAR],
        f"The :orange[estimate] goes from **{before.median():g}** to **{after.median():g}**, while "
        f":violet[the distribution] changes by **{cdf_distance(before, after):.1%}**. "
        "A tiny change of weight can throw the estimate, but never the distribution.",
    )
    with lesson.side:
        readout(
            {
                ":orange[The estimate has moved by]": text.number(
                    abs(now.median() - before.median())
                ),
                ":violet[The CDF has changed by at most]": f"{cdf_distance(before, now):.1%}",
            }
        )
lesson.offer("distribution")
