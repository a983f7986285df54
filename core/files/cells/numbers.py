"""Turn cells into numbers, under one decimal convention for the whole file."""

import re
from collections.abc import Callable

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ...arrays import MAX_MAGNITUDE, Bools, Floats
from ..errors import Alternative, Doubt, TableError
from ..understanding import Understanding
from .grid import Strings, flags, strings

MISSING = frozenset(
    ("", "na", "n/a", "n.a.", "#n/a", "#na", "<na>", "nan", "-nan", "null", "none", "nil")
) | {"missing", "\\n", "-", "--", "–", "—", ".", "?"}

#: Rounded probabilities may miss their whole by this share, as three times 0.33 does.
ROUNDING_MISS = 0.011

_GROUP_MARKS = " \u00a0\u202f\u2009'’"
_INFINITY = r"[-+−]?(inf|infinity|∞)"


def _pattern(decimal: str, thousands: str) -> str:
    grouped = f"[1-9][0-9]{{0,2}}([{thousands}{_GROUP_MARKS}][0-9]{{3}})+"
    lakhs = "|[1-9][0-9]?(,[0-9]{2})+,[0-9]{3}" if thousands == "," else ""
    digits = f"([0-9]+|{grouped}{lakhs})([{decimal}][0-9]*)?|[{decimal}][0-9]+"
    return f"[-+−–]?({digits})([eE][-+−]?[0-9]+)?"


_PATTERNS = {".": _pattern(".", ","), ",": _pattern(",", ".")}
#: A number under either convention, without groups that capture.
NUMBER = "|".join(_PATTERNS.values()).replace("(", "(?:")
_FIRST_NUMBER = "(?P<number>[-−]?[0-9]*[.,]?[0-9]+(?:[.,][0-9]+)*(?:[eE][-+]?[0-9]+)?)"
_ANY_NUMBER = re.compile("|".join((NUMBER, _INFINITY)), re.IGNORECASE)


def is_number(cell: str) -> bool:
    """Whether a cell is a number under either convention."""
    return _ANY_NUMBER.fullmatch(cell) is not None


def is_missing(cell: str) -> bool:
    """Whether a cell in a column of numbers says that there is no value."""
    return cell.lower() in MISSING


def is_text(cell: str) -> bool:
    """Whether a cell is neither a number nor a missing one."""
    return not is_missing(cell) and not is_number(cell)


def missing_cells(cells: Strings) -> Bools:
    """`is_missing` for each cell."""
    return flags(pc.is_in(pc.utf8_lower(cells), strings(sorted(MISSING))))


def matches_number(cells: Strings) -> Bools:
    """`is_number` for each cell."""
    return _matches(cells, f"{NUMBER}|(?i:{_INFINITY})")


def rough_floats(cells: Strings) -> Floats:
    """The first number in each cell, or NaN. It never fails, and serves only to judge a column."""
    values = plain_floats(cells)
    if values is None:
        found = pc.extract_regex(cells, _FIRST_NUMBER)
        plain = pc.if_else(found.is_valid(), found.field("number"), "nan")
        plain = pc.replace_substring(pc.replace_substring(plain, "−", "-"), ",", ".")
        for _ in range(2):  # All marks but the last are taken to separate thousands.
            plain = pc.replace_substring_regex(plain, r"\.([0-9]+)\.", r"\1.")
        plain = pc.if_else(pc.less(pc.count_substring(plain, "."), 2), plain, "nan")
        values = np.array(pc.cast(plain, pa.float64()), dtype=np.float64)
    return np.where(np.abs(values) <= MAX_MAGNITUDE, values, np.nan)


def misses_of(totals: Floats) -> tuple[int, Floats]:
    """What sums of probabilities are meant to be, 1 or 100, and by what share each misses that."""
    whole = 100 if np.median(totals) > 10 else 1
    return whole, np.abs(totals / whole - 1)


def parse_numbers(
    cells: Strings,
    typed: Bools,
    decimal: str | None,
    seen: Understanding,
    holds: Callable[[int], str],
    plain: Floats | None = None,
) -> Floats:
    """The correctly rounded value of each cell, which is a number or missing. NaN where missing.

    `holds` names a cell by its index. `plain` are the cells' `plain_floats`, if those are known.
    """
    if plain is not None and (decimal == "." or (decimal is None and seen.delimiter != ";")):
        seen.decimal, values = ".", plain
    else:
        values = _written_floats(cells, typed, decimal, seen, lambda index: holds(int(index)))
    huge = np.abs(values) > MAX_MAGNITUDE
    if huge.any():
        raise TableError(
            f"{holds(int(huge.argmax()))}, but numbers must be finite and at most"
            f" {MAX_MAGNITUDE:g} in size. Write a number there, or leave it empty."
        )
    return values


def plain_floats(cells: Strings) -> Floats | None:
    """The values, if every cell is written as programs write numbers."""
    try:
        return np.array(pc.cast(cells, pa.float64()), dtype=np.float64)
    except pa.ArrowInvalid:
        return None


def _written_floats(
    cells: Strings,
    typed: Bools,
    decimal: str | None,
    seen: Understanding,
    holds: Callable[[np.intp], str],
) -> Floats:
    missing = missing_cells(cells)
    exempt = missing | typed | _matches(cells, f"(?i){_INFINITY}")
    fits = {mark: exempt | _matches(cells, pattern) for mark, pattern in _PATTERNS.items()}
    seen.decimal = decimal or _decimal_mark(cells, fits, exempt, seen, holds)
    if not fits[seen.decimal].all():
        raise TableError(
            f"{holds(fits[seen.decimal].argmin())}, which is not a number with the decimal mark"
            f" {seen.decimal!r}.",
            "Change the mark with",
            "decimal",
        )
    plain = pc.replace_substring(cells, "," if seen.decimal == "." else ".", "")
    plain = pc.if_else(typed, cells, pc.replace_substring(plain, ",", "."))
    plain = pc.if_else(missing, "nan", plain)
    values = plain_floats(plain)
    if values is None:
        for pattern, replacement in ((f"[{_GROUP_MARKS}]", ""), ("[−–]", "-"), ("∞", "inf")):
            plain = pc.replace_substring_regex(plain, pattern, replacement)
        values = np.array(pc.cast(plain, pa.float64()), dtype=np.float64)
    return values


def _decimal_mark(
    cells: Strings,
    fits: dict[str, Bools],
    exempt: Bools,
    seen: Understanding,
    holds: Callable[[np.intp], str],
) -> str:
    """The mark that every cell fits. Where both do, 1,234 could be read in two ways."""
    point, comma = fits["."].all(), fits[","].all()
    if not point and not comma:
        raise TableError(
            f"The decimal marks differ. {holds(fits[','].argmin())}."
            f" {holds(fits['.'].argmin())}. Use one mark throughout."
        )
    if point != comma:
        return "." if point else ","
    commas, points = (flags(pc.match_substring(cells, mark)) & ~exempt for mark in ",.")
    semicolons = seen.delimiter == ";"
    if semicolons and commas.any() and not points.any():
        seen.note(
            f"{holds(commas.argmax())}. Its comma was read as the decimal mark.",
            "If it separates thousands, use",
            "decimal",
            ".",
        )
        return ","
    doubtful = commas | points if semicolons else commas
    if doubtful.any():
        raise Doubt(
            f"{holds(doubtful.argmax())}, whose mark may set off decimals or thousands.",
            [
                Alternative("The decimal mark is a point, as in 1,234.5", {"decimal": "."}),
                Alternative("The decimal mark is a comma, as in 1.234,5", {"decimal": ","}),
            ],
        )
    return "."


def _matches(cells: Strings, pattern: str) -> Bools:
    return flags(pc.match_substring_regex(cells, f"^(?:{pattern})$"))
