"""Columns of errors, intervals, importance and groups."""

import pytest

import core
from tests.core.files.helpers import by_label, read, refusal


@pytest.mark.parametrize(
    "name", ["sigma", "SD", "se", "Std. Error", "u", "uncertainty", "mass_err", "massErr", "±"]
)
def test_an_error_column_is_found_by_its_name_with_a_notice(name):
    reading = read(f"lab,mass,{name}\nA,10,3\nB,11,\n")
    assert by_label(reading.points) == {"A": [10], "B": [11]}
    assert reading.points.sigmas.ravel().tolist() == [3, 0]
    assert "one standard deviation" in reading.notices[0]
    assert "1 value without an error as exact" in reading.notices[1]


@pytest.mark.parametrize(
    "text",
    [
        "id,x,y,x_err,y_err\nA,1,2,0.1,0.2\n",
        "id,x,dx,y,dy\nA,1,0.1,2,0.2\n",
        "id,x,sd,y,sd\nA,1,0.1,2,0.2\n",
        "id,y_sigma,x_sigma,y,x\nA,0.2,0.1,2,1\n",
    ],
)
def test_each_coordinate_gets_its_own_error(text):
    points = read(text).points
    assert (points.locations.tolist(), points.sigmas.tolist()) == ([[1, 2]], [[0.1, 0.2]])


def test_errors_by_option_and_in_a_wide_table():
    assert read("id,x,y,r\nA,1,2,3\n", sigma="r").points.sigmas.tolist() == [[3, 3]]
    assert read("id,x,r\nA,1,3\n", half_width="r").points.half_widths.tolist() == [[3]]
    assert read("id,mean,sd,n\nA,1.5,0.2,10\nB,3,0.4,12\n").points.sigmas.tolist() == [[0.2], [0.4]]
    assert read("id,rep1,err1,rep2,err2\nA,1,3,2,4\n").points.sigmas.tolist() == [[3], [4]]
    assert read("id,rep1,rep2,s\nA,1,2,3\n", sigma="s").points.sigmas.tolist() == [[3], [3]]
    assert read("id,rep1,rep2,mean,sd\nA,1,3,2,1.4\n").points.sigmas is None
    assert read("id,value,error\nA,1,-0.2\nA,2,-0.1\nB,3,0.3\n").points.sigmas is None


@pytest.mark.parametrize("name", ["U95", "expanded uncertainty", "margin of error", "error rate"])
def test_an_error_that_may_not_be_one_standard_deviation_is_asked_about(name):
    assert refusal(f"id,value,{name}\nA,10,2\nB,11,1\n").option == "sigma"


def test_intervals():
    points = read("id,mass min,mass max\nA,1,2\nB,2,6\n").points
    assert points == core.UncertainPoints.from_intervals(
        [1, 2], [2, 6], ["A", "B"], columns=["mass"]
    )
    box = read("id,a,b,c,d\nA,0,1,2,5\n", low="a,b", high="c,d").points
    assert (box.locations.tolist(), box.half_widths.tolist()) == ([[1, 3]], [[1, 2]])
    unnamed = refusal("id,von,bis\nA,1,2\nB,2,6\n").choices
    assert {"id": "id", "low": "von", "high": "bis"} in [choice.options for choice in unnamed]


def test_importance():
    text = "id,x,size\nA,1,2\nA,2,\nB,3,5\n"
    assert read(text, importance="size").points.importance.tolist() == [2, 5]
    assert read(text.replace("size", "importance")).points.importance.tolist() == [2, 5]
    idle = read("id,x,w\nA,1,1\nB,2,5\n", weight="w")
    assert "has no effect" in idle.notices[-1]


def test_groups():
    apart = read("id,site,x\nA,n,1\nA,n,2\nB,s,3\n", by="site").points
    assert (apart.labels, apart.groups) == (("A", "B"), ("n", "s"))
    shared = read("id,site,x\nA,n,1\nA,s,2\nB,s,3\nA,n,4\n", by="site").points
    assert by_label(shared) == {"A (n)": [1, 4], "A (s)": [2], "B (s)": [3]}
    assert shared.groups == ("n", "s", "s")
    raters = read("day,p,q\nmo,1,2\ntu,3,4\nmo,5,6\n", by="day", layout="columns").points
    assert by_label(raters) == {"p (mo)": [1, 5], "p (tu)": [3], "q (mo)": [2, 6], "q (tu)": [4]}
    assert read("site,x\nn,1\ns,2\nn,3\n", by="site").points.groups == ("n", "s", "n")


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        (
            "id,x,sd\nA,1,1\nB,2,-1\n",
            {},
            "Row 3, column 'sd', holds a negative error, '-1', for point 'B'",
        ),
        ("id,x,sd\nA,1,inf\n", {}, "Row 2, column 'sd', holds 'inf'"),
        ("id,low,high\nA,3,2\n", {}, "a low end above its high end, '3', for point 'A'"),
        (
            "id,low,high\nA,1,\nB,1,2\n",
            {},
            "Row 2, column 'high', holds '', so its interval is open",
        ),
        ("id,low,high\nA,1,inf\n", {}, "Row 2, column 'high', holds 'inf'"),
        ("id,x,importance\nA,1,-1\n", {}, "a negative importance, '-1', for point 'A'"),
        ("id,x,importance\nA,1,1\nA,2,3\n", {}, "a second importance"),
        ("id,x,importance\nA,1,\nB,2,3\n", {}, "no importance"),
        ("id,x,sd\nA,1 ± 2,3\n", {}, "although a column has them"),
        ("id,a,b\nA,1,2\n", {"low": "a"}, "a low and a high end"),
        ("id,a,b,c\nA,1,2,3\n", {"low": "a", "high": "b", "coords": "c"}, "one or the other"),
        ("id,x,y,z,a,b\nA,1,2,3,4,5\n", {"sigma": "a,b"}, "or one for each"),
        ("id,a,b\nA,1,2\n", {"layout": "columns", "id": "id"}, "no use for a column as id"),
        ("id,a\nA,b\n", {"layout": "counts"}, "No column of numbers"),
        ("id,a,b\nA,1,2\n", {"layout": "counts"}, "must be the value that it counts"),
    ],
)
def test_bad_uncertainty_names_its_cause(text, options, message):
    assert message in str(refusal(text, **options))


def test_an_export_saved_again_by_a_spreadsheet_keeps_every_role():
    points = core.UncertainPoints(
        [[1.5, 2], [3]],
        [[1, 3], [1]],
        sigmas=[[0.5, 0], [0]],
        half_widths=[[0, 0.25], [2]],
        importance=[2, 1],
        groups=["a", "b"],
    )
    first, rest = core.to_csv(points).split("\n", 1)
    assert read(f"{first};;;\n" + rest.replace(",", ";").replace(".", ",")).points == points
    assert read(rest, by="group").points == points
    assert read(core.to_json(points), by="group", coords="x").points == points
