"""Given the values, find the columns that go with them: errors, weights and importance."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..cells import names
from ..options import Options
from .columns import Grouping, Profile, is_counter, is_share, is_small_beside, is_small_count
from .scores import LIKELY, POSSIBLE, STATED, Scored, positions
from .survey import MOST_SINGLES


@dataclass(frozen=True)
class Extras:
    """What the columns of numbers in `rest` could be to `values`.

    A column gets a role by its name. If `guess`, one of any name is also tried in each role
    that its content fits.
    """

    values: list[Profile]
    rest: list[Profile]
    points: Grouping
    options: Options
    guess: bool

    def variants(self, reading: Scored) -> list[Scored]:
        """The reading with the roles that columns surely have, and a variant for each doubt."""
        layout, options = reading.plan.layout, self.options
        if layout not in ("long", "wide"):
            return [reading]
        if options.importance is None and self._named("importance"):
            reading = _with(reading, importance=self._named("importance")[:1])
        found = [reading]
        if layout == "long" and self.values:
            if options.half_width is None and len(self._named("half_width")) == len(self.values):
                reading = _with(reading, half_width=self._named("half_width"))
            found = list(self._errors(reading)) if options.sigma is None else [reading]
        if options.weight is None:
            found = [variant for base in found for variant in self._weights(base)]
        return found

    def _named(self, role: str) -> list[Profile]:
        return [column for column in self.rest if column.supporting_role == role]

    # Errors.

    def _errors(self, reading: Scored) -> Iterator[Scored]:
        values = self.values
        named = [
            error  # The u of "u, v" is a coordinate, but that of "u, value" may be an error.
            for error in self._named("sigma")
            if len(error.key) > 1 or error.at > values[0].at or values[0].key in names.VALUES
        ]
        owned = [[error for error in named if self._owner(error) is value] for value in values]
        if not named:
            yield reading
            yield from self._unnamed_errors(reading)
        elif all(len(errors) == 1 for errors in owned):
            errors = [errors[0] for errors in owned]
            if all(map(self._is_surely_an_error, errors, values)):
                yield _with(reading, max(reading.score, LIKELY) + 0.05, sigma=errors)
            else:
                yield _with(reading, _rivalling(reading), sigma=errors)
                yield reading
        elif len(values) == 1 and owned[0]:
            yield from (_with(reading, _rivalling(reading), sigma=[error]) for error in owned[0])
        else:
            yield reading
            if len(named) == 1 and not names.is_error_of(named[0].name, self._owner(named[0]).name):
                # One for all coordinates. Beside many fixes of a point, it tells their quality.
                quality = self.points.repeats and len(values) > 1
                yield _with(reading, POSSIBLE if quality else reading.score + 0.05, sigma=named)

    def _owner(self, error: Profile) -> Profile:
        """The column that an error names, or else the nearest before it."""
        columns = [*self.values, *(it for it in self.rest if not it.supporting_role)]
        if owners := [it for it in columns if names.is_error_of(error.name, it.name)]:
            return max(owners, key=lambda it: len(it.key))
        before = [it for it in columns if it.at < error.at and it.key not in names.WEIGHT_LIKE]
        return max(before, key=lambda it: it.at, default=self.values[0])

    def _is_surely_an_error(self, error: Profile, value: Profile) -> bool:
        """A lone u may be a coordinate, and a 95% margin is not one standard deviation."""
        placed = error.at > value.at or names.is_error_of(error.name, value.name)
        lone_letter = self.points.repeats and error.key == "u"
        return placed and not lone_letter and names.is_standard_error(error.name)

    def _unnamed_errors(self, reading: Scored) -> Iterator[Scored]:
        """The small columns that follow the values: each its own, or all of them in a block.

        One that stands elsewhere is offered for a single value, but raises no question.
        """
        values = self.values
        step = len(values) if values[-1].at - values[0].at == len(values) - 1 else 1
        free = {it.at: it for it in self.rest if it.key not in names.BOOKKEEPING | names.WEIGHTS}
        pairs = [(free[value.at + step], value) for value in values if value.at + step in free]
        if self.guess and len(values) == 1 and not pairs:
            for error in list(free.values())[:MOST_SINGLES]:
                if error.kind == "number" and is_small_beside(error, values[0], 0.5):
                    yield _with(reading, POSSIBLE + 0.25, sigma=[error])
        plain = all(it.kind == "number" and not it.has_errors for pair in pairs for it in pair)
        if not (self.guess and plain and len(pairs) == len(values)):
            return
        if not all(is_small_beside(*pair, 1) for pair in pairs):
            return
        errors = [error for error, _ in pairs]
        if self.points.repeats:  # Errors vary more than a second measurement, such as a height.
            likely = reading.score < STATED or len(values) == 1
            likely &= all(it.present.max() >= 1.5 * it.present.min() for it in errors)
            likely &= all(error.decimals <= value.decimals + 1 for error, value in pairs)
            likely &= all(is_small_beside(*pair, 0.1) and not pair[0].is_whole for pair in pairs)
        else:
            likely = all(is_small_beside(*pair, 0.5) for pair in pairs)
        likely &= not any(it.key in names.QUANTITIES or it.numbers_the_rows for it in errors)
        yield _with(reading, _rivalling(reading) + 0.02 if likely else POSSIBLE + 0.3, sigma=errors)

    # Weights and importance.

    def _weights(self, reading: Scored) -> Iterator[Scored]:
        plan, named = reading.plan, self._named("weight")
        # Where each point has one row, a weight can only say how much the whole point counts.
        per_point = plan.layout == "wide" or not self.points.repeats
        role = "importance" if per_point else "weight"
        is_open = not per_point or (self.options.importance is None and not plan.importance)
        if not named:
            yield reading
            for column in self.rest if self.guess and is_open and len(self.rest) < 20 else ():
                if column.at not in plan.used and (score := self._as_weight(reading, column)):
                    yield _with(reading, score, **{role: [column]})
        elif len(named) > 1 and is_open:
            yield from (_with(reading, None, **{role: [column]}) for column in named)
        elif not per_point:
            yield _with(reading, weight=named)
            if self._may_be_a_mass(named[0]):
                yield from self._weight_as_a_value(reading, named[0])
        elif is_open and self._may_be_importance(named[0]):
            yield _with(reading, reading.score + 0.05, importance=named)
            yield reading
            yield from self._weight_as_a_value(reading, named[0])
        else:
            yield reading if plan.layout == "wide" else _with(reading, weight=named[:1])

    def _may_be_importance(self, column: Profile) -> bool:
        told = self.options.coords is not None or self.options.layout == "wide"
        return not told and column.grouping.n > 1

    def _may_be_a_mass(self, column: Profile) -> bool:
        """Whether a column named "weight" could hold what was weighed."""
        if column.key not in ("weight", "weights") or is_share(column, self.points):
            return False
        large = bool(column.present.min() > 5)
        if any(value.key in names.QUANTITIES for value in self.values):
            return large or not column.is_whole
        if all(it.is_named_as_measured for it in self.values):
            return False
        return large or any(
            is_counter(value, self.points) or value.key in names.BOOKKEEPING
            for value in self.values
        )

    def _weight_as_a_value(self, reading: Scored, column: Profile) -> Iterator[Scored]:
        if self.options.coords is not None:
            yield reading
        elif reading.plan.layout == "long" and self.values and not reading.plan.sigma:
            score = (
                POSSIBLE if all(it.is_named_as_measured for it in self.values) else reading.score
            )
            yield _with(reading, score + 0.2, coords=[column])
            yield _with(reading, score + 0.1, coords=[*self.values, column])

    def _as_weight(self, reading: Scored, column: Profile) -> float | None:
        """How plausibly a column of any name holds counts or probabilities. None if it cannot."""
        values, points, hinted = self.values, self.points, column.key in names.WEIGHT_LIKE
        if not values or column.kind != "number" or column.key in names.BOOKKEEPING:
            return None
        if is_share(column, points):
            return _rivalling(reading) + 0.2
        if column.present.min() < 0 or column.grouping.n == 1 or column.numbers_the_rows:
            return None
        if not points.repeats and points.n > 2 and np.isclose(column.present.sum(), 1):
            return _rivalling(reading) + 0.1
        if hinted and not reading.plan.sigma and reading.plan.layout == "long":
            alone = len(values) == 1 or reading.score >= STATED
            return _rivalling(reading) + 0.1 if alone and points.n > 1 else None
        if len(values) > 1 or column.key in names.QUANTITIES or column.is_calendar:
            return None
        if not self._could_count(column) or not (column.is_whole or column.present.max() <= 1):
            return None
        as_usual = points.repeats and column.is_whole and column.at > values[0].at
        return self._as_counts(reading, column) if as_usual else POSSIBLE + 0.2

    def _could_count(self, column: Profile) -> bool:
        """A table of counts lists each value of a point once, with counts that vary."""
        points = self.points
        if not points.repeats:
            return True
        once = not points.crossed(self.values[0].grouping).repeats
        return once and not points.determines(column.grouping)

    def _as_counts(self, reading: Scored, column: Profile) -> float:
        value, points = self.values[0], self.points
        if points.n == 1 or (is_counter(column, points) and _rises(column, points, 1)):
            return POSSIBLE
        if column.grouping.n <= points.sizes.max() and is_counter(column, points):
            return int(max(reading.score, LIKELY)) + 0.01  # More likely a counter, out of order.
        same_total = points.n > 2 and np.ptp(points.totals(column.numbers)) == 0
        if same_total or (is_small_count(column) and not is_small_count(value)):
            return _rivalling(reading) + 0.1
        if is_counter(value, points) or (is_small_count(column) and _rises(value, points, 4)):
            return max(reading.score, LIKELY) + 0.05
        return POSSIBLE + 0.2


def _rises(column: Profile, points: Grouping, least_steps: int) -> bool:
    steps = points.steps(column.numbers)
    return len(steps) >= least_steps and bool((steps > 0).all())


def _with(reading: Scored, score: float | None = None, **roles: list[Profile]) -> Scored:
    changed: dict[str, Any] = {role: positions(columns) for role, columns in roles.items()}
    return Scored(reading.score if score is None else score, replace(reading.plan, **changed))


def _rivalling(reading: Scored) -> float:
    """A score just above the reading's, and high enough to raise a question."""
    return max(reading.score, LIKELY + 0.4) + 0.05
