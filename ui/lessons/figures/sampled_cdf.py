"""A sampled CDF beside the exact one, with the largest gap between them."""

from collections.abc import Sequence

import numpy as np

from core import Distribution, UncertainPoints
from core.plots.base import Figure, axis, padded, segments
from core.plots.style import CONTRAST, MEDIAN, RIGHT, faded
from core.plots.weights import cdf_line
from ui.lessons.figures.under_data import label, under_data

_SHARE = 0.27


def sampled_cdf(
    points: UncertainPoints,
    slots: Sequence[int],
    exact: Distribution,
    sampled: Distribution,
    bound: float | None,
) -> Figure:
    """A band of half-width `bound`, if there is one, surrounds the exact CDF."""
    span = padded(points.locations[:, 0])
    truth = cdf_line(exact, span, MEDIAN, 2, name="exact")
    truth["line"]["width"] = 2.5
    drawn = cdf_line(sampled, span, RIGHT, 2, name=f"{sampled.samples:,} samples")
    band = []
    if bound is not None:
        edge = truth | {"line": {"width": 0, "shape": "hv"}, "showlegend": False, "name": ""}
        fill = {
            "fill": "tonexty",
            "fillcolor": faded(CONTRAST, 0.18),
            "name": "bound",
            "showlegend": True,
        }
        band = [edge | {"y": truth["y"] - bound}, edge | {"y": truth["y"] + bound} | fill]

    x = np.append(exact.locations[:, 0], span[1])
    middles = (x[:-1] + x[1:]) / 2
    at = float(middles[np.abs(exact.cdf(middles) - sampled.cdf(middles)).argmax()])
    low, high = sorted((exact.cdf(at), sampled.cdf(at)))
    return under_data(
        points,
        slots,
        [*band, truth, drawn, segments(at, low, at, high, RIGHT, 5, panel=2, label="largest gap")],
        f"The exact CDF of the median, and one from {sampled.samples:,} samples. They differ by at "
        f"most {high - low:.2g}.",
        axis("CDF of the median", (-0.02, 1.04)),
        share=_SHARE,
        span=span,
        annotations=[
            label(f"<b>error {high - low:.2g}</b>", at, high, RIGHT, 2, xanchor="right", yshift=14)
        ],
        legend={
            "orientation": "h",
            "x": 0,
            "y": 1 - _SHARE - 0.07,
            "yanchor": "bottom",
            "traceorder": "normal",
        },
        margin={"l": 48, "r": 12, "t": 4, "b": 42},
    )
