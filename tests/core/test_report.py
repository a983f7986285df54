import re
from html import unescape

import numpy as np
import pytest

import core
from core import report
from core.points import changed
from core.report import Origin, html_report

HOSTILE = '</script><img src=x onerror="alert(1)">'


def body_of(points, origin=None, **options):
    page = html_report(points, origin or Origin("Data", "points = given"), **options)
    assert not re.search(r"<(script|link|img)[^>]*\b(src|href)=", page.partition("<script>")[0])
    return page.partition("<main>")[2]


@pytest.mark.slow
@pytest.mark.usefixtures("installed_name")
def test_it_holds_the_answer_and_code_that_reproduces_it(capsys):
    points = changed(core.examples.pcb28(), groups=list("aaabbb"))
    body = body_of(points, Origin("PCB", "points = given", ["Read as such."]), tie="midpoint")
    for words in ("between 32.57 and 34.38", "Read as such.", "no confidence interval", "By group"):
        assert words in body
    assert body.count("Plotly.newPlot") == 4
    exec(unescape(re.search("<code>(.*)</code>", body, re.S)[1]), {"given": points})
    assert "mean 33.456" in capsys.readouterr().out


def test_labels_stay_text():
    points = core.UncertainPoints(
        [[0, 3], [1, 4], [2, 5]],
        labels=[HOSTILE, "b", "$body"],
        columns=[HOSTILE],
        units=[HOSTILE],
        groups=[HOSTILE, "g", "g"],
    )
    body = body_of(points, Origin(HOSTILE, HOSTILE, [HOSTILE]))
    assert "<img" not in body
    assert r"\u003cimg" not in body  # Plotly would take that for a tag too.


@pytest.mark.slow
@pytest.mark.parametrize(
    ("shape", "options"),
    [
        ((1, 1, 1), {}),
        ((4, 1, 2), {}),
        ((5, 2, 2), {"ball": (0, 0, 1)}),
        ((5, 2, 2), {"estimator": "siegel"}),
        ((4, 2, 3), {}),
        ((4, 2, 5), {"estimator": "mean", "samples": 50}),
        ((4, 2, 1), {"quantile": 0.9, "threshold": 0.5}),
    ],
)
def test_every_kind_of_result_has_a_report(shape, options):
    points = core.UncertainPoints(np.random.default_rng(0).normal(size=shape))
    grouped = changed(points, groups=np.arange(points.n) % 2)
    assert "To reproduce it" in body_of(grouped, **options)


def test_a_long_ranking_is_left_to_the_code(monkeypatch):
    monkeypatch.setattr(report, "_INFLUENCE_SECONDS", 0)
    assert "takes long" in body_of(core.examples.pcb28())
