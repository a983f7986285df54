"""Make a figure stand on its own, outside the app: with a title, and every mark in its legend."""

from typing import TYPE_CHECKING, Any

from .base import Figure, escaped

if TYPE_CHECKING:
    import plotly.graph_objects as go

_FONT = "system-ui, sans-serif"


def standalone(figure: Figure, title: str, subtitle: str = "", height: int = 500) -> "go.Figure":
    """Turn one of this package's figures into Plotly's own class. Only this loads Plotly.

    `title` and `subtitle` are plain text, and `height` is in pixels. Each trace and shape that has
    a name goes into the legend, once per name.
    """
    import plotly.graph_objects as go

    layout, listed = dict(figure["layout"]), set()

    def once(mark: dict[str, Any]) -> dict[str, Any]:
        name = mark.get("name")
        first = bool(name) and name not in listed
        listed.add(name)
        return mark | {"showlegend": first}

    traces = [once(trace) for trace in figure["data"]]
    heading: dict[str, Any] = {"text": escaped(title, 200), "font": {"size": 17}}
    heading |= {"subtitle": {"text": escaped(subtitle, 200), "font": {"size": 12}}}
    layout |= {
        "meta": {"alt": layout["meta"]["alt"]},
        "shapes": [once(shape) for shape in layout.get("shapes", ())],
        "title": heading | {"x": 0, "xref": "paper", "y": 1 - 26 / height, "yanchor": "top"},
        "font": layout["font"] | {"family": _FONT},
        "showlegend": True,
        "legend": {"x": 1.02 + 0.06 * _has_right_axis(layout), "y": 1, "font": {"size": 12}}
        | {"tracegroupgap": 0},
        "margin": layout["margin"] | {"t": 84 if subtitle else 56},
        "height": height,
    }
    return go.Figure({"data": traces, "layout": layout})


def _has_right_axis(layout: dict[str, Any]) -> bool:
    return any(name[1:5] == "axis" and axis.get("side") == "right" for name, axis in layout.items())
