import re

import numpy as np
import pytest

import core
from tests.ui.apps import App
from tests.ui.planar import press
from ui.state import gallery
from ui.state.own_support import OwnSupport

pytestmark = pytest.mark.slow

SEVEN = gallery.example("seven-points").points
SPACE = core.examples.clusters(n=5, k=2, d=3)
SMALL = core.examples.clusters(n=5, k=2)
LINE = core.UncertainPoints([[0, 3, 6], [1, 4, 7], [2, 5, 8]])
CITY = core.read_table(
    b"id,lon,lat\na,4.88,52.36\na,4.90,52.38\nb,4.95,52.33\nb,4.93,52.35\nc,4.86,52.31\n"
    b"c,4.91,52.30\nd,4.99,52.39\n"
).points


def page(points=None, file=None, name="mine.csv", **settings):
    """`zoom_grid="fine"` stands for the setting supports.zoom.grid."""
    stored = {f"supports.{key.replace('_', '.')}": value for key, value in settings.items()}
    app = App("", points, stored)
    if file is not None:
        app.space.memory["own support"] = (name, file)
    return app.go("supports")


def marks(app, kind, chart="supports"):
    """The coordinates of all marks of this kind, without the gaps between lines."""
    traces = [t for t in app.charts()[chart]["figure"]["data"] if t.get("meta") == kind]
    rows = [row for t in traces for row in zip(*(t[c] for c in "xyz" if c in t), strict=True)]
    return np.array([row for row in rows if None not in row], dtype=float)


def look_at(app, window):
    zoom = app.charts()["supports"]["zoom"]
    return app.send("supports", type="window", zoom=zoom, ranges=np.transpose(window).tolist())


def test_the_untouched_view_is_an_oblique_frame_with_an_account():
    app = page().check_figures()
    frame = core.epsilon_support(SEVEN, 0.1, method="grid").frame(1)
    coarse = sum(len(axis.coarse) for axis in frame.axes)
    fine = sum(axis.size for axis in frame.axes) - coarse
    assert len(marks(app, "coarse lines")) == 2 * coarse
    assert len(marks(app, "projections")) == 2 * len(SEVEN.locations)
    assert f"Drawn:** {coarse} coarse lines" in app.text()
    assert f"Left out:** {fine:,} fine lines and the grid points" in app.text()
    assert "67.5°" in app.text()


def test_the_gallery_picks_a_frame_and_ends_the_overlay():
    app = page(overlay=True)
    assert "all 16 frames" in app.text()
    app.send("frame-gallery", type="click", value=14)
    assert "One frame of 16" in app.text()
    ends = marks(app, "coarse lines").reshape(-1, 2, 2)
    along = ends[:, 1] - ends[:, 0]
    angles = np.degrees(np.arctan2(along[:, 1], along[:, 0])) % 180
    assert set(angles.round(3)) == {135, 112.5}


@pytest.mark.parametrize("settings", [{}, {"estimator": "tukey"}, {"overlay": True}])
def test_the_fine_zoom_shows_true_grid_points(settings):
    app = page(zoom_grid="fine", **settings).check_figures()
    grid = core.epsilon_support(SEVEN, 0.1, settings.get("estimator", "geometric"), "grid")
    rows = marks(app, "grid points")
    assert len(rows) > 20
    assert grid.snap(rows) == pytest.approx(rows, abs=1e-10)
    assert "Left out:** nothing" in app.text()


def test_lines_follow_the_window():
    window = np.array([(5, 4), (5.002, 4.001)])
    ends = marks(look_at(page(), window), "fine lines")
    assert len(ends) > 4
    assert ((window[0] <= ends) & (ends <= window[1])).all()
    assert "Drawn:** nothing" in look_at(page(), [(100, 100), (101, 101)]).text()
    look_at(page(), [(5, 4), (5, 4)]).check_figures()


def test_a_drag_moves_the_grid():
    app = page(estimator="tukey")
    app.send("supports", type="move", label="P7", index=1, by=[0, 0.5])
    assert marks(app, "coarse lines")[:, 1].max() == pytest.approx(8.2)


@pytest.mark.parametrize("estimator", ["geometric", "tukey"])
def test_the_adaptive_support_has_cells_outline_and_weights(estimator):
    app = page(method="adaptive", estimator=estimator).check_figures()
    support = core.epsilon_support(SEVEN, 0.1, estimator)
    weighted = core.median_distribution(SEVEN, estimator).on(support)
    assert marks(app, "support points").tolist() == support.locations.tolist()
    assert sorted(marks(app, "weights").tolist()) == weighted.locations.tolist()
    assert len(marks(app, "cells")) == 5 * support.size
    assert marks(app, "outline").min(axis=0).tolist() == list(support.outline.bounds[:2])


def test_what_is_too_much_to_draw_is_counted():
    app = page(method="adaptive", eps=0.01)
    size = core.epsilon_support(SEVEN, 0.01).size
    assert f"Left out:** {size:,} cells and {size - 1500:,} more support points" in app.text()
    assert len(marks(look_at(app, [(5, 4), (5.5, 4.5)]), "cells")) > 0
    assert "the lightest weights" in page(core.examples.clusters(), weights_grid=True).text()


def test_the_debugger_shows_the_worst_traversal():
    app = page(debugger=True).check_figures()
    grid = core.epsilon_support(SEVEN, 0.1, method="grid")
    traversal = SEVEN.traversal(core.check_coverage(SEVEN, grid).worst_choice)
    median = core.geometric_median(traversal)
    assert marks(app, "traversal").tolist() == traversal.tolist()
    assert marks(app, "median")[0] == pytest.approx(median)
    assert marks(app, "cover") == pytest.approx(grid.snap(median))
    cost = np.linalg.norm(traversal - median, axis=1).mean()
    assert np.linalg.norm(marks(app, "ε·cost") - median, axis=1) == pytest.approx(0.1 * cost)
    traces = {t.get("meta"): t for t in app.charts()["supports"]["figure"]["data"]}
    counts = [int(re.sub(r"\D", "", words)) for words in traces["sector counts"]["text"]]
    assert counts == core.find_witness(traversal).sectors[0].tolist()
    assert "**Proved**]: no miss in 2,187 traversals" in app.text()
    assert "was exhaustive" in app.text()


def test_the_sectors_of_a_support_that_is_no_grid_are_off_until_asked_for():
    assert len(marks(page(method="adaptive", debugger=True), "sector counts")) == 0
    assert len(marks(page(method="adaptive", debugger=True, sectors=1), "sector counts")) == 8


def test_picking_starts_from_the_traversal_shown_and_survives_edits():
    app = page(debugger=True, traversal="random")
    first = marks(app, "traversal")
    app.at.button(key="traversal:random").click()
    expected = marks(app.run(), "traversal")
    assert expected.tolist() != first.tolist()
    app.at.button(key="traversal:picked").click()
    assert marks(app.run(), "traversal").tolist() == expected.tolist()
    for point, index in ((0, 2), (3, 1)):
        expected[point] = SEVEN[point][index]
        app.send("supports", type="pick", label=SEVEN.labels[point], index=index)
        assert marks(app, "traversal").tolist() == expected.tolist()
    app.at.button(key="next-location").click()
    assert marks(app.run(), "traversal")[0].tolist() == SEVEN[0][0].tolist()
    app.send("supports", type="delete", label="P2", index=None)
    assert len(marks(app, "traversal")) == 6


@pytest.mark.parametrize("estimator", ["geometric", "tukey"])
def test_coarsening_breaks_coverage(estimator):
    assert "Proved" in page(estimator=estimator, coarsen=100).text()
    app = page(estimator=estimator, coarsen=10_000, debugger=True).check_figures()
    grid = core.epsilon_support(SEVEN, 0.1, estimator, "grid", coarsen=10_000)
    misses = core.check_coverage(SEVEN, grid).misses
    assert f"**Missed**]: {misses:,} of 2,187" in app.text()
    bars = marks(app, "ratios", "coverage-ratios")
    assert bars[bars[:, 0] > 0, 1].sum() == misses > 0
    assert len(marks(app, "misses")) > 0


def test_an_uploaded_support_is_checked():
    assert "Click the chart to place support points" in page(method="own").check_figures().text()
    whole = core.to_csv(core.epsilon_support(SEVEN, 0.1)).encode()
    assert "Proved" in page(file=whole, method="own").text()
    app = page(file=b"y,x\n4,5\n1,\n", method="own", debugger=True).check_figures()
    assert marks(app, "cover").tolist() == [[5, 4]]
    assert "missed" in app.text()
    assert "missing value" in app.text()


@pytest.mark.parametrize(
    ("file", "words"),
    [
        (b"", "could not be read"),
        (b"\x89PNG\r\n\x1a\n\x00\x00", "could not be read"),
        (b"just,some\nwords,here\n", "could not be read"),
        (b"a,b,c\n1.5,2,3\n4,5.5,6\n", "has 3 coordinates"),
    ],
)
def test_a_bad_file_gets_a_message(file, words):
    assert words in page(file=file, method="own").check_figures().text()


@pytest.mark.parametrize("debugger", [False, True])
@pytest.mark.parametrize("method", ["grid", "adaptive"])
def test_three_coordinates_are_shown_in_space(method, debugger):
    app = page(SPACE, method=method, debugger=debugger, eps=0.3).check_figures()
    assert marks(app, "coarse planes" if method == "grid" else "support points").shape[1] == 3
    assert "scene" in app.charts()["supports"]["figure"]["layout"]


@pytest.mark.parametrize("space", [2, 3])
def test_more_coordinates_are_picked_from(space):
    points = core.examples.clusters(n=4, k=2, d=5)
    app = page(points, space=space, method="adaptive", eps=0.5).check_figures()
    app.at.selectbox[0].set_value(4)
    expected = core.epsilon_support(points.select([4, 0, 1][:space]), 0.5)
    assert marks(app.run(), "support points").tolist() == expected.locations.tolist()
    assert app.run_python()["support"].locations.tolist() == expected.locations.tolist()


def test_sizes_are_side_by_side():
    app = page(SMALL).open_panel("sizes").check_figures()
    curves = {t["name"]: t for t in app.charts()["support-sizes"]["figure"]["data"]}
    assert len(curves) == 4
    curve = curves["Tukey, adaptive"]
    assert curve["y"][curve["x"].index(0.1)] == core.epsilon_support(SMALL, 0.1, "tukey").size


@pytest.mark.parametrize(
    ("points", "settings"),
    [
        (SMALL, {"coarsen": 2000, "weights_grid": True}),
        (SMALL, {"method": "adaptive", "estimator": "tukey", "traversal": "random"}),
        (SMALL, {"method": "own", "traversal": "picked", "weights_own": True}),
        (LINE, {"method": "own", "weights_own": True}),
        (CITY, {"method": "adaptive"}),
        (CITY, {"method": "own", "weights_own": True}),
    ],
)
@pytest.mark.filterwarnings("ignore::core.ReadWarning")
def test_the_python_lines_give_the_pages_numbers(points, settings):
    file = core.to_csv(core.epsilon_support(points, 0.5)).encode()
    app = page(points, file, debugger=True, **settings)
    made = app.run_python()
    coverage = made["coverage"]
    for words in (
        f"**{made['support'].size:,}**",
        f"**{made['weighted'].weights.max():.4g}**",
        f"worst ratio {coverage.worst_ratio:.3g}",
        f": {coverage.misses:,} of" if coverage.misses else "Proved",
    ):
        assert words in app.text()
    assert marks(app, "traversal")[:, : points.d].tolist() == made["traversal"].tolist()
    names = [button.help for button in app.open_panel("download").at.get("download_button")]
    assert "Download weighted-support.csv." in names


def test_degrees_are_drawn_in_metres_and_reported_in_degrees():
    app = page(CITY, debugger=True)
    assert np.abs(marks(app, "traversal")).max() > 1000
    assert re.search(r"Median\] \| \*\*\(4\.\d+, 52\.\d+\)", app.text())


def moved(scale, shift):
    return core.UncertainPoints.from_flat(SMALL.locations * scale + shift, SMALL.counts)


AWKWARD = {
    "one location": core.UncertainPoints([[(0, 0)]]),
    "one point": core.UncertainPoints([[(0, 0), (1, 2)]]),
    "all equal": core.UncertainPoints([[(3, 4)] * 2] * 3),
    "upright": core.UncertainPoints([[(1, 0), (1, 1)], [(1, 2), (1, 5)], [(1, 3)]]),
    "diagonal": core.UncertainPoints([[(0, 0), (1, 1)], [(2, 2), (5, 5)]]),
    "tiny": moved(1e-9, 0),
    "shifted": moved(1, 1e9),
    "outlier": core.UncertainPoints([*SMALL, [(1e12, 1e12)]]),
    "one place in space": core.UncertainPoints([[(1, 2, 3)]] * 2),
    "flat in space": core.UncertainPoints([[(0, 0, 1), (1, 0, 1)], [(2, 3, 1)], [(0, 5, 1)]]),
}


@pytest.mark.parametrize("name", AWKWARD)
def test_awkward_data_gets_every_view(name):
    app = page(AWKWARD[name], eps=0.5, weights_grid=True)
    for method, estimator, debugger, zoom in (
        ("grid", "geometric", False, "fine"),
        ("grid", "tukey", False, "medians"),
        ("grid", "geometric", True, "fine"),
        ("grid", "tukey", True, "cell"),
        ("adaptive", "tukey", False, "medians"),
        ("adaptive", "geometric", True, "disc"),
    ):
        chosen = {"method": method, "estimator": estimator, "debugger": debugger}
        chosen[f"zoom.{'debugger' if debugger else method}"] = zoom
        app.space.settings.update({f"supports.{key}": value for key, value in chosen.items()})
        assert "Drawn:" in app.run().text()
        assert not debugger or "Proved" in app.text()
    app.check_figures()


def test_nonsense_settings_and_an_empty_drawing():
    nonsense = {"frame": 99, "coarsen": -1, "draw": [-1e99], "picked_points": [9, "x"], "eps": "?"}
    app = page(AWKWARD["one point"], debugger=True, traversal="picked", **nonsense)
    assert "Proved" in app.text()
    zoom = app.charts()["supports"]["zoom"]
    app.send("supports", type="delete", label="P1", index=None)
    assert app.charts()["supports"]["zoom"] == zoom
    assert "Nothing is drawn yet" in app.check_figures().text()


def test_large_data_is_binned_and_says_so():
    points = core.examples.clusters(n=2_000, k=3)
    app = page(points, debugger=True)
    assert "the locations in bins" in app.check_figures().text()
    assert "The paper proves it for this grid" in app.text()


def own_rows(app, d):
    return np.reshape(app.space.settings[f"supports.own.{d}"], (-1, d)).tolist()


@pytest.mark.parametrize("points", [LINE, SMALL, SPACE, CITY])
def test_a_copy_is_repaired_pruned_and_brought_back(points):
    app = press(page(points, method="adaptive", eps=0.3), "Edit a copy")
    d, whole = points.d, core.epsilon_support(points, 0.3).locations
    assert own_rows(app, d) == whole.tolist()
    assert "Proved" in app.text()

    mine = [(whole.max(axis=0) + 2 * np.ptp(whole, axis=0)).tolist()]
    app.space.settings[f"supports.own.{d}"] = mine[0]
    assert "Missed" in app.run().text()
    added = marks(press(app, "Repair").check_figures(), "added")
    assert f"{len(added)} point" in app.text()
    assert own_rows(app, d) == mine
    assert "Download repaired-support.csv." in [b.help for b in app.at.get("download_button")]
    assert len(marks(press(app, "Dismiss"), "added")) == 0

    press(press(app, "Repair"), "Accept")
    assert len(own_rows(app, d)) == 1 + len(added)
    assert mine[0] in own_rows(app, d)
    assert "Proved" in app.text()
    press(press(app, "Repair"), "Prune")
    assert mine[0] not in own_rows(app, d)
    assert "Proved" in app.text()
    assert own_rows(press(press(app, "Undo"), "Undo"), d) == mine


def test_a_support_is_started_from_a_construction_cleared_and_kept_through_a_bad_file():
    app = press(page(SMALL, method="own"), "From adaptive")
    rows = core.epsilon_support(SMALL, 0.1).locations.tolist()
    assert own_rows(app, 2) == rows
    app.space.memory["own support"] = ("bad.csv", b"")
    assert "could not be read" in app.run().text()
    assert own_rows(app, 2) == rows
    assert own_rows(press(app, "Clear"), 2) == []
    assert own_rows(press(app, "Undo"), 2) == rows


def test_an_uploaded_support_is_saved_in_the_scene():
    app = page(SEVEN, file=b"y,x\n4,5\n3,4\n", method="own")
    scene = core.Scene.from_json(core.Scene(SEVEN, app.space.settings).to_json())
    opened = App("supports", scene.points, dict(scene.settings))
    assert marks(opened, "support points").tolist() == [[4, 3], [5, 4]]


def test_own_rows_follow_their_columns_and_damaged_ones_are_none():
    settings = {}
    OwnSupport(settings, {}, ("a", "b")).replace([(1, 2)])
    assert OwnSupport(settings, {}, ("b", "a")).rows.tolist() == [[2, 1]]
    for damaged in ([1], [1, "x"], [True, 2], [1e200, 0], "12", [10**400, 0]):
        assert len(OwnSupport({"supports.own.2": damaged}, {}, ("a", "b")).rows) == 0


@pytest.mark.parametrize("method", ["minimal", "subset", "grid", "own"])
def test_the_line_has_every_method_and_the_debugger(method):
    app = page(LINE, method=method, own_1=[4], debugger=True, zoom_debugger="disc").check_figures()
    assert ("Missed" if method == "own" else "Proved") in app.text()
    assert len(marks(app, "traversal")) == 3
    coarse = page(LINE, method="grid", coarsen=1000, debugger=method == "own").check_figures()
    assert "Missed" in coarse.text()


def test_one_column_of_planar_data_goes_on_the_line():
    app = page(SMALL, estimator="median")
    expected = core.epsilon_support(SMALL.select(0), 0.1).locations[:, 0]
    assert marks(app, "support points")[:, 0].tolist() == expected.tolist()
