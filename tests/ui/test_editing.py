import numpy as np
import pytest

from core import InputError, LocalPlane, TooLargeError, UncertainPoints
from core.points.derived import changed, flat_parts
from ui.state import cells
from ui.state.board import Board
from ui.state.cache import ResultCache
from ui.state.cells import rows_after
from ui.state.dataset import MAX_EDITABLE, Dataset, Row
from ui.state.history import History
from ui.state.inbox import Inbox


def view_of(points, axes=None):
    history = History("test", Dataset.of(points, "Test"))
    return Board(history, history.current, axes or tuple(range(points.d)))


def test_messages_act_once_in_order_and_only_on_their_own_view():
    seen = []
    inbox = Inbox("here", {"add": lambda message: seen.append(message["number"])})
    messages = [{"type": "add", "number": i, "view": "here"} for i in range(1, 5)]
    messages[2]["view"] = "elsewhere"
    for end in (2, 1, 2, 4, 4):
        inbox.receive({"sender": "a", "messages": messages[:end]})
    assert seen == [1, 2, 4]


def test_moves_add_as_decimals_and_leave_hidden_columns_alone():
    board = view_of(UncertainPoints([[(5, 0.1), (7, 1)]]), axes=(1,))
    board.edit({"type": "move", "label": "P1", "index": None, "by": [0.2]})
    board.edit({"type": "add", "label": "P1", "at": [9]})
    assert board.history.current.points.locations.tolist() == [[5, 0.3], [7, 1.2], [5, 9]]


def test_a_drag_in_metres_changes_the_degrees_of_that_location_only():
    degrees = np.array([[10.0, 0.0], [10.1, 0.1]])
    board = view_of(UncertainPoints([degrees], projection=LocalPlane(10, 0)))
    board.edit({"type": "move", "label": "P1", "index": 0, "by": [111_319.49, 0]})
    moved, other = board.history.current.points.locations.tolist()
    assert moved == pytest.approx([11, 0])
    assert other == [10.1, 0.1]


def test_a_spray_is_one_point_and_one_undo_step():
    board = view_of(UncertainPoints([[(0, 0)]]))
    board.edit({"type": "spray", "label": "P2", "at": [50, 60], "spread": [1, 1]})
    cloud = board.history.current.points[1]
    assert len(np.unique(cloud, axis=0)) == 5
    assert np.abs(cloud - [50, 60]).max() < 5
    board.edit({"type": "undo"})
    assert board.history.current is board.data


def test_a_drawing_stops_at_its_limit():
    board = view_of(UncertainPoints(np.zeros((1, MAX_EDITABLE))))
    with pytest.raises(TooLargeError):
        board.edit({"type": "add", "label": "P1", "at": [1]})


def test_own_data_replaced_by_an_example_outlives_the_undo_limit():
    own = view_of(UncertainPoints([[1, 2]]))
    example = Dataset.of(UncertainPoints([[(0, 0)]]), "Example", "example")
    standing_in = Board(own.history, example, (0, 1), stands_in=True)
    for _ in range(250):
        standing_in.edit({"type": "move", "label": "P1", "index": 0, "by": [1, 0]})
    assert own.history.current.points.locations.tolist() == [[250, 0]]
    assert own.history.replaced is own.data


def changes(edited=None, added=(), deleted=()):
    return {"edited_rows": edited or {}, "added_rows": list(added), "deleted_rows": list(deleted)}


def test_the_table_changes_adds_and_deletes_rows():
    data = Dataset.of(UncertainPoints([[1, 2], [3]]), "Test")
    added = [{"point": "007", "x0": 4.0}, {"point": "later"}]
    rows, unfinished = rows_after(data, changes({0: {"weight": 3.0}}, added, [1]))
    assert rows == [Row("P1", (1,), 3), Row("P2", (3,)), Row("007", (4,))]
    assert unfinished == 1


@pytest.mark.parametrize("cell", [{"x0": None}, {"point": ""}, {"weight": 0}, {"weight": -1}])
def test_the_table_names_a_bad_row(cell):
    with pytest.raises(InputError, match="Row 2"):
        rows_after(Dataset.of(UncertainPoints([[1, 2]]), "Test"), changes({1: cell}))


def test_the_cache_forgets_the_least_recently_used():
    cache = ResultCache()
    for key in range(200):
        cache[key] = key
        assert cache[0] == 0
    assert cache[199] == 199
    with pytest.raises(KeyError):
        cache[1]


def rich():
    return UncertainPoints(
        [[(0, 5), (1, 6)], [(2, 7)], [(3, 8)]],
        labels="abc",
        sigmas=[[(1, 0), (0, 0)], [(0.5, 0.5)], [(0, 0)]],
        half_widths=[[(0, 2), (0, 0)], [(0, 0)], [(3, 4)]],
        importance=[2, 5, 0],
        groups=["g", "g", "h"],
        units=["kg", "date"],
    )


@pytest.mark.parametrize(
    "message",
    [
        {"type": "move", "label": "a", "index": None, "by": [1, 1]},
        {"type": "weigh", "label": "a", "index": 0, "weight": 3},
        {"type": "add", "label": "c", "at": [9, 9]},
        {"type": "add", "label": "d", "at": [9, 9]},
        {"type": "spray", "label": "d", "at": [9, 9], "spread": [1, 1]},
    ],
)
def test_no_gesture_loses_spreads_importance_groups_or_units(message):
    before, board = rich(), view_of(rich())
    board.edit(message)
    after = board.history.current.points
    assert after != before
    assert np.array_equal(after.sigmas[:4], before.sigmas)
    assert np.array_equal(after.half_widths[:4], before.half_widths)
    assert (after.importance.tolist(), after.groups) == (
        [2, 5, 0, 2][: after.n],
        tuple("gghh")[: after.n],
    )
    assert after.units == before.units


def test_rows_rebuild_every_part_of_the_points():
    points = changed(rich(), weights=[1, 2, 1, 1], scales=[2, 3])
    assert [name for name, part in flat_parts(points).items() if part is None] == ["projection"]
    data = Dataset.of(points, "Test")
    assert data.with_rows(data.rows()).points == points
    assert data.with_rows(data.rows()).points.scales.tolist() == [2, 3]


def test_units_outlive_the_last_location():
    board = view_of(UncertainPoints([[1]], units=["kg"]))
    board.edit({"type": "delete", "label": "P1", "index": None})
    board.edit({"type": "add", "label": "P1", "at": [2]})
    assert board.history.current.points.units == ("kg",)


def test_a_spread_changes_only_the_charted_axes_and_0_removes_it():
    board = view_of(rich(), axes=(1,))
    board.edit({"type": "spread", "label": "b", "index": 0, "spread": [4], "shape": "uniform"})
    points = board.history.current.points
    assert (points.sigmas[2].tolist(), points.half_widths[2].tolist()) == ([0.5, 0], [0, 4])
    board = view_of(UncertainPoints.from_errors([1], [2]))
    board.edit({"type": "spread", "label": "P1", "index": 0, "spread": [0], "shape": "normal"})
    assert not board.history.current.points.has_spread


def test_a_spread_drawn_in_metres_is_that_long_on_the_ground():
    board = view_of(UncertainPoints([[(10, 60)]], projection=LocalPlane(10, 60)))
    message = {"type": "spread", "label": "P1", "index": 0, "shape": "normal"}
    board.edit(message | {"spread": [500, 200]})
    assert board.history.current.points.planar.sigmas[0] == pytest.approx([500, 200])


def test_the_table_edits_spreads_and_dates_and_a_renamed_point_keeps_its_details():
    data = Dataset.of(rich(), "Test")
    edited = {0: {"spread1": 9.0}, 2: {"point": "z", "shape": "uniform"}, 3: {"x1": "1970-02-01"}}
    points = cells.with_locations(data, data, changes(edited))[0].points
    assert points.sigmas.tolist() == [[1, 0], [0, 0], [0, 0], [0, 0]]
    assert points.half_widths.tolist() == [[0, 9], [0, 0], [0.5, 0.5], [3, 4]]
    assert (points.labels[1], points.importance[1], points.groups[1]) == ("z", 5, "g")
    assert points.locations[3].tolist() == [3, 31]
    assert str(cells.location_cells(data)["x1"][0].date()) == "1970-01-06"
    with pytest.raises(InputError, match="Row 2: a spread"):
        rows_after(data, changes({1: {"spread0": -1}}))


def test_the_table_of_points_edits_importance_and_waits_for_all_groups():
    data = Dataset.of(UncertainPoints([[1], [2]]), "Test")
    half, remark = cells.with_points(data, data, changes({0: {"importance": 3, "group": "g"}}))
    assert (half.points.importance.tolist(), half.points.groups) == ([3, 1], None)
    assert "1 point" in remark
    whole, _ = cells.with_points(data, half, changes({0: {"group": "g"}, 1: {"group": "h"}}))
    assert (whole.points.importance, whole.points.groups) == (None, ("g", "h"))
    with pytest.raises(InputError, match="P2 has a negative importance"):
        cells.with_points(data, data, changes({1: {"importance": -1}}))
