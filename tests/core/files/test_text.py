"""Text files as people save them: encodings, delimiters, numbers, titles and remarks."""

import csv
import io

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from core import InputError, ReadWarning, read_points
from tests.core.files.helpers import by_label, read, refusal

CLEAN = "id,x\nA,1.5\nA,-2\nBé,1200.25\n"
EXPECTED = {"A": [1.5, -2], "Bé": [1200.25]}

SAME_WITHOUT_NOTICE = {
    "bom": CLEAN.encode("utf-8-sig"),
    **{name: CLEAN.encode(name) for name in ("utf-16", "utf-16-le", "utf-16-be", "utf-32")},
    **{repr(end): CLEAN.replace("\n", end) for end in ("\r\n", "\r", "\r\r\n", "\n\n", "\n,\n")},
    **{repr(mark): CLEAN.replace(",", mark) for mark in (";", "\t", "|", " ", "   ", " , ")},
    "no last line end": CLEAN.rstrip(),
    "dos end of file": CLEAN + "\x1a",
    "trailing delimiter": CLEAN.replace("\n", ",\n"),
    "sep line": "sep=:\n" + CLEAN.replace(",", ":"),
    "fenced": f"```csv\n{CLEAN}```\n",
    "quoted": '"id","x"\r"A","1.5"\r"A", "-2"\r"Bé","1,200.25"\r',
    "decimal comma": "id;x\nA;1,5\nA;-2\nBé;1.200,25\n",
    "quoted decimal comma": 'id,x\nA,"1,5"\nA,-2\nBé,"1200,25"\n',
    "aligned decimal comma": "id x\nA 1,5\nA -2\nBé 1200,25\n",
    "spaced thousands": "id\tx\nA\t1,5\nA\t−2\nBé\t1\u202f200,25\n",
    "swiss thousands": "id;x\nA;+1.5\nA;-2.\nBé;1'200.25\n",
    "exponents": "id,x\nA,.15E1\nA,-2e0\nBé,1.20025e+03\n",
    "units": "Sensor, Value (hPa)\nA, 1.5\nA, -2\nBé, 1200.25\n",
    "aligned units": "Sensor Value (hPa)\nA 1.5\nA -2\nBé 1200.25\n",
    "aligned words": "Sensor name   Air pressure\nA   1.5\nA   -2\nBé  1200.25\n",
    "id last": "x,id\n1.5,A\n-2,A\n1200.25,Bé\n",
    "interleaved": "id,x\nA,1.5\nBé,1200.25\nA,-2\n",
    "numpy header": "# id,x\nA,1.5\nA,-2\nBé,1200.25\n",
    "numpy header with spaces": "# id x\nA 1.5\nA -2\nBé 1200.25\n",
    "unknown names": "Gerät;Druck\nA;1,5\nA;-2\nBé;1200,25\n",
}


@pytest.mark.slow
@pytest.mark.parametrize("form", SAME_WITHOUT_NOTICE)
def test_an_ordinary_file_reads_as_the_clean_one(form):
    reading = read(SAME_WITHOUT_NOTICE[form])
    assert by_label(reading.points) == EXPECTED
    assert reading.notices == ()


SAME_WITH_NOTICE = [
    (CLEAN.encode("cp1252"), "read as cp1252, in which it holds 'Bé'"),
    ("Results of run 3\n\n" + CLEAN, "1 row above the table (row 1)"),
    ("Results, March\nTemperature,21.5\n" + CLEAN, "2 rows above the table"),
    ("Details,Values\n" + CLEAN, "1 row above the table"),
    ("Run of March 3, 2024\nid;x\nA;1,5\nA;-2\nBé;1200,25\n", "1 row above the table"),
    ("Messung 3\nGerät,Druck\nA,1.5\nA,-2\nBé,1200.25\n", "1 row above the table"),
    ("# made in 2024, week 3\n" + CLEAN, "1 row above the table"),
    (CLEAN.replace("\nA,-2", "\n# checked, twice\nA,-2"), "comment or a rule (row 3)"),
    (CLEAN.replace("x\n", "x\n,(hPa)\n"), "units or rules under the header (row 2)"),
    ("|id|x|\n|---|--:|\n|A|1.5|\n|A|-2|\n|Bé|1200.25|\n", "units or rules"),
    (CLEAN.replace("Bé", "\ufeffid,x\nBé"), "repeating the header (row 4)"),
    (CLEAN + "Total,1199.75\n", "total or a mean (row 5)"),
    (CLEAN + "Source: our laboratory\n", "missing value (row 5)"),
    (CLEAN + "C,\nC,NaN\n,3\nA,#N/A\n", "4 rows with a missing value (rows 5, 6, 7, 8)"),
    (CLEAN.removeprefix("id,x\n"), "no header"),
    (",id,x\n0,A,1.5\n1,A,-2\n2,Bé,1200.25\n", "Not used: 'column 1'"),
    ("Unnamed: 0,id,x\n5,A,1.5\n3,A,-2\n9,Bé,1200.25\n", "Not used: 'column 1'"),
    ('"id" "x"\n"1" "A" 1.5\n"2" "A" -2\n"3" "Bé" 1200.25\n', "Not used: 'column 1'"),
    ("id,x,y\nA,1.5,\nA,-2,\nBé,1200.25,\n", "Empty, and so not used: 'y'"),
]


@pytest.mark.parametrize(("content", "notice"), SAME_WITH_NOTICE)
def test_whatever_is_left_out_or_guessed_gets_a_notice(content, notice):
    reading = read(content)
    assert by_label(reading.points) == EXPECTED
    assert notice in " ".join(reading.notices)


@pytest.mark.parametrize(
    ("page", "label"),
    [("cp1251", "Москва"), ("cp1252", "São Paulo"), ("cp932", "とうきょう"), ("cp1252", "Größe")],
)
def test_code_pages(page, label):
    assert read(f"id,x\n{label},1\n".encode(page)).points.labels == (label,)


@pytest.mark.parametrize(("page", "label"), [("cp1250", "Łódź"), ("cp936", "中国北京")])
def test_a_code_page_that_one_word_cannot_show_gets_a_notice_and_can_be_named(page, label):
    content = f"id,x\n{label},1\n".encode(page)
    assert read(content).notices[0].option == "encoding"
    assert read(content, encoding=page).points.labels == (label,)


def test_prose_then_aligned_columns_with_the_id_last():
    text = (
        "Study 7\nNumber of rows = 4\n  READ FILE Y1 Y2 LAB\n\n   Y1   Y2   LAB\n"
        "Steel 1  Steel 2\n----------\n  4.4  4.3  1\n  4.5  4.1  1\n\n  4.2  4.6  2\n  4  4  2\n"
    )
    expected = {"1": [(4.4, 4.3), (4.5, 4.1)], "2": [(4.2, 4.6), (4, 4)]}
    assert by_label(read(text).points) == by_label(read(text, skip_rows=7).points) == expected


def test_a_short_aligned_row_is_not_shifted():
    reading = read("id x t\nA 1 7\nA   8\nB 2 9\n")
    assert by_label(reading.points) == {"A": [1], "B": [2]}
    assert reading.skipped[0].rows == (3,)


def test_labels_are_text():
    points = read("id,x\n007,1\n7,2\nNA,3\n7.0,4\n#1,5\n007,6\n").points
    assert by_label(points) == {"007": [1, 6], "7": [2], "NA": [3], "7.0": [4], "#1": [5]}


def test_one_column_with_decimal_commas():
    assert read("value\n1,5\n2,25\n").points.locations.tolist() == [[1.5], [2.25]]


@pytest.mark.parametrize("text", ['id,x\nA,"1,234"\nA,5\n', "id\tx\nA\t1,234\n", "id;x\nA;1.234\n"])
def test_a_mark_that_may_be_decimal_or_thousands_is_asked_about(text):
    assert refusal(text).option == "decimal"
    values = {read(text, decimal=mark).points.locations[0, 0] for mark in ".,"}
    assert values == {1.234, 1234}


def test_between_semicolons_a_doubtful_comma_is_decimal_with_a_notice():
    reading = read("id;x\nA;1,234\n")
    assert reading.points.locations[0, 0] == 1.234
    assert reading.notices[0].option == "decimal"


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        ("", {}, "empty"),
        (" \n,,\n", {}, "empty"),
        ("id,x\n", {}, "no rows of data"),
        ("id,x\nA,1\n\nA,about 2\n", {}, "Row 4, column 'x', holds 'about 2'"),
        ("id,x\nA,oops\nA,2\nB,3\n", {}, "Row 2, column 'x', holds 'oops'"),
        ("Gerät,Druck\nA,oops\nA,2\nB,3\n", {}, "Row 2, column 'Druck', holds 'oops'"),
        ("A,oops,1\nA,2,1\nB,3,1\nB,4,1\n", {}, "Row 1, column 2, holds 'oops'"),
        ("id,x\nA,1\nA,-inf\n", {}, "Row 3, column 'x', holds '-inf'"),
        ("A,1\nsite,oops\nA,2\nB,3\n", {}, "Row 2, column 2, holds 'oops'"),
        ("id,x\nA,1e999\n", {}, "finite"),
        ("id,x\nA,0x10\n", {}, "not a number"),
        ("id,x,weight\nA,1,1\nA,2,-1\n", {}, "Row 3, column 'weight', holds a negative weight"),
        ("id,x,weight\nA,1,1\nB,2,0\nB,3,0\n", {}, "Point 'B', from row 3, has only weights of 0"),
        ("id,x\nA,1,5\nA,2,5\n", {}, "Row 2 has 3 cells, but the header has 2"),
        ("id,x\nA,1\nA,2,5\nB,3\n", {}, "Row 3 has 3 cells"),
        ('id,x\n"A,1\nB,2\n', {}, "Row 2 opens a quote"),
        ("id;x\nA;1,5\nA;2.5\n", {}, "decimal marks differ"),
        ("id;x\nA;1,5\n", {"decimal": "."}, "Row 2, column 'x'"),
        ("id,x\nA,NA\n", {}, "Every row has a missing value"),
        ("id,x\nA\0,1\n", {}, "Line 2 holds a NUL"),
        ("id,x\nZürich,1\n".encode() + b"Z\xfcrich,2\n", {}, "Line 3 is not valid utf-8"),
        (b"%PDF-1.7", {}, "not a table"),
        ("<!DOCTYPE html><p>1,2", {}, "not a table"),
        (CLEAN, {"encoding": "klingon"}, "no encoding 'klingon'"),
        (CLEAN, {"delimiter": "::"}, "one character"),
        (CLEAN, {"skip_rows": 9}, "Nothing is left"),
        (CLEAN, {"skip_rows": -1}, "whole number"),
        (CLEAN, {"layout": "tall"}, "long, wide"),
        (CLEAN, {"decimal": ";"}, "decimal mark"),
    ],
)
def test_bad_input_gets_a_message_that_names_the_cause(content, options, message):
    assert message in str(refusal(content, **options))


def test_rows_keep_their_numbers_across_blocks(monkeypatch):
    monkeypatch.setattr("core.files.formats.text._BLOCK_CHARACTERS", 3)
    monkeypatch.setattr("core.files.cells.grid._BATCH_ROWS", 2)
    for text in (CLEAN + "\n\nC,\n", CLEAN + '\n\n"C",\n'):
        reading = read(text)
        assert (by_label(reading.points), reading.skipped[0].rows) == (EXPECTED, (7,))


def test_every_kind_of_source(tmp_path):
    path = tmp_path / "points.csv"
    path.write_text(CLEAN, encoding="utf-8")
    upload = io.BytesIO(CLEAN.encode())
    with path.open("rb") as binary, path.open(encoding="utf-8") as text:
        for source in (path, str(path), binary, text, io.StringIO(CLEAN), upload, upload):
            assert by_label(read_points(source)) == EXPECTED
    for source, message in ((tmp_path / "no.csv", "Cannot read"), (CLEAN, "StringIO"), (5, "int")):
        with pytest.raises(InputError, match=message):
            read_points(source)


def test_notices_are_warnings_at_the_callers_line():
    with pytest.warns(ReadWarning, match="1 location of weight 0") as caught:
        read_points(b"id,x,weight\nA,1,1\nA,2,0\n")
    assert caught[0].filename == __file__


@pytest.mark.parametrize("mark", ".,")
def test_numbers_are_correctly_rounded(mark):
    rng = np.random.default_rng(0)
    values = rng.normal(size=3000) * 10.0 ** rng.integers(-320, 148, size=3000)
    cells = [*map(repr, values.tolist()), "9007199254740993", "0.1000000000000000055511151231257"]
    text = "id;x\n" + "".join(f"A;{cell.replace('.', mark)}\n" for cell in cells)
    assert read(text).points.locations.ravel().tolist() == list(map(float, cells))


@pytest.mark.parametrize("other", ["007", "7"])
def test_a_point_named_na_keeps_its_weights_beside_a_numbered_one(other):
    points = read(f"id,x,weight\n{other},0,1\nNA,0,1\nNA,5,2\n").points
    assert (points.labels, points.given_weights.tolist()) == ((other, "NA"), [1, 1, 2])


@pytest.mark.slow
@settings(max_examples=200)
@given(
    rows=st.lists(
        st.tuples(
            st.sampled_from(["A", "b c", "007", "7", "NA", "é", "x,y", "p;q", 'a"b', "u\nv"]),
            st.integers(-(10**9), 10**9).map(lambda cents: cents / 100),
            st.integers(1, 9),
        ),
        min_size=1,
        max_size=8,
    ),
    header=st.sampled_from([("id", "x", "weight"), ("Sensor", "Value (hPa)", "PROBABILITY")]),
    delimiter=st.sampled_from(",;\t|"),
    marks=st.sampled_from([("", "."), ("", ","), (",", "."), (".", ","), (" ", ",")]),
    ending=st.sampled_from(["\n", "\r\n"]),
    quoting=st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
    title=st.sampled_from([[], [["Survey 2024"], []], [["Site", "12"]]]),
)
def test_any_mix_of_habits(rows, header, delimiter, marks, ending, quoting, encoding, title):
    saved, expected = io.StringIO(), {}
    writer = csv.writer(saved, delimiter=delimiter, lineterminator=ending, quoting=quoting)
    writer.writerows([*title, header])
    for label, value, weight in rows:
        spelled = f"{value:,.2f}".translate({ord(","): marks[0], ord("."): marks[1]})
        writer.writerow([label, spelled, weight])
        expected.setdefault(label, []).append((value, weight))
    # With one row per point, the reader would ask whether the weights are importance.
    weight = 2 if len(expected) == len(rows) else None
    points = read(saved.getvalue().encode(encoding), weight=weight).points
    assert points.labels == tuple(expected)
    found = list(zip(points.locations.ravel(), points.given_weights, strict=True))
    assert found == [pair for pairs in expected.values() for pair in pairs]


PIECES = [*'\n\n\n,,,;\t "#-.[]{}:', "id", "x", "y", "weight", "lon", "lat", "x1", "x2", "A", "NA"]


@pytest.mark.slow
@settings(max_examples=400)
@given(
    st.lists(st.sampled_from([*PIECES, "0", "1", "2", "1.5", "é"]), max_size=30).map("".join)
    | st.binary(max_size=30)
)
def test_anything_is_read_or_refused_with_a_message(content):
    try:
        outcome = read(content).summary
    except InputError as error:
        offers = "".join(choice.text for choice in getattr(error, "choices", ()))
        outcome = offers + getattr(error, "message", str(error))
    assert outcome.endswith(".")
    assert "\n" not in outcome
