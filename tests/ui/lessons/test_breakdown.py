import pytest

import core
from ui.lessons.breakdown import breakdown_count, sent_away


@pytest.mark.parametrize("n", [1, 3, 7])
def test_one_outlier_breaks_the_mean_and_a_majority_the_geometric_median(n):
    points = core.examples.clusters(n=n, k=2)
    assert breakdown_count(points, "mean") == 1
    assert breakdown_count(points, "geometric") == n // 2 + 1


def test_the_tukey_median_holds_out_for_a_third_at_least():
    assert 3 <= breakdown_count(core.examples.clusters(n=9, k=1), "tukey") <= 5


def test_the_mean_moves_by_the_share_that_was_sent_away():
    points = core.UncertainPoints([[0, 4], [1], [2, 3], [5]], [[3, 1], [1], [1, 1], [1]])
    before, after = (core.median_distribution(sent_away(points, m, 8), "mean") for m in (0, 3))
    assert before.mean() == pytest.approx(9.5 / 4)
    assert after.mean() - before.mean() == pytest.approx(6)
