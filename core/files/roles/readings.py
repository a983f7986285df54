"""List the readings of a table whose points are known, each with how plausible it is."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from ..cells import names
from ..cells.numbers import is_number
from .columns import Profile
from .coordinates import coordinates
from .extras import Extras
from .plan import Plan
from .scores import LIKELY, POSSIBLE, STATED, Scored, positions
from .survey import Survey, has_unlike_spreads


class Readings:
    """The readings, in each layout, that are left once it is known which columns are the id."""

    def __init__(self, survey: Survey) -> None:
        self.survey = survey
        self.plan, self.points, self.options = survey.plan, survey.points, survey.options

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
        return sorted(
            (it for it in found if it.plan.coords or it.plan.low), key=lambda it: -it.score
        )

    def _series_score(self, series: list[Profile]) -> float:
        """How plausibly these numbered columns are the readings of a wide table."""
        stems = {column.stem for column in series}
        if any(column.key in names.AXES for column in self.survey.numbers) or None in stems:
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

    def _plan(self, layout: str, columns: Iterable[Profile]) -> Plan:
        return replace(self.plan, layout=layout, coords=positions(columns))

    def _with_extras(
        self, score: float, columns: list[Profile], layout: str = "long"
    ) -> list[Scored]:
        """A reading of these values, with the variants that the other columns allow."""
        rest = [it for it in self.survey.numbers if it not in columns] if len(columns) < 50 else []
        reading = Scored(score, self._plan(layout, columns))
        # A column of an unknown name is tried in a supporting role only if that explains it all.
        others = set(rest) & set(self.survey.measurements)
        guess = score >= STATED or (
            len(others) <= len(columns) and set(self.survey.candidates) >= set(columns)
        )
        guess = guess and self.options.coords is None and not any(it.is_calendar for it in columns)
        found = Extras(columns, rest, self.points, self.options, guess).variants(reading)
        if score >= STATED:
            return found
        kept = []
        for variant in found:
            used, errors = variant.plan.used, variant.plan.sigma
            unexplained = [it for it in self.survey.measurements if it.at not in used]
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
        if self.survey.series:
            score = STATED if asked else self._series_score(self.survey.series)
            yield from self._with_extras(score, self.survey.series, "wide")
            if score >= STATED:
                return
        if asked:
            yield from self._with_extras(
                STATED, self.survey.candidates or self.survey.times, "wide"
            )
            return
        for column in self.survey.numbers:
            if column.kind == "list" or column.may_list:
                named = column.key in names.VALUES | names.AXES
                yield from self._with_extras((STATED if named else LIKELY) + 0.5, [column], "wide")
        score = POSSIBLE - 0.1 if self.points.repeats else LIKELY + 0.3
        for columns in (self.survey.measurements, self.survey.candidates, self.survey.times):
            alike = len({(column.kind, column.unit) for column in columns}) == 1
            if len(columns) > 1 and alike and not has_unlike_spreads(columns):
                yield Scored(score, self._plan("wide", columns))
                score -= 0.3

    def _counts(self) -> Iterator[Scored]:
        """The header holds the values, and the cells how often each occurs."""
        columns = [it for it in self.survey.numbers if names.counted_value(it.name)]
        if self.options.layout == "counts":
            yield Scored(STATED, self._plan("counts", columns or self.survey.candidates))
        elif 1 < len(columns) <= 200 and not self.plan.weight and not self.plan.sigma:
            cells = np.nan_to_num(np.column_stack([column.numbers for column in columns]))
            totals = cells.sum(axis=1)
            shares = any(np.allclose(totals, whole, rtol=0.02) for whole in (1, 100))
            years = all(names.is_year(names.counted_value(column.name)) for column in columns)
            if cells.min() >= 0 and not years and (shares or all(it.is_whole for it in columns)):
                same_total = len(totals) > 1 and np.ptp(totals) == 0
                least = np.nanmin(
                    np.column_stack([it.numbers for it in columns]), axis=1, initial=np.inf
                )
                uneven = np.mean(cells.max(axis=1) >= 2.5 * least) >= 0.5
                bare = any(is_number(column.name) for column in columns)
                score = STATED + 0.5 if bare else LIKELY + 0.45
                score = score if shares or same_total or uneven else POSSIBLE
                yield Scored(score, self._plan("counts", columns))

    def _columns(self) -> Iterator[Scored]:
        """Each column is a point, as with the draws of a simulation or a rater per column."""
        plan = Plan("columns", by=self.plan.by)
        if self.options.layout == "columns":
            yield Scored(
                STATED,
                replace(plan, coords=positions(self.survey.series or self.survey.candidates)),
            )
        elif self.plan.id == () or self.options.id is None:
            score = (
                POSSIBLE + 0.2
                if self.plan.id
                else LIKELY + 0.2 + 0.4 * (len(self.survey.values) > 2)
            )
            for columns in (self.survey.series, self.survey.measurements, self.survey.candidates):
                if len(columns) > 1 and not self.plan.used - {*self.plan.id, *self.plan.by}:
                    yield Scored(score, replace(plan, coords=positions(columns)))
                    score -= 0.1
                if columns and columns is self.survey.series:
                    return

    def _long(self) -> Iterator[Scored]:
        stated_wide = self.survey.series and self._series_score(self.survey.series) >= STATED
        if stated_wide and self.options.layout is None and not self.plan.weight:
            return
        yield from self._intervals()
        for score, columns in coordinates(self.survey):
            yield from self._with_extras(score, columns)

    def _intervals(self) -> Iterator[Scored]:
        """Two columns that are the ends of an interval, by their names or by their order."""
        values = self.survey.candidates or self.survey.times
        if self.plan.sigma or not 2 <= len(values) <= 20:
            return
        lows, highs = (
            [it for it in values if names.end_of_interval(it.name) == end]
            for end in ("low", "high")
        )
        # Where ids repeat, a minimum and a maximum may as well be two coordinates.
        score = (LIKELY if self.points.repeats else STATED) + 0.5
        if not len(lows) == len(highs) > 0:
            score = LIKELY - 0.1
            lows, highs = values[-2:-1], values[-1:]
            # `numbers` cannot order dates. Ends that are the wrong way round fail when read.
            in_order = lows[0].kind != "number" or (lows[0].numbers <= highs[0].numbers).all()
            if not in_order or self.points.repeats:
                return
        ends = (*lows, *highs)
        plan = replace(self.plan, layout="long", low=positions(lows), high=positions(highs))
        rest = [column for column in self.survey.numbers if column not in ends]
        # Beside an estimate, the ends are more likely its confidence interval.
        if score >= STATED and (
            estimates := [it for it in self.survey.measurements if it not in ends]
        ):
            yield from self._with_extras(STATED, estimates[:1])
        yield from Extras([], rest, self.points, self.options, False).variants(Scored(score, plan))
