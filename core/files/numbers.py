"""Turn cells into numbers, under one decimal convention for the whole file."""

import re
from collections.abc import Callable

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ..arrays import MAX_MAGNITUDE, Bools, Floats
from .cells import Strings, flags, strings
from .errors import TableError
from .messages import quoted
from .understanding import Understanding

MISSING = frozenset(
    ("", "na", "n/a", "n.a.", "#n/a", "#na", "<na>", "nan", "-nan", "null", "none", "nil")
) | {"missing", "\\n", "-", "--", "–", "—", ".", "?"}

_GROUP_MARKS = " \u00a0\u202f\u2009'’"
_INFINITY = r"[-+−]?(inf|infinity|∞)"


def _pattern(decimal: str, thousands: str) -> str:
    grouped = f"[1-9][0-9]{{0,2}}([{thousands}{_GROUP_MARKS}][0-9]{{3}})+"
    lakhs = "|[1-9][0-9]?(,[0-9]{2})+,[0-9]{3}" if thousands == "," else ""
    digits = f"([0-9]+|{grouped}{lakhs})([{decimal}][0-9]*)?|[{decimal}][0-9]+"
    return f"[-+−–]?({digits})([eE][-+−]?[0-9]+)?"


_PATTERNS = {".": _pattern(".", ","), ",": _pattern(",", ".")}
_ANY_NUMBER = re.compile("|".join((*_PATTERNS.values(), _INFINITY)), re.IGNORECASE)


def is_number(cell: str) -> bool:
    """Whether a cell is a number under either convention."""
    return _ANY_NUMBER.fullmatch(cell) is not None


def is_missing(cell: str) -> bool:
    """Whether a cell in a column of numbers says that there is no value."""
    return cell.lower() in MISSING


def is_text(cell: str) -> bool:
    """Whether a cell is neither a number nor a missing one."""
    return not is_missing(cell) and not is_number(cell)


def parse_numbers(
    cells: Strings,
    typed: Bools,
    decimal: str | None,
    seen: Understanding,
    place: Callable[[int], str],
) -> Floats:
    """The correctly rounded value of each cell, NaN where missing. `place` names a cell's spot."""

    def holds(index: int | np.intp) -> str:
        return f"{place(int(index))} holds {quoted(cells[int(index)].as_py())}"

    values = None
    if decimal == "." or (decimal is None and seen.delimiter != ";"):
        values = _plain_floats(cells)
    if values is not None:
        seen.decimal = "."
    else:
        values = _written_floats(cells, typed, decimal, seen, holds)
    huge = np.abs(values) > MAX_MAGNITUDE
    if huge.any():
        raise TableError(
            f"{holds(huge.argmax())}, but numbers must be finite and at most {MAX_MAGNITUDE:g} in"
            " size."
        )
    return values


def _plain_floats(cells: Strings) -> Floats | None:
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
    missing = flags(pc.is_in(pc.utf8_lower(cells), strings(sorted(MISSING))))
    exempt = missing | typed | _matches(cells, f"(?i){_INFINITY}")
    fits = {mark: exempt | _matches(cells, pattern) for mark, pattern in _PATTERNS.items()}
    text = ~(fits["."] | fits[","])
    if text.any():
        raise TableError(f"{holds(text.argmax())}, which is not a number. Correct or empty it.")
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
    values = _plain_floats(plain)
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
        raise TableError(
            f"{holds(doubtful.argmax())}, whose mark may set off decimals or thousands.",
            "Name the decimal mark with",
            "decimal",
            ".",
            ",",
        )
    return "."


def _matches(cells: Strings, pattern: str) -> Bools:
    return flags(pc.match_substring_regex(cells, f"^(?:{pattern})$"))
