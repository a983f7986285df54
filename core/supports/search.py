"""Propose traversals that a support is likely to miss and sampling is unlikely to draw.

A ratio is large where the median is far out or the cost is small. Weights play no part, since a
support must cover the rarest traversal too.
"""

import math
from collections.abc import Callable

import numpy as np

from ..arrays import Floats, Ints, lengths
from ..compiled import kernel
from ..points import UncertainPoints

#: The number of times that candidates are proposed.
ROUNDS = 8
#: The passes over the points in `_balance`.
_PASSES = 8


def next_candidates(
    points: UncertainPoints,
    turn: int,
    count: int,
    leaders: Ints,
    medians: Floats,
    rng: np.random.Generator,
) -> Ints:
    """Propose `count` rows of choices, given the worst traversals so far and their `medians`.

    Round 0 pushes all points one way, and round 1 gathers them round one location. Each later
    round takes a leader, and pushes, gathers or redraws a random share of its points.
    """
    if turn == 0:
        return _pushed(points, rng.normal(size=(count, points.d)))
    if turn == 1:
        return _gathered(points, points.locations[rng.integers(len(points.locations), size=count)])
    parent = rng.integers(len(leaders), size=count)
    moves = (
        _pushed(points, rng.normal(size=(count, points.d))),
        _gathered(points, medians[parent]),
        rng.integers(points.counts, size=(count, points.n)),
    )
    return _varied(leaders[parent], moves, rng)


def approach(
    points: UncertainPoints,
    targets: Floats,
    rounds: int,
    attempt: Callable[[Ints], Floats],
    rng: np.random.Generator,
) -> None:
    """Try traversals of low cost whose medians come ever closer to the `targets`.

    `attempt` takes rows of choices and returns their medians. It is called once a round, with a
    row per target. Each target keeps its closest traversal so far, and varies that.
    """
    best = _balanced(points, targets)
    medians = attempt(best).copy()
    for _ in range(rounds - 1):
        lacking = targets - medians
        moves = (
            _balanced(points, targets + lacking),
            _pushed(points, _shaken(lacking, rng)),
            _cornered(points, targets, _shaken(lacking, rng), rng),
        )
        choices = _varied(best, moves, rng)
        reached = attempt(choices)
        distances = lengths(targets[:, None] - reached)
        closest = distances.argmin(axis=1)
        better = distances.min(axis=1) <= lengths(lacking)
        best[better], medians[better] = choices[closest[better]], reached[closest[better]]


def _varied(parents: Ints, moves: tuple[Ints, ...], rng: np.random.Generator) -> Ints:
    """In each parent, a random share of the points take their choice from one of the moves."""
    count, n = parents.shape
    moved = np.choose(rng.integers(len(moves), size=(count, 1)), moves)
    share = float(n) ** -rng.random((count, 1))
    return np.where(rng.random((count, n)) < share, moved, parents)


def _shaken(vectors: Floats, rng: np.random.Generator) -> Floats:
    """Unit vectors in about these directions."""
    return _units(_units(vectors) + 0.3 * rng.normal(size=vectors.shape))


def _units(vectors: Floats) -> Floats:
    sizes = lengths(vectors)[..., None]
    return np.asarray(vectors / np.where(sizes > 0, sizes, 1))


def _balanced(points: UncertainPoints, targets: Floats) -> Ints:
    away = points.locations - targets[:, None]
    choices = _gathered(points, targets)
    _balance(lengths(away), _units(away), points.offsets, choices)
    return choices


@kernel
def _balance(distances: Floats, units: Floats, offsets: Ints, choices: Ints) -> None:
    """Change each row of choices until its unit vectors nearly cancel, at little extra distance.

    The row's target is then close to its geometric median. One point at a time takes the location
    that minimises distance + stiffness·|sum of unit vectors|², and the stiffness grows by passes.
    """
    n, d = len(offsets) - 1, units.shape[2]
    pull = np.empty(d)
    for row in range(len(choices)):
        pull[:], cost = 0.0, 0.0
        for point in range(n):
            j = offsets[point] + choices[row, point]
            cost += distances[row, j] / n
            for axis in range(d):
                pull[axis] += units[row, j, axis]
        for turn in range(_PASSES):
            stiffness = cost / n * (4.0 * n) ** (turn / (_PASSES - 1)) / 2
            for point in range(n):
                old = new = offsets[point] + choices[row, point]
                least = math.inf
                for j in range(offsets[point], offsets[point + 1]):
                    squared = 0.0
                    for axis in range(d):
                        squared += (pull[axis] - units[row, old, axis] + units[row, j, axis]) ** 2
                    if distances[row, j] + stiffness * squared < least:
                        least, new = distances[row, j] + stiffness * squared, j
                choices[row, point] = new - offsets[point]
                for axis in range(d):
                    pull[axis] += units[row, new, axis] - units[row, old, axis]


def _cornered(
    points: UncertainPoints, targets: Floats, ahead: Floats, rng: np.random.Generator
) -> Ints:
    """Fill the half-space ahead of each target, and empty two that face backwards and sideways.

    Every place behind the target is then shallow, which draws the Tukey median forward.
    """
    away = points.locations - targets[:, None]
    sideways = rng.normal(size=ahead.shape)
    sideways = _units(sideways - ahead * (sideways * ahead).sum(axis=1, keepdims=True))
    behind = -rng.uniform(0.1, 1.2, size=(len(ahead), 1)) * ahead
    normals = np.stack([ahead, behind + sideways, behind - sideways], axis=2)
    distances = lengths(away)
    nearness = distances / (distances.max(axis=1, keepdims=True) + np.finfo(np.float64).tiny)
    return _least(points, (away @ normals >= 0) @ np.array([-1.5, 1, 1]) + 0.4 * nearness)


def _pushed(points: UncertainPoints, directions: Floats) -> Ints:
    return _least(points, -directions @ (points.locations - points.locations[0]).T)


def _gathered(points: UncertainPoints, targets: Floats) -> Ints:
    return _least(points, lengths(points.locations - targets[:, None]))


def _least(points: UncertainPoints, scores: Floats) -> Ints:
    """For each row of scores, one per location, the choice of each point that scores least."""
    starts = points.offsets[:-1]
    least = np.minimum.reduceat(scores, starts, axis=1)[:, points.owners]
    winners = np.where(scores == least, np.arange(scores.shape[1]), 0)
    return np.asarray(np.maximum.reduceat(winners, starts, axis=1) - starts)
