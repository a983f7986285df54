"""A small set cover, by a greedy start and a local search that weights the elements."""

from typing import cast

import numpy as np

from ..arrays import Ints
from ..compiled import kernel

#: At an effort of 1, the steps of the search per chosen set, and the most score updates in all.
_STEPS_PER_SET, _MOST_UPDATES = 100, 5e8


def small_cover(
    starts: Ints, members: Ints, set_count: int, effort: float, rng: np.random.Generator
) -> Ints:
    """Few sets that hold every element that any set holds. None of them can be left out.

    Element i is in the sets ``members[starts[i]:starts[i + 1]]``. The search takes time in
    proportion to `effort`.
    """
    from scipy.sparse import csr_array  # Slow to import, and the line has no need of it.

    if len(members) == 0:
        return np.empty(0, dtype=np.int64)
    shape = (len(starts) - 1, set_count)
    by_element = (np.ones(len(members), dtype=np.bool_), members, starts.astype(np.int32))
    by_set = csr_array(by_element, shape=shape).tocsc()
    lists = (starts, members, by_set.indptr.astype(np.int64), cast(Ints, by_set.indices))
    draws = rng.integers(2**31, size=4096)
    return _search(*lists, effort * _STEPS_PER_SET, effort * _MOST_UPDATES, draws)


@kernel
def _search(
    starts: Ints,
    members: Ints,
    set_starts: Ints,
    elements: Ints,
    steps_per_set: float,
    most_updates: float,
    draws: Ints,
) -> Ints:
    """Swap one set at a time, and drop one whenever all elements are covered.

    A chosen set's score is the weight of the elements that only it covers, and any other set's the
    weight of the uncovered elements in it. A step drops the chosen set of least score, and adds
    the best set for a random uncovered element. Elements that stay uncovered gain weight, so the
    search turns to them. The first cover comes from adding alone.
    """
    count, set_count = len(starts) - 1, len(set_starts) - 1
    weights, covers = np.ones(count, np.int64), np.zeros(count, np.int64)
    # The sum of the chosen sets that hold an element names the set when there is only one.
    holders = np.zeros(count, np.int64)
    scores, changed = set_starts[1:] - set_starts[:-1], np.zeros(set_count, np.int64)
    uncovered, places = np.empty(count, np.int64), np.empty(count, np.int64)
    left = 0
    for element in range(count):
        if starts[element + 1] > starts[element]:
            uncovered[left], places[element] = element, left
            left += 1
    chosen, size = np.empty(count, np.int64), 0
    best = chosen[:0].copy()
    step, added, dropped, updates = 0, -1, -1, 0
    while True:
        step += 1
        if left == 0 or (len(best) > 0 and size >= len(best) - 1):
            place = -1
            for i in range(size):
                if (chosen[i] != added or left == 0 or size == 1) and (
                    place < 0
                    or (scores[chosen[i]], changed[chosen[i]])
                    < (scores[chosen[place]], changed[chosen[place]])
                ):
                    place = i
            if left == 0 and scores[chosen[place]] > 0:
                if len(best) == 0:
                    step = updates = 0
                best = chosen[:size].copy()
            spent = step >= steps_per_set * len(best) or updates >= most_updates
            if len(best) == 1 or (spent and left > 0):
                return best
            dropped, size = chosen[place], size - 1
            chosen[place], changed[dropped] = chosen[size], step
            updates += size
            for element in elements[set_starts[dropped] : set_starts[dropped + 1]]:
                covers[element] -= 1
                holders[element] -= dropped
                if covers[element] == 1:
                    scores[holders[element]] += weights[element]
                elif covers[element] == 0:
                    uncovered[left], places[element] = element, left
                    left += 1
                    scores[dropped] -= weights[element]
                    updates += _credit(starts, members, element, weights[element], scores)
            continue

        wanted = uncovered[(draws[step % len(draws)] + step) % left]
        added = members[starts[wanted]]
        for other in members[starts[wanted] : starts[wanted + 1]]:
            if added == dropped or (
                other != dropped
                and (scores[other], -changed[other]) > (scores[added], -changed[added])
            ):
                added = other
        chosen[size], changed[added] = added, step
        size += 1
        for element in elements[set_starts[added] : set_starts[added + 1]]:
            if covers[element] == 1:
                scores[holders[element]] -= weights[element]
            elif covers[element] == 0:
                left -= 1
                last = uncovered[left]
                uncovered[places[element]], places[last] = last, places[element]
                scores[added] += weights[element]
                updates += _credit(starts, members, element, -weights[element], scores)
            covers[element] += 1
            holders[element] += added
        if len(best) > 0:
            for element in uncovered[:left]:
                weights[element] += 1
                updates += _credit(starts, members, element, 1, scores)


@kernel
def _credit(starts: Ints, members: Ints, element: int, amount: int, scores: Ints) -> int:
    """Add `amount` to the score of each set that holds the element, and count those sets."""
    for j in range(starts[element], starts[element + 1]):
        scores[members[j]] += amount
    return int(starts[element + 1] - starts[element])
