"""The views of the line's pages, called directly."""

import subprocess
import sys

import numpy as np
import pytest
from scipy.stats import norm

import core
from tools.server import ROOT
from ui.state import gallery
from ui.state.board import Board
from ui.state.dataset import Dataset
from ui.state.history import History
from ui.views import distribution, lrd
from ui.views.base import Context, Showing

THREE = core.UncertainPoints([[0, 3, 6], [1, 4, 7], [2, 5, 8]])


def board_of(points):
    return Board(History("test"), Dataset.of(points, "Test data"), tuple(range(points.d)))


def showing(view, points, settings):
    board = board_of(points)
    return Showing(view, board, settings, view(board, settings, Context()))


def test_the_distribution_view_gives_the_exact_weights():
    output = distribution.distribution_view(board_of(THREE), distribution.Settings(), Context())
    assert output.readout("likeliest")["4.0"] == f"{5 / 27:.6f}"
    assert output.figure("distribution")["layout"]["meta"]["focus"] == {"xaxis": 4}


def test_a_view_is_called_again_with_another_eps_or_board():
    shown = showing(distribution.distribution_view, THREE, distribution.Settings(eps=1.0))
    assert shown.output.result.support.size == 4
    assert shown.again(Context(), eps=0.01).result.support.size == 7
    moved = board_of(core.UncertainPoints([[0], [1], [9]]))
    assert shown.again(Context(preview=True), moved).readout("likeliest") == {"1.0": "1.000000"}


def test_a_figure_is_built_once_and_only_when_asked_for():
    called = []

    def compute(function, *args, **kwargs):
        called.append(function.__name__)
        return function(*args, **kwargs)

    settings = distribution.Settings()
    output = distribution.distribution_view(board_of(THREE), settings, Context(compute))
    assert "support_sizes" not in called
    assert output.figure("line-support-sizes") is output.figure("line-support-sizes")
    assert called.count("support_sizes") == 6


def test_the_probe_snaps_to_a_possible_median():
    shown = showing(lrd.lrd_view, core.UncertainPoints([[0, 1], [0, 4]]), lrd.Settings())
    output = shown.again(Context(), probe=(0.9,))
    assert (output.result.previous, output.result.probe, output.result.next) == (0, 1, None)
    assert output.readout("costs")[":violet[cost]"] == "1.5"


@pytest.mark.slow
def test_views_load_no_streamlit():
    code = """import importlib, pkgutil, sys, ui.views
for module in pkgutil.iter_modules(ui.views.__path__):
    importlib.import_module(f"ui.views.{module.name}")
assert "streamlit" not in sys.modules"""
    subprocess.run([sys.executable, "-c", code], cwd=ROOT, check=True)


def distribution_of(points, **settings):
    view, chosen = distribution.distribution_view, distribution.Settings(**settings)
    return view(board_of(points), chosen, Context())


def marks(output, name, key="distribution"):
    return [trace for trace in output.figure(key)["data"] if trace["name"] == name]


def test_the_midpoint_of_the_pcb_28_results_and_why_it_has_no_support():
    output = distribution_of(gallery.example("pcb28").points, tie="midpoint")
    summary = output.readout("summary")
    assert (summary["Mean"], summary["Standard deviation"]) == ("33.45557", "0.46340")
    assert output.result.support is None
    assert "midpoint" in output.note("support")
    assert "line-support-sizes" not in output.figures


def test_an_even_count_says_which_median_it_is():
    four = core.UncertainPoints([[10], [20], [30], [40]])
    assert "**lower median**" in distribution_of(four).note("which")
    assert "midpoint" in distribution_of(four).note("which")
    assert distribution_of(four, tie="midpoint").readout("summary")["Mean"] == "25"
    assert "midpoint" not in distribution_of(THREE).note("which")


def test_a_quantile_has_its_own_support_and_no_grid():
    points = core.UncertainPoints([[1, 5, 7], [2, 5, 9], [3, 5, 8]])
    output = distribution_of(points, quantile=1.0, eps=0.001)
    assert output.readout("likeliest")["9.0"] == f"{9 / 27:.6f}"
    assert output.result.support.size == 5
    assert [trace["name"] for trace in output.figure("line-support-sizes")["data"]] == [
        *("minimal", "minimal, cost-hat", "subset", "subset, cost-hat")
    ]
    assert "median" in distribution_of(points, quantile=1.0, method="grid").note("support")


def test_the_density_of_three_normals_is_drawn_as_its_formula_gives_it():
    output = distribution_of(core.UncertainPoints.from_errors([0, 0, 0], 1))
    (curve,) = marks(output, "density")
    x = curve["x"]
    assert curve["y"] == pytest.approx(6 * norm.cdf(x) * norm.sf(x) * norm.pdf(x), abs=1e-7)
    assert not marks(output, "probability of one value")


def test_a_plain_location_among_spreads_gets_a_stem():
    output = distribution_of(core.UncertainPoints.from_errors([0, 0, 0], [1, 0, 1]))
    (stem,) = marks(output, "probability of one value")
    assert [*stem["x"], *stem["y"]] == pytest.approx([0, 0.5])


@pytest.mark.parametrize(("k", "move"), [(1, "0.5"), (5, "0.1"), (25, "0.02")])
def test_discretising_one_point_moves_its_cdf_by_half_a_step(k, move):
    points = core.UncertainPoints.from_errors([3], [2])
    probed = lrd.lrd_view(board_of(points), lrd.Settings(k=k), Context())
    for note in (distribution_of(points, k=k).note("support"), probed.note("discretised")):
        assert f"into {k} " in note
        assert f"**{move}**" in note
    assert len(marks(probed, "discretised", "lrd")[0]["x"]) == k


def test_many_possible_medians_get_a_band_that_holds_every_move():
    points = core.examples.clusters(n=300, d=1)
    output = distribution_of(points, close_up=True, eps=0.05)
    (band,), (moves,) = marks(output, "±ε·cost"), marks(output, "move to the support")
    medians, costs = core.median_cost(points)
    assert band["fill"] == "toself"
    radii = 0.05 * costs[np.searchsorted(medians, moves["x"])]
    assert band["y"][: len(radii)] == pytest.approx(radii)
    assert 0 < np.abs(moves["y"] / radii).max() <= 1


def test_dates_are_read_out_as_dates():
    points = core.UncertainPoints([[18_000, 18_010], [18_020], [17_000]], units=["date"])
    output = distribution_of(points)
    assert output.readout("summary")["Mean"] == "2019-04-19"
    assert output.readout("summary")["Standard deviation"] == "5.0000 days"
    assert list(output.readout("likeliest")) == ["2019-04-14", "2019-04-24"]
    assert "2019-04-24" in lrd.lrd_view(board_of(points), lrd.Settings(), Context()).note("probe")


def test_readouts_show_the_digits_that_mean_something():
    def summary(points, **settings):
        return distribution_of(points, **settings).readout("summary")

    assert summary(core.UncertainPoints.from_errors([0, 100], 1), quantile=0.0)["Mean"] == "0"
    assert summary(core.UncertainPoints([[1e9 + 1]]))["Mean"] == "1000000001"
    uneven = core.UncertainPoints.from_errors([0, 0, 0], 1, importance=[1, 1, 2**0.5])
    mean, error = map(float, summary(uneven)["Mean"].split(" ± "))
    assert abs(mean) < 4 * error < 0.2
