"""No sequence of clicks ends in a traceback, or on a page without a chart to go on from."""

import os
import random

import numpy as np
import pytest
from streamlit.runtime.state.common import TESTING_KEY

from core import LocalPlane, UncertainPoints, examples
from tests.ui.apps import App
from ui.session import navigation
from ui.state.dataset import Dataset

pytestmark = pytest.mark.slow

SEEDS = range(*map(int, os.environ.get("WALK_SEEDS", "0,4").split(",")))
STEPS = 60
EXPLORER = [path for path, entry in navigation.PAGES.items() if entry.least_d]

_CLOUD = examples.clusters(n=4, k=2).locations.reshape(4, 2, 2)
AWKWARD = {
    "one location": UncertainPoints([[(1, 2)]]),
    "one point": UncertainPoints([[(1, 2), (3, 1)]]),
    "all equal": UncertainPoints(np.zeros((3, 2, 2))),
    "upright line": UncertainPoints([[(2, 0), (2, 1)], [(2, 3)], [(2, 5)], [(2, 1)]]),
    "on the line": UncertainPoints([[0, 1], [0, 4]], [[1, 1e-9], [2, 1]]),
    "tiny": UncertainPoints(_CLOUD * 1e-9),
    "far away": UncertainPoints(_CLOUD + 1e9),
    "degrees": UncertainPoints(np.add(_CLOUD, (179, 60)), projection=LocalPlane(179, 60, west=0)),
    "space": examples.clusters(n=4, k=2, d=3),
    "five columns": examples.clusters(n=3, k=2, d=5),
}


@pytest.mark.parametrize("name", AWKWARD)
def test_awkward_data_on_every_page(name):
    app = App("data", AWKWARD[name]).check_figures()
    for path in EXPLORER:
        app.go(path).check_figures()


@pytest.mark.parametrize("seed", SEEDS)
def test_random_walk(seed):
    rng, app = random.Random(seed), App("")
    moves = [change_page, change_data, open_panel, erase_all, *[use_widget] * 9, *[gesture] * 5]
    for _ in range(STEPS):
        print(rng.choice(moves)(app, rng))  # A failure's report shows the way there.
        app.check_figures()


def change_page(app, rng):
    path = rng.choice([*navigation.PAGES, *EXPLORER * 3])
    app.go(path)
    return f"page {path}"


def change_data(app, rng):
    name = rng.choice(list(AWKWARD))
    app.space.shared.push(Dataset.of(AWKWARD[name], name))
    app.run()
    return f"data {name}"


def open_panel(app, rng):
    panel = rng.choice(["table", "download", "code"])
    app.open_panel(panel)
    return f"panel {panel}"


def use_widget(app, rng):
    kinds = ("button", "toggle", "radio", "selectbox", "button_group", "multiselect")
    kinds += ("slider", "select_slider", "number_input")
    widgets = [w for kind in kinds for w in app.at.get(kind) if not w.disabled]
    if not widgets:
        return change_page(app, rng)
    widget = rng.choice(widgets)
    if widget.type == "button":
        widget.click()
    elif widget.type == "toggle":
        widget.set_value(not widget.value)
    elif widget.type in ("slider", "number_input"):
        ends = [end for end in (widget.min, widget.max) if end is not None and abs(end) < 1e5]
        if widget.value is not None:
            widget.set_value(type(widget.value)(rng.choice(ends or [0, -1, 1e6])))
    elif widget.options:
        option = rng.choice(widget.options)
        app.at.session_state[TESTING_KEY][widget.id] = str  # We choose by label, as a user does.
        widget.set_value([option] if isinstance(widget.value, list) else option)
    app.run()
    return f"{widget.type} {widget.label}"


def gesture(app, rng):
    key, spec = rng.choice(list(app.charts().items()))
    drawing = spec["drawing"]
    if spec["handles"] and rng.random() < 0.3:
        handle = rng.choice(spec["handles"])
        value = [abs(x * rng.choice([0, 0.9, 50])) for x in handle["value"]]
        message = {"type": "handle", "name": handle["name"], "value": value}
    elif spec["followsZoom"] and rng.random() < 0.3:
        start, width = rng.uniform(-1, 6), 10 ** rng.uniform(-9, 4)
        message = {"type": "window", "zoom": spec["zoom"], "ranges": [[start, start + width]] * 2}
    elif drawing:
        message = edit(drawing, 1 if spec["onLine"] else 2, rng)
    else:
        return use_widget(app, rng)
    app.send(key, **message)
    return f"{key} {message}"


def edit(drawing, d, rng):
    """Any edit that the chart's tools allow."""
    tools = drawing["tools"]
    kinds = ["move", "undo", "redo", *{"spray", "pick"}.intersection(tools)]
    kinds += ["add", "add", "delete", "weigh"] if "draw" in tools else []
    point = rng.choice(drawing["points"] or [{"label": "P1", "locations": [None]}])
    index, kind = rng.randrange(len(point["locations"])), rng.choice(sorted(kinds))
    return {
        "type": kind,
        "label": rng.choice([point["label"], "new"])
        if kind in ("add", "spray")
        else point["label"],
        "index": rng.choice([index, None]) if kind in ("move", "delete") else index,
        "at": [rng.randint(-2, 6) for _ in range(d)],
        "by": [rng.randint(-3, 3) for _ in range(d)],
        "spread": [0.3] * d,
        "weight": rng.choice([1e-6, 0.5, 7]),
    }


def erase_all(app, rng):
    key, spec = next(iter(app.charts().items()))
    if not spec["drawing"] or "erase" not in spec["drawing"]["tools"]:
        return change_data(app, rng)
    for point in spec["drawing"]["points"]:
        app.send(key, type="delete", label=point["label"], index=None)
    return "erase all"
