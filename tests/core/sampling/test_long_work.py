"""Forecasts, and rough results while the work goes on."""

import threading
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from itertools import pairwise

import pytest

from core import Cancelled, InputError, UncertainPoints, median_distribution
from core.methods import forecast, rough
from core.points import changed
from core.sampling import chunks
from tests.core.sampling.reference import assert_identical, random_points

POINTS = random_points(20)


@pytest.fixture(autouse=True)
def impatient(monkeypatch):
    monkeypatch.setattr(rough, "FIRST_SECONDS", 0)
    monkeypatch.setattr(rough, "_LONG_SECONDS", 0)
    monkeypatch.setattr(chunks, "_CHUNK_SECONDS", 2e-4)


@pytest.mark.parametrize("points", [POINTS, changed(POINTS, sigmas=0.1)])
@pytest.mark.parametrize("threads", [1, 3])
def test_a_rough_result_is_that_of_fewer_samples_and_the_last_is_unchanged(points, threads):
    run, seen, callers = partial(median_distribution, points, seed=4, threads=threads), [], set()

    def keep(result):
        seen.append(result)
        callers.add(threading.get_ident())

    assert_identical(run(samples=20_000, rough=keep), run(samples=20_000))
    counts = [result.samples for result in seen]
    assert len(counts) > (threads == 1)
    assert all(2 * before <= after < 20_000 for before, after in pairwise(counts))
    assert callers == {threading.get_ident()}
    for result in seen:
        fewer = run(samples=result.samples)
        assert_identical(result, fewer)
        assert result.guarantee == fewer.guarantee


@pytest.mark.parametrize("points", [random_points(5), random_points(5, d=1)])
def test_a_long_enumeration_or_exact_method_starts_with_one_small_sample(points):
    seen, done = [], []
    result = median_distribution(points, rough=seen.append, progress=lambda *at: done.append(at))
    assert_identical(result, median_distribution(points))
    assert [it.method for it in seen] == ["sampled"]
    assert "out of reach" not in seen[0].guarantee
    assert (done[0][0], done[-1][0]) == (0, done[-1][1])
    assert done == sorted(done)


def test_samples_without_a_defined_estimate_give_no_rough_result():
    points, seen = UncertainPoints([[(0, 0)], [(0, 1), (1, 1)]], [[1], [1, 1e-9]]), []
    assert median_distribution(points, "siegel", rough=seen.append).weights.tolist() == [1]
    assert seen == []


def test_a_rough_result_can_stop_the_work_and_must_be_callable():
    def enough(result):
        raise Cancelled

    with pytest.raises(Cancelled):
        median_distribution(POINTS, samples=10**7, rough=enough)
    with pytest.raises(InputError, match="rough must be"):
        median_distribution(POINTS, rough=True)


@pytest.mark.parametrize(
    ("points", "options"),
    [(POINTS, {}), (POINTS, {"samples": 7}), (random_points(4), {}), (POINTS.select(0), {})],
)
def test_the_plan_is_what_happens(points, options):
    plan, totals = forecast(points, **options), []
    result = median_distribution(points, **options, progress=lambda _, total: totals.append(total))
    assert (plan.method, plan.count or 1) == (result.method, totals[-1])


def test_a_forecast_counts_workers_and_offers_fewer_samples():
    large = random_points(20_000)
    alone = forecast(large, "tukey", threads=1)
    with ThreadPoolExecutor(8) as pool:
        shared, capped = (forecast(large, "tukey", executor=pool, threads=t) for t in (None, 2))
    assert alone.seconds > 60
    assert (shared.seconds, capped.seconds) == pytest.approx(
        (alone.seconds / 8, alone.seconds / 2), rel=0.01
    )
    count, error = alone.samples_within(10)
    assert forecast(large, "tukey", samples=count, threads=1).seconds == pytest.approx(10, rel=0.06)
    assert 0.05 < error < 0.5
