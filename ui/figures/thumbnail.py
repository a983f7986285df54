"""A small picture of a data set, as SVG, to tell the readings of a table apart at a glance."""

import numpy as np

from core import UncertainPoints
from core.arrays import Floats
from core.plots.style import point_colour

WIDTH, HEIGHT = 132, 64
_MARGIN = 7
_MOST_POINTS, _MOST_LOCATIONS = 12, 40


def thumbnail(points: UncertainPoints) -> str:
    """On the line, a row per point. Above it, the first two coordinates. It holds no text."""
    chosen = _spread_over(points.n, _MOST_POINTS)
    rows = [points.offsets[i] + _spread_over(points.counts[i], _MOST_LOCATIONS) for i in chosen]
    shown = np.concatenate(rows)
    owners = np.repeat(np.arange(len(chosen)), list(map(len, rows)))
    x, reach = points.locations[shown, 0], np.zeros(len(shown))
    for spreads in (points.sigmas, points.half_widths):
        reach = reach if spreads is None else reach + spreads[shown, 0]
    left, right = _fitted(np.stack((x - reach, x + reach)), WIDTH)
    y = _fitted(owners.astype(np.float64) if points.d == 1 else -points.locations[shown, 1], HEIGHT)
    radii = 2.8 * np.sqrt(_relative_sizes(points)[shown]).clip(0.4, 1.8)

    marks = []
    for owner in range(len(chosen)):
        own = np.flatnonzero(owners == owner)
        centres = (left[own] + right[own]) / 2
        path = " ".join(f"{a:.1f},{b:.1f}" for a, b in zip(centres, y[own], strict=True))
        parts = [f'<polyline points="{path}" fill="none" opacity="0.35"/>']
        for at, centre in zip(own, centres, strict=True):
            parts.append(f'<path d="M{left[at]:.1f} {y[at]:.1f}H{right[at]:.1f}"/>')
            parts.append(
                f'<circle cx="{centre:.1f}" cy="{y[at]:.1f}" r="{radii[at]:.1f}" stroke="none"/>'
            )
        colour = point_colour(owner)
        marks.append(f'<g fill="{colour}" stroke="{colour}">{"".join(parts)}</g>')
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{HEIGHT}">'
        f'<rect width="{WIDTH}" height="{HEIGHT}" rx="6" fill="#888" opacity="0.1"/>'
        f"{''.join(marks)}</svg>"
    )


def _spread_over(count: int | np.int64, most: int) -> np.typing.NDArray[np.int64]:
    return np.linspace(0, count - 1, min(int(count), most)).astype(np.int64)


def _relative_sizes(points: UncertainPoints) -> Floats:
    """Each location's weight and importance, as a multiple of the average."""
    sizes = points.weights * points.counts[points.owners]
    if points.importance is None:
        return sizes
    return np.asarray(sizes * points.importance[points.owners] / points.importance.mean())


def _fitted(values: Floats, length: int) -> Floats:
    span = np.ptp(values)
    shares = (values - values.min()) / span if span else np.full(values.shape, 0.5)
    return np.asarray(_MARGIN + shares * (length - 2 * _MARGIN))
