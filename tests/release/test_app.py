"""A released link opens the same page, on the same data, with its settings in force."""

import json
import sys

import pytest

import core
from tests.release import internals
from tests.release.pinned import FILES, assert_holds, load, plain

pytestmark = pytest.mark.slow

RELEASED = load("app")


@pytest.fixture(autouse=True)
def own_main_module(monkeypatch, installed_name):
    """Streamlit makes each script ``__main__``, which a later test's new process would run."""
    monkeypatch.setitem(sys.modules, "__main__", sys.modules["__main__"])


def visit(link, **more):
    query = {key: link[key] for key in ("example", "scene") if key in link}
    query["settings"] = json.dumps(link["settings"] | more)
    return internals.visit(link["page"], query)


def test_no_page_is_gone():
    assert set(RELEASED["pages"]) <= internals.page_paths()


@pytest.mark.parametrize("name", RELEASED["gallery"])
def test_an_example_keeps_its_name_and_its_data(name):
    points = internals.example_points(name)
    now = {"n": points.n, "d": points.d, "first": points[0][0], "last": points[-1][-1]}
    assert_holds(plain(now), RELEASED["gallery"][name])


@pytest.mark.parametrize("link", RELEASED["controls"].values(), ids=RELEASED["controls"])
def test_a_link_sets_the_controls(link):
    app = visit(link, **link.get("given", {}))
    assert_holds(internals.in_force(app), link["settings"], tolerance=0)


@pytest.mark.parametrize("key", RELEASED["without controls"])
def test_a_setting_without_a_control_decides_what_is_shown(key):
    link = RELEASED["without controls"][key]
    one, other = (internals.shown(visit(link, **{key: value})) for value in link["values"])
    assert one != other


def test_a_scene_link_brings_its_data_title_and_colours():
    app = internals.visit("distribution", {"scene": load("files")["scenes"]["line"]["link"]})
    assert internals.opened(app) == (core.read_points(FILES / "line.json"), 1, "Sensors", [4, 0, 2])
    assert internals.in_force(app)["line.eps"] == 0.25


def test_a_link_to_a_blank_drawing_opens():
    assert internals.opened(internals.visit("plane", {"blank": "2"}))[:2] == (None, 2)
