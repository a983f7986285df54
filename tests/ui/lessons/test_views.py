"""What holds for every lesson's view."""

import plotly.graph_objects as go
import pytest

import core
from core.points import changed
from tests.ui.lessons.lessons import CASES, board_of, plain
from ui.lessons import start, variants
from ui.state.dataset import Dataset
from ui.views.base import Context

each_lesson = pytest.mark.parametrize("case", CASES.values(), ids=CASES)


def words_of(output):
    notes = [output.note(key) for key in output.notes]
    rows = [
        f"{name} {value}" for key in output.readouts for name, value in output.readout(key).items()
    ]
    return plain(" ".join(notes + rows))


def test_the_start_page_shows_the_exact_distribution_of_what_is_drawn():
    points = core.UncertainPoints([[0, 4, 2], [3], [2, 5], [1, 6], [7, 1]])
    traces = start.view(board_of(points), start.Settings(), Context()).figure("start")["data"]
    heads = next(trace for trace in traces if trace["yaxis"] == "y2" and trace["mode"] == "markers")
    exact = core.median_distribution(points)
    assert list(heads["x"]) == exact.locations.ravel().tolist()
    assert heads["y"] == pytest.approx(exact.weights)


@pytest.mark.slow
@each_lesson
def test_the_figures_are_valid_before_and_after_a_prediction(case):
    for output in (case.asked(), case.answered()):
        for key in output.figures:
            assert go.Figure(output.figure(key)).layout.meta["alt"]


@pytest.mark.slow
@each_lesson
def test_one_option_is_right_at_first_and_the_others_are_told_so(case):
    quiz = case.asked().result.quiz
    (right,) = quiz.answer.right
    assert case.asked().note("verdict") == ""
    for option in quiz.options:
        verdict = plain(case.answered(guess=option).note("verdict"))
        wrong = f"Not quite. You said “{option}”, but it is “{right}”."
        assert verdict.startswith("Right." if option == right else wrong)


@pytest.mark.slow
@each_lesson
def test_after_any_drags_the_options_stay_and_a_changed_question_is_pointed_out(case):
    first = case.asked().result.quiz
    for points in case.variants(8):
        output = case.answered(points)
        quiz = output.result.quiz
        assert quiz.options == first.options
        assert set(quiz.answer.right) <= set(quiz.options)
        assert ("is now" in output.note("question")) == (quiz.question != first.question)
        holds = first.answer.right[0] in quiz.answer.right
        assert plain(output.note("verdict")).startswith("Right." if holds else "Right at first.")
        assert not {"nan", "inf"} & set(words_of(output).replace(".", " ").split())
        assert all(output.figure(key)["data"] for key in output.figures)


def test_a_wrong_guess_can_become_right():
    moved = core.UncertainPoints([[1, 5, 7], [2, 6, 9], [3, 5, 8]])
    verdict = CASES["traversals"].answered(moved, "Less than 1/3").note("verdict")
    assert plain(verdict).startswith("Now it holds.")


def test_no_term_comes_before_its_explanation_and_none_needs_the_paper():
    """A term is explained where it first stands in bold."""
    terms = ["traversal", "outlier", "geometric median", "Tukey median", "estimate", "cost"]
    terms += ["possible median", "weight", "support", "ε", "covered", "cost-hat", "grid", "CDF"]
    terms += ["coarse line", "balanced", "frame", "samples", "bound"]
    terms += ["error bar", "standard deviation", "variance", "influence"]
    explained = set()
    for name, case in CASES.items():
        stage = {"stage": "frame"} if name == "frames" else {}
        output = case.answered(**stage)
        figure = output.figure(next(iter(output.figures)))["layout"]
        marked = " ".join([case.module.PARAGRAPH, *map(output.note, output.notes)])
        explained |= {term for term in terms if f"**{term}**" in marked}
        captions = [note["text"] for note in figure.get("annotations", [])]
        words = " ".join(
            [case.module.PARAGRAPH, words_of(output), figure["meta"]["alt"], *captions]
        )
        assert {term for term in terms if term in words} <= explained, name
        assert not [it for it in ("paper", "Appendix", "Remark", "Section", "DKW") if it in words]
    assert explained == set(terms)


@each_lesson
def test_drags_survive_the_way_through_an_address(case):
    first = Dataset.of(case.start, "Start")
    assert variants.written(first, first) == ""
    for points in list(case.variants(4))[1:]:
        text = variants.written(first, Dataset.of(points, "Dragged"))
        opened = variants.opened(first, text)
        assert (opened.points, opened.family) == (points, first.family)


@pytest.mark.parametrize(
    "text", ["x", "0", "0_1_2", "9_1", "-1_1", "0_nan", "0_1e999", "0_1~", "²_1"]
)
def test_damaged_drags_are_refused(text):
    with pytest.raises(core.ReadError, match="moved locations"):
        variants.opened(Dataset.of(CASES["traversals"].start, "Start"), text)


@pytest.mark.parametrize("sigmas", [[1, 0.6, 0.25, 0, 1.5], [0] * 5])
def test_resized_error_bars_survive_an_address_too(sigmas):
    points = CASES["error bars"].start
    first, resized = Dataset.of(points, "Start"), changed(points, sigmas=sigmas)
    assert (
        variants.opened(first, variants.written(first, Dataset.of(resized, ""))).points == resized
    )
    with pytest.raises(core.ReadError):
        variants.opened(first, "0_1_-1")
