"""Data that is too large for a link survives in the browser."""

import json
from urllib.parse import urlparse

import pytest

import core
from tests.browser.test_files import upload
from tools.driver import Tab
from tools.server import serve

STORED = """() => new Promise((resolve) => {
    const opening = indexedDB.open("uncertain-median");
    opening.onsuccess = () => {
        const counting = opening.result.transaction("contents").objectStore("contents").count();
        counting.onsuccess = () => resolve(counting.result);
    };
})"""
WARNS = "!dispatchEvent(new Event('beforeunload', { cancelable: true }))"


def table(rows):
    lines = (f"P{row // 4},{row * 7919 % 100_003 / 1000}" for row in range(rows))
    return "\n".join(["id,x", *lines]).encode()


def with_upload(tab, rows):
    return upload(tab.open("data"), "mine.csv", table(rows)).go(
        "Median distribution", "On the line"
    )


def reloaded(tab):
    tab.page.reload()
    return tab.settle().text()


def another_tab(tab):
    """A second tab of the same browser, which shares its storage."""
    return Tab(tab.page.context, tab.url)


def test_a_reload_keeps_20000_rows_and_the_settings(tab):
    before = with_upload(tab, 20_000).press("Subset").text()
    assert "mine.csv · 5,000 points, 20,000 locations · kept in this browser" in before
    assert not tab.page.evaluate(WARNS)
    assert reloaded(tab) == before
    tab.page.goto(f"{tab.url}/distribution")
    tab.page.wait_for_url("**kept=**")
    assert tab.settle().text() == before
    assert "15 locations" in tab.open("distribution?example=five-sensors").text()


def test_two_tabs_stay_apart_and_a_stranger_is_told(tab, new_tab):
    with_upload(tab, 3_000)
    second = another_tab(tab).open("distribution")
    assert "15 locations" in second.text()
    second.page.goto(tab.page.url)  # As when a tab is duplicated.
    assert "3,000 locations" in second.settle().text()
    upload(tab.go("Your data"), "other.csv", table(4_000))
    assert "3,000 locations" in reloaded(second)
    assert "4,000 locations" in reloaded(tab)

    stranger = new_tab().open(f"distribution?{urlparse(second.page.url).query}")
    assert "15 locations" in stranger.text()
    assert "not kept in this browser" in stranger.page.get_by_test_id("stToast").inner_text()


def test_edits_replace_what_is_kept_and_the_user_can_clear_it(tab):
    chart = with_upload(tab, 1_800).chart()
    chart.click((-6, -100))
    assert "1,801 locations" in tab.settle().text()
    assert tab.page.evaluate(STORED) == 1
    assert "1,801 locations" in reloaded(tab)
    tab.press("Download and share").press("Keep large data in this browser")
    assert "a reload loses it" in tab.text()
    assert tab.page.evaluate(STORED) == 0
    assert tab.page.evaluate(WARNS)


def test_a_browser_without_room_says_so_and_warns_before_leaving(tab):
    tab.page.add_init_script("IDBObjectStore.prototype.put = () => { throw new Error('Full') }")
    assert "a reload loses it" in with_upload(tab, 3_000).text()
    assert tab.page.evaluate(WARNS)


def test_data_stays_kept_while_it_cannot_be_sent(tab):
    with_upload(tab, 3_000)
    tab.page.route("**/_chart/kept/**", lambda route: route.fulfill(status=413))
    assert "Your data is still in this browser" in reloaded(tab)
    tab.page.unroute("**/_chart/kept/**")
    assert "3,000 locations" in reloaded(tab)


def test_a_change_is_kept_although_its_first_fetch_fails(tab):
    chart = with_upload(tab, 1_800).chart()
    tab.page.route("**/_chart/kept/**", lambda route: route.fulfill(status=410), times=1)
    chart.click((-6, -100))
    assert not tab.settle().page.evaluate(WARNS)
    assert "1,801 locations" in reloaded(tab)


def test_a_restart_of_the_server_loses_nothing_and_repeats_no_gesture(new_tab):
    with serve() as first:
        tab = with_upload(new_tab(first.url), 1_800)
        tab.chart().click((-6, -100))
        tab.chart().click((106, -100))
        tab.settle().chart().tool("Undo")
        assert "1,801 locations" in tab.settle().text()
        old = tab.chart().read("chart.spec.tab")
    with serve(port=urlparse(first.url).port):
        tab.page.wait_for_function(
            "old => (document.querySelector('[data-chart]')?.chart.spec?.tab ?? old) !== old",
            arg=old,
        )
        assert "1,801 locations" in tab.settle().press("Subset").text()
        tab.chart().click((106, -300))
        assert "1,802 locations" in tab.settle().text()
        tab.close()


def test_a_click_that_meets_a_new_session_is_not_lost(new_tab):
    with serve() as first:
        tab = new_tab(first.url).open("distribution")
        tab.chart().click((21, -4))
        tab.settle()
    tab.chart().click((22, -4))
    with serve(port=urlparse(first.url).port):
        tab.page.get_by_text("17 locations").wait_for()
        assert len(tab.settle().chart().locations()) == 17
        tab.close()


@pytest.mark.parametrize("rows", [4, 3_000])
def test_a_scene_opens_on_its_page_and_its_long_settings_survive(rows, tab):
    points = core.UncertainPoints([[row * 7919 % 1009] for row in range(rows)])
    long = [number * 0.7071 for number in range(2_000)]
    scene = core.Scene(points, {"page": "lrd", "long": long})
    file = {
        "name": "scene.json",
        "mimeType": "application/json",
        "buffer": scene.to_json().encode(),
    }
    tab.open("data").page.locator("input[type=file]").set_input_files(file)
    tab.page.wait_for_url("**/lrd?*kept-settings=*")
    tab.settle()
    assert f"{rows:,} locations" in reloaded(tab)
    with tab.page.expect_download() as started:
        tab.press("Download and share").press("Save scene")
    settings = json.loads(started.value.path().read_text())["settings"]
    assert (settings["page"], settings["long"]) == ("lrd", long)
