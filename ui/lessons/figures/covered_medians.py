"""The interval around each possible median, and the support points that the intervals force."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from core import Support, UncertainPoints
from core.arrays import Floats
from core.plots.base import Figure, Range, axis, caption, scatter
from core.plots.line_distribution import stabbed_intervals
from core.plots.style import PAPER, SUPPORT
from ui.lessons.figures.under_data import under_data

_SHARE, _HEADING = 0.3, 0.07


@dataclass(frozen=True)
class Cover:
    """The radius of each possible median under the cost of this `name`, and the least support."""

    name: str
    radii: Floats
    support: Support


def covered_medians(
    points: UncertainPoints,
    slots: Sequence[int],
    medians: Floats,
    covers: Sequence[Cover],
    hidden: bool,
    span: Range,
) -> Figure:
    """A panel per cover. If `hidden`, the last one shows only the possible medians."""
    height = (1 - _SHARE) / len(covers)
    traces, notes = [], []
    axes: dict[str, Any] = {}
    alt = f"{points.n} uncertain points with {len(medians)} possible medians."
    for place, cover in enumerate(reversed(covers)):
        panel, top = place + 2, (place + 1) * height - _HEADING
        marks, shown = stabbed_intervals(medians, cover.radii, cover.support, span)
        words = f"±ε·{cover.name} around {shown}: "
        if hidden and place == 0:
            marks, words = marks[-1:], f"{words}<b>?</b>"
            marks[0] |= {"hoverinfo": "skip", "hovertext": None}
        else:
            size = f"{cover.support.size} support point{'s' * (cover.support.size > 1)}"
            words += f'<span style="color:{SUPPORT}"><b>{size}</b></span>'
            alt += f" Under {cover.name} they need {size}."
            x = cover.support.locations[:, 0]
            diamond = {"symbol": "diamond", "size": 9, "color": SUPPORT}
            marks.append(scatter(x, [-0.1] * len(x), "markers", marker=diamond))
        traces += [mark | {"yaxis": f"y{panel}"} for mark in marks]
        notes.append(caption(words, top) | {"bgcolor": PAPER})
        axes[f"yaxis{panel}"] = axis("", (-0.2, 1.1), visible=False, fixedrange=True) | {
            "domain": (place * height, top)
        }
    whole = span[0] <= points.locations.min() and points.locations.max() <= span[1]
    notes.append(caption("" if whole else "Zoomed in on the possible medians", 1))
    return under_data(
        points, slots, traces, alt, {}, share=_SHARE, span=span, annotations=notes, **axes
    )
