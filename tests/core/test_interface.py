"""The released interface. Names may be added to this list, and never taken from it."""

import inspect
import subprocess
import sys
from pathlib import Path

import pytest

import core

RELEASED = """
CompactSupport Proof RepairedSupport prove_coverage repair_support
AdaptiveSupport Cancelled Choice Coverage DistortionWarning Distribution
GridSupport InputError ListedSupport LocalPlane
MassRegion Probability ReadError ReadWarning Reading Scene Support TableError TooLargeError
UncertainPoints UndefinedError Witness ball_probability cheapest_traversal check_coverage cost_hat
epsilon_support examples find_witness gaps geometric_median line_band marginal mass_regions
median_cost median_distribution median_fractions point_estimate polygon_probability read_locations
read_points read_table sample_count sample_traversals sampling_error siegel_line
single_point_estimates to_csv to_json tukey_depth tukey_median tukey_region plot_lrd
Comparison Influence compare influence CheapestTraversal Gaps PointEstimates
"""

POSITIONAL = {
    "UncertainPoints": "locations weights labels",
    "read_points": "path_or_buffer id coords weight",
    "median_distribution": "points estimator method samples seed",
    "median_cost": "points",
    "epsilon_support": "points eps estimator method",
    "geometric_median": "q",
    "tukey_median": "q",
    "tukey_depth": "x q",
    "siegel_line": "q tie",
}


def test_the_public_names_are_the_released_ones():
    assert sorted(core.__all__) == sorted(RELEASED.split())


@pytest.mark.parametrize("name", POSITIONAL)
def test_positional_arguments_keep_their_names_and_order(name):
    parameters = inspect.signature(getattr(core, name)).parameters.values()
    positional = [p.name for p in parameters if p.kind is p.POSITIONAL_OR_KEYWORD]
    released = POSITIONAL[name].split()
    assert positional[: len(released)] == released


@pytest.mark.slow
def test_the_public_names_load_no_interface_and_no_slow_library():
    script = "import sys; from core import *; print(*sys.modules)"
    output = subprocess.check_output([sys.executable, "-c", script], cwd=Path(__file__).parents[2])
    loaded = set(output.decode().split())
    assert "core.estimators.tukey" in loaded
    slow = {"streamlit", "plotly", "pandas", "pyarrow", "shapely", "dask", "scipy.stats"}
    assert not slow & loaded
