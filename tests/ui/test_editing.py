import numpy as np
import pytest

from core import InputError, LocalPlane, TooLargeError, UncertainPoints
from ui.sections.table import rows_after
from ui.state.board import Board
from ui.state.cache import ResultCache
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
