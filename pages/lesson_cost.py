"""Lesson 4: sorting the points by D gives the cheapest traversal, at each stop of a sweep."""

import math
from collections.abc import Iterable

import numpy as np
import streamlit as st

import core
from ui.chart.component import Handle
from ui.lessons.figures.reaches import reaches
from ui.lessons.splits import split_costs
from ui.sections.lesson import open_lesson
from ui.sections.player import player
from ui.session import controls
from ui.session.compute import compute

# At the probe, neither the two least L nor the two greatest R make the cheapest pair.
START = core.UncertainPoints([[9, 12], [7, 17], [10, 14], [8, 15], [3, 16]])

lesson = open_lesson(
    "lesson-cost",
    "The **cost** of a possible median is its mean distance to the closest traversal that has it "
    "as its median. For the :violet[probe] to be the median, one point sits on it, half of the "
    "others go :blue[left] and the rest :orange[right]. Each takes its nearest location on that "
    "side, at the distance :blue[$L$] or :orange[$R$]. The only choice is which points go where.",
)
points = lesson.draw_on(START)


def names(indices: Iterable[int]) -> str:
    return " and ".join(points.labels[i] for i in indices)


medians, costs = compute(core.median_cost, points)
asked = len(medians) // 3
probe = compute(core.cheapest_traversal, points, float(medians[asked]))
splits = {names(pair): cost for pair, cost in split_costs(probe).items()}
lesson.ask(
    f"With the probe at {probe.median:g}, which points go :blue[left] for the least cost?",
    list(splits),
)

handles = []
if lesson.revealed:
    yours = splits.get(lesson.guess, math.inf)
    right = [pair for pair, cost in splits.items() if math.isclose(cost, probe.cost)]
    comparison = f", and yours {yours:.4g}" if math.isfinite(yours) else ", and yours is impossible"
    lesson.verdict(
        right,
        f"That costs **{probe.cost:.4g}**{'' if lesson.guess in right else comparison}. Going left "
        "instead of right adds $D = L - R$, so the points with the least $D$ go left.",
    )
    with lesson.side:
        step = player(lesson.key("step"), len(medians), asked)
        probe = compute(core.cheapest_traversal, points, float(medians[step]))
        order, colours = probe.order, np.where(probe.sides < 0, "blue", "orange")
        distances = np.abs(probe.locations - probe.median)
        terms = " + ".join(f":{colours[i]}[{distances[i]:.4g}]" for i in order)
        st.markdown(
            f"**Stop {step + 1} of {len(medians)}** of the sweep, at {probe.median:g}.\n\n"
            f"By $D$: {', '.join(f':{colours[i]}[{points.labels[i]}]' for i in order)}.\n\n"
            f":violet[cost] = (0 + {terms}) / {points.n} = :violet[**{probe.cost:.4g}**]"
        )
        st.caption(
            "Between locations all D grow at the same rate, so their order stays. Only the point "
            "that the probe passes changes its place, which makes the sweep quick."
        )
    go = controls.setter(lesson.key("step"))
    handles = [
        Handle("probe", [probe.median], lambda at: go(int(np.abs(medians - at[0]).argmin())))
    ]

figure = reaches(points, lesson.slots, probe, medians, costs if lesson.revealed else None)
lesson.chart(
    figure, handles=handles, hint="Drag the upright line to move the probe." if handles else ""
)
lesson.offer("lrd", {"probe.at": [probe.median]})
