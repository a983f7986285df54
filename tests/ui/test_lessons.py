"""The lessons as pages. Their views are tested directly in lessons/."""

import pytest

import core
from tests.ui.apps import App
from tests.ui.lessons.lessons import COVERING
from ui.sections.lesson import LESSONS
from ui.session import navigation
from ui.session.workspace import Workspace

#: By lesson: the right answer, a wrong one, what the answer shows, and the explorer's page.
ANSWERS = {
    "lesson-traversals": ("More than 1/3", "Exactly 1/3", "13/27", "Median distribution"),
    "lesson-robustness": ("4 of 7", "2 of 7", "majority", "Medians in the plane"),
    "lesson-one-number": (
        "Half-way across or more", "Not at all", "from **0** to **10**", "Median distribution"
    ),
    "lesson-cost": ("P2 and P4", "P1 and P4", "2.6", "L, R and D"),
    "lesson-weights": ("From 1/4 to 1/2", "More than 1/2", "11/27", "Median distribution"),
    "lesson-support": ("4", "5", "The fewest is", "Median distribution"),
    "lesson-size": (
        "Under half as many",
        "Just as many",
        "**1 support point**",
        "Median distribution",
    ),
    "lesson-grid": ("About as many", "About twice as many", "would have", "Median distribution"),
    "lesson-frames": ("Only 1", "4 or more", "**1 of 9**", "Supports"),
    "lesson-samples": (
        "About 10 times smaller", "About 100 times smaller", "**738**", "Median distribution"
    ),
    "lesson-error-bars": ("Narrower", "Wider", "against ±2", "Median distribution"),
    "lesson-influence": ("P3", "P5", "has **none**", "Median distribution"),
}  # fmt: skip
pytestmark = pytest.mark.slow
each_lesson = pytest.mark.parametrize("path", LESSONS)


def button(app, label):
    return next(button for button in app.at.button if button.label == label)


def press(app, label):
    button(app, label).click()
    return app.run()


def asking(app, path):
    """Do the lesson's task, if one comes before its question."""
    if path == "lesson-support":
        app.space.settings["lesson.support.placed"] = [x for (x,) in COVERING]
    return app.go(path)


def answered(path, **options):
    return press(asking(App("", **options), path), ANSWERS[path][0])


def followed(app, path, **changes):
    """A new tab on the address that this one shows."""
    other = App("")
    other.space = other.at.session_state["workspace"] = Workspace()
    other.at.switch_page(f"../pages/{navigation.PAGES[path].script}")
    other.at.query_params.update({**app.at.query_params, **changes})
    return other.run()


def move(app, key, label, index, *by):
    return app.send(key, type="move", label=label, index=index, by=list(by))


def drawn(app, key):
    points = app.charts()[key]["drawing"]["points"]
    return [[location["at"] for location in point["locations"]] for point in points]


def alt(app, key):
    return app.charts()[key]["figure"]["layout"]["meta"]["alt"]


def test_the_start_page_draws_on_its_own_data():
    app = move(App("").check_figures(), "start", "P1", 0, 4.0)
    assert drawn(app, "start")[0][0] == [21.2]
    assert app.space.shared.current is None


def test_the_start_page_picks_other_traversals():
    app = App("")
    assert len({alt(press(app, "Pick another traversal"), "start") for _ in range(4)}) > 1


@each_lesson
def test_the_answer_waits_for_a_prediction(path):
    right, wrong, shown, _ = ANSWERS[path]
    app = asking(App(""), path).check_figures()
    before = app.charts()[path]["figure"]
    assert shown not in app.text() + str(before["layout"])
    assert f"You said “{wrong}”, but it is “{right}”" in press(app, wrong).check_figures().text()
    assert shown in app.text()
    assert app.charts()[path]["figure"] != before
    assert asking(press(app, "Start over"), path).charts()[path]["figure"] == before
    assert "**Right.**" in press(app, right).text()


@each_lesson
def test_only_the_explorer_button_touches_the_users_data(path):
    own = core.UncertainPoints([[(1, 2), (3, 4)]])
    app = answered(path, points=own)
    start = drawn(app, path)
    dragged = drawn(move(app, path, "P1", 0, *[0.25] * len(start[0][0])), path)
    assert dragged != start
    assert app.space.shared.current.points == own

    assert press(app, "Open in the explorer").at.title[0].value == ANSWERS[path][3]
    assert not app.at.warning
    assert [point.tolist() for point in app.space.shared.current.points] == dragged
    app.space.shared.undo()
    assert app.space.shared.current.points == own
    assert drawn(app.go(path), path) == dragged
    assert drawn(press(app, "Start over"), path) == start


@pytest.mark.parametrize("value", [10**6, "text", [1e99]])
def test_nonsensical_settings_are_harmless(value):
    names = ["robustness.away", "one-number.percent", "cost.step", "weights.step", "weights.row"]
    names += ["size.family", "size.halving.n", "size.halving.k", "frames.stage", "samples.count"]
    names += ["grid.eps", "support.eps"]
    app = App("", settings={f"lesson.{name}": value for name in names})
    for path in LESSONS:
        assert "You said" in press(asking(app, path), ANSWERS[path][0]).text()


def test_the_verdict_follows_a_drag():
    app = move(answered("lesson-traversals"), "lesson-traversals", "P2", 1, 1.0)
    assert "After your changes it is “Less than 1/3”" in app.text()
    assert "The median is 6 in :violet[**4 of the 27**]" in app.text()
    assert "5 in 9, 6 in 4" in alt(app, "lesson-traversals")


def test_the_estimate_jumps_just_past_one_half():
    app = answered("lesson-one-number")
    for percent, estimate in ((50.0, 0), (50.1, 10)):
        app.at.slider[0].set_value(percent)
        assert f"own median is {estimate}." in alt(app.run(), "lesson-one-number")
    press(app, "Open in the explorer")
    assert core.median_distribution(app.space.shared.current.points).median() == 10


def test_the_sweep_steps_through_every_cost():
    app = answered("lesson-cost")
    medians, costs = core.median_cost(core.UncertainPoints(drawn(app, "lesson-cost")))
    app.send("lesson-cost", type="handle", name="0", value=[-50.0])
    assert button(app, "Back").disabled
    for median, cost in zip(medians, costs, strict=True):
        assert f"**, at {median:g}." in app.text()
        assert f"/ 5 = :violet[**{cost:.4g}**]" in app.text()
        if median < medians[-1]:
            press(app, "Step")
    assert button(app, "Step").disabled
    assert "Probe at **15**" in press(app, "Open in the explorer").text()


def test_the_polynomial_grows_factor_by_factor():
    app = answered("lesson-weights")
    assert alt(app, "lesson-weights").endswith("1/3, 2/3.")
    assert alt(press(app, "Step"), "lesson-weights").endswith("2/9, 5/9, 2/9.")
    fractions = core.median_fractions(core.UncertainPoints(drawn(app, "lesson-weights")))
    app.send("lesson-weights", type="handle", name="0", value=[5.2])
    assert f"= **{fractions[5]}**" in app.text()


@pytest.mark.parametrize("stored", [None, ["text"], [1e300]])
def test_support_points_are_placed_one_by_one_until_the_question_comes(stored):
    app = App("lesson-support", settings={"lesson.support.placed": stored})
    for count, x in enumerate([5.0, 9.0, 12.0, 15.5, 20.0]):
        assert f"points] | **{count}**" in app.text()
        assert "Predict" not in app.text()
        app.send("lesson-support", type="handle", name="0", take=None, put=[x])
    assert "Predict" in app.text()


def test_taking_turns_has_its_own_question():
    app = answered("lesson-size")
    app.space.settings |= {"lesson.size.family": "interleaved"}
    app.space.settings |= {"lesson.size.interleaved.n": 7, "lesson.size.interleaved.k": 4}
    assert "You said" not in app.run().text()
    assert "The fewest is :red[**22 support points" in press(app, "Just as many").text()
    assert "at k = 6 the size goes from 16 to 76" in alt(app, "lesson-size-growth")
    assert "Support points] | **22**" in press(app, "Open in the explorer").text()
    assert app.space.settings["line.eps"] == 1 / 7


@pytest.mark.parametrize(
    ("stage", "words"), [("sectors", "**3 of 4**"), ("turned", "**4 of 4**"), ("frame", "**16**")]
)
def test_oblique_lines_are_balanced(stage, words):
    app = answered("lesson-frames", settings={"lesson.frames.stage": stage})
    assert words in app.check_figures().text()


@pytest.mark.parametrize("path", ["lesson-robustness", "lesson-one-number", "lesson-support"])
def test_the_address_keeps_the_drags_but_not_the_answer(path):
    app = answered(path)
    assert "moved" not in app.at.query_params
    move(app, path, "P2", 0, *[0.25] * len(drawn(app, path)[0][0]))
    student = followed(app, path)
    assert drawn(student, path) == drawn(app, path) != drawn(App(path), path)
    assert "You said" not in student.text()
    assert "moved" not in press(student, "Start over").at.query_params
    assert "moved" not in app.go("data").at.query_params


def test_a_variant_keeps_its_size_before_the_prediction():
    app = answered("lesson-size", settings={"lesson.size.halving.n": 20})
    student = followed(move(app, "lesson-size", "P20", 0, -0.5), "lesson-size")
    assert drawn(student, "lesson-size") == drawn(app, "lesson-size")
    assert not student.at.select_slider


def test_a_damaged_variant_opens_the_plain_lesson_and_says_so():
    app = App("lesson-traversals")
    damaged = followed(app, "lesson-traversals", moved="99_1")
    assert "could not be opened" in damaged.at.toast[0].value
    assert drawn(damaged, "lesson-traversals") == drawn(app, "lesson-traversals")
