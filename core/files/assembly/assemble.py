"""Gather a table's rows into uncertain points."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ...arrays import Bools, Floats, Ints
from ...points import UncertainPoints
from ..cells import names
from ..cells.grid import Cells
from ..cells.notation import is_common_unit
from ..cells.numbers import ROUNDING_MISS, misses_of
from ..errors import TableError
from ..messages import counted, quoted
from ..options import Options
from ..roles import Plan
from ..tables.table import Table
from ..understanding import Understanding
from .labels import Labels, in_order_of_appearance, read_labels
from .quantities import Values, read_values
from .slots import Slots


def assemble(slots: Slots, plan: Plan, options: Options, seen: Understanding) -> UncertainPoints:
    """The points in order of first appearance, each with its locations in the file's order."""
    table = slots.table
    values = read_values(table, slots.columns, options, seen)
    present = _present(slots, values, plan, seen)
    ids, groups = _ids_and_groups(table, plan, np.asarray(present.any(axis=1)), options, seen)
    for labels in filter(None, (ids, groups)):
        present[labels.codes < 0] = False
    seen.skip("with a missing value", table.rows[~present.any(axis=1)])
    if not present.any():
        raise TableError("Every row has a missing value.", "Choose other columns with", "coords")
    present &= ~_merged_copies(slots, ids, seen)

    rows, places = np.nonzero(present)
    if plan.layout == "columns":
        rows, places = np.nonzero(present.T)[::-1]
        ids = Labels([table.columns[at] for at in plan.coords], places)
    elif ids is not None:
        ids = Labels(ids.texts, ids.codes[rows])
    groups = groups and Labels(groups.texts, groups.codes[rows])
    owners, texts = _owners(rows, ids, groups)
    order = np.argsort(owners, kind="stable")
    found = _Locations(slots, values, rows[order], places[order], owners[order], texts)

    locations, spreads, units = found.coordinates(plan, options, seen)
    return UncertainPoints.from_flat(
        locations,
        np.bincount(owners),
        found.weights(plan, seen),
        texts,
        columns=slots.axes,
        units=units,
        importance=found.importance(),
        groups=None
        if groups is None
        else [groups.texts[code] for code in groups.codes[order][found.firsts]],
        **spreads,
    )


def _present(slots: Slots, values: Values, plan: Plan, seen: Understanding) -> Bools:
    """Which slots of which rows hold a whole location."""
    table, absent = slots.table, np.isnan(values.numbers)
    for low, high in zip(slots.fields("low"), slots.fields("high"), strict=True):
        if (is_open := absent[:, 0, low] != absent[:, 0, high]).any():
            row = int(is_open.argmax())
            end = low if absent[row, 0, low] else high
            raise TableError(
                f"{table.holds(row, slots.columns[0][end])}, so its interval is open at one end."
                " Give it both ends, or empty both."
            )
    needed = [at for role in ("value", "low", "weight") for at in slots.fields(role)]
    present = np.asarray(~absent[:, :, needed].any(axis=2))
    if plan.layout == "long" and (seen.delimiter or ",").startswith(" "):
        # Between spaces a blank leaves no trace, and the cells after it move up.
        present[table.cells.widths[table.rows] < len(table.columns)] = False
    partial = ~present & ~absent[:, :, needed].all(axis=2)
    if count := int(partial[present.any(axis=1)].sum()):
        seen.note(f"Skipped {counted(count, 'location')} with a missing value.")
    return present


def _ids_and_groups(
    table: Table, plan: Plan, has_values: Bools, options: Options, seen: Understanding
) -> tuple[Labels | None, Labels | None]:
    ids = None
    for column in plan.id:
        labels = read_labels(table, column, has_values, options, seen)
        ids = labels if ids is None else ids.paired(labels, "{} / {}")
    return ids, read_labels(table, plan.by[0], has_values, options, seen) if plan.by else None


def _merged_copies(slots: Slots, ids: Labels | None, seen: Understanding) -> Bools:
    """A location in merged cells stands in several rows of one point, but was read only once."""
    table, fields = slots.table, slots.fields("value")
    copies = np.zeros((len(table.rows), len(slots.columns)), dtype=bool)
    if table.cells.copied is not None and fields:
        columns = np.array(slots.columns)[:, fields].ravel().tolist()
        copied = table.cells.copied[table.cells.positions(table.rows, columns)]
        copies = np.asarray(copied.reshape(*copies.shape, -1).all(axis=2))
        if ids is not None:
            copies[1:] &= (np.diff(ids.codes) == 0)[:, None]
        if copies.any():
            row = table.rows[copies.any(axis=1).argmax()]
            seen.note(f"A number in merged cells counts as one reading (row {row:,}).")
    return copies


def _owners(rows: Ints, ids: Labels | None, groups: Labels | None) -> tuple[Ints, list[str] | None]:
    """The point of each location, and the points' labels. An id in two groups is two points."""
    if ids is None:
        return in_order_of_appearance(rows)[1], None
    if groups is not None:
        pairs = ids.paired(groups, "{} ({})")
        if len(pairs.texts) > len(np.unique(ids.codes)):
            ids = pairs
    found, owners = in_order_of_appearance(ids.codes)
    return owners, [ids.texts[code] for code in found.tolist()]


@dataclass(frozen=True)
class _Locations:
    """For each location, point after point: its row, its slot and its point."""

    slots: Slots
    values: Values
    rows: Ints
    places: Ints
    owners: Ints
    labels: list[str] | None

    @property
    def firsts(self) -> Ints:
        return np.flatnonzero(np.diff(self.owners, prepend=-1))

    def _numbers(self, role: str) -> Floats:
        return self.values.numbers[:, :, self.slots.fields(role)][self.rows, self.places]

    def _refuse(self, role: str, faulty: Bools, fault: str) -> None:
        """Name the first faulty cell, and its point."""
        if faulty.any():
            at, field = np.argwhere(faulty)[0]
            column = self.slots.columns[self.places[at]][self.slots.fields(role)[field]]
            cell = self.slots.table.holds(int(self.rows[at]), column, fault)
            raise TableError(f"{cell}, for point {self._name(self.owners[at])}.")

    def _name(self, point: int | np.intp) -> str:
        return quoted(self.labels[point]) if self.labels else f"P{point + 1}"

    def coordinates(
        self, plan: Plan, options: Options, seen: Understanding
    ) -> tuple[Floats, dict[str, Any], list[str]]:
        """The locations, their spreads as keywords of `UncertainPoints`, and their units."""
        if plan.layout == "counts":
            header = _header_values(self.slots.table, plan, options)
            return header.numbers[0, self.places], {}, header.units
        _check_units(self.slots, self.values)
        if plan.layout == "long" and options.coords is None:
            _check_unit_column(self.slots.table, plan)
        units = [self.values.units[at] for at in self.slots.fields("low" if plan.low else "value")]
        if plan.low:
            lows, highs = self._numbers("low"), self._numbers("high")
            self._refuse("low", lows > highs, "a low end above its high end")
            return (lows + highs) / 2, {"half_widths": (highs - lows) / 2}, units
        spreads = {}
        if self.values.errors is not None:
            in_cells = self.values.errors[:, :, self.slots.fields("value")][self.rows, self.places]
            if self.slots.fields("sigma"):
                self._refuse("value", ~np.isnan(in_cells), "an error although a column has them")
            elif options.sigma is not False and not np.isnan(in_cells).all():
                seen.note("The number after each ± was taken as one standard deviation.")
                spreads["sigmas"] = in_cells
        for role in ("sigma", "half_width"):
            if self.slots.fields(role):
                spreads[f"{role}s"] = self._numbers(role)
                self._refuse(role, spreads[f"{role}s"] < 0, "a negative error")
        for spread in spreads.values():
            if (exact := np.isnan(spread).all(axis=1)).any():
                row = self.slots.table.rows[self.rows[exact].min()] + 1
                values = counted(int(exact.sum()), "value")
                seen.note(f"Took {values} without an error as exact (first in row {row:,}).")
        return (
            self._numbers("value"),
            {name: np.nan_to_num(it) for name, it in spreads.items()},
            units,
        )

    def weights(self, plan: Plan, seen: Understanding) -> Floats | None:
        """The weight of each location, if the table has any."""
        if not self.slots.fields("weight"):
            return None
        weights = self._numbers("weight")
        self._refuse("weight", weights < 0, "a negative weight")
        totals = np.asarray(np.bincount(self.owners, weights[:, 0]), dtype=np.float64)
        if not totals.all():
            point = int(totals.argmin())
            row = self.slots.table.rows[self.rows[self.firsts[point]]] + 1
            raise TableError(
                f"Point {self._name(point)}, from row {row:,}, has only weights of 0. Give one of"
                " its locations more, or remove it."
            )
        if plan.layout != "counts":
            note_zero_weights(int(np.sum(weights == 0)), seen)
        name = self.slots.table.columns[self.slots.columns[0][self.slots.fields("weight")[0]]]
        whole, misses = misses_of(totals)
        if names.is_probability(name) and (off := misses > ROUNDING_MISS).any():
            point = int(off.argmax())
            seen.note(
                f"The probabilities of {self._name(point)} add up to {totals[point]:g}, not"
                f" {whole}. Those of each point were scaled to do so."
            )
        return weights[:, 0]

    def importance(self) -> Floats | None:
        """The importance of each point, which any one of its rows may give."""
        if not self.slots.fields("importance"):
            return None
        given = self._numbers("importance")
        self._refuse("importance", given < 0, "a negative importance")
        shared = np.fmax.reduceat(given, self.firsts)
        self._refuse("importance", np.isnan(shared)[self.owners], "no importance")
        self._refuse("importance", given < shared[self.owners], "a second importance")
        return np.asarray(shared[:, 0], dtype=np.float64)


def _header_values(table: Table, plan: Plan, options: Options) -> Values:
    """The values whose counts the cells hold, read from the names of the columns."""
    cells = Cells.from_rows([[names.counted_value(name) or name for name in table.columns]])
    header = Table(cells, np.zeros(1, np.int64), table.columns, table.named)
    try:
        values = read_values(header, [[at] for at in plan.coords], options, Understanding())
    except TableError:
        values = None
    if values is None or np.isnan(values.numbers).any():
        raise TableError(
            "In a table of counts, each column's name must be the value that it counts.",
            "Choose such columns with",
            "coords",
        )
    return values


def _check_units(slots: Slots, values: Values) -> None:
    """Refuse readings, errors or ends in different units, be those in the cells or the header."""
    table, lead = slots.table, "low" if slots.fields("low") else "value"
    for axis, field in enumerate(slots.fields(lead)):
        others = [
            found[axis] for role in ("high", "sigma", "half_width") if (found := slots.fields(role))
        ]
        units = {
            slot[at]: values.units[at] or names.common_unit(table.columns[slot[at]])
            for slot in slots.columns
            for at in (field, *others)
        }
        (first, unit), *rest = units.items()
        for column, other in rest:
            in_days = unit == "date" and other in ("d", "day", "days")
            if other and other != unit and (unit or other == "%") and not in_days:
                raise TableError(
                    f"The units differ. {table.holds(0, first)}, in {quoted(unit or 'no unit')}."
                    f" {table.holds(0, column)}, in {quoted(other)}. Write them in one unit."
                )


def _check_unit_column(table: Table, plan: Plan) -> None:
    """Refuse values whose units, in the next column, differ."""
    column = max((*plan.coords, *plan.high, *plan.sigma)) + 1
    if column not in table.filled_set - plan.used:
        return
    units = set(table.samples[column]) - {""}
    if all(map(is_common_unit, units)) and any(len(unit) > 1 for unit in units):
        labels = read_labels(table, column, np.zeros(1, bool), Options(), Understanding())
        written = np.flatnonzero(labels.codes >= 0)
        if (odd := written[labels.codes[written] != labels.codes[written[0]]]).size:
            raise TableError(
                f"The units differ. {table.holds(written[0], column)}."
                f" {table.holds(odd[0], column)}. Write all values in one unit.",
                "If that column holds no units, name the values with",
                "coords",
            )


def note_zero_weights(count: int, seen: Understanding) -> None:
    """Give notice of locations that do not exist."""
    if count:
        seen.note(f"Left out {counted(count, 'location')} of weight 0.")
