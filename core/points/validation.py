"""Check the parts of uncertain points, and bring them into the form in which they are stored."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import MAX_MAGNITUDE, Floats, Ints, frozen, real_floats
from ..errors import InputError
from ..projection import LocalPlane


def default_labels(n: int) -> tuple[str, ...]:
    """What points without labels are called: P1, P2 and so on."""
    return tuple(f"P{number}" for number in range(1, n + 1))


def default_columns(d: int) -> tuple[str, ...]:
    """The names of d unnamed coordinates."""
    return ("x", "y", "z")[:d] if d <= 3 else tuple(f"x{axis + 1}" for axis in range(d))


@dataclass(frozen=True)
class Blame:
    """Finds the point to which a bad number belongs, so that the message can name it."""

    labels: tuple[str, ...] | None
    #: Point i owns the rows from ``offsets[i]`` up to ``offsets[i + 1]``.
    offsets: Ints

    @classmethod
    def per_point(cls, labels: tuple[str, ...] | None, n: int) -> "Blame":
        """For arrays with one row per point."""
        return cls(labels, np.arange(n + 1))

    def point(self, index: int | np.intp, fault: str) -> InputError:
        return InputError(
            f"Point {self.labels[index] if self.labels else f'P{index + 1}'} {fault}."
        )

    def row(self, row: int | np.intp, fault: str) -> InputError:
        return self.point(np.searchsorted(self.offsets, row, side="right") - 1, fault)

    def check(self, values: Floats, noun: str, *, may_be_negative: bool = False) -> None:
        """Refuse a missing, infinite, huge or negative number among the rows of `values`."""
        least = -MAX_MAGNITUDE if may_be_negative else 0.0
        if values.min() >= least and values.max() <= MAX_MAGNITUDE:
            return
        place = tuple(np.argwhere(~((values >= least) & (values <= MAX_MAGNITUDE)))[0])
        value = values[place]
        if np.isnan(value):
            fault = f"has a missing {noun} (NaN, NaT or masked), and every number must be finite"
        elif np.isinf(value):
            fault = f"has an infinite {noun}, and every number must be finite"
        elif abs(value) > MAX_MAGNITUDE:
            fault = f"has a {noun} above {MAX_MAGNITUDE:g} in size: rescale the data"
        else:
            fault = f"has a negative {noun}, {value:g}"
        raise self.row(place[0], fault)


def stored_fields(
    rows: Floats,
    counts: Ints,
    weights: Floats | None,
    labels: Iterable[object] | None,
    *,
    columns: Iterable[str] | None,
    projection: LocalPlane | None,
    sigmas: ArrayLike | None,
    half_widths: ArrayLike | None,
    importance: ArrayLike | None,
    groups: Iterable[object] | None,
    units: Iterable[str] | None,
    scales: ArrayLike | None,
) -> dict[str, Any]:
    """Return the attributes of `UncertainPoints`. `rows` and `weights` must be private copies."""
    n, d = len(counts), rows.shape[1]
    if n == 0:
        raise InputError("There are no points: give at least one, with a location.")
    names = checked_labels(labels, n)
    axes = _distinct_names(default_columns(d) if columns is None else columns, d, "name", "axis")
    if not isinstance(projection, LocalPlane | None):
        raise InputError(f"A projection must be a LocalPlane, not {projection!r}.")
    if projection is not None and max(projection.axes) >= d:
        raise InputError("A projection needs a longitude and a latitude among the coordinates.")

    blame = Blame(names, _offsets(counts))
    if counts.min() == 0:
        raise blame.point(counts.argmin(), "has no location")
    blame.check(rows, "location", may_be_negative=True)
    rows += 0.0  # -0.0 and 0.0 are one location.
    normal = _spreads(sigmas, rows, blame, "Sigmas", "standard deviation")
    uniform = _spreads(half_widths, rows, blame, "Half-widths", "half-width")
    if normal is not None and uniform is not None and (both := (normal > 0) & (uniform > 0)).any():
        fault = "has both a standard deviation and a half-width on one coordinate: give only one"
        raise blame.row(both.any(axis=1).argmax(), fault)

    exists: Any = slice(None)
    if weights is not None:
        blame.check(weights, "weight")
        if weights.min() == 0:
            exists = weights > 0
            counts = np.add.reduceat(exists.astype(np.int64), blame.offsets[:-1])
            if counts.min() == 0:
                raise blame.point(counts.argmin(), "has only weights of 0: give a location more")

    def kept(values: Floats | None) -> Floats | None:
        """Without the locations of weight 0. Spreads that are all 0 are none."""
        return None if values is None or not values[exists].any() else frozen(values[exists])

    return {
        "locations": frozen(rows[exists]),
        "offsets": frozen(_offsets(counts)),
        "given_weights": kept(weights),
        "columns": axes,
        "projection": projection,
        "sigmas": kept(normal),
        "half_widths": kept(uniform),
        "importance": None if importance is None else checked_importance(importance, names, n),
        "groups": None if groups is None else _groups(groups, names, n),
        "units": ("",) * d if units is None else _units(units, d),
        "scales": None if scales is None else _scales(scales, rows, projection),
        "_labels": names,
    }


def checked_labels(labels: Iterable[object] | None, n: int) -> tuple[str, ...] | None:
    """Return one distinct label per point, or None if none were given."""
    return None if labels is None else _distinct_names(labels, n, "label", "point")


def _offsets(counts: Ints) -> Ints:
    return np.concatenate(([0], np.cumsum(counts)))


def _spreads(
    given: ArrayLike | None, rows: Floats, blame: Blame, what: str, noun: str
) -> Floats | None:
    """A spread per coordinate, from one for all, one per location, or one per coordinate."""
    if given is None:
        return None
    values = real_floats(given, what)
    if values.shape not in ((), rows.shape[:1], (len(rows), 1), rows.shape):
        raise InputError(
            f"{what} must hold one number per location, or one per coordinate of each."
        )
    spreads = np.broadcast_to(values[:, None] if values.ndim == 1 else values, rows.shape) + 0.0
    blame.check(spreads, noun)
    return np.ascontiguousarray(spreads)


def checked_importance(given: ArrayLike, labels: tuple[str, ...] | None, n: int) -> Floats:
    """Return one importance per point, refusing any that is negative, and all being 0."""
    values = real_floats(given, "Importances")
    if values.shape != (n,):
        raise InputError(f"Give one importance per point: shape ({n},), not {values.shape}.")
    blame = Blame.per_point(labels, n)
    blame.check(values, "importance")
    if not values.any():
        others = ", and so has every other point" if n > 1 else ""
        raise blame.point(0, f"has importance 0{others}: give at least one point more")
    return frozen(values + 0.0)


def _groups(given: Iterable[object], labels: tuple[str, ...] | None, n: int) -> tuple[str, ...]:
    values = list(given) if np.iterable(given) and not isinstance(given, str) else [given]
    if len(values) != n:
        raise InputError(f"Give one group per point: {n} are needed, not {len(values)}.")
    names = tuple(map(str, values))
    for index, (value, name) in enumerate(zip(values, names, strict=True)):
        if not isinstance(value, str) and name in ("None", "nan", "NaT", "<NA>", "--"):
            raise Blame.per_point(labels, n).point(index, "has no group: give every point one")
    return names


def _units(given: Iterable[str], d: int) -> tuple[str, ...]:
    """One unit per axis. A single string stands for all of them."""
    units = (given,) * d if isinstance(given, str) else tuple(given) if np.iterable(given) else ()
    if len(units) != d or not all(isinstance(unit, str) for unit in units):
        raise InputError(f'Give one unit per axis, as text such as "kg" or "": {d} are needed.')
    return tuple(map(str, units))


def _scales(given: ArrayLike, rows: Floats, projection: LocalPlane | None) -> Floats | None:
    """One scale per axis, or None on the line, where it would change nothing."""
    scales, d = real_floats(given, "Scales"), rows.shape[1]
    if scales.shape != (d,) or not ((scales > 0) & (scales <= MAX_MAGNITUDE)).all():
        raise InputError(f"Give one scale per axis, each a number above 0: {d} are needed.")
    if projection is not None:
        raise InputError("Longitudes and latitudes are measured in metres, and cannot be scaled.")
    if (np.abs(rows).max(axis=0) > MAX_MAGNITUDE * scales).any():
        raise InputError(f"Scaled locations must not exceed {MAX_MAGNITUDE:g}: use larger scales.")
    return frozen(scales) if d > 1 else None


def _distinct_names(given: Iterable[object], count: int, kind: str, per: str) -> tuple[str, ...]:
    names = tuple(map(str, given if np.iterable(given) else [given]))
    if len(names) != count:
        raise InputError(f"Give one {kind} per {per}: {count} are needed, not {len(names)}.")
    if len(set(names)) != count:
        repeated = Counter(names).most_common(1)[0][0]
        raise InputError(f"Each {per} needs its own {kind}, but {repeated!r} is repeated.")
    return names
