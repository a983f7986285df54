"""Several distributions side by side: a row each on one axis, or their regions in one plane."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from ..answers.comparison import Comparison
from ..answers.sentences import answer, comparison_sentence, percent, rounded
from ..distribution import Distribution
from ..points import UncertainPoints
from ..queries import extent, in_plane, mass_regions, point_estimate
from .base import (
    Figure,
    Range,
    Trace,
    axis,
    column_axis,
    escaped,
    figure,
    padded,
    plane_axes,
    scatter,
    segments,
    upright,
)
from .profile import Profile
from .standalone import standalone
from .strokes import paths
from .style import CONTRAST, INK, LEFT, PAPER, RIGHT, faded, point_colour
from .viewport import Framing, joined, suits_equal_scales

if TYPE_CHECKING:
    import plotly.graph_objects as go


class Named(NamedTuple):
    """A distribution with its name in plain text, and its colour."""

    name: str
    dist: Distribution
    colour: str


def in_rows(named: Sequence[Named], alt: str, span: Range | None = None) -> Figure:
    """A row per distribution, the first on top, each over its median and its 95% interval."""
    traces: list[Trace] = []
    values, ends = [], []
    for row, (name, dist, colour) in enumerate(named):
        first, low, middle, high, last = dist.quantile([5e-4, 0.025, 0.5, 0.975, 1 - 5e-4])
        words = rounded([middle, low, high], high - low, dist.units[0])
        values.append("{} ({} to {})".format(*words) if low < high else words[0])
        ends += [first, last]
        dot = {"color": colour, "size": 8, "line": {"color": PAPER, "width": 1}}
        hover = f"<b>{escaped(name)}</b><br>{escaped(answer(dist), 200)}"
        traces += Profile.of(dist).marks(-row, 0.62, colour, "probability")
        y = -row - 0.12
        traces.append(segments(low, y, high, y, colour, 3, label="95% interval"))
        traces.append(scatter([middle], [y], "markers", marker=dot, hover=hover, label="middle"))
    names = [
        f"<b>{escaped(own.name, 26)}</b><br>{value}"
        for own, value in zip(named, values, strict=True)
    ]
    rows = -np.arange(len(named))
    yaxis = axis("", (0.6 - len(named), 0.8), fixedrange=True, showgrid=False, ticklabelstandoff=6)
    yaxis |= {"tickvals": rows + 0.2, "ticktext": names, "tickfont": {"size": 12}}
    rules: dict[str, Any] = {"type": "line", "xref": "paper", "x0": 0, "x1": 1, "layer": "below"}
    rules |= {"line": {"color": faded(INK, 0.15), "width": 1}}
    return figure(
        traces,
        alt,
        xaxis=column_axis(named[0].dist, 0, span or padded(ends, 0.04)),
        yaxis=yaxis,
        shapes=[rules | {"y0": int(row), "y1": int(row)} for row in rows],
    )


def in_one_plane(
    named: Sequence[Named], alt: str, equal: bool, shared: Mapping[str, str] | None = None
) -> Figure:
    """Each distribution in the plane as its 95% region, around its single-point estimate.

    Those whose colour is in `shared` are drawn lightly, with that one name in the legend.
    """
    shared, listed = shared or {}, set()
    traces, boxes = [], []
    for name, whole, colour in named:
        dist, words = in_plane(whole), escaped(name, 26)
        (region,) = mass_regions(dist, [0.95])
        fill: Trace = {} if shared else {"fill": "toself", "fillcolor": faded(colour, 0.12)}
        ink, width = (faded(colour, 0.5), 1) if colour in shared else (colour, 2)
        label = "region with 95% of the samples" if dist.samples else "95% region"
        traces.append(paths([region.outline], ink, width, label=label, **fill))
        marker = {"color": colour, "size": 11, "symbol": "x", "line": {"color": PAPER, "width": 1}}
        hover = f"<b>{words}</b><br>{escaped(answer(whole), 200)}"
        x, y = point_estimate(dist)
        entry = shared.get(colour, words)
        entry = "" if entry in listed and colour in shared else entry
        listed.add(entry)
        traces.append(scatter([x], [y], "markers", marker=marker, hover=hover, name=entry))
        boxes.append(extent(dist, 0.99, margin=0.05))
    framing = Framing(joined(boxes), equal)
    return figure(traces, alt, **plane_axes(dist, *framing.spans, equal=equal))


def groups_figure(dists: Mapping[str, Distribution], points: UncertainPoints) -> Figure:
    """The result of each group of `points`, in one or two coordinates."""
    named = [
        Named(name, dist, point_colour(slot)) for slot, (name, dist) in enumerate(dists.items())
    ]
    alt = " ".join(f"{name}: {answer(dist)}" for name, dist in dists.items())
    if named[0].dist.d == 1:
        return in_rows(named, alt)
    is_place = named[0].dist.columns == points.columns
    return in_one_plane(named, alt, is_place and suits_equal_scales(points))


def difference_figure(found: Comparison, a: str, b: str) -> Figure:
    """The distribution of a - b, in one colour above 0 and in another below."""
    dist = found.difference
    shape, traces = Profile.of(dist), []
    sides = (
        (-1, LEFT, f"{escaped(b, 26)} is higher: {percent(found.less, False)}"),
        (1, RIGHT, f"{escaped(a, 26)} is higher: {percent(found.greater, False)}"),
    )
    for sign, colour, name in sides:
        key = {"color": colour, "size": 10, "symbol": "square"}
        traces.append(scatter([np.nan], [np.nan], "markers", marker=key, name=name))
        traces += shape.side(0, sign > 0).marks(0, 1, colour)
    if (tied := shape.stems == 0).any():
        name = f"equal: {percent(found.equal, False)}"
        traces.append(segments(0, 0, 0, shape.heights[tied], CONTRAST, 4, name=name))
    span = padded([0, *shape.x, *shape.stems], 0.05)
    xaxis = column_axis(dist, 0, span)
    unit = f" ({dist.units[0]})" if dist.units[0] else ""
    xaxis["title"]["text"] = f"{escaped(a, 26)} − {escaped(b, 26)} {escaped(unit)}".strip()
    return figure(
        traces,
        comparison_sentence(found, a, b),
        xaxis=xaxis,
        yaxis=axis("probability", (0, 1.08), fixedrange=True, showticklabels=False, showgrid=False),
        shapes=[upright(0, faded(INK, 0.5), "dot", 1, label="no difference")],
    )


def plot_comparison(found: Comparison, names: tuple[str, str]) -> "go.Figure":
    """See `Comparison.plot`."""
    a, b = map(str, names)
    title = f"Distribution of the {found.difference.title}"
    return standalone(difference_figure(found, a, b), title, comparison_sentence(found, a, b))
