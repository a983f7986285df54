"""What the release saved opens whole."""

import pytest

import core
from tests.release.pinned import FILES, assert_holds, load, plain

RELEASED = load("files")

pytestmark = pytest.mark.filterwarnings("ignore::core.ReadWarning")


def content(points):
    plane = points.projection
    return plain(
        {
            "locations": [points[i] for i in range(points.n)],
            "weights": points.weights,
            "labels": points.labels,
            "columns": points.columns,
            "projection": plane and [plane.longitude, plane.latitude, plane.axes, plane.west],
        }
    )


@pytest.mark.parametrize("suffix", ["csv", "json", "scene.json"])
@pytest.mark.parametrize("name", RELEASED["scenes"])
def test_points_open(name, suffix):
    points = core.read_points(FILES / f"{name}.{suffix}")
    assert_holds(content(points), RELEASED["scenes"][name]["points"])


@pytest.mark.parametrize("name", RELEASED["scenes"])
def test_a_scene_and_its_link_open(name):
    released, path = RELEASED["scenes"][name], FILES / f"{name}.scene.json"
    for scene in (
        core.Scene.from_json(path.read_bytes()),
        core.Scene.from_link(released["link"]),
        core.read_table(path),
    ):
        assert_holds(content(scene.points), released["points"])
        assert_holds(scene.settings, released["settings"], tolerance=0)


@pytest.mark.parametrize("name", RELEASED["exports"])
def test_an_exported_result_opens_as_locations(name):
    released = RELEASED["exports"][name]
    like = core.read_points(FILES / released["like"])
    assert_holds(plain(core.read_locations(FILES / name, like=like)), released["locations"])
