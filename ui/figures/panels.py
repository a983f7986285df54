"""One panel at a time, of any figure whose panels are stacked."""

from typing import Any

from core.plots.base import Figure

_Domain = tuple[float, float]

#: Where the top panel and the chosen one go. Between them is room for an axis and a heading.
_TOP, _CHOSEN = (0.7, 0.95), (0.0, 0.57)
_ALONE = (0.0, 0.95)


def panel_count(figure: Figure) -> int:
    """The number of stacked panels. A figure with panels side by side counts as one."""
    return max(1, len(_stack(figure["layout"])))


def one_panel(figure: Figure, number: int) -> Figure:
    """The panel of this `number`, from 1 at the top, in the room of them all.

    The top panel has the data. It stays as a strip above any other, so it can still be dragged.
    """
    layout, stack = figure["layout"], _stack(figure["layout"])
    if len(stack) < 2 or not 1 <= number <= len(stack):
        return figure
    places = {stack[0]: _ALONE} if number == 1 else {stack[0]: _TOP, stack[number - 1]: _CHOSEN}

    def panel_of(reference: str) -> str:
        """The y axis that has the domain of one which Plotly refers to as "y2" or "y2 domain"."""
        name = reference.split()[0]
        return str(layout[_key(name)].get("overlaying", name))

    def carried(part: dict[str, Any]) -> dict[str, Any] | None:
        """An annotation, shape or legend, moved with its panel. None if that is left out."""
        if (reference := part.get("yref", "y")) != "paper":
            return part if panel_of(reference) in places else None
        if "y" not in part:
            return part
        # A heading stands on its panel or a little above, so it belongs to the next one down.
        panel = next((name for name in stack if _domain(layout, name)[0] < part["y"]), stack[-1])
        if panel not in places:
            return None
        (low, high), (new_low, new_high) = _domain(layout, panel), places[panel]
        share = min(1, (part["y"] - low) / (high - low))
        return part | {"y": new_low + share * (new_high - new_low)}

    traces = [trace for trace in figure["data"] if panel_of(trace.get("yaxis", "y")) in places]
    shown = {
        name: options
        for name, options in layout.items()
        if not name.startswith("yaxis") or panel_of(name.replace("axis", "")) in places
    }
    for panel, domain in places.items():
        shown[_key(panel)] = shown[_key(panel)] | {"domain": domain}
        # Each x axis ends up under the lowest panel that uses it.
        for across in {it.get("xaxis", "x") for it in traces if it.get("yaxis", "y") == panel}:
            shown[_key(across)] = shown[_key(across)] | {"anchor": panel}
    for name in ("annotations", "shapes"):
        shown[name] = [*filter(None, map(carried, layout.get(name, ())))]
    if layout["legend"]["y"] < 1:
        legend = carried(layout["legend"] | {"yref": "paper"})
        shown |= {"legend": legend} if legend else {"showlegend": False}
    return {"data": traces, "layout": shown}


def _stack(layout: dict[str, Any]) -> list[str]:
    """The y axes that have a panel of their own, from the top, named as traces name them."""
    if any(name.startswith("xaxis") and "domain" in axis for name, axis in layout.items()):
        return []
    names = [
        name.replace("axis", "")
        for name, axis in layout.items()
        if name.startswith("yaxis") and "overlaying" not in axis
    ]
    return sorted(names, key=lambda name: _domain(layout, name), reverse=True)


def _domain(layout: dict[str, Any], name: str) -> _Domain:
    low, high = layout[_key(name)].get("domain", (0, 1))
    return low, high


def _key(name: str) -> str:
    """From an axis as a trace names it, "y2", to its key in the layout, "yaxis2"."""
    return f"{name[0]}axis{name[1:]}"
