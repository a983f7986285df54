"""The five sensors: P1 is at 17.2, 18.6 and 20.4 in row 0, and P5, the active one, in row -4."""

import json
from urllib.parse import parse_qs, urlparse

import pytest

from core import Scene
from core.plots.base import figure
from ui.chart.assets import FOLDER


def saved(tab):
    """The data set as the server holds it, read from the address bar."""
    address = tab.settle().page.evaluate("location.href")
    return Scene.from_link(parse_qs(urlparse(address).query)["scene"][0]).points


def near(*values):
    return pytest.approx(values, abs=0.03)


@pytest.fixture
def chart(tab):
    return tab.open("distribution").chart()


def test_add_drag_delete_undo_redo(tab, chart):
    chart.click((21.0, -4))
    assert saved(tab)[4].ravel() == near(18.3, 23, 24, 21)
    chart.drag((17.2, 0), (19.5, 0))
    assert saved(tab)[0].ravel() == near(19.5, 18.6, 20.4)
    tab.page.keyboard.press("Delete")
    assert saved(tab)[0].ravel().tolist() == [18.6, 20.4]
    assert len(chart.locations()) == 15
    chart.tool("Undo")
    assert saved(tab)[0].ravel() == near(19.5, 18.6, 20.4)
    tab.page.keyboard.press("Control+z")
    assert saved(tab)[0].ravel().tolist() == [17.2, 18.6, 20.4]
    chart.tool("Redo")
    assert saved(tab)[0].ravel() == near(19.5, 18.6, 20.4)


def test_whole_point_new_point_weight_and_erase(tab, chart):
    chart.tool("Move point")
    chart.drag((18.6, 0), (19.6, 0))
    assert saved(tab)[0].ravel() == near(18.2, 19.6, 21.4)
    chart.tool("New point")
    chart.click((23.5, -1))
    chart.click((17.5, -2))
    assert saved(tab)[5].ravel() == near(23.5, 17.5)
    chart.root.get_by_label("Weight", exact=True).fill("3")
    tab.page.keyboard.press("Enter")
    assert saved(tab).weights[-2:].tolist() == [0.25, 0.75]

    colours = "plot.data.find((trace) => trace.meta === 'locations').marker.color"
    before = chart.read(colours)
    chart.tool("Erase")
    for x in (18.0, 19.6, 22.4):
        chart.click((x, -1))
        tab.settle()
    assert saved(tab).labels == ("P1", "P3", "P4", "P5", "P6")
    assert chart.read(colours) == before[:3] + before[6:]


def test_thirty_fast_clicks_all_arrive_and_undo_one_by_one(tab, chart):
    wanted = [17.3 + 0.24 * i for i in range(30)]
    entries = tab.page.evaluate("history.length")
    for x, y in [chart.pixel((x, -0.5)) for x in wanted]:
        tab.page.mouse.click(x, y)
    assert saved(tab)[4].ravel()[3:] == near(*wanted)
    for _ in range(5):
        tab.page.keyboard.press("Control+z")
    assert saved(tab)[4].ravel()[3:] == near(*wanted[:25])
    assert tab.page.evaluate("history.length") == entries


def test_the_rows_stay_in_place_as_the_results_change(tab, chart):
    place = chart.pixel((20, 0))
    for x in (17.3, 17.6, 17.9, 19.3):
        chart.click((x, -4))
        tab.settle()
        assert chart.pixel((20, 0)) == place


@pytest.mark.parametrize("path", ["distribution", "lrd", "data"])
def test_a_blank_line_stays_put_under_its_first_location(tab, path):
    chart = tab.open(f"{path}?blank=1").chart()
    x, _ = chart.pixel((8, 0))
    chart.click((3, 0))
    tab.settle()
    assert chart.pixel((8, 0))[0] == pytest.approx(x, abs=1)


def test_a_chart_leaves_only_with_its_element(tab, chart):
    """When two figures come close together, Streamlit cleans up after the first at once."""
    spec = {
        "key": "other",
        "figure": figure([], "Empty"),
        "received": {},
        "handles": [],
        "dark": {},
    }
    children = tab.page.evaluate(
        """async ([address, spec]) => {
            const data = new TextEncoder().encode(spec);
            const { default: mount } = await import(new URL(address, document.baseURI));
            const parentElement = document.body.appendChild(document.createElement("div"));
            const component = { data, parentElement };
            const [overtaken, last] = await Promise.all([1, 2].map(() => mount(component)));
            overtaken();
            const inUse = parentElement.childElementCount;
            parentElement.remove();
            last();
            return [inUse, parentElement.childElementCount];
        }""",
        [f"{FOLDER}/chart.js", json.dumps(spec)],
    )
    assert children == [1, 0]


def test_results_follow_and_the_zoom_stays(tab, chart):
    whole = chart.ranges()[0]
    chart.tool("Zoom in")
    tab.settle()
    zoomed, before = chart.ranges()[0], tab.text()
    assert zoomed[1] - zoomed[0] == pytest.approx((whole[1] - whole[0]) / 2)
    chart.drag((20.4, 0), (21.3, 0))
    tab.settle()
    assert chart.ranges()[0] == zoomed
    assert tab.text() != before
    chart.drag((20, -0.5), (19.5, -0.5))  # A pan, which adds nothing.
    assert len(saved(tab).locations) == 15
    assert chart.ranges()[0][0] == pytest.approx(zoomed[0] + 0.5, abs=0.02)
    chart.tool("Reset zoom")
    tab.settle()
    assert chart.ranges()[0] == whole


def test_a_drawing_outlives_a_change_of_page_and_a_reload(tab, chart):
    chart.click((21.0, -4))
    drawn = saved(tab)
    assert len(tab.go("L, R and D", "On the line").chart().locations()) == 16
    tab.page.reload()
    assert saved(tab) == drawn
    assert len(tab.chart().locations()) == 16


def test_from_a_blank_line_and_back_to_nothing(tab):
    tab.open("distribution").press("Change data").press("Blank line")
    chart = tab.chart()
    for x, y in [chart.pixel((x, 0)) for x in range(1, 10)]:
        tab.page.mouse.click(x, y)
    assert saved(tab).locations.ravel() == pytest.approx(range(1, 10), abs=0.2)
    tab.page.keyboard.press("Escape")
    chart.tool("Delete")
    assert "Nothing is drawn yet" in tab.settle().text()
    chart.tool("Undo")
    assert len(saved(tab).locations) == 9


def test_the_table_edits_by_keyboard(tab, chart):
    tab.press("Table")
    grid = tab.page.get_by_test_id("stDataFrame").first
    grid.scroll_into_view_if_needed()
    box = grid.bounding_box()
    tab.page.mouse.click(box["x"] + box["width"] / 3, box["y"] + 50)
    for value in ("16.5", "25"):
        tab.settle().page.keyboard.press("Enter")
        tab.page.locator(".gdg-input").fill(value)
        tab.settle().page.keyboard.press("Enter")
    assert saved(tab)[0].ravel().tolist() == [16.5, 25, 20.4]
    tab.page.get_by_test_id("stExpander").get_by_role("button", name="Move point").first.click()
    assert saved(tab)[0].ravel().tolist() == [17.5, 26, 21.4]


def test_the_probe_snaps_to_a_possible_median(tab):
    chart = tab.open("lrd").chart()
    assert "Probe at 20.4" in tab.text()
    chart.drag((20.4, -1.5), (22.1, -1.5))
    assert "Probe at 22\n" in tab.settle().text()
    assert len(chart.locations()) == 15
    assert "Probe at 21.6" in tab.press("Previous").text()


def test_touch_adds_and_drags(new_tab):
    tab = new_tab(viewport={"width": 390, "height": 844}, has_touch=True, is_mobile=True)
    chart = tab.open("distribution").chart()
    hint = chart.root.locator(".um-hint").inner_text()
    assert hint.startswith("Tap")
    assert "Ctrl" not in hint
    tab.page.touchscreen.tap(*chart.pixel((20.6, -4)))
    assert saved(tab)[4].ravel()[3] == pytest.approx(20.6, abs=0.1)
    touch = tab.page.context.new_cdp_session(tab.page)
    for kind, at in (("Start", 17.2), ("Move", 20), ("Move", 23), ("End", None)):
        fingers = [dict(zip("xy", chart.pixel((at, 0)), strict=True))] if at else []
        touch.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": fingers})
    assert saved(tab)[0].ravel()[0] == pytest.approx(23, abs=0.1)
