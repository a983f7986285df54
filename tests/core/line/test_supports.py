from itertools import chain

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from core import (
    InputError,
    ListedSupport,
    TooLargeError,
    UncertainPoints,
    cost_hat,
    median_cost,
    single_point_estimates,
)
from core.line import exact_distribution
from core.supports.line import line_support, support_sizes
from tests.core.line.reference import (
    any_points,
    appendix_a,
    enumerated_costs,
    exact_rows,
    least_support_size,
    nearest_cost,
    remark_2,
    uncertain_points,
)

methods = st.sampled_from(["minimal", "subset", "grid"])
kinds = st.sampled_from(["cost", "hat"])
round_eps = st.sampled_from([1, 0.75, 0.6, 0.5, 0.3, 0.25, 0.1])


def distances_and_radii(points, support, cost="cost"):
    medians, costs = median_cost(points)
    costs = costs if cost == "cost" else cost_hat(points, medians)
    return np.abs(medians - support.snap(medians).ravel()), support.eps * costs


@pytest.mark.slow
@given(any_points, st.sampled_from([0.9137, 0.3719, 0.0113, 1e-7, 3e-16, 5e-324]), methods, kinds)
def test_every_possible_median_is_covered_in_floats(points, eps, method, cost):
    distances, radii = distances_and_radii(points, line_support(points, eps, method, cost), cost)
    assert (distances <= radii).all()


@given(uncertain_points(max_n=5), round_eps, kinds)
def test_sizes_agree_with_exhaustive_search_in_fractions(points, eps, cost):
    costs = enumerated_costs(points)
    if cost == "hat":
        costs = {p: nearest_cost(points, p) for p in costs}
    free, subset = (line_support(points, eps, method, cost) for method in ("minimal", "subset"))
    assert free.size == least_support_size(costs, eps)
    assert subset.size == least_support_size(costs, eps, set(chain(*exact_rows(points))))
    assert np.isin(subset.locations, points.locations).all()
    for support in (free, subset):
        distances, radii = distances_and_radii(points, support, cost)
        assert (distances <= radii * (1 + 1e-12)).all()


@pytest.mark.parametrize(
    ("rows", "free", "subset"),
    [
        ([[0], [1], [2]], 1, 1),
        ([[0, 1], [2, 2]], 1, 1),
        ([[0, 4], [0, 4], [3, 4]], 2, 2),
        ([[0, 2], [1, 1]], 1, 2),
    ],
)
def test_small_examples(rows, free, subset):
    points = UncertainPoints(rows)
    assert (line_support(points, 1).size, line_support(points, 1, "subset").size) == (free, subset)


@pytest.mark.parametrize(("n", "k"), [(3, 2), (5, 3), (21, 4)])
def test_remark_2_needs_every_median(n, k):
    assert line_support(remark_2(n, k), 1 / n).size == n * (k - 1) + 1


@pytest.mark.parametrize(("n", "hat", "cost"), [(5, 4, 4), (10, 7, 3), (20, 12, 1), (50, 27, 1)])
def test_appendix_a_grows_only_under_cost_hat(n, hat, cost):
    assert support_sizes(appendix_a(n), [0.25], "minimal", "hat") == [hat]
    assert support_sizes(appendix_a(n), [0.25], "minimal", "cost") == [cost]


@given(uncertain_points(), round_eps, kinds)
def test_the_grid_snaps_as_its_list_does(points, eps, cost):
    grid = line_support(points, eps, "grid", cost)
    probes = np.linspace(-1, 9, 41)
    assert grid.size == len(grid.locations)
    assert (grid.snap(probes) == ListedSupport(grid.locations).snap(probes)).all()


def test_the_grid_is_counted_without_a_list():
    points = remark_2(9, 2)
    assert support_sizes(points, [1, 0.3, 1e-30], "grid") == [73, 241, 72 * 10**30 + 1]
    with pytest.raises(TooLargeError, match="too many to list"):
        _ = line_support(points, 1e-30, "grid").locations


def test_the_grid_needs_extra_points_under_cost_hat():
    points = appendix_a(30)
    plain, completed = (line_support(points, 0.25, "grid", cost) for cost in ("cost", "hat"))
    assert np.greater(*distances_and_radii(points, plain, "hat")).any()
    assert np.less_equal(*distances_and_radii(points, completed, "hat")).all()
    assert len(completed.locations) == completed.size > plain.size


@pytest.mark.slow
@given(any_points, round_eps, methods)
def test_theorem_1(points, eps, method):
    estimates = single_point_estimates(points, line_support(points, eps, method))
    assert estimates.exact == exact_distribution(points).median()
    assert estimates.bound == pytest.approx(eps * float(enumerated_costs(points)[estimates.exact]))
    assert abs(estimates.on_support - estimates.exact) <= estimates.bound * (1 + 1e-12)


def test_theorem_1_where_giving_weight_to_the_stabbing_point_breaks_it():
    points = UncertainPoints([[0, 15], [12, 16], [13, 15]])
    for method in ("minimal", "subset"):
        estimates = single_point_estimates(points, line_support(points, 1, method))
        assert abs(estimates.on_support - estimates.exact) <= estimates.bound


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda points: line_support(points, 0), "above 0"),
        (lambda points: line_support(points, 0.1, "adaptive"), "minimal, subset, grid"),
        (lambda points: support_sizes(points, [], "grid", "cap"), "cost, hat"),
        (lambda points: single_point_estimates(points, ListedSupport([0])), "with an ε"),
    ],
)
def test_bad_options_are_named(call, message):
    with pytest.raises(InputError, match=message):
        call(remark_2(3, 2))


@pytest.mark.parametrize("shift", [0, 1e9])
def test_touching_intervals_share_the_float_at_which_they_touch(shift):
    support = line_support(UncertainPoints(np.array([[0, 2], [1, 1]]) + shift), 1)
    assert support.locations.tolist() == [[shift + 0.5]]


def test_touching_intervals_share_a_point_that_floats_cannot_hold():
    support = line_support(UncertainPoints([[0], [1], [0, 2]]), 1)
    assert support.locations.ravel() == pytest.approx([1 / 3], rel=1e-15)
