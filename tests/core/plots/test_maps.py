"""Longitude and latitude are shown with degrees, coastlines and a scale that are all true."""

import re

import numpy as np
import plotly.graph_objects as go
import pytest
from pyproj import Geod

import core
from core.plots import coastlines, maps
from core.plots.locations import data_alone
from core.plots.maps import as_map, length_text

WGS84 = Geod(ellps="WGS84")

#: A centre, and half the width of the view in metres.
VIEWS = {
    "a car park": ((8.5, 47.4), 20),
    "Britain": ((-3, 54), 6e5),
    "the date line": ((179.9, -17), 3e5),
    "the equator at Greenwich": ((0, 0), 2e5),
    "the north pole": ((30, 89.5), 1e6),
    "beside the south pole": ((-120, -89.9), 3e3),
    "the world": ((-74, 41), 2.2e7),
}


def map_around(centre, half, order=(0, 1), window=None):
    plane = core.LocalPlane(*centre, axes=order)
    rows = np.array([centre])[:, list(order)]
    points = core.UncertainPoints([rows], projection=plane)
    drawn = data_alone(points.planar, [0], points.columns)
    return plane, as_map(drawn, plane, window or [(-half, half)] * 2)


def marks(figure, role):
    return [trace for trace in figure["data"] if trace.get("meta") == role]


def signed(label):
    return float(label.partition("°")[0]) * (-1 if label[-1] in "WS" else 1)


@pytest.mark.slow
@pytest.mark.parametrize("order", [(0, 1), (1, 0)])
@pytest.mark.parametrize(("centre", "half"), VIEWS.values(), ids=VIEWS)
def test_each_label_stands_on_its_own_line(centre, half, order):
    plane, figure = map_around(centre, half, order)
    go.Figure(figure)
    for along, labels in enumerate(marks(figure, "degrees")):
        assert len(set(labels["text"])) == len(labels["text"]) >= 2
        at = np.column_stack((labels["x"], labels["y"]))
        assert np.abs(at).max() <= half
        degrees = plane.to_degrees(at)[:, order[along]]
        gaps = (degrees - [signed(label) for label in labels["text"]] + 180) % 360 - 180
        assert np.abs(gaps).max() < 1e-5


@pytest.mark.parametrize("name", ["a car park", "Britain", "the date line"])
def test_the_scale_bar_is_as_long_as_it_says(name):
    plane, figure = map_around(*VIEWS[name])
    (bar,) = marks(figure, "scale")
    length, unit = re.fullmatch(r"([\d,.]+) (k?m)", bar["text"][-1]).groups()
    ends = plane.to_degrees(np.column_stack((bar["x"], bar["y"])))
    metres = float(length.replace(",", "")) * (1000 if unit == "km" else 1)
    assert WGS84.inv(*ends.ravel())[2] == pytest.approx(metres, rel=0.005)


def test_the_scale_of_a_world_map_says_where_it_holds():
    assert marks(map_around(*VIEWS["the world"])[1], "scale")[0]["text"][-1].endswith("the centre")


def test_the_coast_passes_dover_and_not_birmingham():
    pytest.importorskip("mpl_toolkits.basemap_data")
    plane, figure = map_around(*VIEWS["Britain"])
    (coast,) = marks(figure, "coast")
    dover, birmingham = plane.to_metres(np.array([(1.32, 51.12), (-1.9, 52.48)]))
    assert np.nanmin(np.hypot(coast["x"] - dover[0], coast["y"] - dover[1])) < 15_000
    assert np.nanmin(np.hypot(coast["x"] - birmingham[0], coast["y"] - birmingham[1])) > 70_000


def test_the_cuts_through_continents_are_no_coast():
    pytest.importorskip("mpl_toolkits.basemap_data")
    rows = coastlines.coastlines(np.array([0.0, -90.0]), 2e7, 1e7)
    along_a_meridian = np.isin(rows[1:, 0], (-180, 0, 180)) & (np.diff(rows[:, 0]) == 0)
    assert len(rows) > 1_000
    assert not along_a_meridian.any()


def test_without_the_package_there_is_a_map_without_coasts(monkeypatch):
    def missing(name):
        raise coastlines.PackageNotFoundError(name)

    monkeypatch.setattr(coastlines, "distribution", missing)
    monkeypatch.setattr(coastlines, "_load", coastlines._load.__wrapped__)
    monkeypatch.setattr(maps, "_layers", maps._layers.__wrapped__)
    figure = map_around(*VIEWS["Britain"])[1]
    assert marks(figure, "graticule")
    assert not marks(figure, "coast")


@pytest.mark.parametrize("window", [[(3e7, 4e7)] * 2, [(-1e12, 1e12)] * 2, [(0, 1e-7)] * 2])
def test_any_zoom_gives_a_figure(window):
    assert marks(map_around((10, 50), 0, window=window)[1], "scale")


def test_a_library_plot_of_degrees_is_a_map():
    rows = np.array([[(8.5, 47.4), (8.6, 47.3)], [(8.7, 47.5), (8.4, 47.2)]])
    points = core.UncertainPoints(rows, projection=core.LocalPlane.around(rows[0]))
    for figure in (points.plot(), core.median_distribution(points).plot(points)):
        assert figure.layout.xaxis.title.text == "longitude"
        assert "8.5°E" in [word for trace in figure.data for word in trace.text or ()]
        assert any("8.5°, 47.4°" in str(trace.hovertext) for trace in figure.data)


def test_a_figure_in_other_units_is_left_alone():
    drawn = data_alone(core.examples.clusters(), range(9), ["x", "y"])
    assert as_map(drawn, core.LocalPlane(0, 0)) is drawn


def test_lengths_are_round():
    lengths = (0.05, 250, 1_000, 12_345, 5e6)
    assert [length_text(x) for x in lengths] == ["0.05 m", "250 m", "1 km", "12.3 km", "5,000 km"]
