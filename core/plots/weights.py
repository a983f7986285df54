"""A distribution on the line as marks: stems while they are few, bins, or a density."""

import numpy as np

from ..arrays import Floats
from ..distribution import Distribution
from ..queries import histogram
from ..text import number
from .base import Range, Trace, scatter, segments
from .style import faded

MOST_STEMS = 120
_BINS = 100
_MOST_STEPS = 600
_CURVE_PLACES = 150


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
    unit = dist.units[0]
    if is_binned(dist, span):
        bins = histogram(dist, _BINS, box=[span])
        edges = bins.edges[0]
        hover = [
            f"{number(low, unit=unit)} to {number(high, unit=unit)}<br>probability {weight:.6f}"
            for low, high, weight in zip(edges, edges[1:], bins.weights, strict=False)
        ]
        bars = scatter(bins.centres[0], bins.weights, "", panel=panel, hover=hover, label=label)
        del bars["mode"]
        width = float(edges[1] - edges[0])
        return [bars | {"type": "bar", "width": width, "marker": {"color": faded(colour, 0.75)}}]
    shown = slice(None) if len(dist.weights) <= MOST_STEMS else inside(dist.locations[:, 0], span)
    x, weights = dist.locations[shown, 0], dist.weights[shown]
    return stems(x, weights, unit, colour, panel, symbol, label)


def stems(
    x: Floats, weights: Floats, unit: str, colour: str, panel: int, symbol: str, label: str
) -> list[Trace]:
    """An upright line with a head for each value, as tall as its probability."""
    pairs = zip(x.tolist(), weights.tolist(), strict=True)
    hover = [f"{number(at, 10, unit=unit)}<br>probability {weight:.6g}" for at, weight in pairs]
    marker = {"color": colour, "size": 8 if len(x) < 40 else 5, "symbol": symbol}
    return [
        segments(x, 0, x, weights, colour, 2.5 if len(x) < 40 else 1.5, panel=panel),
        scatter(x, weights, "markers", marker=marker, hover=hover, panel=panel, label=label),
    ]


def density_marks(
    dist: Distribution, span: Range, colour: str, panel: int, label: str = "density"
) -> list[Trace]:
    """The density of a distribution that has a `law`, as a shaded curve. Atoms are left out."""
    x = _curve_places(dist, span)
    line = {"color": colour, "width": 2}
    shade: Trace = {"fill": "tozeroy", "fillcolor": faded(colour, 0.18)}
    return [scatter(x, dist.density(x), "lines", line=line, panel=panel, label=label, **shade)]


def _curve_places(dist: Distribution, span: Range) -> Floats:
    """Where to evaluate a law: evenly over `span`, closely where its mass is, and at its jumps."""
    assert dist.law is not None
    by_mass = dist.locations[:: len(dist.weights) // _CURVE_PLACES + 1, 0]
    edges = dist.law.edges[:: len(dist.law.edges) // _CURVE_PLACES + 1]
    sides = np.nextafter(edges, -np.inf), edges, np.nextafter(edges, np.inf)
    return np.unique(np.concatenate((np.linspace(*span, _CURVE_PLACES), by_mass, *sides)))


def cdf_line(
    dist: Distribution, span: Range, colour: str, panel: int, dash: str = "solid", name: str = ""
) -> Trace:
    """The CDF across `span`, as steps, or as a curve where there is a density."""
    x = dist.locations[:, 0] if dist.law is None else _curve_places(dist, span)
    if len(x) > _MOST_STEPS and dist.law is None:
        x = x[inside(x, span)]
    if len(x) > _MOST_STEPS and dist.law is None:
        x = np.linspace(x[0], x[-1], _MOST_STEPS)
    reach = 10 * (span[1] - span[0])
    x = np.unique(np.concatenate((x, span, [span[0] - reach, span[1] + reach])))
    line = {"color": colour, "width": 1.5, "shape": "linear" if dist.law else "hv", "dash": dash}
    return scatter(x, dist.cdf(x), "lines", line=line, panel=panel, name=name)
