"""The server's side of what the browser keeps."""

import asyncio

import numpy as np
import pytest
from starlette.requests import Request

import core
from tests.ui.apps import App
from ui.chart.kept_route import kept_route
from ui.session import keeping

pytestmark = pytest.mark.slow

LARGE = core.UncertainPoints(np.random.default_rng(0).normal(size=(600, 4)))


def call(method, token, kind, name, body=b""):
    async def receive():
        return {"type": "http.request", "body": body}

    scope = {"type": "http", "method": method, "headers": [(b"x-tab", token.encode())]}
    request = Request(scope | {"path_params": {"kind": kind, "name": name}}, receive)
    return asyncio.run(kept_route().endpoint(request))


def tab(app):
    return app.space.memory["tab"]


def hand_back(app, name, body):
    assert call("POST", tab(app).token, "data", name, body).status_code == 204
    app.at.session_state["tab:messages"] = {"report": {"tab": tab(app).token, "returned": "all"}}
    return app.run()


def test_only_its_own_tab_gets_a_part():
    app, other = App("lrd", LARGE), App("lrd")
    name = tab(app).keeping.parts["data"].name
    assert core.Scene.from_json(call("GET", tab(app).token, "data", name).body).points == LARGE
    assert call("GET", tab(other).token, "data", name).status_code == 410
    assert call("GET", "", "data", name).status_code == 403
    assert call("POST", tab(app).token, "data", name, b"{}").status_code == 409


def test_a_part_comes_back_whole_with_the_settings_of_the_address():
    app = App("", query={"kept": "abc", "settings": '{"line.eps":0.2}'})
    assert not app.charts()
    hand_back(app, "abc", core.Scene(LARGE, {"title": "Mine"}).to_json().encode())
    data = app.space.shared.current
    assert (data.points, data.title, app.space.settings) == (LARGE, "Mine", {"line.eps": 0.2})


def test_a_damaged_or_oversized_part_is_refused(monkeypatch):
    app = App("", query={"kept": "abc"})
    monkeypatch.setattr(keeping, "MOST_BYTES", 10)
    assert call("POST", tab(app).token, "data", "abc", b" " * 11).status_code == 413
    assert "could not be opened" in hand_back(app, "abc", b"{").at.toast[0].value
    assert app.charts()


def test_a_link_wins_over_what_is_kept():
    app = App("", query={"kept": "abc", "example": "five-sensors"})
    assert app.space.shared.current.example == "five-sensors"
    assert app.charts()


@pytest.mark.parametrize(("most", "kept"), [(2_400, True), (2_399, False)])
def test_past_the_size_the_browser_is_told_to_warn(most, kept, monkeypatch):
    assert keeping.MOST_LOCATIONS >= 1_000_000
    monkeypatch.setattr(keeping, "MOST_LOCATIONS", most)
    app = App("lrd", LARGE)
    own = tab(app).keeping
    assert ("data" in own.parts, own.at_risk) == (kept, not kept)
    assert ("a reload loses it" in app.text()) is not kept
