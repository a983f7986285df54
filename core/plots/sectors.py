"""The lemma as marks: eight sectors with their counts, and the four lines that bound them."""

import numpy as np

from ..arrays import Floats
from ..supports import Witness
from .base import Trace, scatter
from .strokes import paths
from .style import LEFT, RIGHT, faded

#: The colour of each family of lines, and so of each axis of a frame.
FAMILY_COLOURS = (LEFT, RIGHT)
_ARC_STEPS = 8


def sectors(witness: Witness, family: int, radius: float, counts_at: float = 0.86) -> list[Trace]:
    """A family's eight sectors out to `radius`, shaded by their counts.

    The counts stand at `counts_at` times the radius.
    """
    assert witness.sectors is not None
    colour, counts = FAMILY_COLOURS[family], witness.sectors[family]
    start = np.arctan2(*witness.directions[family, 0, ::-1])

    def rim(eighths: Floats, share: float = 1.0) -> Floats:
        angles = start + eighths * np.pi / 4
        arms: Floats = share * radius * np.column_stack((np.cos(angles), np.sin(angles)))
        return witness.median + arms

    wedges = []
    for sector in np.flatnonzero(counts):
        x, y = np.vstack((witness.median, rim(sector + np.linspace(0, 1, _ARC_STEPS)))).T
        shade = faded(colour, 0.04 + 0.12 * counts[sector] / counts.max())
        wedges.append(scatter(x, y, "none", fill="toself", fillcolor=shade))
    x, y = rim(np.linspace(0.5, 7.5, 8), counts_at).T
    numbers = scatter(
        x,
        y,
        "text",
        text=[f"<b>{count:,}</b>" for count in counts],
        textfont={"color": colour, "size": 15},
        hover=[f"Points of the traversal in this sector: {count:,}" for count in counts],
        meta="sector counts",
    )
    return [*wedges, numbers]


def balanced_lines(
    witness: Witness, family: int, reach: float, *, legend: bool = True
) -> list[Trace]:
    """A family's four lines, `reach` long either way: solid if balanced, and otherwise dotted.

    Hovering over an end gives the number of points on each side.
    """
    colour, balanced = FAMILY_COLOURS[family], witness.balanced[family]
    arms = reach * witness.directions[family]
    lines = witness.median + np.stack((-arms, arms), axis=1)
    traces = [
        paths(lines[own], colour, width, dash, name=name if legend else "")
        | {"meta": f"{name} lines"}
        for own, width, dash, name in (
            (balanced, 1.8, "solid", "balanced"),
            (~balanced, 1.2, "dot", "unbalanced"),
        )
        if own.any()
    ]
    hover = [
        f"{behind:,} and {ahead:,} points on its closed sides<br>{witness.needed:,} needed on each"
        for behind, ahead in witness.sides[family]
    ]
    x, y = np.vstack((lines[:, 0], lines[:, 1])).T
    return [*traces, scatter(x, y, "markers", marker={"color": colour, "size": 4}, hover=hover * 2)]
