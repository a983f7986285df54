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


def first_point(points):
    return points[0].ravel().tolist(), points.n


@pytest.mark.parametrize(
    ("text", "values", "n"),
    [
        ("cage,id,mass|A,1,20.1|A,1,20.4|A,2,22|A,2,22.3|B,1,25.1|B,1,25.6", [20.1, 20.4], 3),
        ("name,state,t|Salem,OR,1|Salem,OR,2|Salem,MA,3|Salem,MA,4|Troy,NY,5|Troy,NY,6", [1, 2], 3),
        ("cage,id,rep1,rep2|A,1,5,6|A,2,7,8|B,1,4,6|B,2,9,8", [5, 6], 4),
        ('id,readings|A,"120,125,130"|B,"98,102"', [120, 125, 130], 2),
        ("样品,第1次,第2次,平均|甲,5.1,5.7,5.4|乙,6,6.4,6.2|丙,4.4,5,4.7", [5.1, 5.7], 3),
        ("Probe;1;2|A;20,1;20,3|B;22,4;22,2|C;19,0;19,1", [20.1, 20.3], 3),
        ("part,operator,1,2,3|1,1,5,6,7|1,2,5,6,8|2,1,8,9,9|2,2,7,9,9", [5, 6, 7, 5, 6, 8], 2),
        ("operator,part,1,2,3|A,1,5,6,7|B,1,5,6,8|A,2,8,9,9|B,2,7,9,9", [5, 6, 7, 5, 6, 8], 2),
        ("Kette;Zug;a;b|1;1;0,5;10,2|1;2;1,1;11,4|2;1;0,8;9,9|2;2;1,4;12", [0.5, 1.1, 0.8, 1.4], 2),
        ("tele,den,váha|T1,3,41|T1,10,46|T2,4,38|T2,11,44|T2,18,50|T3,2,43|T3,9,47", [41, 46], 3),
        ("precio,tienda|€450,10|€470,10|€390,20|€410,20", [450, 470], 2),
        ("A,1,2,3|B,4,5|C,6,7,8,9", [1, 2, 3], 3),
        ("1,2,3,Teil|7,8,7,p|8,8,9,p|3,4,4,q|4,5,3,q", [7, 8, 7, 8, 8, 9], 2),
        ("a,b,Zug|1.2,2.4,1000|1.3,2.2,1010|1.1,2.5,1020", [1.2, 1.3, 1.1], 2),
    ],
)
def test_the_meant_reading_is_among_the_first_four(text, values, n):
    offered = outcomes(text.replace("|", "\n"))[:4]
    assert (values, n) in [first_point(it) for it in offered if it.d == 1]


@pytest.mark.parametrize(
    ("text", "values", "weights"),
    [
        ("item,5,4,3,2,1|Q1,30,10,0,0,0|Q2,20,15,5,0,0", [5, 4], [30, 10]),
        ("item,1,2,3,Total|Q1,0,10,30,40|Q2,5,15,20,40", [2, 3], [10, 30]),
        ("hotel,1 star,2 stars,3 stars|Alba,0,10,30|Bel,5,15,20", [2, 3], [10, 30]),
        ("effectif;note;produit|12;4;A|30;5;A|7;3;B|21;4;B|15;2;C|9;5;C", [4, 5], [12, 30]),
        (
            "Ort;Wert;Chance|A;10;0,6|A;15;0,3|B;8;0,2|B;12;0,8|C;9;0,5|C;20;0,5",
            [10, 15],
            [0.6, 0.3],
        ),
    ],
)
def test_counts_and_probabilities_are_offered_in_any_place_and_order(text, values, weights):
    weighted = [it for it in outcomes(text.replace("|", "\n")) if it.given_weights is not None]
    found = [(first_point(it)[0], it.given_weights[: it.counts[0]].tolist()) for it in weighted]
    assert (values, weights) in found


def test_errors_importance_and_ends_are_offered_in_any_place():
    errors = outcomes("fehler,ort,wert\n0.3,A,45.1\n0.5,B,44.7\n0.4,C,45.6\n")
    assert [0.3, 0.5, 0.4] in [it.sigmas.ravel().tolist() for it in errors if it.sigmas is not None]
    polls = outcomes("peso,valor,encuesta\n0.2,41.5,a\n0.5,44,b\n0.3,39.8,c\n")
    assert polls[0].importance.tolist() == [0.2, 0.5, 0.3]
    (days,) = outcomes("id,min,max\nA,2021-03-01,2021-03-05\nB,2021-03-08,2021-03-11\n")
    assert (days.units, days.half_widths.ravel().tolist()) == (("date",), [2, 1.5])


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("well,depth,lead|A,12.5,ND|A,14.1,ND|B,20.3,ND|B,22.8,0.25", "'lead', holds 'ND'"),
        ("id,rep1,rep2|A,0.12,<LD|B,0.2,<LD", "'<LD', which is a limit"),
        ("id,value,probability|A,1,1/3|A,2,2/3|B,3,1/4|B,4,3/4", "a fraction as a decimal"),
        ("id;Bereich|A;1,5-2,5|B;2,0-3,5", "'1,5-2,5', which is an interval"),
        ("case,onset|A,3 Mar|A,5 Mar|B,10 Mar", "only part of a date"),
    ],
)
def test_a_column_that_cannot_be_read_is_named_and_not_passed_over(text, words):
    assert words in str(refusal(text.replace("|", "\n")))


@pytest.mark.parametrize(
    ("text", "values", "unit"),
    [
        ("il;oran|Van;%12,5|Van;%14,2", [12.5, 14.2], "%"),
        ("Ölçüm|il;oran|Van;%12,5|Van;-%14,2", [12.5, -14.2], "%"),
        ("id;preço|A;R$ 12,50|A;R$13", [12.5, 13], "R$"),
        ("id;Preis|A;12,- €|A;12,50 €", [12, 12.5], "€"),
        ("id;Saldo|A;300,00-|A;12,50", [-300, 12.5], ""),
        ("id,profit|A,$ -|A,$ (5)|A,$ 7", [0, -5, 7], "$"),
        ("id,時間|A,1分23秒|A,1分19秒", [83, 79], "s"),
    ],
)
def test_local_ways_to_write_a_quantity(text, values, unit):
    points = read(text.replace("|", "\n")).points
    assert (first_point(points), points.units) == ((values, 1), (unit,))


def test_a_comma_parts_the_readings_in_every_cell_of_a_list_or_in_none():
    assert by_label(read('id,value\nA,"1,2,3"\nB,"4,5"\n').points) == {"A": [1, 2, 3], "B": [4, 5]}


def test_a_weight_that_looks_like_a_mass_gets_a_notice():
    reading = read("mouse,value,weight\nA,1.5,20.1\nA,2.5,21.3\n")
    assert [notice.option for notice in reading.notices] == ["weight"]


UNASKED = [
    ("Name,Größe,Masse|Eva,159,95|Eva,159,93|Ben,188,70|Ben,187,66", "Name", "Größe Masse"),
    (
        "asset,case,gain,probability|A,bad,98,0.3|A,good,104,0.7|B,bad,70,0.3|B,good,135,0.7",
        "asset",
        "gain",
    ),
    ("bird,wing,fat|A,71.5,low|A,72,low|B,68,high|B,68.5,mid|C,74.5,mid|C,74,mid", "bird", "wing"),
    ("cell,area,glow|A,412,0.83|A,405,0.85|B,298,0.41|B,310,0.44", "cell", "area glow"),
    ("variety,yield,plot|A,41.2,20 m2|A,43,20 m2|B,38.5,20 m2|B,39,20 m2", "variety", "yield"),
    ("id,when,value|A,pre,1.5|A,pre,1.6|A,post,2|A,post,2.1|B,pre,3|B,post,4", "id", "value"),
    ('id,people|A,"1,204,310"|A,"12,903,005"|B,"980,400"', "id", "people"),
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
