"""Support size against ε, for several constructions."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from core.plots.base import Figure, axis, figure, scatter, upright
from core.plots.style import INK, faded

#: The values that a control for ε offers.
EPS_STEPS = (
    *(0.001, 0.002, 0.005, 0.01, 0.02, 0.03, 0.05, 0.07),
    *(0.1, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5, 0.7, 1.0),
)


@dataclass(frozen=True)
class SizeCurve:
    """One construction's size at each ε, or None where it has none."""

    name: str
    sizes: Sequence[int | None]
    colour: str
    dash: str = "solid"


def support_sizes(eps_values: Sequence[float], curves: Sequence[SizeCurve], eps: float) -> Figure:
    """Both axes are logarithmic. An upright line marks the present `eps`."""
    traces = [
        scatter(
            eps_values,
            [math.nan if size is None else float(min(size, 10**300)) for size in curve.sizes],
            "lines",
            name=curve.name,
            line={"color": curve.colour, "dash": curve.dash, "width": 2},
            hoverinfo="x+y+name",
        )
        for curve in curves
    ]
    span = (math.log10(min(eps_values)) - 0.05, math.log10(max(eps_values)) + 0.05)
    ticks = [tick for tick in (0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 1) if tick >= min(eps_values)]
    return figure(
        traces,
        f"Support size against ε for: {', '.join(curve.name for curve in curves)}.",
        xaxis=axis("relative distance ε", span, type="log", tickvals=ticks, fixedrange=True),
        yaxis=axis(
            "support points", type="log", fixedrange=True, nticks=6, minorloglabels="complete"
        ),
        shapes=[upright(eps, faded(INK, 0.5), "dot", 1, label="the chosen ε")],
    )
