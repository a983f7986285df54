"""Units, errors, dates, durations and lists in cells, and the cells that are refused."""

import datetime
import random

import pytest

from tests.core.files.helpers import by_label, read, refusal


def column(*cells, **options):
    return read("id\tv\n" + "".join(f"A\t{cell}\n" for cell in cells), **options).points


@pytest.mark.parametrize(
    ("cells", "values", "unit"),
    [
        (["12.5 kg", "13kg", ""], [12.5, 13], "kg"),
        (["$5", "($3)", "-$2", "$-4", "$1,200.50", "$(7)"], [5, -3, -2, -4, 1200.5, -7], "$"),
        (["5,5 €", "1.200,50\u00a0€"], [5.5, 1200.5], "€"),
        (["CHF 1'200.5", "CHF 3"], [1200.5, 3], "CHF"),
        (["5%", "-6.5 %"], [5, -6.5], "%"),
        (["(1.5)", "2"], [-1.5, 2], ""),
        (["1e3 m/s", "2 m/s"], [1000, 2], "m/s"),
        (["3 m2", "4 m2"], [3, 4], "m2"),
        (["12 кг", "13 кг"], [12, 13], "кг"),
        (["12кг", "13кг"], [12, 13], "кг"),
        (["-3.5°C", "4 °C"], [-3.5, 4], "°C"),
        (["1:22.2", "0:59", "1:02:03.5"], [82.2, 59, 3723.5], "s"),
        (["1:22.2", "58.9"], [82.2, 58.9], "s"),
        (["1h 20min", "1m23.4s", "45s"], [4800, 83.4, 45], "s"),
        (["1 day, 2:00:00", "0 days 00:00:01.500000"], [93600, 1.5], "s"),
        (["1970-01-02", "1970-01-03T12:00:00"], [1, 2.5], "date"),
        (["1970-01-02T06:00+06:00", "2 Jan 1970 6:00 pm", "NA"], [1, 1.75], "date"),
        (["02.01.1970", "03.02.1970"], [1, 33], "date"),
        (["1/13/1970", "2/1/1970"], [12, 31], "date"),
        (["January 2, 1970", "3-Jan-70", "1970年1月4日"], [1, 2, 3], "date"),
    ],
)
def test_a_cell_gives_its_number_and_the_column_its_unit(cells, values, unit):
    points = column(*cells)
    assert (points.locations.ravel().tolist(), points.units) == (values, (unit,))


@pytest.mark.parametrize(
    ("style", "order"),
    [("%Y-%m-%d", None), ("%d/%m/%Y", "dmy"), ("%m/%d/%y", "mdy"), ("%d %b %Y", None)],
)
def test_dates_agree_with_the_calendar(style, order):
    days = random.Random(0).sample(range(30_000), 200)
    cells = [(datetime.date(1970, 1, 1) + datetime.timedelta(day)).strftime(style) for day in days]
    assert column(*cells, dates=order).locations.ravel().tolist() == days


@pytest.mark.parametrize(
    ("cells", "readings"),
    [
        (["1:23", "1:25"], {"m:s": [83, 85], "h:m": [4980, 5100]}),
        (["02/01/1970", "03/01/1970"], {"dmy": [1, 2], "mdy": [31, 59]}),
    ],
)
def test_a_time_with_two_meanings_is_asked_about(cells, readings):
    error = refusal("id,v\n" + "".join(f"A,{cell}\n" for cell in cells))
    assert f"Row 2, column 'v', holds '{cells[0]}'" in error.message
    offered = {it.options[error.option]: by_label(it.points)["A"] for it in error.choices}
    assert offered == readings


def test_a_date_can_be_the_x_of_a_regression():
    points = read("id,when,level\nA,1970-01-11,5\nB,1970-01-21,7\n", coords="when,level").points
    assert (by_label(points), points.units) == ({"A": [(10, 5)], "B": [(20, 7)]}, ("date", ""))


@pytest.mark.parametrize(
    ("cells", "unit"),
    [
        (["10 ± 3", "-11±0.5", "12"], ""),
        (["10 +/- 3", "-11+-0,5", "12"], ""),
        (["(10 ± 3) kg", "-11 kg ± 0.5 kg", "12 kg"], "kg"),
        (["$10 ± $3", "-$11 ± 0.5", "$12"], "$"),
    ],
)
def test_an_error_in_the_cell(cells, unit):
    points = column(*cells)
    assert points.locations.ravel().tolist() == [10, -11, 12]
    assert (points.sigmas.ravel().tolist(), points.units) == ([3, 0.5, 0], (unit,))
    assert column(*cells, sigma=False).sigmas is None


@pytest.mark.parametrize("mark", [",", ";", "\t", "|", " ", "   "])
def test_spaces_around_a_plus_minus_never_split_the_cell(mark):
    points = read(f"id{mark}value\nA{mark}10 ± 3\nB{mark}11 ± 2\n").points
    assert (by_label(points), points.sigmas.ravel().tolist()) == ({"A": [10], "B": [11]}, [3, 2])


@pytest.mark.parametrize("cell", ["1.5 2 30", "1.5; 2; 30", "[1.5, 2, 30]", "1,5 2 30", "1.5|2|30"])
def test_several_readings_in_one_cell(cell):
    assert by_label(read(f"id\treadings\nA\t{cell}\nB\t4\n").points) == {
        "A": [1.5, 2, 30],
        "B": [4],
    }


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        (["1 kg", "300 g"], "Row 2, column 'v', holds '1 kg'. Row 3, column 'v', holds '300 g'"),
        (["5%", "0.05", "6%"], "holds '5%'. Row 3, column 'v', holds '0.05'"),
        (["1 kg ± 3 g"], "two units"),
        (["10 ± 3%"], "may be relative"),
        (["1", "10 ± -3"], "Row 3, column 'v', holds '10 ± -3'"),
        (["<0.05", "<0.05", "1"], "Row 2, column 'v', holds '<0.05', which is a limit"),
        (["1", "65+"], "holds '65+', which is a limit"),
        (["1", "2", "10-12"], "holds '10-12', which is an interval"),
        (["1", "2", "n.d."], "Row 4, column 'v', holds 'n.d.', which is not a number"),
        (
            ["2021-02-28", "2021-02-30"],
            "Row 3, column 'v', holds '2021-02-30', which is not a date",
        ),
        (["1:20.5", "1:21.5", "DNF"], "Row 4, column 'v', holds 'DNF', which is not a duration"),
    ],
)
def test_a_cell_that_cannot_be_taken_is_named(cells, message):
    assert message in str(refusal("id\tv\n" + "".join(f"A\t{cell}\n" for cell in cells)))


def test_a_wrong_choice_of_column_is_not_blamed_on_its_cells():
    error = refusal("id,colour,x\nA,red,1\n", coords="colour")
    assert error.option == "coords"
    assert "empty" not in str(error)


@pytest.mark.parametrize(
    "text",
    [
        "id,mass (kg),sd (g)\nA,1,2\n",
        "id,value,error %\nA,1,2\n",
        "id,rep 1 (mm),rep 2 (cm)\nA,1,2\n",
        "id,value,unit\nA,5,kg\nA,600,g\n",
    ],
)
def test_units_that_differ_between_columns_or_in_their_own_column_are_refused(text):
    assert "The units differ" in str(refusal(text))
