"""What the workbook library does not tell or survive, found in the XML of xlsx and ods files.

It gives a blank for an error and for a formula without a saved value, knows no merged cells in
ods, loads a sheet as a full rectangle, and fails on a huge number that is formatted as a date.
"""

import io
import posixpath
import re
import zipfile
from collections import defaultdict
from dataclasses import dataclass, field
from xml.etree import ElementTree
from xml.parsers import expat

import numpy as np

from ...arrays import Bools, Ints
from ...errors import TooLargeError
from .. import limits

#: A cell's row and column, from 0.
Cell = tuple[int, int]

_OPENING = rb"<(?:\w+:)?c\s[^<>]*?\br=[\"']([A-Z]{1,3})([0-9]{1,9})[\"'][^<>/]*>"
_ADDRESS = re.compile(_OPENING)
_WHOLE_CELL = re.compile(_OPENING + rb".*?</(?:\w+:)?c>", re.DOTALL)
_ERROR = re.compile(rb"\bt=[\"']e[\"']")
_FORMULA = re.compile(rb"<(?:\w+:)?f[\s>/]")
_SAVED = re.compile(rb"<(?:\w+:)?v>[^<]|\bt=[\"']str[\"']")
_HUGE = re.compile(rb"v>-?(?:[0-9]{9}|[0-9.]+[eE]\+?[0-9])")
_STYLE = re.compile(rb"\ss=[\"'][0-9]+[\"']")
#: A sheet is too sparse to load if its rectangle has this many cells, and nearly all are empty.
_LARGE = 5_000_000
_MOST_STRAYS = 20
_ROW_GAP, _COLUMN_GAP = 1_000, 50


@dataclass
class Findings:
    """Of one sheet: the cells that lack a value or were dropped, and merged ranges by corners."""

    valueless: list[Cell] = field(default_factory=list)
    strays: list[Cell] = field(default_factory=list)
    merged: list[tuple[Cell, Cell]] = field(default_factory=list)


def address(cell: Cell) -> str:
    """A cell as a spreadsheet names it.

    >>> address((0, 0)), address((9, 27))
    ('A1', 'AB10')
    """
    letters, rest = "", cell[1] + 1
    while rest:
        rest, letter = divmod(rest - 1, 26)
        letters = chr(ord("A") + letter) + letters
    return f"{letters}{cell[0] + 1}"


def examined(content: bytes) -> tuple[bytes, dict[str, Findings]]:
    """A zipped workbook in a form that is safe to load, and the findings by sheet."""
    findings: dict[str, Findings] = defaultdict(Findings)
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        size = sum(part.file_size for part in archive.infolist())
        limits.check_limit(size, limits.MAX_BYTES, "bytes in the unpacked workbook")
        paths = archive.namelist()
        if "content.xml" in paths:
            _OdsWalk(findings).parse(archive.read("content.xml"))
            return content, findings
        sheets, mended = _sheet_names(archive), {}
        for path in paths:
            xml = archive.read(path)
            if (safe := _mended(xml, findings[sheets.get(posixpath.basename(path), "")])) != xml:
                mended[path] = safe
        if not mended:
            return content, findings
        with zipfile.ZipFile(copy := io.BytesIO(), "w") as packed:
            for path in paths:
                packed.writestr(path, mended.get(path) or archive.read(path))
    return copy.getvalue(), findings


def _sheet_names(archive: zipfile.ZipFile) -> dict[str, str]:
    """The name of each xlsx sheet, by the name of its file."""
    try:
        book = ElementTree.fromstring(archive.read("xl/workbook.xml"))
        links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    except KeyError:
        return {}
    files = {link.get("Id"): posixpath.basename(link.get("Target", "")) for link in links}
    return {
        files.get(link, ""): sheet.get("name", "")
        for sheet in book.iterfind(".//{*}sheet")
        for attribute, link in sheet.items()
        if attribute.endswith("}id")
    }


def _mended(xml: bytes, found: Findings) -> bytes:
    """An xlsx sheet without stray cells, and with huge numbers as plain numbers."""
    addresses = _ADDRESS.findall(xml)
    if not addresses:
        return xml
    numbers = {letters: _column(letters) for letters in {letters for letters, _ in addresses}}
    rows = np.array([int(row) - 1 for _, row in addresses])
    columns = np.array([numbers[letters] for letters, _ in addresses])
    _check_extent(rows, columns, limits.MAX_CELLS)
    if _is_sparse(rows, columns):
        stray = _beyond_a_gap(rows, _ROW_GAP) | _beyond_a_gap(columns, _COLUMN_GAP)
        found.strays = list(zip(rows[stray].tolist(), columns[stray].tolist(), strict=True))
        _check_extent(rows[~stray], columns[~stray], _LARGE)
    if not (found.strays or _ERROR.search(xml) or _FORMULA.search(xml) or _HUGE.search(xml)):
        return xml

    def mend(match: re.Match[bytes]) -> bytes:
        cell, text = (int(match[2]) - 1, numbers[match[1]]), match[0]
        if cell in found.strays:
            return b""
        if _ERROR.search(text) or (_FORMULA.search(text) and not _SAVED.search(text)):
            found.valueless.append(cell)
        return _STYLE.sub(b"", text, count=1) if _HUGE.search(text) else text

    return _WHOLE_CELL.sub(mend, xml)


def _column(letters: bytes) -> int:
    return sum((letter - ord("@")) * 26**place for place, letter in enumerate(letters[::-1])) - 1


def _area(rows: Ints, columns: Ints) -> int:
    return (int(rows.max(initial=0)) + 1) * (int(columns.max(initial=0)) + 1)


def _is_sparse(rows: Ints, columns: Ints) -> bool:
    return _area(rows, columns) > 100 * len(rows) + 100_000


def _beyond_a_gap(places: Ints, gap: int) -> Bools:
    """The few cells, if any, that lie past a wide gap."""
    last = np.sort(places)[-_MOST_STRAYS - 1 :]
    wide = np.flatnonzero(np.diff(last) > gap)
    return places > int(last[wide[0]] if len(wide) else last[-1])


def _check_extent(rows: Ints, columns: Ints, most: int) -> None:
    if _area(rows, columns) > most and _is_sparse(rows, columns):
        far = int(np.argmax((rows + 1) * (columns + 1)))
        raise TooLargeError(
            f"Cell {address((int(rows[far]), int(columns[far])))} stretches a sheet over more than"
            f" {most:,} cells, nearly all empty. Delete it, or copy the table to a new workbook."
        )
    limits.check_shape(int(rows.max(initial=0)), int(columns.max(initial=0)))


class _OdsWalk:
    """Follows the position through an ods file, which stores runs of equal rows and cells."""

    def __init__(self, findings: dict[str, Findings]) -> None:
        self.findings, self.sheet = findings, Findings()
        self.row = self.next_row = self.column = 0
        self.corners: list[Cell] = []

    def parse(self, xml: bytes) -> None:
        parser = expat.ParserCreate()
        parser.StartElementHandler = self._start
        parser.Parse(xml, True)
        self._end_sheet()

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        def number(name: str) -> int:
            return int(attributes.get(f"table:number-{name}", 1))

        if tag == "table:table":
            self._end_sheet()
            self.sheet, self.next_row = self.findings[attributes.get("table:name", "")], 0
        elif tag == "table:table-row":
            self.row, self.column = self.next_row, 0
            self.next_row += number("rows-repeated")
        elif tag in ("table:table-cell", "table:covered-table-cell"):
            cell, has_value = (self.row, self.column), "office:value-type" in attributes
            self.column += number("columns-repeated")
            if has_value:
                self.corners.append((self.next_row - 1, self.column - 1))
            if number("rows-spanned") > 1:
                self.sheet.merged.append((cell, (self.row + number("rows-spanned") - 1, cell[1])))
            is_error = attributes.get("calcext:value-type") == "error"
            if is_error or ("table:formula" in attributes and not has_value):
                self.sheet.valueless.append(cell)

    def _end_sheet(self) -> None:
        if self.corners:
            rows, columns = np.array(self.corners, dtype=np.int64).T
            _check_extent(rows, columns, _LARGE)
        self.corners = []
