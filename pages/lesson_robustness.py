"""Lesson 2: outliers pull the mean along, and leave the medians until those break down."""

import streamlit as st

import core
from core.plots import style
from ui.lessons.breakdown import breakdown_count, centre, sent_away
from ui.lessons.figures.pulled_estimators import Pulled, pulled_estimators
from ui.sections.lesson import open_lesson
from ui.session import controls
from ui.session.compute import compute

# From left to right, so that the outliers leave on their own side.
HOME = core.UncertainPoints(
    [
        [(-3.6, -0.3), (-2.6, 1.6)],
        [(-2.9, -1.7), (-1.2, -3.0)],
        [(-2.2, 3.0), (-1.2, 1.6)],
        [(0.1, -3.3), (1.1, -1.9)],
        [(-0.4, 3.3), (1.4, 2.2)],
        [(2.3, -1.0), (3.6, -2.4)],
        [(2.2, 0.4), (3.4, 1.8)],
    ]
)
AWAY, ROOM = 12.0, (-4.0, 20.0)
#: By estimator: its name, and its colour in a figure and in Markdown.
ESTIMATORS = {
    "mean": ("mean", style.CONTRAST, "gray"),
    "geometric": ("geometric median", style.MEDIAN, "violet"),
    "tukey": ("Tukey median", style.TUKEY, "green"),
}

lesson = open_lesson(
    "lesson-robustness",
    "Each traversal has a :gray[**mean**], and the grey cloud shows them all. Drag the outlier "
    "and the cloud follows, as far as you like. The plane also has two medians. The "
    ":violet[geometric median] has the least total distance to the traversal. The "
    ":green[Tukey median] lies deepest: every line through it has many of the points on each side.",
)
lesson.ask(
    f"How many of the {HOME.n} points must go far away before the :violet[geometric median] "
    "follows them?",
    [f"{count} of {HOME.n}" for count in (1, HOME.n // 3, HOME.n // 2 + 1, HOME.n)],
)
count = 1
if lesson.revealed:
    with lesson.side:
        help = (
            f"Move so many points by {AWAY:g} to the right. This takes back what you have dragged."
        )
        count = controls.number(lesson.key("away"), "Outliers", 0, HOME.n - 1, count, help=help)
points = lesson.draw_on(sent_away(HOME, count, AWAY))

shown = {}
for estimator in ESTIMATORS if lesson.revealed else ["mean"]:
    home, now = (compute(core.median_distribution, data, estimator) for data in (HOME, points))
    name, colour, _ = ESTIMATORS[estimator]
    shown[estimator] = Pulled(name, colour, now, centre(home), centre(now))
lesson.chart(pulled_estimators(points, lesson.slots, list(shown.values()), ROOM), tools=("shift",))

if lesson.revealed:
    needed = {estimator: compute(breakdown_count, points, estimator) for estimator in ESTIMATORS}
    lesson.verdict(
        [f"{needed['geometric']} of {HOME.n}"],
        "Each point pulls on the geometric median equally hard, however far away it is. So the "
        "outliers need a majority. Add some, and watch it break down.",
    )
    rows = [
        f"| :{colour}[{name}] | **{shown[estimator].distance:.2f}** | **{needed[estimator]}** |"
        for estimator, (name, _, colour) in ESTIMATORS.items()
    ]
    with lesson.side:
        st.markdown("\n".join(["| | Has moved | Breaks at |", "|:--|--:|--:|", *rows]))
        st.caption(
            "How far each cloud's centre is from its ring, where it lies without outliers, and "
            "how many outliers carry it off as they go ever further to the right."
        )
lesson.offer("plane", {"plane.median": "both", "plane.mean": True, "plane.zoom": False})
