"""Points as a table: a DataFrame, and the few rows that a notebook shows."""

from typing import TYPE_CHECKING, Any

import numpy as np

from ..display import data_frame, html_table, value_text

if TYPE_CHECKING:
    import pandas as pd

    from .model import UncertainPoints

#: A notebook shows this many points, and this many locations of each.
_SHOWN_POINTS, _SHOWN_LOCATIONS = 10, 6


def points_table(points: "UncertainPoints") -> "pd.DataFrame":
    """See `UncertainPoints.to_frame`."""
    owners = points.owners
    after: dict[str, Any] = {"weight": points.weights}
    for name, spreads in (("sigma", points.sigmas), ("half_width", points.half_widths)):
        if spreads is not None:
            names = [name] if points.d == 1 else [f"{column}_{name}" for column in points.columns]
            after |= dict(zip(names, spreads.T, strict=True))
    if points.importance is not None:
        after["importance"] = points.importance[owners]
    if points.groups is not None:
        after["group"] = np.array(points.groups, dtype=object)[owners]
    before = {"id": np.array(points.labels, dtype=object)[owners]}
    return data_frame(points.locations, points.columns, points.units, before=before, after=after)


def points_html(points: "UncertainPoints") -> str:
    """The first points, each with its first locations."""
    shown = range(min(points.n, _SHOWN_POINTS))
    columns = {
        "point": [points.labels[i] for i in shown],
        "locations": [_locations_text(points, i) for i in shown],
    }
    if points.importance is not None:
        columns["importance"] = [f"{points.importance[i]:g}" for i in shown]
    if points.groups is not None:
        columns["group"] = [points.groups[i] for i in shown]
    caption = f"{points.n:,} uncertain point{'s' * (points.n > 1)} in {', '.join(points.columns)}"
    note = f"And {points.n - len(shown):,} more." if points.n > len(shown) else ""
    return html_table(caption, list(columns), zip(*columns.values(), strict=True), note)


def _locations_text(points: "UncertainPoints", point: int) -> str:
    rows = range(points.offsets[point], points.offsets[point + 1])
    texts = []
    for row in rows[:_SHOWN_LOCATIONS]:
        text = ", ".join(_coordinate_text(points, row, axis) for axis in range(points.d))
        text = text if points.d == 1 else f"({text})"
        is_weighted = points.given_weights is not None and len(rows) > 1
        texts.append(f"{text} [{100 * points.weights[row]:.3g}%]" if is_weighted else text)
    return "; ".join(texts + ["…"] * (len(rows) > _SHOWN_LOCATIONS))


def _coordinate_text(points: "UncertainPoints", row: int, axis: int) -> str:
    value, unit = points.locations[row, axis], points.units[axis]
    if points.half_widths is not None and (half := points.half_widths[row, axis]):
        return f"{value_text(value - half, unit=unit)} to {value_text(value + half, unit=unit)}"
    if points.sigmas is not None and (sigma := points.sigmas[row, axis]):
        return f"{value_text(value, unit=unit)} ± {value_text(sigma, unit=unit, is_length=True)}"
    return value_text(value, unit=unit)
