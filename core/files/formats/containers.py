"""Take a table out of a gzip file or a zip archive, within the limit on size."""

import gzip
import io
import zipfile
import zlib
from pathlib import PurePosixPath

from ..errors import Choice, TableError
from ..messages import listed, quoted
from ..questions import MAX_CHOICES, question
from ..understanding import Understanding
from .source import read_all
from .workbook import sheet_name

_GZIP, _ZIP = b"\x1f\x8b", b"PK\x03\x04"
_WORKBOOK_PARTS = {"[Content_Types].xml", "xl/workbook.xml", "content.xml"}
_TABLES = {".csv", ".tsv", ".tab", ".dat", ".json", ".xlsx", ".xls", ".ods", ".parquet", ".npy"}


def unpacked(content: bytes, member: str | int | None, seen: Understanding) -> bytes:
    """What is inside, or the content itself if it is not packed. Only one layer is opened.

    An archive's files are chosen as a workbook's sheets are, by `member`.
    """
    try:
        if content.startswith(_GZIP):
            return bytes(read_all(gzip.GzipFile(fileobj=io.BytesIO(content))))  # type: ignore[arg-type]
        if content.startswith(_ZIP):
            with zipfile.ZipFile(io.BytesIO(content)) as archive:
                if _WORKBOOK_PARTS.isdisjoint(archive.namelist()):
                    with archive.open(_table_in(archive.namelist(), member, seen)) as file:
                        return bytes(read_all(file))  # type: ignore[arg-type]
    except (OSError, EOFError, RuntimeError, UnicodeError, zlib.error, zipfile.BadZipFile):
        raise TableError(
            "This archive or workbook is damaged, cut short, or protected by a password. Unpack"
            " it, or save it again."
        ) from None
    return content


def _table_in(paths: list[str], member: str | int | None, seen: Understanding) -> str:
    files = [
        path
        for path in paths
        if not path.endswith("/")
        and not any(part.startswith((".", "__MACOSX")) for part in PurePosixPath(path).parts)
    ]
    seen.sheets = tuple(files)
    if member is not None and len(files) > 1:
        seen.sheet = sheet_name(member, seen.sheets)
        return seen.sheet
    tables = [path for path in files if PurePosixPath(path).suffix.lower() in _TABLES] or files
    if not tables:
        raise TableError("The archive is empty.")
    if len(tables) > 1:
        choices = [Choice(f"Read {quoted(path)}", {"sheet": path}) for path in tables[:MAX_CHOICES]]
        raise question(f"The archive holds several tables: {listed(tables)}.", choices)
    if len(files) > 1:
        seen.note(f"Read {quoted(tables[0])} of {listed(files)}.", "Choose with", "sheet")
    seen.sheet = tables[0]
    return tables[0]
