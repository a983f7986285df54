"""Every traversal of a tiny set as a thin row, and the fractions that the rows add up to."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from core import UncertainPoints
from core.plots.base import Figure, Trace, axis, scatter, segments, upright
from core.plots.style import INK, MEDIAN, PAPER, faded, point_colour
from ui.lessons.figures.under_data import heading, label, under_data
from ui.lessons.listing import Listed

_SHARE = 0.17


def all_traversals(
    points: UncertainPoints, slots: Sequence[int], listed: Listed, asked: float, *, tallied: bool
) -> Figure:
    """A dotted line marks the value `asked` about. If `tallied`, rows are grouped by median.

    The traversals must be equally likely.
    """
    count = len(listed.medians)
    order = np.argsort(listed.medians, kind="stable") if tallied else np.arange(count)
    picked, rows = listed.traversals[order], np.arange(count)
    traces = [
        segments(
            picked.min(axis=1),
            rows,
            picked.max(axis=1),
            rows,
            faded(INK, 0.25),
            1,
            panel=2,
            label="traversal",
        )
    ]
    shapes = [
        upright(asked, faded(INK, 0.6), "dot", 1, label="the value asked about")
        | {"layer": "below"}
    ]
    words = f"All {count} traversals, a row each"
    alt = f"{points.n} uncertain points, and below them all {count} traversals."
    notes = []
    if tallied:
        medians, firsts, sizes = np.unique(
            listed.medians[order], return_index=True, return_counts=True
        )
        top, bottom = firsts - 0.5, firsts + sizes - 0.5
        traces.append(
            segments(
                medians, top, medians, bottom, faded(MEDIAN, 0.4), 20, panel=2, label="their median"
            )
        )
        shapes += [_band(*ends) for ends in zip(top[::2], bottom[::2], strict=True)]
        for size, middle in zip(sizes, (top + bottom) / 2, strict=True):
            at_edge = {"xref": "paper", "xanchor": "right", "bgcolor": faded(PAPER, 0)}
            notes.append(
                label(f"<b>{size}/{count}</b>", 0, middle, MEDIAN, 2, xshift=-4, **at_edge)
            )
        words = f"All {count} traversals, grouped by their median"
        tallies = (f"{x:g} in {size}" for x, size in zip(medians, sizes, strict=True))
        alt += f" The median is {', '.join(tallies)} of them."
    return under_data(
        points,
        slots,
        traces + [_dots(picked, i, point_colour(slot)) for i, slot in enumerate(slots)],
        alt,
        axis("", (count - 0.3, -0.7), visible=False),
        share=_SHARE,
        shapes=shapes,
        annotations=[heading(words, _SHARE, MEDIAN if tallied else INK), *notes],
        margin={"l": 48, "r": 12, "t": 2, "b": 42},
    )


def _dots(picked: Any, point: int, colour: str) -> Trace:
    """One point's location in each traversal. Where several coincide, the dots nest."""
    same = picked == picked[:, [point]]
    inside, around = same[:, point + 1 :].sum(axis=1), same[:, :point].sum(axis=1)
    size = np.where(inside + around, 5 + 4 * inside + 1.5 * (inside + around == 1), 8)
    marker = {"color": colour, "size": size, "opacity": 1, "line": {"width": 0}}
    hover = [", ".join(f"{x:g}" for x in row) for row in picked]
    return scatter(
        picked[:, point],
        np.arange(len(picked)),
        "markers",
        marker=marker,
        hover=hover,
        panel=2,
        label="its picks",
    )


def _band(top: float, bottom: float) -> dict[str, Any]:
    place = {"xref": "paper", "x0": 0, "x1": 1, "yref": "y2", "y0": top, "y1": bottom}
    look = {"fillcolor": faded(MEDIAN, 0.07), "line": {"width": 0}, "layer": "below"}
    return {"type": "rect", **place, **look}
