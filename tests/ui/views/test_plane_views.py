"""The views of the medians in the plane and of the Siegel line, called directly."""

import itertools

import numpy as np
import pytest

import core
from core.estimators import GEOMETRIC, TUKEY
from core.points import changed
from tests.ui.planar import AWKWARD, numbers
from tests.ui.views.test_line_views import board_of, showing
from ui.state import gallery
from ui.views import plane, siegel
from ui.views.base import Context
from ui.views.sampling import Sampling
from ui.views.traversals import Draws

SEVEN = gallery.example("seven-points").points
NOISY = gallery.example("noisy-line").points
SMALL = core.examples.clusters(n=5, k=3)
ERROR_BARS = core.UncertainPoints.from_errors(SMALL.locations[::3], np.full((5, 2), 0.3))
FEW = Sampling("sampled", 200)
IN_BALL = "P(:violet[geometric] in :orange[ball])"


def view(points, **settings):
    return plane.plane_view(board_of(points), plane.Settings(**settings), Context())


def marks(figure, role):
    return [trace for trace in figure["data"] if trace.get("meta") == role]


def spans(figure):
    return np.array([figure["layout"][axis]["range"] for axis in ("xaxis", "yaxis")])


def test_a_dragged_ball_is_a_replaced_field():
    shown = showing(plane.plane_view, SMALL, plane.Settings())
    output = shown.again(Context(), ball=(0, 0, 0.3))
    every = [SMALL.traversal(choice) for choice in itertools.product(range(3), repeat=5)]
    share = np.mean([np.hypot(*core.geometric_median(q)) <= 0.3 for q in every])
    assert output.readout("medians")[IN_BALL] == f"{share:.4f}"
    assert marks(output.figure("plane-close-up"), "ball")[0]["name"] == "ball, radius 0.3"


def test_the_untouched_view_shows_the_distribution_large_and_mostly_uncovered():
    output = view(SEVEN)
    close_up, dist = output.figure("plane-close-up"), output.result.dists["Geometric median"]
    filled = np.ptp(core.queries.extent(dist, 0.95), axis=1) / np.ptp(spans(close_up), axis=1)
    assert filled.min() > 0.5
    assert np.pi * output.result.ball.radius**2 < np.ptp(spans(close_up), axis=1).prod() / 15
    assert 0.1 < float(output.readout("medians")[IN_BALL]) < 0.5
    main = output.figure("plane")
    assert marks(main, "close-up")[0]["x"][:2] == list(spans(close_up)[0])
    assert not marks(main, "ball") + marks(main, "outline")


def test_a_ball_outside_the_close_up_is_on_the_main_chart():
    output = view(SEVEN, ball=(11.0, 3.0, None))
    assert output.result.ball_in_main
    assert np.max(marks(output.figure("plane"), "ball")[0]["x"]) == 11 + output.result.ball.radius


@pytest.mark.parametrize("settings", [{"close_up": True}, {"medians": (GEOMETRIC, TUKEY)}])
def test_zoomed_or_side_by_side_there_is_one_chart(settings):
    output = view(SMALL, **settings)
    assert list(output.figures) == ["plane"]
    assert marks(output.figure("plane"), "outline")


@pytest.mark.parametrize(
    ("function", "settings", "points"),
    [(plane.plane_view, plane.Settings(), NOISY), (siegel.siegel_view, siegel.Settings(), NOISY)],
)
def test_a_preview_takes_the_first_samples_and_says_so(function, settings, points):
    shown = showing(function, points, settings)
    preview = shown.again(Context(preview=True))
    full, rough = (next(iter(output.result.dists.values())) for output in (shown.output, preview))
    assert rough.samples <= 2_500 < full.samples
    assert preview.shortcut.startswith(f"Preview from {rough.samples:,} samples, without the ")
    assert not shown.output.shortcut
    same = core.median_distribution(points, full.estimator, samples=rough.samples, seed=full.seed)
    np.testing.assert_array_equal(rough.locations, same.locations)


def test_a_preview_of_few_traversals_is_exact():
    preview = plane.plane_view(board_of(SMALL), plane.Settings(), Context(preview=True))
    assert preview.result.dists["Geometric median"].method == "enumerated"
    assert preview.shortcut == "Preview without the mean's outline."
    assert len(marks(preview.figure("plane-close-up"), "outline")) == 3


def test_outlines_claim_a_probability_only_where_it_is_known():
    exact, sampled = view(SEVEN), view(SEVEN, sampling=Sampling("sampled", 30))
    names = [
        [trace["name"] for trace in marks(output.figure("plane-close-up"), "outline")[:3]]
        for output in (exact, sampled)
    ]
    assert names == [["50%", "90%", "95%"], ["50%", "90%", "95% of samples"]]
    assert not exact.note("marks")
    assert max(numbers(sampled.note("marks"))) < 95
    assert "probability" not in sampled.figure("plane")["layout"]["meta"]["alt"]


def test_a_drawn_traversal_of_error_bars_has_its_own_median():
    output = view(ERROR_BARS, sampling=FEW, draws=Draws(3, single=True))
    figure = output.figure("plane")
    (rings,) = marks(figure, "traversal")
    q = np.column_stack((rings["x"], rings["y"]))
    assert 0 < np.abs(q - ERROR_BARS.locations).min() < np.abs(q - ERROR_BARS.locations).max() < 2
    (star,) = [trace for trace in figure["data"] if trace.get("name") == "its median"]
    assert [*star["x"], *star["y"]] == pytest.approx(core.geometric_median(q), abs=1e-6)
    assert marks(figure, "spreads")
    assert (spans(figure)[:, 1] > ERROR_BARS.locations.max(axis=0) + 0.3).all()


def test_a_point_of_overwhelming_importance_is_the_median():
    points = changed(core.UncertainPoints([[(0, 0)], [(4, 0)], [(1, 3)]]), importance=[1, 5, 1])
    output = view(points, draws=Draws(1, single=True))
    rows = output.readout("medians")
    assert rows[":violet[✖ Weighted geometric median]"] == "(4, 0)"
    assert numbers(rows[":gray[✖ Weighted mean]"]) == pytest.approx([3, 3 / 7], abs=1e-3)
    assert not marks(output.figure("plane"), "depth")
    with pytest.raises(core.InputError, match="does not take importance"):
        view(points, medians=(TUKEY,))


def test_the_siegel_view_takes_error_bars():
    x = np.arange(9.0)
    points = core.UncertainPoints.from_errors(np.c_[x, 2 * x + 1], np.c_[0 * x, 0 * x + 0.01])
    output = siegel.siegel_view(board_of(points), siegel.Settings(sampling=FEW), Context())
    line = output.readout("lines")[":violet[✖ Siegel line]"]
    assert numbers(line) == pytest.approx([2, 1], abs=0.005)
    assert marks(output.figure("siegel"), "spreads")
    assert "95% of the samples" in output.note("marks")


def test_the_siegel_ball_colours_its_lines():
    points = core.UncertainPoints([[(0, 0)], [(1, 1), (1, 3)]])
    shown = showing(siegel.siegel_view, points, siegel.Settings())
    output = shown.again(Context(), ball=(3, 0, 0.5))
    assert output.readout("lines")["P(:violet[line] in :orange[ball])"] == "0.5000"
    lines = {trace["name"]: trace for trace in marks(output.figure("siegel"), "lines")}
    inside = lines["line in the ball"]
    assert inside["y"][:2] == pytest.approx(3 * inside["x"][:2])


@pytest.mark.filterwarnings("ignore::core.DistortionWarning")
def test_on_a_map_the_ball_is_drawn_as_it_is_measured():
    sydney, auckland = (151.21, -33.87), (174.76, -36.85)
    others = [(-74.0, 40.7), (-0.1, 51.5), (2.35, 48.86)]
    rows = np.array([auckland, *others])
    local = core.LocalPlane.around(rows)
    points = core.UncertainPoints([rows], columns=["lon", "lat"], projection=local)
    centre = local.to_metres(np.array([sydney]))[0]
    for radius, chance in ((2_100_000.0, "0.0000"), (2_200_000.0, "0.2500")):  # 2,160 km apart.
        output = view(points, ball=(*centre, radius))
        assert output.readout("medians")[IN_BALL] == chance
        (rim,) = marks(output.figure("plane-close-up"), "ball")
        ring = np.column_stack((rim["x"], rim["y"]))
        assert rim["name"] == f"ball, radius {radius / 1000:,.0f} km"
        distances = local.distances(local.to_degrees(ring[~np.isnan(ring[:, 0])]), sydney)
        assert distances == pytest.approx(radius, abs=1)
    assert "too much of the globe" in output.note("distortion")
    assert "globe" not in output.note("guarantee")


def test_a_small_map_states_its_distortion_without_a_warning():
    output = view(AWKWARD["degrees"], ball=(1e150, -3e7, 1e150))
    assert not output.note("distortion")
    assert "stretches distances by at most" in output.note("guarantee")
    assert output.readout("medians")[IN_BALL] == "1.0000"
    assert output.figure("plane")
