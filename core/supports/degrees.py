"""A support for longitudes and latitudes: built in metres, and read in degrees."""

from functools import cached_property

from numpy.typing import ArrayLike

from ..arrays import Floats, as_rows, finite_floats, frozen
from ..errors import InputError
from ..points import UncertainPoints
from ..sampling.estimators import in_degrees
from .base import Support
from .grid import GridSupport


class SupportInDegrees(Support):
    """`planar`, a support of ``points.planar``, with `locations` and `snap` in degrees."""

    def __init__(self, planar: Support, points: UncertainPoints) -> None:
        super().__init__(planar.d, planar.eps, planar.estimator, planar.method)
        assert points.projection is not None
        self.planar = planar
        self.projection = points.projection
        self.lower_bound = planar.lower_bound
        self._points: UncertainPoints = points

    @property
    def guaranteed(self) -> bool:
        """False if the grid was coarsened."""
        return self.planar.guaranteed

    @property
    def size_kind(self) -> str:
        """See `GridSupport.size_kind`."""
        return self.planar.size_kind

    @property
    def size(self) -> int:
        return self.planar.size

    @cached_property
    def locations(self) -> Floats:
        return frozen(in_degrees(self._points, self.planar.locations))

    def snap(self, x: ArrayLike, traversals: ArrayLike | None = None) -> Floats:
        rows = self.projection.to_metres(as_rows(x, "The locations to snap", self.d))
        if traversals is None:
            return in_degrees(self._points, self.planar.snap(rows))
        sets = finite_floats(traversals, "Traversals")
        if not isinstance(self.planar, GridSupport) or sets.shape[-1:] != (self.d,):
            raise InputError(f"Traversals need a grid to snap to, and shape (m, n, {self.d}).")
        metres = self.projection.to_metres(sets.reshape(-1, self.d)).reshape(sets.shape)
        return in_degrees(self._points, self.planar.snap(rows, metres))

    def summary(self) -> dict[str, str]:
        return self.planar.summary()
