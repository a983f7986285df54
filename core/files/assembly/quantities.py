"""Read a block of cells as values, with the unit and the ± errors that they are written with."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ...arrays import Bools, Floats, Ints
from ..cells.grid import Strings, flags
from ..cells.notation import (
    ANY_QUANTITY,
    ANY_SPELLING,
    SPELLINGS,
    is_bound,
    is_list,
    is_month,
    is_value,
)
from ..cells.numbers import is_text, matches_number, missing_cells, parse_numbers, plain_floats
from ..cells.times import Holds, parse_dates, parse_durations
from ..errors import TableError
from ..options import Options
from ..tables.table import Table
from ..understanding import Understanding

_AS_ISO = "Write a date as in 2021-03-04."


@dataclass(frozen=True)
class Values:
    """A table's values, by row, slot and field. `errors` is None unless a cell has a ±.

    Both arrays hold NaN where there is nothing. `units` has an entry per field.
    """

    numbers: Floats
    errors: Floats | None
    units: list[str]


def read_values(
    table: Table, slots: Sequence[Sequence[int]], options: Options, seen: Understanding
) -> Values:
    """Read the columns ``slots[slot][field]``. The columns of one field share their unit.

    All numbers are parsed together, since one decimal mark holds for the whole file.
    """
    columns = np.array(slots, dtype=np.int64)
    shape = (len(table.rows), *columns.shape)
    positions = table.cells.positions(table.rows, columns.ravel().tolist())
    cells, typed = table.cells.values.take(positions), table.cells.typed[positions]

    def holds(index: int) -> str:
        row, column = divmod(index % len(cells), columns.size)
        return table.holds(row, int(columns.flat[column]))

    if (plain := plain_floats(cells)) is not None:
        numbers = parse_numbers(cells, typed, options.decimal, seen, holds, plain)
        return Values(numbers.reshape(shape), None, [""] * shape[2])

    field = np.arange(len(cells)) % shape[2]
    times, units = _times(table, columns, cells, field, options, holds)
    digits = pc.if_else(np.isin(field, list(units)), "", cells)
    absent = missing_cells(digits)
    errors = None
    if (written := ~(absent | typed | matches_number(digits))).any():
        parts = _parts(pc.if_else(written, digits, "0"))
        if (faulty := written & ~_is_well_formed(parts)).any():
            index = int(faulty.argmax())
            row, column = divmod(index, columns.size)
            raise _refusal(holds(index), table, row, int(columns.flat[column]), options)
        units |= _shared_units(parts, field, ~absent, holds)
        digits = pc.if_else(written, _signed_value(parts), digits)
        if _has(parts, "error").any():
            errors = parts.field("error")
    if errors is not None:
        digits, typed = pa.concat_arrays([digits, errors]), np.append(typed, np.zeros_like(typed))
    found = parse_numbers(digits, typed, options.decimal, seen, holds).reshape(-1, *shape)
    numbers = np.where(np.isnan(times), found[0].ravel(), times).reshape(shape)
    in_order = [units.get(at, "") for at in range(shape[2])]
    return Values(numbers, None if errors is None else found[1], in_order)


def _times(
    table: Table, columns: Ints, cells: Strings, field: Ints, options: Options, holds: Holds
) -> tuple[Floats, dict[int, str]]:
    """The values in the fields that hold dates or durations, and the units of those fields."""
    values, units = np.full(len(cells), np.nan), {}
    for at, members in enumerate(columns.T):
        kind = next((table.kind(column) for column in members if column in table.filled_set), "")
        if kind in ("date", "duration"):
            places = np.flatnonzero(field == at)

            def holds_here(index: int, places: Ints = places) -> str:
                return holds(int(places[index]))

            if kind == "date":
                values[places] = parse_dates(cells.take(places), options.dates, holds_here)
            else:
                values[places] = parse_durations(cells.take(places), options.durations, holds_here)
            units[at] = "date" if kind == "date" else "s"
    return values, units


def _parts(cells: Strings) -> Strings:
    """The named parts of each quantity, or null where a cell is none."""
    encoded = pc.dictionary_encode(cells)  # The patterns are slow, and measurements repeat.
    cells = encoded.dictionary
    if pc.any(pc.match_substring_regex(cells, ANY_SPELLING)).as_py():
        for pattern, plain in SPELLINGS:
            cells = pc.replace_substring_regex(cells, pattern, plain)
    return pc.extract_regex(cells, f"^{ANY_QUANTITY}$").take(encoded.indices)


def _has(parts: Strings, name: str) -> Bools:
    return flags(pc.not_equal(parts.field(name), "").fill_null(False))


def _is_well_formed(parts: Strings) -> Bools:
    """Whether a cell matched, with paired brackets, at most one minus, and no negative error."""
    signed = {
        name: flags(pc.match_substring_regex(parts.field(name), "^[-−–]").fill_null(False))
        for name in ("value", "error")
    }
    minuses = _has(parts, "sign").astype(int) + signed["value"] + _in_brackets(parts)
    paired = _has(parts, "open") == _has(parts, "close")
    return np.asarray(flags(parts.is_valid()) & paired & (minuses < 2) & ~signed["error"])


def _in_brackets(parts: Strings) -> Bools:
    """Accountants write a negative amount in brackets. Those around "10 ± 3" only group."""
    return _has(parts, "open") & ~_has(parts, "error")


def _signed_value(parts: Strings) -> Strings:
    value = parts.field("value")
    negated = pc.utf8_replace_slice(pc.utf8_ltrim(value, "+"), 0, 0, "-")
    return pc.if_else(_has(parts, "sign") | _in_brackets(parts), negated, value)


def _shared_units(parts: Strings, field: Ints, present: Bools, holds: Holds) -> dict[int, str]:
    """The one unit of each field. Nothing is converted, so a mixture is refused."""
    unit = parts.field("outer")
    for name in ("currency", "unit", "last_unit", "error_currency", "error_unit"):
        other = parts.field(name)
        clash = flags(pc.and_(pc.not_equal(unit, ""), pc.not_equal(unit, other))) & _has(
            parts, name
        )
        if clash.any():
            raise TableError(f"{holds(int(clash.argmax()))}, which has two units. Write it in one.")
        if name == "error_unit":
            relative = flags(pc.and_(pc.equal(unit, ""), pc.equal(other, "%")))
            if relative.any():
                raise TableError(
                    f"{holds(int(relative.argmax()))}, whose error may be relative. Write the error"
                    " in the unit of the value, and a percent sign after both or neither."
                )
        unit = pc.if_else(pc.equal(unit, ""), other, unit)
    encoded = pc.dictionary_encode(unit)
    codes, units = np.asarray(encoded.indices), {}
    for at in np.unique(field[present]).tolist():
        places = np.flatnonzero(present & (field == at))
        units[at] = encoded.dictionary[int(codes[places[0]])].as_py()
        if is_month(units[at]):
            raise TableError(f"{holds(int(places[0]))}, which is only part of a date. {_AS_ISO}")
        if (odd := codes[places] != codes[places[0]]).any():
            raise TableError(
                f"The units differ. {holds(int(places[0]))}. {holds(int(places[odd.argmax()]))}."
                " Write them all in one unit, or mend the cell if it is mistyped."
            )
    return units


def _refusal(holds: str, table: Table, row: int, column: int, options: Options) -> TableError:
    """Say what to do about a cell that is no value. The fault may be the reader's own guess."""
    cell = table.cells.block(table.rows[row : row + 1], [column])[0].as_py()
    if is_bound(cell):
        return TableError(
            f"{holds}, which is a limit and not a value. Write a number in its place, or give"
            " both ends of its interval in two columns, low and high."
        )
    if is_list(cell):
        return TableError(
            f"{holds}, which is several numbers.",
            "If each is a reading, choose this column alone and use",
            "layout",
            "wide",
        )
    if cell.count("-") + cell.count("–") == 1 and all(
        map(is_value, cell.replace("–", "-").split("-"))
    ):
        return TableError(
            f"{holds}, which is an interval. Give its ends in two columns, low and high."
        )
    if re.fullmatch(r"\d\d?\.? \w+\.? \d{4}\b.*", cell):
        return TableError(f"{holds}, whose month is not one that we know. {_AS_ISO}")
    if re.fullmatch(r"\d+ ?/ ?\d+", cell):
        return TableError(
            f"{holds}, which is not one number. Write a fraction as a decimal, and two values in"
            " two columns."
        )
    cause, sample = f"{holds}, which is not a number.", table.samples[column]
    if 2 * sum(any(map(str.isdigit, it)) for it in sample) < sum(map(bool, sample)):
        return TableError(cause, "This column holds text, so choose the values with", "coords")
    if row == 0 and not any(table.named) and is_text(table.cells.row(table.rows[0])[0]):
        return TableError(
            f"{cause} Write a number there, or leave it empty.",
            "If this row holds the names of the columns, use",
            "header",
            True,
        )
    return TableError(f"{cause} Write a number there, or leave it empty to skip it.")
