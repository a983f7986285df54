"""Take the one plausible reading of a table, or ask among several."""

from dataclasses import replace
from functools import cache
from itertools import combinations, zip_longest
from typing import Any

import numpy as np

from ..cells import names
from ..errors import Alternative, Doubt, TableError
from ..messages import listed
from ..options import ROLES, Options
from ..tables.table import Table
from ..understanding import Understanding
from .columns import Grouping, Profile, is_share
from .exports import contradicts, export_plan
from .ids import contenders, id_candidates, joint_ids, may_be_no_id
from .plan import Plan, Positions, given_plan
from .readings import Readings
from .scores import Scored, leaders, positions
from .survey import Survey

_MOST_OFFERED = 10
_MOST_IDS = 5
_MOST_GROUPS = 20


class Chooser:
    """Chooses plans for one table. What it learns of the columns serves every later call."""

    def __init__(self, table: Table) -> None:
        self.table = table
        self.columns = [Profile(table, at) for at in range(len(table.columns))]

    def choose(self, options: Options, seen: Understanding) -> Plan:
        """The plan that the options and the table leave. Raises `Doubt` if they leave several."""
        plausible, offered = self._readings(options)
        is_open = options.layout is None and all(getattr(options, it) is None for it in ROLES)
        if is_open and (export := export_plan(self.columns)) and plausible != [export]:
            if not any(contradicts(plan, export, self.columns) for plan in plausible):
                return export
            plausible = list(dict.fromkeys((*plausible, export)))
            offered = list(dict.fromkeys((plausible[0], export, *offered)))
        if len(plausible) == 1:
            return plausible[0]
        if len(plausible[0].id) == 1 and all(plan.id == plausible[0].id for plan in plausible):
            seen.id = self.table.columns[plausible[0].id[0]]
        raise Doubt(
            "The table can be read in more than one way.",
            [
                Alternative(
                    plan.in_words(self.table), self._answer(plan, options), plan in plausible
                )
                for plan in offered
            ],
        )

    def _readings(self, options: Options) -> tuple[list[Plan], list[Plan]]:
        """The plausible plans, and if they are several, all that are worth offering."""
        given = given_plan(self.table, options)
        columns = [it for it in self.columns if self._holds_data(it)]
        free = [it for it in columns if it.at not in given.used]
        is_open = options.id is None and options.layout != "columns"
        ids = id_candidates(columns, given, options.layout) if is_open else []

        @cache
        def scored(id: Positions) -> list[Scored]:
            return self._scored(given, id, free, options)

        first = scored(positions(ids[:1]) or given.id)
        if not first:
            raise no_numbers(self.table)
        rivals = self._rival_ids(ids, first[0].plan)
        if not rivals or (not given.coords and may_be_no_id(ids[0], free)):
            rivals.append(given.id)
        likely = [leaders(scored(id)) for id in rivals]
        plausible = _interleaved(likely)
        if len(plausible) == 1:
            return plausible, []

        best = plausible[0]
        spare = [
            _plain(leaders(scored(id)))[: 2 if id else 4]
            for id in _other_ids(ids)
            if id not in rivals
        ]
        others = [
            (column.at,) for column in ids if column.kind == "label" or (column.at,) in rivals
        ]
        grouped = [Scored(0, replace(best, by=id)) for id in others if self._can_group(id, best)]
        # Every way to name the points is offered before the second thoughts on any of them.
        ahead = plausible[: max(len(rivals), 3)]
        if best.id and self.columns[best.id[0]].kind == "number":  # It may number draws or trials.
            ahead += [it.plan for it in scored(best.id) if it.plan.layout == "columns"][:1]
        ahead += [*_interleaved([it[:1] for it in spare])[:4], *_interleaved([grouped[:1]])]
        unlikely = [scored(id)[len(own) :] for id, own in zip(rivals, likely, strict=True)]
        behind = _interleaved([*unlikely[:2], *spare, grouped])
        return plausible, list(dict.fromkeys((*ahead, *plausible, *behind)))[:_MOST_OFFERED]

    def _rival_ids(self, ids: list[Profile], best: Plan) -> list[Positions]:
        """The plausible ways to name the points. Probabilities that add up to 1 settle that."""
        certain = self._is_certain(best)
        rivals = contenders(ids, certain)
        if best.weight:
            weights = self.columns[best.weight[0]]
            if adding_up := [it for it in rivals if is_share(weights, it.grouping)]:
                return [(it.at,) for it in adding_up]
        return [*joint_ids(ids, certain), *((it.at,) for it in rivals)]

    def _is_certain(self, plan: Plan) -> bool:
        """Whether a row holds one plain location, without readings or errors of its own."""
        has_errors = any(self.columns[at].has_errors for at in plan.coords)
        return plan.layout == "long" and not (plan.sigma or plan.low or has_errors)

    def _can_group(self, id: Positions, plan: Plan) -> bool:
        """Whether another candidate for the id could divide the points into a few groups."""
        if plan.by or id[0] in plan.used:
            return False
        groups = self.columns[id[0]].grouping
        return groups.repeats and 1 < groups.n <= _MOST_GROUPS

    def _holds_data(self, column: Profile) -> bool:
        """Whether a column is neither empty nor the unnamed index that pandas and R write."""
        table, at = self.table, column.at
        if at not in table.filled_set:  # A reading that no row has still belongs to its series.
            return column.stem in names.REPEATS | names.AXES | names.WEIGHTS
        return not table.is_index(at)

    def _scored(
        self, given: Plan, id: Positions, free: list[Profile], options: Options
    ) -> list[Scored]:
        points = Grouping(np.arange(len(self.table.rows)))
        if id:
            points = self.columns[id[0]].grouping
            for at in (*id[1:], *given.by):
                points = points.crossed(self.columns[at].grouping)
        rest = [column for column in free if column.at not in id]
        readings = Readings(Survey(replace(given, id=id), rest, points, options))
        best: dict[Plan, Scored] = {}
        for reading in readings.scored([self.columns[at] for at in given.coords]):
            best.setdefault(reading.plan, reading)
        return list(best.values())

    def _answer(self, plan: Plan, options: Options) -> dict[str, Any]:
        """The options to add for this plan, without those that make no difference."""
        answer = plan.as_options(self.table)
        answer = {name: value for name, value in answer.items() if getattr(options, name) is None}
        defaults = {"layout": "long", "id": False if plan.layout == "columns" else None}
        for name in [name for name, value in answer.items() if value == defaults.get(name, False)]:
            shorter = {other: value for other, value in answer.items() if other != name}
            if self._readings(replace(options, **shorter))[0] == [plan]:
                answer = shorter
        return answer


def _other_ids(ids: list[Profile]) -> list[Positions]:
    """No id if the best is only numbers, every candidate, and pairs that say more than each."""
    repeating = [column for column in ids[:_MOST_IDS] if column.grouping.repeats]
    pairs = [
        tuple(sorted((one.at, other.at)))
        for one, other in combinations(repeating[:3], 2)
        if one.grouping.crossed(other.grouping).n > max(one.grouping.n, other.grouping.n)
    ]
    none: list[Positions] = [()] if ids and ids[0].kind == "number" else []
    return [*none, *((it.at,) for it in ids[:_MOST_IDS]), *pairs]


def _plain(readings: list[Scored]) -> list[Scored]:
    """For an id that is itself a second thought, readings with weights would be a third."""
    return [it for it in readings if not (it.plan.weight or it.plan.importance)] or readings


def _interleaved(lists: list[list[Scored]]) -> list[Plan]:
    """The best of each list, then the second of each, and so on."""
    rounds = zip_longest(*lists)
    return list(dict.fromkeys(it.plan for round in rounds for it in round if it is not None))


def no_numbers(table: Table) -> TableError:
    """The refusal of a table without a column for the values."""
    cause = f"No column of numbers is left for the coordinates among {listed(table.columns)}."
    if len(table.columns) == 1:
        return TableError(cause, "If the columns were not split, use", "delimiter")
    return TableError(cause, "Choose them with", "coords")
