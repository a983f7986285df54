"""The views of the line's pages, called directly."""

import subprocess
import sys

import pytest

import core
from tools.server import ROOT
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
