"""The histogram of distance / (ε·cost) over the traversals that were checked."""

import math

import numpy as np

from ..supports import Coverage
from .base import Figure, Trace, axis, figure, scatter, upright
from .coverage_regions import MISS
from .debugged_traversal import MEDIAN_COLOURS
from .ratios import ratio_bins
from .style import INK, faded


def coverage_ratios(coverage: Coverage, ratio: float | None = None) -> Figure:
    """Misses lie right of 1, each bin of them under a cross. A pointer marks this `ratio`."""
    bins = ratio_bins(coverage.ratios)
    edges, counts, colour = bins.exponents, bins.counts, MEDIAN_COLOURS[coverage.estimator]
    centres, missed, top = (edges[:-1] + edges[1:]) / 2, edges[1:] > 0, int(counts.max())
    ends = ["0", *(f"{10**edge:.3g}" for edge in edges[1:-1]), "∞"]
    hover = [f"{count:,} from {ends[i]} to {ends[i + 1]}" for i, count in enumerate(counts)]
    bars = scatter(
        centres,
        counts,
        "",
        hover=hover,
        meta="ratios",
        label="traversals",
        width=edges[1] - edges[0],
    )
    del bars["mode"]
    colours = [MISS if miss else faded(colour, 0.7) for miss in missed]
    marked = missed & (counts > 0)
    cross = {"symbol": "x", "size": 6, "color": MISS}
    traces = [
        bars | {"type": "bar", "marker": {"color": colours, "line": {"width": 0}}},
        scatter(
            centres[marked], counts[marked] + 0.07 * top, "markers", marker=cross, label="missed"
        ),
    ]
    if ratio is not None:
        at = float(np.clip(math.log10(max(ratio, 1e-300)), edges[0], edges[-1]))
        pointer = {"symbol": "triangle-up", "size": 11, "color": INK}
        words: Trace = {"hover": f"this one: {ratio:.3g}", "label": "the traversal shown"}
        traces.append(
            scatter([at], [-0.07 * top], "markers", marker=pointer, cliponaxis=False, **words)
        )
    stride = math.ceil((edges[-1] - edges[0]) / 5)
    inner = range(int(edges[0]) + stride, math.floor(edges[-1]) + 1)
    powers = sorted({int(edges[0]), 0, *(power for power in inner if power % stride == 0)})
    labels = [f"{10.0**p:g}" if abs(p) < 3 else f"10<sup>{p}</sup>" for p in powers]
    labels[0] = f"≤{labels[0]}"
    ticks = dict(zip(map(float, powers), labels, strict=True))
    if edges[-1] - edges[0] < 3:
        ticks |= {power + math.log10(3): f"{3 * 10.0**power:g}" for power in powers}
    top_note = {"y": 1, "yref": "paper", "yanchor": "bottom", "showarrow": False, "x": 0}
    notes = [
        top_note | {"text": words, "xanchor": side, "font": {"size": 11, "color": ink}}
        for words, side, ink in (("covered ", "right", colour), (" missed", "left", MISS))
    ]
    return figure(
        traces,
        f"Histogram of distance over ε·cost for {coverage.checked:,} traversals. The largest is "
        f"{coverage.worst_ratio:.3g}, and {coverage.misses:,} are above 1, which is a miss.",
        xaxis=axis("ratio: distance / (ε·cost)", (edges[0], edges[-1]), fixedrange=True)
        | {"tickvals": list(ticks), "ticktext": list(ticks.values())},
        yaxis=axis("traversals", (-0.14 * top, 1.15 * top), fixedrange=True, nticks=4)
        | ({"dtick": 1} if top < 4 else {}),
        shapes=[upright(0, INK, "dash", 1)],
        annotations=notes,
        margin={"l": 44, "r": 34, "t": 16, "b": 38},
    )
