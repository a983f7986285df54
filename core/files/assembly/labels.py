"""Say which point and which group each row belongs to."""

import re
import unicodedata
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ...arrays import Bools, Ints
from ..cells import names
from ..cells.grid import flags, strings
from ..cells.guard import unguard
from ..cells.numbers import missing_cells
from ..errors import Alternative, Doubt
from ..messages import counted, listed, quoted
from ..options import Options
from ..tables.table import Table
from ..understanding import Understanding

#: Soft hyphens, zero-width characters, direction marks and byte-order marks.
_INVISIBLE = re.compile("[\u00ad\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufe0f\ufeff]")
_SPACES = re.compile("[ \u00a0\u2000-\u200a\u202f\u205f\u3000]+")
_HYPHENS = re.compile("[\u2010\u2011]")


@dataclass(frozen=True)
class Labels:
    """The distinct `texts` of a column, and for each row the index of its own, or -1 for none."""

    texts: list[str]
    codes: Ints

    def paired(self, other: "Labels", wording: str) -> "Labels":
        """A label for each pair of these and the `other` labels that occurs."""
        known = (self.codes >= 0) & (other.codes >= 0)
        pairs = Labels([], np.where(known, self.codes * len(other.texts) + other.codes, -1))
        found, codes = in_order_of_appearance(pairs.codes[known])
        pairs.codes[known] = codes
        texts: dict[str, None] = {}
        for mine, theirs in zip(*np.divmod(found, len(other.texts) or 1), strict=True):
            text = wording.format(self.texts[mine], other.texts[theirs])
            while text in texts:  # Different pairs can be spelled alike.
                text += "'"
            texts[text] = None
        return Labels(list(texts), pairs.codes)


def in_order_of_appearance(codes: Ints) -> tuple[Ints, Ints]:
    """The distinct codes, and the index of each entry among them."""
    encoded = pc.dictionary_encode(pa.array(codes))
    return np.asarray(encoded.dictionary), np.asarray(encoded.indices, dtype=np.int64)


def read_labels(
    table: Table, column: int, has_values: Bools, options: Options, seen: Understanding
) -> Labels:
    """The labels in a column, with look-alikes merged and missing ones dealt with."""
    encoded = pc.dictionary_encode(table.cells.block(table.rows, [column]))
    cells, codes = encoded.dictionary, np.asarray(encoded.indices, dtype=np.int64)
    blank = flags(pc.equal(cells, ""))[codes]
    worded = missing_cells(cells)[codes] & ~blank
    labels = Labels(cells.to_pylist(), np.where(blank, -1, codes))
    if pc.any(pc.match_substring_regex(cells, r"[^ -~]|  |^'")).as_py():
        labels = _merged(labels, seen)
    _note_case(labels, seen)

    rule = options.missing_ids
    if rule is None:
        _ask_about_blanks(table, column, labels, blank & has_values)
        _check_missing_words(table, column, labels, worded & has_values, seen)
    missing = blank if rule in (None, "label") else blank | worded
    if rule != "fill":
        return Labels(labels.texts, np.where(missing, -1, labels.codes))
    if filled := int(np.sum(missing & has_values)):
        seen.note(f"Filled {quoted(table.columns[column])} down into {counted(filled, 'row')}.")
    above = np.maximum.accumulate(np.where(missing, -1, np.arange(len(codes))))
    return Labels(labels.texts, np.where(above < 0, -1, labels.codes[above]))


def _merged(labels: Labels, seen: Understanding) -> Labels:
    """Join the labels that look the same. Each keeps its first spelling."""
    first: dict[str, int] = {}
    texts: dict[str, int] = {}
    merged, joined = [], []
    for cell in labels.texts:
        look = _SPACES.sub(" ", _INVISIBLE.sub("", unicodedata.normalize("NFC", cell))).strip(" ")
        look = _HYPHENS.sub("-", look)
        if look in first:
            joined.append(look)
        else:  # A spreadsheet may have dropped the guard in only some of the rows.
            first[look] = texts.setdefault(unguard(cell), len(texts))
        merged.append(first[look])
    if joined:
        seen.note(f"Joined spellings that differ only invisibly: {listed(sorted(set(joined)))}.")
    return Labels(list(texts), np.where(labels.codes < 0, -1, np.array(merged)[labels.codes]))


def _note_case(labels: Labels, seen: Understanding) -> None:
    folded = pc.dictionary_encode(pc.utf8_lower(strings(labels.texts)))
    if len(folded.dictionary) < len(labels.texts):
        codes = np.asarray(folded.indices)
        one, other = np.flatnonzero(codes == np.bincount(codes).argmax())[:2]
        seen.note(
            f"{quoted(labels.texts[one])} and {quoted(labels.texts[other])} differ only in case,"
            " and were kept apart. If they are the same, spell them alike."
        )


def _ask_about_blanks(table: Table, column: int, labels: Labels, blank: Bools) -> None:
    """Ask if each label is written once, above blanks, as people type and pivot tables print."""
    written = labels.codes[labels.codes >= 0]
    if not blank.any() or labels.codes[0] < 0:
        return
    if (np.diff(written) == 0).any() and blank.sum() < len(written):
        return
    name = quoted(table.columns[column])
    raise Doubt(
        f"{table.place(int(table.rows[blank.argmax()]), column)}, is blank.",
        [
            Alternative(f"A blank {name} repeats the one above it", {"missing_ids": "fill"}),
            Alternative(f"Rows with a blank {name} are left out", {"missing_ids": "skip"}),
        ],
    )


def _check_missing_words(
    table: Table, column: int, labels: Labels, worded: Bools, seen: Understanding
) -> None:
    """Rows whose label is a word such as NA may have nothing in common."""
    uses = np.bincount(labels.codes[worded], minlength=1)
    if uses.max() < 2:
        return
    word = labels.texts[uses.argmax()]
    cause = (
        f"{counted(int(uses.max()), 'row')} have {quoted(word)} as {quoted(table.columns[column])}."
    )
    if table.is_like_an_export or (word == "NA" and names.may_be_named_na(labels.texts[:1000])):
        advice = "If it means that the name is missing, use"
        seen.note(f"{cause} It was taken as a name.", advice, "missing_ids", "skip")
        return
    raise Doubt(
        cause,
        [
            Alternative("Those rows have no name, and are left out", {"missing_ids": "skip"}),
            Alternative(f"{quoted(word)} is a name like the others", {"missing_ids": "label"}),
        ],
    )
