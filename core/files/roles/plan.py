"""A plan gives each column of a table its role. The options that the user gave are the first."""

import re
from collections import Counter
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..cells import names
from ..errors import TableError
from ..messages import listed, plain, quoted
from ..options import ROLES, Options
from ..tables.table import Table

Positions = tuple[int, ...]


@dataclass(frozen=True)
class Plan:
    """One reading of a table: its layout, and the positions of the columns in each role.

    The fields are named as the options are. `weight`, `importance` and `by` hold at most one.
    """

    layout: str = "long"
    id: Positions = ()
    coords: Positions = ()
    weight: Positions = ()
    sigma: Positions = ()
    half_width: Positions = ()
    low: Positions = ()
    high: Positions = ()
    importance: Positions = ()
    by: Positions = ()

    @property
    def used(self) -> set[int]:
        """The columns that have a role."""
        return {at for role in ROLES for at in getattr(self, role)}

    def as_options(self, table: Table) -> dict[str, Any]:
        """The options that choose this plan and leave nothing open."""
        options: dict[str, Any] = {"layout": self.layout}
        for role in ROLES:
            columns = [table.columns[at] for at in getattr(self, role)]
            if columns:
                options[role] = columns[0] if len(columns) == 1 else columns
            elif role in ("id", "weight", "sigma", "half_width", "importance"):
                options[role] = False
        return options

    def in_words(self, table: Table) -> str:
        """The plan as a sentence, in the table's own names."""

        def named(columns: Positions) -> str:
            shown = [plain(table.columns[at]) for at in columns]
            if len(shown) > 4:
                return f"the {len(shown):,} columns from {shown[0]} to {shown[-1]}"
            return " and ".join((", ".join(shown[:-1]), shown[-1])) if shown[1:] else shown[0]

        values = self.coords
        point = "row" if not self.id else f"{'pair of ' * (len(self.id) > 1)}{named(self.id)}"
        if self.layout == "columns":
            return f"Each of {named(values)} is a point, and the rows are its readings"
        if self.low:
            value = f"it lies anywhere between {named(self.low)} and {named(self.high)}"
        elif self.layout == "counts":
            value = f"{named(values)} are its values, with how often each occurs in the cells"
        elif self.layout == "wide":
            value = f"{named(values)} {'are' if values[1:] else 'lists'} its readings"
        else:
            value = f"{named(values)} {'are its coordinates' if values[1:] else 'is its value'}"
        extras = [
            wording.format(named(columns))
            for columns, wording in (
                (self.sigma, "with {} as the error"),
                (self.half_width, "give or take at most {}"),
                (self.weight, "with {} saying how often or how likely"),
                (self.importance, "with {} saying how much the point counts"),
                (self.by, "separately for each {}"),
            )
            if columns
        ]
        return ", ".join((f"Each {point} is a point and {value}", *extras))


def given_plan(table: Table, options: Options) -> Plan:
    """What the options settle. A role that they leave open is empty."""
    roles = {role: chosen_columns(table, getattr(options, role), role) for role in ROLES}
    plan = Plan(options.layout or "long", **roles)
    # A column may both name the points and be a coordinate, as the year of a trend does.
    others = [
        at for role in ROLES if role not in ("id", "sigma", "half_width") for at in roles[role]
    ]
    for group in (
        others + list({*plan.sigma, *plan.half_width}),
        [*plan.id, *plan.by, *plan.weight],
    ):
        if len(set(group)) < len(group):
            twice = table.columns[Counter(group).most_common(1)[0][0]]
            raise TableError(
                f"Column {quoted(twice)} is chosen twice.", "Change that with", "coords"
            )
    for role in ("weight", "importance", "by"):
        if len(roles[role]) > 1:
            raise TableError(f"Only one column can be given as {role}.", "Choose it with", role)
    _check_combination(plan)
    return plan


def _check_combination(plan: Plan) -> None:
    if len(plan.low) != len(plan.high):
        lacking = "high" if len(plan.low) > len(plan.high) else "low"
        raise TableError("Each interval needs a low and a high end.", "Name it with", lacking)
    if plan.low and (plan.coords or plan.sigma or plan.half_width):
        raise TableError("Intervals take the place of values and errors: give one or the other.")
    unfit = {
        "long": (),
        "wide": ("weight", "low"),
        "counts": ("weight", "low", "sigma", "half_width"),
        "columns": ("id", "low", "sigma", "half_width", "weight", "importance"),
    }
    for role in unfit[plan.layout]:
        if getattr(plan, role):
            raise TableError(
                f"The layout {quoted(plan.layout)} has no use for a column as {role}.",
                "Leave out",
                role,
            )


def chosen_columns(table: Table, choice: Any, option: str) -> Positions:
    """The positions of the columns given for an option. One string may list several by commas."""
    if choice is None or (choice is False and option != "coords"):
        return ()
    if isinstance(choice, str):
        choice = [choice] if choice in table.positions else choice.split(",")
    wanted = list(choice) if np.iterable(choice) else [choice]
    if not wanted:
        raise TableError("No column is chosen.", "Choose at least one with", option)
    found = [_find(table, column) for column in wanted]
    if None in found:
        raise TableError(
            f"There is no column {quoted(wanted[found.index(None)])}. The columns are"
            f" {listed(table.columns)}.",
            "Choose among them with",
            option,
        )
    return tuple(at for at in found if at is not None)


def _find(table: Table, column: Any) -> int | None:
    """Find a column by its name, more and more loosely, or else by its number."""
    everything = range(len(table.columns))
    if not isinstance(column, str):
        return int(column) if not isinstance(column, bool) and column in everything else None
    if column in table.positions:
        return table.positions[column]
    for form in (lambda name: name.strip().casefold(), names.key):
        found = [at for at in everything if form(table.columns[at]) == form(column)]
        if len(found) == 1:
            return found[0]
    number = re.fullmatch(r"(?:column )?([0-9]{1,9})", column.strip())
    return int(number[1]) - 1 if number and int(number[1]) - 1 in everything else None
