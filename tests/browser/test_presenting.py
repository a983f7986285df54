"""Presenting mode on a projector of 1280 × 720."""

from urllib.parse import quote

import pytest

from ui.sections.lesson import LESSONS

PRESENTING = "?settings=" + quote('{"presenting":true}')

#: Each text in the window that is under 20 px. An index or an exponent is part of a larger text.
SMALL_TEXTS = """() => [...document.querySelectorAll("body *")].filter((node) => {
    const box = node.getBoundingClientRect();
    const hasText = [...node.childNodes].some((it) => it.nodeType === 3 && it.data.trim());
    return hasText && node.checkVisibility() && box.width > 2
        && box.top >= 0 && box.top < innerHeight
        && !node.closest("tspan[style*='70%'], #js-plotly-tester, .katex")
        && parseFloat(getComputedStyle(node).fontSize) < 20;
}).map((node) => node.textContent)"""


@pytest.fixture
def tab(new_tab):
    return new_tab(viewport={"width": 1280, "height": 720})


def assert_fit_for_a_hall(tab):
    box = tab.chart().root.locator(".um-stage").bounding_box()
    assert box["height"] >= 560
    assert 700 <= box["y"] + box["height"] <= 720
    assert tab.page.evaluate(SMALL_TEXTS) == []


def tab_to(tab, selector, key="Tab"):
    """Press Tab until the focus is on such an element."""
    for _ in range(30):
        tab.page.keyboard.press(key)
        if tab.page.evaluate("selector => document.activeElement.matches(selector)", selector):
            return
    pytest.fail(f"The keyboard does not reach {selector}")


def type_keys(tab, *keys):
    for key in keys:
        tab.page.keyboard.press(key)
    return tab.settle()


@pytest.mark.parametrize("path", ["summary", "groups", "lrd", "plane", "supports"])
def test_a_link_opens_the_explorer_for_a_hall(tab, path):
    assert_fit_for_a_hall(tab.open(path + PRESENTING))


def test_of_two_charts_one_can_have_the_room_of_both(tab):
    first, second = (tab.open("siegel" + PRESENTING).chart(), tab.chart("siegel-plane"))
    assert_fit_for_a_hall(tab)
    width = second.read("plot.layout.width")
    tab.page.locator(".st-key-heading-panels").get_by_text("2").click()
    assert not tab.settle().chart().root.is_visible()
    assert second.read("plot.layout.width") > 2 * width
    tab.page.locator(".st-key-heading-panels").get_by_text("All").click()
    tab.settle()
    assert first.root.is_visible()
    assert second.read("plot.layout.width") == width


def test_the_mode_and_the_panel_stay_in_the_link_and_a_preview_looks_like_the_chart(tab):
    tab.open("distribution")
    assert tab.page.evaluate(SMALL_TEXTS)
    assert "Pick one location" in tab.text()
    assert_fit_for_a_hall(tab.press("Present"))
    assert "Pick one location" not in tab.text()

    tab.page.locator(".st-key-heading-panels").get_by_text("2").click()
    tab.settle().page.get_by_role("button", name="Hide the side").click()
    tab.settle().page.reload()
    chart = tab.settle().chart()
    assert chart.root.bounding_box()["width"] > 1200
    assert chart.read("Object.keys(axes).filter((name) => /^yaxis[234]$/.test(name))") == ["yaxis2"]

    chart.hold((20.4, 0), (21.3, 0))
    preview = chart.preview()
    tab.page.mouse.up()
    tab.settle()
    looks = "(it) => [it.yaxis, it.line?.width, it.marker?.size]"
    final = chart.read(f"chart.spec.figure.data.map({looks})")
    assert tab.page.evaluate(f"data => data.map({looks})", preview["data"]) == final
    assert preview["layout"]["font"]["size"] == 20

    tab.page.get_by_role("button", name="Stop presenting").click()
    assert "Pick one location" in tab.settle().text()
    assert chart.read("plot.layout.font.size") < 20


def test_all_lessons_in_order_by_keyboard_alone(tab, tmp_path):
    tab.open(LESSONS[0] + PRESENTING)
    for path in LESSONS:
        tab.page.wait_for_url(f"**/{path}?*")
        tab.chart(path).root.wait_for()
        tab_to(tab.settle(), ".um-stage")
        if path == "lesson-support":
            cover_the_bars(tab)
        tab_to(tab, ".st-key-quiz button")
        assert "You said" in type_keys(tab, "Enter").text()

        tab_to(tab, ".um-stage", "Shift+Tab")
        before = tab.page.url
        type_keys(tab, "Enter", "Shift+ArrowLeft", "Enter")
        assert tab.page.url != before
        assert_fit_for_a_hall(tab)
        tab.page.screenshot(path=tmp_path / f"{path}.png")

        tab_to(tab, ".st-key-lesson-buttons a", "Shift+Tab")
        if path != LESSONS[-1]:
            tab.page.keyboard.press("Enter")


def cover_the_bars(tab):
    """Add a support point for each of these places, and carry it there with the arrows."""
    for place in (5.35, 10.45, 15.45, 20):
        type_keys(tab, "a").page.keyboard.press("Enter")
        at = tab.chart().read("chart.dots.selected[0]")
        key = "ArrowRight" if at < place else "ArrowLeft"
        while abs(at - place) > 0.15:
            tab.page.keyboard.press(key)
            at = float(tab.chart().root.locator(".um-voice").text_content())
        type_keys(tab, "Enter")
