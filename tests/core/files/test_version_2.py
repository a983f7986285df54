"""Spreads, importance, groups and units are saved in format version 2, and only they are."""

import json
from itertools import combinations
from pathlib import Path

import numpy as np
import pytest

from core import (
    LocalPlane,
    ReadError,
    Scene,
    UncertainPoints,
    median_distribution,
    read_table,
    to_csv,
    to_json,
)

FIXTURES = Path(__file__).with_name("fixtures")
LOCATIONS = [[(0.1, 50), (1 / 3, 51)], [(2, 52)], [(3, 49), (4, 48)]]
NEW = {
    "sigmas": [[(0.5, 1e-6), (0, 0)], [(0, 0)], [(0, 0), (2, 1 / 7)]],
    "half_widths": [[(0, 0), (1, 2)], [(0, 0)], [(0, 0), (0, 0)]],
    "importance": [2, 0, 0.1],
    "groups": ["=a,b", " 007", "=a,b"],
    "units": ["m/s, |€", ""],
}
OLD = {"weights": [[1, 3], [1], [2, 2]], "projection": LocalPlane(2.0, 50.0, (0, 1), -180.0)}
EVERYTHING = UncertainPoints(LOCATIONS, columns=["group", "importance"], **NEW, **OLD)


@pytest.mark.slow
@pytest.mark.parametrize("old", [{}, OLD])
@pytest.mark.parametrize("count", range(len(NEW) + 1))
def test_any_of_the_new_fields_reads_back_equal_in_the_oldest_version_that_holds_it(count, old):
    version = 2 if count else 1
    for names in combinations(NEW, count):
        points = UncertainPoints(LOCATIONS, **old, **{name: NEW[name] for name in names})
        scene = Scene(points, {"eps": 0.1})
        assert read_table(to_csv(points).encode()).points == points
        assert read_table(to_json(points).encode()).points == points
        assert Scene.from_json(scene.to_json()) == Scene.from_link(scene.to_link()) == scene

        assert json.loads(to_json(points))["version"] == version
        assert json.loads(scene.to_json())["version"] == version
        assert scene.to_link().startswith(f"{version}.")
        assert to_csv(points).startswith("# uncertain-median points 2") == (version == 2)


def test_what_version_2_wrote_opens_whole():
    for name in ("points-v2.csv", "scene-v2.json"):
        assert read_table(FIXTURES / name).points == EVERYTHING
    link = (FIXTURES / "link-v2.txt").read_text()
    assert Scene.from_link(link) == Scene(EVERYTHING, {"eps": 0.1})


@pytest.mark.parametrize(
    ("field", "value", "words"),
    [
        ("sigmas", [[1], [1]], "one number per location"),
        ("sigmas", [[1, 1], [-1]], "P2"),
        ("half_widths", [[1, "1"], [1]], "Point 1"),
        ("importance", 3, "a number for each point"),
        ("importance", [1, True], "Point 2"),
        ("groups", [["a"], "b"], "list of names"),
        ("units", "kg", "list of names"),
    ],
)
def test_a_bad_new_field_is_named(field, value, words):
    scene = {"format": "uncertain-median/scene", "version": 2, "locations": [[0, 1], [2]]}
    with pytest.raises(ReadError, match=words):
        Scene.from_json(json.dumps(scene | {field: value}))


def test_a_result_is_saved_with_its_mean_its_standard_deviation_and_its_unit():
    plain = json.loads(to_json(median_distribution(UncertainPoints([[0, 4]]))))
    assert (plain["version"], plain["mean"], plain["std"]) == (1, 2, 2)

    points = UncertainPoints([[(0, 1), (4, 3)]], units=["kg", "s"])
    saved = json.loads(to_json(median_distribution(points)))
    assert (saved["version"], saved["units"]) == (2, ["kg", "s"])
    assert np.allclose([saved["mean"], saved["std"]], [[2, 2], [2, 1]])
