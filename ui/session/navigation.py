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

#: A lesson's number is its place here, so its path has none.
_LESSONS_IN_ORDER = (
    ("traversals", "Traversals", "route"),
    ("robustness", "Robustness", "shield"),
    ("one-number", "One number is not enough", "looks_one"),
    ("cost", "How L, R and D give the cost", "straighten"),
    ("weights", "How the weights are computed", "functions"),
    ("support", "What a support is for", "push_pin"),
    ("size", "How small a support can be", "compress"),
    ("grid", "A grid as a support", "grid_on"),
    ("frames", "Why oblique frames", "rotate_right"),
    ("samples", "How many samples", "casino"),
    ("error-bars", "Values with error bars", "linear_scale"),
    ("influence", "Which point matters", "target"),
)

#: By the path in the address. The start page has none.
PAGES = {
    "": Entry("start.py", "Start", "home"),
    "data": Entry("data.py", "Your data", "upload_file"),
    "summary": Entry("summary.py", "Summary", "summarize", least_d=1),
    "groups": Entry("groups.py", "Compare groups", "compare_arrows", least_d=1),
    "distribution": Entry("distribution.py", "Median distribution", "bar_chart", _LINE, 1),
    "lrd": Entry("lrd.py", "L, R and D", "show_chart", _LINE, 1),
    "plane": Entry("plane.py", "Medians in the plane", "scatter_plot", _PLANE, 2),
    "siegel": Entry("siegel.py", "Siegel regression", "trending_up", _PLANE, 2),
    "supports": Entry("supports.py", "Supports", "grid_4x4", _PLANE, 1),
    **{
        f"lesson-{name}": Entry(f"lesson_{name.replace('-', '_')}.py", title, icon, _LESSONS)
        for name, title, icon in _LESSONS_IN_ORDER
    },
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
