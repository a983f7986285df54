"""Spreads, importance, groups and units on the points, and tables as input."""

import pickle

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from core import InputError, LocalPlane, UncertainPoints
from core.points import changed, take

FULL = UncertainPoints(
    [[(0, 1), (2, 3)], [(4, 5)], [(6, 7), (8, 9)]],
    [[1, 3], [1], [0, 2]],
    "abc",
    sigmas=[[(1, 2), (0, 0)], [(3, 0)], [(9, 9), (0, 0)]],
    half_widths=[[(0, 0), (0, 0)], [(0, 4)], [(0, 0), (5, 6)]],
    importance=[1, 0, 2.5],
    groups=["g", "h", "g"],
    units=["kg", "date"],
)


def test_a_location_of_weight_zero_takes_its_spread_along():
    assert FULL.sigmas.tolist() == [[1, 2], [0, 0], [3, 0], [0, 0]]
    assert FULL.half_widths.tolist() == [[0, 0], [0, 0], [0, 4], [5, 6]]
    assert not UncertainPoints([[0, 1]], [[1, 0]], sigmas=[[0, 2]]).has_spread


def test_spreads_of_zero_are_the_plain_model():
    assert UncertainPoints([[0, 1]], sigmas=0, half_widths=[[0, 0]]) == UncertainPoints([[0, 1]])


def test_a_spread_is_given_for_all_per_location_or_per_coordinate():
    values = [(0, 1), (2, 3)]
    assert UncertainPoints.from_errors(values, 2).sigmas.tolist() == [[2, 2], [2, 2]]
    assert UncertainPoints.from_errors(values, [1, 2]).sigmas.tolist() == [[1, 1], [2, 2]]
    assert UncertainPoints.from_errors(values, [(1, 2), (3, 4)]).sigmas.tolist() == [[1, 2], [3, 4]]
    assert UncertainPoints([[0, 1], [2]], sigmas=[3, 4]).sigmas.ravel().tolist() == [3, 3, 4]
    boxes = UncertainPoints.from_intervals(values, [(2, 1), (3, 7)], iter("ab"), units="m")
    assert boxes.locations.tolist() == [[1, 1], [2.5, 5]]
    assert boxes.half_widths.tolist() == [[1, 0], [0.5, 2]]
    assert (boxes.labels, boxes.units) == (("a", "b"), ("m", "m"))


def test_every_part_counts_for_equality_and_survives_pickling():
    variants = [FULL, changed(FULL, sigmas=FULL.half_widths, half_widths=FULL.sigmas)]
    for part in ("sigmas", "half_widths", "importance", "groups", "units"):
        variants.append(changed(FULL, **{part: None}))
    assert len(set(variants)) == len(variants)
    copy = pickle.loads(pickle.dumps(FULL))
    assert copy == FULL
    assert not any(a.flags.writeable for a in (copy.sigmas, copy.half_widths, copy.importance))


def test_selecting_and_splitting_keep_every_part():
    dates = FULL.select("y")
    assert (dates.units, dates.groups) == (("date",), FULL.groups)
    assert dates.half_widths.ravel().tolist() == [0, 0, 4, 6]
    assert dates.importance.tolist() == [1, 0, 2.5]
    groups = changed(FULL, importance=[1, 2, 3]).split()
    assert list(groups) == ["g", "h"]
    assert (groups["g"].labels, groups["g"].importance.tolist()) == (("a", "c"), [1, 3])
    assert groups["g"].sigmas.tolist() == [[1, 2], [0, 0], [0, 0]]
    assert groups["g"].weights.tolist() == [0.25, 0.75, 1]
    assert take(FULL, [0, 1, 2]) == FULL


def test_a_spread_in_degrees_becomes_its_length_on_the_ground():
    plane = LocalPlane(10, 60)
    points = UncertainPoints.from_errors([(10, 60)], 1e-4, projection=plane)
    step = plane.to_metres(np.array([(10 + 1e-4, 60 + 1e-4)]))
    assert points.planar.sigmas == pytest.approx(step, rel=1e-5)


@pytest.mark.parametrize("k", [1, 2, 7, 50])
def test_discretising_moves_a_cdf_by_half_a_step(k):
    points = UncertainPoints([[3], [1, 9]], sigmas=[[2], [0, 0]], half_widths=[[0], [4, 0]])
    plain = points.discretised(k)
    levels = (np.arange(k) + 0.5) / k
    assert not plain.has_spread
    assert stats.norm(3, 2).cdf(plain[0].ravel()) == pytest.approx(levels)
    assert stats.uniform(-3, 8).cdf(plain[1][:k].ravel()) == pytest.approx(levels)
    assert plain.weights[k:] == pytest.approx([0.5 / k] * k + [0.5])


@pytest.mark.parametrize("d", [2, 3, 5])
def test_discretised_axes_have_the_right_marginals_and_are_all_but_uncorrelated(d):
    rows = UncertainPoints.from_intervals([[0] * d], [[40] * d]).discretised(40).locations
    assert np.sort(rows.T) == pytest.approx(np.tile(np.arange(40) + 0.5, (d, 1)))
    assert np.abs(np.corrcoef(rows.T) - np.eye(d)).max() < 0.15


def test_discretised_degrees_stay_on_the_globe():
    points = UncertainPoints.from_errors([(179, 89)], 2, projection=LocalPlane(179, 89))
    assert (np.abs(points.discretised(20).locations).max(axis=0) <= (180, 90)).all()


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: UncertainPoints.from_errors([1, 2], [1, -2], "ab"), "b has a negative standard"),
        (lambda: UncertainPoints.from_errors([1, 2], [np.inf, 1]), "P1 has an infinite standard"),
        (lambda: UncertainPoints.from_errors([1, 2], [1, None]), "P2 has a missing standard"),
        (lambda: UncertainPoints.from_errors([1, 2], None), "P1 has a missing standard"),
        (lambda: UncertainPoints.from_errors([1, 2], [1, 2, 3]), "one number per location"),
        (lambda: UncertainPoints.from_errors([], []), "no points"),
        (lambda: UncertainPoints.from_intervals([1, 5], [2, 4], "ab"), "b has its low end, 5, ab"),
        (lambda: UncertainPoints.from_intervals([1], [np.inf]), "P1 has an infinite high end"),
        (lambda: UncertainPoints([[1], [2, 3]], half_widths=[[1], [0, -1]]), "P2 has a negative"),
        (lambda: UncertainPoints([[1], [2]], sigmas=1, half_widths=[[0], [1]]), "P2 has both"),
        (lambda: UncertainPoints([[1], [2]], importance=[1, -1]), "P2 has a negative importance"),
        (lambda: UncertainPoints([[1], [2]], importance=[0, 0]), "P1 has importance 0, and so"),
        (lambda: UncertainPoints([[1], [2]], importance=[1]), "one importance per point"),
        (lambda: UncertainPoints([[1], [2]], groups=["a", None]), "P2 has no group"),
        (lambda: UncertainPoints([[1], [2]], groups="ab"), "one group per point"),
        (lambda: UncertainPoints([[1]], units=["kg", "s"]), "one unit per axis"),
        (lambda: UncertainPoints([[1]]).split(), "no groups"),
        (lambda: FULL.discretised(0), "whole number"),
        (lambda: FULL.discretised(10**9), "smaller k"),
    ],
)
def test_bad_input_names_the_point(build, message):
    with pytest.raises(InputError, match=message):
        build()


@pytest.mark.parametrize(
    "given",
    [
        [[1, 2], [3, np.nan]],
        np.ma.masked_equal([[1, 2], [3, 4]], 4),
        [[1, 2], np.ma.masked_equal([3, 4], 4)],
        [[(1, 2)], [np.ma.masked_equal([3, 4], 4)]],
        np.array([["2020-01-01"], ["NaT"]], dtype="datetime64[D]"),
        [[1, 2], [3, pd.NaT]],
        pd.DataFrame({"a": pd.to_datetime(["2020-01-01", None])}),
        pd.DataFrame({"a": pd.to_timedelta([1, None], unit="s")}),
        pd.DataFrame({"a": [1, 2], "b": pd.array([3, None], dtype="Int64")}),
    ],
)
def test_every_kind_of_missing_value_is_refused_like_nan(given):
    with pytest.raises(InputError, match="P2 has a missing location"):
        UncertainPoints(given)


@pytest.mark.parametrize(
    "table",
    [
        {"id": [1, 2, 3], "value": [0.5, 1.5, 2.5]},
        {"sensorID": [1, 2], "x": [0.5, 1.5]},
        {"x": [0.5, 1.5], "weight": [0.2, 0.8]},
        {"who": ["a", "a"], "x": [0.5, 1.5]},
        {"rail": [1, 1, 2, 2], "travel": [55, 53, 26, 37]},
        {"rail": [1, 2, 1, 2], "travel": [55, 53, 26, 37]},
        {0: [1, 1, 2, 2], "travel": [55, 53, 26, 37]},
    ],
)
def test_a_long_table_is_sent_to_the_reader(table):
    with pytest.raises(InputError, match="read_points"):
        UncertainPoints(pd.DataFrame(table))


@pytest.mark.parametrize("columns", [None, ["rater a", "rater b"], ["point 1", "point 2"]])
def test_a_table_with_a_row_per_point_is_taken(columns):
    rows = [[1, 2], [1, 3], [2, 2], [2, 5]]
    assert UncertainPoints(pd.DataFrame(rows, columns=columns)) == UncertainPoints(rows)


def test_points_as_a_table():
    table = FULL.to_frame()
    spreads = ["x_sigma", "y_sigma", "x_half_width", "y_half_width"]
    assert list(table) == ["id", "x", "y", "weight", *spreads, "importance", "group"]
    last = ["c", 8, pd.Timestamp("1970-01-10"), 1, 0, 0, 5, 6, 2.5, "g"]
    assert table.iloc[-1].tolist() == last
    clash = UncertainPoints([[70]], columns=["weight"]).to_frame()
    assert clash.iloc[0].to_dict() == {"id": "P1", "weight": 70, "weight_": 1}
