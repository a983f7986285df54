import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from core.plots.ratios import ratio_bins

RATIOS = st.floats(min_value=0) | st.sampled_from([0.0, 1.0, np.nextafter(1, 2), np.inf])


@given(st.lists(RATIOS, min_size=1, max_size=30))
def test_every_ratio_is_counted_on_its_own_side_of_one(ratios):
    bins = ratio_bins(np.array(ratios))
    assert 0 in bins.exponents[1:-1]
    assert bins.counts[bins.exponents[1:] > 0].sum() == sum(ratio > 1 for ratio in ratios)
    assert bins.counts.sum() == len(ratios)
    assert len(bins.counts) <= 41


def test_a_ratio_lies_between_its_bins_edges():
    bins = ratio_bins(np.array([0.003, 0.003, 7.0]))
    filled = np.flatnonzero(bins.counts)
    assert bins.counts[filled].tolist() == [2, 1]
    assert 10 ** bins.exponents[filled + 1] == pytest.approx([0.003, 7], rel=0.3)
