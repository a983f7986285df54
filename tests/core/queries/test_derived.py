import numpy as np
import pytest

import core
from core.queries.derived import thinned


@pytest.mark.parametrize("most", [1, 7, 60])
def test_thinning_keeps_each_weight_to_within_one_share(most):
    weights = np.random.default_rng(most).pareto(0.7, 500)
    dist = core.median_distribution(core.UncertainPoints([range(500)], [weights]))
    few = thinned(dist, most)
    given = np.zeros(500)
    given[few.locations[:, 0].astype(int)] = few.weights
    assert len(few.weights) <= most
    assert few.weights.sum() == pytest.approx(1)
    assert np.abs(given - dist.weights).max() <= 1 / most
    assert thinned(dist, 500) is dist
