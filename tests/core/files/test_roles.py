"""Layouts, the roles of columns, degrees, and what the reader reports."""

import pickle

import numpy as np
import pytest

from core import TooLargeError, median_distribution, read_locations
from core.files import limits
from tests.core.files.helpers import by_label, read, refusal

# The file, its points, and a part of its notices, or None where it must have none.
TABLES = [
    ("id,x,y\nA,1,2\nB,3,4\n", {"A": [(1, 2)], "B": [(3, 4)]}, None),
    ("y,x,id\n2,1,A\n", {"A": [(1, 2)]}, None),
    ("id,x1,x2,x3,x4\nA,1,2,3,4\nA,5,6,7,8\n", {"A": [(1, 2, 3, 4), (5, 6, 7, 8)]}, None),
    ("id,reading1,reading2\nA,1,2\nB,,4\n", {"A": [1, 2], "B": [4]}, None),
    ("Lab,Rep 1 (mm),Rep 2 (mm),Rep 3 (mm)\n1,1,2\n2,3\n", {"1": [1, 2], "2": [3]}, None),
    ("trial_1,trial_2\n1,2\n3,4\n", {"P1": [1, 2], "P2": [3, 4]}, None),
    ("country,1952,1957\nChad,38,40\nPeru,44,46\n", {"Chad": [38, 40], "Peru": [44, 46]}, None),
    ("id,x1,y1,x2,y2\nA,1,2,3,4\nB,5,6,,\n", {"A": [(1, 2), (3, 4)], "B": [(5, 6)]}, None),
    ("id,x1,y1,x2,y2\nA,1,2,3,\n", {"A": [(1, 2)]}, "1 location with a missing value"),
    (",0,1\n0,1.5,2\n1,3,4\n", {"P1": [1.5, 2], "P2": [3, 4]}, "Not used: 'column 1'"),
    ("id,rep1,rep2,mean\nA,1,3,2\n", {"A": [1, 3]}, "Not used: 'mean'"),
    ("id,x,y,time\nA,1,2,9\n", {"A": [(1, 2)]}, "Not used: 'time'"),
    ("Sensor,Trial,Value\nA,1,5\nA,2,6\n", {"A": [5, 6]}, "Not used: 'Trial'"),
    ("date,site,depth\n2024-01-01,A,5\n2024-01-02,A,6\n", {"A": [5, 6]}, "Not used: 'date'"),
    ("id,x,w\nA,1,3\n", {"A": [1]}, 'To weigh the locations, use weight="w"'),
    ("id,heat,wt\nA,1,2\nA,3,4\n", {"A": [(1, 2), (3, 4)]}, "coordinates are 'heat', 'wt'"),
    ("id,Weight\nA,70\nA,71\n", {"A": [70, 71]}, None),
    ("id,height,Weight (kg)\nA,1,7\nA,2,8\n", {"A": [(1, 7), (2, 8)]}, "coordinates are"),
    ("id,height,weight\nA,1,1\nA,2,3\n", {"A": [1, 2]}, "If it is a measurement"),
    ("x,y\n1,2\n1,4\n", {"P1": [(1, 2)], "P2": [(1, 4)]}, "each row is a point"),
    ("1,2.5\n1,3.5\n2,4\n", {"1": [2.5, 3.5], "2": [4]}, "named by 'column 1'"),
    (
        "Gain,2\nOrt,a,b\nA,1,2\nA,3,4\nB,5,6\n",
        {"A": [(1, 2), (3, 4)], "B": [(5, 6)]},
        "1 row above",
    ),
    ("id,rep1,rep2\nA,1,2\nA,3,\n", {"A": [1, 2, 3]}, "joined into one point"),
    ("id,value,result\nA,1,2\nA,3,4\n", {"A": [(1, 2), (3, 4)]}, "coordinates are"),
    ("ear,obs,a\nE1,O1,5\nE1,O2,6\n", {"E1": [5, 6]}, "Not used: 'obs'"),
]


@pytest.mark.slow
@pytest.mark.parametrize(("text", "expected", "notice"), TABLES)
def test_guessed_roles(text, expected, notice):
    reading = read(text)
    assert by_label(reading.points) == expected
    assert notice in " ".join(reading.notices) if notice else not reading.notices


WEIGHTED_WIDE = "id,x1,weight1,x2,weight2\nA,1,1,2,3\n"


@pytest.mark.slow
@pytest.mark.parametrize(
    "text",
    [*(text for text, _, _ in TABLES), WEIGHTED_WIDE, "[[1,2],[1,4]]", "T 1\n\nid;x\n;m\nA;1,5"],
)
def test_giving_every_guess_back_changes_nothing(text):
    first = read(text)
    names = ("coords", "layout", "skip_rows", "header", "delimiter", "decimal", "encoding")
    options = {name: getattr(first, name) for name in names}
    again = read(text, id=first.id or False, weight=first.weight or False, **options)
    assert again.points == first.points


def test_weights_in_a_wide_table():
    assert read(WEIGHTED_WIDE).points.weights.tolist() == [0.25, 0.75]


def test_a_weight_is_not_taken_for_a_reading():
    reading = read("id,a,b,weight\nA,1,2,70\n", layout="wide")
    assert by_label(reading.points) == {"A": [1, 2]}
    assert "Not used: 'weight'" in reading.notices[0]


def test_an_unclear_layout_is_asked_about_with_what_is_known():
    text = "Title\nid,morning,evening\nA,1,2\nB,3,4\n"
    error = pickle.loads(pickle.dumps(refusal(text)))
    assert error.option == "layout"
    assert 'layout="wide", id="id", coords=["morning", "evening"]' in str(error)
    assert error.choices[0].points.n == 2
    seen = error.understood
    assert (seen.delimiter, seen.skip_rows, seen.header, seen.id) == (",", 1, True, "id")
    assert seen.columns == ("id", "morning", "evening")
    assert seen.preview == (("A", "1", "2"), ("B", "3", "4"))
    assert by_label(read(text, layout="wide").points) == {"A": [1, 2], "B": [3, 4]}
    assert read(text, layout="long").points.columns == ("morning", "evening")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("text", "options", "option"),
    [
        ("id,sensor,x\n1,A,5\n2,A,6\n", {}, "id"),
        ("id,x,weight,probability\nA,1,1,1\nA,2,1,2\n", {}, "weight"),
        ("id,x,y,lon,lat\nA,1,2,3,4\n", {}, "coords"),
        ("id,x (m),x (ft)\nA,1,3\n", {}, "coords"),
        ("id,x,x\nA,1,2\n", {}, "coords"),
        ("id,x1,x2\nA,1,2\nB,3,4\n", {}, "layout"),
        ("id,rep1,rep2,weight\nA,1,2,70\nB,3,4,80\n", {}, "importance"),
        ("id,x\nA,1\n", {"id": "name"}, "id"),
        ("id,x\nA,1\n", {"coords": [2]}, "coords"),
        ("id,x\nA,1\n", {"coords": []}, "coords"),
        ("id,x\nA,1\n", {"coords": "x", "weight": "x"}, "coords"),
        ("id:x\nA:1\n", {}, "delimiter"),
        ("id,lon,lat\nA,10,95\n", {}, "project"),
        ("id,x\nA,1\n", {"project": True}, "project"),
    ],
)
def test_a_refusal_names_the_option_that_settles_it(text, options, option):
    assert refusal(text, **options).option == option


def test_the_users_choices_win():
    text = "id,Width (m),b,weight\n1,2,3,4\n1,5,6,7\n"
    for coords in (["b", "Width (m)"], "B, width", [2, 1], ["3", "column 2"]):
        points = read(text, coords=coords).points
        assert points.columns == ("b", "Width (m)")
        assert by_label(points) == {"1": [(3, 2), (6, 5)]}
    assert read(text, weight="b", coords=1).points.given_weights.tolist() == [3, 6]
    assert read(text, weight=False).points.columns == ("Width (m)", "b", "weight")
    assert read(text, id=False, coords="b").points.labels == ("P1", "P2")
    assert read(text, id=0).points == read(text).points


def test_the_summary():
    assert read("id,x,weight\nA,1,1\nA,2,1\nB,3,1\n").summary == (
        "Read n = 2, k = 1 to 2, d = 1 from a long table: id 'id'; coordinates 'x';"
        " weight 'weight'."
    )


def test_degrees_are_projected_across_the_date_line():
    text = "id,Latitude (°),lng\nA,0,179\nB,0,-179.5\nC,0,-179\n"
    reading = read(text)
    assert reading.points.projection.axes == (1, 0)
    assert "reported in degrees" in reading.notices[0]
    assert np.allclose(median_distribution(reading.points).locations, [[0, -179.5]])
    plain = read(text, project=False)
    assert (plain.points.projection, plain.notices) == (None, ())
    assert read("id,x,y\nA,10,50\n", project=True).points.projection.latitude == 50


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("0.5\n2\n", [[0.5], [2]]),
        ("1,2\n1,3\n", [[1, 2], [1, 3]]),
        ("1.0e+00 2.0e+00\n", [[1, 2]]),
        (",a,b\n0,1.5,2\n1,3,4\n", None),
        ("x;y;weight\n1,5;2;0\n", [[1.5, 2]]),
        ("[0.5, 2]", [[0.5], [2]]),
        ("[[1, 2], [1, 3]]", [[1, 2], [1, 3]]),
        ('[{"x": 1, "y": 2}]', [[1, 2]]),
    ],
)
def test_bare_locations(text, expected):
    if expected is None:
        with pytest.warns(UserWarning, match="Not used: 'column 1'"):
            assert read_locations(text.encode()).tolist() == [[1.5, 2], [3, 4]]
    else:
        assert read_locations(text.encode()).tolist() == expected


def test_locations_follow_the_order_of_the_points_coordinates():
    points = read("id,longitude,latitude\nA,10,50\n").points
    assert read_locations(b"lat,lon\n51,11\n", like=points).tolist() == [[11, 51]]


@pytest.mark.parametrize(
    ("limit", "value", "text", "what"),
    [
        ("MAX_BYTES", 8, "id,x\nA,1\n", "8 bytes"),
        ("MAX_ROWS", 2, "id,x\nA,1\nA,2\n", "2 rows"),
        ("MAX_COLUMNS", 2, "id,x,y\nA,1,2\n", "2 columns"),
        ("MAX_CELLS", 5, 'id,x,y\n"A",1,2\n', "5 cells"),
        ("MAX_DIMENSIONS", 1, "id,x,y\nA,1,2\n", "1 coordinates"),
        ("MAX_JSON_BYTES", 5, "[[1, 2]]", "5 bytes of JSON"),
    ],
)
def test_limits(monkeypatch, limit, value, text, what):
    monkeypatch.setattr(limits, limit, value)
    with pytest.raises(TooLargeError, match=f"more than {what}"):
        read(text)
