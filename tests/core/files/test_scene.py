"""Scenes, links, and the files of format version 1, which every release has to open."""

import base64
import doctest
import json
import pickle
import re
import zlib
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import core
from core import (
    InputError,
    LocalPlane,
    ReadError,
    Scene,
    TooLargeError,
    UncertainPoints,
    median_distribution,
    read_locations,
    read_table,
    to_csv,
    to_json,
)
from tests.core.files.helpers import data_sets, read, texts

FIXTURES = Path(__file__).with_name("fixtures")
POINTS = UncertainPoints(
    [[(10.1, 50), (10.25, 50.5)], [(11, 49.75)], [(9.5, 51), (9, 50)]],
    weights=[[1, 3], [1], [0.5, 0.5]],
    labels=["007", "=1+1", " Zürich, west"],
    columns=["lon", "lat"],
    projection=LocalPlane(10.0, 50.0),
)
SCENE = Scene(POINTS, {"eps": 0.1, "page": "supports", "shown": [0, 2], "grid": True, "n": None})

scalars = st.none() | st.booleans() | st.integers() | st.floats(-1e300, 1e300) | texts


def link_to(content):
    return "1." + base64.urlsafe_b64encode(zlib.compress(content)).decode()


def test_version_1_scene_and_link():
    assert Scene.from_json((FIXTURES / "scene-v1.json").read_bytes()) == SCENE
    assert Scene.from_link((FIXTURES / "link-v1.txt").read_text()) == SCENE
    reading = read_table(FIXTURES / "scene-v1.json")
    assert (reading.format, reading.points, reading.settings) == ("scene", POINTS, SCENE.settings)


@pytest.mark.parametrize("name", ["points-v1.json", "points-v1.csv"])
def test_version_1_data_sets(name):
    assert read_table(FIXTURES / name).points == POINTS


def test_version_1_support():
    assert read_locations(FIXTURES / "support-v1.json").tolist() == [[-9], [0], [1]]


def test_what_needs_no_new_field_is_written_as_version_1():
    for name, text in (
        ("scene-v1.json", SCENE.to_json()),
        ("points-v1.json", to_json(POINTS)),
        ("points-v1.csv", to_csv(POINTS)),
    ):
        assert text == (FIXTURES / name).read_text(encoding="utf-8")
    written = json.loads(to_json(median_distribution(UncertainPoints([[0, 1], [2]]))))
    pinned = json.loads((FIXTURES / "distribution-v1.json").read_text())
    added = {"title": written["title"], "mean": 0.5, "std": 0.5}
    assert written | {"guarantee": ""} == pinned | added | {"guarantee": ""}


@pytest.mark.slow
@given(data_sets(), st.dictionaries(texts, scalars | st.lists(scalars, max_size=3), max_size=4))
def test_a_scene_survives_a_file_and_a_link(points, settings):
    scene = Scene(points, settings)
    assert Scene.from_json(scene.to_json()) == scene
    assert Scene.from_json(scene.to_json().encode("utf-16")) == scene
    assert re.fullmatch(r"1\.[\w-]+", scene.to_link(), re.ASCII)
    assert Scene.from_link(scene.to_link()) == scene


def test_a_scene_is_a_value():
    assert {pickle.loads(pickle.dumps(SCENE))} == {SCENE}
    assert Scene(POINTS, {"a": (np.int64(1),)}).settings == {"a": [1]}
    with pytest.raises(TypeError):
        SCENE.settings["eps"] = 1


@pytest.mark.parametrize("settings", [{"a": [[1]]}, {"a": {}}, {"a": float("nan")}, {1: 2}, [1]])
def test_settings_are_flat_json(settings):
    with pytest.raises(InputError, match="setting"):
        Scene(POINTS, settings)


def test_every_truncated_link_is_refused():
    token = SCENE.to_link()
    for length in range(len(token)):
        with pytest.raises(ReadError, match="cut short"):
            Scene.from_link(token[:length])


def test_newer_versions_ask_for_an_update():
    newer = SCENE.to_json().replace('"version": 1', '"version": 3')
    for attempt in (
        lambda: Scene.from_link("3" + SCENE.to_link()[1:]),
        lambda: Scene.from_json(newer),
        lambda: read(newer),
        lambda: read(to_csv(POINTS).replace("points 1", "points 3")),
    ):
        with pytest.raises(ReadError, match=r"version 3.*Update"):
            attempt()


def test_links_are_bounded_both_ways():
    with pytest.raises(TooLargeError, match="Save it as a file"):
        Scene(UncertainPoints(np.random.default_rng(0).normal(size=(500, 3)))).to_link()
    with pytest.raises(TooLargeError, match="bytes in the link"):
        Scene.from_link(link_to(b" " * 3_000_000))
    with pytest.raises(TooLargeError, match="characters in the link"):
        Scene.from_link("1." + "A" * 6000)


def test_a_scenes_projection_can_be_turned_off():
    assert read(SCENE.to_json(), project=False).points.projection is None


anything = st.recursive(
    scalars, lambda inner: st.lists(inner, max_size=3) | st.dictionaries(texts, inner, max_size=2)
)


@pytest.mark.slow
@given(st.sampled_from(list(json.loads(SCENE.to_json()))), anything)
def test_a_damaged_field_is_refused_or_gives_a_sound_scene(field, value):
    text = json.dumps(json.loads(SCENE.to_json()) | {field: value})
    try:
        scene = Scene.from_json(text)
    except ReadError:
        return
    assert Scene.from_link(scene.to_link()) == scene


def test_a_scene_in_degrees_must_hold_degrees():
    with pytest.raises(ReadError, match="latitude"):
        Scene.from_json(SCENE.to_json().replace("49.75", "149.75"))


def test_the_examples_in_the_manual():
    manual = Path(__file__).parents[3] / "docs" / "files.md"
    result = doctest.testfile(str(manual), False, globs={"core": core}, encoding="utf-8")
    assert result.failed == 0 < result.attempted
    shown = re.search(r"```json\n(.*?)```", manual.read_text(encoding="utf-8"), re.DOTALL)
    assert Scene.from_json(shown[1]) == Scene(UncertainPoints([[0, 1], [2, 3]]), {"eps": 0.1})
