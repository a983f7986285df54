"""An exported figure lists its named marks, so every mark needs a name or a named twin."""

import re

import pytest

from tests.ui.apps import App
from ui.session import navigation

pytestmark = pytest.mark.slow


def colours(mark):
    """Without their opacity. A stem has the colour of its head, and a guide that of its line."""
    return set(re.findall(r"rgba\((\d+,\d+,\d+),", str(mark)))


@pytest.mark.parametrize("path", navigation.PAGES)
def test_every_mark_is_named_or_has_the_colour_of_one_that_is(path):
    for key, spec in App(path).charts().items():
        figure = spec["figure"]
        # A rule across the whole chart is the floor of a row, as a grid line is, and no mark.
        shapes = figure["layout"].get("shapes", ())
        rules = [it for it in shapes if (it.get("xref"), it.get("layer")) == ("paper", "below")]
        marks = [*figure["data"], *(shape for shape in shapes if shape not in rules)]
        explained = set().union(*(colours(mark) for mark in marks if mark.get("name")))
        for mark in marks:
            if mark.get("mode") != "text":
                assert colours(mark) <= explained, (key, mark)
