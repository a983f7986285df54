"""The preview route's guards, on a small server of its own, and the queue behind it."""

import asyncio
import gc
import json
import socket
import threading

import pytest
import uvicorn
from starlette.applications import Starlette
from websockets.exceptions import ConnectionClosed, InvalidStatus
from websockets.sync.client import connect

import core
from tests.ui.apps import App
from ui.chart import route, turns
from ui.chart.screen import TABS, tab_of
from ui.session.workspace import Workspace

pytestmark = pytest.mark.slow

NOTHING = json.dumps({"gestures": [], "visible": []})


@pytest.fixture(scope="module")
def host():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        app = Starlette(routes=[route.preview_route()])
        server = uvicorn.Server(uvicorn.Config(app, log_config=None))
        thread = threading.Thread(target=server.run, args=([listener],))
        thread.start()
        yield f"127.0.0.1:{listener.getsockname()[1]}"
        server.should_exit = True
        thread.join()


def dial(host, origin="http://{}"):
    return connect(f"ws://{host}/{route.PATH}", origin=origin and origin.format(host), proxy=None)


def closing(host, token, *messages):
    """Send these, and return the code and the reason with which the server closes the socket."""
    with dial(host) as line:
        line.send(json.dumps({"tab": token}))
        try:
            for message in messages:
                line.send(message)
            while True:
                line.recv(timeout=60)
        except ConnectionClosed as closed:
            return closed.rcvd.code, closed.rcvd.reason


@pytest.fixture
def token():
    space = Workspace()
    yield tab_of(space).token  # A return would let go of the workspace.  # noqa: PT022


@pytest.mark.parametrize("origin", [None, "null", "http://localhost:1", "http://{}0", "http://["])
def test_a_page_from_elsewhere_is_refused(host, origin):
    with pytest.raises(InvalidStatus, match="403"):
        dial(host, origin).close()


def test_each_tab_gets_its_own_data_only(host):
    apps = {x: App("distribution", core.UncertainPoints([[x]], labels=["P"])) for x in (10, 20)}
    for x, app in apps.items():
        drag = {"type": "move", "label": "P", "index": 0, "by": [1], "chart": "distribution"}
        with dial(host) as line:
            line.send(json.dumps({"tab": app.space.memory["tab"].token}))
            for other_x, other in apps.items():
                gesture = drag | {"view": other.space.inboxes["distribution"].board}
                line.send(json.dumps({"gestures": [gesture], "visible": ["distribution"]}))
                reply = json.loads(line.recv(timeout=60))
                if other_x == x:
                    traces = reply["figures"]["distribution"]["data"]
                    assert [t["x"] for t in traces if t.get("meta") == "locations"] == [[x + 1]]
                else:
                    assert reply == {"stop": True}


@pytest.mark.parametrize("unknown", ["", "guess", None, ["list"]])
def test_an_unknown_tab_is_refused(host, unknown):
    assert closing(host, unknown) == (1008, "No such tab.")


def test_an_open_socket_does_not_keep_a_closed_tab(host):
    space = Workspace()
    token = tab_of(space).token
    with dial(host) as line:
        line.send(json.dumps({"tab": token}))
        line.send(NOTHING)
        line.recv(timeout=60)
        del space
        gc.collect()
        assert token not in TABS


def test_the_size_of_a_message_is_bounded(host, token):
    assert closing(host, token, " " * route.MOST_CHARACTERS + NOTHING)[0] == 1009


def test_the_rate_of_messages_is_bounded(host, token, monkeypatch):
    monkeypatch.setattr(route, "MOST_PER_SECOND", 2)
    assert closing(host, token, *[NOTHING] * 50) == (1008, "Too many requests.")


@pytest.mark.parametrize("message", ["{", "[]", "{}", b"bytes", '{"gestures": [1], "visible": []}'])
def test_nonsense_closes_the_socket(host, token, message):
    assert closing(host, token, message) == (1008, "Not a chart's request.")


def test_a_tab_that_asks_often_or_takes_long_does_not_starve_another():
    done, other_is_done = [], threading.Event()

    def slow(_):
        assert other_is_done.wait(60)
        done.append("greedy")

    def quick(_):
        done.append("other")
        other_is_done.set()

    async def both():
        queue = turns.Turns()
        greedy = [queue.take("greedy", slow) for _ in range(10)]
        await asyncio.gather(*greedy, queue.take("other", quick))

    asyncio.run(both())
    assert done == ["other", *["greedy"] * 10]


def test_previews_wait_for_a_page_run_but_not_for_ever(monkeypatch):
    async def turn_during_a_run(seconds):
        with turns.page_run("another tab"):
            turn = asyncio.create_task(turns.Turns().take("tab", id))
            await asyncio.wait([turn], timeout=seconds)
            served = turn.done()
        await turn
        return served

    monkeypatch.setattr(turns, "QUICK_RUN_SECONDS", 600)
    assert asyncio.run(turn_during_a_run(60))
    monkeypatch.setattr(turns, "YIELD_SECONDS", 600)
    assert not asyncio.run(turn_during_a_run(0.1))


def test_a_preview_that_is_under_way_pauses_for_a_page_run(monkeypatch):
    monkeypatch.setattr(turns, "QUICK_RUN_SECONDS", 600)
    monkeypatch.setattr(turns, "YIELD_SECONDS", 600)
    preview = threading.Thread(target=turns.Patience().give_way)
    with turns.page_run("tab"):
        preview.start()
        preview.join(0.1)
        assert preview.is_alive()
    preview.join(60)
    assert not preview.is_alive()


def run_in_a_thread(tab, done):
    def run():
        with turns.page_run(tab):
            done.append(tab)

    queued = len(turns._runs)
    thread = threading.Thread(target=run)
    thread.start()
    while thread.is_alive() and len(turns._runs) == queued:
        thread.join(0.001)
    return thread


def test_page_runs_take_turns_in_order_but_a_tab_never_waits_for_itself(monkeypatch):
    monkeypatch.setattr(turns, "TURN_SECONDS", 600)
    done = []
    with turns.page_run("first"):
        run_in_a_thread("first", done).join(60)
        waiting = [run_in_a_thread(tab, done) for tab in "abcd"]
        assert done == ["first"]
    for thread in waiting:
        thread.join(60)
    assert done == ["first", *"abcd"]


def test_a_long_page_run_does_not_hold_up_the_next():
    done = []
    with turns.page_run("long"):
        run_in_a_thread("next", done).join(60)
        assert done == ["next"]
