"""The chart by keyboard alone. The five sensors: P2 is at 18, 19.6 and 22.4."""

import pytest

from tests.browser.test_drawing_on_the_line import saved


def press(tab, *keys):
    for key in keys:
        tab.page.keyboard.press(key)


def reach(tab):
    """Press Tab from the chart's last button."""
    chart = tab.chart()
    chart.root.locator(".um-toolbar :is(button, summary):visible").last.focus()
    press(tab, "Tab")
    return chart


def said(chart):
    return chart.root.locator(".um-voice").text_content()


def test_a_location_is_reached_moved_and_put_back(tab):
    chart = reach(tab.open("distribution"))
    assert said(chart).startswith("P1 at 17.2.")
    assert "Enter picks it up" in chart.root.locator(".um-hint").inner_text()
    press(tab, "ArrowDown", "ArrowRight")
    assert said(chart).startswith("P2 at 19.6.")
    press(tab, "Enter", "ArrowRight", "ArrowRight", "Shift+ArrowRight")
    assert any(20.3 in own["x"] for own in chart.preview()["data"] if own["yaxis"] == "y2")
    press(tab, "Enter")
    assert saved(tab)[1].ravel().tolist() == [18, 20.3, 22.4]
    press(tab, "Shift+Enter", "ArrowLeft", "Enter")
    assert saved(tab)[1].ravel().tolist() == [17.9, 20.2, 22.3]
    press(tab, "Enter", "ArrowLeft", "Escape", "Control+z")
    assert saved(tab)[1].ravel().tolist() == [18, 20.3, 22.4]


def test_a_location_is_added_and_deleted(tab):
    reach(tab.open("distribution"))
    press(tab, "a")
    assert saved(tab)[0].ravel().tolist() == [17.2, 18.6, 20.4, 17.7]
    press(tab, "ArrowRight", "Delete")
    assert saved(tab)[0].ravel().tolist() == [17.2, 20.4, 17.7]


def test_the_probe_is_reached_and_moved(tab):
    chart = reach(tab.open("lrd"))
    press(tab, "ArrowUp")
    assert said(chart).startswith("The probe at")
    press(tab, "Enter", *["Shift+ArrowRight"] * 12, "Enter")
    assert "Probe at 22.4" in tab.settle().text()


@pytest.mark.parametrize(("path", "moved"), [("lesson-traversals", 1), ("lesson-robustness", 2)])
def test_a_lessons_location_moves_and_the_chart_keeps_the_focus(path, moved, tab):
    """The lesson on robustness moves whole points, of two locations each."""
    chart = reach(tab.open(path))
    before = chart.locations()
    press(tab, "Enter", "ArrowRight", "ArrowUp", "Enter")
    after = tab.settle().chart().locations()
    assert sum(old != new for old, new in zip(before, after, strict=True)) == moved
    assert chart.read("document.activeElement === chart.stage")


def test_support_points_are_added_moved_and_undone(tab):
    def placed():
        return [x for (x,) in tab.settle().chart().read("chart.dots.handle.value")]

    chart = reach(tab.open("lesson-support").predict())
    before = placed()
    press(tab, "a")
    (added,) = set(placed()) - set(before)
    press(tab, "Enter", "Shift+ArrowRight")
    chart.preview()
    press(tab, "Enter")
    (moved,) = set(placed()) - set(before)
    assert moved > added
    press(tab, "Delete")
    assert placed() == before
    press(tab, "Control+z", "Control+z")
    assert set(placed()) == {*before, added}
