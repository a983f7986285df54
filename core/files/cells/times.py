"""Dates as days since 1970-01-01, and durations as seconds."""

import datetime
import re
from collections.abc import Callable
from contextlib import suppress
from fractions import Fraction

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ...arrays import Floats
from ..errors import Alternative, Doubt, TableError
from ..options import DATE_ORDERS, DURATIONS
from .grid import Strings
from .notation import CLOCK, DATE, MONTHS, SPELLED_DURATION
from .numbers import is_missing, missing_cells

#: Says where the cell at an index is, and what it holds.
Holds = Callable[[int], str]

_SECONDS_PER_DAY = 86_400
_EPOCH = datetime.datetime(1970, 1, 1)
_EXAMPLES = {"dates": "2021-03-04", "durations": "0:01:23.4"}
_IN_WORDS = {
    "dmy": "The day comes first",
    "mdy": "The month comes first",
    "ymd": "The year comes first",
    "m:s": "Durations are minutes and seconds",
    "h:m": "Durations are hours and minutes",
}


def parse_dates(cells: Strings, order: str | None, holds: Holds) -> Floats:
    """The days since 1970-01-01, in UTC where a zone is given. NaN where a cell is missing."""
    with suppress(pa.ArrowInvalid):  # Arrow reads ISO dates, which most large tables have.
        stamps = pc.cast(pc.if_else(missing_cells(cells), None, cells), pa.timestamp("us"))
        ticks = pc.cast(stamps, pa.int64()).to_numpy(zero_copy_only=False)
        return np.asarray(ticks / (_SECONDS_PER_DAY * 1e6), dtype=np.float64)
    orders = {it: it for it in ([order] if order else DATE_ORDERS)}
    if order is None and not pc.any(pc.match_substring_regex(cells, r"^\d\d-\d\d-\d\d\b")).as_py():
        del orders["ymd"]  # A year of two digits comes first only in the style of ISO.
    return _under_one_convention(cells, _days, list(orders), "dates", "a date", holds)


def parse_durations(cells: Strings, form: str | None, holds: Holds) -> Floats:
    """The seconds. NaN where a cell is missing."""
    forms = [form] if form else list(DURATIONS)
    if form is None and pc.any(pc.match_substring_regex(cells, r"^[^:]*:\d\d[.,]")).as_py():
        forms = ["m:s"]  # Only seconds are written with a fraction.
    return _under_one_convention(cells, _seconds, forms, "durations", "a duration", holds)


def _under_one_convention(
    cells: Strings,
    parse: Callable[[str, str], float | None],
    conventions: list[str],
    option: str,
    what: str,
    holds: Holds,
) -> Floats:
    """Parse by the convention that all cells fit, and ask if several fit but disagree."""
    encoded = pc.dictionary_encode(cells)
    texts, codes = encoded.dictionary.to_pylist(), np.asarray(encoded.indices)
    tried = {
        convention: [np.nan if is_missing(text) else parse(text, convention) for text in texts]
        for convention in conventions
    }
    fitting = {name: np.array(found)[codes] for name, found in tried.items() if None not in found}
    if not fitting:
        bad = max(found.index(None) for found in tried.values())
        raise TableError(
            f"{holds(int(np.argmax(codes == bad)))}, which is not {what} like the others in its"
            f" column. Write them all as in {_EXAMPLES[option]}, or leave it empty."
        )
    first, *others = fitting.values()
    differs = np.any([(other != first) & ~np.isnan(first) for other in others], axis=0)
    if differs.any():
        raise Doubt(
            f"{holds(int(differs.argmax()))}, which can be read in more than one way.",
            [Alternative(_IN_WORDS[name], {option: name}) for name in fitting],
        )
    return np.asarray(first, dtype=np.float64)


def _days(text: str, order: str) -> float | None:
    found = DATE.fullmatch(text)
    if found is None:
        return None
    try:
        hour = int(found["hour"] or 0)
        if found["half"]:
            hour = hour % 12 + 12 * (found["half"].lower() == "pm")
        moment = datetime.datetime(*_calendar_day(found, order), hour, int(found["minute"] or 0))
    except ValueError:
        return None
    seconds = (moment - _EPOCH).total_seconds() + float((found["seconds"] or "0").replace(",", "."))
    if zone := found["zone"]:
        seconds -= 3600 * int(zone) + 60 * int(zone[0] + (found["zone_minutes"] or "0"))
    return seconds / _SECONDS_PER_DAY


def _calendar_day(found: re.Match[str], order: str) -> tuple[int, int, int]:
    """The year, month and day. `order` counts only where the parts do not show their own."""
    first, second, third = parts = found.group("first", "second", "third")
    if first.isalpha():
        order = "mdy"
    elif len(first) == 4:
        order = "ymd"
    elif second.isalpha() or ("." in found[0][:3] and len(third) == 4 and order != "ymd"):
        order = "dmy"  # "3 March 2021", or with full stops as in Europe.
    year, month, day = (parts[order.index(letter)] for letter in "ymd")
    century = 0 if len(year) == 4 else 2000 if int(year) < 69 else 1900  # As POSIX has it.
    named = (at for at, start in enumerate(MONTHS, 1) if re.match(start, month.lower()))
    number = next(named, 0) or int(month)
    return century + int(year), number, int(day)


def _seconds(text: str, form: str) -> float | None:
    """Add up as fractions, so that 1:22.2 gives the same number as 82.2."""

    def amount(part: str | None) -> Fraction:
        return Fraction(part.replace(",", ".")) if part else Fraction(0)

    if found := CLOCK.fullmatch(text):
        parts = [int(part) for part in found.group("first", "second", "third") if part]
        last = amount(found["fraction"]) + parts[-1]
        if len(parts) == 3:
            total = 3600 * parts[0] + 60 * parts[1] + last
        else:
            total = (60 * parts[0] + last) * (60 if form == "h:m" else 1)
        return float(
            _SECONDS_PER_DAY * amount(found["days"]) + (-total if found["sign"] else total)
        )
    if re.fullmatch("[0-9]{1,2}([.,][0-9]{1,9})?", text):  # The "58.9" among "1:22.2".
        return float(amount(text) * (60 if form == "h:m" else 1))
    if found := SPELLED_DURATION.fullmatch(text):
        lengths = {"days": _SECONDS_PER_DAY, "hours": 3600, "minutes": 60, "seconds": 1}
        return float(sum(amount(found[name]) * length for name, length in lengths.items()))
    return None
