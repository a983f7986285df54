"""The cells of a workbook's sheet."""

import io
import re
import zipfile
from dataclasses import replace
from typing import Any

import numpy as np

from ...errors import InputError
from .. import limits
from ..cells.grid import Cells, as_text
from ..cells.notation import is_value
from ..errors import TableError
from ..messages import counted, listed, quoted
from ..understanding import Understanding
from .sheet_binary import xls_findings, xlsb_findings
from .sheet_xml import Cell, Findings, address, examined

_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def is_workbook(content: bytes | str) -> bool:
    """Whether the content starts as xlsx, xlsb, ods or xls files do."""
    return isinstance(content, bytes) and content.startswith((_ZIP, _OLE))


def workbook_cells(content: bytes, sheet: str | int | None, seen: Understanding) -> Cells:
    """The chosen sheet, by default the first visible one with a table of numbers."""
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    findings: dict[str, Findings] = {}
    try:
        if content.startswith(_ZIP):
            content, findings = examined(content)
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        sheets = [about for about in book.sheets_metadata if about.typ == SheetTypeEnum.WorkSheet]
        seen.sheets = tuple(about.name for about in sheets)
        visible = [about.name for about in sheets if about.visible == SheetVisibleEnum.Visible]
        if sheet is None:
            best = (name for name in visible if _has_table(book.get_sheet_by_name(name)))
            seen.sheet = next(best, (visible or seen.sheets)[0])
        else:
            seen.sheet = sheet_name(sheet, seen.sheets)
        chosen = book.get_sheet_by_name(seen.sheet)
        limits.check_shape(chosen.total_height, chosen.total_width)
        found = findings.get(seen.sheet) or _binary_findings(content, seen.sheet, seen)
        rows: list[list[Any]] = chosen.to_python(skip_empty_area=False)
        merged = chosen.merged_cell_ranges or found.merged
    except (InputError, MemoryError):
        raise
    except BaseException as error:  # A panic of the library, which is Rust, is no `Exception`.
        if isinstance(error, OverflowError) or "TimeDelta" in str(error):
            raise TableError(
                "A cell of this workbook is formatted as a date or a time, but is far too large"
                " for one. Format it as a number, or save the workbook as xlsx."
            ) from None
        if not isinstance(error, Exception) and type(error).__name__ != "PanicException":
            raise
        raise TableError(
            "This is not a workbook that can be read: it is damaged, protected by a password, or"
            " another kind of file. Save it again as xlsx or CSV."
        ) from None
    if sheet is None and len(seen.sheets) > 1:
        seen.note(
            f"Read sheet {quoted(seen.sheet)} of {listed(seen.sheets)}.", "Choose with", "sheet"
        )
    if not rows:
        raise TableError(f"Sheet {quoted(seen.sheet)} is empty.", "Choose another with", "sheet")
    _note(found.valueless, "an error or a formula without a saved value, taken as empty", seen)
    _note(found.strays, "something far outside the table, left out", seen)
    return _with_merged(rows, merged)


def _binary_findings(content: bytes, sheet: str, seen: Understanding) -> Findings:
    try:
        if content.startswith(_OLE):
            return xls_findings(content, sheet)
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if "xl/workbook.bin" in archive.namelist():
                return xlsb_findings(archive, sheet)
    except Exception:  # The cells have been read, so a second look that fails must not lose them.
        seen.note("This workbook could not be searched for errors. Any were taken as empty cells.")
    return Findings()


def _note(cells: list[Cell], what: str, seen: Understanding) -> None:
    if cells:
        where = ", ".join(map(address, cells[:5])) + (", ..." if cells[5:] else "")
        seen.note(f"{counted(len(cells), 'cell')} with {what} ({where}).")


def sheet_name(sheet: str | int, sheets: tuple[str, ...]) -> str:
    """The sheet with this name, or at this position."""
    if isinstance(sheet, str):
        for name in sheets:
            if name.strip().casefold() == sheet.strip().casefold():
                return name
        if re.fullmatch("[0-9]{1,9}", sheet) and 1 <= int(sheet) <= len(sheets):
            return sheets[int(sheet) - 1]
    elif sheet in range(len(sheets)):
        return sheets[int(sheet)]
    raise TableError(
        f"There is no sheet {quoted(sheet)}. The sheets are {listed(sheets)}.",
        "Choose with",
        "sheet",
    )


def _has_table(sheet: Any) -> bool:
    rows = sheet.to_python(nrows=200)
    return sum(any(is_value(as_text(cell).strip()) for cell in row) for row in rows) > 1


def _with_merged(rows: list[list[Any]], merged: list[tuple[Cell, Cell]]) -> Cells:
    """The cells, where one that is merged down over several rows stands in each of them."""
    copies = [
        (row, left, rows[top][left])
        for (top, left), (bottom, _) in merged
        for row in range(top + 1, min(bottom + 1, len(rows)))
        if left < len(rows[row])
    ]
    for row, column, value in copies:
        rows[row][column] = value
    cells = Cells.from_rows(rows)
    copied = np.zeros(len(cells.values), dtype=bool)
    copied[[cells.offsets[row] + column for row, column, _ in copies]] = True
    return replace(cells, copied=copied if copies else None)
