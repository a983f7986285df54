"""From a spreadsheet to the answer and a report, as a new user would."""

import pytest

pytestmark = pytest.mark.slow

SHEET = "lab,mass (kg),error\nA,10.1,0.3\nB,10.6,0.2\nC,9.8,0.5\n<b>D</b>,10.3,0.5\nE,11.0,0.4\n"


def test_a_spreadsheet_becomes_an_answer_and_a_report_in_four_clicks(tab, browser, tmp_path):
    (sheet := tmp_path / "masses.csv").write_text(SHEET, encoding="utf-8")
    tab.open().go("Your data")
    tab.page.locator("input[type=file]").set_input_files(sheet)
    tab.page.get_by_role("button", name="See the answer").first.click()
    tab.page.get_by_text("Measuring <b>D</b> exactly").first.wait_for()
    sentence = tab.settle().page.locator(".st-key-live-answer").inner_text().replace("\u2060", "")
    assert "mass (kg) is 10.38, and lies between 9.87 and 10.80" in sentence
    with tab.page.expect_download() as download:
        tab.page.get_by_role("button", name="Report").first.click()
    download.value.save_as(report := tmp_path / "report.html")

    page, requests = browser.new_page(), []
    page.on("request", lambda request: requests.append(request.url))
    page.goto(report.as_uri())
    page.wait_for_function("document.querySelectorAll('.main-svg .trace').length > 5")
    words = page.locator("main").inner_text()
    page.close()
    assert sentence.strip() in words
    assert "Measuring <b>D</b> exactly" in words
    assert "core.read_points('masses.csv')" in words
    assert requests == [report.as_uri()]


def test_the_threshold_and_the_points_can_be_dragged(tab):
    def note(key):
        return tab.page.locator(f".st-key-live-{key}").inner_text()

    chart = tab.open("summary").chart("summary")
    answer, chance = note("answer"), note("chance")
    chart.drag_grip("line", (-120, 0))
    tab.settle()
    assert note("chance") != chance
    assert note("answer") == answer
    chart.drag((32.9, -3), (35.0, -3))
    tab.settle()
    assert note("answer") != answer
    assert chart.read("plot.layout.yaxis.ticktext")[:2] == ["NRC", "KRISS"]
