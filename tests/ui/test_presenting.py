"""What presenting mode does to any figure."""

import copy

import numpy as np
import plotly.graph_objects as go
import pytest

import core
from tests.ui.apps import App
from tests.ui.lessons.lessons import CASES, board_of
from ui.figures.enlarged import enlarged
from ui.figures.panels import one_panel, panel_count
from ui.views.base import Context
from ui.views.distribution import Settings, distribution_view

pytestmark = pytest.mark.slow


def distribution_figure(n=5):
    board = board_of(core.examples.clusters(n=n, k=3, d=1))
    return distribution_view(board, Settings(), Context()).figure("distribution")


def main_figure(case):
    output = case.answered()
    return output.figure(next(iter(output.figures)))


@pytest.fixture(params=["distribution", *CASES])
def figure(request):
    return main_figure(CASES[request.param]) if request.param in CASES else distribution_figure()


def found(tree, holder, name):
    """Every value called `name` in a mapping whose own name ends with `holder`."""
    if isinstance(tree, list | tuple):
        return [value for item in tree for value in found(item, holder, name)]
    if not isinstance(tree, dict):
        return []
    own = [
        it[name]
        for key, it in tree.items()
        if key.endswith(holder) and name in (it if isinstance(it, dict) else ())
    ]
    return own + found(list(tree.values()), holder, name)


def test_text_is_large_and_marks_are_heavier_and_nothing_moves(figure):
    before = copy.deepcopy(figure)
    large = enlarged(figure)
    go.Figure(large)
    np.testing.assert_equal(figure, before)
    assert min(found(large, "font", "size")) >= 20
    for holder, name in (("marker", "size"), ("line", "width")):
        old, new = (np.hstack(found(it, holder, name)) for it in (figure, large))
        assert (new >= 1.3 * old).all()
    for old, new in zip(figure["data"], large["data"], strict=True):
        np.testing.assert_equal((old["x"], old["y"]), (new["x"], new["y"]))


def test_names_that_would_overlap_are_thinned():
    few, many = (enlarged(distribution_figure(n))["layout"]["yaxis"]["ticktext"] for n in (5, 7))
    assert few == ["P1", "P2", "P3", "P4", "P5"]
    assert many == ["P1", "", "P3", "", "P5", "", "P7"]


def test_the_panels_together_have_every_mark_and_each_has_its_axes(figure):
    traces, notes = set(), set()
    for number in range(1, panel_count(figure) + 1):
        part = one_panel(figure, number)
        layout = go.Figure(part).layout
        assert any(trace.get("meta") == "locations" for trace in part["data"])
        for trace in part["data"]:
            across = layout[trace.get("xaxis", "x").replace("x", "xaxis")]
            for name in (trace["yaxis"], across.anchor or "y"):
                assert name.replace("y", "yaxis") in part["layout"]
        traces |= {id(trace) for trace in part["data"]}
        notes |= {note.text for note in layout.annotations}
    assert traces == {id(trace) for trace in figure["data"]}
    assert notes == {note["text"] for note in figure["layout"].get("annotations", ())}


def test_one_panel_takes_the_room_of_three_with_its_heading():
    figure = distribution_figure()
    assert panel_count(figure) == 4
    layout = one_panel(figure, 3)["layout"]
    low, high = layout["yaxis3"]["domain"]
    assert high - low > 0.5
    assert not {"yaxis2", "yaxis4", "yaxis5"} & layout.keys()
    assert [(note["text"][:7], note["y"]) for note in layout["annotations"]] == [("±ε·cost", high)]


@pytest.mark.parametrize("panel", [99, -1, "text", True])
def test_a_nonsensical_panel_shows_them_all(panel):
    app = App("lesson-size", settings={"presenting": True, "presenting.lesson-size.panel": panel})
    assert {"yaxis2", "yaxis3"} <= app.charts()["lesson-size"]["figure"]["layout"].keys()
