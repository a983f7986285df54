"""The seven points: P1 is at (1, 5.6), (1.9, 6.8) and (2.8, 5.2), and P7 is the far one."""

import numpy as np
import pytest

import core
from ui.state import gallery

SEVEN = gallery.example("seven-points").points


def marks(chart, kind):
    traces = chart.read("plot.data.filter((trace) => trace.meta === arg)", kind)
    rows = [row for trace in traces for row in zip(trace["x"], trace["y"], strict=True)]
    return np.array([row for row in rows if None not in row])


def directions(chart):
    x, y = np.diff(marks(chart, "coarse lines").reshape(-1, 2, 2), axis=1)[:, 0].T
    return set((np.degrees(np.arctan2(y, x)).round(3) % 180).tolist())


@pytest.fixture
def chart(tab):
    return tab.open("supports").chart("supports")


def test_choose_a_frame_and_drag_a_location(tab, chart):
    assert directions(chart) == {0, 67.5}
    tiles = tab.chart("frame-gallery")
    tiles.click(marks(tiles, "tiles")[6] + (0.3, 0.2))
    tab.settle()
    assert directions(chart) == {45, 112.5}
    tab.select("Frame", "0° and 22.5°")
    assert directions(chart) == {0, 22.5}
    chart.drag((13.8, 7.7), (13.8, 8.2))
    tab.settle()
    assert marks(chart, "coarse lines")[:, 1].max() == pytest.approx(8.2, abs=0.05)


def test_zoom_to_the_fine_lines(tab, chart):
    frame = core.epsilon_support(SEVEN, 0.1, method="grid").frame(1)
    assert "fine lines and the grid points" in tab.text()
    for _ in range(10):
        chart.tool("Zoom in")
    tab.settle()
    rows = marks(chart, "grid points")
    assert len(rows) > 100
    assert frame.snap(rows) == pytest.approx(rows, abs=1e-10)
    chart.tool("Reset zoom")
    tab.settle()
    assert len(marks(chart, "fine lines")) == 0

    tab.press("Fine lines")
    assert "Left out: nothing" in tab.text()
    ends = marks(chart, "fine lines")
    shown = np.column_stack((ends.min(axis=0), ends.max(axis=0)))
    assert shown == pytest.approx(np.array(chart.ranges()), abs=1e-4)


def test_debug_a_picked_traversal(tab, chart):
    tab.press("Debugger")
    assert "Proved: no miss in 2,187 traversals" in tab.text()
    for point in range(SEVEN.n):
        chart.click(SEVEN[point][1])
    tab.settle()
    traversal = SEVEN.traversal([1] * 7)
    assert marks(chart, "traversal").tolist() == traversal.tolist()
    assert marks(chart, "median")[0] == pytest.approx(core.geometric_median(traversal))

    tab.press("Fine cell")
    (left, right), (bottom, top) = chart.ranges()
    cell = marks(chart, "fine cell")
    assert ((cell > (left, bottom)) & (cell < (right, top))).all()
    assert right - left < 0.1

    tab.page.get_by_role("slider").last.press("End")
    assert "Missed: 2,187 of 2,187" in tab.settle().text()


def test_check_an_uploaded_support(tab, chart):
    tab.press("Your own")
    file = {"name": "mine.csv", "mimeType": "text/csv", "buffer": b"x,y\n5,4\n6,4.5\n"}
    tab.page.locator("input[type=file]").set_input_files(file)
    tab.page.get_by_text("Missed", exact=True).wait_for()
    tab.settle()
    misses = len(core.prove_coverage(SEVEN, [(5, 4), (6, 4.5)], 0.1).misses)
    assert f"Missed: {misses:,} possible values" in tab.text()
    assert marks(chart, "support points").tolist() == [[5, 4], [6, 4.5]]


def test_edit_and_repair_a_support_in_the_plane(tab, chart):
    tab.press("Compact").press("Edit a copy")
    rows, data = marks(chart, "support points"), chart.locations()
    assert "Proved" in tab.text()
    assert len(marks(chart, "covered")) > 0 == len(marks(chart, "missed"))

    chart.hold(rows[0], (3.2, 4))
    assert {"covered", "missed"} <= {trace.get("meta") for trace in chart.preview()["data"]}
    tab.page.mouse.up()
    assert "Missed" in tab.settle().text()
    chart.click((7.2, 3.5))
    tab.settle()
    mine = marks(chart, "support points")
    assert mine[[0, -1]] == pytest.approx(np.array([(3.2, 4), (7.2, 3.5)]), abs=0.03)
    assert chart.locations() == data
    tab.page.keyboard.press("Delete")
    tab.settle()
    assert marks(chart, "support points").tolist() == mine[:-1].tolist()

    with tab.page.expect_download() as download:
        tab.press("Misses")
    table = np.loadtxt(download.value.path(), delimiter=",", skiprows=1)
    assert table[:, 2] == pytest.approx(core.prove_coverage(SEVEN, mine[:-1], 0.1).ratios)

    tab.press("Repair")
    assert len(marks(chart, "added")) == 1
    with tab.page.expect_download() as download:
        tab.press("Repaired support")
    repaired = core.read_locations(download.value.path(), like=SEVEN)
    assert core.prove_coverage(SEVEN, repaired, 0.1).verdict == "proved"
    assert "Proved" in tab.press("Accept").text()
    assert marks(chart, "support points").tolist() == repaired.tolist()
    assert "Missed" in tab.press("Undo").text()


def test_edit_and_repair_a_support_on_the_line(tab):
    sensors = gallery.example("five-sensors").points
    chart = tab.open("supports?example=five-sensors").press("Your own").chart("supports")

    def on_support_row(x):
        top = chart.read("plot.getBoundingClientRect().y + axes.yaxis3.toPixel(0)")
        return chart.pixel((x, 0))[0], top

    assert len(marks(chart, "misses")) == 10
    tab.page.mouse.click(*on_support_row(20))
    tab.settle()
    chart.drag_pixels(on_support_row(20), on_support_row(21))
    tab.settle()
    mine = marks(chart, "support points")[:, 0]
    assert mine == pytest.approx([21], abs=0.03)
    missed = core.prove_coverage(sensors, mine, 0.1).misses[:, 0]
    assert marks(chart, "misses")[:, 0].tolist() == sorted(missed)
    assert len(missed) == 9

    tab.press("Repair")
    expected = core.repair_support(sensors, mine, 0.1)
    assert marks(chart, "added")[:, 0].tolist() == expected.added[:, 0].tolist()
    assert "Proved" in tab.press("Accept").text()
    tab.page.reload()
    assert "Proved" in tab.settle().text()
    assert marks(chart, "support points")[:, 0].tolist() == expected.locations[:, 0].tolist()
