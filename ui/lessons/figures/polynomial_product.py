"""Each point's factor at one location, above the coefficients of their product, row by row."""

from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from core import UncertainPoints
from core.line import PolynomialSteps
from core.plots.base import Figure, Trace, axis, caption, escaped, padded, scatter, segments
from core.plots.style import INK, LEFT, MEDIAN, PAPER, RIGHT, faded
from ui.lessons.figures.under_data import boxes, label, under_data

_SHARE, _PRODUCT = 0.33, 0.48


def polynomial_product(
    points: UncertainPoints, slots: Sequence[int], steps: PolynomialSteps, done: int
) -> Figure:
    """The first `done` factors have been multiplied in. The rows of the others are still empty."""
    x, count = steps.location, len(steps.factors)
    notes = [caption("The product, factor by factor", _PRODUCT)]
    for place, factor in enumerate(steps.factors):
        words = (
            f'<span style="color:{LEFT}">{factor.before} <i>z</i></span> + '
            f'<span style="color:{RIGHT}">{factor.after}</span>'
        )
        words = f"<b>{words}</b>" if place == done - 1 else words
        notes.append(label(words, 1, -factor.owner, xref="paper", xanchor="left", xshift=4))
    nodes = []
    for row, coefficients in enumerate([(Fraction(1),), *steps.coefficients]):
        for power, value in enumerate(coefficients):
            wanted = (row, power) == (count, steps.t)
            words = str(value) if row <= done else "?" if wanted else "·"
            colour = MEDIAN if wanted else INK if row == done else faded(INK, 0.7)
            look = {"bgcolor": PAPER, "borderpad": 2, "bordercolor": MEDIAN if wanted else PAPER}
            words = f"<b>{words}</b>" if wanted or row == done else words
            nodes.append(label(words, power, row, colour, 2, xref="x2", **look))

    line = {"type": "line", "x0": x, "x1": x, "yref": "y domain", "y0": 0, "y1": 1}
    alt = (
        f"The factors of the {count} other points at the location {x:g}, of which {done} have "
        "been multiplied."
    )
    if done:
        alt += f" The coefficients are {', '.join(map(str, steps.coefficients[done - 1]))}."
    owners = [f"× {escaped(points.labels[factor.owner])}" for factor in steps.factors]
    powers = [f"<i>z</i><sup>{power}</sup>" for power in range(count + 1)]
    across = {"tickvals": list(range(count + 1)), "showgrid": False, "fixedrange": True}
    return under_data(
        points,
        slots,
        [boxes([x], [-steps.owner], MEDIAN, 2, name="the location"), *_flows(steps, done)],
        alt,
        axis("", (count + 0.4, -0.4), ticktext=["", *owners], anchor="x2", **across)
        | {"domain": (0, _PRODUCT)},
        share=_SHARE,
        xaxis=axis(
            escaped(points.columns[0]), padded(points.locations[:, 0]), anchor="y", showline=True
        ),
        xaxis2=axis("the power counts the points on the left", (-0.4, count + 0.4), **across)
        | {"anchor": "y2", "ticktext": powers},
        shapes=[line | {"line": {"color": MEDIAN, "width": 2}, "layer": "below"}],
        annotations=notes + nodes,
        margin={"l": 48, "r": 84, "t": 14, "b": 46},
    )


def _flows(steps: PolynomialSteps, done: int) -> list[Trace]:
    """From each coefficient, a line straight down for "right", and one a power up for "left"."""
    # An axis is drawn only if a trace uses it, and at first there are no lines.
    traces = [scatter([], [], "lines", panel=2, xaxis="x2")]
    for row, factor in enumerate(steps.factors[:done]):
        powers = np.flatnonzero([*map(bool, steps.coefficients[row - 1])] if row else [True])
        opacity = 0.9 if row == done - 1 else 0.35
        sides = (factor.after, 0, RIGHT, "on the right"), (factor.before, 1, LEFT, "on the left")
        for share, shift, colour, name in sides:
            if share:
                ends = powers, row, powers + shift, row + 1
                traces.append(
                    segments(
                        *ends,
                        faded(colour, opacity),
                        6 * float(share),
                        panel=2,
                        xaxis="x2",
                        label=name,
                    )
                )
    return traces
