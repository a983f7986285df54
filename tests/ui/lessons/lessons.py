"""Call the lessons' views without Streamlit, on their own points or on randomly dragged ones."""

import itertools
import re
from dataclasses import dataclass, replace
from types import ModuleType

import numpy as np

import core
from core.points import changed
from ui.lessons import (
    cost,
    error_bars,
    frames,
    grid,
    influence,
    one_number,
    robustness,
    samples,
    size,
    support,
    traversals,
    weights,
)
from ui.state.board import Board
from ui.state.dataset import Dataset
from ui.state.history import History
from ui.views.base import Context


@dataclass(frozen=True)
class Case:
    module: ModuleType
    start: core.UncertainPoints
    settings: object

    def asked(self, points=None, **settings):
        """The view's output before a prediction."""
        settings = replace(self.settings, **settings)
        return self.module.view(board_of(points or self.start), settings, Context())

    def answered(self, points=None, guess=None, **settings):
        """Its output on `points`, after a guess on the untouched lesson: by default a right one."""
        quiz = self.asked().result.quiz
        return self.asked(
            points, prediction=quiz.predict(guess or quiz.answer.right[0]), **settings
        )

    def variants(self, count=25):
        """The start, and drawings after seeded drags: short, far, and onto other locations."""
        rng, first = np.random.default_rng(7), self.start.locations
        yield self.start
        yield changed(self.start, locations=np.ones_like(first))
        for _ in range(count):
            locations, width = first.copy(), np.ptp(first)
            for row in rng.integers(len(first), size=rng.integers(1, 2 + len(first))):
                step = rng.normal(size=first.shape[1]) * width * rng.choice([0.05, 0.5, 0.5, 20])
                onto = locations[rng.integers(len(first))]
                locations[row] = onto if rng.random() < 0.3 else (locations[row] + step).round(1)
            yield changed(self.start, locations=locations)


def _case(module, start=None, **settings):
    return Case(module, start or module.START, module.Settings(**settings))


COVERING = tuple((x,) for x in core.median_cost(support.START)[0].tolist())
CASES = {
    "traversals": _case(traversals),
    "robustness": _case(robustness, robustness.start()),
    "one-number": _case(one_number),
    "cost": _case(cost),
    "weights": _case(weights),
    "support": _case(support, placed=COVERING),
    "size": _case(size, core.examples.halving(10)),
    "size, taking turns": _case(size, core.examples.interleaved(5, 2), family="interleaved"),
    "grid": _case(grid),
    "frames": _case(frames),
    "samples": _case(samples),
    "error bars": _case(error_bars),
    "influence": _case(influence),
}


def board_of(points):
    return Board(History("test"), Dataset.of(points, "Test"), tuple(range(points.d)))


def plain(markdown):
    """The words without their colours and emphasis."""
    return re.sub(r":[a-z]+\[|\]|\*\*", "", markdown)


def numbers(pattern, markdown):
    """The numbers that stand where the pattern has a #."""
    number = r"(-?[\d.,]*\d(?:e[-+]\d+)?)"
    found = re.search(re.escape(pattern).replace(r"\#", number), plain(markdown))
    assert found, f"{pattern!r} is not in {markdown!r}"
    return [float(group.replace(",", "")) for group in found.groups()]


def every_traversal(points):
    """Each traversal on the line as a row, and the lower median of each."""
    rows = np.array(list(itertools.product(*(point[:, 0] for point in points))))
    return rows, np.sort(rows)[:, (points.n - 1) // 2]


def least_costs(points):
    """By possible median, the least mean distance to a traversal that has it."""
    rows, medians = every_traversal(points)
    return {m: np.abs(rows[medians == m] - m).mean(axis=1).min() for m in np.unique(medians)}
