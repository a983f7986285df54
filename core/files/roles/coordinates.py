"""List the sets of columns that could be the location in a long table."""

from collections.abc import Iterator

from ..cells import names
from .columns import Profile, is_counter
from .scores import LIKELY, POSSIBLE, STATED
from .survey import MOST_SINGLES, Survey, has_unlike_spreads

#: A score, and the columns.
Coordinates = tuple[float, list[Profile]]

_SYSTEMS = (("longitude", "latitude"), ("x", "y"), ("easting", "northing"))


def coordinates(survey: Survey) -> list[Coordinates]:
    """Each set of columns once, in the order and with the score that speak most for it."""
    best: dict[frozenset[Profile], Coordinates] = {}
    for score, columns in sorted((*_by_name(survey), *_by_content(survey)), key=lambda it: -it[0]):
        if columns:
            best.setdefault(frozenset(columns), (score, columns))
    return list(best.values())


def _by_name(survey: Survey) -> Iterator[Coordinates]:
    """The columns whose names say that they are the location."""
    axes = [column for column in survey.numbers if column.key in names.AXES]
    keys = [names.axis_key(column.name) for column in axes]
    systems = [
        [it for it, key in zip(axes, keys, strict=True) if key in system] for system in _SYSTEMS
    ]
    if len(set(keys)) < len(keys):  # The same axis twice, as in two units.
        yield from ((STATED, [column]) for column in axes)
        yield from (
            (STATED + 0.5, system[at : at + 2])
            for system in systems
            if len(system) == 4
            for at in (0, 2)
        )
    elif sum(map(bool, systems)) > 1 and len(keys) > 2:
        yield from ((STATED if system[1:] else LIKELY, system) for system in systems)
    elif len(axes) > 1:
        yield STATED, sorted(axes, key=lambda it: it.key) if set(keys) <= set("xyz") else axes
    else:
        named = axes or [it for it in survey.free if it.key in names.VALUES and it.kind != "label"]
        if len(named) == 1 and keys in ([], ["x"]) and named[0].kind != "list":
            column = named[0]
            others = [it for it in survey.measurements if it is not column]
            counts = column.numbers_the_rows and len(survey.points.owners) > 4
            counts = counts or is_counter(column, survey.points)
            counts = counts and not all(it.is_whole for it in others)
            wide = not axes and not survey.points.repeats and survey.options.layout is None
            yield LIKELY if others and (counts or wide) else STATED, named


def _by_content(survey: Survey) -> Iterator[Coordinates]:
    """The measurements together, then with the suspects, then each column alone."""
    measurements = [it for it in survey.measurements if it.kind != "list"]
    candidates = [it for it in survey.candidates if it.kind != "list"]
    kept = set(measurements)
    singles = [it for it in survey.values if it.kind != "list"]
    mixed = has_unlike_spreads(measurements) or len({it.unit for it in measurements}) > 1
    mixed = mixed or len({column.has_errors for column in measurements}) > 1
    yield LIKELY + (0 if mixed else 0.4), measurements
    yield LIKELY + 0.02, [it for it in candidates if it in kept or not survey.keeps_order(it)]
    yield LIKELY, candidates
    for rank, column in enumerate(measurements[:MOST_SINGLES]):
        yield (LIKELY + 0.3 if mixed else POSSIBLE + 0.5) - 0.01 * rank, [column]
    for rank, column in enumerate(singles[::-1][:MOST_SINGLES]):
        likely = not measurements and column in survey.candidates
        yield (LIKELY + 0.1 if likely else POSSIBLE) - 0.01 * rank, [column]
    for column in survey.times:
        # A time of day stands before the value, and a measured duration after it.
        last = column.kind == "duration" and all(it.at < column.at for it in measurements)
        likely = not measurements or (last and column.key not in names.BOOKKEEPING - {"time"})
        yield LIKELY + 0.35 if likely else POSSIBLE - 0.5, [column]
    yield from ((LIKELY + 0.1, [column]) for column in survey.free if column.is_censored)
    if not measurements:  # The real values may be written in a way that we cannot read.
        counter = next((it for it in survey.values if is_counter(it, survey.points)), None)
        for column in survey.free:
            follows = counter is not None and len(survey.values) == 1 and column.at > counter.at
            if column.kind == "label" and (column.has_digits or follows):
                yield LIKELY + 0.2 * column.has_digits, [column]
