"""A distribution on the line as marks: stems while they are few, and bins beyond that."""

import numpy as np

from ..arrays import Floats
from ..distribution import Distribution
from ..queries import histogram
from .base import Range, Trace, scatter, segments
from .style import faded

MOST_STEMS = 120
_BINS = 100
_MOST_STEPS = 600


def inside(values: Floats, span: Range) -> slice:
    """The part of these ascending values that lies in `span`."""
    return slice(np.searchsorted(values, span[0]), np.searchsorted(values, span[1], side="right"))


def is_binned(dist: Distribution, span: Range) -> bool:
    """Whether `weight_marks` bins this distribution."""
    return len(dist.weights[inside(dist.locations[:, 0], span)]) > MOST_STEMS


def weight_marks(
    dist: Distribution,
    span: Range,
    colour: str,
    panel: int,
    symbol: str = "circle",
    label: str = "",
) -> list[Trace]:
    """The probabilities in `span`, on the y axis `panel`."""
    if is_binned(dist, span):
        bins = histogram(dist, _BINS, box=[span])
        edges = bins.edges[0]
        hover = [
            f"{low:.7g} to {high:.7g}<br>probability {weight:.6f}"
            for low, high, weight in zip(edges, edges[1:], bins.weights, strict=False)
        ]
        bars = scatter(bins.centres[0], bins.weights, "", panel=panel, hover=hover, label=label)
        del bars["mode"]
        width = float(edges[1] - edges[0])
        return [bars | {"type": "bar", "width": width, "marker": {"color": faded(colour, 0.75)}}]
    shown = slice(None) if len(dist.weights) <= MOST_STEMS else inside(dist.locations[:, 0], span)
    x, weights = dist.locations[shown, 0], dist.weights[shown]
    hover = [f"{at:.10g}<br>probability {w:.6g}" for at, w in zip(x, weights, strict=True)]
    marker = {"color": colour, "size": 8 if len(x) < 40 else 5, "symbol": symbol}
    return [
        segments(x, 0, x, weights, colour, 2.5 if len(x) < 40 else 1.5, panel=panel),
        scatter(x, weights, "markers", marker=marker, hover=hover, panel=panel, label=label),
    ]


def cdf_line(
    dist: Distribution, span: Range, colour: str, panel: int, dash: str = "solid", name: str = ""
) -> Trace:
    """The CDF across `span`, as steps."""
    x = dist.locations[:, 0]
    if len(x) > _MOST_STEPS:
        x = x[inside(x, span)]
    if len(x) > _MOST_STEPS:
        x = np.linspace(x[0], x[-1], _MOST_STEPS)
    reach = 10 * (span[1] - span[0])
    x = np.unique(np.concatenate((x, span, [span[0] - reach, span[1] + reach])))
    line = {"color": colour, "width": 1.5, "shape": "hv", "dash": dash}
    return scatter(x, dist.cdf(x), "lines", line=line, panel=panel, name=name)
