"""Data sets, distributions and supports as CSV and JSON. Every number survives exactly."""

from contextlib import suppress
from typing import Any

import numpy as np

from ..arrays import Floats
from ..distribution import Distribution, merge_equal
from ..errors import InputError, TooLargeError
from ..points import UncertainPoints, default_columns
from ..supports.base import Support
from .reader import read_table
from .saved.csv_text import free_name, numbers_csv, points_csv
from .saved.declared import Declaration
from .saved.documents import dump, headed, points_fields, projection_field, units_field

Exportable = UncertainPoints | Distribution | Support


def to_csv(obj: Exportable, *, support: Support | None = None) -> str:
    """Write a data set, a distribution or a support as CSV, a row per location.

    Parameters
    ----------
    obj
        What to write. A data set reads back equal.
    support
        Given when `obj` is ``distribution.on(support)``. The support's points of weight 0 are
        then listed too, unless it is a grid too large to list.

    Returns
    -------
    str
        The text, to be saved as UTF-8.

    Examples
    --------
    >>> print(to_csv(UncertainPoints([[0, 0.1], [2]], labels=["007", "=1+1"])), end="")
    id,x
    007,0.0
    007,0.1
    '=1+1,2.0
    """
    _check(obj, support)
    if isinstance(obj, Support):
        return numbers_csv(default_columns(obj.d), obj.locations)
    if isinstance(obj, Distribution):
        locations, weights, _ = weighted_rows(obj, support)
        header = (*obj.columns, free_name("weight", obj.columns))
        return numbers_csv(header, np.column_stack((locations, weights)))
    text, declared = points_csv(obj), Declaration.of(obj)
    # The reader is the judge of whether the header says enough, so the two cannot drift apart.
    # Version 2 is always declared: an older release would take a sigma for a coordinate.
    if declared.version == 1:
        with suppress(InputError):
            if read_table(text.encode(errors="replace")).points == obj:
                return text
    return declared.line() + text


def to_json(obj: Exportable, *, support: Support | None = None) -> str:
    """Write a data set, a distribution or a support as JSON, with a format name and version.

    Parameters
    ----------
    obj
        What to write. A data set reads back equal.
    support
        Given when `obj` is ``distribution.on(support)``. The field "complete" then says whether
        every point of the support is listed, or only those that carry weight.

    Returns
    -------
    str
        The text, in the oldest format version that holds all of `obj`.
    """
    _check(obj, support)
    if isinstance(obj, UncertainPoints):
        return dump(headed("points", points_fields(obj)))
    if isinstance(obj, Support):
        about = {"estimator": obj.estimator} | _rank_fields(obj.quantile, obj.tie)
        about |= _support_fields(obj, True)
        return dump(headed("support", about | {"locations": obj.locations.tolist()}))
    return dump(distribution_fields(obj, support))


def distribution_fields(dist: Distribution, support: Support | None = None) -> dict[str, Any]:
    """The JSON document of a distribution, or of a weighted support."""
    locations, weights, complete = weighted_rows(dist, support)
    fields: dict[str, Any] = {
        "estimator": dist.estimator,
        "title": dist.title,
        "method": dist.method,
    }
    fields |= _rank_fields(dist.level, dist.tie)
    if support is not None:
        fields |= _support_fields(support, complete) | {"weights_method": dist.method}
    fields |= {
        "guarantee": dist.guarantee,
        "samples": None if dist.samples is None else int(dist.samples),
        "seed": None if dist.seed is None else int(dist.seed),
        "confidence": dist.confidence,
        "undefined": float(dist.undefined),
        "mean": _finite_or_none(dist.mean()),
        "std": _finite_or_none(dist.std()),
        "columns": dist.columns,
        **units_field(dist.units),
        "projection": projection_field(dist.projection),
        "locations": locations.tolist(),
        "weights": weights.tolist(),
    }
    return headed("distribution" if support is None else "support", fields)


def _rank_fields(quantile: float | None, tie: str | None) -> dict[str, Any]:
    """Which value of a traversal is meant, where that is not the lower median."""
    level = {} if quantile in (None, 0.5) else {"quantile": quantile}
    return level | ({} if tie in (None, "lower") else {"tie": tie})


def _finite_or_none(values: Any) -> Any:
    """A number or a list of them. JSON has no infinity, so one that overflowed is null."""
    return np.where(np.isfinite(values), values, np.array(None)).tolist()


def _support_fields(support: Support, complete: bool) -> dict[str, Any]:
    size = int(support.size)
    return {"method": support.method, "eps": support.eps, "size": size, "complete": complete}


def weighted_rows(dist: Distribution, support: Support | None) -> tuple[Floats, Floats, bool]:
    """The locations and weights to list, and whether they are all that the support has."""
    if support is None:
        return dist.locations, dist.weights, True
    try:
        everything = support.locations
    except TooLargeError:
        return dist.locations, dist.weights, False
    rows = np.concatenate((dist.locations, everything))
    locations, weights = merge_equal(rows, np.append(dist.weights, np.zeros(len(everything))))
    if len(locations) > len(everything):
        raise InputError("The distribution is not on this support: pass distribution.on(support).")
    return locations, weights, True


def _check(obj: object, support: Support | None) -> None:
    if not isinstance(obj, Exportable):
        raise InputError(
            f"Give UncertainPoints, a Distribution or a Support, not {type(obj).__name__}."
        )
    if not isinstance(support, Support | None):
        raise InputError(f"support must be a Support, not {type(support).__name__}.")
    if support is not None and not (isinstance(obj, Distribution) and obj.d == support.d):
        raise InputError("A support goes with its weights: pass distribution.on(support).")
