"""The summary and the groups page."""

import numpy as np
import pytest

import core
from core.points import changed
from tests.ui.apps import App
from tests.ui.views.test_line_views import showing
from ui.state import gallery
from ui.views import groups, summary
from ui.views.base import Context
from ui.views.question import Question
from ui.views.source import making_points

pytestmark = pytest.mark.slow

THREE = core.UncertainPoints([[1, 5, 7], [2, 5, 9], [3, 5, 8]])
CONTINENTS = gallery.example("gapminder-continents").points


def words(output, key):
    return output.note(key).replace("\\", "").replace("\u2060", "")


def test_the_summary_answers_in_plain_words():
    app = App("summary", gallery.example("gapminder-line").points).check_figures()
    text = app.text()
    assert "Measuring Oman exactly would remove the most variance: 1.95%" in text
    assert "no confidence interval for a population" in text
    assert not [term for term in ("ε", "cost", "Theorem", "support") if term in text]


def test_the_threshold_follows_a_drag_and_is_the_number_shown():
    shown = showing(summary.summary_view, THREE, summary.Settings())
    output = shown.again(Context(preview=True), dragged=(5.0213,))
    assert output.result.threshold == 5.0
    assert "above 5 with 25.9% probability" in words(output, "chance")  # 7 in 27.
    assert "points' means, is 5.3" in words(output, "usual")


def test_rows_are_sorted_but_keep_their_place_during_a_drag():
    def rows(order):
        output = showing(summary.summary_view, THREE, summary.Settings(order=order)).output
        return output.figure("summary")["layout"]["meta"]["rows"]

    assert rows(()) == [-2, 0, -1]
    assert rows((0, 1, 2)) == [0, -1, -2]


def test_choosing_a_point_shows_each_of_its_cases():
    app = App("summary", THREE).send("summary-shares", type="click", value=2)
    rows = app.charts()["summary-cases"]["figure"]["layout"]["yaxis"]["ticktext"]
    names = [row.partition("</b>")[0].removeprefix("<b>") for row in rows]
    assert names == ["as it is", "if at 3", "if at 5", "if at 8", "if left out"]


def test_a_hundred_thousand_points_open_on_the_answer():
    points = core.examples.clusters(n=100_000, k=2, d=1)
    output = showing(summary.summary_view, points, summary.Settings()).output
    figure = output.figure("summary")
    assert output.result.is_speck
    assert np.ptp(figure["layout"]["xaxis"]["range"]) < 0.1
    assert sum(len(trace["x"]) for trace in figure["data"]) < 3_000


@pytest.mark.usefixtures("installed_name")
@pytest.mark.parametrize(
    ("points", "settings"),
    [
        (core.examples.pcb28(), {"line.tie": "midpoint"}),
        (changed(THREE, importance=[0, 0, 1]), {"line.quantile": 0.9}),
        (core.examples.clusters(n=4, k=2), {}),
    ],
)
def test_the_python_gives_the_pages_answer(points, settings):
    app = App("summary", points, settings).check_figures()
    assert core.answers.sentences.answer(app.run_python()["dist"]) in app.text()


def test_the_python_keeps_all_that_points_carry():
    points = core.UncertainPoints(
        [[(0, 1), (2, 3)], [(4, 5)]],
        [[1, 2], [1]],
        sigmas=[[(1, 0), (0, 0)], [(0, 2)]],
        half_widths=[[(0, 1), (0, 0)], [(0, 0)]],
        importance=[1, 2],
        groups=["a", "'b"],
        units=["kg", ""],
        scales=[1, 2],
    )
    names = {"core": core}
    exec(making_points(points), names)
    assert names["points"] == points


def test_continents_are_compared():
    settings = groups.Settings(Question(), pair=("Americas", "Asia"))
    output = showing(groups.groups_view, CONTINENTS, settings).output
    assert round(output.result.comparison.greater, 6) == 0.955815
    assert "Americas is above that of Asia with 95.6% probability" in words(output, "comparison")
    assert list(output.result.dists)[-3:] == ["Americas", "Asia", "Africa"]


@pytest.mark.usefixtures("installed_name")
@pytest.mark.parametrize("d", [1, 2])
def test_many_groups_get_a_choice(d):
    points = changed(core.examples.clusters(n=41, k=2, d=d), groups=np.arange(41) % 20)
    app = App("groups", points).check_figures()
    assert app.at.multiselect[0].placeholder == "The 12 largest of 20"
    app.at.multiselect[0].set_value(["19", "3"])
    assert set(app.run().space.showing[0].output.result.dists) == {"3", "19"}
    assert len(app.run_python()["groups"]) == 20
    app.open_panel("download")


@pytest.mark.parametrize("names", [None, ["a", "a", "a"]])
def test_without_two_groups_there_is_still_a_chart(names):
    app = App("groups", changed(THREE, groups=names)).check_figures()
    assert ("have no groups" in app.text()) == (names is None)
