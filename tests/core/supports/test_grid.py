import math
import tracemalloc

import numpy as np
import pytest

from core import InputError, TooLargeError, UncertainPoints, epsilon_support
from core.supports import counting
from core.supports.families import geometric_families, paper_normals
from tests.core.supports.reference import MEDIANS, NAMES, clusters, distances, plain_lines, solved


def grid_of(locations, eps=0.5, estimator="geometric", **options):
    return epsilon_support(UncertainPoints(locations), eps, estimator, "grid", **options)


@pytest.mark.slow
@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize(
    ("estimator", "d"), [("tukey", 2), ("tukey", 3), *(("geometric", d) for d in (2, 3, 4, 5))]
)
def test_every_median_is_covered_with_and_without_its_traversal(name, estimator, d):
    points, traversals, medians, costs = solved(name, d, estimator)
    grid = epsilon_support(points, 0.3, estimator, "grid")
    for snapped in (grid.snap(medians), grid.snap(medians, traversals=traversals)):
        assert (distances(snapped, medians) <= 0.3 * costs).all()


@pytest.mark.parametrize(("d", "least"), [(3, 4.846847e-4), (4, 3.764913e-6), (5, 2.363489e-11)])
def test_the_papers_least_determinants(d, least):
    families = paper_normals(d)
    crosses = counting.cross_products(families[1:])
    assert min(np.abs(crosses @ normal).min() for normal in families[0]) == pytest.approx(
        least, rel=1e-4 if d == 5 else 1e-6
    )


def test_cross_products_give_determinants():
    families = paper_normals(4)
    picks = np.random.default_rng(0).integers(16, size=(50, 4))
    crosses = counting.cross_products(families[1:])[tuple(picks[:, 1:].T)]
    expected = np.linalg.det(families[np.arange(4), picks])
    assert (crosses * families[0, picks[:, 0]]).sum(axis=1) == pytest.approx(expected)


@pytest.mark.parametrize(("d", "steps"), [(2, 480), (3, 1200), (7, 10080)])
def test_the_tukey_grid_has_the_papers_constants(d, steps):
    grid = grid_of(clusters(40, d=d), 0.1, "tukey")
    (frame,) = grid.frames()
    assert grid.stride == 40 // (d + 2)
    assert [axis.subdivisions for axis in frame.axes] == [steps] * d
    assert grid.size == (math.ceil(119 / grid.stride) * steps + 1) ** d


def test_the_planar_frames_have_the_papers_constants():
    grid = grid_of(clusters(20), 0.1)
    frames = list(grid.frames())
    assert (grid.stride, grid.frame_count) == (2, 16)
    assert sorted(round(frame.angle, 6) for frame in frames) == [22.5] * 8 + [67.5] * 8
    for number, frame in enumerate(frames):
        assert grid.frame(number).picks == frame.picks == divmod(number, 4)
        steps = math.ceil(288 / (0.1 * math.sin(math.radians(frame.angle))))
        assert [axis.subdivisions for axis in frame.axes] == [steps, steps]
    assert grid.size == pytest.approx(4.7e11, rel=0.05)


def test_frames_in_space_have_the_papers_constants():
    grid = grid_of(clusters(60, d=3), 0.1)
    assert (grid.stride, grid.frame_count) == (2, 729)
    frame = grid.frame((2, 5, 7))
    columns = np.linalg.norm(np.linalg.inv(frame.normals), axis=0)
    assert [axis.subdivisions for axis in frame.axes] == np.ceil(36000 * columns).tolist()


@pytest.mark.parametrize("d", [2, 3])
def test_the_size_is_the_sum_over_frames(d):
    grid = grid_of(clusters(4, d=d))
    assert grid.size == sum(frame.size for frame in grid.frames())
    assert grid.size_kind == "exact"


def test_the_rounded_and_least_sizes_agree_with_the_exact_one():
    families = geometric_families(3)
    gaps = np.random.default_rng(0).integers(9, size=(3, 9))

    def subdivide(columns):
        return np.ceil(100 * columns)

    exact = counting.exact_size(families, gaps, subdivide)
    assert counting.rounded_size(families, gaps, subdivide) == pytest.approx(exact, rel=1e-6)
    assert counting.least_size(gaps, 100) == counting.exact_size(
        families, gaps, lambda columns: np.full_like(columns, 100)
    )
    assert counting.least_size(gaps, 100) < exact


@pytest.mark.parametrize(("d", "kind"), [(4, "exact"), (5, "about"), (8, "at least")])
def test_sizes_in_higher_dimensions_are_ints_that_say_what_they_are(d, kind):
    grid = grid_of(clusters(3, 2, d))
    assert (type(grid.size), grid.size_kind) == (int, kind)
    assert grid.size > grid.frame_count * (2 * d * (d * 2**d) ** 2) ** d


@pytest.mark.parametrize(("estimator", "d"), [("tukey", 2), ("geometric", 2), ("geometric", 3)])
def test_snapped_points_lie_on_lines_built_the_plain_way(estimator, d):
    points = UncertainPoints(clusters(20, d=d))
    grid = epsilon_support(points, 1, estimator, "grid", coarsen=12 if d == 2 else 3000)
    x = np.random.default_rng(1).normal(size=(30, d)) * 2
    for picks, snapped in zip(grid.choose_frames(x), grid.snap(x), strict=True):
        frame = grid.frame(picks)
        for normal, axis in zip(frame.normals, frame.axes, strict=True):
            lines = plain_lines(points, normal, grid.stride, axis.subdivisions)
            assert np.abs(lines - snapped @ normal).min() < 1e-12


@pytest.mark.parametrize("d", [4, 5, 6])
def test_snapped_points_lie_on_the_grid_in_higher_dimensions(d):
    grid = grid_of(clusters(7, d=d), 1)
    x = np.random.default_rng(1).normal(size=(20, d)) / 4
    for picks, before, after in zip(grid.choose_frames(x), x, grid.snap(x), strict=True):
        frame = grid.frame(picks)
        lines = [
            axis.snap(at) for axis, at in zip(frame.axes, frame.coordinates(before)[0], strict=True)
        ]
        assert frame.coordinates(after)[0] == pytest.approx(np.array(lines), abs=1e-14)
        assert not np.array_equal(before, after)


def test_the_most_nearly_singular_frame_still_moves_a_point_little():
    families = paper_normals(5)
    volumes = np.abs(counting.cross_products(families[1:]) @ families[0].T)
    *rest, first = np.unravel_index(volumes.argmin(), volumes.shape)
    locations = np.concatenate([clusters(9, d=5) * 1e-9, clusters(12, d=5) + 5])
    frame = grid_of(locations, 1).frame([first, *rest])
    assert abs(np.linalg.det(frame.normals)) < 3e-11
    x = locations[:9].mean(axis=(0, 1))
    assert math.dist(frame.snap(x)[0], x) < 1e-12


@pytest.mark.parametrize("d", [2, 3])
def test_snap_takes_the_best_frame(d):
    grid = grid_of(clusters(6, d=d), coarsen=50)
    x = np.random.default_rng(2).normal(size=(10, d))
    best = np.min([distances(frame.snap(x), x) for frame in grid.frames()], axis=0)
    assert distances(grid.snap(x), x) == pytest.approx(best)


@pytest.mark.parametrize("estimator", MEDIANS)
@pytest.mark.parametrize("name", ["all share", "far", "identical", "on an axis"])
def test_a_small_grid_lists_exactly_the_points_it_snaps_to(name, estimator):
    points, _, medians, _ = solved(name, 2, estimator)
    grid = epsilon_support(points, 1, estimator, "grid", coarsen=100)
    assert len(grid.locations) == grid.size
    listed = set(map(tuple, grid.locations.tolist()))
    assert set(map(tuple, grid.snap(medians).tolist())) <= listed


def test_a_huge_grid_takes_megabytes_and_is_not_listed():
    points = UncertainPoints(clusters(10_000))
    tracemalloc.start()
    grid = epsilon_support(points, 0.001, method="grid")
    size = grid.size
    with pytest.raises(TooLargeError, match=r"about \d\.\de\+15 points"):
        _ = grid.locations
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert size > 1e15
    assert peak < 10e6


@pytest.mark.parametrize("d", [2, 3])
@pytest.mark.parametrize("estimator", MEDIANS)
def test_coarsening_gives_up_the_guarantee_and_ends_at_the_corners(estimator, d):
    full = grid_of(clusters(20, d=d), 0.1, estimator)
    halved, bare = (grid_of(clusters(20, d=d), 0.1, estimator, coarsen=c) for c in (2, 1e12))
    assert full.guaranteed
    assert not halved.guaranteed
    assert "no guarantee" in repr(halved)
    assert halved.size == pytest.approx(full.size / 2**d, rel=0.01)
    assert bare.size == bare.frame_count * 2**d


def test_the_seed_matters_only_above_five_dimensions():
    assert np.array_equal(geometric_families(5, 0), geometric_families(5, 1))
    one, again, other = (grid_of(clusters(2, d=6), seed=seed).families for seed in (1, 1, 2))
    assert np.array_equal(one, again)
    assert not np.allclose(one, other)


def test_nothing_snaps_to_nothing():
    assert grid_of(clusters(4)).snap(np.empty((0, 2))).shape == (0, 2)


@pytest.mark.parametrize("which", [16, -1, (0, 4), (0,), (0.5, 1), "first"])
def test_a_frame_that_does_not_exist(which):
    with pytest.raises(InputError, match="from 0 to 15"):
        grid_of(clusters(4)).frame(which)


def test_traversals_must_match_the_rows():
    with pytest.raises(InputError, match="one traversal per row"):
        grid_of(clusters(4)).snap(np.zeros((2, 2)), traversals=np.zeros((3, 4, 2)))
