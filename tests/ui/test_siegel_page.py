import itertools

import numpy as np
import pytest
from scipy.stats import siegelslopes

import core
from core.plots.plane_weights import BALL
from tests.ui.apps import App
from tests.ui.planar import AWKWARD, numbers, printed, row, traces
from ui.state import gallery

pytestmark = pytest.mark.slow

IN_BALL = "P(line in ball)"


@pytest.mark.parametrize(
    ("tie", "line"), [("lower", "1 *x* + 2"), ("midpoint", "2.5 *x* + 1"), ("upper", "3 *x* + 2")]
)
def test_the_tie_rule(tie, line):
    points = core.UncertainPoints([[(0, 0)], [(0, 2)], [(1, 5)], [(2, 4)]])
    assert row(App("siegel", points, {"siegel.tie": tie}), "Siegel line") == line


def test_the_ball_the_band_and_the_orange_lines_agree_with_scipy():
    points = core.examples.noisy_line(n=5, k=2)
    every = [points.traversal(choice) for choice in itertools.product(range(2), repeat=5)]
    lines = np.array([tuple(siegelslopes(q[:, 1], q[:, 0])) for q in every])
    centre = np.median(lines, axis=0)
    inside = np.linalg.norm(lines - centre, axis=1) <= 0.3
    assert 0 < inside.mean() < 1

    app = App("siegel", points, {"siegel.tie": "midpoint"}).check_figures()
    app.send("siegel-plane", type="handle", name="0", value=[*centre, 0.3])
    assert row(app, IN_BALL) == f"{inside.mean():.4f}"
    drawn = traces(app, "siegel", "lines")
    orange = [trace for trace in drawn if trace["line"]["color"].startswith(BALL[:-2])]
    assert sum(len(t["x"]) // 3 for t in orange) == len(np.unique(lines[inside].round(9), axis=0))
    (band,) = traces(app, "siegel", "band")
    heights = lines @ [band["x"][3], 1]
    ends = np.quantile(heights, [0.025, 0.975], method="inverted_cdf")
    assert [band["y"][3], band["y"][-4]] == pytest.approx(ends)


def test_an_edit_updates_both_charts():
    app = App("siegel").check_figures()
    before = app.charts()
    app.send("siegel", type="move", label="P1", index=None, by=[0, 3])
    for key, spec in app.charts().items():
        assert spec["figure"]["data"][0] != before[key]["figure"]["data"][0]


def test_the_undefined_share_is_reported():
    points = core.UncertainPoints([[(0, 0)], [(0, 1), (1, 1), (2, 1), (3, 1)]])
    assert row(App("siegel", points), "all *x* equal") == "25%"


def test_far_from_zero_lines_are_placed_by_their_height():
    points = core.UncertainPoints([[(1990, 1)], [(2010, 5), (2010, 7)]])
    app = App("siegel", points)
    (weights,) = traces(app, "siegel-plane", "weights")
    assert weights["y"] == pytest.approx([3, 4])
    assert "height at 2000" in app.charts()["siegel-plane"]["figure"]["layout"]["meta"]["alt"]
    app.space.settings["siegel.centred"] = False
    assert traces(app.run(), "siegel-plane", "weights")[0]["y"] == pytest.approx([-397, -596])


def test_far_from_zero_the_estimate_is_in_the_middle_of_the_lines():
    near_zero = core.examples.noisy_line().locations.reshape(15, 4, 2)
    points = core.UncertainPoints(np.add(near_zero, [1e4, 0]))
    heights = []
    for seed in range(3):
        figure = App("siegel", points, {"sampling.seed": seed}).charts()["siegel-plane"]["figure"]
        heights += [t["y"][0] for t in figure["data"] if "Least squares" in t.get("hovertext", "")]
    assert heights == pytest.approx([points.locations[:, 1].mean()] * 3, abs=0.02)


@pytest.mark.parametrize(
    "settings", [{}, {"siegel.centred": True, "siegel.tie": "upper", "axis1of2.column": 1}]
)
def test_the_python_lines_give_the_numbers(settings):
    points = gallery.example("noisy-line").points
    app = App("siegel", points, settings)
    line, chance, contrast = printed(app)
    for name, values in (("Siegel line", line), ("Least squares", contrast)):
        assert numbers(row(app, name).replace("− ", "-")) == pytest.approx(values, rel=1e-3)
    assert 0 < numbers(row(app, IN_BALL))[0] == pytest.approx(chance[0], abs=1e-3)


@pytest.mark.parametrize("name", AWKWARD)
def test_awkward_data_gives_a_result_or_the_reason(name):
    app = App("siegel", AWKWARD[name]).check_figures()
    if name in ("one location", "one point", "all equal", "upright"):
        assert "all x are equal" in app.text()
    else:
        assert not app.at.warning
        assert row(app, "Siegel line")


def test_an_empty_sheet_becomes_a_line():
    app = App("siegel", query={"blank": "2"})
    assert "Nothing is drawn yet" in app.text()
    app.send("siegel", type="add", label="P1", at=[1, 1])
    app.send("siegel", type="add", label="P2", at=[2, 3])
    assert row(app, "Siegel line") == "2 *x* − 1"


def test_a_regression_on_dates_names_the_date_of_its_heights():
    points = core.UncertainPoints([[(18_000 + 10 * i, i)] for i in range(5)], units=["date", "kg"])
    app = App("siegel", points)
    assert "a slope is per day" in app.text()
    title = app.charts()["siegel-plane"]["figure"]["layout"]["yaxis"]["title"]["text"]
    assert title == "height at 2019-05-04 (kg)"
