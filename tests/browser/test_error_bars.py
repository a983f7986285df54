"""Values with error bars: as an example, drawn by hand, and typed into the table."""

import pytest

pytestmark = pytest.mark.slow

BARS = "plot.data.filter((trace) => trace.meta === 'spreads').map((trace) => trace.x.slice(0, 2))"


def test_the_midpoint_of_the_pcb_28_results(tab):
    tab.open("distribution?example=pcb28")
    assert "lower median" in tab.text()
    assert "discretised" in tab.text()
    tab.press("Quantile").press("Midpoint")
    assert "Mean\t33.45557\nStandard deviation\t0.46340" in tab.text()
    assert "density" in tab.chart().read("plot.data.map((trace) => trace.name)")


def test_a_selected_location_gets_a_spread_that_survives_a_reload(tab):
    chart = tab.open("distribution").chart()
    chart.click((21, -2))
    field = chart.root.get_by_label("Spread", exact=True)
    field.fill("0.5")
    field.press("Enter")
    tab.settle()
    assert chart.read(BARS) == [[20.5, 21.5]]
    chart.drag((21.5, -2), (23, -2))
    tab.settle()
    assert chart.read(BARS) == [pytest.approx([19, 23], abs=0.05)]
    tab.page.reload()
    assert tab.settle().chart().read(BARS) == [pytest.approx([19, 23], abs=0.05)]


def test_the_table_edits_importance(tab):
    tab.open("distribution").press("Table")
    grid = tab.page.get_by_test_id("stDataFrame").last
    grid.scroll_into_view_if_needed()
    box = grid.bounding_box()
    tab.page.mouse.click(box["x"] + box["width"] / 2, box["y"] + 50)
    tab.settle().page.keyboard.press("Enter")
    tab.page.locator(".gdg-input").fill("9")
    tab.settle().page.keyboard.press("Enter")
    # P1 now outweighs all others, so the weighted median is P1's own location.
    assert "97.5% quantile\t20.4" in tab.settle().text()
    assert "2.5% quantile\t17.2" in tab.text()
