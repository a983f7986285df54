import numpy as np
import pytest
import shapely

from core import InputError, UncertainPoints, epsilon_support
from core.plots.window import clip_lines, coarse_planes, view_frame
from tests.core.supports.reference import clusters, small_sets


def frames_of(locations, **options):
    points = UncertainPoints(locations)
    grids = (epsilon_support(points, 1, e, "grid", **options) for e in ("tukey", "geometric"))
    return [frame for grid in grids for frame in grid.frames()]


@pytest.mark.slow
@pytest.mark.parametrize(
    "window",
    [[(-9, -9), (9, 9)], [(-0.3, 0.1), (0.6, 0.5)], [(1, -3), (4, 0.2)], [(50, 0), (51, 1)]],
)
@pytest.mark.parametrize("name", ["general", "on an axis"])
def test_a_view_is_the_whole_frame_cut_to_the_window(name, window):
    box = shapely.box(*np.ravel(window))
    for frame in frames_of(small_sets(2)[name], coarsen=150):
        view = view_frame(frame, window, max_points=10_000)
        lines = [axis.lines() for axis in frame.axes]
        grid = frame.crossings(lines)
        assert np.array_equal(view.points, grid[shapely.intersects_xy(box, grid)])
        table = grid.reshape(len(lines[0]), len(lines[1]), 2)
        for listed, rows in zip(view.fine, (table, table.swapaxes(0, 1)), strict=True):
            if rows.shape[1] > 1:
                cut = shapely.intersection(shapely.linestrings(rows[:, [0, -1]]), box)
                expected = shapely.bounds(cut[~shapely.is_empty(cut)])
                assert np.sort(listed.segments, axis=1).reshape(-1, 4) == pytest.approx(expected)
            assert (listed.left_out, listed.total) == (0, len(rows))


def test_zooming_in_reveals_fine_lines_and_points():
    frame = frames_of(clusters(20))[3]
    wide = view_frame(frame, [(-99, -99), (99, 99)], max_lines=10)
    assert wide.points is None
    for axis, coarse, fine in zip(frame.axes, wide.coarse, wide.fine, strict=True):
        assert (len(coarse.segments), coarse.left_out) == (10, len(axis.coarse) - 10)
        assert (len(fine.segments), fine.left_out) == (0, axis.size)
    close = view_frame(frame, [(0, 0), (0.002, 0.002)])
    assert all(lines.left_out == 0 < lines.in_window for lines in close.fine)
    assert len(close.points) > 0
    assert np.array_equal(frame.snap(close.points), close.points)


def test_projections_run_along_the_other_axis():
    rows, centre = clusters(5).reshape(-1, 2), np.array([0.5, -1])
    for frame in frames_of(clusters(5)):
        feet = frame.project(rows, centre)
        assert feet.sum(axis=0) - centre == pytest.approx(rows)
        for direction, moves in zip(frame.directions, feet - centre, strict=True):
            assert np.outer(moves @ direction, direction) == pytest.approx(moves)


def test_planes_cut_the_window_in_convex_polygons():
    grid = epsilon_support(UncertainPoints(clusters(9, d=3)), 1, method="grid")
    frame = grid.frame(400)
    for i, planes in enumerate(coarse_planes(frame, [(-1, -1, -1), (1, 1, 1)], max_planes=5)):
        assert len(planes.polygons) == 5 < planes.in_window <= planes.total == 27
        for polygon in planes.polygons:
            heights = frame.coordinates(polygon)[:, i]
            assert np.abs(heights[:, None] - frame.axes[i].coarse).min(axis=1).max() < 1e-12
            assert np.abs(polygon).max(axis=1) == pytest.approx(1)
            shadow = shapely.Polygon(np.delete(polygon, np.abs(frame.normals[i]).argmax(), axis=1))
            assert shadow.area == pytest.approx(shadow.convex_hull.area)


def test_a_line_that_misses_the_window():
    missed, met = clip_lines((0, 5), [(1, 0), (1, -1)], [(4, 2), (0, 0)])
    assert np.isnan(missed).all()
    assert met.tolist() == [[3, 2], [4, 1]]


def test_a_window_needs_an_area():
    with pytest.raises(InputError, match="opposite corners"):
        view_frame(frames_of(clusters(3))[0], [(0, 0), (0, 1)])
