"""Any figure, made fit for a projector: larger text, and heavier marks and lines."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from core.plots.base import Figure

#: In pixels: no text is smaller.
LEAST_TEXT = 20
#: How much larger text is drawn. Margins, and the offsets of labels, grow with it.
_TEXT_SCALE = LEAST_TEXT / 13
_MARK_SCALE, _LINE_SCALE = 1.35, 1.7

#: Plotly's properties that are lengths in pixels, with the factor for each.
_LENGTHS = {
    **dict.fromkeys(("xshift", "yshift", "standoff", "startstandoff", "borderpad"), _TEXT_SCALE),
    **dict.fromkeys(("arrowwidth", "thickness"), _LINE_SCALE),
    "marker_size": _MARK_SCALE,
}
#: The same for those whose meaning depends on the property that holds them.
_LENGTHS_IN = {
    ("marker", "size"): _MARK_SCALE,
    ("line", "width"): _LINE_SCALE,
    **{("margin", side): _TEXT_SCALE for side in "lrtb"},
}
#: About how many lines of the larger text fit on a plot that fills a window 720 pixels high.
_LINES_PER_PLOT = 24


def enlarged(figure: Figure) -> Figure:
    """A copy in which only sizes in pixels differ. The data is shared, and stays where it is."""
    layout = _scaled(figure["layout"])
    layout["hoverlabel"]["font"]["size"] = LEAST_TEXT
    for name, axis in layout.items():
        if name.startswith("yaxis") and len(axis.get("tickvals", ())) > 1:
            _thin_ticks(axis)
    return {"data": [_scaled(trace) for trace in figure["data"]], "layout": layout}


def _scaled(properties: Mapping[str, Any], holder: str = "") -> dict[str, Any]:
    """Copy a tree of Plotly's properties. `holder` is the name under which they stand."""
    scaled: dict[str, Any] = {}
    for name, value in properties.items():
        factor = _LENGTHS.get(name) or _LENGTHS_IN.get((holder, name))
        if isinstance(value, Mapping):
            value = _scaled(value, name)
        elif isinstance(value, list | tuple) and value and isinstance(value[0], Mapping):
            value = [_scaled(item, name) for item in value]
        elif name == "size" and holder.endswith("font"):
            value = max(LEAST_TEXT, round(value * _TEXT_SCALE))
        elif factor:
            value = np.multiply(value, factor).round(2).tolist()
        scaled[name] = value
    return scaled


def _thin_ticks(axis: dict[str, Any]) -> None:
    """Of labels that would overlap, keep every second, third, ... Their grid lines all stay."""
    low, high = axis.get("domain", (0, 1))
    stride = int(np.ceil(len(axis["tickvals"]) / ((high - low) * _LINES_PER_PLOT)))
    if stride > 1 and "ticktext" in axis:
        axis["ticktext"] = ["" if i % stride else text for i, text in enumerate(axis["ticktext"])]
