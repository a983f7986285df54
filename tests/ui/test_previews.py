"""A preview is what the release would show, and changes nothing."""

import itertools
import json
from dataclasses import replace

import pytest

import core
from tests.ui.apps import App
from ui.chart import previews
from ui.chart.handles import Dots
from ui.chart.mounting import encoded
from ui.chart.previews import BadRequest, preview
from ui.session import navigation

pytestmark = pytest.mark.slow


def everything(app):
    """The keys of all that is on the page."""
    return [key for own in app.space.showing for key in own.figures + own.readouts + own.notes]


def ask(app, *gestures, visible=None):
    request = {"gestures": gestures, "visible": everything(app) if visible is None else visible}
    return json.loads(encoded(preview(app.space.memory["tab"], request)))


def on(app, key, **message):
    return {"chart": key, "view": app.space.inboxes[key].board, **message}


def move(by=0.7, label="P2"):
    return {"type": "move", "label": label, "index": 0, "by": [by]}


def marks(figure):
    return [[trace.get(name) for name in "xyz"] for trace in figure["data"]]


@pytest.fixture
def app():
    return App("distribution")


@pytest.mark.parametrize("path", [path for path in navigation.PAGES if path != "data"])
def test_every_page_previews_what_the_release_shows(path):
    app = App(path)
    drawn_on = [spec for spec in app.charts().values() if spec["drawing"]]
    if not drawn_on:
        pytest.skip("This page's data cannot be dragged.")
    key, point = drawn_on[0]["key"], drawn_on[0]["drawing"]["points"][0]
    # A small move, since the summary page sorts its rows only at the release.
    by = [0.037, -0.021][: len(point["locations"][0]["at"])]
    gesture = {"type": "move", "label": point["label"], "index": 0, "by": by}
    reply = ask(app, on(app, key, **gesture))
    assert marks(reply["figures"][key]) != marks(drawn_on[0]["figure"])
    released = app.send(key, **gesture).charts()
    for name, figure in reply["figures"].items():
        assert reply["remark"] or marks(figure) == marks(released[name]["figure"])


def test_a_preview_has_the_readouts_and_leaves_the_workspace_alone(app):
    results = list(app.space.results._entries)
    reply = ask(app, on(app, "distribution", **move(4.1)))
    assert (app.space.shared.current, app.space.settings) == (None, {})
    assert set(app.space.results._entries) == set(results)
    page = app.send("distribution", **move(4.1)).text()
    assert len(reply["texts"]["likeliest"]) == 8
    assert all(f"| {at} | **{weight}** |" in page for at, weight in reply["texts"]["likeliest"])


def test_what_is_out_of_the_window_is_not_built(app):
    reply = ask(app, on(app, "distribution", **move()), visible=["distribution"])
    assert list(reply["figures"]) == ["distribution"]
    assert "line-support-sizes" in reply["stale"]
    assert set(reply["texts"].values()) == {None}


def test_unanswered_edits_count_once(app):
    earlier = on(app, "distribution", **move(1, "P1"), sender="", number=1)
    drag = on(app, "distribution", **move())
    before_the_run = ask(app, earlier, drag)
    app.send("distribution", **move(1, "P1"))
    assert ask(app, earlier, drag) == before_the_run == ask(app, drag)


def test_there_is_no_preview_on_top_of_an_undo_or_of_other_data(app):
    drag = on(app, "distribution", **move())
    assert ask(app, on(app, "distribution", type="undo"), drag) == previews.STOP
    assert ask(app, drag | {"view": "other data"}) == previews.STOP


def test_the_eps_slider_is_previewed(app):
    index = app.space.sliders["line.eps"].options.index(0.05)
    reply = ask(app, {"type": "slider", "name": "line.eps", "index": index})
    released = App("distribution", settings={"line.eps": 0.05}).charts()["distribution"]
    assert marks(reply["figures"]["distribution"]) == marks(released["figure"])


def test_the_probe_is_previewed():
    app, gesture = App("lrd"), {"type": "handle", "name": "0", "value": [22.3]}
    reply = ask(app, on(app, "lrd", **gesture))
    for key, spec in app.send("lrd", **gesture).charts().items():
        assert marks(reply["figures"][key]) == marks(spec["figure"])


def with_view(app, view):
    app.space.showing[0] = replace(app.space.showing[0], view=view)
    return on(app, "distribution", **move())


def test_a_position_without_a_result_says_why(app):
    def refuses(*_):
        raise core.InputError("Not here.")

    assert ask(app, with_view(app, refuses)) == {"remark": "Not here."}


def test_slow_previews_stop_until_the_next_run(app, monkeypatch):
    drag = on(app, "distribution", **move())
    with monkeypatch.context() as patch:
        patch.setattr(previews.time, "thread_time", itertools.count(step=0.6).__next__)
        replies = [ask(app, drag) for _ in range(3)]
    assert ["figures" in reply for reply in replies] == [True, True, False]
    assert replies[2] == previews.TOO_SLOW
    assert "figures" in ask(app.run(), drag)


def test_long_work_is_broken_off(app, monkeypatch):
    def endless(progress):
        while True:
            progress(0, 1)

    monkeypatch.setattr(previews, "DEADLINE_SECONDS", 0.01)
    drag = with_view(app, lambda board, settings, context: context.compute(endless))
    assert ask(app, drag) == previews.TOO_SLOW


def test_malformed_gestures_are_refused(app):
    drag = on(app, "distribution", **move())
    slider = {"type": "slider", "name": "line.eps", "index": 99}
    for gesture in (3, {}, drag | {"by": "far"}, drag | {"by": [1, 2]}, slider):
        with pytest.raises(BadRequest):
            ask(app, gesture)


def test_edits_of_dots_add_up_in_order():
    dots = Dots([[0, 0], [1, 1]], print)
    edits = [
        {"take": None, "put": [2, 2]},
        {"take": [0, 1e-13], "put": [5, 5]},
        {"take": [1, 1], "put": None},
        {"take": [7, 7], "put": [8, 8]},  # There is no such dot.
    ]
    assert dots.after(edits) == ((5, 5), (2, 2))
    assert Dots([], print).after(edits[:1]) == ((2, 2),)
