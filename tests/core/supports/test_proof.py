import math
from itertools import product

import numpy as np
import pytest

import core
from core import InputError, UncertainPoints, check_coverage, epsilon_support
from core.supports import prove_coverage, repair_support
from core.supports.anchors import least_depths
from core.supports.cells import Subdivision
from core.supports.depth import DepthTests, sure_depth
from core.supports.gauge import Gauge
from core.supports.proof import Prover
from tests.core.supports.reference import MEDIANS, NAMES, clusters, plain_ratio, solved


def by_subdivision(points, rows, eps, estimator):
    return Prover(Gauge.of(points, rows, eps, estimator), 3_000, 0, None).prove(enumerate_few=False)


@pytest.mark.slow
@pytest.mark.parametrize("estimator", MEDIANS)
@pytest.mark.parametrize("d", [2, 3])
@pytest.mark.parametrize("name", NAMES)
def test_every_median_is_in_a_cell_whose_cost_it_meets(name, d, estimator):
    points, _, medians, costs = solved(name, d, estimator)
    subdivision = Subdivision(points, estimator, tight=True)
    cells = subdivision.refine(subdivision.start(), 0.01, 4_000)
    for median, cost in zip(medians, costs, strict=True):
        slack = 1e-9 * cost + 4 * np.spacing(np.abs(median))
        holds = ((cells.low - slack <= median) & (median <= cells.high + slack)).all(axis=1)
        assert cells.costs[holds].min(initial=np.inf) <= cost + 2 * slack.max()


def test_the_tight_bound_comes_close_to_the_least_real_cost():
    points = UncertainPoints(clusters(10, 3, spread=0.6))
    coverage = check_coverage(points, [(0, 0)], 1)
    costs = np.linalg.norm(coverage.medians, axis=1) / coverage.ratios
    shares = {}
    for tight in (False, True):
        subdivision = Subdivision(points, "geometric", tight=tight)
        cells = subdivision.refine(subdivision.start(), 0.02, math.inf)
        inverse = cells.greatest(coverage.medians, 1 / costs)
        shares[tight] = (cells.costs * inverse)[inverse > 0]
    assert shares[True].max() <= 1
    assert np.quantile(shares[False], 0.1) + 0.03 < np.quantile(shares[True], 0.1)


@pytest.mark.slow
@pytest.mark.parametrize("d", [2, 3])
def test_the_sure_depth_is_reached_in_every_traversal_and_beats_the_centrepoint(d):
    points = UncertainPoints([*clusters(5, 2, d, spread=0.1), *clusters(45, 1, d, seed=1)])
    depth = sure_depth(np.pad(points.locations, ((0, 0), (0, 3 - d))), points.offsets, d)
    deepest = [core.tukey_depth(core.tukey_median(q), q) for q in np.array(list(product(*points)))]
    assert math.ceil(50 / (d + 1)) < depth <= min(deepest)


def planar_set(rng, kind):
    """Sets whose deepest regions are large, lopsided or flat, with up to 256 traversals."""
    n = int(rng.integers(3, 25))
    centres = {
        "gaussian": rng.normal(size=(n, 2)),
        "lattice": rng.integers(4, size=(n, 2)),
        "three clusters": rng.normal(size=(3, 2))[np.arange(n) % 3]
        + 0.02 * rng.normal(size=(n, 2)),
        "three rays": rng.normal(size=(3, 2))[np.arange(n) % 3] * rng.exponential(size=(n, 1)),
        "skewed": rng.lognormal(sigma=1.5, size=(n, 2)),
    }[kind]
    moves = rng.integers(-1, 2, size=(n, 2)) if kind == "lattice" else rng.normal(size=(n, 2)) / 3
    uncertain = rng.integers(9)
    return UncertainPoints(
        [
            [c, c + m][: 1 + (i < uncertain)]
            for i, (c, m) in enumerate(zip(centres, moves, strict=True))
        ]
    )


@pytest.mark.parametrize("kind", ["gaussian", "lattice", "three clusters", "three rays", "skewed"])
@pytest.mark.slow
def test_the_tight_tukey_outline_holds_every_median(kind):
    rng = np.random.default_rng(len(kind))
    for _ in range(15):
        points = planar_set(rng, kind)
        medians = np.pad(core.median_distribution(points, "tukey").locations, ((0, 0), (0, 1)))
        tests = DepthTests(
            np.pad(points.locations, ((0, 0), (0, 1))), points.offsets, 2, tight=True
        )
        assert tests.may_hold_median(medians - 1e-12, medians + 1e-12).all()


@pytest.mark.slow
def test_the_tight_tukey_outline_is_far_smaller():
    points, areas = UncertainPoints(clusters(200, 5)), []
    for tight in (False, True):
        subdivision = Subdivision(points, "tukey", tight=tight)
        cells = subdivision.refine(subdivision.start(), 0.02, math.inf)
        areas.append((cells.high - cells.low).prod(axis=1).sum())
    assert areas[1] < 0.6 * areas[0]


def test_the_least_depth_of_an_anchor_agrees_with_a_plain_count():
    points, radius = UncertainPoints(clusters(15, 2)), 0.02
    centres = np.random.default_rng(0).normal(size=(3, 2)) / 2
    angles = np.arange(129) * np.pi / 64
    normals, expected = np.stack([np.cos(angles), np.sin(angles)]), []
    for centre in centres:
        ends = (points.locations - centre) @ normals > radius
        inside = (ends[:, 1:] & ends[:, :-1]).astype(int).reshape(15, 2, 128)
        alone = inside.min(axis=1).sum(axis=0)
        first, second = np.indices((128, 128))
        turn = (second - first) % 128
        running = np.cumsum(np.dstack([0 * inside[..., :1], inside, inside]), axis=2)
        either = running[..., first + turn + 1] > running[..., first]
        both = (inside[..., first] * inside[..., second]).min(axis=1) + either.min(axis=1)
        both = both.sum(axis=0)
        pairs = np.maximum(np.maximum.outer(alone, alone), np.ceil(both / 2))
        expected.append(
            max(
                pairs[((sector - first) % 128 <= turn) & (turn <= 64)].min()
                for sector in range(128)
            )
        )
    discs = np.column_stack((centres, [radius] * 3))
    assert least_depths(points.locations, points.offsets, discs).tolist() == expected


@pytest.mark.slow
@pytest.mark.parametrize("estimator", MEDIANS)
@pytest.mark.parametrize("d", [2, 3])
@pytest.mark.parametrize("name", NAMES)
def test_the_subdivision_never_contradicts_enumeration(name, d, estimator):
    points, _, medians, costs = solved(name, d, estimator)
    rng = np.random.default_rng(len(name))
    enough = epsilon_support(points, 0.5, estimator).locations
    for rows in (
        medians[rng.integers(len(medians), size=3)] + 0.1 * costs.mean() * rng.normal(size=(3, d)),
        enough[rng.random(len(enough)) < 0.8] if len(enough) > 5 else enough,
    ):
        distances = np.array([min(math.dist(m, row) for row in rows) for m in medians])
        with np.errstate(divide="ignore", invalid="ignore"):
            least_eps = np.where(distances == 0, 0, distances / costs).max()
        for eps in {min(max(share * least_eps, 1e-3), 1) for share in (0.999, 1.3)}:
            proof = by_subdivision(points, rows, eps, estimator)
            assert proof.method != "enumeration"
            assert proof.verdict != ("proved" if eps < least_eps else "missed")
            if proof.verdict == "missed":
                assert plain_ratio(points.traversal(proof.choice), rows, eps, estimator) > 1
            if proof.verdict == "undecided":
                for median in medians[distances > eps * costs]:
                    gaps = median.clip(proof.cells[:, 0], proof.cells[:, 1]) - median
                    assert np.abs(gaps).max(axis=1).min() <= 1e-9 * np.abs(medians).max()


@pytest.mark.parametrize("estimator", MEDIANS)
@pytest.mark.parametrize(("n", "d"), [(20, 2), (1_000, 2), (20, 3)])
@pytest.mark.slow
def test_an_adaptive_support_is_proved_from_its_rows(n, d, estimator):
    points, eps = UncertainPoints(clusters(n, 3, d)), 0.1 * (d - 1)
    for built_at in (0.7 * eps, eps):
        rows = epsilon_support(points, built_at, estimator).locations
        proof = prove_coverage(points, rows, eps, estimator)
        assert (proof.verdict, proof.method, proof.choice) == ("proved", "cells", None)
        assert len(proof.cells) == len(proof.misses) == 0 < len(proof.covered_cells)


@pytest.mark.parametrize("estimator", MEDIANS)
@pytest.mark.slow
def test_a_hole_for_one_traversal_in_billions_is_found(estimator):
    """Only if all 21 points take their first location is the cost small enough for a miss."""
    locations = 5 * clusters(21, 3, spread=1)
    locations[:, 0] = 1e-5 * clusters(21, 1, seed=1)[:, 0]
    points = UncertainPoints(locations)
    lattice = np.array(list(product(np.linspace(-15, 15, 301), repeat=2)))
    rows = np.vstack([lattice, epsilon_support(points, 0.3, estimator).locations])
    rows = np.vstack([rows[np.linalg.norm(rows, axis=1) > 1e-3], [(1e-3, 0)]])
    proof = prove_coverage(points, rows, 0.5, estimator)
    assert points.traversal_count > 10**10
    assert (proof.verdict, proof.choice.tolist(), len(proof.misses)) == ("missed", [0] * 21, 1)
    assert by_subdivision(points, rows, 0.5, estimator).verdict != "proved"


def test_the_most_extreme_median_is_never_proved_covered():
    points = UncertainPoints(clusters(21))
    pushed = points.traversal(points.locations.reshape(21, 3, 2)[:, :, 0].argmax(axis=1))
    median = core.geometric_median(pushed)
    radius = 0.1 * np.linalg.norm(pushed - median, axis=1).mean()
    rows = epsilon_support(points, 0.01).locations
    rows = rows[np.linalg.norm(rows - median, axis=1) > 1.001 * radius]
    proof = prove_coverage(points, rows, 0.1)
    assert proof.verdict == "missed"
    assert plain_ratio(points.traversal(proof.choice), rows, 0.1, "geometric") > 1


@pytest.mark.parametrize(
    ("quantile", "tie"),
    [(0.5, "lower"), (0.5, "upper"), (0, "lower"), (0.8, "lower"), (1, "lower")],
)
def test_the_line_is_decided_exactly_at_any_rank(quantile, tie):
    rng, verdicts = np.random.default_rng(0), set()
    for _ in range(40):
        points = UncertainPoints(rng.integers(9, size=(rng.integers(1, 6), 2)))
        rows = rng.integers(18, size=5) / 2
        rank = max(math.ceil(quantile * points.n) - 1, 0) if tie == "lower" else points.n // 2
        missed = set()
        for q in np.array(list(product(*points)))[:, :, 0]:
            m = np.sort(q)[rank]
            if np.abs(rows - m).min() * points.n > 0.5 * np.abs(q - m).sum():
                missed.add(m)
        proof = prove_coverage(points, rows, 0.5, quantile=quantile, tie=tie)
        assert set(proof.misses[:, 0]) == missed
        assert proof.verdict == ("missed" if missed else "proved")
        if missed:
            assert np.sort(points.traversal(proof.choice)[:, 0])[rank] == proof.misses[0, 0]
        assert check_coverage(points, rows, 0.5, quantile=quantile, tie=tie).covered == (not missed)
        verdicts.add(proof.verdict)
    assert verdicts == {"missed", "proved"}


def test_the_check_finds_any_point_missing_from_a_large_minimal_support():
    points = UncertainPoints(clusters(2_001, 3, 1))
    rows = epsilon_support(points, 0.03).locations
    whole = check_coverage(points, rows, 0.03, samples=20)
    assert (whole.verdict, whole.exhaustive, whole.proof.method) == ("proved", False, "cost")
    for index in range(len(rows)):
        rest = np.delete(rows, index, axis=0)
        result = check_coverage(points, rest, 0.03, samples=20)
        assert (result.verdict, result.covered) == ("missed", False)
        assert plain_ratio(points.traversal(result.worst_choice), rest, 0.03, "geometric") > 1


def test_a_midpoint_on_the_line_is_proved_by_cells():
    points = UncertainPoints(clusters(30, 3, 1))
    rows = np.linspace(-2, 2, 101)
    assert prove_coverage(points, rows, 0.05, "tukey").method == "cells"
    proof = prove_coverage(points, rows, 0.01, "tukey")
    assert plain_ratio(points.traversal(proof.choice), rows[:, None], 0.01, "tukey") > 1


def test_a_small_budget_leaves_cells_open_and_says_so():
    points = UncertainPoints(clusters(20))
    rows = epsilon_support(points, 0.1).locations
    proof = prove_coverage(points, rows, 0.1, budget=30)
    assert (proof.verdict, proof.method, proof.choice) == ("undecided", None, None)
    assert f"{len(proof.cells)} open cells" in repr(proof)
    result = check_coverage(points, rows, 0.1, samples=50, budget=30)
    assert (result.verdict, result.covered) == ("undecided", True)
    assert "Undecided" in result._repr_html_()


def test_few_traversals_are_enumerated_in_any_dimension():
    for d in (2, 5):
        points = UncertainPoints(clusters(5, 2, d))
        rows = check_coverage(points, np.zeros(d), 1).medians
        assert prove_coverage(points, rows, 1e-9).verdict == "proved"
        assert prove_coverage(points, rows[1:], 1e-9).misses.tolist() == [rows[0].tolist()]
    many = UncertainPoints(clusters(40, 2, 5))
    assert prove_coverage(many, np.zeros(5), 1).verdict == "undecided"
    assert prove_coverage(many, np.zeros(5), 0.01).verdict == "missed"


def test_a_grid_is_proved_by_its_construction_only_for_what_it_was_built_for():
    points = UncertainPoints(clusters(20))
    grid = epsilon_support(points, 0.1, "tukey", "grid")
    assert prove_coverage(points, grid).method == "construction"
    assert prove_coverage(points, grid, 0.05).method == "cells"
    assert prove_coverage(points, grid, estimator="geometric").method == "cells"
    assert prove_coverage(UncertainPoints(clusters(20) + 9), grid).verdict == "missed"
    coarse = epsilon_support(points, 0.1, "tukey", "grid", coarsen=1e4)
    assert prove_coverage(points, coarse).verdict == "missed"


def test_progress_counts_cells_and_can_cancel():
    points, calls = UncertainPoints(clusters(20)), []
    prove_coverage(points, [(0, 0)], 0.1, budget=5_000, progress=lambda *call: calls.append(call))
    assert calls == sorted(calls)
    assert 0 < calls[-1][0] <= calls[-1][1] == 5_000

    def cancel(done, total):
        if done:
            raise core.Cancelled

    with pytest.raises(core.Cancelled):
        prove_coverage(points, [(0, 0)], 0.1, progress=cancel)


PLANE, LINE = UncertainPoints(clusters(4)), UncertainPoints(clusters(4, 3, 1))


@pytest.mark.parametrize(
    "function", [prove_coverage, check_coverage, repair_support, epsilon_support]
)
@pytest.mark.parametrize(
    ("points", "options", "message"),
    [
        (UncertainPoints.from_errors([1, 2], [1, 1]), {}, r"A support .*discretised\(k\)"),
        (UncertainPoints([[1], [2]], importance=[1, 2]), {}, "A support .*Leave the importance"),
        (LINE, {"tie": "midpoint"}, "'lower' or 'upper'"),
        (LINE, {"tie": "middle"}, "Unknown tie"),
        (LINE, {"quantile": 90}, "from 0"),
        (LINE, {"quantile": 0.9, "estimator": "tukey"}, "no quantile"),
        (PLANE, {"quantile": 0.9}, "one coordinate"),
        (PLANE, {"tie": "upper"}, "one coordinate"),
        (PLANE, {"seed": -1}, "seed"),
        (PLANE, {"progress": True}, "progress"),
    ],
)
def test_what_has_no_support_is_refused_with_the_way_out(function, points, options, message):
    rows = () if function is epsilon_support else (points.locations,)
    with pytest.raises(InputError, match=message):
        function(points, *rows, 0.5, **options)


def test_a_support_remembers_its_rank_and_the_grid_refuses_one():
    points = UncertainPoints(clusters(30, 3, 1))
    for method in ("minimal", "subset"):
        support = epsilon_support(points, 0.05, method=method, quantile=0.9)
        assert prove_coverage(points, support).verdict == "proved"
        assert prove_coverage(points, support, quantile=0.5).verdict == "missed"
        assert "0.9 quantile" in repr(support)
    for options in ({"quantile": 0.9}, {"tie": "upper"}, {"tie": "upper", "coarsen": 2}):
        with pytest.raises(InputError, match="'minimal' or 'subset'"):
            epsilon_support(points, 0.05, method="grid", **options)
