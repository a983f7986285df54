import numpy as np
import pytest

import core
from core.plots.closeup import fine_window, typical_place, window_around
from core.plots.window import view_frame


@pytest.mark.parametrize(
    "rows",
    [[(0, 0)], [(1e9, 1e9)], [(1e-9, 0), (1e-9, 0)], [(0, 1), (5, 1)], [(1e9, 0), (1e9, 1e-9)]],
)
def test_a_window_holds_its_rows_and_is_never_flat(rows):
    low, high = window_around(np.array(rows, dtype=float))
    assert ((low < rows) & (rows < high)).all()


def test_a_typical_place_ignores_a_far_point():
    points = core.UncertainPoints([[(0, 0), (2, 0)], [(2, 0)], [(1e6, 0)]])
    assert typical_place(points).tolist() == [2, 0]


@pytest.mark.parametrize("estimator", ["geometric", "tukey"])
@pytest.mark.parametrize("eps", [1, 0.001])
def test_a_fine_window_lists_every_line_and_point(estimator, eps):
    points = core.examples.clusters()
    for frame in core.epsilon_support(points, eps, estimator, "grid").frames():
        seen = view_frame(frame, fine_window(frame, typical_place(points), most_lines=20))
        assert 8 <= max(lines.in_window for lines in seen.fine) <= 20
        assert [lines.left_out for lines in seen.fine] == [0, 0]
        assert 1 <= len(seen.points) <= 400


def test_a_fine_window_ends_on_a_grid_of_one_point():
    frame = core.epsilon_support(core.UncertainPoints([[(0, 0)]]), 0.1, method="grid").frame()
    assert view_frame(frame, fine_window(frame, np.zeros(2))).points.tolist() == [[0, 0]]
