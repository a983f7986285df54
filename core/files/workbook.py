"""The cells of a workbook's sheet, or of a DataFrame."""

import io
import re
import zipfile
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ..errors import InputError
from . import limits
from .cells import Cells, as_text, strings
from .errors import TableError
from .messages import listed, quoted
from .numbers import is_number
from .understanding import Understanding

_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_CELL_ADDRESS = re.compile(rb"<(?:\w+:)?c\s[^<>]*?\br=[\"']([A-Z]{1,3})([0-9]{1,9})[\"'][^<>/]*>")


def is_workbook(content: bytes | str) -> bool:
    """Whether the content starts as xlsx, xlsb, ods or xls files do."""
    return isinstance(content, bytes) and content.startswith((_ZIP, _OLE))


def workbook_cells(content: bytes, sheet: str | int | None, seen: Understanding) -> Cells:
    """The chosen sheet, by default the first visible one with a table of numbers."""
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    try:
        if content.startswith(_ZIP):
            _check_unpacked_size(content)
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        sheets = [about for about in book.sheets_metadata if about.typ == SheetTypeEnum.WorkSheet]
        seen.sheets = tuple(about.name for about in sheets)
        visible = [about.name for about in sheets if about.visible == SheetVisibleEnum.Visible]
        if sheet is None:
            best = (name for name in visible if _has_table(book.get_sheet_by_name(name)))
            seen.sheet = next(best, (visible or seen.sheets)[0])
        else:
            seen.sheet = _sheet_name(sheet, seen.sheets)
        rows = _rows(book.get_sheet_by_name(seen.sheet))
    except InputError:
        raise
    except Exception:  # The zip, XML and workbook layers each have errors of their own.
        raise TableError(
            "This is not a workbook that can be read: it is damaged, protected by a password, or"
            " another kind of archive. Save it again as xlsx or CSV."
        ) from None
    if sheet is None and len(seen.sheets) > 1:
        seen.note(
            f"Read sheet {quoted(seen.sheet)} of {listed(seen.sheets)}.", "Choose with", "sheet"
        )
    if not rows:
        raise TableError(f"Sheet {quoted(seen.sheet)} is empty.", "Choose another with", "sheet")
    return Cells.from_rows(rows)


def _check_unpacked_size(content: bytes) -> None:
    """Refuse a small file that unpacks to a huge one, or whose cells span a huge rectangle.

    A sheet is loaded as a full rectangle, so one cell in the far corner would exhaust memory.
    """
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        parts = archive.infolist()
        size = sum(part.file_size for part in parts)
        limits.check_limit(size, limits.MAX_BYTES, "bytes in the unpacked workbook")
        for part in parts:
            letters, rows, tail = {b"A"}, 0, b""
            with archive.open(part) as file:
                while piece := file.read(1 << 22):
                    if addresses := _CELL_ADDRESS.findall(tail + piece):
                        columns, numbers = zip(*addresses, strict=True)
                        letters.update(columns)
                        rows = max(rows, *map(int, set(numbers)))
                    tail = piece[-200:]
            limits.check_shape(rows, max(map(_column_number, letters)))


def _column_number(letters: bytes) -> int:
    return sum((letter - ord("@")) * 26**place for place, letter in enumerate(letters[::-1]))


def _sheet_name(sheet: str | int, sheets: tuple[str, ...]) -> str:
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
    return sum(any(is_number(as_text(cell).strip()) for cell in row) for row in rows) > 1


def _rows(sheet: Any) -> list[list[Any]]:
    """The rows from A1 on. A label merged down over several rows stands in each of them."""
    limits.check_shape(sheet.total_height, sheet.total_width)
    rows: list[list[Any]] = sheet.to_python(skip_empty_area=False)
    for (top, left), (bottom, _) in sheet.merged_cell_ranges or ():
        for row in rows[top + 1 : bottom + 1]:
            if left < len(row):
                row[left] = rows[top][left]
    return rows


def frame_cells(frame: Any) -> Cells:
    """A DataFrame as a header and rows. An index that says anything comes first."""
    index = frame.index
    columns = [
        (index.names[level], index.get_level_values(level))
        for level in range(index.nlevels)
        if index.names[level] is not None or index.get_level_values(level).dtype.kind not in "iu"
    ]
    columns += frame.items()
    if not columns or len(frame) == 0:
        raise TableError("The DataFrame is empty.")
    height, width = len(frame) + 1, len(columns)
    limits.check_shape(height, width)
    numbered = list(frame.columns) == list(range(frame.shape[1]))  # pandas' stand-in for no names.
    pieces, typed = [], np.zeros((height, width), bool)
    for position, (name, column) in enumerate(columns):
        pieces.append(strings(["" if numbered and isinstance(name, int) else as_text(name)]))
        if column.dtype.kind in "iuf":
            numbers = pa.array(column, from_pandas=True)
            numbers = numbers.combine_chunks() if hasattr(numbers, "chunks") else numbers
            numbers = pc.cast(numbers, pa.float64()) if column.dtype.kind == "f" else numbers
            pieces.append(pc.cast(numbers, pa.large_string()).fill_null(""))
            typed[1:, position] = True
        else:
            cells = column.to_numpy(dtype=object, na_value=None).tolist()
            pieces.append(strings(list(map(as_text, cells))))
            typed[1:, position] = [isinstance(cell, float) for cell in cells]
    by_rows = np.arange(height * width).reshape(width, height).T.ravel()
    values = pa.concat_arrays(pieces).take(by_rows)
    return Cells.from_flat([values], np.full(height, width), typed.ravel())
