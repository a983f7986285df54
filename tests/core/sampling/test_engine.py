import math
from functools import partial

import numpy as np
import pytest

import core
from core import InputError, TooLargeError, UncertainPoints, UndefinedError, median_distribution
from core.sampling import estimate_traversals
from tests.core.sampling.reference import assert_identical, random_points, slow_distribution

PLANE = UncertainPoints(
    [[(0, 0), (1, 3)], [(2, 1), (2, 2), (0, 3)], [(4, 4)], [(3, 0), (1, 1), (5, 2)]],
    [[1, 3], [2, 1, 1], [1], [1, 1, 5]],
)
LINE = PLANE.select(["x"])
SPACE = random_points(4, k=2, d=3)

CASES = [
    (LINE, "median", {}, lambda q: np.sort(q[:, 0])[(len(q) - 1) // 2]),
    (LINE, "geometric", {}, core.geometric_median),
    (LINE, "tukey", {}, np.median),
    (PLANE, "geometric", {}, core.geometric_median),
    (SPACE, "geometric", {}, core.geometric_median),
    (PLANE, "tukey", {}, core.tukey_median),
    (PLANE, "mean", {}, partial(np.mean, axis=0)),
    (PLANE, "siegel", {}, core.siegel_line),
    (PLANE, "siegel", {"tie": "midpoint"}, partial(core.siegel_line, tie="midpoint")),
    (PLANE, "least_squares", {}, lambda q: np.polyfit(q[:, 0], q[:, 1], 1)),
    (PLANE, np.ptp, {}, np.ptp),
]


def rounded(result):
    rows = np.round(result.locations, 9) + 0.0
    return dict(zip(map(tuple, rows), result.weights, strict=True))


@pytest.mark.parametrize(("points", "estimator", "options", "slow"), CASES)
def test_enumerated_is_the_definition(points, estimator, options, slow):
    result = median_distribution(points, estimator, "enumerated", **options)
    rows, weights = slow_distribution(points, slow)
    assert len(result.weights) == len(weights)
    assert rounded(result) == pytest.approx(dict(zip(map(tuple, rows), weights, strict=True)))
    assert result.locations.tolist() == sorted(result.locations.tolist())
    assert (result.method, result.samples, result.seed) == ("enumerated", None, None)


@pytest.mark.slow
@pytest.mark.parametrize(("points", "estimator", "options", "slow"), CASES)
def test_sampled_is_near_enumerated(points, estimator, options, slow):
    exact = rounded(median_distribution(points, estimator, "enumerated", **options))
    sampled = rounded(median_distribution(points, estimator, samples=8000, **options))
    assert sampled == pytest.approx(exact, abs=core.sampling_error(8000, 0.999, over="region"))


def test_exact_is_enumerated():
    exact = median_distribution(LINE)
    assert exact.method == "exact"
    assert rounded(exact) == pytest.approx(rounded(median_distribution(LINE, method="enumerated")))


def test_the_samples_are_those_of_sample_traversals():
    points = random_points(30)
    estimates = estimate_traversals(points, core.sample_traversals(points, 500, seed=9))
    rows, counts = np.unique(estimates, axis=0, return_counts=True)
    result = median_distribution(points, samples=500, seed=9)
    assert np.array_equal(result.locations, rows)
    assert np.array_equal(result.weights, counts / 500)
    assert (result.samples, result.seed, result.confidence) == (500, 9, 0.95)


def test_auto_takes_the_first_quick_method():
    assert median_distribution(random_points(40, d=1)).method == "exact"
    assert median_distribution(random_points(7, k=5)).method == "enumerated"
    assert median_distribution(random_points(40)).samples == 11813
    assert median_distribution(random_points(40, d=1), "mean").samples == 2952
    assert median_distribution(LINE, samples=10).method == "sampled"


def test_error_and_confidence_set_the_count():
    result = median_distribution(PLANE, method="sampled", error=0.2, confidence=0.99)
    assert result.samples == core.sample_count(0.2, 0.99)
    assert "With 99% confidence, the probability of every ball is within 0.2 " in result.guarantee


def test_a_function_is_sampled_by_the_length_of_its_result():
    result = median_distribution(random_points(20), lambda q: q[0, 0])
    assert (result.samples, result.columns) == (2952, ("x",))


def test_a_function_does_not_pass_for_a_built_in():
    assert median_distribution(LINE, np.median).estimator == "median()"


def test_tiny_weights_keep_their_digits():
    points = UncertainPoints([[(0, 0), (5, 5)]] * 3, [[1, 1e-30]] * 3)
    assert median_distribution(points).weights[1] == pytest.approx(3e-60, rel=1e-12, abs=0)


@pytest.mark.parametrize("estimator", ["siegel", "least_squares"])
def test_the_undefined_share_is_reported(estimator):
    points = UncertainPoints([[(0, 0)], [(0, 1), (1, 1)]], [[1], [1, 3]])
    result = median_distribution(points, estimator)
    assert (result.undefined, result.weights.tolist()) == (0.25, [1])
    assert result.columns == ("slope", "intercept")
    assert "undefined on 25% of them" in result.guarantee
    with pytest.raises(UndefinedError, match="all x are equal"):
        median_distribution(UncertainPoints([[(2, 0), (2, 1)], [(2, 5)]]), estimator)


def test_the_stated_error_counts_only_defined_samples():
    points = UncertainPoints([[(0, 0)], [(0, 1), (1, 1)]], [[1], [9, 1]])
    result = median_distribution(points, "siegel", "sampled")
    assert result.undefined == pytest.approx(0.9, abs=0.01)
    assert "every ball is within 0.14" in result.guarantee


def refuse(q):
    raise UndefinedError("No value.")


@pytest.mark.parametrize("undefined", [refuse, lambda q: math.nan, lambda q: (1, 2, math.nan)])
def test_a_function_may_be_undefined(undefined):
    result = median_distribution(PLANE, lambda q: (1, 2, 3) if q[0, 0] else undefined(q))
    assert result.locations.tolist() == [[1, 2, 3]]
    assert result.undefined == pytest.approx(0.25)
    with pytest.raises(UndefinedError):
        median_distribution(PLANE, undefined)


@pytest.mark.parametrize(
    "function",
    [lambda q: None, lambda q: "1", lambda q: q, lambda q: [], lambda q: math.inf, np.unique],
)
def test_a_function_must_return_one_kind_of_vector(function):
    with pytest.raises(InputError, match="The estimator"):
        median_distribution(PLANE, function)


def test_a_function_may_change_its_argument_and_reuse_its_result():
    buffer = np.empty(2)

    def careless(q):
        q.sort(axis=0)
        buffer[:] = q[0]
        return buffer

    expected = median_distribution(PLANE, partial(np.min, axis=0))
    assert_identical(median_distribution(PLANE, careless), expected)


def in_degrees(locations):
    plane = core.LocalPlane.around(np.reshape(locations, (-1, 2)))
    return UncertainPoints(locations, projection=plane)


@pytest.mark.parametrize("estimator", ["geometric", "tukey", "mean"])
def test_degrees_are_measured_in_metres_across_the_date_line(estimator):
    points = in_degrees([[(179, 60), (179.5, 60.2)], [(-179, 60), (-178, 61)], [(180, 62)] * 2])
    result = median_distribution(points, estimator)
    in_metres = median_distribution(points.planar, estimator)
    expected = sorted(points.projection.to_degrees(in_metres.locations).tolist())
    assert result.locations.tolist() == expected
    assert (np.abs(result.locations[:, 0]) > 178).all()
    assert (result.projection, result.columns) == (points.projection, points.columns)
    assert estimate_traversals(points, [[0, 0, 0]], estimator)[0].tolist() in expected


def test_a_data_point_in_degrees_keeps_every_digit():
    place = [10 + math.pi / 7, 50 + math.e / 7]
    result = median_distribution(in_degrees([[place], [place], [(11, 51)]]))
    assert result.locations.tolist() == [place]


def test_a_regression_takes_degrees_as_they_are():
    result = median_distribution(in_degrees([[(10, 50)], [(11, 52)]]), "siegel")
    assert (result.locations.tolist(), result.projection) == ([[2, 30]], None)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"method": "enumerated"}, r"about 10\^47712 traversals"),
        ({"samples": 10**7 + 1}, "At most 10,000,000 samples"),
        ({"error": 1e-4}, "larger error"),
    ],
)
def test_too_much_work_is_refused(options, message):
    with pytest.raises(TooLargeError, match=message):
        median_distribution(random_points(100_000), **options)


@pytest.mark.parametrize(
    ("points", "options"),
    [
        ([[0, 1]], {}),
        (PLANE, {"estimator": "mode"}),
        (PLANE, {"estimator": "median"}),
        (LINE, {"estimator": "siegel"}),
        (random_points(5, d=4), {"estimator": "tukey"}),
        (PLANE, {"method": "exact"}),
        (PLANE, {"method": "guess"}),
        (PLANE, {"method": "enumerated", "samples": 10}),
        (PLANE, {"samples": 0}),
        (PLANE, {"samples": 2.5}),
        (PLANE, {"seed": -1}),
        (PLANE, {"seed": None}),
        (PLANE, {"error": 5}),
        (PLANE, {"confidence": 1}),
        (PLANE, {"tie": "middle"}),
        (PLANE, {"phi": 0}),
        (PLANE, {"threads": 0}),
        (PLANE, {"executor": "tcp://127.0.0.1:8786"}),
    ],
)
def test_bad_input_is_refused(points, options):
    with pytest.raises(InputError):
        median_distribution(points, **options)
