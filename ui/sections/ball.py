"""The ball whose probability a page reads: dragged on the chart, or typed."""

import math
from dataclasses import dataclass

import numpy as np

from core import Distribution
from core.arrays import Floats
from core.queries import marginal
from ui import text
from ui.chart.component import Handle
from ui.session import controls

_LIMIT = 1e150


@dataclass(frozen=True)
class Ball:
    """A centre and a radius in the chart's coordinates, and the handle that moves them."""

    centre: tuple[float, float]
    radius: float
    handle: Handle


def ball_hint(ball: Ball | None, equal: bool) -> str:
    """What to say below a chart, whose scales may be `equal`."""
    stretched = "" if equal else " The scales differ, so it looks stretched."
    return f"Drag the ball by its centre or rim.{stretched}" if ball else ""


def ball_controls(key: str, dist: Distribution, board: Floats, shown: bool = True) -> Ball | None:
    """A button that opens the ball's numbers. Until they are set, the ball stays near `dist`.

    `view` is the box that the chart opens on. The ball is `shown` until the user decides.
    """
    with controls.folded("Ball", help="Hide the ball, or type its centre and radius."):
        if not controls.toggle(
            f"{key.partition('.')[0]}.ball",
            "Show the ball",
            shown,
            help="Drag its centre or its rim to read the probability of landing in it.",
        ):
            return None
        usual, step = _over_the_top(dist, board)
        keys = [f"{key}.{part}.at" for part in ("x", "y", "radius")]
        labels = [*(f"Centre: {text.plain(column)}" for column in dist.columns), "Radius"]
        x, y, radius = (
            controls.number(
                name,
                label,
                least,
                _LIMIT,
                default,
                slider=False,
                step=step,
                format="%.13g",
                help="In the units of the chart's axes.",
            )
            for name, label, least, default in zip(
                keys, labels, (-_LIMIT, -_LIMIT, 0.0), usual, strict=True
            )
        )
    setters = [controls.setter(name) for name in keys]

    def move(value: list[float]) -> None:
        for store, number in zip(setters, value, strict=True):
            store(float(number))

    return Ball((x, y), radius, Handle("ball", [x, y, radius], move))


def _over_the_top(dist: Distribution, board: Floats) -> tuple[list[float], float]:
    """A ball in round numbers over the top of `dist`, its grips out of the way, and their step."""
    room = float(np.ptp(board, axis=1).min())
    across, up = marginal(dist, 0), marginal(dist, 1)
    width, height = (np.ptp(line.interval(0.9)) for line in (across, up))
    radius = float(np.clip(max(width, height) / 2, room / 7, room / 4))
    x, y = across.median(), up.median() + max(0.85 * radius, height / 8)
    digits = 1 - math.floor(math.log10(radius))
    return [round(float(value), digits) for value in (x, y, radius)], 10.0**-digits
