import threading

import psutil
import pytest

from tools.server import serve
from ui.session import navigation


@pytest.mark.parametrize("path", navigation.PAGES)
def test_a_direct_link_opens_on_a_chart_that_fits_a_laptop(path, new_tab):
    """Each explorer page gets a fresh server, on which it is the first to be asked for."""
    if navigation.PAGES[path].least_d:
        with serve() as fresh:
            check_page(new_tab(fresh.url), path)
    else:
        check_page(new_tab(), path)


def check_page(tab, path):
    stage = tab.open(path).chart().root.locator(".um-stage")
    box = stage.bounding_box()
    assert tab.page.title().startswith(navigation.PAGES[path].title)
    assert tab.page.get_by_role("link", name="Your data").first.is_visible()
    assert box["y"] + box["height"] <= 768
    assert stage.get_attribute("aria-label")
    tab.close()


def test_the_server_listens_on_loopback_only(server):
    sockets = psutil.Process(server.pid).net_connections()
    assert {s.laddr.ip for s in sockets if s.status == psutil.CONN_LISTEN} == {"127.0.0.1"}


def test_charts_load_below_a_base_path(new_tab):
    with serve(base="class/median") as hosted:
        tab = new_tab(hosted.url)
        assert len(tab.open("distribution").chart().locations()) == 15
        tab.page.goto(hosted.url)  # Without the closing slash.
        assert tab.settle().chart().locations()
        tab.close()


def test_plotly_is_fetched_once_and_before_the_chart_asks_for_it(tab):
    fetched = tab.open("plane").page.evaluate(
        "performance.getEntriesByType('resource').map(({ name }) => name.split('/').pop())"
    )
    assert fetched.count("plotly.min.js") == 1
    assert fetched.index("plotly.min.js") < fetched.index("chart.js")


def test_settling_waits_for_a_server_that_is_slow_to_reply(tab, server):
    tab.open("distribution")
    process = psutil.Process(server.pid)
    process.suspend()
    threading.Timer(2, process.resume).start()
    assert "One row per location" in tab.press("Table").text()


def test_two_tabs_keep_their_own_data(new_tab):
    first, second = new_tab().open("distribution"), new_tab().open("distribution")
    first.chart().click((21, -4))
    second.chart().drag((17.2, 0), (19.5, 0))
    assert len(first.settle().chart().locations()) == 16
    assert first.chart().locations()[0] == [17.2, 0]
    assert len(second.settle().chart().locations()) == 15


@pytest.mark.parametrize("path", ["data", "plane", "siegel", "supports"])
def test_no_control_is_clipped_on_a_tablet(path, new_tab):
    tab = new_tab(viewport={"width": 820, "height": 1100}).open(path)
    clipped = tab.page.locator(".stColumn button").evaluate_all(
        """buttons => buttons.filter((button) =>
            button.getBoundingClientRect().right
                > button.closest(".stColumn").getBoundingClientRect().right + 1
        ).map((button) => button.textContent)"""
    )
    assert clipped == []


def test_charts_take_the_dark_theme(new_tab):
    chart = new_tab(color_scheme="dark").open("distribution").chart()
    assert chart.read("plot.layout.paper_bgcolor") == "rgba(14,17,23,1)"
