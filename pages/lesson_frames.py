"""Lesson 7: an axis-parallel line through the geometric median can be lopsided."""

import streamlit as st

import core
from ui import text
from ui.lessons.figures.lines_through_median import FAMILY_OF, lines_through_median
from ui.sections.lesson import open_lesson
from ui.session import controls

START = core.examples.nearly_collinear(9, lift=2)
STAGES = {"line": "Line", "sectors": "Sectors", "turned": "Turned", "frame": "Frame"}
HALF = START.n // 2
ONE, FEW, MANY = OPTIONS = ["Only 1", f"From 2 to {HALF - 1}", f"{HALF} or more"]

lesson = open_lesson(
    "lesson-frames",
    "A grid is fine enough at a median if the lines through it, along the grid's axes, are "
    "**balanced**: they have a fair share of the points on each side. Those points keep the cost "
    "large beside the grid's cells. For the Tukey median every line is balanced. Does the same "
    f"hold for the :violet[geometric median] of these {START.n} points?",
)
points = lesson.draw_on(START)
lesson.ask(
    "Picture a level line through the :violet[geometric median]. How many points are on its "
    "emptier side, counting those on the line?",
    OPTIONS,
)

witness, stage = core.find_witness(points.locations), ""
if lesson.revealed:
    emptier = int(witness.sides[0, 0].min())
    lesson.verdict(
        [ONE if emptier == 1 else FEW if emptier < HALF else MANY],
        f"The median is at {text.position(witness.median.round(3))}, and the emptier side has "
        f"**{emptier} of {points.n}**. A balanced line needs an eighth, here {witness.needed}.",
    )
    with lesson.side:
        help = "From the level line to the oblique frame that the paper uses instead."
        stage = controls.choice(lesson.key("stage"), "Show, in this order", STAGES, help=help)
        _, members = witness.balanced.shape
        if stage == "line":
            st.markdown(
                "Lift one point off a row, and the median rises just clear of all the others, "
                "however many they are. So a grid along x and y is not enough."
            )
        elif stage in FAMILY_OF:
            balanced = int(witness.balanced[FAMILY_OF[stage]].sum())
            idea = (
                "Four lines cut the plane into :blue[eight sectors]. The fullest holds an eighth "
                "of the points or more. It cannot hold two thirds, or the median would move "
                "into it, so one of its two edges is balanced."
                if stage == "sectors"
                else "A grid needs a second direction. :orange[Turn the lines] by half a sector, "
                "and the same argument gives another balanced line, which crosses the first."
            )
            st.markdown(f"{idea} Balanced here: **{balanced} of {members}** lines.")
        else:
            st.markdown(
                "A balanced :blue[blue] line and an :orange[orange] one make an oblique **frame**. "
                "Which two are balanced depends on the traversal, so the paper's support has a "
                f"grid in each of the {members} × {members} = **{members**2}** frames."
            )

lesson.chart(lines_through_median(points, lesson.slots, witness, stage), zoom_key=stage)
lesson.offer(
    "supports",
    {
        "supports.method": "grid",
        "supports.estimator": "geometric",
        "supports.coarsen": 1,
        "supports.debugger": True,
        "supports.family": FAMILY_OF.get(stage, 0),
    },
)
