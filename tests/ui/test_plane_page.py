import itertools

import numpy as np
import pytest

import core
from tests.ui.apps import App
from tests.ui.planar import AWKWARD, numbers, press, printed, row, traces
from ui.state import gallery

pytestmark = pytest.mark.slow

SEVEN = gallery.example("seven-points").points
CLOSE_UP = "plane-close-up"
IN_BALL = "P(geometric in ball)"


def layout(app, key="plane"):
    return app.charts()[key]["figure"]["layout"]


def unfold(app, label):
    app.at.session_state[f"folded:{label}"] = True
    return app.run()


def positions(trace):
    return np.column_stack((trace["x"], trace["y"]))


def test_the_ball_holds_the_share_of_traversals_whose_median_is_in_it():
    points = core.examples.clusters(n=5, k=3)
    app = App("plane", points, {"plane.median": "both"}).check_figures()
    app.send("plane", type="handle", name="0", value=[0, 0, 0.3])
    every = [points.traversal(choice) for choice in itertools.product(range(3), repeat=5)]
    for word, median in (
        ("geometric", core.geometric_median),
        ("Tukey", core.tukey_median),
        ("mean", lambda q: q.mean(axis=0)),
    ):
        share = np.mean([np.hypot(*median(q)) <= 0.3 for q in every])
        assert 0 < share < 1
        assert row(app, f"P({word} in ball)") == f"{share:.4f}"
    assert "full enumeration of 243 traversals" in app.text()


def test_the_ball_is_typed_and_dragged_in_turn():
    app = App("plane").send(CLOSE_UP, type="handle", name="0", value=[6, 4, 1])
    unfold(app, "Ball")
    boxes = {box.label: box for box in app.at.number_input}
    assert [boxes[name].value for name in ("Centre: x", "Centre: y", "Radius")] == [6, 4, 1]
    boxes["Radius"].set_value(50.0)
    assert row(unfold(app, "Ball"), IN_BALL) == "1.0000"
    assert app.charts()[CLOSE_UP]["handles"][0]["value"] == [6, 4, 50]
    app.send(CLOSE_UP, type="handle", name="0", value=[0, 0, 1])
    assert row(app, IN_BALL) == "0.0000"


def test_a_sampled_probability_carries_its_error():
    settings = {"sampling.method": "sampled", "sampling.error": 0.1, "sampling.confidence": 0.99}
    app = App("plane", settings=settings)
    assert f"Sampled from {core.sample_count(0.1, 0.99):,} traversals" in app.text()
    assert row(app, IN_BALL).endswith("± 0.100")
    app.space.settings |= {"sampling.counted": True, "sampling.samples": 500}
    assert "Sampled from 500 traversals" in app.run().text()


def test_one_traversal_shows_q_its_median_and_its_depth_regions():
    app = press(App("plane", settings={"plane.median": "tukey"}), "Draw one").check_figures()
    first = positions(traces(app, "plane", "traversal")[0])
    q = positions(traces(press(app, "Draw one"), "plane", "traversal")[0])
    assert q.tolist() != first.tolist()
    assert all(at in SEVEN[i].tolist() for i, at in enumerate(q.tolist()))
    (star,) = [t for t in app.charts()["plane"]["figure"]["data"] if t.get("name") == "its median"]
    assert positions(star)[0] == pytest.approx(core.tukey_median(q))
    regions = traces(app, "plane", "depth")
    assert len(regions) == core.tukey_depth(core.tukey_median(q), q)
    for depth, region in enumerate(regions, 1):
        assert core.tukey_depth(positions(region), q).min() >= depth


def test_more_draws_build_the_distribution_up_until_cleared():
    app = press(press(App("plane"), "Draw one"), "Draw 100")
    medians = [
        core.geometric_median(SEVEN.traversal(c)) for c in core.sample_traversals(SEVEN, 101)
    ]
    shown = positions(traces(app, "plane", "weights")[0])
    gaps = np.linalg.norm(shown[:, None] - medians, axis=2)
    assert max(gaps.min(axis=0).max(), gaps.min(axis=1).max()) < 1e-6
    *centre, radius = app.charts()[CLOSE_UP]["handles"][0]["value"]
    hits = (np.linalg.norm(np.subtract(medians, centre), axis=1) <= radius).sum()
    assert row(app, "Drawn geometric in ball") == f"{hits} of 101"
    assert not traces(app, "plane", "traversal")
    assert "Drawn" not in press(app, "Clear").text()


def test_marginals_hold_the_probability_and_can_be_hidden():
    app = App("plane", settings={"plane.mean": False})
    above, beside = traces(app, CLOSE_UP, "marginal")
    assert [sum(above["y"]) / 2, sum(beside["x"]) / 2] == pytest.approx([1, 1], abs=0.003)
    app.space.settings["plane.marginals"] = False
    assert not traces(app.run().check_figures(), CLOSE_UP, "marginal")


def test_the_view_opens_on_the_bulk_and_says_what_it_leaves_out():
    locations = np.random.default_rng(0).normal(size=(5, 20, 2))
    locations[2, 0] = 100, 1125
    app = App("plane", core.UncertainPoints(locations))
    low, high = layout(app)["yaxis"]["range"]
    assert high < 5
    assert "Furthest: P3 at (100, 1125)" in layout(app)["annotations"][-1]["text"]
    app.space.settings["view.everything"] = True
    assert layout(app.run())["yaxis"]["range"][1] > 1125
    app.space.settings["plane.zoom"] = True
    assert np.ptp(layout(app.run())["yaxis"]["range"]) < high - low


def test_the_median_is_computed_in_all_coordinates_and_then_projected():
    points = AWKWARD["five coordinates"]
    app = App("plane", points, {"axis1of2.column": 4, "axis2of2.column": 1, "plane.median": "both"})
    dist = core.median_distribution(points)
    shown = positions(traces(app, "plane", "weights")[0])
    assert sorted(shown.tolist()) == sorted(dist.locations[:, [4, 1]].tolist())
    assert "computed in all 5 coordinates" in app.text()


@pytest.mark.parametrize("in_space", [True, False])
def test_three_coordinates_in_space_and_on_two_axes(in_space):
    settings = {"plane.median": "both"} | ({} if in_space else {"plane.space": False})
    app = press(App("plane", core.examples.clusters(n=6, k=2, d=3), settings), "Draw one")
    assert ("scene" in layout(app.check_figures())) == in_space
    assert traces(app, "plane", "depth")


@pytest.mark.filterwarnings("ignore:.* are a longitude and a latitude")
@pytest.mark.parametrize("name", ["markup", "degrees", "five coordinates"])
def test_the_python_lines_give_the_numbers(name):
    settings = {"sampling.method": "sampled", "sampling.error": 0.2, "sampling.seed": 3}
    app = App("plane", AWKWARD[name], settings)
    estimate, chance, *_ = printed(app)
    assert numbers(row(app, "Geometric median")) == pytest.approx(estimate[:2], abs=1e-3)
    assert 0 < numbers(row(app, IN_BALL))[0] == pytest.approx(chance[0], abs=1e-3)


@pytest.mark.parametrize("name", AWKWARD)
def test_awkward_data_gives_a_result(name):
    app = App("plane", AWKWARD[name], {"plane.median": "both"})
    for step in ("", "Draw one", "Draw 100"):
        (press(app, step) if step else app).check_figures()
        assert not app.at.warning
        assert row(app, "Geometric median")


def test_a_crowd_is_binned():
    points = core.examples.clusters(n=50, k=4_000)
    app = press(App("plane", points, {"sampling.error": 0.2}), "Draw one").check_figures()
    assert sum(len(trace["x"]) for trace in app.charts()["plane"]["figure"]["data"]) < 5_000


def test_a_refusal_keeps_the_controls_and_the_data():
    app = App("plane", core.examples.clusters(n=40), {"sampling.method": "enumerated"})
    assert "can be enumerated" in app.text()
    assert len(traces(app, "plane", "locations")[0]["x"]) == 160
    assert "Method" in [group.label for group in unfold(app, "Method").at.get("button_group")]


def test_nonsensical_settings_and_an_empty_sheet():
    keys = ("plane.median", "plane.ball.0-1.x.at", "plane.ball.0-1.radius.at", "sampling.seed")
    for value in ("?", -1, [1]):
        assert row(App("plane", settings=dict.fromkeys(keys, value)), IN_BALL)
    app = App("plane", query={"blank": "2"}).check_figures()
    assert "Nothing is drawn yet" in press(app, "Draw one").text()
    app.send("plane", type="add", label="P1", at=[2, 3])
    assert row(app, "Geometric median") == "(2, 3)"


@pytest.mark.parametrize("key", ["data", "plane", "supports"])
def test_north_is_up_when_latitude_comes_first(key):
    points = AWKWARD["degrees"].select(["lat", "lon"])
    app = App(key, points)
    axes = app.charts()[key]["figure"]["layout"]
    titles = [axes[name]["title"]["text"] for name in ("xaxis", "yaxis")]
    assert titles == ["longitude", "latitude"]
    app.send(key, type="move", label=points.labels[0], index=0, by=[0, 1_000])
    moved = app.space.shared.current.points.locations[0] - points.locations[0]
    assert moved == pytest.approx([0.009, 0], abs=1e-4)


def test_slow_data_starts_with_a_larger_error_until_one_is_set():
    points = core.examples.clusters(n=20, k=3, d=100)
    app = App("plane", points, {"plane.mean": False})
    assert f"Sampled from {core.sample_count(0.2, d=100):,} traversals" in app.text()
    app.space.settings["sampling.error"] = 0.3
    assert f"Sampled from {core.sample_count(0.3, d=100):,} traversals" in app.run().text()
