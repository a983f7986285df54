"""What every ε-support offers, and the support that is a plain list of points."""

from abc import ABC, abstractmethod
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Floats, as_rows, frozen
from ..errors import InputError

if TYPE_CHECKING:
    from scipy.spatial import KDTree

__all__ = ["ListedSupport", "Support"]

#: A support of more points than this refuses to list them.
MAX_LISTED = 5_000_000


class Support(ABC):
    """A set T with a point within ε·cost(m, Q) of the median m of every traversal Q.

    Attributes
    ----------
    d
        The number of coordinates.
    eps
        The relative distance ε, or None for a list of points that claims none.
    estimator
        Whose medians it covers: "median", "geometric" or "tukey". None if it does not say.
    method
        The construction: "minimal", "subset", "grid", "adaptive", or "given" for a user's own.
    """

    def __init__(self, d: int, eps: float | None, estimator: str | None, method: str) -> None:
        self.d = d
        self.eps = eps
        self.estimator = estimator
        self.method = method

    @property
    def guaranteed(self) -> bool:
        """Whether the construction proves that every median is covered."""
        return self.method != "given"

    @property
    def size_kind(self) -> str:
        """What `size` is: "exact" or, for a grid in many dimensions, "about" or "at least"."""
        return "exact"

    @property
    @abstractmethod
    def size(self) -> int:
        """The number of points, however large."""

    @property
    @abstractmethod
    def locations(self) -> Floats:
        """The points, shape (m, d). Raises `TooLargeError` for a grid too large to list."""

    @abstractmethod
    def snap(self, x: ArrayLike) -> Floats:
        """Move each row of `x` to the support point that stands for it, shape (m, d)."""

    def __repr__(self) -> str:
        return f"{type(self).__name__}(method={self.method!r}, eps={self.eps}, d={self.d})"


class ListedSupport(Support):
    """A support given by its points. `snap` takes the nearest, and on the line ties go left.

    Examples
    --------
    >>> ListedSupport([4, 0]).snap([1, 2, 3]).ravel()
    array([0., 0., 4.])
    """

    def __init__(
        self,
        locations: ArrayLike,
        *,
        eps: float | None = None,
        estimator: str | None = None,
        method: str = "given",
    ) -> None:
        rows = as_rows(locations, "A support's locations")
        if len(rows) == 0:
            raise InputError("A support needs at least one point.")
        super().__init__(rows.shape[1], eps, estimator, method)
        distinct = np.unique(rows)[:, None] if self.d == 1 else np.unique(rows, axis=0)
        self._locations: Floats = frozen(distinct)

    @property
    def size(self) -> int:
        return len(self._locations)

    @property
    def locations(self) -> Floats:
        return self._locations

    def snap(self, x: ArrayLike) -> Floats:
        rows = as_rows(x, "The locations to snap", self.d)
        if self.d > 1:
            tree, unit = self._tree
            return self._locations[tree.query(np.clip(rows, -1e150 * unit, 1e150 * unit) / unit)[1]]
        line, values = self._locations[:, 0], rows[:, 0]
        after = np.searchsorted(line, values)
        left, right = line[np.maximum(after - 1, 0)], line[np.minimum(after, len(line) - 1)]
        return np.where(values - left <= right - values, left, right)[:, None]

    @cached_property
    def _tree(self) -> "tuple[KDTree, float]":
        """A tree, and the power of two that is its unit, so that tiny squares do not underflow."""
        from scipy.spatial import KDTree  # Slow to import, and the line has no need of it.

        unit = min(2.0 ** np.frexp(np.abs(self._locations).max())[1], 1.0)
        return KDTree(self._locations / unit), unit
