"""Each kind of table reaches the pages with its right values, unasked or after one click."""

import core
from tests.browser.test_files import download
from tests.core.files.cases import NAMES, TABLES, TREND, is_right


def right_choice(name):
    """The words of the offered reading that gives the table's median, or None if none is asked."""
    try:
        core.read_table(TABLES / f"{name}.csv")
    except core.TableError as error:
        return next(choice.text for choice in error.choices if gives_median(name, choice.points))
    return None


def gives_median(name, points):
    median = core.median_distribution(points)
    return is_right(name, median.locations, median.weights)


def saved_points(tab):
    saved = download(tab, tab.page.get_by_role("button", name="Save scene").first.click)
    return core.Scene.from_json(saved.read_bytes()).points


def read(tab, name):
    page = tab.page
    page.locator("input[type=file]").set_input_files(TABLES / f"{name}.csv")
    if words := right_choice(name):
        page.get_by_test_id("stAlert").get_by_text("Say which is meant").wait_for()
        button = tab.settle().page.get_by_role("button", name=words).filter(visible=True)
        if not button.count():
            page.get_by_text("more reading").click()
        button.first.click()
    page.get_by_test_id("stAlert").get_by_text(f"Read {name}.csv as").wait_for()
    return tab.settle()


def test_each_kind_of_table_gives_its_median(tab):
    tab.open("data").press("Download and share")
    for name in NAMES:
        assert gives_median(name, saved_points(read(tab, name))), name


def test_the_id_of_a_trend_becomes_its_x(tab):
    read(tab.open("data"), "trend").press("Use year as x, for a trend").press("See the trend")
    tab.page.wait_for_url("**/siegel?*")
    tab.settle()
    assert tab.chart().locations() == TREND.locations.tolist()
    assert "3 points, 6 locations" in tab.text()


def test_each_offer_has_a_picture_and_names_stay_text(tab):
    name = "[a](http://127.0.0.1/b)"
    content = f"id,{name},<b>c\nA,1.5,2\nB,3,4\n".encode()
    file = {"name": "odd.csv", "mimeType": "text/csv", "buffer": content}
    tab.open("data").page.locator("input[type=file]").set_input_files(file)
    offers = tab.page.get_by_role("button", name="is a point").filter(visible=True)
    offers.first.wait_for()
    pictures = tab.settle().page.get_by_alt_text("The points under").filter(visible=True)
    assert pictures.evaluate_all("all => all.map(it => it.naturalWidth > 0)") == [True] * 4
    assert name in tab.text()
    assert offers.locator("a, b").count() == 0
