"""Describe each column of a table by what it holds, alone and within the points."""

import re
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ...arrays import Floats, Ints
from ..cells import names
from ..cells.grid import flags
from ..cells.notation import unit_of
from ..cells.numbers import (
    ROUNDING_MISS,
    is_missing,
    is_number,
    misses_of,
    missing_cells,
    rough_floats,
)
from ..tables.table import Table


@dataclass(frozen=True, eq=False)
class Profile:
    """One column: what its name hints at, and what its cells are like."""

    table: Table
    at: int

    @cached_property
    def name(self) -> str:
        """The name in the header, or "" if the file gives none."""
        return self.table.columns[self.at] if self.table.named[self.at] else ""

    @cached_property
    def key(self) -> str:
        """The name without case, unit or punctuation."""
        return names.key(self.name)

    @cached_property
    def stem(self) -> str | None:
        """The "reading" of "Reading 2", or None if the name does not end in a number."""
        split = names.numbered(self.name)
        return split[0] if split else None

    @cached_property
    def is_named_as_measured(self) -> bool:
        """Whether the name alone promises numbers, so that text in the column is a fault."""
        promising = (names.AXES | names.VALUES) - {"location", "result"}
        return self.key in promising or self.stem in names.REPEATS | names.AXES

    @cached_property
    def supporting_role(self) -> str | None:
        """The role that the name gives it beside a value. Signed residuals are no errors."""
        role = names.supporting_role(self.name)
        if role == "sigma" and np.sum(self.present < 0) >= max(2, len(self.present) / 4):
            return None
        return role

    @cached_property
    def kind(self) -> str:
        """One of "label", "number", "list", "date" and "duration"."""
        kind = self.table.kind(self.at)
        if kind != "label":
            return kind
        promised = self.is_named_as_measured or (names.supporting_role(self.name) and self._digits)
        return "number" if promised else kind

    @cached_property
    def unit(self) -> str:
        """The unit that the cells are written with, if any."""
        return next(filter(None, map(unit_of, self.table.samples[self.at][:20])), "")

    @cached_property
    def has_errors(self) -> bool:
        """Whether cells are written as a value ± an error."""
        return any(
            "±" in cell or "+/" in cell or "+-" in cell for cell in self.table.samples[self.at]
        )

    @cached_property
    def _entries(self) -> list[str]:
        return [cell for cell in self.table.samples[self.at] if not is_missing(cell)]

    @cached_property
    def _digits(self) -> bool:
        return bool(self._entries) and all(re.search(r"\d", cell) for cell in self._entries)

    @cached_property
    def has_digits(self) -> bool:
        """Whether it is text with a digit in every cell, which may be unreadable values."""
        return self.kind == "label" and self._digits

    @cached_property
    def is_censored(self) -> bool:
        """Whether it holds some measurements, and mostly one word in their place, such as ND."""
        if self.kind != "label":
            return False
        words = {cell for cell in self._entries if not is_number(cell)}
        return len(words) == 1 and any(re.fullmatch(r"\d+[.,]\d+", it) for it in self._entries)

    @cached_property
    def may_list(self) -> bool:
        """Whether cells that are numbers could be lists too, as "120 125 130" could."""
        sample = [cell for cell in self.table.samples[self.at] if cell]
        # A single comma is asked about as a decimal mark.
        mark = "," if any(cell.count(",") > 1 for cell in sample) else " "
        groups = [it.split(mark) for it in sample if re.fullmatch(rf"\d\d\d?({mark}\d{{3}})+", it)]
        alike = all(max(map(int, it)) <= 3 * min(map(int, it)) for it in groups)
        return 2 * len(groups) >= len(sample) > 0 and alike

    @cached_property
    def is_whole(self) -> bool:
        """Whether it holds bare whole numbers from 0, as counters, counts and codes do."""
        return self.kind == "number" and not self.unit and self.table.is_whole(self.at)

    @cached_property
    def numbers(self) -> Floats:
        """The values, closely enough to judge the column by. NaN where there is none."""
        return rough_floats(self.table.cells.block(self.table.rows, [self.at]))

    @cached_property
    def present(self) -> Floats:
        """`numbers` without the gaps. It is never empty, so that it has a least and a greatest."""
        found: Floats = self.numbers[np.isfinite(self.numbers)]
        return found if len(found) else np.zeros(1)

    @cached_property
    def decimals(self) -> int:
        """The most digits that a cell has after its decimal mark, up to 9."""
        found = (re.search(r"[.,](\d{1,9})", cell) for cell in self._entries)
        return max((len(it[1]) for it in found if it), default=0)

    @cached_property
    def spread(self) -> float:
        """How far the values typically lie from their median."""
        distances = np.abs(self.present - np.median(self.present))
        return float(np.median(distances) or distances.mean())

    @cached_property
    def grouping(self) -> "Grouping":
        """The rows, grouped by this column. A blank is taken to continue the entry above it."""
        cells = self.table.cells.block(self.table.rows, [self.at])
        encoded = pc.dictionary_encode(cells)
        codes = np.asarray(encoded.indices, dtype=np.int64)
        blank, missing = flags(pc.equal(cells, "")), missing_cells(cells)
        if not missing.any():
            return Grouping(codes)
        rows = np.arange(len(codes))
        if names.is_id(self.name) and names.may_be_named_na(encoded.dictionary[:1000].to_pylist()):
            missing = missing & ~flags(pc.equal(cells, "NA"))  # As the points will be gathered.
        if self.kind != "label":  # Rows have nothing in common for lacking a number.
            codes = np.where(missing, len(codes) + rows, codes)
        if self.kind != "label" and not names.is_id(self.name):  # A short row has fewer readings.
            blank = blank & (self.table.cells.widths[self.table.rows] > self.at)
        if self.kind == "label" or self.is_whole:
            above = np.maximum.accumulate(np.where(blank, -1, rows))
            codes = np.where(above < 0, len(codes) + rows, codes[above])
        return Grouping.of(codes)

    @cached_property
    def is_sparse(self) -> bool:
        """Whether most cells are missing, as in a column of remarks, and not for being repeats."""
        cells = self.table.cells.block(self.table.rows, [self.at])
        missing = missing_cells(cells)
        blanks_only = (missing == flags(pc.equal(cells, ""))).all()
        return bool(missing.mean() > 0.5 and (missing[0] or not blanks_only))

    @cached_property
    def numbers_the_rows(self) -> bool:
        """Whether it holds each of a run of whole numbers once, in any order."""
        if not self.is_whole or len(self.present) < 3:
            return False
        numbers = self.present
        # A short run may be chance, the more so if it is out of order or starts late.
        if len(numbers) < 3 + 2 * (np.diff(numbers) < 0).any() + 3 * (numbers.min() > 1):
            return False
        return bool((np.diff(np.sort(numbers)) == 1).all())

    @cached_property
    def is_calendar(self) -> bool:
        """Whether its whole numbers are all years, or dates as in 20210303, or Unix times."""
        ranges = ((1900, 2100), (1900_01_01, 2100_12_31), (9e8, 3e9), (9e11, 3e12))
        return self.is_whole and any(
            low <= self.present.min() and self.present.max() <= high for low, high in ranges
        )


@dataclass(frozen=True, eq=False)
class Grouping:
    """A division of the rows into points. `owners` numbers the points from 0, without gaps."""

    owners: Ints

    @classmethod
    def of(cls, codes: Ints) -> "Grouping":
        """Group the rows that have equal codes."""
        return cls(np.asarray(pc.dictionary_encode(pa.array(codes)).indices, dtype=np.int64))

    @cached_property
    def sizes(self) -> Ints:
        """The number of rows of each point."""
        return np.bincount(self.owners)

    @property
    def n(self) -> int:
        """The number of points."""
        return len(self.sizes)

    @property
    def repeats(self) -> bool:
        """Whether any point has several rows."""
        return self.n < len(self.owners)

    @cached_property
    def is_in_runs(self) -> bool:
        """Whether each point's rows stand together."""
        return int(np.count_nonzero(np.diff(self.owners))) == self.n - 1

    @property
    def is_deliberate(self) -> bool:
        """Whether the repeats look planned, and not like equal measurements by chance."""
        balanced = self.sizes.min() == self.sizes.max() > 1
        return bool(balanced or (self.is_in_runs and 4 * self.n <= 3 * len(self.owners)))

    def crossed(self, other: "Grouping") -> "Grouping":
        """Group the rows that both groupings put together."""
        return Grouping.of(self.owners * other.n + other.owners)

    def determines(self, other: "Grouping") -> bool:
        """Whether `other` has one entry within each of these points."""
        entry = np.zeros(self.n, dtype=np.int64)
        entry[self.owners] = other.owners
        return bool((entry[self.owners] == other.owners).all())

    def steps(self, values: Floats) -> Floats:
        """The change from each row to the next row of the same point."""
        order = np.argsort(self.owners, kind="stable")
        changes: Floats = np.diff(values[order])[np.diff(self.owners[order]) == 0]
        return changes[~np.isnan(changes)]

    def totals(self, values: Floats) -> Floats:
        """The sum of the values of each point."""
        return np.asarray(np.bincount(self.owners, np.nan_to_num(values)), dtype=np.float64)


def is_counter(column: Profile, points: Grouping) -> bool:
    """Whether a column counts or schedules each point's readings: a trial, a day, a dose.

    It runs 1, 2, 3 within every point, or rises within each over much the same span, or the
    points take their values from one list.
    """
    if not points.repeats:
        return False
    steps = points.steps(column.numbers)
    if column.is_whole and len(steps) > 1 and (steps > 0).all():
        from_one = column.present.min() <= 1 and (steps == 1).all()
        spans = steps.sum() >= 0.4 * np.sum(points.sizes > 1) * np.ptp(column.present)
        if from_one or (spans and points.n > 1 and len(steps) > 2):
            return True
    rows, levels = len(points.owners), len(np.unique(column.present))
    if points.n == 1 or not 1 < levels <= 0.7 * rows:
        return False
    if levels > points.sizes.max():  # Only their order can show that they come from one list.
        return bool((steps > 0).all())
    return points.crossed(column.grouping).n in (rows, points.n * levels)


def is_share(column: Profile, points: Grouping) -> bool:
    """Whether a column adds up to 1, or to 100, within the points, as probabilities do.

    Where most points do so exactly, a slip in the others is forgiven.
    """
    if column.kind != "number" or column.present.min() < 0 or not points.repeats:
        return False
    _, misses = misses_of(points.totals(column.numbers))
    has_a_slip = np.mean(misses < 1e-9) > 0.6 and misses.max() < 0.5
    return bool(misses.max() <= ROUNDING_MISS or has_a_slip)


def is_small_count(column: Profile) -> bool:
    """Whether a column holds whole numbers that start low, as counts and codes do."""
    return column.is_whole and column.present.min() <= 10


def is_small_beside(error: Profile, value: Profile, at_most: float) -> bool:
    """Whether a column is never negative, and at most this share of a value's typical size."""
    size = np.median(np.abs(value.present))
    same_unit = error.unit in ("", value.unit)
    small = np.median(error.present) <= at_most * size
    return bool(same_unit and error.present.min() >= 0 and small)
