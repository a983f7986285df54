import json

import pytest
import streamlit as st

import core
from core.plots.base import escaped
from tests.ui.apps import App
from ui import text
from ui.state import gallery

pytestmark = pytest.mark.slow


def reloaded(app):
    return App("", query=dict(app.at.query_params)).space


def test_the_address_holds_the_drawing_its_colours_and_the_settings():
    app = App("distribution").send("distribution", type="delete", label="P2", index=None)
    app.at.select_slider[0].set_value(0.1)
    before, after = app.run().space, reloaded(app)
    assert after.shared.current.points == before.shared.current.points
    assert after.shared.current.slots == (0, 2, 3, 4)
    assert after.shared.current.title == "Five sensors"
    assert after.settings == {"line.eps": 0.1}


def test_an_undo_that_overtakes_the_new_address_sends_the_old_one_again(monkeypatch):
    app = App("distribution").send("distribution", type="delete", label="P2", index=None)
    reported = dict(app.at.query_params)
    app.send("distribution", type="delete", label="P3", index=None)
    app.at.query_params = dict(reported)
    sent = []
    monkeypatch.setattr(type(st.query_params), "from_dict", lambda _, query: sent.append(query))
    app.send("distribution", type="undo")
    assert sent == [reported]


def test_an_example_too_large_for_a_scene_link_goes_by_its_name():
    query = {"example": "gapminder-line", "settings": json.dumps({"line.eps": 0.2})}
    space = reloaded(App("", query=query))
    assert space.shared.current is gallery.example("gapminder-line")
    assert space.settings == {"line.eps": 0.2}


@pytest.mark.parametrize(
    "query",
    [
        {"scene": "1.abc"},
        {"scene": "99.abc"},
        {"example": "none"},
        {"settings": "{"},
        {"settings": "3"},
    ],
)
def test_a_damaged_link_gets_a_message(query):
    assert "could not be opened" in App("", query=query).at.toast[0].value


@pytest.mark.parametrize("value", [None, "text", -1, 1e300, 10**400, True, [], ["a", 1]])
@pytest.mark.parametrize("path", ["distribution", "lrd"])
def test_nonsense_in_a_setting_gives_the_default(path, value):
    points = core.examples.clusters(n=9)
    keys = ("line.eps", "line.support", "probe.at", "lrd.points", "axis1of1.column")
    assert App(path, points, dict.fromkeys(keys, value)).text() == App(path, points).text()


def test_an_outdated_answer_from_a_widget_does_not_undo_a_newer_setting():
    app = App("distribution")
    outdated = app.at.select_slider[0].key
    app.space.settings["line.eps"] = 0.1
    app.run()
    app.at.session_state[outdated] = 0.5
    app.run()
    assert app.space.settings["line.eps"] == app.at.select_slider[0].value == 0.1


def test_user_text_is_escaped():
    assert text.plain("[a](b) $x$") == r"\[a\]\(b\) \$x\$"
    assert escaped("<b>%{x}&") == "&lt;b&gt;%&#123;x}&amp;"


def test_huge_counts_are_short():
    assert text.count(123_456) == "123,456"
    assert text.count(999 * 10**5000) == "1.0 × 10⁵⁰⁰³"


#: Handed out from the first release. It must open whole for ever.
VERSION_1 = (
    "1.eNpVUFtuwyAQvMt-I2ScOpFygt7B8ge2tw4tBsssfSjK3Tsgq0r_hpnZ2VnulFjEhSXR9U7ixDNd6dWGOWYhRVP0Me8Q-"
    "xfVqHZQlPK2xV2S5g10o9snamW5xRkBdrabuE-mZ38St1qJO3TJH_wD0bvAf0Hd8T4mYEt5RD347LdLJr4ZjT55DXQ1irY9"
    "jqwtfP1JN2i2eYvplWdnw9OO5Hhhr8WVyxDNOz3qYQgqhxHbVHYE7LzRUIPfeRIXkRKy96hlR_bV2zQXWMfyM8Xq42SLsWh"
    "9b3SjOt0Nqm-BLigFWLGp7El3qgUq7BnsudTuO6ByAGj6YrfcpKaZg1YVmX9oePwCDRCI1w"
)


def test_a_version_1_link_sets_the_controls_of_every_page():
    app = App("", query={"scene": VERSION_1})
    data = app.space.shared.current
    assert (data.title, data.slots, data.points.labels) == ("Handout", (4, 0, 2), ("007", "b", "c"))
    for path, wanted in {
        "distribution": {"Column": 1, "Relative distance ε": 0.25, "Support": "subset"},
        "plane": {"Median": "tukey"},
        "siegel": {"Tie rule": "upper"},
        "supports": {"Support": "adaptive", "Median": "tukey", "Relative distance ε": 0.2},
    }.items():
        at = app.go(path).at
        widgets = [*at.selectbox, *at.select_slider, *at.get("button_group")]
        assert wanted.items() <= {widget.label: widget.value for widget in widgets}.items()
    assert "Probe at **3**" in app.go("lrd").text()
