import numpy as np
import pytest
import shapely

from core import InputError, TooLargeError, UncertainPoints, epsilon_support
from core.errors import Cancelled
from core.supports.balance import can_balance
from tests.core.supports.reference import MEDIANS, NAMES, clusters, distances, solved


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("estimator", MEDIANS)
@pytest.mark.parametrize(("d", "eps"), [(2, 0.1), (2, 1), (3, 0.4)])
def test_every_median_is_in_a_cell_and_covered(name, estimator, d, eps):
    points, _, medians, costs = solved(name, d, estimator)
    support = epsilon_support(points, eps, estimator)
    assert support.method == "adaptive"
    assert (distances(support.snap(medians), medians) <= eps * costs).all()
    low, high = support.cells[:, 0], support.cells[:, 1]
    assert np.array_equal((low + high) / 2, support.locations)
    for median, cost in zip(medians, costs, strict=True):
        assert np.abs(median.clip(low, high) - median).max(axis=1).min() <= 1e-9 * cost


@pytest.mark.parametrize("estimator", MEDIANS)
def test_twenty_clusters_need_at_most_300_points(estimator):
    sets = [UncertainPoints(clusters(20, seed=seed)) for seed in range(100)]
    assert max(epsilon_support(points, 0.1, estimator).size for points in sets) <= 300


@pytest.mark.parametrize("d", [2, 3])
def test_no_ball_that_holds_a_geometric_median_is_dropped(d):
    rng = np.random.default_rng(0)
    for name in ("general", "lattice", "most share", "collinear", "certain"):
        points, _, medians, _ = solved(name, d, "geometric")
        inside = np.repeat(medians, 20, axis=0)
        moves = rng.normal(size=inside.shape) * 10 ** rng.uniform(-4, 0, (len(inside), 1))
        locations, centres = (
            np.pad(rows, [(0, 0), (0, 3 - d)]) for rows in (points.locations, inside + moves)
        )
        radii = 1.001 * np.linalg.norm(moves, axis=1)
        assert can_balance(locations, points.offsets, centres, radii).all()
        assert not can_balance(locations, points.offsets, centres + 100, radii).any()


@pytest.mark.parametrize("estimator", MEDIANS)
@pytest.mark.parametrize(
    ("name", "size"), [("one point", 4), ("identical", 1), ("certain majority", 1)]
)
def test_medians_known_beforehand_are_the_whole_support(name, size, estimator):
    assert epsilon_support(solved(name, 2, estimator)[0], 0.001, estimator).size == size


def test_a_shared_location_keeps_its_digits():
    assert [0.1, 0.1] in epsilon_support(solved("all share", 2, "tukey")[0], 0.5).locations.tolist()


@pytest.mark.parametrize("estimator", MEDIANS)
def test_scaling_by_a_power_of_two_scales_the_support(estimator):
    plain, tiny = (UncertainPoints(clusters(9) * scale) for scale in (1, 2.0**-900))
    expected = epsilon_support(plain, 0.2, estimator).locations * 2.0**-900
    assert np.array_equal(epsilon_support(tiny, 0.2, estimator).locations, expected)


@pytest.mark.parametrize("estimator", MEDIANS)
def test_it_ends_where_floats_run_out(estimator):
    steps = np.random.default_rng(0).integers(4, size=(5, 2, 2))
    support = epsilon_support(UncertainPoints(1 + steps * 2.0**-52), 0.01, estimator)
    assert support.size <= 16


@pytest.mark.parametrize(("eps", "cap"), [(0.01, 100), (1e-9, 200_000), (5e-324, 200_000)])
def test_the_cap_suggests_a_larger_eps(eps, cap):
    with pytest.raises(TooLargeError, match=f"cap of {cap:,} points. Choose a larger ε"):
        epsilon_support(UncertainPoints(clusters(20)), eps, max_size=cap)


def test_a_refusal_comes_long_before_the_cap_is_reached():
    totals = []
    with pytest.raises(TooLargeError):
        epsilon_support(UncertainPoints(clusters(20)), 3e-4, progress=lambda _, n: totals.append(n))
    assert max(totals) < 10_000


def test_a_support_that_just_fits_is_not_refused():
    points = UncertainPoints(clusters(20))
    size = epsilon_support(points, 0.005).size
    assert size > 5_000
    assert epsilon_support(points, 0.005, max_size=size).size == size


@pytest.mark.parametrize("name", ["general", "on an axis", "one point", "all share"])
def test_the_outline_holds_every_median(name):
    points, _, medians, _ = solved(name, 2, "geometric")
    support = epsilon_support(points, 0.2)
    assert shapely.distance(support.outline, shapely.points(medians)).max() <= 1e-12
    areas = np.diff(support.cells, axis=1).prod(axis=-1)
    assert support.outline.area == pytest.approx(areas.sum())


def test_an_outline_needs_the_plane():
    with pytest.raises(InputError, match="two coordinates"):
        _ = epsilon_support(UncertainPoints(clusters(5, d=3)), 1).outline


def test_progress_ends_complete_and_can_cancel():
    points, calls = UncertainPoints(clusters(20)), []
    epsilon_support(points, 0.1, progress=lambda *call: calls.append(call))
    assert all(done < total for done, total in calls[:-1])
    assert calls[-1][0] == calls[-1][1] > 0

    def cancel(*_):
        raise Cancelled

    with pytest.raises(Cancelled):
        epsilon_support(points, 0.1, progress=cancel)
