"""Exports read back exactly."""

import csv
import io
import json

import numpy as np
import pytest
from hypothesis import given, settings

from core import (
    InputError,
    ListedSupport,
    TooLargeError,
    UncertainPoints,
    median_distribution,
    read_locations,
    to_csv,
    to_json,
)
from core.files.cells.guard import guard, unguard
from tests.core.files.helpers import AWKWARD, by_label, data_sets, read, refusal, texts

POINTS = UncertainPoints([[0.1, 1 / 3, 5], [0.2, 7], [0.3, 6]], columns=["weight"])
DIST = median_distribution(POINTS)


@pytest.mark.slow
@settings(max_examples=120)
@given(data_sets())
def test_a_data_set_reads_back_equal(points):
    assert read(to_csv(points)).points == points
    assert read(to_json(points)).points == points


@pytest.mark.slow
@given(data_sets())
def test_no_text_cell_is_a_formula_whatever_the_spreadsheets_delimiter(points):
    rows = list(csv.reader(io.StringIO(to_csv(points), newline="")))
    rows = rows[rows[0][0].startswith("# uncertain-median") :]
    for cell in (*rows[0], *(row[0] for row in rows)):
        assert not cell.startswith(("=", "+", "-", "@", "\t", "\r", " "))


@given(texts)
def test_the_guard_is_undone(text):
    assert unguard(guard(text)) == text


def test_awkward_labels_alone_need_no_declaration():
    points = UncertainPoints([[1, 2]] * len(AWKWARD), labels=AWKWARD)
    assert to_csv(points).startswith("id,x\n")
    assert '\n"a;=1",1.0\n' in to_csv(points)
    assert read(to_csv(points)).points == points


def test_a_declared_file_saved_again_by_a_spreadsheet_still_reads():
    points = UncertainPoints([[(1, 2.5)], [(3, 4)]], columns=["a", "b"])
    text = to_csv(points)
    assert text.startswith("# uncertain-median points 1\nid,a,b\n")
    assert read(text.replace("1\n", "1,,\r\n", 1)).points == points
    assert read(text.replace(",", ";").replace(".", ","), layout="long").points == points
    assert "Row 3, column 'b'" in str(refusal(text.replace("2.5", "two"), layout="long"))


@pytest.mark.parametrize("export", [to_csv, to_json])
def test_other_columns_can_be_chosen_from_an_export(export):
    points = UncertainPoints([[(1, 2)], [(3, 4)]], columns=["a", "b"])
    assert by_label(read(export(points), coords="b").points) == {"P1": [2], "P2": [4]}


def test_a_distribution_keeps_every_digit():
    document = json.loads(to_json(DIST))
    assert (document["format"], document["version"]) == ("uncertain-median/distribution", 1)
    assert (document["method"], document["columns"]) == ("exact", ["weight"])
    assert document["locations"] == DIST.locations.tolist()
    assert document["weights"] == DIST.weights.tolist()
    table = np.loadtxt(io.StringIO(to_csv(DIST)), delimiter=",", skiprows=1)
    assert table.tolist() == np.column_stack((DIST.locations, DIST.weights)).tolist()
    assert "holds a result" in str(refusal(to_json(DIST)))


def test_a_support_lists_its_points_of_weight_zero():
    support = ListedSupport([-50, 0.1, 6], eps=0.5)
    document = json.loads(to_json(DIST.on(support), support=support))
    assert [document[key] for key in ("size", "eps", "method")] == [3, 0.5, "given"]
    assert (document["complete"], document["weights_method"]) == (True, "exact")
    assert document["weights"] == pytest.approx([0, 7 / 12, 5 / 12])
    for export in (to_csv, to_json):
        for text in (export(DIST.on(support), support=support), export(support)):
            assert read_locations(text.encode()).tolist() == [[-50], [0.1], [6]]
    with pytest.raises(InputError, match="not on this support"):
        to_json(DIST, support=support)


class Unlistable(ListedSupport):
    size = 10**30

    @property
    def locations(self):
        raise TooLargeError("Too many.")


def test_a_grid_too_large_to_list_says_so():
    grid = Unlistable([-50, 0.1, 6])
    text = to_json(DIST.on(grid), support=grid)
    document = json.loads(text)
    assert (document["size"], document["complete"]) == (10**30, False)
    assert document["locations"] == [[0.1], [6]]
    with pytest.raises(InputError, match="only the part"):
        read_locations(text.encode())
