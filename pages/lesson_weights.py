"""Lesson 5: a location's weight is one coefficient of a product with a factor per point."""

from fractions import Fraction

import numpy as np
import streamlit as st

import core
from core.line import polynomial_steps
from ui.chart.component import Handle
from ui.lessons.figures.polynomial_product import polynomial_product
from ui.sections.lesson import open_lesson
from ui.sections.player import player
from ui.session import controls
from ui.session.compute import compute

START = core.UncertainPoints([[1, 6, 11], [4, 9, 14], [2, 8, 13], [5, 10, 15], [3, 7, 12]])
FIRST_ROW = 7
LOW, HIGH = Fraction(1, 4), Fraction(1, 2)
OPTIONS = [f"Less than {LOW}", f"From {LOW} to {HIGH}", f"More than {HIGH}"]

lesson = open_lesson(
    "lesson-weights",
    "How likely is the :violet[boxed location] to be the median? There is no need to list all "
    f"{START.traversal_count} traversals. Give each other point a factor :blue[$a\\,z$] + "
    ":orange[$b$], where :blue[$a$] is its probability of falling to the :blue[left] and "
    ":orange[$b$] to the :orange[right]. Multiply the factors out, and the coefficient of $z^j$ is "
    "the probability that exactly $j$ points fall to the left.",
)
points = lesson.draw_on(START)
values = points.locations[:, 0]

row = controls.stored_numbers(lesson.key("row"), 1) or [FIRST_ROW]
steps = compute(polynomial_steps, points, int(np.clip(row[0], 0, len(values) - 1)))
owner, count = points.labels[steps.owner], len(steps.factors)
lesson.ask(
    f"{owner}'s location at {steps.location:g} is the median when exactly {steps.t} of the other "
    f"{count} points fall to its left. How likely is it that they do?",
    OPTIONS,
)

done = 0
if lesson.revealed:
    lesson.verdict(
        [OPTIONS[(steps.coefficient >= LOW) + (steps.coefficient > HIGH)]],
        f"The coefficient of $z^{steps.t}$ is :violet[**{steps.coefficient}**]. {owner} must also "
        f"take this location, so its weight as the median is {steps.probability} × "
        f"{steps.coefficient} = **{steps.weight}**.",
    )
    with lesson.side:
        done = 1 + player(lesson.key("step"), count)
        factor = steps.factors[done - 1]
        st.markdown(
            f"**Factor {done} of {count}**, for {points.labels[factor.owner]}. Each coefficient "
            f"passes :blue[{factor.before}] of itself on to the next power, and keeps "
            f":orange[{factor.after}]."
        )
        if (values == steps.location).sum() > 1:
            total = compute(core.median_fractions, points).get(steps.location, 0)
            st.caption(
                "Of equal locations, the one in the higher row counts as further left. Together "
                f"those at {steps.location:g} have the weight {total}."
            )

move = controls.setter(lesson.key("row"))
probe = Handle("probe", [steps.location], lambda at: move([int(np.abs(values - at[0]).argmin())]))
lesson.chart(
    polynomial_product(points, lesson.slots, steps, done),
    handles=[probe],
    hint="Drag the upright line to another location.",
)
lesson.offer("distribution")
