"""Tell titles, the header and units from data, by the first rows of a sheet."""

import re
from collections import Counter
from dataclasses import dataclass
from itertools import takewhile

import numpy as np

from ..cells import names
from ..cells.notation import column_kind, is_value
from ..cells.numbers import is_missing, is_number, is_text
from ..errors import Alternative, Doubt
from ..messages import listed
from ..options import Options

Row = list[str]


@dataclass(frozen=True)
class _Body:
    """What rows of data look like: their usual and largest width, and where the numbers are."""

    width: int
    widest: int
    numeric: list[int]

    def cells(self, row: Row) -> Row:
        return [row[at] for at in self.numeric if at < len(row)]

    def has_numbers(self, row: Row) -> bool:
        return any(map(is_number, self.cells(row)))

    def has_text(self, row: Row) -> bool:
        return any(map(is_text, self.cells(row)))

    def holds(self, row: Row) -> bool:
        return self.has_numbers(row) and not self.has_text(row) and not is_comment(row)


def find_header(head: list[Row], after_gaps: set[int], options: Options) -> tuple[int, int]:
    """Where among these non-empty rows the table starts, and where its data does.

    The two are equal if there is no header. `after_gaps` are the rows below an empty one.
    """
    head = _with_plain_numbers(head)
    body = _body(head)
    if body is None:
        return 0, int(options.header is not False)
    if options.skip_rows is None:
        top, named = _find_top(head, body, after_gaps, options.header)
    else:
        top, named = 0, _numbers_are_names(head, options.header) or not body.has_numbers(head[0])
    if not (named if options.header is None else options.header):
        return top, top
    return top, top + 1 + _continuation(head[top + 1 :], body)


def _with_plain_numbers(head: list[Row]) -> list[Row]:
    """Where no value is a bare number, let a number stand in for each "$5", date or duration."""
    lower = head[len(head) // 2 :]
    if 2 * sum(any(map(is_number, row[1:] or row)) for row in lower) >= len(lower):
        return head
    valued = {
        at
        for at in range(max(map(len, lower)))
        if column_kind([row[at] for row in lower if at < len(row)]) != "label"
    }
    return [
        [
            "0.5" if at in valued and is_value(cell) and not is_number(cell) else cell
            for at, cell in enumerate(row)
        ]
        for row in head
    ]


def _body(head: list[Row]) -> _Body | None:
    data = [row for row in head if any(map(is_number, row))]
    data = data[len(data) // 2 :]  # Titles may hold numbers too, and they come first.
    data = [row for row in data if not is_comment(row)] or data
    if not data:
        return None
    width = Counter(map(len, reversed(data))).most_common(1)[0][0]
    votes = Counter(at for row in data for at, cell in enumerate(row) if is_number(cell))
    votes.subtract(at for row in data for at, cell in enumerate(row) if is_text(cell))
    numeric = [at for at, lead in votes.items() if lead > 0] or [max(votes, key=votes.__getitem__)]
    # A first column of labels such as 1, 2, A says nothing about whether a row is data.
    return _Body(width, max(map(len, data)), [at for at in numeric if at] or numeric)


def _find_top(
    head: list[Row], body: _Body, after_gaps: set[int], header: bool | None
) -> tuple[int, bool]:
    """The row at which the table starts, and whether that row is a header."""
    first = next((at for at, row in enumerate(head) if body.holds(row)), len(head) - 1)
    sure = [
        at
        for at, row in enumerate(head[:-1][: first + 20])
        if (_has_known_names(row, body) if at <= first else _ends_a_preamble(head, at, body))
    ]
    below_a_header = first - 1 in sure and not names.is_id(head[first][0])
    if not below_a_header and _numbers_are_names(head[first:], header):
        sure.append(first)
    if sure and header is not False:
        fitting = [at for at in sure if body.width <= len(head[at]) <= body.widest]
        fitting = [at for at in fitting if not is_comment(head[at])] or fitting[-1:]
        return max(fitting or sure[-1:], key=lambda at: sum(map(names.is_known, head[at]))), True
    above = [at for at in range(first) if not is_ruler(head[at])]
    above = [at for at in above if len(head[at]) >= max(body.width - 1, min(body.width, 2))]
    above = [at for at in above if body.width <= len(head[at]) <= body.widest] or above[-1:]
    above = [at for at in above if not is_comment(head[at])] or above[-1:]
    if not above:
        return first, False
    # Of several candidates the first is safe: the others then fail as data, and are not lost.
    # Only an empty row sets a title apart.
    top = max((at for at in above if at in after_gaps and all(head[at][1:])), default=above[0])
    if body.has_text(head[top]) and body.has_numbers(head[top]):
        return top, _numbers_are_names(head[top:], header)
    return top, body.has_text(head[top])


def _has_known_names(row: Row, body: _Body) -> bool:
    known = sum(map(names.is_known, row))
    if any(map(is_number, row)) or not (body.has_text(row) or known == len(row) > 1):
        return False
    return known >= max(2, len(row) / 2) or (known > 0 and len(row) == body.width)


def _ends_a_preamble(head: list[Row], at: int, body: _Body) -> bool:
    """Whether a row is a header although lines above it look like data: "Temperature,21.5"."""
    row = head[at]
    if len(row) == body.width and all(map(is_text, row[1:])) and len(row) > 2:
        return _has_known_names(row, body) or max(map(len, head[:at])) < body.width
    return _has_known_names(row, body) and sum(map(names.is_known, row)) > 1


def _numbers_are_names(rows: list[Row], header: bool | None) -> bool:
    """Whether the first row is a header such as ``country,1952,1957`` or pandas' ``,0,1,2``."""
    row, below = rows[0], rows[1:]
    lead = next((at for at, cell in enumerate(row) if is_number(cell)), 0)
    numbers = list(takewhile(is_number, row[lead:]))  # A "Total" may follow them.
    steps = _in_order(numbers)
    rest = row[lead + len(steps) :]
    if len(steps) < 2 or not below or not (lead or rest) or any(map(is_number, rest)):
        return False
    if header is not None:
        return header
    label = 0 if lead else len(steps)
    if not row[label] or names.is_id(row[label]):
        return True
    for at in (at for at, cell in enumerate(row) if is_text(cell)):
        under = [it[at] for it in below if at < len(it) and it[at]]
        if under and all(map(is_number, under)):
            return True  # A word stands above a column of numbers.
    name, labels = row[label], [it[label] for it in below if label < len(it)]
    if name in labels or (_shape(name) in map(_shape, labels) and _shape(name) != "word"):
        return False
    among_words = "word" in map(_shape, labels)
    even = len(steps) > 2 and np.allclose(np.diff(steps, 2), 0)
    # A bare 1, 2 is too common among whole numbers to tell anything by itself.
    has_decimals = any(re.search(r"\d[.,]\d", cell) for it in below for cell in it[lead:])
    counts = numbers == ["1", "2"] and (has_decimals or not among_words)
    if not (even or counts or all(map(names.is_year, numbers))):
        return False
    if not among_words:
        return True
    raise Doubt(
        f"The row {listed(row)} could be the header, or data.",
        [
            Alternative("The first row names the columns", {"header": True}),
            Alternative("The first row is data", {"header": False}),
        ],
    )


def _in_order(cells: Row) -> list[float]:
    """The numbers in these cells if they rise, or count down as a scale may. Otherwise none."""
    if not all(re.fullmatch("-?[0-9]{1,4}([.,][0-9]{1,2})?", cell) for cell in cells):
        return []
    steps = [float(cell.replace(",", ".")) for cell in cells]
    counts_down = len(steps) > 2 and (np.diff(steps) == -1).all()
    return steps if counts_down or steps == sorted(set(steps)) else []


def _shape(label: str) -> str:
    """Tell codes such as "A" and "Q1" from words."""
    if re.search(r"\d", label):
        return "numbered"
    return "letters" if len(label) < 3 and label.isascii() else "word"


def _continuation(rows: list[Row], body: _Body) -> int:
    """How many rows still belong to the header: all down to a rule, or one of units."""
    for at, row in enumerate(rows[:4]):
        if is_ruler(row):
            return at + 1
        if body.holds(row):
            break
    if not rows or any(map(is_number, rows[0])) or not body.has_text(rows[0]):
        return 0
    bracketed = all(re.fullmatch(r"([(\[].*[)\]])?|-", cell) for cell in rows[0])
    return int(bracketed or rows[0][0].lower() in ("", "-", "unit", "units"))


def is_ruler(row: Row) -> bool:
    """Whether a row is a line drawn in dashes or the like."""
    line = "".join(row)
    return len(line) > 2 and not line.strip("-=_:+| ") and not all(map(is_missing, row))


def is_comment(row: Row) -> bool:
    """Whether a row starts as a comment does, and not as a label such as #1."""
    return re.match(r"(#+|//)(\s|$)", row[0]) is not None or (
        row[0].startswith(("#", "//")) and not any(map(is_number, row))
    )
