import math
from itertools import combinations, product

import numpy as np
import pytest

import core
from core import UncertainPoints, check_coverage, epsilon_support
from core.supports import prove_coverage, repair_support
from core.supports.compact import compact_support
from core.supports.goal import Goal
from core.supports.packing import disjoint_discs
from core.supports.set_cover import small_cover
from tests.core.supports.reference import MEDIANS, NAMES, clusters, cost, solved


def as_set(rows):
    return set(map(tuple, np.asarray(rows).tolist()))


def quick_compact(points, eps, estimator):
    return compact_support(Goal.of(points, eps, estimator, 0.5, "lower"), effort=0.03)


def assert_covers(rows, medians, costs, eps):
    for median, own in zip(medians, costs, strict=True):
        slack = 1e-9 * own + 4 * np.spacing(np.abs(median).max()) * (own > 0)
        assert min(math.dist(median, row) for row in rows) <= eps * own + slack


def fewest(intervals, candidates):
    for size in range(len(candidates) + 1):
        for chosen in combinations(candidates, size):
            if all(any(low <= x <= high for x in chosen) for low, high in intervals):
                return size
    raise AssertionError


@pytest.mark.parametrize("quantile", [0.5, 1])
def test_on_the_line_it_adds_the_fewest_and_keeps_the_fewest(quantile):
    rng = np.random.default_rng(1)
    for _ in range(60):
        points, least = UncertainPoints(rng.integers(12, size=(4, 2))), {}
        for q in np.array(list(product(*points)))[:, :, 0]:
            m = np.quantile(q, quantile, method="inverted_cdf")
            least[m] = min(least.get(m, math.inf), np.abs(q - m).mean() / 2)
        intervals = [(m - radius, m + radius) for m, radius in least.items()]
        own = np.unique(rng.integers(24, size=4) / 2)
        repaired = repair_support(points, own, 0.5, quantile=quantile)
        added = repaired.added[:, 0]
        missed, left = (
            [(low, high) for low, high in intervals if not ((low <= x) & (x <= high)).any()]
            for x in (own, added)
        )
        assert len(added) == fewest(missed, [high for _, high in missed])
        assert len(own) - len(repaired.unneeded) == fewest(left, own)
        assert set(repaired.locations[:, 0]) == {*own, *added}
        lean = list(as_set(repaired.locations) - as_set(repaired.unneeded))
        assert prove_coverage(points, lean, 0.5, quantile=quantile).verdict == "proved"


@pytest.mark.slow
@pytest.mark.parametrize("estimator", MEDIANS)
@pytest.mark.parametrize("d", [2, 3])
@pytest.mark.parametrize("name", NAMES)
def test_small_sets_are_covered_by_a_repair_and_by_the_compact_support(name, d, estimator):
    points, _, medians, costs = solved(name, d, estimator)
    repaired = repair_support(points, medians[:1], 0.5, estimator)
    assert_covers(as_set(repaired.locations) - as_set(repaired.unneeded), medians, costs, 0.5)
    compact = quick_compact(points, 0.5, estimator)
    assert_covers(compact.locations, medians, costs, 0.5)
    assert 1 <= compact.lower_bound <= min(compact.size, repaired.size)


@pytest.mark.slow
@pytest.mark.parametrize("estimator", MEDIANS)
@pytest.mark.parametrize("name", NAMES)
def test_cells_give_a_compact_support_on_degenerate_sets_too(name, estimator, monkeypatch):
    monkeypatch.setattr(Goal, "can_enumerate", lambda goal, seconds: False)
    points, _, medians, costs = solved(name, 2, estimator)
    assert_covers(quick_compact(points, 0.5, estimator).locations, medians, costs, 0.5)
    if estimator == "geometric" or name in ("general", "all share", "lattice", "flat"):
        repaired = repair_support(points, medians[:1], 0.5, estimator)
        assert_covers(repaired.locations, medians, costs, 0.5)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("d", "estimator"), [(2, "geometric"), (2, "tukey"), (3, "geometric"), (1, "tukey")]
)
def test_a_hole_gets_few_points_and_the_spare_ones_are_named(d, estimator):
    points = UncertainPoints(clusters(20, 3, d))
    whole = (
        np.linspace(-1, 1, 41)[:, None]
        if d == 1
        else epsilon_support(points, 0.1, estimator).locations
    )
    centre = MEDIANS[estimator](points.traversal([0] * 20))
    own = np.vstack([whole[np.linalg.norm(whole - centre, axis=1) > 0.16], np.full(d, 50)])
    assert prove_coverage(points, own, 0.1, estimator).verdict == "missed"
    repaired = repair_support(points, own, 0.1, estimator)
    assert as_set(repaired.locations) == as_set(own) | as_set(repaired.added)
    assert 1 <= len(repaired.added) <= 0.6 * (len(whole) + 1 - len(own))
    assert (50,) * d in as_set(repaired.unneeded) <= as_set(own)
    lean = list(as_set(repaired.locations) - as_set(repaired.unneeded))
    assert prove_coverage(points, lean, 0.1, estimator).verdict == "proved"
    assert len(repair_support(points, repaired).added) == 0


@pytest.mark.slow
@pytest.mark.parametrize("estimator", MEDIANS)
def test_the_compact_support_is_small_proved_and_bounded_by_real_medians(estimator):
    points = UncertainPoints(clusters(20, seed=1))
    support = epsilon_support(points, 0.1, estimator, "compact")
    assert support.guaranteed
    assert support.size <= 0.6 * epsilon_support(points, 0.1, estimator).size
    assert check_coverage(points, support.locations, 0.1, estimator).verdict == "proved"
    traversals = [points.traversal(choice) for choice in support.witnesses]
    discs = [(m := MEDIANS[estimator](q), 0.1 * cost(m, q)) for q in traversals]
    assert all(math.dist(a, b) > r + s for (a, r), (b, s) in combinations(discs, 2))
    assert 7 <= support.lower_bound == len(discs) <= support.size
    assert f"lower bound: {len(discs)}" in repr(support)


def test_degrees_keep_the_users_digits_and_snap_in_metres():
    degrees = clusters(5, 2) / 100 + (179.995, 70)
    degrees[..., 0] = (degrees[..., 0] + 180) % 360 - 180
    points = UncertainPoints(degrees, projection=core.LocalPlane.around(degrees.reshape(-1, 2)))
    own = [(179.9951234567891, 70.0012345678912)]
    repaired = repair_support(points, own, 0.1)
    compact = epsilon_support(points, 0.1, method="compact")
    assert as_set(own) < as_set(repaired.locations)
    assert compact.lower_bound <= compact.size <= repaired.size
    for support in (repaired, compact):
        assert prove_coverage(points, support.locations, 0.1).verdict == "proved"
    medians, metres = check_coverage(points, repaired).medians, points.projection.to_metres
    nearest = core.ListedSupport(metres(repaired.locations)).snap(metres(medians))
    assert metres(repaired.snap(medians)) == pytest.approx(nearest)


@pytest.mark.slow
def test_the_limits_have_messages():
    with pytest.raises(core.InputError, match="up to three coordinates"):
        repair_support(UncertainPoints(clusters(4, 2, 4)), np.zeros(4), 0.5)
    with pytest.raises(core.TooLargeError, match="larger ε"):
        repair_support(UncertainPoints(clusters(20)), [(0, 0)], 1e-5)
    with pytest.raises(core.TooLargeError, match="cap of 3 points"):
        epsilon_support(UncertainPoints(clusters(20)), 0.1, method="compact", max_size=3)
    with pytest.raises(core.InputError, match="minimal"):
        epsilon_support(UncertainPoints([[0, 1]]), 0.1, method="compact")


@pytest.mark.slow
def test_the_set_cover_and_the_packing_are_valid_and_near_the_optimum_on_small_cases():
    rng = np.random.default_rng(2)
    for _ in range(20):
        holds = rng.random((14, 9)) < 0.3
        starts, members = np.append(0, holds.sum(axis=1).cumsum()), holds.nonzero()[1]
        chosen = small_cover(starts, members.astype(np.int32), 9, 1, rng)
        picks = np.array(list(product((False, True), repeat=9)))
        whole = ((picks @ holds.T) == holds.any(axis=1)).all(axis=1)
        assert (holds[:, chosen].any(axis=1) == holds.any(axis=1)).all()
        assert len(chosen) == picks[whole].sum(axis=1).min()

        centres, radii = rng.random((9, 2)), rng.uniform(0.1, 0.2, size=9)
        meets = np.linalg.norm(centres[:, None] - centres, axis=2) <= radii[:, None] + radii
        apart = [pick.sum() for pick in picks if meets[np.ix_(pick, pick)].sum() == pick.sum()]
        discs = disjoint_discs(centres, radii, 1, rng)
        assert meets[np.ix_(discs, discs)].sum() == len(discs) >= max(apart) - 1
