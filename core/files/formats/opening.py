"""Open a source of any format, up to the point where it is cells."""

import re
from dataclasses import dataclass, replace
from typing import Any, TypeAlias

from ...checks import is_instance
from ..cells.grid import Cells
from ..messages import quoted
from ..options import Options
from ..saved import documents
from ..understanding import Understanding
from .containers import unpacked
from .frames import array_cells, frame_cells, is_array, is_parquet, parquet_cells
from .json_tables import json_cells
from .source import check_is_text, content_of, decoded
from .text import text_cells
from .workbook import is_workbook, workbook_cells

# A header may start with a bracket too, as "[m],[s]" does.
_JSON_START = re.compile(
    r'\s*(?://.*\n\s*|/\*.*\*/\s*)?(\{\s*["}\'/]|\{\s*$|\[\s*([-\[\]{"\d]|null|NaN|$))'
)


@dataclass(frozen=True)
class Json:
    """A parsed JSON document."""

    document: Any


Opened: TypeAlias = Cells | Json | str


def open_source(source: Any, options: Options, seen: Understanding) -> Opened:
    """The cells of a binary format, a JSON document, or text. The content decides which."""
    if is_instance(source, "pandas", "DataFrame"):
        seen.format = "dataframe"
        return frame_cells(source)
    content = content_of(source)
    if isinstance(content, bytes):
        content = unpacked(content, options.sheet, seen)
        if is_workbook(content):
            seen.format = "workbook"
            is_member = len(seen.sheets) > 1  # Then `sheet` has chosen it from an archive.
            return workbook_cells(content, None if is_member else options.sheet, seen)
    if options.sheet is not None and not seen.sheets:
        seen.note(f"This is not a workbook, so it has no sheet {quoted(options.sheet)}.")
    if isinstance(content, bytes) and is_parquet(content):
        seen.format = "parquet"
        return parquet_cells(content)
    if isinstance(content, bytes) and is_array(content):
        seen.format = "npy"
        return array_cells(content)
    text = decoded(content, options.encoding, seen)
    if _JSON_START.match(text) and options.delimiter is None:
        seen.format = "json"
        return Json(documents.load(text))
    seen.format = "text"
    return text


def cells_of(opened: Opened, options: Options, seen: Understanding) -> tuple[Cells, Options]:
    """The cells, and the options with what the format itself has settled."""
    if isinstance(opened, Json):
        return json_cells(opened.document, options, seen)
    if isinstance(opened, str):
        check_is_text(opened)
        return text_cells(opened, options, seen), options
    if seen.format == "workbook":
        return opened, options
    return opened, replace(options, skip_rows=0, header=bool(opened.widths[0]))
