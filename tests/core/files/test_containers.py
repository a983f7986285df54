"""Archives, Parquet, npy, odd DataFrames, and the faults of workbooks."""

import datetime
import gzip
import io
import pickle
import zipfile
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import xlwt

from core import TooLargeError
from core.files import limits
from tests.core.files.helpers import by_label, read, refusal, workbook

CSV = b"id,x\nA,1\nA,2\nB,3\n"
EXPECTED = {"A": [1, 2], "B": [3]}
FRAME = pd.DataFrame({"id": ["A", "A", "B"], "x": [1.0, 2, 3]})


def zipped(files):
    with zipfile.ZipFile(saved := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return saved.getvalue()


def npy(array):
    np.save(saved := io.BytesIO(), array)
    return saved.getvalue()


PACKED = {
    "gzip": gzip.compress(CSV),
    "zip": zipped({"data/a.csv": CSV, "README.md": "Hello", "__MACOSX/data/._a.csv": "x"}),
    "zipped workbook": zipped(
        {"a.xlsx": workbook({"S": [["id", "x"], *FRAME.to_numpy().tolist()]})}
    ),
    "parquet": FRAME.to_parquet(),
    "parquet with an index": FRAME.set_index("id").to_parquet(),
    "parquet with lists": pd.DataFrame({"id": ["A", "B"], "x": [[1.0, 2], [3.0]]}).to_parquet(),
    "records": npy(np.array([("A", 1), ("A", 2), ("B", 3)], dtype=[("id", "U1"), ("x", ">f4")])),
}


@pytest.mark.parametrize("kind", PACKED)
def test_a_packed_table_is_read_whole_or_refused(kind):
    assert by_label(read(PACKED[kind]).points) == EXPECTED
    assert "damaged" in str(refusal(PACKED[kind][:-12]))


def test_one_of_several_tables_in_an_archive_is_chosen():
    archive = zipped({"a.csv": b"id,x\nZ,9\n", "b.csv": CSV})
    assert by_label(read(archive, **refusal(archive).choices[1].options).points) == EXPECTED


@pytest.mark.parametrize(
    "pack",
    [
        gzip.compress,
        lambda text: zipped({"a.csv": text}),
        lambda text: pd.DataFrame({"id": [text[:500].decode()] * 200, "x": 1}).to_parquet(),
    ],
)
def test_the_limit_holds_once_unpacked(pack, monkeypatch):
    packed = pack(CSV * 5000)
    monkeypatch.setattr(limits, "MAX_BYTES", 20_000)
    assert len(packed) < 20_000
    with pytest.raises(TooLargeError):
        read(packed)


def test_arrays():
    array = np.arange(12.0).reshape(2, 3, 2) + 0.5
    assert read(npy(array)).points.locations.tolist() == array.reshape(6, 2).tolist()
    assert read(npy(array)).points.counts.tolist() == [3, 3]
    assert read(npy(array[0, :, 0])).points.n == 3
    offered = [(it.points.n, it.points.k, it.points.d) for it in refusal(npy(array[0])).choices]
    assert {(3, 2, 1), (2, 3, 1), (3, 1, 2)} <= set(offered)
    assert "complex" in str(refusal(npy(np.ones(2, complex))))


def test_pickles_are_never_loaded():
    assert "never loaded" in str(refusal(npy(np.array([{"a": 1}], dtype=object))))
    assert "never loaded" in str(refusal(pickle.dumps(FRAME)))


@pytest.mark.parametrize(
    "dtype",
    [">f8", ">i4", np.longdouble, np.float16, pd.SparseDtype(float), pd.SparseDtype(int, 1)],
)
def test_any_numeric_type_of_a_data_frame(dtype):
    assert by_label(read(FRAME.assign(x=FRAME.x.astype(dtype))).points) == EXPECTED


def test_dates_and_durations_in_a_data_frame_and_in_a_workbook():
    days = pd.to_timedelta(FRAME.x, unit="D")
    assert by_label(read(FRAME.assign(x=pd.Timestamp(0, tz="UTC") + days)).points) == EXPECTED
    assert by_label(read(FRAME.assign(x=days / 86_400)).points) == EXPECTED
    rows = [["id", "x"], ["A", datetime.time(0, 1, 23)], ["B", datetime.timedelta(hours=30)]]
    assert by_label(read(workbook({"S": rows})).points) == {"A": [83], "B": [108_000]}


def test_a_merged_number_is_one_reading():
    rows = [["id", "x"], [1, 5], [None, None], [None, None], [None, 6], [2, 7]]

    def merge(book):
        book["S"].merge_cells("A2:A5")
        book["S"].merge_cells("B2:B4")

    assert by_label(read(workbook({"S": rows}, merge)).points) == {"1": [5, 6], "2": [7]}


def ods(*rows):
    spaces = {
        "office": "urn:oasis:names:tc:opendocument:xmlns:office:1.0",
        "table": "urn:oasis:names:tc:opendocument:xmlns:table:1.0",
        "text": "urn:oasis:names:tc:opendocument:xmlns:text:1.0",
    }
    declared = " ".join(f'xmlns:{name}="{uri}"' for name, uri in spaces.items())
    body = "".join(f"<table:table-row>{''.join(row)}</table:table-row>" for row in rows)
    content = (
        f"<office:document-content {declared}><office:body><office:spreadsheet>"
        f'<table:table table:name="S">{body}</table:table>'
        "</office:spreadsheet></office:body></office:document-content>"
    )
    kind = "application/vnd.oasis.opendocument.spreadsheet"
    return zipped(
        {"mimetype": kind, "META-INF/manifest.xml": "<manifest/>", "content.xml": content}
    )


def ods_cell(value, more=""):
    kind = '"string"' if isinstance(value, str) else f'"float" office:value="{value}"'
    shown = f"<text:p>{value}</text:p>"
    return f"<table:table-cell office:value-type={kind} {more}>{shown}</table:table-cell>"


def test_merged_ids_and_unsaved_formulas_in_ods():
    book = ods(
        [ods_cell("id"), ods_cell("x")],
        [ods_cell("A", 'table:number-rows-spanned="2"'), ods_cell(1)],
        ["<table:covered-table-cell/>", ods_cell(2)],
        [ods_cell("B"), ods_cell(3)],
        [ods_cell("B"), '<table:table-cell table:formula="of:=1+1"/>'],
    )
    reading = read(book)
    assert by_label(reading.points) == EXPECTED
    assert "(B5)" in reading.notices[0]


def test_an_error_or_an_unsaved_formula_gets_a_notice():
    rows = [["id", "rep1", "rep2", "rep3"], ["A", 1, "#DIV/0!", 2], ["B", "=1+1", 3]]
    reading = read(workbook({"Other": [["=2+2"]], "S": rows}), sheet="S")
    assert by_label(reading.points) == EXPECTED
    assert "2 cells with an error or a formula without a saved value" in reading.notices[0]
    assert "(C2, B3)" in reading.notices[0]


@pytest.mark.parametrize("name", ["errors.xls", "errors.xlsb"])
def test_errors_and_merged_ids_in_binary_workbooks(name):
    """SheetJS wrote these: errors in C2 and B4, and the id in A2 merged with A3."""
    reading = read(Path(__file__).with_name("fixtures") / name, sheet="S")
    assert by_label(reading.points) == {"A": [1, 2, 4, 5, 6], "B": [3]}
    assert "2 cells with an error" in reading.notices[0]
    assert "(C2, B4)" in reading.notices[0]


@pytest.mark.parametrize("style", ["yyyy-mm-dd", "[h]:mm:ss"])
def test_a_huge_number_formatted_as_a_date_does_no_harm(style):
    rows = [["id", "x", "when"], ["A", 1, -1e15], ["A", 2], ["B", 3]]
    book = workbook({"S": rows}, lambda book: setattr(book["S"]["C2"], "number_format", style))
    assert by_label(read(book).points) == EXPECTED
    old, saved = xlwt.Workbook(), io.BytesIO()
    old.add_sheet("S").write(0, 0, -1e15, xlwt.easyxf(num_format_str=style))
    old.save(saved)
    assert "formatted as a date" in str(refusal(saved.getvalue()))


def test_a_stray_cell_in_the_far_corner_is_left_out():
    rows = [["id", "x"], *FRAME.to_numpy().tolist()]
    reading = read(workbook({"S": rows}, lambda book: book["S"].cell(1_048_576, 90, "x")))
    assert by_label(reading.points) == EXPECTED
    assert "far outside the table, left out (CL1048576)" in reading.notices[0]
