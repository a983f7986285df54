"""Find the rows that hold a total, a mean or the like of other rows.

A row is suspected by its label, and convicted by its numbers. The numbers work in any language,
and they save the real point named "Max" or "SD".
"""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

import numpy as np
import pyarrow.compute as pc

from ...arrays import Bools, Floats, Ints
from ..cells import names
from ..cells.grid import flags
from ..cells.numbers import is_text, rough_floats
from ..errors import Alternative, Doubt
from ..messages import quoted
from ..options import Options
from ..understanding import Understanding
from .table import Table

#: A row is "spared" if it is named as a summary, but may be a point of an export.
Verdict = Literal["summary", "doubt", "spared", "data"]

_SURE = (
    "(?:sub-?|grand )?totals?|sum|mean|average|avg|median|std[. ]*dev|st[. ]*dev|standard deviation"
    "|summe|gesamt|zwischensumme|mittelwert|durchschnitt|moyenne|somme|sous-total|promedio|suma"
    "|totale|média|totaal|gemiddelde|średnia|razem|итого|всего|среднее|合計|合计|小計|小计|平均|平均值"
)
_MAYBE = "s[.]?d|s[.]?e|sem|std|var|variance|min|max|minimum|maximum|n|count|all|overall|media|ø|σ"
_WORD = re.compile(r"[^\W\d]{3}|[^\x00-\u024f]")
_MAIN: tuple[Callable[[Floats], float], ...] = (
    lambda values: values.mean(),
    lambda values: values.sum(),
)
_OTHERS: tuple[Callable[[Floats], float], ...] = (
    lambda values: values.std(ddof=1),
    lambda values: values.std(),
    lambda values: values.var(ddof=1),
    lambda values: values.std(ddof=1) / np.sqrt(len(values)),
    lambda values: 100 * values.std(ddof=1) / (abs(values.mean()) or 1),
    lambda values: float(np.median(values)),
    lambda values: values.min(),
    lambda values: values.max(),
    lambda values: float(len(values)),
)
_FIRST_ROWS, _LAST_ROWS = 2, 8
_MOST_COLUMNS = 30
#: By the number of hints in a label: the chance of a coincidence up to which matching numbers
#: show a summary, and that up to which they raise a question.
_CHANCES = ((1e-4, 0.005), (1e-3, 0.1), (1.0, 1.0))


def without_summaries(table: Table, options: Options, seen: Understanding) -> Table:
    """The table without its summary rows. Raises `Doubt` about a row that may be one."""
    if options.skip_summaries is False or len(table.rows) < 2:
        return table
    filled = table.filled[: _MOST_COLUMNS + 5]
    labelled = [at for at in filled if table.kind(at) == "label"]
    named = [at for at in filled if table.named[at] and names.is_id(table.columns[at])]
    mixed = [at for at in filled[:3] if table.is_whole(at) and any(map(is_text, table.samples[at]))]
    leading = {*filled[:1], *(named or labelled)[:1]}
    skipped = np.zeros(len(table.rows), dtype=bool)
    for column in dict.fromkeys((*filled[:1], *named[:1], *labelled[:2], *mixed)):
        numeric = [at for at in filled if at != column and table.kind(at) == "number"]
        search = _Search(table, column, numeric[:_MOST_COLUMNS], skipped)
        doubtful = search.run(column in leading, bool(options.skip_summaries))
        if doubtful is not None:
            place, label = table.place(int(table.rows[doubtful]), column), search.label(doubtful)
            raise Doubt(
                f"{place}, holds {quoted(label)}, which may sum up other rows.",
                [
                    Alternative("It is a summary, and is left out", {"skip_summaries": True}),
                    Alternative("It is data like the other rows", {"skip_summaries": False}),
                ],
            )
        if search.spared:
            cause = f"{quoted(search.label(search.spared[0]))} was taken as a point."
            seen.note(cause, "If it sums up the others, use", "skip_summaries", True)
    if not skipped.any() or skipped.all():
        return table
    advice = ("If that is data, use", "skip_summaries", False)
    seen.skip("with a total or a mean", table.rows[skipped], advice)
    return replace(table, rows=table.rows[~skipped])


@dataclass
class _Search:
    """Looks for summaries by their labels in one column, and marks them in `skipped`."""

    table: Table
    column: int
    numeric: list[int]
    skipped: Bools

    def __post_init__(self) -> None:
        encoded = pc.dictionary_encode(self.table.cells.block(self.table.rows, [self.column]))
        self.texts, self.codes = encoded.dictionary, np.asarray(encoded.indices)
        self.uses = np.bincount(self.codes)
        self.spared: list[int] = []

    def label(self, row: int) -> str:
        return str(self.texts[int(self.codes[row])].as_py())

    def run(self, leading: bool, take_doubtful: bool) -> int | None:
        """Mark the summaries, from the top down. Return the first row in doubt, if there is one.

        Outside the `leading` column of labels, a word such as "average" is more often data.
        """
        apart = self._stands_apart()
        if leading:
            subtotal = self._closes_each_block(apart)
            suspects = apart & (self._worded | self._is_a_name_at_an_end()) | subtotal
        else:
            subtotal = self._closes_each_point()
            suspects = apart & self._has_a_sure_word & self._continues_the_row_above() | subtotal
        rows = np.flatnonzero(suspects).tolist()
        for rank, row in enumerate(rows):
            at_an_end = rank < 3 or rank >= len(rows) - _LAST_ROWS
            verdict = "summary" if subtotal[row] else self._verdict(row, leading, at_an_end)
            if verdict == "summary" or (verdict != "data" and take_doubtful):
                self.skipped[row] = True
            elif verdict == "doubt":
                return int(row)
            elif verdict == "spared":
                self.spared.append(row)
        return None

    def _verdict(self, row: int, leading: bool, at_an_end: bool) -> Verdict:
        hints, chance = self._evidence(row, at_an_end)
        convincing, doubtful = _CHANCES[min(hints, 2)]
        named = leading and self._is_named_as_a_summary(row)
        # In an export a point can have any name, and a word that we do not know can mean anything.
        in_export = self.table.is_like_an_export
        if in_export or not (self._worded[row] or self._follows_one(row)):
            convincing = _CHANCES[0][0]
        if chance <= convincing:
            return "summary"
        if named and not in_export:
            # Only a whole row of numbers that sum up nothing speaks against the name.
            is_whole = bool(self.numeric) and np.isfinite(self._numbers[row]).all()
            return "doubt" if chance > 1 and is_whole and not self._follows_one(row) else "summary"
        if chance <= doubtful or (leading and self._trails_the_summaries(row)):
            return "doubt"
        return "spared" if named else "data"

    def _is_named_as_a_summary(self, row: int) -> bool:
        """Whether it is a lone "Total", or an "SD" right below a summary."""
        sure = re.fullmatch(f"(?:{_SURE})[.:]?", self.label(row), re.IGNORECASE) is not None
        once = self.uses[self.codes[row]] == 1
        return bool((sure and once) or (self._worded[row] and self._follows_one(row)))

    def _evidence(self, row: int, at_an_end: bool) -> tuple[int, float]:
        """How many hints a row's label gives, and the chance that its numbers match by luck."""
        hinted = bool(self._worded[row]) or self._follows_one(row)
        if not (hinted or _WORD.search(self.label(row))):
            return 0, 2.0
        stands_out = self._stands_out(row)
        hints = int(stands_out) + int(hinted) + int(self._has_a_sure_word[row]) * 2
        chance = 2.0
        for scope in self._scopes(row, at_an_end):
            found = self._chance(row, scope, _MAIN + _OTHERS if hinted else _MAIN)
            if found > 1 and stands_out and not hinted:  # Each statistic tried is another chance.
                found = len(_OTHERS) * self._chance(row, scope, _OTHERS)
            if found <= 1 and not hinted and row + 1 < len(self.codes):
                # Under an unknown word, it counts only if the next row is a summary too.
                further = self._chance(row + 1, scope, _MAIN + _OTHERS)
                found = found * further if further <= 1 else found if stands_out else 2
            chance = min(chance, found)
        return hints, chance

    def _trails_the_summaries(self, row: int) -> bool:
        """Whether a row follows a summary, and no row from here on is named as the points are."""
        rest = range(row, len(self.codes))
        return (
            self._follows_one(row) and len(rest) < _LAST_ROWS and all(map(self._stands_out, rest))
        )

    def _follows_one(self, row: int) -> bool:
        return row > 0 and bool(self.skipped[row - 1])

    @cached_property
    def _has_a_sure_word(self) -> Bools:
        return self._matching(rf"(?:^|[\s(])(?:{_SURE})(?:$|[\s.:)])")

    @cached_property
    def _worded(self) -> Bools:
        return self._has_a_sure_word | self._matching(f"^(?:{_MAYBE})[.:]?$")

    def _continues_the_row_above(self) -> Bools:
        """The rows whose first cell is blank or the same as above, as in "Lab A, Total"."""
        if not self._has_a_sure_word.any():
            return self._has_a_sure_word
        cells = self.table.cells.block(self.table.rows, self.table.filled[:1])
        same = np.concatenate(([False], flags(pc.equal(cells[1:], cells[:-1]))))
        return np.asarray(same | flags(pc.equal(cells, "")), dtype=bool)

    def _matching(self, pattern: str) -> Bools:
        return np.asarray(
            flags(pc.match_substring_regex(self.texts, pattern, ignore_case=True))[self.codes],
            dtype=bool,
        )

    def _stands_apart(self) -> Bools:
        """The rows whose label neither neighbour has. A point's rows usually stand together."""
        differs = np.concatenate(([True], np.diff(self.codes) != 0, [True]))
        return np.asarray(differs[:-1] & differs[1:], dtype=bool)

    def _is_a_name_at_an_end(self) -> Bools:
        """The first and last rows whose label has no digit and is used once."""
        found: Bools = self._matching(r"^\D+$") & (self.uses[self.codes] == 1)
        found[_FIRST_ROWS:-_LAST_ROWS] = False
        return found

    def _stands_out(self, row: int) -> bool:
        """Whether a label is a longer word among labels that are like "A" or "S12", or repeat."""
        label, rows = self.label(row), range(len(self.codes))
        usual = [self.label(at) for at in (rows[-2:] if row < _FIRST_ROWS else rows[:2])]
        coded = all(len(it) < 2 or not _WORD.search(it) or re.search(r"\d", it) for it in usual)
        longer = len(label) > max(len(usual[0]), 1) and not re.search(r"\d", label)
        return longer and (coded or usual[0] == usual[-1])

    def _closes_each_block(self, apart: Bools) -> Bools:
        """The single rows after each point's block of rows, if each sums up its block."""
        closing: Bools = apart & np.concatenate(([False], ~apart[:-1]))
        blocks = np.count_nonzero(np.diff(self.codes)[~apart[:-1]]) + (not apart[-1])
        rows = np.flatnonzero(closing)
        if blocks < 2 or len(rows) < blocks or apart.sum() > blocks + _LAST_ROWS:
            return np.zeros_like(apart)
        starts = np.flatnonzero(np.diff(self.codes, prepend=-1))
        for row in rows[:20].tolist():
            block = np.arange(starts[np.searchsorted(starts, row) - 1], row)
            # The labels are all the same, or each is its block's own with a word added.
            named = self.codes[row] == self.codes[rows[0]] == self.codes[rows[-1]]
            named = named or f" {self.label(row - 1)} " in f" {self.label(row)} "
            if not named or self._chance(row, block, _MAIN) > 1:
                return np.zeros_like(apart)
        return closing

    def _closes_each_point(self) -> Bools:
        """The rows labelled as the last is, as in "1, 2, mean", if each sums up those above it."""
        kept = np.flatnonzero(~self.skipped)
        closing: Bools = ~self.skipped & (self.codes == self.codes[kept[-1:]].max(initial=-1))
        rows = np.flatnonzero(closing)[:20].tolist()
        chance = 1.0
        for before, row in zip([-1, *rows], rows, strict=False):
            if (own := self._chance(row, kept[(before < kept) & (kept < row)], _MAIN)) > 1:
                return np.zeros_like(closing)
            chance *= own
        counts = [self.label(row) for row in kept[:2].tolist()] in (["1", "2"], ["0", "1"])
        convincing = 0.2 if counts else _CHANCES[0][0]
        return closing & (len(rows) > 1 and is_text(self.label(rows[0])) and chance <= convincing)

    def _scopes(self, row: int, at_an_end: bool) -> list[Ints]:
        """The rows that this one may sum up: its block, all above it, all below, or all others."""
        end = row
        while end > 0 and self.skipped[end - 1]:
            end -= 1
        start = end
        while start > 0 and not self.skipped[start - 1] and end - start < 2000:
            start -= 1
        scopes = [np.arange(start, end)]
        if at_an_end:
            scopes.append(np.flatnonzero(~self.skipped[:row]))
            if self._worded[row]:
                scopes.append(np.flatnonzero(~self.skipped & ~self._worded))
        if end == 0:
            scopes += [np.arange(top + 1, len(self.codes)) for top in range(row, _FIRST_ROWS)]
        return [scope for scope in scopes if len(scope) > 1]

    @cached_property
    def _numbers(self) -> Floats:
        cells = self.table.cells.block(self.table.rows, self.numeric)
        return rough_floats(cells).reshape(len(self.codes), -1)

    def _chance(
        self, row: int, scope: Ints, statistics: tuple[Callable[[Floats], float], ...]
    ) -> float:
        """How easily chance explains that the row is a statistic of `scope`. 2 if it is none."""
        if not self.numeric:
            return 2.0
        cells = self.table.cells.block(self.table.rows[row : row + 1], self.numeric).to_pylist()
        tests = []
        for cell, own, others in zip(
            cells, self._numbers[row], self._numbers[scope].T, strict=True
        ):
            others = others[np.isfinite(others)]
            if np.isfinite(own) and len(others) > 1:
                decimals = re.search(r"[.,](\d+)", cell)
                step = max(10.0 ** -len(decimals[1] if decimals else ""), 1e-9 * abs(own), 1e-300)
                tests.append((own, others, step))
        for statistic in statistics:
            if tests and all(abs(statistic(it) - own) <= 0.51 * step for own, it, step in tests):
                shares = [step / max(np.ptp(np.append(it, own)), step) for own, it, step in tests]
                return float(np.prod(shares))
        return 2.0
