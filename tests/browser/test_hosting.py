"""What docs/hosting.md promises."""

import http.client
import re
import shutil
import socket
import subprocess
import sys
import time
from contextlib import contextmanager

import pytest

from tools.server import ROOT, serve


@pytest.fixture(scope="module")
def server():
    command = (sys.executable, "-m", "tests.browser.watched_server")
    short = {"STREAMLIT_SERVER_DISCONNECTED_SESSION_TTL": "3"}
    with serve(command, environment=short, base="median") as running:
        yield running


def eventually(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.1)


def upload(tab, content):
    file = {"name": "mine.csv", "mimeType": "text/csv", "buffer": content}
    tab.open("data").page.locator("input[type=file]").set_input_files(file)
    tab.page.get_by_test_id("stAlert").first.wait_for()
    return tab.settle()


def test_the_last_tabs_data_is_dropped_after_it_closes(new_tab, server):
    tab = upload(new_tab(), b"id,x\nprivate,1\nprivate,2\n")
    tab.go("Median distribution", "On the line")
    made = server.log.read_text().count("made ('private',)")
    assert server.log.read_text().count("freed ('private',)") < made
    tab.close()
    eventually(lambda: server.log.read_text().count("freed ('private',)") == made)


def test_small_messages_are_not_held_back(server):
    connection = http.client.HTTPConnection(server.url.split("/")[2])
    connection.request("GET", "/median/_stcore/health")
    assert connection.getresponse().status == 200
    assert re.findall("accepted (.*) delay", server.log.read_text())[-1] == "without"


def test_a_refused_origin_makes_the_server_ask_nobody(server):
    connection = http.client.HTTPConnection(server.url.split("/")[2])
    headers = {
        "Origin": "https://class.example",
        "Connection": "Upgrade",
        "Upgrade": "websocket",
        "Sec-WebSocket-Version": "13",
        "Sec-WebSocket-Key": "MDEyMzQ1Njc4OWFiY2RlZg==",
    }
    connection.request("GET", "/median/_stcore/stream", headers=headers)
    assert connection.getresponse().status == 403
    assert "reached for" not in server.log.read_text()


@contextmanager
def nginx(upstream, folder):
    """The manual's recipe on a free loopback port. Gives the address of the app behind it."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    recipe = re.search(r"```nginx\n(.*?)```", (ROOT / "docs/hosting.md").read_text("utf-8"), re.S)
    site = recipe[1].replace("127.0.0.1:8501", upstream).replace(":8080", f":{port}")
    kinds = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
    scratch = "".join(f"{kind}_temp_path {folder};" for kind in kinds)
    (folder / "nginx.conf").write_text(
        f"daemon off; master_process off; pid {folder}/pid; events {{}}"
        f" http {{ access_log off; {scratch} {site} }}"
    )
    process = subprocess.Popen(["nginx", "-e", "stderr", "-c", folder / "nginx.conf"])
    try:
        eventually(lambda: (folder / "pid").exists() or process.poll() is not None)
        assert process.poll() is None
        yield f"http://127.0.0.1:{port}/median"
    finally:
        process.terminate()
        process.wait()


@pytest.mark.skipif(not shutil.which("nginx"), reason="nginx is not installed")
def test_the_proxy_recipe_works(new_tab, server, tmp_path):
    with nginx(server.url.split("/")[2], tmp_path) as url:
        tab = new_tab(url)
        chart = tab.open("distribution?unused=" + "x" * 7_900).chart()
        chart.hold((17.2, 0), (19.5, 0))
        eventually(chart.previews)
        tab.page.mouse.up()
        assert tab.settle().chart().locations()[0] != [17.2, 0]

        past_the_default_limit = b"id,x\n" + b"a,0.123456789\nb,0.987654321\n" * 50_000
        assert "50,000" in upload(tab, past_the_default_limit).text()
        tab.close()
