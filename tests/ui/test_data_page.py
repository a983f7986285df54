import pytest

import core
from tests.ui.apps import App
from ui.session import navigation
from ui.state import gallery

pytestmark = pytest.mark.slow


def upload(app, content, name="file.csv"):
    app.at.file_uploader[0].set_value((name, content, "text/csv"))
    return app.run()


def widget(app, kind, label):
    return next(element for element in app.at.get(kind) if element.label == label)


def test_an_upload_says_how_it_was_understood():
    app = upload(App("data"), "Sensor;Wert (°C)\n007;1,5\n007;\nNA;2,5\n".encode("utf-16"))
    points = app.space.shared.current.points
    assert (points.labels, points.locations.ravel().tolist()) == (("007", "NA"), [1.5, 2.5])
    assert "a long table: n = 2, k up to 1, d = 1" in app.text()
    assert "Skipped 1 row with a missing value (row 3)" in app.text()
    assert widget(app, "selectbox", "Separator").value == ";"


def test_a_bad_file_gets_one_message_and_the_data_stays():
    before = core.UncertainPoints([[1, 2]])
    app = upload(App("data", before), b"id,x\na,1\na,oops\nb,2\nb,3\n")
    assert len(app.at.error) == 1
    assert "oops" in app.text()
    assert app.space.shared.current.points == before


def offer(app, words):
    return next(button for button in app.at.button if words in button.label)


def test_a_question_is_answered_with_one_click_which_can_be_taken_back():
    before = core.UncertainPoints([[1, 2]])
    app = upload(App("data", before), b"id,alpha,beta\na,1,2\nb,3,4\nc,5,6\n")
    assert "more than one way" in app.text()
    assert not app.at.error
    assert app.space.shared.current.points == before
    offer(app, "are its readings").click()
    assert app.run().space.shared.current.points.counts.tolist() == [2, 2, 2]
    offer(app, "are its coordinates").click()
    assert app.run().space.shared.current.points.d == 2
    widget(app, "selectbox", "Layout").select("columns")
    assert app.run().space.shared.current.points.labels == ("alpha", "beta")


def test_a_column_changes_its_role_and_groups_can_be_chosen():
    app = upload(App("data"), b"id,kind,x,y\na,p,1,2\nb,q,3,1\nc,q,5,2\n")
    widget(app, "selectbox", "Groups").select("kind")
    assert app.run().space.shared.current.points.groups == ("p", "q", "q")
    widget(app, "multiselect", "Coordinates").set_value(["x"])
    widget(app.run(), "multiselect", "Errors").set_value(["y"])
    assert app.run().space.shared.current.points.sigmas.ravel().tolist() == [2, 1, 2]


def test_the_guessed_id_stays_as_a_coordinate_and_gives_way_to_any_other_role():
    app = upload(App("data"), b"year,value\n2020,1\n2020,2\n2021,3\n2021,4\n2022,5\n2022,6\n")
    widget(app, "multiselect", "Coordinates").set_value(["value", "year"])
    points = app.run().space.shared.current.points
    assert (points.labels, points.columns) == (("2020", "2021", "2022"), ("value", "year"))
    assert "year (point, coordinate)" in app.at.dataframe[0].value
    widget(app, "selectbox", "Groups").select("year")
    points = app.run().space.shared.current.points
    assert (points.n, points.columns, len(set(points.groups))) == (6, ("value",), 3)


def test_dates_that_name_the_points_are_offered_as_the_x_of_a_trend():
    app = upload(App("data"), b"day,value\n1970-01-02,1\n1970-01-02,2\n1970-01-05,3\n")
    offer(app, "Use day as x").click()
    points = app.run().space.shared.current.points
    assert (points.n, points.locations.tolist()) == (2, [[1, 1], [1, 2], [4, 3]])
    assert offer(app, "See the trend")


def test_columns_of_unlike_spread_can_be_scaled_with_one_click():
    app = upload(App("data"), b"id,x,y\na,1,2000\nb,3,1000\nc,5,9000\n")
    assert "all but ignore" in app.text()
    offer(app, "count alike").click()
    assert app.run().space.shared.current.points.scales.tolist() == [2, 1000]


def test_a_guess_can_be_changed():
    app = upload(App("data"), b"id,x,weight\na,1,1\na,2,3\n")
    assert app.space.shared.current.points.weights.tolist() == [0.25, 0.75]
    widget(app, "multiselect", "Coordinates").set_value(["x"])
    widget(app, "selectbox", "Weights").select(False)
    points = app.run().space.shared.current.points
    assert (points.d, points.weights.tolist()) == (1, [0.5, 0.5])


def test_a_scene_file_brings_its_settings():
    scene = core.Scene(core.UncertainPoints([[1, 2]]), {"line.eps": 0.02})
    app = upload(App("data"), scene.to_json().encode(), "scene.json").go("distribution")
    assert app.at.select_slider[0].value == 0.02


def test_the_sample_cells_can_be_read():
    app = App("data")
    widget(app, "button", "Read these cells").click()
    assert app.run().space.shared.current.points.counts.tolist() == [3, 2, 3]


def test_generating():
    app = App("data", settings={"generate.n": 6, "generate.k": 2, "generate.d": 3})
    app.at.session_state["source"] = "Generate"
    widget(app.run(), "button", "Generate").click()
    app.at.session_state["source"] = "Generate"
    assert app.run().space.shared.current.points == core.examples.clusters(n=6, k=2, d=3)


@pytest.mark.parametrize("name", gallery.EXAMPLES)
def test_each_example_opens_on_its_page_without_a_complaint(name):
    entry = gallery.EXAMPLES[name]
    assert gallery.example(name).d == entry.d >= navigation.PAGES[entry.page].least_d
    app = App(entry.page, gallery.example(name).points).check_figures()
    assert not app.at.warning
