"""The one reader, for the library, the command line and the app."""

import os
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from numbers import Integral
from typing import IO, TYPE_CHECKING, Any, Literal, TypeAlias, TypedDict, Unpack

from ..arrays import Floats, checked_choice
from ..checks import check_points
from ..errors import InputError, TooLargeError
from ..points import UncertainPoints
from .errors import ReadWarning, TableError
from .options import LAYOUTS, Column, Options
from .understanding import Reading, Understanding

if TYPE_CHECKING:
    import pandas as pd

Source: TypeAlias = "str | os.PathLike[str] | bytes | IO[bytes] | IO[str] | pd.DataFrame"


class FileOptions(TypedDict, total=False):
    """The options that say how a file is written."""

    sheet: str | int | None
    skip_rows: int | None
    header: bool | None
    delimiter: str | None
    decimal: str | None
    encoding: str | None


def read_points(
    path_or_buffer: Source,
    id: Column | Literal[False] | None = None,
    coords: Column | Sequence[Column] | None = None,
    weight: Column | Literal[False] | None = None,
    *,
    layout: str | None = None,
    project: bool | None = None,
    **options: Unpack[FileOptions],
) -> UncertainPoints:
    r"""Read uncertain points from CSV, TSV, aligned text, a workbook, JSON or a DataFrame.

    Whatever is left at None is worked out from the file. Each doubtful guess and skipped row is
    a `ReadWarning`, and a file that could be read in several ways raises `TableError`.

    Parameters
    ----------
    path_or_buffer
        A path, bytes, an open binary or text file, or a DataFrame.
    id, weight
        The column that names the points, and the one that weighs the locations: a name, a
        position from 0, or False for none.
    coords
        The columns of the coordinates, or in a wide table those of the readings.
    layout
        "long" for a row per location, "wide" for a row per point.
    project
        Whether the coordinates are a longitude and a latitude. By default their names tell.
    sheet
        A workbook's sheet, by name or position from 0.
    skip_rows, header
        The number of rows above the table, and whether its first row holds names.
    delimiter
        One character, or "tab", "spaces", or "gaps" for runs of two or more spaces.
    decimal
        "." or ",". The other may then separate thousands.
    encoding
        Any that Python knows, such as "cp1250".

    Examples
    --------
    >>> points = read_points(b"Sensor;Value (hPa)\n007;1.013,2\n007;998,5\nNA;1001\n")
    >>> points.labels, points.columns, points.locations.ravel().tolist()
    (('007', 'NA'), ('Value (hPa)',), [1013.2, 998.5, 1001.0])
    """
    reading = read_table(
        path_or_buffer, id, coords, weight, layout=layout, project=project, **options
    )
    _warn(reading)
    return reading.points


def read_table(
    path_or_buffer: Source,
    id: Column | Literal[False] | None = None,
    coords: Column | Sequence[Column] | None = None,
    weight: Column | Literal[False] | None = None,
    *,
    layout: str | None = None,
    project: bool | None = None,
    **options: Unpack[FileOptions],
) -> Reading:
    r"""Read as `read_points` does, but return the notices and how the file was understood.

    Examples
    --------
    >>> reading = read_table(b"id,reading1,reading2\nA,1,2\nB,3,\nC,,\n")
    >>> reading.layout, reading.points.counts.tolist(), reading.notices
    ('wide', [2, 1], ('Skipped 1 row with a missing value (row 4).',))
    """
    from .pipeline import reading_of  # Loads Arrow, which `import core` can do without.

    with _understanding() as seen:
        chosen = Options(id, coords, weight, layout, project=project, **options)
        return reading_of(path_or_buffer, _checked(chosen), seen)


def read_locations(
    source: Source,
    coords: Column | Sequence[Column] | None = None,
    *,
    like: UncertainPoints | None = None,
    **options: Unpack[FileOptions],
) -> Floats:
    r"""Read bare rows of coordinates, such as a support, as an array of shape (m, d).

    An exported support or distribution gives its locations. If the file names the coordinates
    of the points `like`, those are taken, in the points' order. Other options are `read_points`'s.

    Examples
    --------
    >>> read_locations(b"x,y,weight\n0,1,0.5\n2,3,0.5\n").tolist()
    [[0.0, 1.0], [2.0, 3.0]]
    """
    from .pipeline import locations_of

    if like is not None:
        check_points(like)
    with _understanding() as seen:
        chosen = _checked(Options(coords=coords, **options))
        locations = locations_of(source, () if like is None else like.columns, chosen, seen)
    _warn(seen)
    return locations


@contextmanager
def _understanding() -> Iterator[Understanding]:
    """A blank record, which any refusal but one of size takes along."""
    seen = Understanding()
    try:
        yield seen
    except TooLargeError:
        raise
    except InputError as error:
        refusal = error if isinstance(error, TableError) else TableError(str(error))
        refusal.understood = seen
        raise refusal from None


def _checked(options: Options) -> Options:
    if options.layout is not None:
        checked_choice(options.layout, LAYOUTS, "layout")
    if options.decimal not in (None, ".", ","):
        raise InputError(f"The decimal mark is '.' or ',', not {options.decimal!r}.")
    skip: Any = options.skip_rows
    if skip is not None and not (isinstance(skip, Integral) and 0 <= int(skip) < 2**31):
        raise InputError(f"The rows to skip must be a whole number from 0, not {skip!r}.")
    for name in ("header", "project"):
        if not isinstance(getattr(options, name), bool | None):
            raise InputError(f"{name} must be True, False or None.")
    return options


def _warn(seen: Understanding) -> None:
    for notice in seen.notices:
        warnings.warn(ReadWarning(notice), stacklevel=3)
