"""Which points matter: their shares of the variance as ranked bars."""

from typing import TYPE_CHECKING

import numpy as np

from ..answers.influences import Influence
from ..answers.sentences import influence_sentence, percent
from ..arrays import checked_whole
from .base import Figure, Trace, axis, escaped, figure
from .standalone import standalone
from .style import CONTRAST, INK, MEDIAN, RIGHT, faded

if TYPE_CHECKING:
    import plotly.graph_objects as go


def ranked_shares(found: Influence, most: int = 12, chosen: int | None = None) -> Figure:
    """A bar per point for the `most` largest shares, and for the point `chosen`, which stands out.

    Beside them is each point's probability of being the result, unless none ever is.
    """
    shown = found.order[:most]
    if chosen is not None and chosen not in shown:
        shown = np.append(shown[:-1], chosen)
    rows, names = -np.arange(len(shown)), [escaped(found.points.labels[i], 22) for i in shown]
    being = f"chance of being the {escaped(found.title)}"
    hover = [
        f"<b>{name}</b><br>share {found.share_text(i)}<br>{being}: {percent(found.at_median[i])}"
        for name, i in zip(names, shown, strict=True)
    ]
    bars: Trace = {"type": "bar", "orientation": "h", "y": rows, "showlegend": False}
    bars |= {"hoverinfo": "text", "hovertext": hover, "customdata": shown.tolist()}
    colours = [RIGHT if i == chosen else faded(MEDIAN, 0.8) for i in shown]
    shares: Trace = {"x": 100 * found.shares[shown].clip(0), "marker": {"color": colours}}
    if found.samples is not None:
        look = {"color": INK, "thickness": 1, "width": 2}
        shares["error_x"] = {"array": 100 * found.errors[shown], **look}
    traces = [bars | shares | {"name": "share of the variance"}]
    scale = {"ticksuffix": "%", "rangemode": "tozero", "fixedrange": True, "nticks": 5}
    has_chances = bool(found.at_median[shown].max() >= 1e-3)
    title = "share of the variance" + (" ± standard error" if found.samples else "")
    axes = {"xaxis": axis(title, domain=(0, 0.58 if has_chances else 1), **scale)}
    if has_chances:
        grey = {"color": faded(CONTRAST, 0.6)}
        chances = {"x": 100 * found.at_median[shown], "xaxis": "x2", "marker": grey, "name": being}
        traces.append(bars | chances)
        axes["xaxis2"] = axis("chance of being it", domain=(0.66, 1), anchor="y", **scale)
    yaxis = axis(
        "", (0.4 - len(shown), 0.6), fixedrange=True, tickvals=rows, ticktext=names, showgrid=False
    )
    return figure(traces, influence_sentence(found), yaxis=yaxis | {"ticklabelstandoff": 6}, **axes)


def plot_influence(found: Influence, most: int) -> "go.Figure":
    """See `Influence.plot`."""
    most = min(checked_whole(most, "The number of points to show", 1), found.points.n)
    title = f"Influence on the {found.title}"
    drawn = ranked_shares(found, most)
    return standalone(drawn, title, influence_sentence(found), max(320, 160 + 22 * most))
