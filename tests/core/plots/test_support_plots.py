import numpy as np
import pytest

import core
from core.plots.coverage_regions import coverage_regions
from core.supports import prove_coverage, repair_support
from tests.core.supports.reference import clusters

POINTS = {d: core.UncertainPoints(clusters(6, 2, d)) for d in (1, 2, 3, 4)}


def marks(figure, kind):
    traces = [trace for trace in figure.data if trace.meta == kind]
    axes = "xyz" if traces[0].type == "scatter3d" else "xy"
    return np.vstack([np.column_stack([trace[axis] for axis in axes]) for trace in traces])


def legend(figure):
    return {trace.name for trace in figure.data if trace.showlegend}


@pytest.mark.parametrize(
    ("d", "method"), [(1, "minimal"), (2, "adaptive"), (2, "compact"), (3, "adaptive")]
)
def test_a_support_is_drawn_among_its_points(d, method):
    support = core.epsilon_support(POINTS[d], 0.3, method=method)
    figure = support.plot()
    assert marks(figure, "support points")[:, :d].tolist() == support.locations.tolist()
    assert {"locations", "support point"} <= legend(figure)
    assert f"points: {support.size}" in figure.layout.title.text
    assert f"<td>{support.size}</td>" in support._repr_html_()


@pytest.mark.parametrize("d", [1, 2, 3])
def test_plain_rows_and_grids_are_drawn(d):
    rows = POINTS[d].locations
    assert len(marks(core.ListedSupport(rows).plot(), "support points")) == len(rows)
    grid = core.epsilon_support(POINTS[d], 1e-6, "tukey", "grid")
    assert "Left out" in grid.plot().layout.title.subtitle.text


def test_a_grid_shows_all_frames_or_one():
    grid = core.epsilon_support(POINTS[2], 0.1, method="grid")
    for frame, expected in ((None, set(np.arange(8) * 22.5)), (14, {135, 112.5})):
        ends = marks(grid.plot(frame=frame), "coarse lines").reshape(-1, 3, 2)
        x, y = (ends[:, 1] - ends[:, 0])[np.ptp(ends[:, :2], axis=1).max(axis=1) > 1e-6].T
        assert set(np.degrees(np.arctan2(y, x)).round(3) % 180) == expected
    with pytest.raises(core.InputError, match="Only a grid"):
        core.epsilon_support(POINTS[2], 0.1).plot(frame=1)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("d", "estimator"), [(1, "median"), (1, "tukey"), (2, "tukey"), (3, "auto")]
)
def test_a_check_shows_its_misses_and_a_repair_its_changes(d, estimator):
    rows = np.full((1, d), 3.0)
    coverage = core.check_coverage(POINTS[d], rows, 0.2, estimator)
    for figure in (coverage.plot(), coverage.proof.plot()):
        assert figure.layout.title.text.startswith("Missed")
        assert sorted(marks(figure, "misses")[:, 0]) == sorted(coverage.proof.misses[:, 0])
    assert marks(coverage.plot("ratios"), "ratios")[:, 1].sum() == coverage.checked
    repaired = repair_support(POINTS[d], rows, 0.2, estimator)
    assert marks(repaired.plot(), "added")[:, :d].tolist() == repaired.added.tolist()
    assert marks(repaired.plot(), "not needed")[:, :d].tolist() == rows.tolist()


def test_each_miss_lies_in_a_shade_at_least_as_dark_as_its_ratio():
    proof = prove_coverage(POINTS[2], [(0, 0)], 0.15)
    traces = coverage_regions(proof, proof.misses, np.array([(-9, -9), (9, 9)])).traces
    limits = {"missed, ratio to 1.25": 1.25, "missed, to 2": 2, "missed, to 4": 4}
    reached = np.zeros(len(proof.misses))
    for trace in (trace for trace in traces if trace["meta"] == "missed"):
        corners = np.column_stack((trace["x"], trace["y"])).reshape(-1, 6, 2)
        inside = (corners[:, None, 0] <= proof.misses) & (proof.misses <= corners[:, None, 2])
        reached[inside.all(axis=2).any(axis=0)] = limits.get(trace["name"], np.inf)
    assert (proof.ratios <= reached).all()
    assert len(set(reached)) > 1


def test_four_coordinates_have_only_the_histogram():
    coverage = core.check_coverage(POINTS[4], np.zeros(4), 0.5)
    assert marks(coverage.plot(), "ratios")[:, 1].sum() == 64
    with pytest.raises(core.InputError, match="at most three"):
        core.epsilon_support(POINTS[4], 0.5).plot()
