"""A short visit in Firefox and in WebKit: ``make test-browsers``."""

import pytest

from tools.other_browsers import firefox, webkit
from tools.server import serve

CHART = "document.querySelector('[data-chart]').chart"
MARKS = f"{CHART}.plot.node.data.find((trace) => trace.meta === 'locations').x"
PREVIEWED = f"{CHART}.painter.figure?.data.find((trace) => trace.meta === 'locations').x"
FAULT = "/Component Error.*/.exec(document.body.innerText)?.[0]"
READY = """document.querySelector('[data-test-script-state="notRunning"] .st-key-tab')
    && document.querySelector("[data-chart]")
    && [...document.querySelectorAll(".stBidiComponent")]
        .every((node) => node.querySelector('[data-state="ready"]'))"""


@pytest.fixture(scope="module")
def server():
    with serve() as running:
        yield running


@pytest.fixture(scope="module", params=[firefox, webkit])
def window(request):
    with request.param() as opened:
        yield opened


def visit(window, url):
    window.open(url)
    assert window.wait_for(f"{FAULT} || ({READY})") is True


def pixel(window, x, y):
    return window.evaluate(
        f"""{CHART}.plot.panel().toPixel([{x}, {y}])
            .map((pixel, i) => pixel + {CHART}.stage.getBoundingClientRect()["xy"[i]])"""
    )


def click(window, selector):
    box = f"document.querySelector('{selector}').getBoundingClientRect()"
    window.mouse(window.evaluate(f"[{box}.x + 10, {box}.y + 10]"), "down", "up")


@pytest.mark.parametrize("path", ["distribution", "lrd", "siegel", "supports"])
def test_a_direct_link_shows_every_chart(path, window, server):
    visit(window, f"{server.url}/{path}")
    assert window.evaluate(f"{MARKS}.length") > 0


def test_add_drag_and_undo(window, server):
    """The five sensors have 15 locations. The first is at 17.2 in row 0."""
    visit(window, f"{server.url}/distribution")
    window.mouse(pixel(window, 21, -4), "down", "up")
    window.wait_for(f"{MARKS}.length === 16 && {READY}")

    window.mouse(pixel(window, 17.2, 0), "down", pixel(window, 19, 0), pixel(window, 23, 0))
    window.wait_for(f"{PREVIEWED}[0] > 22.9")
    assert window.evaluate(MARKS)[0] == 17.2
    window.mouse("up")
    window.wait_for(f"{MARKS}[0] !== 17.2 && {READY}")
    assert window.evaluate(MARKS)[0] == pytest.approx(23, abs=0.05)

    click(window, "[aria-label=Undo]")
    window.wait_for(f"{MARKS}[0] === 17.2 && {READY}")
    assert len(window.evaluate(MARKS)) == 16
