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


@pytest.mark.parametrize(
    "text",
    [
        "id,x|A,1.5|Mean,7.25|Total,3.25",
        "id,x,y|Sum,0.5,4.0|B,4.0,3.0|SD,1.25,4.5",
        "id,mu,sigma|P1,1.5,0.2|P1,1.75,0.3|P2,2.5,0.1",
        "id,z,half_width|A,1.5,-0.2|A,1.75,0.3",
        "id,height,y|A,5.0,2.0|B,2.0,4.5",
        "id,lifeExp,n|A,24.3,25.3|A,45.4,33.8|B,77.4,47.8",
    ],
)
def test_an_export_opens_whatever_its_points_and_columns_are_called(text):
    """The release wrote each of these without a first line to declare it."""
    text = text.replace("|", "\n") + "\n"
    header, *rows = (line.split(",") for line in text.splitlines())
    points = core.read_points(text.encode())
    assert points.columns == tuple(header[1:])
    assert points.labels == tuple(dict.fromkeys(row[0] for row in rows))
    assert points.locations.tolist() == [list(map(float, row[1:])) for row in rows]


@pytest.mark.parametrize(
    "text",
    [b"id,mass,sd\nA,1.5,0.2\nA,1.75,0.3\nB,2.5,0.1\n", b"id,y,sd\nP1,1.5,0.2\nP2,2.5,0.1\n"],
)
def test_an_export_that_a_typed_table_could_equal_is_on_offer(text):
    with pytest.raises(core.TableError) as question:
        core.read_points(text)
    assert [choice.points.d for choice in question.value.choices[:2]] == [1, 2]
