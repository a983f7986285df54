"""Longitudes and latitudes over a wide area."""

import numpy as np
import pyproj
import pytest

import core
from core import DistortionWarning, LocalPlane, UncertainPoints, median_distribution

WGS84 = pyproj.Geod(ellps="WGS84")
LONDON, NEW_YORK, TOKYO = (-0.13, 51.51), (-74, 40.71), (139.69, 35.69)
SYDNEY, SAO_PAULO, AUCKLAND = (151.21, -33.87), (-46.63, -23.55), (174.76, -36.85)
CITIES = np.array([LONDON, NEW_YORK, TOKYO, SYDNEY, SAO_PAULO])


def on_the_globe(locations):
    return UncertainPoints(locations, projection=LocalPlane.around(np.vstack(locations)))


def towards(place, rows):
    """The bearings in radians, and the distances in metres, from one place to each row."""
    bearings, _, metres = WGS84.inv(*np.broadcast_to(place, rows.shape).T, *rows.T)
    return np.radians(bearings), metres


def test_the_median_of_world_cities_is_new_york_with_a_warning():
    with pytest.warns(DistortionWarning, match="too much of the globe"):
        result = median_distribution(on_the_globe(CITIES[:, None]))
    assert result.locations.tolist() == [list(NEW_YORK)]
    assert "Exact" not in result.guarantee
    assert "Warning" in result.guarantee
    assert "Exact" not in core.ball_probability(result, NEW_YORK, 1).guarantee


@pytest.mark.filterwarnings("ignore::core.DistortionWarning")
def test_the_median_of_a_continent_is_within_metres_of_that_on_the_ellipsoid():
    rows = np.random.default_rng(0).uniform((-124, 26), (-68, 48), (60, 2))
    found = median_distribution(on_the_globe(rows[:, None])).locations[0]
    true = found
    for _ in range(200):  # Weiszfeld's steps along geodesics.
        bearings, metres = towards(true, rows)
        step = np.exp(1j * bearings).sum() / (1 / metres).sum()
        true = WGS84.fwd(*true, np.degrees(np.angle(step)), abs(step))[:2]
    assert WGS84.inv(*found, *true)[2] < 200


@pytest.mark.parametrize("strays", [[(0, 0)] * 30, [(0, 0.001)] * 5, [(120, -60)] * 5])
def test_stray_rows_do_not_carry_the_plane_away(strays):
    rows = np.random.default_rng(0).normal((-71, 42), 0.01, (20, 2))
    plane = LocalPlane.around(np.vstack((rows, strays)))
    assert WGS84.inv(plane.longitude, plane.latitude, -71, 42)[2] < 1000
    assert plane == LocalPlane.around(np.vstack((strays, rows[::-1])))


@pytest.mark.parametrize(
    "rows", [[(0, 0)], [(0, 90), (0, -90)], [(10, 0), (-170, 0)], [(30, 0), (150, 0), (-90, 0)]]
)
def test_any_rows_have_a_centre(rows):
    rows = np.array(rows, dtype=float)
    assert np.isfinite(LocalPlane.around(rows).to_metres(rows)).all()


@pytest.mark.parametrize("reach", [1e4, 1e6, 5e6, 1.2e7, 1.9e7])
@pytest.mark.parametrize("latitude", [0, 50, 90])
def test_the_stated_distortion_bounds_every_distance_and_is_nearly_reached(reach, latitude):
    plane, rng = LocalPlane(20, latitude), np.random.default_rng(0)
    angles, radii = np.sort(rng.uniform(0, 2 * np.pi, 150)), np.minimum(rng.uniform(0, 2, 150), 1)
    metres = reach * radii[:, None] * np.column_stack((np.cos(angles), np.sin(angles)))
    rows, (i, j) = plane.to_degrees(metres), np.triu_indices(150, 1)
    stretch = np.hypot(*(metres[i] - metres[j]).T) / WGS84.inv(*rows[i].T, *rows[j].T)[2] - 1
    assert stretch.min() > -1e-6
    assert stretch.max() <= plane.distortion(rows) + 1e-6 <= 1.3 * stretch.max() + 1e-6


@pytest.mark.filterwarnings("error")
def test_a_small_area_states_its_distortion_without_a_warning():
    result = median_distribution(on_the_globe([[(10, 50), (11, 51)], [(12, 50)], [(11, 49)]]))
    assert 0 < result.distortion < 1e-4
    assert "stretches distances by at most 0.00" in result.guarantee


@pytest.mark.filterwarnings("ignore::core.DistortionWarning")
def test_a_ball_is_measured_along_the_ellipsoid():
    points = UncertainPoints([[SYDNEY, AUCKLAND, LONDON, TOKYO]], projection=LocalPlane(*LONDON))
    result, apart = median_distribution(points), WGS84.inv(*SYDNEY, *AUCKLAND)[2]
    radii = (0, apart - 1, apart, 5e6, 2.1e7)
    found = [core.ball_probability(result, SYDNEY, radius).value for radius in radii]
    assert found == [0.25, 0.25, 0.5, 0.5, 1]
    ring = points.projection.circle(np.array(SYDNEY), 5e6)
    assert towards(SYDNEY, ring)[1] == pytest.approx(5e6)


def test_a_mean_and_quantiles_cross_the_date_line():
    result = median_distribution(on_the_globe([[(179, 10), (-177, 10)]]))
    assert (result.mean().tolist(), result.std().tolist()) == ([-179, 10], [2, 0])
    assert "<td>179</td><td>179</td><td>-177</td>" in result._repr_html_()
    assert core.marginal(result, 0).locations.ravel().tolist() == [179, 183]
