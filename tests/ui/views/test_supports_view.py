"""The supports page's view, called directly."""

import numpy as np
import plotly.graph_objects as go
import pytest

import core
from tests.ui.views.test_line_views import THREE, showing
from ui.views.base import Context
from ui.views.support_results import Settings
from ui.views.supports import supports_view

TWENTY = core.examples.clusters(n=20, k=3)


def shown(points, **settings):
    estimator = "median" if points.d == 1 else "geometric"
    return showing(supports_view, points, Settings(**{"estimator": estimator} | settings))


def marks(output, kind):
    traces = [trace for trace in output.figure("supports")["data"] if trace.get("meta") == kind]
    rows = np.vstack([np.empty((0, 2)), *(np.column_stack((t["x"], t["y"])) for t in traces)])
    return rows[~np.isnan(rows[:, 0])]


def test_the_line_marks_exactly_the_missed_medians_and_follows_a_drag():
    before = shown(THREE, method="own", own=((2.0,), (4.0,), (6.0,)), eps=1.0)
    assert marks(before.output, "misses")[:, 0].tolist() == [1, 3, 5, 7]
    medians, costs = core.median_cost(THREE)
    ends = np.sort(marks(before.output, "intervals")[:, 0])
    assert ends == pytest.approx(np.sort([medians - costs, medians + costs], axis=None))
    assert "4 possible values" in before.output.note("verdict")
    assert "*ratio* is" in before.output.note("basis")
    after = before.again(Context(preview=True), own=((1.5,), (4.0,), (6.0,)))
    assert marks(after, "misses")[:, 0].tolist() == [3, 5, 7]
    assert after.shortcut == ""


def test_a_quantile_has_its_own_support_and_no_grid():
    output = shown(THREE, method="minimal", quantile=1.0).output
    expected = core.epsilon_support(THREE, 0.1, quantile=1).locations[:, 0]
    assert marks(output, "support points")[:, 0].tolist() == expected.tolist()
    assert "for the maximum, ε = 0.1" in output.caption
    with pytest.raises(core.InputError, match="'minimal' or 'subset'"):
        shown(THREE, method="grid", quantile=1.0)


@pytest.mark.slow
def test_regions_are_shaded_and_a_preview_shades_them_too():
    rows = core.epsilon_support(TWENTY, 0.1).locations
    half = tuple(map(tuple, rows[: len(rows) // 2].tolist()))
    first = shown(TWENTY, method="own", own=half, repairing=True, zoom="medians")
    preview = first.again(Context(preview=True))
    for output in (first.output, preview):
        assert "Missed" in output.note("verdict")
        assert marks(output, "covered")[:, 0].mean() < marks(output, "missed")[:, 0].mean()
    assert len(marks(first.output, "added")) > 0 == len(marks(preview, "added"))
    assert "without the repair" in preview.shortcut
    whole = first.again(Context(), own=tuple(map(tuple, rows.tolist())))
    assert "Proved" in whole.note("verdict")
    assert len(marks(whole, "missed")) == len(marks(whole, "open")) == 0


@pytest.mark.slow
def test_where_no_median_is_found_but_none_is_ruled_out_it_is_undecided():
    rows = core.epsilon_support(TWENTY, 0.1, "tukey").locations
    centre = rows.mean(axis=0)
    inner = rows[np.argsort(np.linalg.norm(rows - centre, axis=1))[:-6]]
    own = tuple(map(tuple, inner.tolist()))
    output = shown(TWENTY, method="own", estimator="tukey", own=own).output
    assert "Undecided" in output.note("verdict")
    assert "no proof" in output.note("basis")
    assert len(marks(output, "open")) > 0


def test_the_compact_support_comes_with_its_lower_bound():
    first = shown(core.examples.clusters(n=5), method="compact", eps=0.3)
    support = first.output.result.result.support
    assert first.output.readout("support")["No support has fewer than"] == str(support.lower_bound)
    assert len(marks(first.output, "disjoint discs")) == 33 * support.lower_bound
    assert "shorter search" in first.again(Context(preview=True)).shortcut


@pytest.mark.parametrize(
    ("values", "method"), [([1, 2, 4], "minimal"), (np.eye(3)[:, :2], "adaptive")]
)
def test_spreads_are_discretised_and_the_page_says_so(values, method):
    points = core.UncertainPoints.from_errors(values, np.ones_like(values))
    output = shown(points, method=method, k=3, source="worst").output
    assert output.result.result.points == points.discretised(3)
    assert "CDF" in output.note("discretised")
    assert output.result.python.startswith("points = points.discretised(3)")
    assert go.Figure(output.figure("supports")).data


@pytest.mark.parametrize(("method", "zoom"), [("grid", "data"), ("adaptive", "medians")])
def test_one_far_location_does_not_shrink_the_opening_view(method, zoom):
    points = core.UncertainPoints([*TWENTY, [(0, 0), (1_000, 1_000)]])
    layout = shown(points, method=method, zoom=zoom).output.figure("supports")["layout"]
    assert np.ptp(layout["xaxis"]["range"]) < 2 * np.ptp(TWENTY.locations)
    assert zoom != "data" or "1 location lies far out" in layout["annotations"][0]["text"]


@pytest.mark.parametrize(
    "points",
    [
        core.UncertainPoints([[5]]),
        core.UncertainPoints([[1e9, 1e9 + 1e-6]] * 2),
        core.UncertainPoints([[0, 1], [2, 1e12]]),
        core.examples.clusters(n=3_000, k=3, d=1),
    ],
)
@pytest.mark.parametrize("zoom", ["data", "medians", "disc"])
def test_awkward_data_on_the_line_is_drawn(points, zoom):
    for more in (
        {"method": "own"},
        {"method": "own", "own": ((0.0,),), "repairing": True, "weighted": True},
        {"method": "grid", "eps": 1e-6, "source": "random" if points.n < 9 else ""},
    ):
        assert "Drawn" in (output := shown(points, zoom=zoom, **more).output).note("account")
        assert np.isfinite(output.figure("supports")["layout"]["xaxis"]["range"]).all()
