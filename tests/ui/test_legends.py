"""An exported figure lists its named marks, so every mark needs a name or a named twin."""

import re

import pytest

from tests.ui.apps import App
from ui.session import navigation


def colours(mark):
    """Without their opacity. A stem has the colour of its head, and a guide that of its line."""
    return set(re.findall(r"rgba\((\d+,\d+,\d+),", str(mark)))


@pytest.mark.slow
@pytest.mark.parametrize("path", navigation.PAGES)
def test_every_mark_is_named_or_has_the_colour_of_one_that_is(path):
    for key, spec in App(path).charts().items():
        figure = spec["figure"]
        marks = [*figure["data"], *figure["layout"].get("shapes", ())]
        explained = set().union(*(colours(mark) for mark in marks if mark.get("name")))
        for mark in marks:
            if mark.get("mode") != "text":
                assert colours(mark) <= explained, (key, mark)
