"""Turn what a caller gives point by point, as arrays, lists or a DataFrame, into flat rows."""

import re
from collections.abc import Iterable
from typing import Any

import numpy as np

from ..arrays import Floats, Ints, is_instance, real_floats
from ..errors import InputError

#: A column with one of these words in its name is no list of one point's locations.
_LONG_TABLE_WORDS = frozenset(
    ("id", "ids", "identifier", "label", "name", "point", "subject", "patient", "group", "lab")
)
#: Nor is a column with just one of these names.
_LONG_TABLE_NAMES = frozenset(
    ("weight", "probability", "sigma", "longitude", "latitude", "lon", "lat")
)


def flatten(nested: Any, what: str) -> tuple[Floats, Ints]:
    """Return the rows of all points in one array (m, d), and how many each point has."""
    wrong_shape = InputError(f"{what} must have shape (n, k) or (n, k, d), or be a list per point.")
    if is_instance(nested, "pandas", "DataFrame") or (
        hasattr(nested, "__array__") and np.asarray(nested).dtype != object
    ):
        block = real_floats(nested, what)
        if block.ndim not in (2, 3) or block.shape[2:] == (0,):
            raise wrong_shape
        n, k, *d = block.shape
        return block.reshape(n * k, *(d or [1])), np.full(n, k, dtype=np.int64)
    if isinstance(nested, str | bytes | dict) or not isinstance(nested, Iterable):
        raise wrong_shape
    parts = [real_floats(part, what) for part in nested]
    if any(part.ndim not in (1, 2) or part.shape[1:] == (0,) for part in parts):
        raise wrong_shape
    filled = [part.reshape(len(part), -1) for part in parts if len(part)]
    if len({part.shape[1] for part in filled}) > 1:
        raise InputError(f"{what} must all have the same number of coordinates.")
    rows = np.concatenate(filled) if filled else np.empty((0, 1))
    return rows, np.array([len(part) for part in parts], dtype=np.int64)


def flatten_like(nested: Any, counts: Ints, what: str) -> Floats:
    """Flatten numbers that belong to the locations, of which point i has ``counts[i]``."""
    rows, own_counts = flatten(nested, what)
    if not np.array_equal(counts, own_counts):
        raise InputError(f"{what} must hold one number per location, point by point.")
    return rows


def flatten_spreads(given: Any, counts: Ints, what: str) -> Any:
    """Flatten spreads that are given per location, or per point. One number, or None, stays."""
    if not np.iterable(given) or isinstance(given, str):
        return given
    given = given if hasattr(given, "__array__") else list(given)
    if len(given) == len(counts) and not np.iterable(next(iter(given), ())):
        per_point = real_floats(given, what)
        if per_point.ndim == 1:
            return np.repeat(per_point, counts)
    return flatten_like(given, counts, what)


def refuse_long_table(given: Any) -> None:
    """Refuse a DataFrame with a row per location: each of its rows would be taken for a point."""
    if not is_instance(given, "pandas", "DataFrame"):
        return
    if clue := _long_table_clue(given):
        raise InputError(
            f"This DataFrame looks like a table with a row per location, since {clue}. "
            "Read it with read_points(table). If each row really lists the locations of one "
            "point, and nothing else, give table.to_numpy()."
        )


def _long_table_clue(table: Any) -> str | None:
    """What shows that a column holds ids or weights, in words that follow "since"."""
    from pandas.api.types import infer_dtype

    # The first word of each name: "reading 1" and "reading 2" are of one family.
    words = [re.findall(r"[^\W\d_]+", _spaced(name).casefold()) for name in table.columns]
    one_family = len(words) > 1 and len({tuple(found[:1]) for found in words}) == 1
    for at, (name, found) in enumerate(zip(table.columns, words, strict=True)):
        column = table.iloc[:, at]
        if infer_dtype(column) in ("string", "categorical") and not _all_numbers(column):
            return f"its column {name!r} holds text"
        is_telling = str(name).casefold() in _LONG_TABLE_NAMES and len(words) > 1
        if is_telling or (not one_family and _LONG_TABLE_WORDS.intersection(found[-1:])):
            return f"it has a column {name!r}"
    if len(words) > 1 and not one_family and _repeats_like_ids(table.iloc[:, 0]):
        return f"its first column, {table.columns[0]!r}, repeats whole numbers"
    return None


def _spaced(name: object) -> str:
    """Set the words of "sensorID" apart."""
    return re.sub(r"(?<=[a-z])(?=[A-Z])", " ", str(name))


def _all_numbers(column: Any) -> bool:
    try:
        real_floats(column, "")
    except InputError:
        return False
    return True


def _repeats_like_ids(column: Any) -> bool:
    """Whether whole numbers come in runs, like 1, 1, 2, 2, or in rounds, like 1, 2, 1, 2."""
    if column.dtype.kind not in "iuf" or column.isna().any():
        return False
    values = column.to_numpy(dtype=np.float64)
    distinct = len(np.unique(values))
    if distinct < 2 or 3 * distinct > 2 * len(values) or (values != np.round(values)).any():
        return False
    in_runs = np.count_nonzero(np.diff(values)) == distinct - 1
    return bool(in_runs or np.array_equal(values[distinct:], values[:-distinct]))
