"""Results show their numbers, and give moments, draws and tables."""

import inspect
import pickle
import re
import sys
from html.parser import HTMLParser

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import core
from core import InputError, UncertainPoints, examples, median_distribution

LINE = median_distribution(UncertainPoints([[0, 4]], [[3, 1]], columns=["mass"], units="kg"))
PLANE = median_distribution(UncertainPoints([[(0, 1), (4, 1)]], [[3, 1]]))
NORMAL = median_distribution(UncertainPoints.from_errors([7060], 5))


def test_moments_are_floats_on_the_line_and_arrays_above():
    assert (LINE.mean(), LINE.std()) == (1, pytest.approx(3**0.5))
    assert type(LINE.mean()) is type(LINE.std()) is float
    assert (PLANE.mean().tolist(), PLANE.std().tolist()) == ([1, 1], [pytest.approx(3**0.5), 0])
    assert (NORMAL.mean(), NORMAL.std()) == pytest.approx((7060, 5), abs=1e-8)


@pytest.mark.parametrize(("scale", "shift"), [(1e-200, 0), (1e149, 0), (1, 1e15)])
def test_moments_lose_nothing_to_scale_or_shift(scale, shift):
    dist = median_distribution(UncertainPoints([[shift, shift + 2 * scale]]))
    assert (dist.mean(), dist.std()) == (shift + scale, scale)


def test_draws_follow_the_distribution_and_the_seed():
    assert np.mean(LINE.sample(20_000) == 4) == pytest.approx(0.25, abs=0.01)
    assert (LINE.sample(0).shape, PLANE.sample(3).shape) == ((0,), (3, 2))
    draws = NORMAL.sample(2000, seed=1)
    assert len(set(draws)) == 2000
    assert stats.kstest(draws, stats.norm(7060, 5).cdf).pvalue > 0.001
    assert np.array_equal(draws, pickle.loads(pickle.dumps(NORMAL)).sample(2000, seed=1))
    with pytest.raises(InputError, match="whole number"):
        LINE.sample(-1)


def test_only_a_law_has_a_density():
    assert NORMAL.density([7060, 7070]) == pytest.approx(stats.norm(7060, 5).pdf([7060, 7070]))
    with pytest.raises(InputError, match="has a density"):
        LINE.density(0)


def test_a_table_of_a_result_is_the_users_to_change():
    table = LINE.to_frame()
    assert table.to_dict("list") == {"mass": [0, 4], "weight": [0.75, 0.25]}
    table.loc[0, "mass"] = 9
    assert LINE.locations[0, 0] == 0


def test_printing_shows_the_numbers_to_sensible_digits():
    assert (
        repr(LINE) == "Distribution(median, exact: mean 1 kg, std 1.73 kg, 95% from 0 kg to 4 kg)"
    )
    assert (
        repr(NORMAL) == "Distribution(median, exact: mean 7060, std 5, 95% from 7050.2 to 7069.8)"
    )
    assert repr(PLANE) == "Distribution(geometric median, enumerated: mean (1, 1), std (1.73, 0))"
    assert len(repr(median_distribution(examples.clusters(n=2, k=2, d=500), "mean"))) < 150
    assert repr(core.ball_probability(LINE, 0, 1)) == "Probability(0.75)"


def test_dates_are_shown_as_dates():
    dist = median_distribution(UncertainPoints([[18689, 18691]], units="date"))
    assert "mean 2021-03-04, std 1 days, 95% from 2021-03-03 to 2021-03-05" in repr(dist)
    assert dist.to_frame()["x"][0] == pd.Timestamp("2021-03-03")


def test_labels_stay_text_in_a_notebook():
    class Page(HTMLParser):
        def handle_starttag(self, tag, attributes):
            tags.add(tag)

        def handle_data(self, data):
            texts.append(data)

    label = "<img src=x onerror=alert(1)> & co"
    points = UncertainPoints([[1, 2]], labels=[label], columns=[label], units=label, groups=[label])
    for result in (points, median_distribution(points)):
        tags, texts = set(), []
        Page().feed(result._repr_html_())
        assert "table" in tags
        assert "img" not in tags
        assert label in texts


def test_a_notebook_shows_a_few_rows_of_many():
    html = examples.clusters(n=5000, k=50)._repr_html_()
    assert html.count("<tr>") == 11
    assert "4,990 more" in html


def test_the_types_that_public_functions_return_are_public():
    own = {
        name
        for module in [m for name, m in sys.modules.items() if name.startswith("core.")]
        for name, value in vars(module).items()
        if inspect.isclass(value) and value.__module__.startswith("core.")
    }
    for name in core.__all__:
        if inspect.isfunction(function := getattr(core, name)):
            returned = re.findall(
                r"\w+", str(function.__annotations__["return"]).replace("go.Figure", "")
            )
            assert own.intersection(returned) <= set(core.__all__), name
