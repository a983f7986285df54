"""Small tables of the kinds that people type and publish, each with the median it must give.

An entry is the file's name in `tables`, and the values of the median with their probabilities.
"""

from pathlib import Path

import numpy as np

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


def is_right(name, locations, weights):
    """Whether a distribution on the line is the one that the table must give."""
    expected = MEDIANS[name]
    found = np.ravel(locations).tolist()
    return found == list(expected) and np.allclose(weights, list(expected.values()))
