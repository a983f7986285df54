"""What the workbook library does not tell of xls and xlsb files: errors, and merged cells."""

import io
import posixpath
import struct
import zipfile
from collections.abc import Iterator
from xml.etree import ElementTree

from .sheet_xml import Findings

# The types of xlsb's records, by their numbers in Microsoft's specification, MS-XLSB.
_ROW, _SHEET, _MERGED = 0, 156, 176
_CELLS = frozenset((*range(1, 12), 62))
#: These give no column: each follows the cell before it.
_NEXT_CELLS = frozenset(range(12, 19))
_ERRORS = frozenset((3, 11, 14))


def xls_findings(content: bytes, sheet: str) -> Findings:
    """The cells of an xls sheet that hold an error."""
    import xlrd

    with xlrd.open_workbook(file_contents=content, logfile=io.StringIO(), on_demand=True) as book:
        cells = book.sheet_by_name(sheet)
        return Findings(
            valueless=[
                (row, column)
                for row in range(cells.nrows)
                for column, kind in enumerate(cells.row_types(row))
                if kind == xlrd.XL_CELL_ERROR
            ]
        )


def xlsb_findings(archive: zipfile.ZipFile, sheet: str) -> Findings:
    """The cells of an xlsb sheet that hold an error, and its merged ranges."""
    found, row, column = Findings(), 0, -1
    for kind, body in _records(archive.read(_path_of(archive, sheet))):
        if kind == _ROW:
            row, column = struct.unpack_from("<I", body)[0], -1
        elif kind in _CELLS:
            (column,) = struct.unpack_from("<I", body)
        elif kind in _NEXT_CELLS:
            column += 1
        elif kind == _MERGED:
            top, bottom, left, right = struct.unpack_from("<4I", body)
            found.merged.append(((top, left), (bottom, right)))
        if kind in _ERRORS:
            found.valueless.append((row, column))
    return found


def _path_of(archive: zipfile.ZipFile, sheet: str) -> str:
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.bin.rels"))
    targets = {link.get("Id"): link.get("Target", "") for link in links}
    paths = {}
    for kind, body in _records(archive.read("xl/workbook.bin")):
        if kind == _SHEET:
            link, rest = _text(body[8:])
            paths[_text(rest)[0]] = targets.get(link, "")
    return posixpath.join("xl", paths[sheet]).lstrip("/")


def _text(body: bytes) -> tuple[str, bytes]:
    """The string at the start of `body`, and what follows it."""
    end = 4 + 2 * struct.unpack_from("<I", body)[0]
    return body[4:end].decode("utf-16-le"), body[end:]


def _records(part: bytes) -> Iterator[tuple[int, bytes]]:
    """The type and the body of each record."""
    at = 0
    while at < len(part):
        kind, at = _number(part, at)
        size, at = _number(part, at)
        yield kind, part[at : at + size]
        at += size


def _number(part: bytes, at: int) -> tuple[int, int]:
    """A number of up to four bytes, each with seven bits of it, and the place after it."""
    value = 0
    for shift in range(0, 28, 7):
        value, at = value | (part[at] & 0x7F) << shift, at + 1
        if part[at - 1] < 0x80:
            break
    return value, at
