import subprocess
import sys
from pathlib import Path

import numpy as np
import plotly.graph_objects as go
import pytest

import core

LINE = core.UncertainPoints([[0, 3, 6], [1, 4, 7], [2, 5, 8]], labels="abc", columns=["mass"])


def legend(figure):
    assert isinstance(figure, go.Figure)
    assert figure.layout.title.text
    assert figure.layout.showlegend
    return [mark.name for mark in (*figure.data, *figure.layout.shapes) if mark.showlegend]


def named(figure, name):
    return next(trace for trace in figure.data if trace.name == name and len(trace.x))


def test_points_on_the_line_get_a_row_each():
    figure = LINE.plot()
    assert legend(figure) == ["locations"]
    assert list(figure.layout.yaxis.ticktext) == ["a", "b", "c"]
    assert list(named(figure, "locations").x) == LINE.locations[:, 0].tolist()


@pytest.mark.parametrize(("d", "kind"), [(2, "scatter"), (3, "scatter3d"), (5, "scatter")])
def test_a_few_points_are_named_in_the_legend(d, kind):
    figure = core.examples.clusters(n=3, k=2, d=d).plot()
    assert legend(figure)[:3] == ["P1", "P2", "P3"]
    assert {trace.type for trace in figure.data} == {kind}
    assert (figure.layout.title.subtitle.text == "Showing 2 of 5 coordinates.") == (d == 5)


def test_a_distribution_on_the_line_shows_its_weights():
    dist = core.median_distribution(LINE)
    for figure in (dist.plot(), dist.plot(LINE)):
        assert {"probability", "CDF", "central 95%"} <= set(legend(figure))
        assert np.allclose(named(figure, "probability").y, dist.weights)
        assert figure.layout.xaxis.title.text == "mass"


@pytest.mark.parametrize(
    ("estimator", "d"), [("geometric", 2), ("geometric", 3), ("mean", 4), ("siegel", 2)]
)
@pytest.mark.parametrize("n", [2, 5])
def test_distributions_above_the_line(estimator, d, n):
    points = core.examples.clusters(n=n, k=2, d=d)
    dist = core.median_distribution(points, estimator)
    assert "locations" in legend(dist.plot(points))
    figure = dist.plot()
    assert len(legend(figure)) == len(set(legend(figure))) > 1
    cross = next(trace for trace in figure.data if "estimate" in trace.name)
    assert np.allclose([cross.x[0], cross.y[0]], core.point_estimate(dist)[:2])


@pytest.mark.parametrize("d", [1, 2, 3])
def test_one_certain_location_can_be_plotted(d):
    points = core.UncertainPoints(np.full((1, 1, d), 7.0))
    assert legend(points.plot())
    assert legend(core.median_distribution(points).plot(points))


def test_columns_choose_the_axes():
    points = core.examples.clusters(n=3, k=2, d=3)
    dist = core.median_distribution(points)
    layout = dist.plot(points, ["z", "x"]).layout
    assert (layout.xaxis.title.text, layout.yaxis.title.text) == ("z", "x")
    assert "CDF" in legend(dist.plot(columns="y"))


def test_lrd_draws_the_chosen_rows_and_median():
    figure = core.plot_lrd(LINE, at=4.2, labels=["c", "a"])
    assert {"L", "R", "D = L − R", "cost", "probe"} <= set(legend(figure))
    assert list(figure.layout.yaxis.ticktext) == ["c", "a"]
    assert figure.layout.shapes[0].x0 == 4


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: core.plot_lrd(LINE, labels=["z"]), "label 'z'"),
        (lambda: core.plot_lrd(LINE, at=[1, 2]), "one number"),
        (lambda: core.plot_lrd(core.examples.clusters()), "line|one coordinate"),
        (lambda: LINE.plot("height"), "No coordinate"),
        (lambda: core.examples.clusters(d=5).plot(range(4)), "at most three"),
        (lambda: core.median_distribution(LINE).plot("mass"), "columns="),
        (
            lambda: core.median_distribution(LINE).plot(core.examples.clusters()),
            "computed from",
        ),
    ],
)
def test_bad_arguments_are_explained(call, words):
    with pytest.raises(core.InputError, match=words):
        call()


def test_labels_stay_text():
    figure = core.UncertainPoints([[(0, 0)], [(1, 1)]], labels=["<b>x", "y"]).plot()
    assert legend(figure)[0] == "&lt;b&gt;x"


@pytest.mark.slow
def test_plotly_is_loaded_by_a_plot_and_streamlit_never():
    code = """import sys, core
assert "plotly" not in sys.modules
core.plot_lrd(core.UncertainPoints([[0, 1], [0, 4]]))
assert "plotly" in sys.modules and "streamlit" not in sys.modules"""
    subprocess.run([sys.executable, "-c", code], cwd=Path(core.__file__).parents[1], check=True)
