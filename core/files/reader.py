"""The one reader, for the library, the command line and the app."""

import os
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO, TYPE_CHECKING, Literal, TypeAlias, Unpack

from ..arrays import Floats
from ..checks import check_points
from ..errors import InputError, TooLargeError
from ..points import UncertainPoints
from .errors import ReadWarning, TableError
from .options import Column, Columns, FileOptions, Options, PointOptions
from .understanding import Reading, Understanding

if TYPE_CHECKING:
    import pandas as pd

Source: TypeAlias = "str | os.PathLike[str] | bytes | IO[bytes] | IO[str] | pd.DataFrame"


def read_points(
    path_or_buffer: Source,
    id: Columns | Literal[False] | None = None,
    coords: Columns | None = None,
    weight: Column | Literal[False] | None = None,
    *,
    layout: str | None = None,
    project: bool | None = None,
    **options: Unpack[PointOptions],
) -> UncertainPoints:
    r"""Read uncertain points from text, a workbook, JSON, Parquet, npy or a DataFrame.

    Whatever is left at None is worked out from the file. Each doubtful guess and skipped row is
    a `ReadWarning`. A file that could be read in several ways raises `TableError`, whose
    `choices` hold the options for each.

    Parameters
    ----------
    path_or_buffer
        A path, bytes, an open binary or text file, or a DataFrame. A file may be gzipped or zipped.
    id
        The column that names the points, or several that do so together. A column is a name or a
        position from 0. False makes each row a point.
    coords
        The columns of the coordinates. In the other layouts, those of the readings.
    weight
        The column that says how likely each location is, or False for none.
    layout
        "long" for a row per location, "wide" for a row per point, "columns" for a column per
        point, and "counts" for a row per point with the values in the header.
    project
        Whether the coordinates are a longitude and a latitude. By default their names tell.
    sigma, half_width
        The standard deviation of a normal error, or the reach of a uniform one: a column for all
        coordinates, one for each, or False for none.
    low, high
        In place of `coords`, the ends of an interval in which each value lies.
    importance
        The column that says how much each point counts, or False for none.
    by
        The column of the points' groups. An id that occurs in two groups is two points.
    missing_ids
        "fill" repeats the id above, "skip" leaves the row out, and "label" takes a word such as
        NA for a name.
    skip_summaries
        Whether to leave out the rows that hold a total or a mean of others.
    scale
        Whether to let columns in different units count alike, as `UncertainPoints.scaled` does.
    dates, durations
        The order in "01/02/03", as "dmy", "mdy" or "ymd", and whether "1:23" is "m:s" or "h:m".
    sheet
        A workbook's sheet or an archive's file, by name or position from 0.
    skip_rows, header
        The number of rows above the table, and whether its first row holds names.
    delimiter
        One character, or "tab", "spaces", or "gaps" for runs of two or more spaces.
    decimal
        "." or ",". The other may then separate thousands.
    encoding
        Any that Python knows, such as "cp1250".

    Returns
    -------
    UncertainPoints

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
    id: Columns | Literal[False] | None = None,
    coords: Columns | None = None,
    weight: Column | Literal[False] | None = None,
    *,
    layout: str | None = None,
    project: bool | None = None,
    **options: Unpack[PointOptions],
) -> Reading:
    r"""Read as `read_points` does, but return the notices and how the file was understood.

    Parameters
    ----------
    path_or_buffer, id, coords, weight, layout, project, **options
        As for `read_points`.

    Returns
    -------
    Reading

    Examples
    --------
    >>> reading = read_table(b"id,reading1,reading2\nA,1,2\nB,3,\nC,,\n")
    >>> reading.layout, reading.points.counts.tolist(), reading.notices
    ('wide', [2, 1], ('Skipped 1 row with a missing value (row 4).',))
    """
    from .pipeline import reading_of  # Loads Arrow, which `import core` can do without.

    with _understanding() as seen:
        chosen = Options(id, coords, weight, layout, project=project, **options)
        return reading_of(path_or_buffer, chosen, seen)


def read_locations(
    source: Source,
    coords: Columns | None = None,
    *,
    like: UncertainPoints | None = None,
    **options: Unpack[FileOptions],
) -> Floats:
    r"""Read bare rows of coordinates, such as a support, as an array of shape (m, d).

    An exported support or distribution gives its locations.

    Parameters
    ----------
    source, coords, **options
        As for `read_points`.
    like
        If the file names the coordinates of these points, those are taken, in the points' order.

    Returns
    -------
    ndarray

    Examples
    --------
    >>> read_locations(b"x,y,weight\n0,1,0.5\n2,3,0.5\n").tolist()
    [[0.0, 1.0], [2.0, 3.0]]
    """
    from .locations import locations_of

    if like is not None:
        check_points(like, spreads=True, importance=True, scales=True)
    with _understanding() as seen:
        chosen = Options(coords=coords, **options)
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


def _warn(seen: Understanding) -> None:
    for notice in seen.notices:
        warnings.warn(ReadWarning(notice), stacklevel=3)
