"""The steps of reading: open the source, find the table, choose a plan, assemble the points."""

from copy import copy
from dataclasses import dataclass, field, replace
from typing import Any

from . import own
from .assembly.assemble import assemble
from .assembly.distances import with_distances
from .assembly.notices import note_effects, note_guesses, record_plan
from .assembly.slots import slots_of
from .cells.grid import Cells
from .formats.opening import Json, cells_of, open_source
from .options import Options
from .questions import settled
from .roles import Chooser
from .saved.csv_text import points_csv
from .tables.summaries import without_summaries
from .tables.table import find_table
from .understanding import Reading, Understanding


def reading_of(source: Any, options: Options, seen: Understanding) -> Reading:
    """Read points, recording in `seen` how far that got."""
    opened = open_source(source, options, seen)
    saved, settings = own.saved_points(opened, seen)
    if saved is not None:
        if (points := own.as_asked(saved, options, seen)) is not None:
            points = with_distances(points, options, True, seen)
            return Reading(**vars(seen), points=points, settings=settings)
        if isinstance(opened, Json):  # Other roles are wanted, so it is read as a table.
            opened, options = points_csv(saved), replace(options, skip_rows=0, header=True)
    elif isinstance(opened, str):
        options = own.with_declared_roles(opened, options)
    cells, options = cells_of(opened, options, seen)
    return replace(settled(_Sheet(cells, seen).read, options), settings=settings)


@dataclass
class _Sheet:
    """Reads one sheet under any options. A question reads it once for each answer."""

    cells: Cells
    seen: Understanding
    _tables: dict[object, tuple[Chooser, Understanding]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self._opened = copy(self.seen)

    def read(self, options: Options) -> Reading:
        """Only the first attempt is recorded in `seen`, since the others are the reader's own."""
        seen, self.seen = self.seen, copy(self._opened)
        chooser = self._chooser(options, seen)
        table, plan = chooser.table, chooser.choose(options, seen)
        record_plan(table, plan, seen)
        slots = slots_of(table, plan, options)
        note_guesses(table, plan, slots, options, seen)
        points = with_distances(assemble(slots, plan, options, seen), options, False, seen)
        note_effects(points, seen)
        return Reading(**vars(seen), points=points)

    def _chooser(self, options: Options, seen: Understanding) -> Chooser:
        key = options.header, options.skip_summaries
        if key not in self._tables:
            table = without_summaries(find_table(self.cells, options, seen), options, seen)
            self._tables[key] = Chooser(table), copy(seen)
        chooser, found = self._tables[key]
        vars(seen).update(vars(found))
        return chooser
