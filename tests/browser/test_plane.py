"""The seven points: P1 is at (1, 5.6), (1.9, 6.8) and (2.8, 5.2), and P7 is the active one."""

import json
import re
from urllib.parse import urlencode

import numpy as np
import pytest

from tests.browser.test_drawing_on_the_line import saved
from tests.browser.test_files import upload

P1 = np.array([(1.0, 5.6), (1.9, 6.8), (2.8, 5.2)])


def near(rows):
    return pytest.approx(np.array(rows), abs=0.08)


def chance(tab):
    return float(re.search(r"P\(geometric in ball\)\s+([\d.]+)", tab.settle().text())[1])


def ball(chart):
    x, y = chart.read("(({ x, y }) => [x, y])(plot.data.find((trace) => trace.meta === 'ball'))")
    return [np.mean(x[:-1]), np.mean(y[:-1]), np.ptp(x) / 2]


@pytest.fixture
def chart(tab):
    return tab.open("plane").chart()


def test_add_drag_whole_point_delete_and_undo(tab, chart):
    before, view = tab.text(), chart.ranges()
    chart.click((11, 3))
    assert saved(tab)[6][3] == near((11, 3))
    chart.drag(P1[0], (1, 3))
    assert saved(tab)[0] == near([(1, 3), *P1[1:]])
    tab.page.keyboard.press("Delete")
    assert saved(tab)[0].tolist() == P1[1:].tolist()
    chart.tool("Move point")
    chart.drag(P1[1], np.add(P1[1], (1, -2)))
    assert saved(tab)[0] == near(np.add(P1[1:], (1, -2)))
    assert tab.text().partition("P(")[2] != before.partition("P(")[2]
    assert chart.ranges() == near(view)
    for _ in range(3):
        chart.tool("Undo")
    assert saved(tab)[0].tolist() == P1.tolist()


def test_spray_drops_whole_points_on_a_blank_plane(tab):
    chart = tab.open("plane?blank=2").chart()
    chart.tool("Spray")
    centres = [(2, 2), (8, 3), (5, 8)]
    for centre in centres:
        chart.click(centre)
        tab.settle()
    points = saved(tab)
    assert points.counts.tolist() == [5, 5, 5]
    for own, centre in zip(points.locations.reshape(3, 5, 2), centres, strict=True):
        assert own.mean(axis=0) == pytest.approx(centre, abs=1.2)
    assert "125 traversals" in tab.text()
    chart.tool("Erase")
    chart.click(points[0][0])
    assert saved(tab).counts.tolist() == [4, 5, 5]


@pytest.mark.parametrize("path", ["plane", "siegel", "supports"])
def test_a_blank_sheet_stays_put_under_its_first_locations(tab, path):
    chart = tab.open(f"{path}?blank=2").chart()
    place = chart.pixel((5, 5))
    for at in ((2, 2), (8, 3), (4, 8)):
        chart.tool("New point")
        chart.click(at)
        tab.settle()
        assert chart.pixel((5, 5)) == pytest.approx(place, abs=1)


def test_thirty_fast_clicks_all_arrive(tab, chart):
    wanted = [(10.5 + 0.7 * (i % 6), 1 + 0.7 * (i // 6)) for i in range(30)]
    for x, y in [chart.pixel(at) for at in wanted]:
        tab.page.mouse.click(x, y)
    assert saved(tab)[6][3:] == near(wanted)


def test_the_ball_by_mouse_and_by_keyboard(tab, chart):
    close_up = tab.chart("plane-close-up")
    start, (x, y, radius) = chance(tab), ball(close_up)
    close_up.drag((x + radius, y), (x + 1.5 * radius, y))
    assert chance(tab) > start
    assert ball(close_up) == near((x, y, 1.5 * radius))
    close_up.drag((x, y), (6.8, 3))
    assert chance(tab) == 0
    assert len(chart.locations()) == 21
    tab.press("Ball").page.get_by_label("Radius", exact=True).fill("20")
    tab.page.keyboard.press("Enter")
    assert chance(tab) == 1
    assert ball(close_up) == near((6.8, 3, 20))


def test_the_method_opens_with_its_values_and_keeps_a_change(tab, chart):
    chart.click((11, 3))
    tab.settle().press("Method")
    assert "0.05" in tab.page.get_by_test_id("stPopoverBody").inner_text()
    assert "Sampled from 11,813 traversals" in tab.press("Sampled").text()
    tab.page.get_by_label("Seed", exact=True).fill("7")
    tab.page.get_by_role("heading").first.click()
    chart.tool("Undo")
    assert tab.settle().press("Method").page.get_by_label("Seed", exact=True).input_value() == "7"
    assert "Sampled from 11,813 traversals" in tab.text()


def test_both_panels_zoom_together_and_show_the_traversal(tab, chart):
    tab.press("Both").press("Draw one traversal")
    assert chart.read("plot.data.filter((trace) => trace.meta === 'traversal').length") == 2
    whole = chart.ranges()
    chart.tool("Zoom in")
    tab.settle()
    assert np.ptp(chart.ranges()) < np.ptp(whole)
    assert chart.read("['xaxis2', 'yaxis3'].map((a) => plot._fullLayout[a].range)") == near(
        chart.ranges()
    )
    assert "of 101" in tab.press("Draw 100 more").text()


def test_the_second_panel_is_drawn_on_like_the_first(tab, chart):
    tab.press("Both").press("Zoom to the distribution")
    offset = chart.read("plot._fullLayout.xaxis2._offset - plot._fullLayout.xaxis._offset")

    def in_second(at):
        x, y = chart.pixel(at)
        return x + offset, y

    tab.page.mouse.click(*in_second((11, 3)))
    assert saved(tab)[6][3] == near((11, 3))
    chart.drag_pixels(in_second(P1[0]), in_second((1, 3)))
    assert saved(tab)[0][0] == near((1, 3))


def test_space_and_back_to_two_axes(tab):
    chart = tab.open("plane?example=clusters-in-space").chart()
    assert chart.root.locator(".gl-container canvas").count() > 0
    assert "computed in all 3 coordinates" in tab.press("3-D view").text()
    assert len(chart.locations()) == 21


def test_long_work_asks_sharpens_and_is_cancelled_while_another_tab_draws(new_tab):
    busy, other = new_tab(), new_tab().open("plane")
    settings = {"plane.median": "tukey", "sampling.method": "sampled", "sampling.counted": True}
    settings |= {"sampling.samples": 10**7, "plane.mean": False}
    query = urlencode({"example": "gapminder-plane", "settings": json.dumps(settings)})
    busy.open(f"plane?{query}")
    assert "The full result takes about" in busy.text()
    assert "Showing a rough result from" in busy.text()
    assert len(busy.chart().locations()) == 1_704

    busy.page.get_by_role("button", name="Compute it").click()
    progress = busy.page.get_by_text(re.compile(r"Computing: [1-9].* left\. Showing a rough"))
    progress.wait_for()
    other.chart().click((11, 3))
    assert len(saved(other).locations) == 22
    progress.wait_for()

    assert "Cancelled" in busy.press("Cancel").text()
    assert "Tukey median\t(" in busy.text()
    assert not progress.is_visible()


def test_a_map_has_degrees_and_a_scale_that_follow_the_zoom(tab):
    rows = b"id,lon,lat\na,-4,51\na,-3,52\nb,1,53\nb,0,55\nc,-2,57\nc,-5,56\n"
    chart = upload(tab.open("data"), "britain.csv", rows).chart()

    def words(role):
        return chart.read(
            "plot.data.filter((it) => it.meta === arg).flatMap((it) => it.text)", role
        )

    def kilometres():
        return int(words("scale")[-1].removesuffix(" km").replace(",", ""))

    assert {"0°", "54°N"} <= set(words("degrees"))
    wide = kilometres()
    for _ in range(4):
        chart.tool("Zoom in")
    tab.settle()
    assert kilometres() < wide
    assert "metres" not in chart.root.inner_text()
