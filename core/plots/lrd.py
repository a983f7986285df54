"""L, R and D in a row per point, above the cost of each possible median."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from ..arrays import Floats, finite_floats
from ..errors import InputError
from ..line import cheapest_traversal, cost_hat, median_cost
from ..line.sides import CheapestTraversal, GapSegments, gap_segments
from ..points import UncertainPoints
from ..text import counted, number
from .base import (
    Figure,
    Trace,
    axis,
    caption,
    column_axis,
    figure,
    padded,
    scatter,
    segments,
    upright,
)
from .locations import on_line
from .spreads import extremes
from .standalone import standalone
from .style import CONTRAST, INK, LEFT, MEDIAN, PAPER, RIGHT, faded

if TYPE_CHECKING:
    import plotly.graph_objects as go

USUAL_ROWS = 7

_MOST_COSTS = 400
_HALF_ROW = 0.47
_FUNCTIONS = {"left": ("L", LEFT), "right": ("R", RIGHT), "difference": ("D = L − R", INK)}


def plot_lrd(
    points: UncertainPoints, at: float | None = None, labels: Sequence[str] | None = None
) -> "go.Figure":
    """Plot each point's L, R and D in a row of its own, above the cost of each possible median.

    L and R are the distances to the point's nearest location on the left and on the right, and
    D = L − R. The cheapest traversal sends the half of the points with the least D to the left.

    Parameters
    ----------
    points
        Points on the line. Those with a spread need `UncertainPoints.discretised` first.
    at
        The cheapest traversal is drawn for the possible median nearest to this. By default it is
        the middle one.
    labels
        The points that get a row. By default all of up to seven, or seven evenly spread ones.
        All points count towards the cost.

    Returns
    -------
    plotly.graph_objects.Figure

    See Also
    --------
    gaps, cheapest_traversal, median_cost

    Examples
    --------
    >>> plot_lrd(UncertainPoints([[0, 1], [0, 4]]), at=1).layout.title.subtitle.text
    'The possible median 1 has cost 1.5.'
    """
    medians, costs = median_cost(points)
    wanted = None if at is None else finite_floats(at, "`at`")
    if wanted is not None and wanted.ndim:
        raise InputError("`at` must be one number.")
    place = nearest_median(medians, None if wanted is None else float(wanted))
    probe = cheapest_traversal(points, float(medians[place]))
    shown = usual_rows(points.n) if labels is None else _places(points, labels)
    where = number(probe.median, unit=points.units[0])
    return standalone(
        lrd(points, range(points.n), shown, probe, (medians, costs)),
        f"L, R and D of {counted(points.n, 'uncertain point')}",
        f"The possible median {where} has cost {number(probe.cost, 5)}.",
        height=280 + 50 * max(len(shown), 3),
    )


def _places(points: UncertainPoints, labels: Sequence[str]) -> list[int]:
    names = [labels] if isinstance(labels, str) or not np.iterable(labels) else list(labels)
    if not names:
        raise InputError("Give at least one label, or None for the usual rows.")
    for name in names:
        if str(name) not in points.labels:
            raise InputError(f"No point has the label {name!r}.")
    return [points.labels.index(name) for name in dict.fromkeys(map(str, names))]


def usual_rows(n: int) -> list[int]:
    """The points that get a row unless others are chosen: all of a few, or evenly spread ones."""
    return list(np.linspace(0, n - 1, min(n, USUAL_ROWS)).round().astype(int).tolist())


def nearest_median(medians: Floats, x: float | None) -> int:
    """The index of the possible median nearest to `x`, or without one of the middle one."""
    return len(medians) // 2 if x is None else int(np.abs(medians - x).argmin())


def lrd(
    points: UncertainPoints,
    slots: Sequence[int],
    shown: Sequence[int],
    probe: CheapestTraversal,
    costs: tuple[Floats, Floats],
    original: UncertainPoints | None = None,
) -> Figure:
    """A row for each point that is `shown`. `costs` has the possible medians and their costs.

    Where `points` are discretised, the rows show the `original` ones, with a tick per location.
    """
    drawn, unit = original or points, points.units[0]
    span = padded(np.append(points.locations, extremes(drawn)))
    pieces = [gap_segments(points, i, *span) for i in shown]
    medians, cost = (values[:: len(values) // _MOST_COSTS + 1] for values in costs)
    data = on_line(drawn, slots, shown)
    ticks = [] if drawn is points else [_ticks(points, shown)]
    inner = np.concatenate([piece.difference.ravel() for piece in pieces])
    at_probe = np.abs(probe.locations[shown] - probe.median)
    # The tallest value that a row holds. Outside a point's locations L and R are cut off there.
    tallest = float(np.nanmax(np.abs([*inner, *at_probe]))) or (span[1] - span[0]) / 4
    rows = -np.arange(len(shown), dtype=np.float64)

    traces = [_function(name, pieces, tallest) for name in _FUNCTIONS]
    cheapest = _cheapest(probe, shown, rows, data.meta["marker_size"])
    below = _costs(medians, cost, cost_hat(points, medians), unit)
    alt = (
        f"L, R and D of {len(shown)} of {points.n:,} points. The probe is at the possible median "
        f"{number(probe.median, unit=unit)}, whose cost is {probe.cost:.4g}."
    )
    scale = caption(f"each row spans ±{tallest:.3g}", 0.235, CONTRAST) | {"yanchor": "top"}
    return figure(
        [*(trace for group in traces for trace in group), *cheapest, *data.traces, *ticks, *below],
        alt,
        data.meta | {"focus": {"xaxis": probe.median}},
        xaxis=column_axis(points, 0, span, anchor="y2", showline=True),
        yaxis={**(data.yaxis or {}), "domain": (0.235, 0.97), "gridcolor": faded(INK, 0.22)},
        yaxis2=axis("cost", domain=(0, 0.18), fixedrange=True, rangemode="tozero", nticks=4),
        shapes=[upright(probe.median, MEDIAN, width=2, label="probe") | {"y1": 0.97}],
        annotations=[scale | {"x": 1, "xanchor": "right"}],
    )


def _function(name: str, pieces: Sequence[GapSegments], tallest: float) -> list[Trace]:
    """One function in all rows: its straight pieces, and a dotted line to each open end."""
    label, colour = _FUNCTIONS[name]
    x = np.concatenate([np.stack((piece.x0, piece.x1)) for piece in pieces], axis=1)
    values = np.concatenate([getattr(piece, name) for piece in pieces], axis=1)
    rows = np.concatenate([np.full(len(piece.x0), -row) for row, piece in enumerate(pieces)])
    at_location = np.concatenate([np.isin((p.x0, p.x1), p.zeros) for p in pieces], axis=1)
    excess = np.maximum(values - tallest, 0)
    x = x + (excess if name == "right" else -excess)
    y = rows + (values - excess) * (_HALF_ROW / tallest)

    jumps = at_location & (np.abs(values) > 0)
    jump_x, jump_y, jump_rows = x[jumps], y[jumps], np.broadcast_to(rows, y.shape)[jumps]
    hover = [f"{label[0]} tends to {value:.6g}" for value in values[jumps]]
    open_end = {"color": PAPER, "size": 5, "line": {"color": colour, "width": 1.2}}
    group: Trace = {"legendgroup": name}
    width = 1.3 if name == "difference" else 2
    return [
        segments(x[0], y[0], x[1], y[1], colour, width, name=label, **group),
        segments(jump_x, jump_rows, jump_x, jump_y, faded(colour, 0.6), 1, "dot", **group),
        scatter(
            jump_x,
            jump_y,
            "markers",
            marker=open_end,
            hover=hover,
            label="limit at a jump",
            **group,
        ),
    ]


def _cheapest(
    probe: CheapestTraversal, shown: Sequence[int], rows: Floats, size: float
) -> list[Trace]:
    x, sides = probe.locations[list(shown)], probe.sides[list(shown)]
    reaches = [
        segments(x[own], rows[own], probe.median, rows[own], faded(colour, 0.4), 7, label=label)
        for own, colour, label in ((sides < 0, LEFT, "goes left"), (sides > 0, RIGHT, "goes right"))
    ]
    box = {"symbol": "square-open", "size": size + 10, "color": MEDIAN, "line": {"width": 1.5}}
    return [*reaches, scatter(x, rows, "markers", marker=box, name="cheapest traversal")]


def _ticks(points: UncertainPoints, shown: Sequence[int]) -> Trace:
    x = np.concatenate([points[i][:, 0] for i in shown])
    y = np.repeat(-np.arange(len(shown)), points.counts[list(shown)])
    marker = {"symbol": "line-ns-open", "size": 8, "color": INK, "line": {"width": 1}}
    return scatter(x, y, "markers", marker=marker, name="discretised")


def _costs(medians: Floats, cost: Floats, hat: Floats, unit: str) -> list[Trace]:
    places = [number(x, 10, unit=unit) for x in medians.tolist()]
    size = 8 if len(medians) < 50 else 4
    return [
        scatter(
            medians,
            values,
            "markers",
            name=name,
            marker={"color": colour, "size": size, "symbol": symbol},
            hover=[f"{name}({x}) = {y:.6g}" for x, y in zip(places, values, strict=True)],
            panel=2,
        )
        for name, values, colour, symbol in (
            ("cost", cost, MEDIAN, "circle"),
            ("cost-hat", hat, CONTRAST, "diamond-open"),
        )
    ]
