"""Each lesson's words, after seeded random drags, against a count of all traversals."""

import itertools
import math
from fractions import Fraction

import numpy as np
import plotly.graph_objects as go
import pytest

import core
from core.plots.spreads import spread_sizes
from core.points import changed
from tests.ui.lessons.lessons import CASES, every_traversal, least_costs, numbers, plain
from ui.lessons import (
    cost,
    error_bars,
    frames,
    grid,
    one_number,
    robustness,
    samples,
    size,
    support,
    traversals,
)


def told(name, count=25, **settings):
    """Yield each drawing with the view's output, its right options and its verdict."""
    for points in CASES[name].variants(count):
        output = CASES[name].answered(points, **settings)
        yield points, output, output.result.quiz.answer.right, plain(output.note("verdict"))


def fewest(costs, eps):
    """The most bars of which no two meet. On a line, that many points are needed and enough."""
    bars = sorted((m - eps * c, m + eps * c) for m, c in costs.items())
    chain = []
    for low, _ in bars:
        before = [length for length, bar in zip(chain, bars, strict=False) if bar[1] < low - 1e-9]
        chain.append(1 + max(before, default=0))
    return max(chain)


def test_traversals():
    for points, output, right, verdict in told("traversals"):
        rows, medians = every_traversal(points)
        asked, count = numbers("The median is # in # of the 27", verdict)
        assert count == (medians == asked).sum()
        assert right == [traversals.OPTIONS[int(np.sign(count - 9)) + 1]]
        chance = Fraction(int((rows[:, 1] == asked).sum()), 27)
        assert f"with probability {chance}." in output.note("question")


@pytest.mark.slow
def test_robustness():
    for points, output, right, _ in told("robustness", 6):
        assert right == ["4 of 7"]
        moved = points.locations.mean(axis=0) - robustness.HOME.locations.mean(axis=0)
        name, value = next(iter(output.readout("moves").items()))
        assert plain(name) == "mean, breaks at 1"
        assert numbers("moved #", value) == pytest.approx([np.hypot(*moved)], abs=0.006)


def test_the_medians_stay_until_they_break_down():
    def moved(outliers):
        rows = CASES["robustness"].answered(robustness.start(outliers)).readout("moves")
        return [numbers("moved #", value)[0] for value in rows.values()]

    mean, *medians = moved(2)
    assert max(medians) < mean / 2
    mean, *medians = moved(5)
    assert min(medians) > mean


def test_one_number():
    seen = set()
    for points, _, (right,), verdict in told("one-number", 40):
        # The estimate is the median that goes with P2's likelier location.
        _, (before, after) = every_traversal(points)
        seen.add(right)
        if before == after:
            assert right == one_number.STILL
            assert numbers("stays at #", verdict) == [before]
        else:
            assert numbers("goes from # to #", verdict) == [before, after]
            assert "more than 0.2%" in verdict
            is_far = abs(after - before) >= np.ptp(points.locations) / 2
            assert right == (one_number.FAR if is_far else one_number.NEAR)
        assert ("throw" in verdict) == (right == one_number.FAR)
    assert seen == set(one_number.OPTIONS)


def test_close_locations_share_a_label():
    output = CASES["one-number"].asked(core.UncertainPoints([[0], [0, 0.5], [10]]))
    notes = output.figure("lesson-one-number")["layout"]["annotations"]
    assert [note["text"] for note in notes[-3:]] == ["100%", "50.1% + 49.9%", "100%"]


def test_no_two_locations_of_a_point_start_on_one_another():
    for case in CASES.values():
        assert all(len(np.unique(point, axis=0)) == len(point) for point in case.start)


def test_cost():
    impossible = 0
    for points, output, right, verdict in told("cost", 40):
        costs, asked = least_costs(points), points[cost.ASKED][0, 0]
        assert numbers("P3's location at #", output.note("question")) == [asked]
        at, shown = numbers("at #. By D", output.note("stop")) + numbers(
            "/ 5 = #", output.note("stop")
        )
        assert shown == pytest.approx(costs[at], rel=1e-3)
        if asked not in costs:
            impossible += 1
            assert right == []
            assert f"to its {'left' if asked < min(costs) else 'right'}" in verdict
            continue
        assert numbers("That costs #", verdict) == pytest.approx([costs[asked]], rel=1e-3)
        rows, _ = every_traversal(points)
        for name, pair in cost.SPLITS.items():
            goes_left = np.isin(range(5), pair)
            fits = np.where(goes_left, rows <= asked, rows >= asked).all(axis=1)
            least = np.abs(rows[fits] - asked).mean(axis=1).min(initial=np.inf)
            assert (name in right) == math.isclose(least, costs[asked])
    assert 0 < impossible < 40


def test_a_dragged_probe_rests_on_the_nearest_stop():
    assert CASES["cost"].answered(probe=(13.2,), step=0).result.probe.at == 14
    assert CASES["weights"].answered(probe=(5.2,)).result.probe.at == 5


def test_weights():
    for points, output, _, verdict in told("weights"):
        rows, medians = every_traversal(points)
        at = points[2][1, 0]
        before = (rows[:, :2] <= at).sum(axis=1) + (rows[:, 3:] < at).sum(axis=1)
        share = Fraction(int((before == 2).sum()), len(rows))
        assert f"is {share}. " in verdict
        assert verdict.endswith(f"= {share / 3}.")
        if (points.locations == at).sum() > 1:
            total = Fraction(int((medians == at).sum()), len(rows))
            assert output.note("ties").endswith(f"the weight {total}.")


@pytest.mark.parametrize("eps", [0.2, support.EPS])
def test_support(eps):
    placed = ((6.1,), (9.3,), (12.7,))
    for points, output, right, verdict in told("support", eps=eps, placed=placed):
        costs = least_costs(points)
        least = fewest(costs, eps)
        assert numbers("The fewest is #", verdict) == [least]
        assert right == [str(least) if 3 < least < 6 else support.OPTIONS[0 if least < 4 else -1]]
        covered = sum(
            any(abs(m - x) <= eps * c + 1e-9 for (x,) in placed) for m, c in costs.items()
        )
        assert list(output.readout("tally").values()) == ["3", f"{covered} of {len(costs)}"]


def test_the_fewest_is_asked_for_only_once_all_are_covered():
    case = CASES["support"]
    assert case.asked().result.quiz.options
    for placed in ((), case.settings.placed[1:-2]):
        assert not case.asked(placed=placed).result.quiz.options


@pytest.mark.parametrize("name", ["size", "size, taking turns"])
def test_size(name):
    for points, output, right, verdict in told(name):
        costs, eps = least_costs(points), 1 / 4 if name == "size" else 1 / 5
        least = fewest(costs, eps)
        assert numbers("The fewest is #", verdict) == [least]
        if name == "size":
            hats = {m: np.mean([np.abs(point - m).min() for point in points]) for m in costs}
            other = fewest(hats, eps)
            assert numbers("cost-hat needs #", output.note("question")) == [other]
            assert ("Wider bars" in verdict) == (least < other)
        else:
            other = len(costs)
            assert ("No two bars overlap" in verdict) == (least == other)
            assert ("n(k − 1) + 1" in verdict) <= (least == points.n * (points.k - 1) + 1)
        assert right == [size.OPTIONS[(least < other) + (2 * least < other)]]


@pytest.mark.parametrize(("n", "hat", "least"), [(5, 4, 4), (10, 7, 3), (20, 12, 1), (50, 27, 1)])
def test_the_halving_gaps_have_their_known_sizes_and_all_points_in_view(n, hat, least):
    output = CASES["size"].answered(core.examples.halving(n))
    assert numbers("cost-hat needs #", output.note("question")) == [hat]
    assert numbers("The fewest is #", output.note("verdict")) == [least]
    low, high = output.figure("lesson-size")["layout"]["xaxis"]["range"]
    assert low < 0 < 1 < high


@pytest.mark.parametrize("eps", grid.EPS_STEPS)
def test_grid(eps):
    for points, output, _, verdict in told("grid", 12, eps=eps):
        values = np.sort(points.locations[:, 0])
        for last, words, pattern in (
            (values[-1], output.note("question"), "This grid has #"),
            (values[0] + 10 * np.ptp(values), verdict, "It would have #"),
        ):
            gaps = len({*values[:-1:3], last}) - 1
            assert numbers(pattern, words) == [gaps * 12 / eps + 1]
        rows, medians = every_traversal(points)
        coarse = np.unique([*values[::3], values[-1]])
        for low, high in itertools.pairwise(coarse):
            inside = (low < medians) & (medians < high)
            is_far = np.abs(rows[inside] - medians[inside, None]) >= (high - low) / 2
            assert (is_far.sum(axis=1) >= points.n / 3).all()
        covered, total = numbers("# of #", list(output.readout("counts").values())[-1])
        assert covered == total == len(least_costs(points))


def test_frames():
    for stage in frames.STAGES:
        for points, output, _, verdict in told("frames", stage=stage):
            words, offsets = (
                output.note("stage"),
                points.locations - core.geometric_median(points.locations),
            )
            emptier = min((offsets[:, 1] >= -1e-9).sum(), (offsets[:, 1] <= 1e-9).sum())
            assert numbers("emptier side has # of 9", verdict) == [emptier]
            if stage == "line":
                assert ("is not balanced" in words) == (emptier < 9 / 8)
            elif stage != "frame":
                assert numbers("Balanced here: # of 4", words)[0] >= 1
            if "two thirds" in words:
                sectors = np.floor(np.arctan2(offsets[:, 1], offsets[:, 0]) / (np.pi / 4)) % 8
                assert 9 / 8 <= np.bincount(sectors.astype(int)).max() < 6


def test_samples():
    for points, _, right, verdict in told("samples", 12):
        if len(set(every_traversal(points)[1])) == 1:
            assert right == []
            assert "no error at all" in verdict
        else:
            few, many = numbers("falls from # to #", verdict)
            assert 4.5 < few / many < 30
            assert right == ["About 10 times smaller"]


def test_the_measured_error_falls_under_the_bound():
    _, mean, bound = (it["y"] for it in CASES["samples"].answered().figure("lesson-errors")["data"])
    assert len(mean) == len(samples.COUNTS)
    assert all(one > next_one for one, next_one in itertools.pairwise(mean))
    assert np.less(mean, bound).all()


@pytest.mark.slow
def test_error_bars():
    rng, seen = np.random.default_rng(0), set()
    case = CASES["error bars"]
    resized = [
        changed(points, sigmas=points.sigmas * rng.choice([0, 0.2, 1, 1, 1], size=(5, 1)))
        for points in case.variants(12)
    ]
    for points in [case.start, changed(case.start, sigmas=0.1), *resized]:
        output = case.answered(points)
        (right,), verdict = output.result.quiz.answer.right, output.note("verdict")
        seen.add(right)
        sizes = spread_sizes(points)[:, 0]
        draws = rng.normal(points.locations[:, 0], sizes, (40_000, 5))
        medians = np.median(draws, axis=1)
        mean, bar, own = numbers("median is # ± #, against ±#", verdict)
        assert mean == pytest.approx(medians.mean(), abs=0.04 * bar + 1e-3 * abs(mean) + 1e-3)
        assert (bar, own) == pytest.approx((medians.std(), sizes[2]), rel=0.1, abs=0.01)
        (often,) = numbers("median in #%", verdict)
        assert often == pytest.approx(100 * (medians == draws[:, 2]).mean(), abs=1.5)
        assert right != (error_bars.NARROWER if bar >= own else error_bars.WIDER)
        assert go.Figure(output.figure("lesson-error-bars"))
    assert seen == set(error_bars.OPTIONS)


def test_influence():
    morals = set()
    for points, _, right, verdict in told("influence", 40):
        medians = every_traversal(points)[1].reshape([2] * 5)
        if np.ptp(medians) == 0:
            assert right == []
            continue
        by_location = [np.moveaxis(medians, i, 0).reshape(2, -1) for i in range(5)]
        shares = np.array([it.mean(axis=1).var() for it in by_location]) / medians.var()
        assert set(right) == {
            points.labels[i] for i in range(5) if np.isclose(shares[i], max(shares))
        }
        assert numbers("influence is #%", verdict) == pytest.approx([100 * max(shares)], abs=0.051)
        widest = int(np.argmax([np.ptp(point) for point in points]))
        is_best, is_idle = points.labels[widest] in right, np.array_equal(*by_location[widest])
        assert ("no point is wider" in verdict) == is_best
        assert (f"widest point, {points.labels[widest]}, has none" in verdict) == is_idle
        morals.add((is_best, is_idle))
    assert len(morals) == 3
