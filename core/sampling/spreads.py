"""Where within its location's spread each point of a sampled traversal lands."""

import math
from dataclasses import dataclass
from typing import Self

import numpy as np

from ..arrays import Floats, Ints
from ..compiled import INNER, kernel
from ..points import UncertainPoints
from .traversals import GAMMA, random_bits

#: The ziggurat covers half the normal curve with this many layers of equal area.
_LAYERS = 256
#: Where the tail of the lowest layer begins, for which the topmost layer ends at height 1.
_TAIL = 3.6541528853610088


def _layer_widths() -> Floats:
    """The width of each layer from the bottom up, then 0. The lowest is widened by its tail."""
    height = math.exp(-(_TAIL**2) / 2)
    area = _TAIL * height + math.sqrt(math.pi / 2) * math.erfc(_TAIL / math.sqrt(2))
    widths = [area / height, _TAIL]
    while len(widths) < _LAYERS:
        height += area / widths[-1]
        widths.append(math.sqrt(-2 * math.log(height)))
    return np.array([*widths, 0.0])


_WIDTHS = _layer_widths()


@dataclass(frozen=True)
class Spreads:
    """The endless sequence of offsets that belongs to a seed. It is independent of the choices.

    `sizes` (m, d) holds a standard deviation as it is and a half-width negated, so that one
    array serves both.
    """

    key: np.uint64
    offsets: Ints
    sizes: Floats

    @classmethod
    def of(cls, points: UncertainPoints, seed: int) -> Self | None:
        """The spreads of these points, or None if they have none."""
        if not points.has_spread:
            return None
        sizes = np.zeros(points.locations.shape)
        sizes += 0 if points.sigmas is None else points.sigmas
        sizes -= 0 if points.half_widths is None else points.half_widths
        key = np.random.SeedSequence(seed).generate_state(2, np.uint64)[1]
        return cls(key, points.offsets, sizes)

    def scatter(self, start: int, choices: Ints, batch: Floats) -> None:
        """Move each location in `batch` (b, d, n), the traversals from number `start` on."""
        numbers_before = start * batch.shape[1] * batch.shape[2]
        state = np.uint64((int(self.key) + numbers_before * int(GAMMA)) % 2**64)
        _scatter(state, self.offsets, self.sizes, choices, batch)


@kernel
def _scatter(state: np.uint64, offsets: Ints, sizes: Floats, choices: Ints, batch: Floats) -> None:
    """Each coordinate uses one word of the stream, spread or not, so its place there is known."""
    count, d, n = batch.shape
    for row in range(count):
        for point in range(n):
            location = np.uint64(offsets[point] + choices[row, point])
            for axis in range(d):
                state += GAMMA
                size = sizes[location, axis]
                if size > 0:
                    batch[row, axis, point] += size * _normal(random_bits(state))
                elif size < 0:
                    batch[row, axis, point] -= size * _symmetric(random_bits(state))


@kernel(**INNER)
def _symmetric(bits: np.uint64) -> float:
    """A uniform number strictly between -1 and 1, from the upper 52 bits."""
    return (float(np.int64(bits >> np.uint64(12))) + 0.5) * 2.0**-51 - 1


@kernel(**INNER)
def _normal(bits: np.uint64) -> float:
    """A standard normal number, by the ziggurat method of Marsaglia and Tsang (2000).

    The lowest bits choose a layer, and the upper ones a place across it. In 98.5% of the cases
    that place is under the layer above, and so under the curve. The other cases need more random
    words, which come from a stream that starts at `bits`.
    """
    state = bits
    while True:
        layer = bits & np.uint64(_LAYERS - 1)
        width, inner = _WIDTHS[layer], _WIDTHS[layer + np.uint64(1)]
        x: float = width * _symmetric(bits)
        if abs(x) < inner:
            return x
        while layer == 0:  # In the tail: exponential proposals, until one is accepted.
            state += GAMMA + GAMMA
            beyond = -math.log(abs(_symmetric(random_bits(state - GAMMA)))) / _TAIL
            if beyond * beyond < -2 * math.log(abs(_symmetric(random_bits(state)))):
                return math.copysign(_TAIL + beyond, x)
        state += GAMMA + GAMMA
        floor, ceiling = math.exp(-width * width / 2), math.exp(-inner * inner / 2)
        height = floor + (ceiling - floor) * abs(_symmetric(random_bits(state - GAMMA)))
        if height < math.exp(-x * x / 2):
            return x
        bits = random_bits(state)
