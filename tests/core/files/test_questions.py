"""The reader takes the right reading or offers it, whatever the columns are called."""

import datetime
import random
import string

import plotly.data
import pytest

import core
from tests.core.files.cases import MEDIANS, TABLES, is_right
from tests.core.files.helpers import by_label, read, refusal


def outcomes(content, **options):
    """The points if the file reads unasked, and otherwise those of each reading on offer."""
    try:
        return [read(content, **options).points]
    except core.TableError as error:
        choices = [choice for choice in error.choices if choice.points is not None]
    for choice in choices:  # One answer settles the file, and gives what it showed.
        assert read(content, **options, **choice.options).points == choice.points
    return [choice.points for choice in choices]


def table(name):
    return (TABLES / f"{name}.csv").read_text(encoding="utf-8")


def renamed(text, seed):
    """The table with each word of its header replaced by one that means nothing."""
    header, rest = text.split("\n", 1)
    words = {}

    def word(name):
        stem = name.rstrip("0123456789[]")
        made_up = words.setdefault(stem, nonsense(random.Random(f"{seed}{stem}")))
        return (made_up if stem else "") + name[len(stem) :]

    return ",".join(map(word, header.split(","))) + "\n" + rest


def nonsense(rng):
    return "".join(rng.choices(rng.choice(["qzvkj", "жщюфд", "测量值名号"]), k=5))


@pytest.mark.slow
@pytest.mark.parametrize("seed", [None, 1])
@pytest.mark.parametrize("name", MEDIANS)
def test_each_kind_of_table_gives_its_median_under_any_names(name, seed):
    text = table(name) if seed is None else renamed(table(name), seed)
    on_the_line = [points for points in outcomes(text) if points.d == 1 and not points.has_spread]
    medians = map(core.median_distribution, on_the_line)
    assert any(is_right(name, it.locations, it.weights) for it in medians)


@pytest.mark.parametrize("seed", [None, 1])
@pytest.mark.parametrize("name", ["plus_minus", "error_column"])
def test_values_with_errors_under_any_names(name, seed):
    best = outcomes(table(name) if seed is None else renamed(table(name), seed))[0]
    assert by_label(best) == {"A": [10], "B": [11], "C": [12]}
    assert best.sigmas.ravel().tolist() == [3, 3, 3]


@pytest.mark.slow
@pytest.mark.parametrize("seed", [None, 1])
def test_tables_whose_id_is_unclear(seed):
    tracks, trials = (
        table(name) if seed is None else renamed(table(name), seed)
        for name in ("event_ids", "numbered_trials")
    )
    assert {"A": [(1, 50), (1.1, 50)], "B": [(2, 51), (2.1, 51)]} in map(by_label, outcomes(tracks))
    offered = list(map(by_label, outcomes(trials)))
    assert {"1": [5, 6, 7, 5, 6, 8], "2": [8, 9, 9, 7, 9, 9]} in offered
    assert ["1 / A", "1 / B", "2 / A", "2 / B"] in map(list, offered)


def test_the_id_can_also_be_a_coordinate():
    points = read(table("trend"), id="year", coords="year,value").points
    assert by_label(points)["2021"] == [(2021, 3), (2021, 4)]
    assert points.counts.tolist() == [2, 2, 2]


def test_a_question_speaks_in_the_tables_words_with_the_best_reading_first():
    best = refusal(table("body_weight")).choices[0]
    assert best.text == "Each mouse is a point and weight is its value: 3 points, 2 readings each"
    assert best.options == {"id": "mouse", "coords": "weight"}


def test_two_doubts_are_settled_by_one_answer():
    text = "runner,heat,lap\nA,1,1:23\nA,2,1:24\nB,1,1:19\nB,2,1:21\n"
    best = refusal(text).choices[0]
    assert best.options == {"id": "runner", "coords": "lap", "durations": "m:s"}
    assert by_label(best.points) == {"A": [83, 84], "B": [79, 81]}


def test_a_reading_with_a_bad_cell_does_not_leave_the_field_to_a_wrong_one():
    text = "id,visit,level\nA,1,0.5\nA,2,<0.05\nB,1,0.7\nB,2,0.4\n"
    assert "Row 3, column 'level', holds '<0.05'" in str(refusal(text))


UNASKED = [
    ("id,x,y|A,1,2|A,2,1|B,1,2|B,2,2|C,3,1", "id", "x y"),
    ("id,height,mass|A,170,65|A,171,66|B,180,80|B,181,82", "id", "height mass"),
    ("id,height,mass|A,1.70,65|A,1.70,66|B,1.80,80|B,1.80,82", "id", "height mass"),
    (
        "Name,Größe,Masse|Eva,170.2,65.1|Eva,171,66.3|Ben,180.4,80.2|Ben,181,82",
        "Name",
        "Größe Masse",
    ),
    ("patient,sbp,dbp|P1,120,80|P1,125,82|P2,140,90|P2,138,88", "patient", "sbp dbp"),
    ("id,u,v|A,1.5,2.5|A,1.7,2.1|B,3.1,4|B,3.3,4.4", "id", "u v"),
    ("Maus,Art,Masse|A,m,20.1|A,m,21.3|B,w,25.5|B,w,26|C,m,22|C,m,23", "Maus", "Masse"),
    (
        "Ort,Datum,Tiefe|A,2024-01-01,5.5|A,2024-01-02,6|B,2024-01-01,4|B,2024-01-02,3",
        "Ort",
        "Tiefe",
    ),
    ("sensor,time,temp|A,0,20.1|A,0.5,20.3|B,0,19.1|B,0.5,19.4", "sensor", "temp"),
    ("sensor,Uhr,temp|A,12:00,20.1|A,12:30,20.3|B,12:00,19.1|B,12:30,19.4", "sensor", "temp"),
    ("sensor,value,battery|A,5.1,98|A,5.3,97|B,7.2,55|B,7.0,54", "sensor", "value"),
    ("date,value|2024-01-01,3|2024-01-01,4|2024-01-02,5|2024-01-02,5", "date", "value"),
    ("subject,temp,weight|A,20.5,1|A,21.5,3|B,22.5,2|B,19,2", "subject", "temp"),
    ("city,region,lat,lon|Oslo,N,59.9,10.7|Rome,S,41.9,12.5|Pisa,S,43.7,10.4", "city", "lat lon"),
    ("dose,response|10 mg,1.5|10 mg,1.7|20 mg,2.5|20 mg,2.9", "dose", "response"),
    ("well,od|1A,0.5|1A,0.6|2B,0.7|2B,0.9", "well", "od"),
    ("Probe,Wert|101,2.5|101,2.6|102,3.5|102,3.4", "Probe", "Wert"),
    ("id,value,note|A,5,ok|A,6,|B,7,redo|B,8,", "id", "value"),
    ("name,rep1,rep2,rep3|Eva,1,2,3|Ben,2,4,4", "name", "rep1 rep2 rep3"),
    ("id,height,mass|A,184,83|A,185,86|B,173,70|B,176,69|C,173,68|C,176,72", "id", "height mass"),
    ("id,1,2,3|A,5,6,7|B,5,6,8", "id", "1 2 3"),
    ("id,dose,weight|A,1.0,20.0|A,2.0,21.0|B,1.0,25.0|B,2.0,26.0", "id", "dose"),  # An export.
    ("id,x1,x2,x3,x4,weight|A,1.0,2.0,3.0,4.0,1.0|B,1.0,2.0,3.0,5.0,2.0", "id", "x1 x2 x3 x4"),
    ("id,east,north|A,1,2|A,2,1|B,3,2|B,1,3|C,2,2|C,4,1", "id", "east north"),
]


@pytest.mark.parametrize(("text", "label", "coords"), UNASKED)
def test_a_table_with_one_plausible_reading_is_not_asked_about(text, label, coords):
    reading = read(text.replace("|", "\n"))
    assert (reading.id, reading.coords) == (label, tuple(coords.split()))
    assert len(reading.points.locations) >= text.count("|")


def test_columns_in_different_units_are_asked_about_and_can_be_scaled():
    frame = plotly.data.gapminder()
    best = refusal(frame).choices[0]
    assert best.options == {"id": "country", "coords": "lifeExp"}
    plain = read(frame, coords="lifeExp,pop")
    assert "all but ignore 'lifeExp'" in plain.notices[-1]
    scaled = read(frame, coords="lifeExp,pop", scale=True).points
    assert scaled == plain.points.scaled()
    for export in (core.to_csv, core.to_json):
        assert read(export(scaled)).points == scaled


SHAPES = ("long", "named value", "plane", "wide", "errors")


def generated(seed):
    """A table with extra columns under made-up names, and the locations of each point."""
    rng, shape = random.Random(seed), SHAPES[seed % len(SHAPES)]
    n, k = rng.randint(3, 7), 1 if shape in ("wide", "errors") else rng.randint(2, 5)
    rows = [(i, j) for i in range(n) for j in range(k - (k > 1 and seed % 3 == 0 and i == 1))]
    label = rng.choice([string.ascii_uppercase.__getitem__, "S{}".format, lambda i: str(i + 1)])
    centre, digits = rng.choice([(5, 2), (20, 1), (150, 1), (900, 0)])
    names = {"named value": ["value"], "plane": ["x", "y"], "wide": ["rep1", "rep2", "rep3"]}
    values = {
        name: [f"{rng.gauss(centre, centre / 5):.{digits}f}" for _ in rows]
        for name in names.get(shape, [nonsense(rng)])
    }
    expected = {}
    for (i, _), *cells in zip(rows, *values.values(), strict=True):
        numbers = list(map(float, cells))
        expected.setdefault(i, []).extend([tuple(numbers)] if shape == "plane" else numbers)
    if shape == "errors":
        values = {name: [f"{cell} ± 0.5" for cell in cells] for name, cells in values.items()}

    others = [[label(i) for i, _ in rows], *rng.sample(extras(rows, rng), rng.randint(1, 3))]
    columns = [[name, *cells] for name, cells in values.items()]
    columns += [[nonsense(rng) + "abcd"[at], *cells] for at, cells in enumerate(others)]
    rng.shuffle(columns)
    header, *lines = zip(*columns, strict=True)
    if seed % 4 == 0:
        rng.shuffle(lines)
    return "".join(",".join(line) + "\n" for line in (header, *lines)), expected


def extras(rows, rng):
    """Columns of counters, dates and labels for the j-th reading of each point i."""
    start = datetime.date(2024, 3, 1)
    days = [start + datetime.timedelta(rng.randrange(300)) for _ in rows]
    return [
        [str(at + 1) for at in range(len(rows))],
        [str(j + 1) for _, j in rows],
        [str(7 * j) for _, j in rows],
        [str(2015 + j) for _, j in rows],
        [str(start + datetime.timedelta(j)) for _, j in rows],
        [str(day) for day in days],
        [day.strftime("%Y%m%d") for day in days],
        [("red", "blue")[i % 2] for i, _ in rows],
        [("am", "pm")[j % 2] for _, j in rows],
        [f"k{rng.randrange(10**6)}" for _ in rows],
        ["north"] * len(rows),
    ]


def is_as_generated(points, expected, text):
    if points is None or points.given_weights is not None or points.importance is not None:
        return False
    found = sorted(map(sorted, by_label(points).values()))
    return points.has_spread == ("±" in text) and found == sorted(map(sorted, expected.values()))


@pytest.mark.slow
@pytest.mark.parametrize("start", range(0, 200, 50))
def test_no_wrong_answer_on_tables_with_extra_columns_under_random_names(start):
    for seed in range(start, start + 50):
        text, expected = generated(seed)
        try:
            offered = [read(text).points]
        except core.TableError as error:
            offered = [choice.points for choice in error.choices]
        assert any(is_as_generated(points, expected, text) for points in offered), text
