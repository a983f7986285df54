"""The ball whose probability a view reads: where it is, and how much lands in it."""

import math
from dataclasses import dataclass

import numpy as np

import core
from core.arrays import Floats
from core.distribution import weighted_quantiles

#: A ball's x, y and radius in the chart's coordinates. Each is None until the user sets it.
Placed = tuple[float | None, ...]
UNPLACED: Placed = (None, None, None)


@dataclass(frozen=True)
class Ball:
    """A ball's x, y and radius in the chart's coordinates.

    `usual` is what they are until the user sets them, in multiples of `step`.
    """

    value: tuple[float, ...]
    usual: tuple[float, ...]
    step: float

    @property
    def radius(self) -> float:
        return self.value[2]

    def centre(self, dist: core.Distribution) -> list[float]:
        """The centre in the coordinates of `dist`, which are degrees if the chart is a map."""
        centre, plane = np.array([self.value[:2]]), dist.projection
        return [float(x) for x in (centre if plane is None else plane.to_degrees(centre))[0]]

    def probability(self, dist: core.Distribution) -> core.Probability:
        """That `dist`, in the data's own units, lands in the ball."""
        return core.ball_probability(dist, self.centre(dist), self.radius)

    def python(self, name: str, dist: core.Distribution) -> str:
        """The line that prints `probability` for the distribution of this `name`."""
        return f"print(core.ball_probability({name}, {self.centre(dist)}, {self.radius!r}).value)"


def placed_ball(placed: Placed, dist: core.Distribution, spans: Floats) -> Ball:
    """The ball, with round numbers for what the user has not set.

    `dist` is in the chart's coordinates, and `spans` are the ranges that the chart opens on. The
    usual ball lies across the upper edge of `dist`: it holds some weight, and hides little.
    """
    room = float(np.ptp(spans, axis=1).min())
    across, up = (weighted_quantiles(x, dist.weights, [0.05, 0.5, 0.95]) for x in dist.locations.T)
    width, height = np.ptp(across), np.ptp(up)
    radius = float(np.clip(max(width, height) / 4, room / 8, room / 6))
    x, y = across[1], up[1] + max(0.85 * radius, height / 5)
    digits = 1 - math.floor(math.log10(radius))
    usual = tuple(round(float(number), digits) for number in (x, y, radius))
    value = tuple(u if own is None else float(own) for own, u in zip(placed, usual, strict=True))
    return Ball(value, usual, 10.0**-digits)
