"""Shade where a support is proved to cover, where it misses and by how much, and what is open."""

from typing import TYPE_CHECKING

import numpy as np

from ..arrays import Floats
from ..supports.cells import Cells
from ..text import counted
from .account import Marks, in_window, thinned
from .base import Trace
from .strokes import box_edges, dots, paths
from .style import CONTRAST, LEFT, RIGHT, faded

if TYPE_CHECKING:
    from ..supports.proof import Proof

COVERED, OPEN, MISS = LEFT, CONTRAST, RIGHT
#: The classes of a miss: the greatest ratio in each, its opacity, and its name.
MISS_CLASSES = (
    (1.25, 0.22, "missed, ratio to 1.25"),
    (2.0, 0.42, "missed, to 2"),
    (4.0, 0.62, "missed, to 4"),
    (np.inf, 0.85, "missed, above 4"),
)
#: Past this many boxes, the small ones become squares of which this many span the window.
_MOST_BOXES, _SQUARES_ACROSS = 4_000, 150
_MOST_IN_SPACE = 500


def miss_class(ratios: Floats) -> Floats:
    """Each ratio's place in `MISS_CLASSES`, and -1 where it is no miss."""
    limits = [1.0, *(limit for limit, _, _ in MISS_CLASSES[:-1])]
    return np.asarray(np.searchsorted(limits, ratios) - 1)


def coverage_regions(proof: "Proof", misses: Floats, window: Floats) -> Marks:
    """The cells of a proof. `misses` are its missed medians in the coordinates of the cells."""
    cells, covered = (
        own[in_window(own[:, 0], own[:, 1], window)] for own in (proof.cells, proof.covered_cells)
    )
    # A search finds only some of the misses, so each also speaks for the open cells next to it.
    room = (cells[:, 1] - cells[:, 0]) * (proof.method == "search")
    near = Cells.of(cells[:, 0] - room, cells[:, 1] + room, np.zeros(len(cells)))
    ratios = near.greatest(misses, proof.ratios)
    left_open = cells[ratios == 0]
    marks = Marks()
    if window.shape[1] == 3:
        shown = left_open[thinned(np.arange(len(left_open)), _MOST_IN_SPACE)].mean(axis=1)
        marks.traces += [dots(shown, OPEN, 5, "square", name="open", meta="open")] * len(shown[:1])
        marks.tally("open cell", len(shown), len(left_open))
        return marks
    marks.traces += shaded(covered, window, faded(COVERED, 0.13), "covered", "covered")
    marks.traces += shaded(left_open, window, faded(OPEN, 0.35), "open", "open")
    marks.traces += missed_shades(cells, ratios, window)
    counts = {"covered": len(covered), "missed": int((ratios > 0).sum()), "open": len(left_open)}
    marks.drawn += [counted(count, f"{kind} cell") for kind, count in counts.items() if count]
    return marks


def missed_shades(boxes: Floats, ratios: Floats, window: Floats, panel: int = 1) -> list[Trace]:
    """The boxes whose ratio is above 1, the darker the greater it is."""
    classes = miss_class(ratios)
    return [
        trace
        for place, (_, opacity, name) in enumerate(MISS_CLASSES)
        for trace in shaded(
            boxes[classes == place], window, faded(MISS, opacity), name, "missed", panel
        )
    ]


def shaded(
    boxes: Floats, window: Floats, colour: str, name: str, meta: str, panel: int = 1
) -> list[Trace]:
    """One filled trace for planar boxes (m, 2, 2), or none if there are none."""
    if len(boxes) == 0:
        return []
    if len(boxes) > _MOST_BOXES:
        side = np.ptp(window, axis=0).max() / _SQUARES_ACROSS
        small = (boxes[:, 1] - boxes[:, 0]).max(axis=1) < side
        corners = np.unique(np.floor((boxes[small].mean(axis=1) - window[0]) / side), axis=0)
        squares = window[0] + side * np.stack([corners, corners + 1], axis=1)
        boxes = np.concatenate([boxes[~small], squares])
    fill: Trace = {
        "fill": "toself",
        "fillcolor": colour,
        "name": name,
        "meta": meta,
        "panel": panel,
    }
    return [paths(box_edges(_in_strips(boxes)), colour, 0, **fill)]


def _in_strips(boxes: Floats) -> Floats:
    """Join boxes that stand side by side, which leaves far fewer corners to draw."""
    boxes = boxes[np.lexsort((boxes[:, 0, 0], boxes[:, 1, 1], boxes[:, 0, 1]))]
    level = (boxes[1:, :, 1] == boxes[:-1, :, 1]).all(axis=1)
    firsts = np.flatnonzero(np.append(True, ~level | (boxes[1:, 0, 0] > boxes[:-1, 1, 0])))
    return np.stack([boxes[firsts, 0], np.maximum.reduceat(boxes[:, 1], firsts)], axis=1)
