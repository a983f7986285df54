"""Sort a table's columns, once its points are known, into measurements and what only looks so."""

from collections import Counter
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..cells import names
from ..options import Options
from .columns import Grouping, Profile, is_counter, is_share, is_small_count
from .plan import Plan

#: The most columns that are each offered alone as the value.
MOST_SINGLES = 6
_UNLIKE_SPREADS = 100
_ROWS_CHECKED = 100


@dataclass(frozen=True)
class Survey:
    """The `free` columns, which have no role in `plan` yet, as seen within the `points`.

    Each of `numbers`, `values`, `candidates` and `measurements` is a part of the one before.
    """

    plan: Plan
    free: list[Profile]
    points: Grouping
    options: Options

    @cached_property
    def numbers(self) -> list[Profile]:
        """The columns of numbers, and of lists of numbers."""
        return [column for column in self.free if column.kind in ("number", "list")]

    @cached_property
    def values(self) -> list[Profile]:
        """The numbers, without those whose names say that they only go with a value."""
        roles = ("weight", "sigma", "half_width", "importance")
        open_roles = {role for role in roles if getattr(self.options, role) is None}
        found = [
            column
            for column in self.numbers
            if column.supporting_role not in open_roles
            or (column is self.numbers[0] and names.is_error(column.name) and len(column.key) == 1)
        ]
        return found or self.numbers

    @cached_property
    def measurements(self) -> list[Profile]:
        """The values that nothing marks as a counter, a code or a date."""
        return [it for it in self.values if not self._is_set_aside(it) and not self._is_suspect(it)]

    @cached_property
    def candidates(self) -> list[Profile]:
        """The measurements, and the suspects whose names do not confirm the suspicion."""
        return [it for it in self.values if not self._is_set_aside(it)] or self.values

    def _is_set_aside(self, column: Profile) -> bool:
        """Whether both the name or place of a column and its content say that it is no value."""
        if self.plan.id and column.at < self.plan.id[0] and column.numbers_the_rows:
            return True
        if column.key in names.IDS or (column.is_whole and column.key.endswith(" id")):
            return True
        if column.is_whole and column.key in names.WEIGHT_LIKE and self._has_named_errors:
            return True  # As in "mean, sd, n".
        if column.key not in names.BOOKKEEPING:
            return self._is_a_setting(column)
        in_order = self.points.repeats and (self.points.steps(column.numbers) >= 0).all()
        timed = column.key == "time"  # It may be when a value was taken, or the value itself.
        if timed and self._is_last_of_several(column):
            return self._is_suspect(column)
        return bool(in_order or column.is_whole or timed or self._is_suspect(column))

    def _is_a_setting(self, column: Profile) -> bool:
        """Whether a quantity, as a dose of 10 mg, stays within each point while another varies."""
        points = self.points
        if not (column.unit and points.repeats and points.determines(column.grouping)):
            return False
        return any(not (it.is_whole or points.determines(it.grouping)) for it in self.values)

    @cached_property
    def _has_named_errors(self) -> bool:
        return any(
            names.is_error(column.name) for column in self.numbers if column not in self.values
        )

    def _is_last_of_several(self, column: Profile) -> bool:
        return len(self.values) > 1 and column is self.values[-1]

    def _is_suspect(self, column: Profile) -> bool:
        if column.stem is not None and column in self._in_series:
            return False
        return self.keeps_order(column) or self._may_be_a_code(column) or column in self._derived

    @cached_property
    def _derived(self) -> list[Profile]:
        """The last values, from one on that is the mean or the sum of those before it."""
        values, rows = self.values, slice(_ROWS_CHECKED)
        if len(self.points.owners) < 3:
            return []
        for at in range(max(2, len(values) - 4), len(values)):
            before = np.column_stack([column.numbers[rows] for column in values[:at]])
            own, total = values[at].numbers[rows], np.nansum(before, axis=1)
            mean = total / np.maximum(np.isfinite(before).sum(axis=1), 1)
            step = 10.0 ** -values[at].decimals
            differ = np.nan_to_num(np.ptp(before, axis=1)).sum() > 2 * step * len(own)
            if differ and any((np.abs(own - it) <= 0.51 * step).all() for it in (mean, total)):
                return values[at:]
        return []

    def keeps_order(self, column: Profile) -> bool:
        """Whether a column's content is that of row numbers, dates, a counter or probabilities."""
        points, rows = self.points, len(self.points.owners)
        if column.is_calendar or is_share(column, points):
            return True
        if rows < 3 or column.key in names.QUANTITIES:
            return False
        before_the_id = bool(self.plan.id) and column.at < self.plan.id[0] and column.is_whole
        before_the_id = before_the_id and bool((np.diff(column.present) > 0).all())
        counts_rows = column.numbers_the_rows and (rows > 3 or column.at == 0)
        in_steps = column.is_whole and not points.repeats and not np.diff(column.present, 2).any()
        return before_the_id or counts_rows or in_steps or is_counter(column, points)

    def _may_be_a_code(self, column: Profile) -> bool:
        """Whether a column is constant within each point, or a few whole numbers beside richer."""
        points, entries, rows = self.points, column.grouping, len(self.points.owners)
        if rows < 3:
            return False
        if column.key in names.QUANTITIES or column.unit or column.has_errors:
            return False
        if entries.n == 1 or (points.n > 1 and points.repeats and points.determines(entries)):
            return True
        if rows > 3 and is_small_count(column) and self._has_decimals:
            return True
        return column.is_whole and 2 * entries.n <= min(rows, self._most_distinct)

    @cached_property
    def _has_decimals(self) -> bool:
        return not all(column.is_whole for column in self.values)

    @cached_property
    def _most_distinct(self) -> int:
        return max(column.grouping.n for column in self.values)

    @cached_property
    def series(self) -> list[Profile]:
        """The numbered columns, such as reading1 and reading2, in the order of their numbers."""
        timed = [it for it in self.free if it.kind != "label"]
        uses = Counter(column.stem for column in timed)
        found = [
            it
            for it in timed
            if it.stem in names.REPEATS or (it.stem is not None and uses[it.stem] > 1)
        ]
        found.sort(key=lambda column: (names.numbered(column.name) or ("", 0))[1])
        return found if len(found) > 1 else []

    @cached_property
    def _in_series(self) -> set[Profile]:
        return set(self.series)

    @cached_property
    def times(self) -> list[Profile]:
        """The first few columns of dates and durations."""
        return [column for column in self.free if column.kind in ("date", "duration")][
            :MOST_SINGLES
        ]


def has_unlike_spreads(columns: list[Profile]) -> bool:
    """Whether three or more columns spread so differently that not all can be meant."""
    if not 2 < len(columns) <= 200:
        return False
    spreads = [column.spread for column in columns if column.spread]
    return bool(spreads) and max(spreads) >= _UNLIKE_SPREADS * min(spreads)
