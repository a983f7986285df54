from itertools import pairwise

import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

from core import InputError, LocalPlane, examples, mass_regions, median_distribution
from tests.core.queries.shapes import SHAPES, distribution, shape

MASSES = (0.01, 0.5, 0.9, 0.95, 1)


def assert_sound(dist, masses=MASSES):
    """Each region is valid, holds what it says and at least its mass, and lies in the next."""
    regions = mass_regions(dist, masses)
    # GEOS itself underflows on tiny coordinates. Scaling by a power of two is exact.
    unit = 2.0 ** np.frexp(np.abs(dist.locations).max())[1]
    shapes = [shapely.transform(region.shape, lambda rows: rows / unit) for region in regions]
    for region, mass, scaled in zip(regions, masses, shapes, strict=True):
        assert scaled.is_valid
        inside = shapely.intersects_xy(scaled, dist.locations / unit)
        assert region.held == pytest.approx(dist.weights[inside].sum(), rel=1e-11)
        assert region.held >= region.mass == mass
    for small, large in pairwise(shapes):
        assert small.difference(large).area <= 1e-6 * small.area
    return regions


@pytest.mark.slow
@pytest.mark.parametrize("name", SHAPES)
def test_regions_are_nested_tight_and_have_a_part_per_mode(name):
    region = assert_sound(shape(name))[2]
    if (parts := SHAPES[name][1]) is not None:
        assert region.parts == len(region.shape.geoms) == parts
    assert region.held < 0.93 or name == "few atoms"


@pytest.mark.slow
@pytest.mark.parametrize("name", SHAPES)
@pytest.mark.parametrize("size", [1, 2, 13, 60])
def test_small_samples_are_sound(name, size):
    assert_sound(shape(name, size))


@given(
    st.lists(
        st.tuples(st.integers(-4, 4), st.integers(-4, 4), st.sampled_from([1e-9, 1, 1, 5, 40])),
        min_size=1,
        max_size=60,
    )
)
def test_weighted_grids_are_sound(rows):
    assert_sound(distribution([row[:2] for row in rows], [row[2] for row in rows]))


@pytest.mark.parametrize(
    ("name", "scale"),
    [("round", 1), ("far", 1), ("correlated", 1e-4), ("far modes", 2), ("three modes", 3)],
)
def test_a_gaussian_region_has_the_area_of_its_ellipses(name, scale):
    for region in mass_regions(shape(name, 10_000)):
        exact = -2 * np.pi * np.log(1 - region.mass) * scale
        assert region.shape.area == pytest.approx(exact, rel=0.08)


def test_far_outliers_do_not_blur_the_region():
    (region,) = mass_regions(shape("far outliers"), [0.9])
    assert region.shape.area == pytest.approx(-2 * np.pi * np.log(1 - 0.9 / 0.97), rel=0.1)


@pytest.mark.parametrize("size", [60, 300, 3000])
@pytest.mark.parametrize("seed", range(4))
def test_noise_makes_no_parts_and_hides_none(size, seed):
    assert [region.parts for region in mass_regions(shape("round", size, seed))] == [1, 1, 1]
    assert mass_regions(shape("two modes", size, seed))[1].parts == 2


def test_a_ring_keeps_its_hole():
    (region,) = mass_regions(shape("ring"), [0.9])
    assert not shapely.intersects_xy(region.shape, 0, 0)
    assert np.isnan(region.outline[:, 0]).sum() == 2


def test_a_few_atoms_are_taken_by_weight_and_equal_ones_together():
    dist = distribution([(0, 0), (1, 0), (0, 1), (1, 1)], [5, 2, 2, 1])
    regions = mass_regions(dist, [0.95, 0.5, 0.6, 0.5])
    assert [region.parts for region in regions] == [4, 1, 3, 1]
    assert [region.held for region in regions] == pytest.approx([1, 0.5, 0.9, 0.5])


@pytest.mark.parametrize("far", [1e6, 1e149])
def test_a_far_atom_does_not_join_the_others(far):
    (region,) = mass_regions(distribution([(0, 1), (1, 1), (2, 3), (far, far)]), [1])
    assert (region.parts, region.held) == (4, 1)


@pytest.mark.parametrize("n", [9, 10])
def test_the_two_modes_example_shows_two_parts(n):
    dist = median_distribution(examples.two_modes(n=n), samples=3000)
    half, most = mass_regions(dist, [0.5, 0.9])
    assert most.parts == 2
    assert half.held < 0.56


@pytest.mark.parametrize("longitude", [11.0, 180.0])
@pytest.mark.parametrize("name", ["round", "few atoms", "level line"])
def test_a_region_of_degrees_is_in_degrees_also_across_the_date_line(longitude, name):
    plane, metres = LocalPlane(longitude, 60.0), shape(name)
    dist = distribution(plane.to_degrees(metres.locations * 20), metres.weights, projection=plane)
    region = assert_sound(dist, [0.5, 0.9])[1]
    assert region.parts == SHAPES[name][1]
    assert region.shape.area < 1e-5


@pytest.mark.parametrize("masses", [[0], [1.5], [np.nan], ["half"], 0.5])
def test_bad_masses_are_refused(masses):
    with pytest.raises(InputError, match="mass"):
        mass_regions(distribution([(0, 0)]), masses)


def test_other_dimensions_are_refused():
    with pytest.raises(InputError, match="two coordinates"):
        mass_regions(distribution([(0, 0, 0)]))
