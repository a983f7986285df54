"""Small tables of the kinds that people type and publish, each with the median it must give.

An entry is the file's name in `tables`. `MEDIANS` has the values of the median with their
probabilities, and `POINTS` the points themselves where the median has no such short list.
"""

from pathlib import Path

import numpy as np

import core

TABLES = Path(__file__).with_name("tables")
MARCH_3_2021 = 18689


def evenly(*values):
    return dict.fromkeys(values, 1 / len(values))


MEDIANS = {
    "body_weight": evenly(22.0, 22.4),
    "race_times": evenly(82.2, 82.5),
    "row_numbers": evenly(10, 11, 12, 13),
    "prices": evenly(1000, 1100),
    "units": evenly(12.5, 12.7),
    "durations": evenly(82.2, 82.5),
    "dates": evenly(MARCH_3_2021, MARCH_3_2021 + 2),
    "summary_rows": evenly(3, 5),
    "blank_ids": evenly(4, 5, 6),
    "look_alike_ids": evenly(3, 4),
    "counts_long": {1: 1 / 8, 2: 1 / 2, 3: 3 / 8},
    "counts_wide": {4: 3 / 8, 5: 5 / 8},
    "column_per_point": evenly(4, 5, 6),
    "draws": evenly(10, 11, 12),
    "list_in_a_cell": evenly(120, 125, 130),
    "one_weight_each": evenly(3),
}

WITH_ERRORS = core.UncertainPoints([[10], [11], [12]], sigmas=3)
POINTS = {
    "plus_minus": WITH_ERRORS,
    "error_column": WITH_ERRORS,
    "event_ids": core.UncertainPoints(
        [[(1, 50), (1.1, 50)], [(2, 51), (2.1, 51)]], projection=core.LocalPlane(1.55, 50.5)
    ),
    "numbered_trials": core.UncertainPoints([[5, 6, 7, 5, 6, 8], [8, 9, 9, 7, 9, 9]]),
}
NAMES = [*MEDIANS, *POINTS]
#: trend.csv, with the year as the id and as x.
TREND = core.UncertainPoints([[(2020 + i, 2 * i + 1), (2020 + i, 2 * i + 2)] for i in range(3)])


def is_right(name, locations, weights):
    """Whether a distribution is the one that the table must give."""
    if name in POINTS:
        right = core.median_distribution(POINTS[name])
        return np.size(locations) == right.locations.size and np.allclose(
            np.append(locations, weights), np.append(right.locations, right.weights), atol=1e-4
        )
    expected = MEDIANS[name]
    found = np.ravel(locations).tolist()
    return found == list(expected) and np.allclose(weights, list(expected.values()))
