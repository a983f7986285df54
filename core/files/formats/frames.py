"""The cells of typed tables: a DataFrame, a Parquet file, or a NumPy array."""

import io
import math
from collections.abc import Sequence
from tokenize import TokenError
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ...errors import InputError
from ...points import default_columns, default_labels
from .. import limits
from ..cells.grid import Cells, as_text, strings
from ..errors import TableError


def is_parquet(content: bytes) -> bool:
    """Whether the content starts as a Parquet file does."""
    return content.startswith(b"PAR1") and b"\0" in content[:4096]


def is_array(content: bytes) -> bool:
    """Whether the content starts as an npy file does."""
    return content.startswith(b"\x93NUMPY")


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
    numbered = list(frame.columns) == list(range(frame.shape[1]))  # pandas' stand-in for no names.
    header = ["" if numbered and isinstance(name, int) else as_text(name) for name, _ in columns]
    return _cells(header, [_values(column) for _, column in columns])


def _values(column: Any) -> Any:
    """A column of pandas as a NumPy array: of numbers, masked where missing, or of objects."""
    kind = column.dtype.kind
    if kind == "f":
        with np.errstate(over="ignore"):  # A long double that overflows is refused as infinite.
            return column.to_numpy(dtype=np.float64, na_value=np.nan)
    missing = np.asarray(column.isna())
    if kind in "iu":
        return np.ma.array(column.to_numpy(dtype=f"{kind}8", na_value=0), mask=missing)
    return np.where(missing, None, column.astype(object).to_numpy())


def parquet_cells(content: bytes) -> Cells:
    """A Parquet file, whose size once unpacked is checked before and while it is read."""
    import pyarrow.parquet as pq

    try:
        file = pq.ParquetFile(pa.BufferReader(content))
        about = file.metadata
        limits.check_shape(about.num_rows, about.num_columns)
        packed = sum(about.row_group(at).total_byte_size for at in range(about.num_row_groups))
        limits.check_limit(packed, limits.MAX_BYTES, "bytes once unpacked")
        batches, size = [], 0
        for batch in file.iter_batches(batch_size=1024):  # Repeated text is stored only once.
            size += batch.nbytes
            limits.check_limit(size, limits.MAX_BYTES, "bytes once unpacked")
            batches.append(batch)
        frame = pa.Table.from_batches(batches, file.schema_arrow).to_pandas()
    except InputError:
        raise
    except (pa.ArrowException, OSError, ValueError, KeyError, TypeError):
        raise TableError("This Parquet file is damaged or cut short. Save it again.") from None
    return frame_cells(frame)


def array_cells(content: bytes) -> Cells:
    """An npy file. Shape (n, k, d) is a long table, and any other has a row per first index."""
    array = _load(content)
    if array.size == 0:
        raise TableError("The array is empty.")
    if array.dtype.names and array.ndim == 1:
        return _cells(array.dtype.names, [array[name] for name in array.dtype.names])
    if array.dtype.kind not in "iufU" or not 1 <= array.ndim <= 3:
        raise TableError(
            "An npy file must hold numbers in one to three dimensions, not"
            f" {array.dtype.name} in {array.ndim}."
        )
    if array.ndim < 3:
        columns = list(array.reshape(len(array), -1).T)
        return _cells([""] * len(columns), columns)
    n, k, d = array.shape
    labels = np.repeat(default_labels(n), k)
    return _cells(["id", *default_columns(d)], [labels, *array.reshape(-1, d).T])


def _load(content: bytes) -> Any:
    """Check the header first, since NumPy sets aside as much memory as that asks for."""
    file, npy = io.BytesIO(content), np.lib.format
    try:
        old = npy.read_magic(file) == (1, 0)
        shape, _, dtype = (npy.read_array_header_1_0 if old else npy.read_array_header_2_0)(file)
        if dtype.hasobject:
            raise TableError(
                "This npy file holds Python objects, which could run code and are never loaded."
                " Save an array of numbers instead."
            )
        limits.check_limit(math.prod(shape), limits.MAX_CELLS, "cells")
        if math.prod(shape) * dtype.itemsize <= len(content):
            return np.load(io.BytesIO(content), allow_pickle=False)
    except InputError:
        raise
    except (ValueError, EOFError, SyntaxError, TokenError):
        pass
    raise TableError("This npy file is damaged or cut short. Save it again.")


def _cells(header: Sequence[str], columns: list[Any]) -> Cells:
    height, width = len(columns[0]) + 1, len(columns)
    limits.check_shape(height, width)
    pieces, typed = [], np.zeros((height, width), bool)
    for position, (name, column) in enumerate(zip(header, columns, strict=True)):
        pieces.append(strings([name]))
        if column.dtype.kind in "iuf" and column.ndim == 1:
            with np.errstate(over="ignore"):  # Arrow takes only native types of the usual sizes.
                numbers = pa.array(column.astype(f"{column.dtype.kind}8"), from_pandas=True)
            pieces.append(pc.cast(numbers, pa.large_string()).fill_null(""))
            typed[1:, position] = True
        else:
            cells = column.tolist()
            pieces.append(strings(list(map(_text, cells))))
            typed[1:, position] = [isinstance(cell, float) for cell in cells]
    by_rows = np.arange(height * width).reshape(width, height).T.ravel()
    values = pa.concat_arrays(pieces).take(by_rows)
    return Cells.from_flat([values], np.full(height, width), typed.ravel())


def _text(cell: object) -> str:
    """A list in a cell is written in full, where NumPy would shorten and round it."""
    if isinstance(cell, np.ndarray | list | tuple):
        return "; ".join(map(as_text, cell.tolist() if isinstance(cell, np.ndarray) else cell))
    return cell.decode(errors="replace") if isinstance(cell, bytes) else as_text(cell)
