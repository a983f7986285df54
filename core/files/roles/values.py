"""List the readings of a table whose points are known, each with how plausible it is."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cached_property

import numpy as np

from .. import names
from ..numbers import is_number
from ..options import Options
from .columns import Grouping, Profile, is_counter, is_share, is_small_count
from .extras import Extras
from .plan import Plan
from .scores import LIKELY, POSSIBLE, STATED, Scored, positions

#: Of three or more columns, spreads this far apart suggest that not all are meant.
_UNLIKE_SPREADS = 100
_MOST_SINGLES = 6
_SYSTEMS = (("longitude", "latitude"), ("x", "y"), ("easting", "northing"))


class Readings:
    """The readings that are left once `plan` says which columns name the points.

    `free` are the columns without a role yet, and `points` the grouping of the rows.
    """

    def __init__(self, plan: Plan, free: list[Profile], points: Grouping, options: Options) -> None:
        self.plan, self.free, self.points, self.options = plan, free, points, options
        self.numbers = [column for column in free if column.kind in ("number", "list")]

    def scored(self, given: list[Profile]) -> list[Scored]:
        """Every reading, best first. `given` are the values, if the user chose them."""
        layout = self.options.layout
        if self.plan.low:
            found = self._with_extras(STATED, [])
        elif given:
            found = self._as_given(given)
        else:
            sources = {
                "wide": self._wide,
                "counts": self._counts,
                "long": self._long,
                "columns": self._columns,
            }
            found = [
                it for name, source in sources.items() if layout in (None, name) for it in source()
            ]
        return sorted(found, key=lambda it: -it.score)

    # What the columns of numbers are.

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

    @cached_property
    def _measured(self) -> set[Profile]:
        return set(self.measurements)

    @cached_property
    def _candidate(self) -> set[Profile]:
        return set(self.candidates)

    def _is_set_aside(self, column: Profile) -> bool:
        """Whether both the name or place of a column and its content say that it is no value."""
        if self.plan.id and column.at < self.plan.id[0] and column.numbers_the_rows:
            return True
        if column.key in names.IDS or (column.is_whole and column.key.endswith(" id")):
            return True
        if column.is_whole and column.key in names.WEIGHT_LIKE and self._has_named_errors:
            return True  # As in "mean, sd, n".
        if column.key not in names.BOOKKEEPING:
            return False
        in_order = self.points.repeats and (self.points.steps(column.numbers) >= 0).all()
        timed = column.key == "time"  # It may be when a value was taken, or the value itself.
        if timed and self._is_last_of_several(column):
            return self._is_suspect(column)
        return bool(in_order or column.is_whole or timed or self._is_suspect(column))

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
        return self._keeps_order(column) or self._may_be_a_code(column)

    def _keeps_order(self, column: Profile) -> bool:
        """Whether a column's content is that of row numbers, dates, a counter or probabilities."""
        points, rows = self.points, len(self.points.owners)
        if column.is_calendar or is_share(column, points):
            return True
        if column.table.is_like_an_export or rows < 3:
            return False
        before_the_id = bool(self.plan.id) and column.at < self.plan.id[0] and column.is_whole
        before_the_id = before_the_id and bool((np.diff(column.present) > 0).all())
        counts_rows = column.numbers_the_rows and (rows > 3 or column.at == 0)
        return before_the_id or counts_rows or is_counter(column, points)

    def _may_be_a_code(self, column: Profile) -> bool:
        """Whether a column is constant within each point, or a few whole numbers beside richer."""
        points, entries, rows = self.points, column.grouping, len(self.points.owners)
        if column.table.is_like_an_export or rows < 3:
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

    def _series_score(self, series: list[Profile]) -> float:
        """How plausibly these numbered columns are the readings of a wide table."""
        stems = {column.stem for column in series}
        if any(column.key in names.AXES for column in self.numbers) or None in stems:
            return POSSIBLE
        readings = len(stems) == 1 and (
            stems <= names.REPEATS or (stems == {""} and not self.points.repeats)
        )
        paired = 1 < len(stems) < len(series) and all(
            stem in names.AXES | names.WEIGHTS | names.REPEATS or names.is_error(stem or "")
            for stem in stems
        )
        if readings or paired:
            return STATED
        return POSSIBLE if stems <= names.AXES and self.points.repeats else LIKELY + 0.5

    # The readings, by layout.

    def _plan(self, layout: str, columns: Iterable[Profile]) -> Plan:
        return replace(self.plan, layout=layout, coords=positions(columns))

    def _with_extras(
        self, score: float, columns: list[Profile], layout: str = "long"
    ) -> list[Scored]:
        """A reading of these values, with the variants that the other columns allow."""
        rest = [it for it in self.numbers if it not in columns] if len(columns) < 50 else []
        reading = Scored(score, self._plan(layout, columns))
        # A column of an unknown name is tried in a supporting role only if that explains it all.
        others = [it for it in rest if it in self._measured]
        guess = score >= STATED or (len(others) <= len(columns) and self._candidate >= set(columns))
        guess = guess and self.options.coords is None and not any(it.is_calendar for it in columns)
        found = Extras(columns, rest, self.points, self.options, guess).variants(reading)
        if score >= STATED:
            return found
        kept = []
        for variant in found:
            used, errors = variant.plan.used, variant.plan.sigma
            unexplained = [it for it in self.measurements if it.at not in used]
            named = errors and all(names.is_error(columns[0].table.columns[at]) for at in errors)
            if named and len(found) == 1 and not unexplained and guess:
                kept.append(replace(variant, score=STATED))  # The error's name shows the value.
            elif score >= LIKELY or (not unexplained and guess):
                kept.append(variant)
            elif named or variant.plan == reading.plan or len(found) == 1:
                kept.append(replace(variant, score=score))  # It is too partial to be promoted.
        return kept

    def _as_given(self, given: list[Profile]) -> list[Scored]:
        layout = self.options.layout
        if layout is None and len(given) == 1 and given[0].may_list and given[0].kind != "list":
            return [
                it for name in ("wide", "long") for it in self._with_extras(STATED, given, name)
            ]
        if layout is None:
            listed = len(given) == 1 and given[0].kind == "list"
            is_series = len(given) > 1 and self._series_score(given) >= STATED
            layout = "wide" if (listed or is_series) and not self.plan.weight else "long"
        return self._with_extras(STATED, given, layout)

    def _wide(self) -> Iterator[Scored]:
        asked = self.options.layout == "wide"
        if self.plan.weight:
            return
        if self.series:
            score = STATED if asked else self._series_score(self.series)
            yield from self._with_extras(score, self.series, "wide")
            if score >= STATED:
                return
        if asked:
            yield from self._with_extras(STATED, self.candidates or self._times, "wide")
            return
        for column in self.numbers:
            if column.kind == "list" or column.may_list:
                named = column.key in names.VALUES | names.AXES
                yield from self._with_extras((STATED if named else LIKELY) + 0.5, [column], "wide")
        score = POSSIBLE - 0.1 if self.points.repeats else LIKELY + 0.3
        for columns in (self.measurements, self.candidates, self._times):
            alike = len({(column.kind, column.unit) for column in columns}) == 1
            if len(columns) > 1 and alike and not self._has_unlike_spreads(columns):
                yield Scored(score, self._plan("wide", columns))
                score -= 0.3

    def _counts(self) -> Iterator[Scored]:
        """The header holds the values, and the cells how often each occurs."""
        columns = [column for column in self.numbers if is_number(column.name)]
        if self.options.layout == "counts":
            yield Scored(STATED, self._plan("counts", columns or self.candidates))
        elif 1 < len(columns) <= 200 and not self.plan.weight and not self.plan.sigma:
            cells = np.nan_to_num(np.column_stack([column.numbers for column in columns]))
            totals = cells.sum(axis=1)
            shares = any(np.allclose(totals, whole, rtol=0.02) for whole in (1, 100))
            years = all(names.is_year(column.name) for column in columns)
            if cells.min() >= 0 and not years and (shares or all(it.is_whole for it in columns)):
                same_total = len(totals) > 1 and np.ptp(totals) == 0
                least = np.nanmin(
                    np.column_stack([it.numbers for it in columns]), axis=1, initial=np.inf
                )
                uneven = np.mean(cells.max(axis=1) >= 2.5 * least) >= 0.5
                score = STATED + 0.5 if shares or same_total or uneven else POSSIBLE
                yield Scored(score, self._plan("counts", columns))

    def _columns(self) -> Iterator[Scored]:
        """Each column is a point, as with the draws of a simulation or a rater per column."""
        plan = Plan("columns", by=self.plan.by)
        if self.options.layout == "columns":
            yield Scored(STATED, replace(plan, coords=positions(self.series or self.candidates)))
        elif self.plan.id == () or self.options.id is None:
            score = POSSIBLE + 0.2 if self.plan.id else LIKELY + 0.2 + 0.4 * (len(self.values) > 2)
            for columns in (self.series, self.candidates, self.measurements):
                if len(columns) > 1 and not self.plan.used - {*self.plan.id, *self.plan.by}:
                    yield Scored(score, replace(plan, coords=positions(columns)))
                    score -= 0.1
                if columns and columns is self.series:
                    return

    def _long(self) -> Iterator[Scored]:
        stated_wide = self.series and self._series_score(self.series) >= STATED
        if stated_wide and self.options.layout is None and not self.plan.weight:
            return
        yield from self._intervals()
        tried = set()
        for score, columns in (*self._named_coords(), *self._unnamed_coords()):
            if columns and (score >= LIKELY, frozenset(columns)) not in tried:
                tried.add((score >= LIKELY, frozenset(columns)))
                yield from self._with_extras(score, columns)

    def _intervals(self) -> Iterator[Scored]:
        """Two columns that are the ends of an interval, by their names or by their order."""
        values = self.candidates
        if self.plan.sigma or not 2 <= len(values) <= 20:
            return
        lows, highs = (
            [it for it in values if names.end_of_interval(it.name) == end]
            for end in ("low", "high")
        )
        score = STATED + 0.5 if len(lows) == len(highs) > 0 else LIKELY - 0.1
        if score < STATED:
            lows, highs = values[-2:-1], values[-1:]
            if not (lows[0].numbers <= highs[0].numbers).all() or self.points.repeats:
                return
        ends = (*lows, *highs)
        plan = replace(self.plan, layout="long", low=positions(lows), high=positions(highs))
        rest = [column for column in self.numbers if column not in ends]
        # Beside an estimate, the ends are more likely its confidence interval.
        if score >= STATED and (estimates := [it for it in self.measurements if it not in ends]):
            yield from self._with_extras(STATED, estimates[:1])
        yield from Extras([], rest, self.points, self.options, False).variants(Scored(score, plan))

    def _named_coords(self) -> Iterator[tuple[float, list[Profile]]]:
        """The columns whose names say that they are the location."""
        axes = [column for column in self.numbers if column.key in names.AXES]
        keys = [names.axis_key(column.name) for column in axes]
        systems = [
            [it for it, key in zip(axes, keys, strict=True) if key in system] for system in _SYSTEMS
        ]
        if len(set(keys)) < len(keys):  # The same axis twice, as in two units.
            yield from ((STATED, [column]) for column in axes)
            yield from (
                (STATED + 0.5, system[at : at + 2])
                for system in systems
                if len(system) == 4
                for at in (0, 2)
            )
        elif sum(map(bool, systems)) > 1 and len(keys) > 2:
            yield from ((STATED if system[1:] else LIKELY, system) for system in systems)
        elif len(axes) > 1:
            yield STATED, sorted(axes, key=lambda it: it.key) if set(keys) <= set("xyz") else axes
        else:
            named = axes or [
                it for it in self.free if it.key in names.VALUES and it.kind != "label"
            ]
            if len(named) == 1 and keys in ([], ["x"]) and named[0].kind != "list":
                column = named[0]
                others = [it for it in self.measurements if it is not column]
                counts = column.numbers_the_rows and len(self.points.owners) > 4
                counts = counts or is_counter(column, self.points)
                counts = counts and not all(it.is_whole for it in others)
                wide = not axes and not self.points.repeats and self.options.layout is None
                yield LIKELY if others and (counts or wide) else STATED, named

    def _unnamed_coords(self) -> Iterator[tuple[float, list[Profile]]]:
        """The measurements together, then with the suspects, then each column alone."""
        measurements = [it for it in self.measurements if it.kind != "list"]
        candidates = [it for it in self.candidates if it.kind != "list"]
        kept = set(measurements)
        singles = [it for it in self.values if it.kind != "list"]
        mixed = self._has_unlike_spreads(measurements) or len({it.unit for it in measurements}) > 1
        mixed = mixed or len({column.has_errors for column in measurements}) > 1
        yield LIKELY + (0 if mixed else 0.4), measurements
        yield LIKELY + 0.02, [it for it in candidates if it in kept or not self._keeps_order(it)]
        yield LIKELY, candidates
        for rank, column in enumerate(measurements[:_MOST_SINGLES]):
            yield (LIKELY + 0.3 if mixed else POSSIBLE + 0.5) - 0.01 * rank, [column]
        for rank, column in enumerate(singles[::-1][:_MOST_SINGLES]):
            likely = not measurements and column in self.candidates
            yield (LIKELY + 0.1 if likely else POSSIBLE) - 0.01 * rank, [column]
        for column in self._times:
            # A time of day stands before the value, and a measured duration after it.
            last = column.kind == "duration" and all(it.at < column.at for it in measurements)
            likely = not measurements or (last and column.key not in names.BOOKKEEPING - {"time"})
            yield LIKELY + 0.35 if likely else POSSIBLE - 0.5, [column]
        if not measurements:  # The real values may be written in a way that we cannot read.
            for column in self.free:
                sample = column.table.samples[column.at]
                if column.kind == "label" and all(
                    cell[:1].isdigit() or not cell for cell in sample
                ):
                    yield LIKELY, [column]

    @cached_property
    def _times(self) -> list[Profile]:
        return [column for column in self.free if column.kind in ("date", "duration")][
            :_MOST_SINGLES
        ]

    @staticmethod
    def _has_unlike_spreads(columns: list[Profile]) -> bool:
        if not 2 < len(columns) <= 200 or columns[0].table.is_like_an_export:
            return False
        spreads = [column.spread for column in columns if column.spread]
        return bool(spreads) and max(spreads) >= _UNLIKE_SPREADS * min(spreads)
