"""A sheet of text cells, which every kind of table becomes before it is interpreted."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, islice
from typing import Any, Self

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ...arrays import Bools, Ints
from .. import limits
from ..errors import TableError

#: An Arrow array of strings: millions of cells without a Python object for each.
Strings = Any

_BATCH_ROWS = 20_000


@dataclass(frozen=True)
class Cells:
    """Rows of trimmed text, of any lengths.

    Attributes
    ----------
    values
        Every cell, row after row, and then one blank that stands for all absent cells.
    offsets
        Row i owns ``values[offsets[i]:offsets[i + 1]]``.
    typed
        Which values were stored as numbers, so that no decimal convention applies to them.
    copied
        Which values only repeat the cell above, with which they are merged. None if none does.
    """

    values: Strings
    offsets: Ints
    typed: Bools
    copied: Bools | None = None

    @classmethod
    def from_flat(cls, pieces: list[Strings], lengths: Any, typed: Any = None) -> Self:
        """Build from consecutive runs of cells, and the number of cells in each row."""
        limits.check_shape(len(lengths), int(np.max(lengths, initial=0)))
        for at, piece in enumerate(pieces):  # In place, so that only one piece exists twice.
            pieces[at] = pc.utf8_trim_whitespace(piece)
        values = pa.concat_arrays([*pieces, strings([""])])
        offsets = np.concatenate(([0], np.cumsum(lengths, dtype=np.int64)))
        flags = np.zeros(len(values), bool) if typed is None else np.append(typed, False)
        return cls(values, offsets, flags.astype(bool, copy=False))

    @classmethod
    def from_text_rows(cls, rows: Iterable[Sequence[str]]) -> Self:
        """Build from rows of strings, holding only a batch of them at a time."""
        pieces: list[Strings] = []
        lengths: list[int] = []
        remaining = iter(rows)
        while batch := list(islice(remaining, _BATCH_ROWS)):
            lengths.extend(map(len, batch))
            limits.check_shape(len(lengths), max(map(len, batch)))
            pieces.append(strings(list(chain.from_iterable(batch))))
        return cls.from_flat(pieces, lengths)

    @classmethod
    def from_rows(cls, rows: Sequence[Sequence[object]]) -> Self:
        """Build from rows of numbers, text and None."""
        pieces, typed = [], bytearray()
        for start in range(0, len(rows), _BATCH_ROWS):
            cells = list(chain.from_iterable(rows[start : start + _BATCH_ROWS]))
            typed.extend([isinstance(cell, float) for cell in cells])
            pieces.append(strings(list(map(as_text, cells))))
        return cls.from_flat(pieces, list(map(len, rows)), np.array(typed, dtype=bool))

    def __len__(self) -> int:
        return len(self.offsets) - 1

    @cached_property
    def widths(self) -> Ints:
        """The length of each row without its trailing blanks."""
        filled = np.flatnonzero(flags(pc.not_equal(self.values, "")))
        last = np.concatenate(([-1], filled))[np.searchsorted(filled, self.offsets[1:])]
        widths: Ints = np.maximum(last + 1 - self.offsets[:-1], 0)
        return widths

    def row(self, index: int) -> list[str]:
        """One row without its trailing blanks."""
        return list(self.values.slice(self.offsets[index], self.widths[index]).to_pylist())

    def positions(self, rows: Ints, columns: Sequence[int]) -> Ints:
        """Where in `values` these columns of these rows are, row after row."""
        wanted = np.asarray(columns, dtype=np.int64)
        present = wanted < self.widths[rows, None]
        return np.where(present, self.offsets[rows, None] + wanted, len(self.values) - 1).ravel()

    def block(self, rows: Ints, columns: Sequence[int]) -> Strings:
        """These columns of these rows, row after row."""
        return self.values.take(self.positions(rows, columns))


def strings(texts: Sequence[str]) -> Strings:
    """Python strings as an Arrow array."""
    try:
        return pa.array(texts, pa.large_string())
    except UnicodeError:
        raise TableError("The text holds characters that are not valid Unicode.") from None


def flags(mask: Any) -> Bools:
    """An Arrow mask as a NumPy one."""
    return np.asarray(mask.to_numpy(zero_copy_only=False), dtype=bool)


def as_text(cell: object) -> str:
    """A typed cell as a spreadsheet shows it, with every digit: the label 7 is stored as 7.0."""
    if isinstance(cell, float):
        return "" if cell != cell else repr(float(cell)).removesuffix(".0")
    return "" if cell is None else str(cell)
