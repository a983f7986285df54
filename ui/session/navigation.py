"""The pages, and the menu that leads to them. Their paths are in users' links: never change one."""

from dataclasses import dataclass
from pathlib import Path

import streamlit as st

_FOLDER = Path(__file__).parents[2] / "pages"


@dataclass(frozen=True)
class Entry:
    """A page: its script in pages/, its name, its icon, and its section of the menu.

    `least_d` is the number of coordinates that a page on the shared data set needs.
    """

    script: str
    title: str
    icon: str
    section: str = ""
    least_d: int = 0


_LINE, _PLANE, _LESSONS = "On the line", "In the plane", "Lessons"

#: By the path in the address. The start page has none.
PAGES = {
    "": Entry("start.py", "Start", "home"),
    "data": Entry("data.py", "Your data", "upload_file"),
    "distribution": Entry("distribution.py", "Median distribution", "bar_chart", _LINE, 1),
    "lrd": Entry("lrd.py", "L, R and D", "show_chart", _LINE, 1),
    "plane": Entry("plane.py", "Medians in the plane", "scatter_plot", _PLANE, 2),
    "siegel": Entry("siegel.py", "Siegel regression", "trending_up", _PLANE, 2),
    "supports": Entry("supports.py", "Supports", "grid_4x4", _PLANE, 2),
    "lesson-traversals": Entry("lesson_traversals.py", "Traversals", "counter_1", _LESSONS),
    "lesson-robustness": Entry("lesson_robustness.py", "Robustness", "counter_2", _LESSONS),
    "lesson-one-number": Entry(
        "lesson_one_number.py", "One number is not enough", "counter_3", _LESSONS
    ),
    "lesson-cost": Entry("lesson_cost.py", "How L, R and D give the cost", "counter_4", _LESSONS),
    "lesson-weights": Entry(
        "lesson_weights.py", "How the weights are computed", "counter_5", _LESSONS
    ),
    "lesson-size": Entry("lesson_size.py", "How small a support can be", "counter_6", _LESSONS),
    "lesson-frames": Entry("lesson_frames.py", "Why oblique frames", "counter_7", _LESSONS),
    "lesson-samples": Entry("lesson_samples.py", "How many samples", "counter_8", _LESSONS),
}


def page(path: str) -> st.Page:
    """The page at this path, for ``st.page_link`` and ``st.switch_page``."""
    entry = PAGES[path]
    return st.Page(
        _FOLDER / entry.script,
        title=entry.title,
        icon=f":material/{entry.icon}:",
        url_path=path or None,
        default=not path,
    )


def menu() -> st.Page:
    """Show the menu, and return the page to run."""
    sections: dict[str, list[st.Page]] = {}
    for path, entry in PAGES.items():
        sections.setdefault(entry.section, []).append(page(path))
    return st.navigation(sections, position="top")
