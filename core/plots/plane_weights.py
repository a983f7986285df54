"""A distribution in the plane as traces: its weights, its mass regions, a ball, its marginals.

Each takes a distribution in the chart's coordinates. See `core.queries.in_plane` and `project`.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..arrays import Floats
from ..distribution import Distribution, weighted_quantiles
from ..projection import LocalPlane
from ..queries import MassRegion, extent, histogram
from .base import Trace, scatter
from .maps import ball_on_map, length_text
from .style import INK, PAPER, RIGHT, faded

#: More locations than this are binned.
MOST_MARKS = 300
BALL = RIGHT

#: A location of this weight keeps its own mark among bins.
_HEAVY = 0.02
#: The diameter in pixels of a disc of weight 1.
_WHOLE_DISC = 40.0
_OUTLINES = ((2.2, "solid"), (1.3, "solid"), (1.3, "dot"))
_MOST_BINS = 100
_WEIGHTS = "probability"
_TURN = np.linspace(0, 2 * np.pi, 121)


def plane_weights(dist: Distribution, colour: str, most: int = MOST_MARKS) -> list[Trace]:
    """A disc per location, its area by its weight. Past `most`, shaded bins for all light ones."""
    if len(dist.weights) <= most:
        # A handful of samples are small dots that pile up, not a few great discs.
        whole = min(_WHOLE_DISC, 6 * np.sqrt(dist.samples or np.inf))
        return [_discs(dist.locations, dist.weights, colour, whole)]
    heavy = dist.weights >= _HEAVY
    light = replace(dist, locations=dist.locations[~heavy], weights=dist.weights[~heavy])
    return [_bins(light, colour), _discs(dist.locations[heavy], dist.weights[heavy], colour)]


def whereabouts(dist: Distribution) -> str:
    """In plain words, a box that holds most of `dist`."""
    sides = zip(dist.columns, extent(dist, 0.9), strict=True)
    box = " and ".join(f"{name} from {low:.6g} to {high:.6g}" for name, (low, high) in sides)
    share = "in at least 90% of the samples" if dist.samples else "with probability at least 90%"
    return f"{box}, {share}"


def region_outlines(regions: Sequence[MassRegion], colour: str) -> list[Trace]:
    """Up to three regions by ascending mass, each outline fainter than the last.

    A region that is fitted to samples holds its share of them, and less of the probability. The
    legend then reads "50%, 90%, 95% of samples".
    """
    return [
        scatter(
            region.outline[:, 0],
            region.outline[:, 1],
            "lines",
            name=_share(region) if region is regions[-1] else f"{region.mass:.0%}",
            line={"color": colour, "width": width, "dash": dash},
            legendgroup=f"{region.mass}",
            meta="outline",
        )
        for region, (width, dash) in zip(regions, _OUTLINES, strict=False)
    ]


def contrast_outline(region: MassRegion, colour: str, name: str) -> Trace:
    """The region of an estimator that is only there to compare with."""
    line = {"color": colour, "width": 1.5, "dash": "dash"}
    x, y = region.outline.T
    return scatter(x, y, "lines", name=f"{name}, {_share(region)}", line=line, meta="outline")


def estimate_mark(at: Floats, colour: str, hover: str, name: str = "") -> Trace:
    """A cross at a single-point estimate."""
    marker = {"symbol": "x", "size": 11, "color": colour, "line": {"color": PAPER, "width": 1.2}}
    return scatter([at[0]], [at[1]], "markers", name=name, marker=marker, hover=hover)


def star_mark(at: Floats, colour: str, hover: str, name: str = "") -> Trace:
    """A star at one traversal's estimate."""
    marker = {"symbol": "star", "size": 17, "color": colour, "line": {"color": INK, "width": 1}}
    return scatter([at[0]], [at[1]], "markers", name=name, marker=marker, hover=hover)


def ball_outline(ball: Sequence[float], plane: LocalPlane | None = None) -> Trace:
    """The ball (x, y, radius). In the `plane` of a map, its radius runs along the ellipsoid."""
    x, y, radius = ball
    look: Trace = {"line": {"color": BALL, "width": 1.5}, "meta": "ball"}
    if plane is not None:  # Not filled: around the far side of the globe, the inside is outside.
        name = f"ball, radius {length_text(radius)}"
        rim = ball_on_map(ball, plane)
        return scatter(rim[:, 0], rim[:, 1], "lines", name=name, **look)
    look |= {"name": f"ball, radius {radius:.3g}", "fill": "toself", "fillcolor": faded(BALL, 0.04)}
    return scatter(x + radius * np.cos(_TURN), y + radius * np.sin(_TURN), "lines", **look)


def marginal_steps(dist: Distribution, along: int, width: float, colour: str, fill: bool) -> Trace:
    """One coordinate's probability in bins of this `width`: upright for x, on its side for y."""
    values = dist.locations[:, along]
    low, middle, high = weighted_quantiles(values, dist.weights, [0.001, 0.5, 0.999])
    first, last = np.clip((np.array([low, high]) - middle) / width, -_MOST_BINS, _MOST_BINS).round()
    edges = middle + width * np.arange(first - 0.5, last + 1)
    weights = np.histogram(values, edges, weights=dist.weights)[0]
    places = np.repeat(edges, 2)
    heights = np.concatenate(([0], np.repeat(weights.round(6), 2), [0]))
    x, y = (heights, places) if along else (places, heights)
    shade: Trace = {"fill": "toself", "fillcolor": faded(colour, 0.25 if fill else 0)}
    edge = {"color": colour, "width": 1}
    return scatter(x, y, "lines", label="marginal", line=edge, meta="marginal", **shade)


def _share(region: MassRegion) -> str:
    return f"{region.mass:.0%}{'' if region.is_exact else ' of samples'}"


def _discs(locations: Floats, weights: Floats, colour: str, whole: float = _WHOLE_DISC) -> Trace:
    hover = [
        f"{x:.10g}, {y:.10g}<br>probability {weight:.4g}"
        for (x, y), weight in zip(locations.tolist(), weights.tolist(), strict=True)
    ]
    marker = {
        "size": np.maximum(whole * np.sqrt(weights), 4).round(1),
        "color": faded(colour, 0.5),
        "opacity": 1,
        "line": {"color": colour, "width": 0.6},
    }
    x, y = locations.T
    return scatter(x, y, "markers", label=_WEIGHTS, marker=marker, hover=hover, meta="weights")


def _bins(dist: Distribution, colour: str) -> Trace:
    count = int(np.clip(0.7 * np.sqrt(len(dist.weights)), 24, 56))
    shares = replace(dist, weights=dist.weights / dist.weights.sum())
    bins = histogram(dist, count, box=extent(shares, 0.998, margin=0.01))
    stops = ((0, 0.08), (0.1, 0.22), (0.4, 0.5), (1, 0.75))
    return {
        "type": "heatmap",
        "name": _WEIGHTS,
        "x": bins.edges[0],
        "y": bins.edges[1],
        "z": np.where(bins.weights > 0, bins.weights.round(7), np.nan).T,
        "zmin": 0,
        "zmax": float(np.quantile(bins.weights[bins.weights > 0], 0.99)),
        "colorscale": [[level, faded(colour, opacity)] for level, opacity in stops],
        "showscale": False,
        "hoverongaps": False,
        "hovertemplate": "probability %{z:.3~g} in this bin<extra></extra>",
    }
