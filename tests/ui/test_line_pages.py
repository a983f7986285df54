import numpy as np
import pytest

import core
from tests.ui.apps import App
from ui.state import gallery

pytestmark = pytest.mark.slow


def test_gapminder_quantiles():
    app = App("distribution", gallery.example("gapminder-line").points).check_figures()
    for row in ("2.5% quantile | **58.061**", "$m_P$] | **60.43**", "quantile | **63.11888**"):
        assert row in app.text()


def test_the_page_names_the_likeliest_medians():
    text = App("distribution", core.UncertainPoints([[0, 3, 6], [1, 4, 7], [2, 5, 8]])).text()
    assert f"| 4.0 | **{5 / 27:.6f}** |" in text


def test_the_user_picks_the_column_of_wider_data():
    points = core.UncertainPoints([[(1, 50)], [(2, 60)], [(3, 70)]], columns=["a", "b"])
    app = App("distribution", points)
    assert "$m_P$] | **2**" in app.text()
    app.at.selectbox[0].select(1)
    assert "$m_P$] | **60**" in app.run().text()
    assert "Probe at **60**" in app.go("lrd").text()


def test_the_probe_shows_cost_beside_cost_hat():
    app = App("lrd", core.UncertainPoints([[0, 1], [0, 4]]), {"probe.at": [0.9]})
    assert "[cost] | **1.5**" in app.text()
    assert "[cost-hat] | **0.5**" in app.text()


def test_jumps_are_gaps_in_the_lines():
    figure = App("lrd", core.UncertainPoints([[0, 4]])).charts()["lrd"]["figure"]
    difference = next(trace for trace in figure["data"] if trace["name"].startswith("D"))
    drawn = [(x, y) for x, y in zip(difference["x"], difference["y"], strict=True) if y is not None]
    assert drawn == [(0, -0.47), (4, 0.47)]


def test_two_hundred_points_get_a_few_chosen_rows():
    app = App("lrd", core.examples.clusters(n=200, d=1))
    app.at.multiselect[0].set_value(["P3", "P150"])
    assert app.run().charts()["lrd"]["figure"]["layout"]["yaxis"]["ticktext"] == ["P3", "P150"]


@pytest.mark.parametrize("path", ["distribution", "lrd"])
def test_large_input_is_binned(path):
    points = core.UncertainPoints(np.random.default_rng(0).normal(size=(40_000, 5)))
    for spec in App(path, points).check_figures().charts().values():
        assert spec["drawing"] is None
        assert sum(len(trace["x"]) for trace in spec["figure"]["data"]) < 5_000


@pytest.mark.parametrize("path", ["distribution", "lrd"])
def test_the_python_lines_reproduce_the_page(path):
    points = core.UncertainPoints([[(9, 0), (9, 1)], [(9, 0), (9, 4)]], [[1, 3], [1, 1]], "ab")
    app = App(path, points, {"axis1of1.column": 1, "probe.at": [1], "line.eps": 1.0})
    names = app.run_python()
    assert names["points"] == points.select([1])
    if path == "lrd":
        assert names["cheapest"].cost == 1.5
    else:
        assert names["dist"].weights.tolist() == [0.625, 0.375]
        assert f"Support points] | **{names['support'].size}**" in app.text()


def test_a_close_up_of_large_input_bins_what_it_shows_and_says_where_the_weights_are():
    points = core.UncertainPoints(np.random.default_rng(0).normal(size=(40_000, 5)))
    figure = App("distribution", points).charts()["distribution"]["figure"]
    (low, high), edges = figure["layout"]["xaxis"]["range"], np.array(figure["data"][0]["x"])
    assert ((low < edges) & (edges < high)).sum() > 100
    assert any("out of view" in note["text"] for note in figure["layout"]["annotations"])


@pytest.mark.parametrize(("n", "names"), [(7, 7), (15, 0)])
def test_rows_are_named_only_where_the_names_fit(n, names):
    chart = App("distribution", core.examples.clusters(n=n, d=1)).charts()["distribution"]
    assert len(chart["figure"]["layout"]["yaxis"]["ticktext"]) == names


def test_the_first_result_arrives_in_the_same_chart_as_the_blank_sheet():
    app = App("distribution", query={"blank": "1"})
    blank = app.at.get("bidi_component")[0].proto.id
    app.send("distribution", type="add", label="P1", at=[1])
    assert "Support points" in app.text()
    assert app.at.get("bidi_component")[0].proto.id == blank


def test_the_python_lines_discretise_as_the_page_does():
    settings = {"line.quantile": 0.25, "spread.k": 5}
    app = App("distribution", gallery.example("pcb28").points, settings).check_figures()
    names = app.run_python()
    assert names["points"].k == 5
    assert f"Mean | **{names['dist'].mean():.7g}**" in app.text()
    assert f"Support points] | **{names['support'].size}**" in app.text()
