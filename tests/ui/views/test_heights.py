import numpy as np
import pytest

import core
from ui.views.heights import lines_at


def test_a_height_is_the_intercept_of_the_shifted_data():
    locations = np.random.default_rng(0).normal(size=(5, 2, 2))
    lines, shifted = (
        core.median_distribution(core.UncertainPoints(locations - [x, 0]), "siegel") for x in (0, 3)
    )
    heights = lines_at(lines, 3)
    assert heights.columns == ("slope", "height at 3")
    assert heights.weights @ heights.locations == pytest.approx(shifted.weights @ shifted.locations)
    assert lines_at(lines, 0) is lines


def test_a_height_needs_lines_and_a_finite_x():
    points = core.UncertainPoints([[(0, 0)], [(1, 1)]])
    with pytest.raises(core.InputError, match="distribution of lines"):
        lines_at(core.median_distribution(points), 1)
    with pytest.raises(core.InputError, match="finite"):
        lines_at(core.median_distribution(points, "siegel"), np.inf)
