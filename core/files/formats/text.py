"""Split delimited or aligned text into cells."""

import csv
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

import numpy as np
import pyarrow.compute as pc

from .. import limits
from ..cells.grid import Cells, strings
from ..cells.names import is_known
from ..cells.notation import is_value, kind_of
from ..cells.numbers import is_missing, is_number
from ..errors import TableError
from ..messages import quoted
from ..options import Options
from ..understanding import Understanding

#: Any run of spaces, and a run of two or more, which lets a cell hold several words.
SPACES, GAPS = " ", "  "
DELIMITER_NAMES = {
    "tab": "\t",
    "\\t": "\t",
    "semicolon": ";",
    "pipe": "|",
    "comma": ",",
    "gaps": GAPS,
    "spaces": SPACES,
    "space": SPACES,
}

# A decimal comma may stand between semicolons, and a space anywhere, but seldom the reverse.
_BY_PRIORITY = ("\t", ";", "|", ",", GAPS, SPACES)
_QUOTED = r'"((?:[^"]|"")*)"(?!\S)'
_UNIT_OR_ERROR = r" [(\[][^()\[\]]*[)\]]| (?:±|\+/-) ?[^ \t\r\n]+"
_ALIGNED_CELL = {
    SPACES: re.compile(rf"{_QUOTED}|([^ \t\r\n]+(?:{_UNIT_OR_ERROR})?)"),
    GAPS: re.compile(rf"{_QUOTED}|([^ \t\r\n]+(?: [^ \t\r\n]+)*)"),
}
_LINE = re.compile(r"[^\r\n]*(?:\r?\r?\n|\r)|[^\r\n]+")
_SEP_LINE = re.compile(r'"?sep=([^\r\n])"?[,;\t ]*(?=[\r\n])', re.IGNORECASE)
_SAMPLE_LINES = 500
_BLOCK_CHARACTERS = 1 << 22


def text_cells(text: str, options: Options, seen: Understanding) -> Cells:
    """The cells of a text file. A row is a line, unless a quoted cell spans several."""
    line_ends = max(text.count("\n"), text.count("\r"))
    limits.check_limit(line_ends, limits.MAX_ROWS, "rows")
    delimiter = _checked(options.delimiter)
    if declared := _SEP_LINE.match(text):
        delimiter, text = delimiter or declared[1], text[declared.end() :]
    skip = options.skip_rows or 0
    seen.delimiter = delimiter = delimiter or _guess_delimiter(text, skip)
    if delimiter in _ALIGNED_CELL or '"' in text:
        return Cells.from_text_rows(_rows(_lines(text), delimiter, skip))
    limits.check_shape(line_ends, text.count(delimiter) // (line_ends + 1))
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return _split_unquoted(text, delimiter)


def _split_unquoted(text: str, delimiter: str) -> Cells:
    """Without quotes, Arrow can split the text. It gets whole lines, a block at a time."""
    pieces, lengths, start = [], [], 0
    while start < len(text):
        end = text.find("\n", start + _BLOCK_CHARACTERS) + 1 or len(text)
        lines = pc.split_pattern(strings([text[start:end].removesuffix("\n")]), "\n").flatten()
        rows = pc.split_pattern(lines, delimiter)
        pieces.append(rows.flatten())
        lengths.append(np.asarray(pc.list_value_length(rows)))
        start = end
    return Cells.from_flat(pieces, np.concatenate(lengths))


def _checked(delimiter: str | None) -> str | None:
    if delimiter is None:
        return None
    mark = DELIMITER_NAMES.get(str(delimiter).lower(), str(delimiter))
    if mark != GAPS and (len(mark) != 1 or mark in '"\r\n\0'):
        raise TableError(
            f"A delimiter is one character, tab, spaces or gaps, not {quoted(delimiter)}.",
            "Give one with",
            "delimiter",
        )
    return mark


def _lines(text: str) -> Iterator[str]:
    return (line[0] for line in _LINE.finditer(text))


def _rows(lines: Iterator[str], delimiter: str, skip: int = 0) -> Iterator[list[str]]:
    if delimiter in _ALIGNED_CELL:
        find = _ALIGNED_CELL[delimiter].findall
        for line in lines:
            yield [bare or inner.replace('""', '"') for inner, bare in find(line)]
        return
    # Skipped lines are not parsed, so that a stray quote in them does no harm.
    yield from ([line] for line in islice(lines, skip))
    exhausted = False

    def watched() -> Iterator[str]:
        nonlocal exhausted
        yield from lines
        exhausted = True

    number = skip + 1
    try:
        for row in csv.reader(watched(), delimiter=delimiter, skipinitialspace=True):
            if exhausted:  # Only inside a quote does the parser read past a row's last line.
                raise csv.Error
            yield row
            number += 1
    except csv.Error:
        raise TableError(
            f'Row {number:,} opens a quote (") that is not closed, or has a cell of over'
            f" {csv.field_size_limit():,} characters."
        ) from None


def _guess_delimiter(text: str, skip: int) -> str:
    """The first delimiter that sets numbers apart in most rows, preferring even rows."""
    lines = [line[:20_000] for line in islice(_lines(text), skip, skip + _SAMPLE_LINES)]
    filled = [line.strip() for line in lines if line.strip()]
    if filled and is_known(filled[0]) and not re.search(r"[\t;|,]|  ", filled[0]):
        one_column = all(is_number(line) or is_missing(line) for line in filled[1:])
        if one_column and not any(" " in line for line in filled[1:]):
            return ";" if any("," in line for line in filled) else ","
    if _is_one_column_with_units(filled):
        return ";" if any("," in line for line in filled) else ","
    scores, even, consistent = {}, [], []
    for delimiter in _BY_PRIORITY:
        rows: list[list[str]] = []
        with suppress(TableError):  # The sample may end inside a quote.
            rows.extend(_rows(iter(lines), delimiter))
        rows = [row for row in rows if "".join(row).strip()]
        scores[delimiter] = sum(_is_data(row, delimiter) for row in rows)
        if len({len(row) for row in rows}) == 1 and not _hides_delimiter(rows, delimiter):
            even.append(delimiter)
        if delimiter not in _ALIGNED_CELL and _is_a_table(rows):
            consistent.append(delimiter)
    if consistent:  # What stands inside the cells does not count against a mark that all rows have.
        scores = {mark: scores[mark] for mark in consistent}
    elif scores[SPACES] > scores[GAPS] + 1:  # Some columns are only one space apart.
        scores[GAPS] = 0
    best = max(scores.values())
    if best == 0 and not consistent:
        return next((mark for mark in "\t;|" if filled and mark in filled[0]), ",")
    return next(mark for mark in (*even, *scores) if 2 * scores.get(mark, -1) >= best)


def _is_a_table(rows: list[list[str]]) -> bool:
    """Whether all rows have the same number of cells, or all from a header under titles do."""
    top = next((at for at, row in enumerate(rows) if len(row) > 1), None)
    if top is None or len({len(row) for row in rows[top:]}) > 1:
        return False
    return top == 0 or (2 * top < len(rows) and not re.search(r"\d", "".join(rows[top])))


def _is_one_column_with_units(lines: list[str]) -> bool:
    """Whether the lines are a name above cells such as "12.5 kg" or "10 ± 3"."""
    if len(lines) < 2 or re.search(r"[\t;|,]|  ", lines[0]):
        return False
    fewer_words = len(lines[0].split()) < len(lines[1].split())
    return fewer_words and all(
        kind_of(line) in ("quantity", "date", "missing") for line in lines[1:]
    )


def _hides_delimiter(rows: list[list[str]], delimiter: str) -> bool:
    """Whether splitting at spaces leaves commas and the like in cells that are not numbers."""
    cells = (cell for row in rows for cell in row if re.search("[,;|]", cell))
    return delimiter in _ALIGNED_CELL and not all(map(is_number, cells))


def _is_data(row: list[str], delimiter: str) -> bool:
    if delimiter in _ALIGNED_CELL and any(cell.endswith((",", ";", "|")) for cell in row):
        return False
    return len(row) > 1 and any(is_value(cell.strip()) for cell in row)
