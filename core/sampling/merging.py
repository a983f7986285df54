"""Merge estimates that are equal but for rounding, and no others."""

import numpy as np

from ..arrays import Floats, Ints
from ..distribution import merge_equal

ULP = 2.0**-52
#: What an estimator's arithmetic may lose, relative to the spread of its data.
ARITHMETIC = 1e-12
#: A spread is taken from at most about this many rows.
_SPREAD_ROWS = 2000


def location_rounding(data: Floats) -> Floats:
    """Per axis, how far arithmetic may have moved an estimate that is a place among `data`."""
    return ARITHMETIC * centre_and_spread(data)[1]


def merge_locations(estimates: Floats, weights: Floats, data: Floats) -> tuple[Floats, Floats]:
    """Merge estimates that are places among the rows of `data`. Data points stay as they are."""
    rows, weights = merge_equal(estimates, weights)
    slack = np.abs(rows) * (2 * ULP) + location_rounding(data)
    return merge_groups(rows, weights, near_groups(rows, slack), data)


def merge_vectors(estimates: Floats, weights: Floats, data: Floats) -> tuple[Floats, Floats]:
    """Merge what a user's function returned, whose only known scale is its own."""
    rows, weights = merge_equal(estimates, weights)
    slack = np.abs(rows) * (4 * ULP) + ARITHMETIC / 100 * centre_and_spread(rows)[1]
    pinned = data if data.shape[1] == rows.shape[1] else None
    return merge_groups(rows, weights, near_groups(rows, slack), pinned)


def merge_coordinates(
    rows: Floats, weights: Floats, rounding: Floats | None
) -> tuple[Floats, Floats]:
    """Merge what is left of distinct estimates once some of their coordinates are dropped.

    `rounding` is that of the estimates, per axis. Without it, their own spread sets the scale.
    """
    rows, weights = merge_equal(rows, weights)
    if rounding is None:
        rounding = ARITHMETIC / 100 * centre_and_spread(rows)[1]
    return merge_groups(rows, weights, near_groups(rows, np.abs(rows) * (4 * ULP) + rounding), None)


def find_rows(rows: Floats, table: Floats) -> Ints:
    """For each row, the index of an identical row of `table`, or -1."""
    found = np.full(len(rows), -1)
    candidates = np.flatnonzero(np.isin(table[:, 0], rows[:, 0]))
    if len(candidates):
        whole_row = np.dtype((np.void, 8 * rows.shape[1]))
        wanted = np.ascontiguousarray(rows + 0.0).view(whole_row).ravel()
        known = np.ascontiguousarray(table[candidates] + 0.0).view(whole_row).ravel()
        order = np.argsort(known, kind="stable")
        place = order[np.minimum(np.searchsorted(known[order], wanted), len(order) - 1)]
        found = np.where(known[place] == wanted, candidates[place], -1)
    return found


def centre_and_spread(rows: Floats) -> tuple[Floats, Floats]:
    """Per axis, the median and the lower quartile of the nonzero distances from it.

    Outliers cannot inflate this spread, even if they are most of the data.
    """
    columns = np.sort(rows[:: len(rows) // _SPREAD_ROWS + 1].T, axis=1)
    count = columns.shape[1]
    centre = columns[:, (count - 1) // 2]
    distances = np.sort(np.abs(columns - centre[:, None]), axis=1)
    zeros = (distances == 0).sum(axis=1)
    quartile = np.minimum(zeros + (count - zeros) // 4, count - 1)
    return centre, distances[np.arange(len(columns)), quartile]


def near_groups(keys: Floats, slack: Floats) -> tuple[Ints, Ints]:
    """Find groups of rows that agree within `slack` on every axis.

    Returns the rows that have company, and their groups' labels, ascending. Groups are cut at
    every wider gap, axis after axis, until none is left. The rows come sorted on axis 0.
    """
    members = np.arange(len(keys))
    labels = np.zeros(len(keys), dtype=np.int64)
    axis, uncut_axes, d = 0, 0, keys.shape[1]
    while len(members) and uncut_axes < d:
        apart = ~(np.diff(keys[:, axis][members]) <= slack[:, axis][members[1:]])
        same_group = np.diff(labels) == 0
        uncut_axes = 1 if (apart & same_group).any() else uncut_axes + 1
        joined = np.concatenate(([False], same_group & ~apart, [False]))
        has_company = joined[:-1] | joined[1:]
        members, labels = members[has_company], np.cumsum(~joined[:-1][has_company])
        axis = (axis + 1) % d
        members = members[np.lexsort((keys[members, axis], labels))]
    if len(members) == 0:
        return members, labels

    # A long chain of close neighbours is a dense run of distinct estimates, not one estimate.
    starts = np.flatnonzero(np.diff(labels, prepend=-1))
    extent = np.maximum.reduceat(keys[members], starts) - np.minimum.reduceat(keys[members], starts)
    tight = (extent <= 2 * slack[members[starts]]).all(axis=1)
    keep = np.repeat(tight, np.diff(starts, append=len(members)))
    return members[keep], labels[keep]


def merge_groups(
    rows: Floats,
    weights: Floats,
    groups: tuple[Ints, Ints],
    pinned: Floats | None,
) -> tuple[Floats, Floats]:
    """Move each group's weight to its heaviest row, or its data point. No data point is removed."""
    members, labels = groups
    if len(members) == 0:
        return rows, weights
    is_data = np.zeros(len(members), dtype=np.bool_)
    if pinned is not None:
        is_data = find_rows(rows[members], pinned) >= 0
    order = np.lexsort((-weights[members], ~is_data, labels))
    members, is_data = members[order], is_data[order]
    leaders = members[np.searchsorted(labels, labels)]
    target = np.arange(len(rows))
    target[members] = np.where(is_data, members, leaders)
    stays = target == np.arange(len(rows))
    merged: Floats = np.bincount(target, weights, len(rows)).astype(np.float64)
    return rows[stays], merged[stays]
