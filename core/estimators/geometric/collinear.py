"""Sets on one line, the only ones whose geometric median may not be unique."""

import numpy as np

from ...arrays import Bools, Floats, Ints
from ...line.rank import quantile_of_rows
from .numerics import ULP

#: A set thinner than this share of its length is collinear, even where floats can tell it is not.
_THIN = 1e-24


def settle_collinear(
    batch: Floats, importance: Floats | None, medians: Floats, settled: Bools
) -> None:
    """Settle each remaining set that lies on a line, up to the rounding of its coordinates.

    Its medians are the segment between its two middle points, and the lexicographically smaller
    end is taken. A set in general position is dismissed by three points on three axes.
    """
    n = batch.shape[2]
    suspects = np.flatnonzero(~settled)
    if n > 2:
        heads = batch[suspects, :3, :3]
        size = np.ptp(batch, axis=(1, 2))[suspects, None, None]
        suspects = suspects[_on_line(heads, heads[:, :, :1], _THIN * size)]
    if len(suspects) == 0:
        return
    sets, each = batch[suspects], np.arange(len(suspects))
    longest_axis = np.ptp(sets, axis=2).argmax(axis=1)
    lower, upper = (sets[each, :, at] for at in _middle_two(sets[each, longest_axis], importance))
    first_difference = (lower != upper).argmax(axis=1)
    in_order = (lower <= upper)[each, first_difference]
    # Through a middle point, so that far outliers cannot blur the line where the data is.
    lengths = np.partition(np.abs(sets - lower[:, :, None]).max(axis=1), n // 2)[:, n // 2]
    collinear = _on_line(sets, lower[:, :, None], _THIN * lengths[:, None, None])
    medians[suspects[collinear]] = np.where(in_order[:, None], lower, upper)[collinear]
    settled[suspects[collinear]] = True


def _middle_two(values: Floats, importance: Floats | None) -> list[Ints]:
    """In each row of `values`, the positions of its lower and of its upper median."""
    if importance is None:
        ranks = [(values.shape[1] - 1) // 2, values.shape[1] // 2]
        return list(np.argpartition(values, ranks, axis=1)[:, ranks].T)
    middles = [quantile_of_rows(values, 0.5, tie, importance) for tie in ("lower", "upper")]
    return [(values == middle[:, None]).argmax(axis=1) for middle in middles]


def _on_line(sets: Floats, anchors: Floats, width: Floats) -> Bools:
    """Whether rounding explains each set's distance from a line through its anchor (d, 1).

    The line runs to the farthest point. Each coordinate may be off by half its last place, as a
    typed decimal is, and the test itself adds a few last places of the offsets. On top of that, a
    point may be `width` away, or a negligible share of its own offset.
    """
    count, d, n = sets.shape
    each, offsets = np.arange(count), sets - anchors
    axis, far = np.divmod(np.abs(offsets).reshape(count, d * n).argmax(axis=1), n)
    rise, run = offsets[each, :, far][:, :, None], offsets[each, axis, far][:, None, None]
    run[run == 0] = 1.0  # All points are one.
    along = offsets[each, axis][:, None, :] / run
    ends = sets[each, :, far][:, :, None]
    blur = np.abs(sets) + np.abs((1 - along) * anchors) + np.abs(along * ends)
    blur += np.abs(rise / run) * blur[each, axis][:, None, :]
    rounding = ULP * (blur / 2 + 4 * np.abs(offsets))
    explained = np.abs(offsets - along * rise) <= rounding + width + _THIN * np.abs(along * run)
    return np.asarray(explained.all(axis=(1, 2)))
