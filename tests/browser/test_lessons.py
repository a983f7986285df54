from ui.sections.lesson import LESSONS


def is_in_view(tab, element):
    box = element.bounding_box()
    return box["y"] + box["height"] <= tab.page.viewport_size["height"]


def test_the_start_page_fits_a_laptop_and_answers_a_drag(tab):
    chart = tab.open().chart()
    assert is_in_view(tab, chart.root)
    for words in ("Take the lessons", "Bring your own data", "Explore the supports", "SoCG 2018"):
        assert is_in_view(tab, tab.page.get_by_text(words))
    likely = "plot.data.find((trace) => trace.yaxis === 'y2' && trace.mode === 'markers').x"
    assert max(chart.read(likely)) == 22.4
    chart.drag((20.4, 0), (23.5, 0))
    tab.settle()
    assert max(chart.read(likely)) > 23.4
    assert "1. Traversals" in tab.go("Traversals", "Lessons").text()


def test_next_leads_through_all_lessons_and_each_fits_a_laptop(tab):
    tab.open(LESSONS[0])
    for path in LESSONS:
        tab.page.wait_for_url(f"**/{path}")
        tab.chart(path).root.wait_for()
        tab.settle()
        assert is_in_view(tab, tab.chart(path).root)
        if path != LESSONS[-1]:
            tab.press("Next")


def test_predict_drag_hand_out_and_open_in_the_explorer(tab, new_tab):
    assert "13/27" not in tab.open("lesson-traversals").text()
    assert "13/27" in tab.press("More than 1/3").text()
    tab.chart().hold((5, -1), (6, -1))
    tab.chart().preview()
    assert "Right at first" in tab.text()
    assert "4 of the 27" in tab.text()
    tab.page.mouse.up()
    assert "4 of the 27" in tab.settle().text()
    dragged = [x for x, _ in tab.chart().locations()]

    student = new_tab().open(tab.page.url.removeprefix(f"{tab.url}/"))
    assert [x for x, _ in student.chart().locations()] == dragged
    assert "Predict" in student.text()
    tab.press("Open in the explorer")
    assert [x for x, _ in tab.chart("distribution").locations()] == dragged


def test_support_points_are_placed_by_clicks_and_outlast_a_reload(tab):
    chart = tab.open("lesson-support").chart()
    for x in (5.35, 10.45, 15.45, 20):
        assert "Predict" not in tab.text()
        chart.click((x, -7))
        tab.settle()
    tab.page.reload()
    assert "9 of 9" in tab.settle().text()
    assert "The fewest is 4 support points" in tab.press("3 or fewer").text()


def test_the_sweep_plays_to_its_end_and_stops_on_leaving(tab):
    tab.open("lesson-cost").press("P2 and P4")
    tab.page.get_by_text("Play", exact=True).first.click()
    tab.page.get_by_text("Stop 6 of 6").wait_for()
    assert "Pause" not in tab.settle().text()

    tab.page.get_by_text("Play", exact=True).first.click()
    tab.page.get_by_text("Pause", exact=True).first.wait_for()
    tab.page.get_by_text("Next", exact=True).first.click()
    tab.chart("lesson-weights").root.wait_for()
    tab.settle().press("Previous")
    tab.chart("lesson-cost").root.wait_for()
    stopped = tab.settle().text()
    tab.page.wait_for_timeout(2_500)
    assert tab.text() == stopped
    assert "Pause" not in stopped
    assert "Stop 6 of 6" not in stopped
