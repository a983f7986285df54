"""A result per group, and the probability that one group's is above another's."""

import re

import streamlit as st

from core.answers.sentences import CAVEAT
from core.answers.summary import MOST_GROUPS
from ui.sections.exports import Export
from ui.sections.page import open_page
from ui.sections.question import choose_columns, question_controls
from ui.sections.report import report_button
from ui.session import controls
from ui.session.compute import compute
from ui.views.base import Context
from ui.views.groups import Settings, groups_of, groups_view

#: The list of groups offers this many.
MOST_LISTED = 2_000

page = open_page(
    "groups",
    "Compare groups",
    "Each group has its own median, and each median its own uncertainty. The less two of them "
    "overlap, the surer it is which is higher.",
    example="gapminder-continents",
)
answers = page.side.container(key="answers", gap="small")
pickers = page.side.container(horizontal=True)
choose_columns(page)
groups = groups_of(page.board, Context(compute))

shown = []
with page.side:
    if len(groups) > MOST_GROUPS:
        shown = controls.several(
            "groups.shown.points",
            "Groups to show",
            list(groups)[:MOST_LISTED],
            max_selections=MOST_GROUPS,
            placeholder=f"The {MOST_GROUPS} largest of {len(groups):,}",
            help="Type to find a group.",
        )
    with (menus := st.container(horizontal=True, gap="xsmall")):
        question = question_controls(page)

first, second = (controls.stored(f"groups.{key}.at") for key in "ab")
pair = (first if isinstance(first, str) else None, second if isinstance(second, str) else None)
result = page.run(groups_view, Settings(question, tuple(shown), pair)).result
page.chart(draw=False)

if result.pair is None:
    with answers:
        page.readout("groups-sizes")
else:
    with answers:
        page.note("comparison", st.markdown)
    with pickers:
        for key, label, own in zip("ab", ("Is", "above"), result.pair, strict=True):
            names = [name for name in result.dists if key == "a" or name != result.pair[0]]
            help = "The two groups to compare."
            options = dict(zip(names, names, strict=True))
            controls.choice(f"groups.{key}.at", label, options, default=own, menu=True, help=help)
    st.header("The difference", anchor=False)
    page.note("difference", st.markdown)
    page.show("groups-difference", height=320)
    page.note("difference-method")
with menus:
    report_button(page.board, **question.options)
with page.side:
    page.note("distortion", st.warning)
    page.note("groups-method")
    st.caption(CAVEAT)


def exports() -> dict[str, Export]:
    """A group's name becomes part of a label and of a file's name, so it keeps only its letters."""
    named = {
        f"Group {place} {re.sub(r'[^A-Za-z0-9]+', ' ', name)[:30]}": Export(dist)
        for place, (name, dist) in enumerate(result.dists.items(), 1)
    }
    found = result.comparison
    return named | ({"Difference": Export(found.difference)} if found else {})


page.offer(exports, result.python)
