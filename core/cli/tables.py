"""The pieces of a result for people to read.

`is_brief` is for a terminal: fewer rows, and only the digits that the uncertainty justifies.
"""

import math
import textwrap
from collections.abc import Iterable, Sequence
from fractions import Fraction

import numpy as np

from ..arrays import Floats
from ..display import DATE, value_text
from ..distribution import Distribution, coordinate_quantiles
from ..points import UncertainPoints
from ..queries import point_estimate
from .streams import printable

#: A longer result shows only this many of its likeliest rows, or on a terminal the second number.
MAX_ROWS, BRIEF_ROWS = 40, 12

#: A terminal is shown no rows where those would hold less than this share of the weight.
_WORTH_LISTING = 0.1

_LEVELS = [0.025, 0.25, 0.5, 0.75, 0.975]


def summary(dist: Distribution, is_brief: bool) -> list[str]:
    """Each coordinate's mean, standard deviation and quantiles. Above the line, a point too."""
    rows = [["", "mean", "std", *(f"{100 * level:g}%" for level in _LEVELS)]]
    quantiles, scales = coordinate_quantiles(dist, _LEVELS).T, _scales(dist, is_brief)
    means, stds = np.atleast_1d(dist.mean(), dist.std())
    for axis, (name, unit) in enumerate(zip(headers(dist), dist.units, strict=True)):
        known = stds[axis] if dist.method == "sampled" else stds[axis] / 100
        spread = number(stds[axis], "", known) + " days" * (unit == DATE)
        rows.append([name, number(means[axis], unit, known), spread])
        rows[-1] += [number(value, unit, scales[axis]) for value in quantiles[axis]]
    lines = aligned(rows)
    if dist.d > 1:
        lines.append(f"Single-point estimate: {place(point_estimate(dist), dist.units, scales)}")
    return lines


def weights(
    dist: Distribution, is_brief: bool = False, fractions: Sequence[Fraction] | None = None
) -> list[str]:
    """The likeliest locations with their probabilities, and a line on what is left out."""
    if dist.law is not None:
        return ["The result is continuous. --format csv lists a fine discretisation of it."]
    most = BRIEF_ROWS if is_brief else MAX_ROWS
    shown = np.sort(np.argsort(-dist.weights, kind="stable")[:most])
    share, total = dist.weights[shown].sum(), len(dist.weights)
    if is_brief and share < _WORTH_LISTING:
        return [f"None of the {total:,} locations is likely by itself. --format csv lists them."]
    scales = _scales(dist, is_brief)
    rows = [[*headers(dist), "probability", *(["fraction"] if fractions else [])]]
    for at in shown:
        exact = [str(fractions[at])] if fractions else []
        location = map(number, dist.locations[at], dist.units, scales)
        rows.append([*location, probability(dist.weights[at]), *exact])
    lines = aligned(rows)
    if len(shown) < total:
        lines.append(
            f"These are the {len(shown)} likeliest of {total:,} locations, with {share:.6f} of the"
            " weight. --format csv gives all."
        )
    return lines


def _scales(dist: Distribution, is_brief: bool) -> Floats:
    """Per coordinate, the `scale` of a location for `number`. Readings keep all their digits."""
    is_computed = dist.law is not None or (is_brief and (dist.d > 1 or dist.method == "sampled"))
    stds: Floats = np.atleast_1d(dist.std())
    return stds / (1 if dist.method == "sampled" else 100) if is_computed else 0 * stds


def headers(source: Distribution | UncertainPoints) -> list[str]:
    """The columns' names, each with its unit."""
    return [
        name if unit in ("", DATE) else f"{name} ({unit})"
        for name, unit in zip(source.columns, source.units, strict=True)
    ]


def number(value: float, unit: str = "", scale: float = 0.0) -> str:
    """A date, or a bare number down to the third digit of `scale`.

    Without a scale it has twelve digits, or all where that would cut into, say, a timestamp.
    """
    if unit != DATE and not scale and abs(value) >= 1e9:
        return repr(float(value)).removesuffix(".0")
    if unit != DATE and 1e-9 < scale < 100 and abs(value) < 1e12 * scale:
        places = 2 - math.floor(math.log10(scale))  # Closing zeros show how far it is known.
        return f"{round(float(value), places) + 0.0:.{places}f}"
    return value_text(value, scale, DATE if unit == DATE else "")


def place(row: Iterable[float], units: Sequence[str], scales: Iterable[float] | None = None) -> str:
    """One number, or several in brackets."""
    parts = list(map(number, row, units, [0.0] * len(units) if scales is None else scales))
    return parts[0] if len(parts) == 1 else f"({', '.join(parts)})"


def probability(weight: float) -> str:
    """Six decimals, unless they would show what is possible as 0."""
    return f"{weight:.1e}" if 0 < weight < 5e-7 else f"{weight:.6f}"


def wrapped(*paragraphs: str, indent: int = 0) -> list[str]:
    """Each paragraph in lines that fit a terminal."""
    wrapper = textwrap.TextWrapper(96, subsequent_indent=" " * indent, break_on_hyphens=False)
    return [line for words in paragraphs for line in wrapper.wrap(printable(words))]


def aligned(rows: list[list[str]]) -> list[str]:
    """Rows of cells as lines, in columns flush right."""
    cells = [list(map(printable, row)) for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    return ["  ".join(map(str.rjust, row, widths)).rstrip() for row in cells]


def page(*blocks: list[str]) -> str:
    """Blocks of lines with an empty line between them."""
    return "\n\n".join("\n".join(block) for block in blocks if block) + "\n"
