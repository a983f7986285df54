"""The app without a mouse, and for those who cannot see it well."""

import pytest
from axe_playwright_python.sync_playwright import Axe

from ui.sections.lesson import LESSONS
from ui.session import navigation

WCAG = {"runOnly": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"], "resultTypes": ["violations"]}
#: The lessons are all built alike, so one stands for them.
PAGES = [*(path for path in navigation.PAGES if path not in LESSONS), "lesson-cost"]


def violations(tab):
    found = Axe().run(tab.page, options=WCAG).response["violations"]
    return [
        (rule["id"], node["html"], node["failureSummary"])
        for rule in found
        for node in rule["nodes"]
    ]


def assert_nothing_covers_the_menu(tab):
    for name in ("Start", "On the line", "Lessons"):
        entry = tab.page.get_by_test_id("stHeader").get_by_text(name, exact=True)
        entry.filter(visible=True).last.click(trial=True)


def announced(tab, words):
    tab.page.get_by_role("status").filter(has_text=words).wait_for(state="attached")


@pytest.mark.parametrize("path", PAGES)
def test_axe_finds_nothing_in_light_or_dark_and_the_result_is_announced(tab, path):
    tab.open(path)
    if path == "lesson-cost":
        tab.press("P1 and P4").page.mouse.move(0, 0)
    assert_nothing_covers_the_menu(tab)
    announced(tab, tab.chart().read("plot.layout.meta.alt"))
    for scheme, background in (("light", "rgb(255, 255, 255)"), ("dark", "rgb(14, 17, 23)")):
        tab.page.emulate_media(color_scheme=scheme)
        tab.page.wait_for_function(
            "rgb => getComputedStyle(document.querySelector('.stApp')).backgroundColor == rgb",
            arg=background,
        )
        assert violations(tab.settle()) == []


def test_axe_would_find_a_faded_caption(tab):
    tab.open().page.add_style_tag(content="#root .stMarkdown p { opacity: 0.5 }")
    assert "color-contrast" in [rule for rule, *_ in violations(tab)]


def test_answering_keeps_the_focus_and_the_verdict_is_announced(tab):
    keys = tab.open("lesson-weights").page.keyboard
    tab.page.get_by_role("button", name="More than 1/2").focus()
    keys.press("Enter")
    announced(tab, "Not quite. You said “More than 1/2”")
    assert "11/27" in tab.page.locator(":focus").inner_text()

    keys.press("Tab")
    assert "Play" in tab.page.locator(":focus").inner_text()
    keys.press("Tab")
    for _ in range(3):
        keys.press("Enter")
        tab.settle()
    # "Step" is now disabled, and the focus is beside it.
    assert "Factor 4 of 4" in tab.text()
    assert "Back" in tab.page.locator(":focus").inner_text()
