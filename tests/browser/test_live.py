"""Results during a drag. The five sensors: P1 is at 17.2, 18.6 and 20.4 in row 0."""

import io

import numpy as np
import pytest
from PIL import Image, ImageFilter

import core
from tests.browser.test_drawing_on_the_line import saved
from tools.driver import Tab
from ui.session import navigation
from ui.state import gallery

SENSORS = gallery.example("five-sensors").points


def trace(figure, **properties):
    return next(own for own in figure["data"] if properties.items() <= own.items())


def picture(chart):
    shot = chart.root.locator(".um-stage").screenshot(style=".um-overlay { display: none }")
    return Image.open(io.BytesIO(shot)).convert("RGB")


def differing_pixels(first, second):
    """Blurred a little, since a canvas and SVG smooth their edges differently."""
    a, b = (np.asarray(own.filter(ImageFilter.BoxBlur(1)), dtype=int) for own in (first, second))
    return int((np.abs(a - b).max(axis=2) > 60).sum())


@pytest.fixture
def chart(tab):
    return tab.open("distribution").chart()


def test_with_the_button_down_the_screen_shows_cores_distribution(tab, chart):
    axes = "Object.values(axes).map((axis) => [axis.start, axis.length, axis.range])"
    before = chart.read(axes)
    chart.hold((17.2, 0), (21.5, 0))
    figure = chart.preview()
    dragged = trace(figure, meta="locations")["x"][0]
    assert dragged == pytest.approx(21.5, abs=0.03)
    moved = core.UncertainPoints.from_flat([dragged, *SENSORS.locations[1:, 0]], SENSORS.counts)
    dist = core.median_distribution(moved)
    stems = trace(figure, yaxis="y2", mode="markers")
    assert stems["x"] == dist.locations[:, 0].tolist()
    assert stems["y"] == pytest.approx(dist.weights, abs=1e-12)
    shown = picture(chart)
    for x, weight in zip(stems["x"], stems["y"], strict=True):
        place = chart.read("[axes.xaxis.toPixel(arg[0]), axes.yaxis2.toPixel(arg[1])]", [x, weight])
        red, _, blue = shown.getpixel(tuple(map(int, place)))
        assert red < 140 < blue or red < 130  # The median's violet, or the CDF that crosses it.
    row = tab.page.locator("tr:visible", has_text="50% quantile")
    assert row.locator("strong").inner_text() == f"{dist.median():g}"
    assert dist.median() != core.median_distribution(SENSORS).median()
    assert chart.previews() > 0
    assert "scene=" not in tab.page.url
    assert chart.read(axes) == before

    tab.page.mouse.up()
    assert saved(tab).locations.tolist() == moved.locations.tolist()
    assert chart.read(axes) == before
    assert differing_pixels(shown, picture(chart)) < 20
    chart.tool("Undo")
    assert tab.settle().chart().locations()[0] == [17.2, 0]
    assert chart.root.get_by_role("button", name="Undo").is_disabled()


@pytest.fixture(scope="module")
def touring(browser, server):
    """One tab for all pages, since a visit by the menu is much quicker than a new one."""
    tab = Tab(browser, server.url).open()
    yield tab
    tab.close()


@pytest.mark.parametrize("path", [path for path in navigation.PAGES if path != "data"])
def test_the_painter_draws_each_pages_figures_as_plotly_does(path, touring):
    entry = navigation.PAGES[path]
    tab = touring.go(entry.title, entry.section).predict()
    for root in tab.page.locator("[data-chart]").all():
        chart = tab.chart(root.get_attribute("data-chart"))
        by_plotly = picture(chart)
        chart.read("chart.painter.show(chart.spec.figure)")
        assert chart.previews() == 1
        painted = picture(chart)
        chart.read("chart.painter.canvas.width = 0")
        marks = differing_pixels(by_plotly, picture(chart))
        chart.read("chart.painter.clear()")
        assert differing_pixels(by_plotly, painted) < 0.03 * marks


def test_escape_cancels_a_drag(tab, chart):
    before, words = picture(chart), tab.text()
    chart.hold((17.2, 0), (23, 0))
    chart.preview()
    tab.page.keyboard.press("Escape")
    tab.page.mouse.move(*chart.pixel((24, 0)))
    tab.page.mouse.up()
    tab.page.mouse.move(0, 0)  # Or the tooltip of the pressed location may still be there.
    before_it, announced, after_it = tab.settle().text().partition("P1 at 17.2. Put back.")
    assert announced
    assert (before_it + after_it).split() == words.split()
    assert differing_pixels(before, picture(chart)) == 0
    assert "scene=" not in tab.page.url


def test_the_support_follows_the_eps_slider_and_escape_puts_it_back(tab, chart):
    def hold_at_the_left_end():
        tab.page.get_by_test_id("stSliderThumbValue").first.hover(force=True)
        tab.page.mouse.down()
        tab.page.mouse.move(0, 0, steps=3)
        return trace(chart.preview(), yaxis="y4", mode="markers")["x"]

    words = tab.text()
    finest = core.epsilon_support(SENSORS, 0.001).locations[:, 0].tolist()
    assert hold_at_the_left_end() == finest
    tab.page.keyboard.press("Escape")
    tab.page.mouse.up()
    assert tab.settle().text() == words
    hold_at_the_left_end()
    tab.page.mouse.up()
    assert "0.001" in tab.settle().page.url
    assert trace(chart.read("({ data: plot.data })"), yaxis="y4", mode="markers")["x"] == finest


def test_the_chart_beside_follows_the_probe(tab):
    chart, beside = tab.open("lrd").chart(), tab.chart("sorted-differences")
    before = picture(beside)
    chart.root.locator('[data-grip="line"]').hover(force=True)
    tab.page.mouse.down()
    tab.page.mouse.move(*chart.pixel((22.4, 0)), steps=3)
    previewed, shown = beside.preview(), picture(beside)
    assert "Probe at 22.4" in tab.text()
    tab.page.mouse.up()
    tab.settle()
    assert previewed["data"][-1]["x"] == beside.read("plot.data.at(-1).x")
    assert previewed["layout"]["xaxis"]["ticktext"] == beside.read("plot.layout.xaxis.ticktext")
    assert differing_pixels(before, shown) > 100


def test_a_grip_does_not_stay_behind_when_its_line_moves_with_the_data(tab):
    chart, mouse = tab.open("summary").chart(), tab.page.mouse
    grip, (x, y) = chart.root.locator('[data-grip="line"]'), chart.movable()
    mouse.move(x, y)
    mouse.down()
    mouse.move(x + 70, y, steps=4)
    chart.preview()
    assert grip.count() == 0
    mouse.up()
    tab.settle()
    assert grip.count() == 1


def test_no_label_stays_where_a_drag_began(tab):
    chart = tab.open("siegel").chart()
    label, (x, y) = chart.root.locator(".hovertext").filter(visible=True), chart.movable()
    chart.drag_pixels((x, y), (x + 50, y))
    tab.settle()
    assert label.count() == 0
    tab.page.mouse.move(x + 51, y)
    label.wait_for()


def test_a_spread_is_typed_and_then_dragged(tab, chart):
    chart.click((20.4, 0))
    chart.root.get_by_label("Spread", exact=True).fill("0.5")
    tab.page.keyboard.press("Enter")
    assert saved(tab).sigmas[2, 0] == 0.5
    chart.hold((20.9, 0), (21.9, 0))
    assert max(filter(None, trace(chart.preview(), meta="spreads")["x"])) > 21.8
    tab.page.mouse.up()
    assert saved(tab).sigmas[2, 0] == pytest.approx(1.5, abs=0.03)
    chart.tool("normal")
    assert saved(tab).half_widths[2, 0] == pytest.approx(1.5, abs=0.03)


def test_a_finger_is_followed(new_tab):
    tab = new_tab(viewport={"width": 390, "height": 844}, has_touch=True, is_mobile=True)
    chart = tab.open("distribution").chart()
    touch = tab.page.context.new_cdp_session(tab.page)
    for kind, at in (("Start", 17.2), ("Move", 20), ("Move", 23)):
        finger = dict(zip("xy", chart.pixel((at, 0)), strict=True))
        touch.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": [finger]})
    assert trace(chart.preview(), meta="locations")["x"][0] == pytest.approx(23, abs=0.1)
    touch.send("Input.dispatchTouchEvent", {"type": "touchCancel", "touchPoints": []})
    assert tab.settle().chart().locations()[0] == [17.2, 0]


def test_drawing_works_with_the_route_blocked(tab):
    tab.page.route_web_socket("**/_chart/live", lambda socket: socket.close())
    chart = tab.open("distribution").chart()
    chart.drag((17.2, 0), (23, 0))
    assert saved(tab).locations[0, 0] == pytest.approx(23, abs=0.03)
    assert chart.previews() == 0


def test_a_drag_outlives_its_socket_and_the_next_one_is_followed(tab, chart):
    chart.hold((17.2, 0), (22, 0))
    chart.preview()
    chart.read("chart.live.channel.socket.close()")
    chart.root.locator(".um-veil").wait_for()
    tab.page.mouse.move(*chart.pixel((23, 0)))
    tab.page.mouse.up()
    assert saved(tab).locations[0, 0] == pytest.approx(23, abs=0.03)
    chart.hold((23, 0), (24, 0))
    assert trace(chart.preview(), meta="locations")["x"][0] == pytest.approx(24, abs=0.05)
