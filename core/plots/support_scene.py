"""The data among a support's marks, in the plane or in space."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ..arrays import Floats
from ..points import UncertainPoints
from .account import Marks, listed
from .base import Figure, escaped, figure, plane_axes
from .locations import MOST_MARKS, in_plane, in_space
from .style import CONTRAST, INK, faded

MARGIN = {"l": 56, "r": 8, "t": 6, "b": 46}


def data_marks(points: UncertainPoints, slots: Sequence[int], faint: bool) -> Marks:
    """The locations, and what becomes of them when they are too many."""
    total = len(points.locations)
    if points.d == 2:
        layer = in_plane(points, slots, 0.8 if faint else 1.0)
        return Marks(layer.traces, ["the locations in bins"] if total > MOST_MARKS else [])
    marks = Marks([in_space(points, slots)])
    if total > MOST_MARKS:
        marks.tally("location", len(marks.traces[0]["x"]), total)
    return marks


def support_scene(
    marks: Marks,
    subject: str,
    data: UncertainPoints,
    span: Floats,
    focus: Floats,
    annotations: Sequence[dict[str, Any]] = (),
) -> Figure:
    """`span` is the box to show until the user zooms, and the zoom buttons close in on `focus`."""
    alt = f"{subject} Drawn: {listed(marks.drawn)}. Left out: {listed(marks.left_out)}."
    columns = data.columns
    ranges = [(low, high) for low, high in span.T.tolist()]
    legend = {"orientation": "h", "x": 0, "y": 1.005, "yanchor": "bottom", "font": {"size": 11}}
    legend |= {"itemclick": False, "itemdoubleclick": False, "bgcolor": faded(INK, 0)}
    if len(columns) == 3:
        sides = np.ptp(span, axis=0)
        look = {
            "showgrid": False,
            "showline": True,
            "linecolor": CONTRAST,
            "mirror": True,
            "showbackground": False,
            "zeroline": False,
        }
        scene = {
            f"{name}axis": {"title": {"text": escaped(column, 24)}, "range": ends, **look}
            | {"showspikes": False, "nticks": 6, "tickfont": {"size": 11}}
            for name, column, ends in zip("xyz", columns, ranges, strict=True)
        }
        ratios = dict(zip("xyz", 1.15 * sides / sides.max(), strict=True))
        shape = {"aspectmode": "manual", "aspectratio": ratios}
        camera = {"eye": {"x": 1.05, "y": -1.35, "z": 0.7}, "center": {"z": -0.12}}
        margin = {"l": 0, "r": 0, "t": 8, "b": 0}
        whole = scene | shape | {"camera": camera}
        narrow = {"scene": {"camera": {"eye": {"x": 1.55, "y": -2.0, "z": 1.05}}}}
        return figure(
            marks.traces, alt, {"narrow": narrow}, scene=whole, margin=margin, legend=legend
        )
    # A grid of the chart's own would be taken for the support's.
    frame = {"showgrid": False, "showline": True, "mirror": True, "ticks": "outside"}
    axes = {name: axis | frame for name, axis in plane_axes(data, *ranges[:2]).items()}
    sizes = [t["marker"]["size"] for t in marks.traces if t.get("meta") == "locations"]
    meta: dict[str, object] = {"focus": {"xaxis": focus[0], "yaxis": focus[1]}}
    meta |= {"marker_size": float(np.median(sizes[0]))} if sizes else {}
    return figure(
        marks.traces, alt, meta, **axes, annotations=list(annotations), margin=MARGIN, legend=legend
    )
