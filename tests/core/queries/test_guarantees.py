"""What a query says about its answer is true."""

import numpy as np
import pytest
import shapely
from scipy import stats

import core
from core import UncertainPoints, ball_probability, examples, marginal, median_distribution
from core.queries import cdf_distance, fresh_coverage
from core.queries.derived import thinned

PLANE = examples.clusters(n=5, k=3)
COARSE = core.ListedSupport([(-1, -1), (0, 0), (1, 1)])


@pytest.mark.parametrize("samples", [None, 3000])
@pytest.mark.parametrize("move", [lambda dist: dist.on(COARSE), lambda dist: thinned(dist, 2)])
def test_a_moved_distribution_says_so_and_its_error_covers_the_truth(samples, move):
    truth, moved = median_distribution(PLANE), move(median_distribution(PLANE, samples=samples))
    x, y = centre = moved.locations[moved.weights.argmax()]
    for ask in (
        lambda dist: ball_probability(dist, centre, 0.05),
        lambda dist: ball_probability(marginal(dist, "y"), y, 0.01),
        lambda dist: core.polygon_probability(dist, [(x, y), (x + 0.1, y), (x, y + 0.1)]),
    ):
        answer = ask(moved)
        assert 0.26 < abs(answer.value - ask(truth).value) <= answer.error + 1e-12
        assert answer.guarantee.startswith(f"This is the weight of the {moved.title}.")
    assert "so these are not the probabilities of the geometric median itself" in moved.guarantee
    assert moved.on(COARSE).source is moved.source
    assert not core.mass_regions(moved)[0].is_exact


def test_the_bound_on_the_line_is_credited_to_dkw():
    answer = ball_probability(median_distribution(PLANE.select(0), samples=3000), 0, 1)
    assert answer.error == core.sampling_error(3000, over="intervals")
    assert "DKW" in answer.guarantee
    assert "Devroye" not in answer.guarantee


def test_a_ball_on_the_line_uses_the_law_and_its_atoms():
    points = UncertainPoints([[0, 0.8]], sigmas=[[1, 0]])
    dist, normal = median_distribution(points), stats.norm.cdf
    for centre, radius, atom in [(0, 1e-4, 0), (0.8, 0, 1), (0.1, 0.7, 1), (0, np.inf, 1)]:
        expected = (normal(centre + radius) - normal(centre - radius) + atom) / 2
        assert ball_probability(dist, centre, radius).value == pytest.approx(expected, abs=1e-9)
    assert marginal(dist, 0).law is dist.law
    assert dist.on(core.ListedSupport([0, 1])).cdf(0.4) == pytest.approx(normal(0.5) / 2, abs=1e-3)


@pytest.mark.slow
@pytest.mark.parametrize(("samples", "tolerance"), [(10, 0.1), (60, 0.12), (3000, 0.03)])
def test_cross_validation_tells_what_a_sampled_region_really_holds(samples, tolerance):
    points = examples.clusters(n=30)
    fresh = median_distribution(points, samples=5000, seed=9)
    dist = median_distribution(points, samples=samples)
    (region,) = core.mass_regions(dist, [0.9])
    true = fresh.weights[shapely.intersects_xy(region.shape, fresh.locations)].sum()
    assert not region.is_exact
    assert fresh_coverage(dist, [0.9]) == pytest.approx([true], abs=tolerance)


def test_the_regions_of_an_enumeration_are_exact():
    assert core.mass_regions(median_distribution(PLANE))[0].is_exact


@pytest.mark.parametrize("k", [1, 4, 25])
def test_how_far_discretising_moves_the_cdf(k):
    points = examples.pcb28()
    exact, plain = median_distribution(points), median_distribution(points.discretised(k))
    grid = np.linspace(28, 40, 200_001)
    gap = np.abs(exact.cdf(grid) - plain.cdf(grid)).max()
    assert cdf_distance(exact, plain) == pytest.approx(gap, abs=1e-4)
