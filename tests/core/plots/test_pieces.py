"""Spreads, units and dates in the pieces that all figures share."""

import numpy as np
import pytest

import core
from core.plots.base import with_dates_for
from core.plots.dates import date_ticks
from core.plots.locations import data_alone, on_line


def drawn(figure, name):
    """The corners of all traces of this name."""
    rows = np.vstack([np.column_stack((t.x, t.y)) for t in figure.data if t.name == name])
    return rows[~np.isnan(rows).any(axis=1)]


def test_error_bars_reach_one_sigma_and_the_axis_holds_them():
    points = core.UncertainPoints(
        [[10], [20], [30]], sigmas=[[8], [0], [0]], half_widths=[[0], [0], [9]]
    )
    figure = points.plot()
    assert drawn(figure, "± 1 standard deviation").tolist() == [[2, 0], [18, 0]]
    assert drawn(figure, "uniform range").tolist() == [[21, -2], [39, -2]]
    low, high = figure.layout.xaxis.range
    assert low < 2 < 39 < high


def test_spreads_in_the_plane_are_ellipses_and_boxes():
    ellipse = drawn(
        core.UncertainPoints.from_errors([(1, 2)], [(3, 4)]).plot(), "± 1 standard deviation"
    )
    assert np.hypot(*((ellipse - (1, 2)) / (3, 4)).T) == pytest.approx(1)
    figure = core.UncertainPoints.from_intervals([(0, 1)], [(2, 5)]).plot()
    assert {*map(tuple, drawn(figure, "uniform range"))} == {(0, 1), (2, 1), (2, 5), (0, 5)}
    assert figure.layout.yaxis.range[1] > 5


def test_spreads_in_space_are_bars():
    marks = core.UncertainPoints.from_errors([(0, 0, 0)], [(1, 2, 3)]).plot().data[-1]
    assert [marks[f"error_{axis}"].array[0] for axis in "xyz"] == [1, 2, 3]


def test_a_crowd_of_rows_descends_by_the_middle_value():
    rng = np.random.default_rng(0)
    values = rng.normal(size=(40, 5))
    rows = on_line(core.UncertainPoints(values), range(40)).meta["rows"]
    assert np.argsort(rows).tolist() == np.argsort(np.median(values, axis=1)).tolist()
    assert on_line(core.UncertainPoints(values[:5]), range(5)).meta["rows"] == [0, -1, -2, -3, -4]


@pytest.mark.parametrize(("name", "title"), [("mass", "mass (kg)"), ("mass [kg]", "mass [kg]")])
def test_the_unit_is_on_the_axis_once(name, title):
    points = core.UncertainPoints([[1, 2]], columns=[name], units=["kg"])
    assert points.plot().layout.xaxis.title.text == title


@pytest.mark.parametrize("width", [1e-4, 0.01, 0.5, 3, 40, 400, 4_000, 400_000])
@pytest.mark.parametrize("low", [-30_000.3, 18_700.0])
def test_each_date_tick_stands_at_its_date(low, width):
    ticks = date_ticks(low, low + width)
    assert 1 <= ((low <= ticks["tickvals"]) & (ticks["tickvals"] <= low + width)).sum() <= 7
    for day, words in zip(ticks["tickvals"], ticks["ticktext"], strict=True):
        since = np.datetime64(words.replace("<br>", "T"), "s") - np.datetime64(0, "s")
        assert since / np.timedelta64(1, "D") == pytest.approx(day, abs=1e-9)


def test_dates_show_as_dates_also_after_a_zoom():
    points = core.UncertainPoints([[(18_000, 1), (19_500, 2)]], units=["date", ""])
    assert "2021" in points.plot().layout.xaxis.ticktext
    figure = data_alone(points, [0], points.columns)
    assert "2019-04-14" in figure["data"][-1]["hovertext"][0]
    zoomed = with_dates_for(figure, [(18_000, 18_005), (0, 1)])["layout"]
    assert "2019-04-16" in zoomed["xaxis"]["ticktext"]
    assert "ticktext" not in zoomed["yaxis"]
