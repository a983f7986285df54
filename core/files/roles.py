"""Decide the layout, and which columns hold labels, coordinates and weights."""

from collections import Counter
from dataclasses import dataclass

from ..points import default_columns
from . import limits, names
from .choices import chosen_column, chosen_coords
from .errors import TableError
from .messages import listed, quoted
from .options import Options
from .table import Table
from .understanding import Understanding

_SYSTEMS = ({"x", "y"}, {"longitude", "latitude"}, {"easting", "northing"})
_SERIES = names.REPEATS | names.AXES | names.WEIGHTS


@dataclass(frozen=True)
class Roles:
    """Columns by position.

    Each entry of `slots` is one location in a row: its coordinates, named `axes`, and then its
    weight if `weighted`. A long table has one slot, and a wide table one per reading.
    """

    id: int | None
    slots: list[list[int]]
    axes: tuple[str, ...]
    weighted: bool


def assign_roles(table: Table, options: Options, seen: Understanding) -> Roles:
    """Follow the options, guess the rest, and give notice of every doubtful guess."""
    coords = chosen_coords(table, options.coords)
    weight = chosen_column(table, options.weight, "weight")
    label = chosen_column(table, options.id, "id")
    taken = [column for column in (label, *coords, weight) if column is not None]
    if len(set(taken)) < len(taken):
        twice = table.columns[Counter(taken).most_common(1)[0][0]]
        raise TableError(f"Column {quoted(twice)} is chosen twice.", "Change that with", "coords")
    # A reading that no row has still belongs to its series.
    series = [at for at in range(len(table.columns)) if _stem(table, at) in _SERIES]
    free = sorted({*table.filled, *series} - set(taken))
    if options.id is None:
        label = _guess_id(table, free, options, seen)
    free = [column for column in free if column != label and not is_index(table, column)]
    if options.weight is None and options.layout != "wide":
        weight = _guess_weight(table, free, bool(coords))
    seen.id, seen.weight = (None if at is None else table.columns[at] for at in (label, weight))
    numeric = coords or [at for at in free if at != weight and holds_numbers(table, at)]
    seen.coords = tuple(table.columns[at] for at in numeric)
    if not numeric:
        raise no_numbers(table, seen)
    seen.layout = options.layout or _guess_layout(table, label, numeric, weight, bool(coords))
    if seen.layout == "wide":
        if weight is not None:
            raise TableError(
                f"One weight per row, {quoted(seen.weight)}, cannot weigh a wide table's readings.",
                "Leave it out with",
                "weight",
                False,
            )
        roles = _wide_roles(table, label, coords or _readings(table, numeric), options)
        if label is not None and table.repeats(label):
            seen.note(f"Rows with the same {quoted(seen.id)} were joined into one point.")
    else:
        coords = coords or _guess_coords(table, numeric, seen)
        slot = coords if weight is None else [*coords, weight]
        roles = Roles(label, [slot], _axis_names(table, coords), weight is not None)
        _note_long_guesses(roles, options, seen)
    limits.check_limit(len(roles.axes), limits.MAX_DIMENSIONS, "coordinates")
    used = [at for slot in roles.slots for at in slot if at != weight]
    seen.coords = tuple(table.columns[at] for at in used)
    if options.coords is None:
        note_unused(table, {label, weight, *used}, seen)
    return roles


def _key(table: Table, column: int) -> str:
    return names.key(table.columns[column]) if table.named[column] else ""


def _stem(table: Table, column: int) -> str | None:
    split = names.numbered(table.columns[column]) if table.named[column] else None
    return split[0] if split else None


def _is_measured(table: Table, column: int) -> bool:
    """Whether the name alone promises numbers, so that text in the column is a fault."""
    promising = (names.AXES | names.VALUES) - {"location", "result"}
    return _key(table, column) in promising or _stem(table, column) in names.REPEATS | names.AXES


def holds_numbers(table: Table, column: int) -> bool:
    """Whether a column is one of numbers, by its name or by its cells."""
    return _is_measured(table, column) or table.is_numeric(column)


def is_index(table: Table, column: int) -> bool:
    """Whether a column numbers the rows, as pandas and R write it: first, and without a name."""
    leading = column < table.first_named
    return leading and table.is_whole(column) and not table.repeats(column)


def _guess_id(table: Table, free: list[int], options: Options, seen: Understanding) -> int | None:
    free = [at for at in free if not _is_measured(table, at)]
    free = [at for at in free if not names.is_weight(table.columns[at])]
    subjects = [at for at in free if table.named[at] and names.is_id(table.columns[at])]
    text = dict.fromkeys(at for at in free if not table.is_numeric(at))
    candidates = [
        *sorted(
            (at for at in free if _key(table, at) in names.IDS), key=lambda at: _key(table, at)
        ),
        *(at for at in subjects if at in text or table.is_whole(at)),
        *(at for at in text if _key(table, at) not in names.BOOKKEEPING),
    ]
    if candidates:
        best = candidates[0]
        rivals = [at for at in candidates if at != best and names.is_id(table.columns[at])]
        if rivals and not table.repeats(best) and table.repeats(rivals[0]):
            raise TableError(
                f"Either {quoted(table.columns[best])}, which differs in every row, or"
                f" {quoted(table.columns[rivals[0]])} could name the points.",
                "Say which with",
                "id",
                table.columns[best],
                table.columns[rivals[0]],
            )
        return best
    data = [at for at in table.filled if not is_index(table, at)]
    for at in data[:1] + (data[-1:] if not any(table.named) else []):
        if len(data) < 2 or at not in free or _stem(table, at) is not None:
            continue
        numbering = table.is_whole(at) and options.layout != "wide" and table.repeats(at)
        running = table.samples[at][:3] == ["1", "2", "3"]
        if at in text or numbering or running:
            seen.note(
                f"The points are named by {quoted(table.columns[at])}.", "Change that with", "id"
            )
            return at
    return None


def _guess_weight(table: Table, free: list[int], has_coords: bool) -> int | None:
    found = [at for at in free if names.is_weight(table.columns[at])]
    if len(found) > 1:
        raise TableError(
            f"Each of {listed([table.columns[at] for at in found])} could be the weight.",
            "Say which with",
            "weight",
        )
    others = has_coords or any(holds_numbers(table, at) for at in free if at not in found)
    return found[0] if found and others else None


def _readings(table: Table, numeric: list[int]) -> list[int]:
    """The numbered columns, such as reading1 and reading2, or all if there is no such series."""
    stems = [_stem(table, at) for at in numeric]
    uses = Counter(stems)
    series = [
        at
        for at, stem in zip(numeric, stems, strict=True)
        if stem is not None and (stem in names.REPEATS or uses[stem] > 1)
    ]
    series.sort(key=lambda at: (names.numbered(table.columns[at]) or ("", 0))[1])
    others = [at for at in numeric if not names.is_weight(table.columns[at])]
    return series if len(series) > 1 else others or numeric


def _guess_layout(
    table: Table, label: int | None, numeric: list[int], weight: int | None, chosen: bool
) -> str:
    if len(numeric) == 1 or any(_key(table, at) in names.AXES for at in numeric):
        return "long"
    series = _readings(table, numeric)
    stems = {_stem(table, at) for at in series}
    repeated = label is not None and table.repeats(label)
    readings = len(stems) == 1 and (stems <= names.REPEATS or (stems == {""} and not repeated))
    tuples = 1 < len(stems) < len(series) and stems <= names.AXES | names.WEIGHTS
    if readings or tuples:
        return "wide"
    measured = [at for at in numeric if _key(table, at) not in names.BOOKKEEPING]
    if repeated or chosen or weight is not None or len(measured) == 1:
        return "long"
    raise TableError(
        f"The columns {listed([table.columns[at] for at in numeric])} could be the coordinates of"
        " one location (long) or repeated readings of one value (wide).",
        "Say which with",
        "layout",
        "long",
        "wide",
    )


def _wide_roles(table: Table, label: int | None, columns: list[int], options: Options) -> Roles:
    """Group x1, y1, x2, y2 into locations. Any other columns are a reading each."""
    splits = {at: names.numbered(table.columns[at]) for at in columns if table.named[at]}
    by_name = {split: at for at, split in splits.items() if split}
    stems = list(dict.fromkeys(stem for stem, _ in by_name))
    numbers = list(dict.fromkeys(number for _, number in by_name))
    if len(stems) > 1 and len(by_name) == len(columns):
        if len(stems) * len(numbers) != len(columns):
            raise TableError(
                f"The numbered columns for {listed(stems)} do not form complete locations.",
                "Choose the readings with",
                "coords",
            )
        axes = [stem for stem in stems if stem not in names.WEIGHTS] or stems
        wanted = options.weight is None or options.coords is not None
        weights = [stem for stem in stems if stem not in axes and wanted][:1]
        slots = [[by_name[stem, number] for stem in axes + weights] for number in numbers]
        return Roles(label, slots, tuple(axes), bool(weights))
    axis = stems[0] if len(stems) == 1 and stems[0] and len(by_name) == len(columns) else "x"
    return Roles(label, [[at] for at in columns], (axis,), False)


def _guess_coords(table: Table, numeric: list[int], seen: Understanding) -> list[int]:
    axes = [at for at in numeric if _key(table, at) in names.AXES]
    values = [at for at in numeric if _key(table, at) in names.VALUES]
    keys = [names.axis_key(table.columns[at]) for at in axes]
    systems = sum(not system.isdisjoint(keys) for system in _SYSTEMS)
    if len(set(keys)) < len(keys) or (systems > 1 and len(keys) > 2):
        raise TableError(
            f"The columns {listed([table.columns[at] for at in axes])} seem to give a location"
            " twice.",
            "Choose the coordinates with",
            "coords",
        )
    if set(keys) <= set("xyz"):
        axes.sort(key=lambda at: _key(table, at))
    if len(axes) > 1 or keys == ["x"]:
        return axes
    if len(values) == 1 and not axes:
        return values
    aside = names.BOOKKEEPING | names.IDS
    coords = [at for at in numeric if _key(table, at) not in aside] or numeric
    if len(coords) > 1 and {_stem(table, at) for at in coords} != {"x"}:
        seen.note(
            f"The coordinates are {listed([table.columns[at] for at in coords])}.",
            "Change that with",
            "coords",
        )
    return coords


def _axis_names(table: Table, coords: list[int]) -> tuple[str, ...]:
    if not any(table.named[at] for at in coords):
        return default_columns(len(coords))
    return tuple(table.columns[at] for at in coords)


def _note_long_guesses(roles: Roles, options: Options, seen: Understanding) -> None:
    if roles.id is None and options.id is None:
        seen.note(
            "No column names the points, so each row is a point with one location.",
            "To group the rows, use",
            "id",
        )
    beside_height = any(names.key(axis) in ("height", "length", "age") for axis in roles.axes)
    if roles.weighted and options.weight is None and beside_height:
        seen.note(
            f"Column {quoted(seen.weight)} says how likely each location is.",
            "If it is a measurement, use",
            "weight",
            False,
        )


def note_unused(table: Table, used: set[int | None], seen: Understanding) -> None:
    """Name the columns that have no role."""
    blank = set(range(len(table.columns))) - set(table.filled) - used
    if empty := [table.columns[at] for at in sorted(blank) if table.named[at]]:
        seen.note(f"Empty, and so not used: {listed(empty)}.")
    unused = [table.columns[at] for at in table.filled if at not in used]
    if not unused:
        return
    cause = f"Not used: {listed(unused)}."
    likely = [name for name in unused if names.key(name) in names.WEIGHT_LIKE]
    if likely and seen.weight is None:
        seen.note(cause, "To weigh the locations, use", "weight", likely[0])
    else:
        seen.note(cause, "Choose other columns with", "coords")


def no_numbers(table: Table, seen: Understanding) -> TableError:
    """The refusal of a table without a column for the coordinates."""
    cause = f"No column of numbers is left for the coordinates among {listed(table.columns)}."
    if len(table.columns) == 1 and seen.format == "text":
        return TableError(cause, "If the columns were not split, use", "delimiter")
    return TableError(cause, "Choose them with", "coords")
