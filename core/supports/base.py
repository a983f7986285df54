"""What every ε-support offers, and the support that is a plain list of points."""

from abc import ABC, abstractmethod
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Floats, as_rows, frozen
from ..display import html_table
from ..errors import InputError
from ..points import UncertainPoints
from ..projection import LocalPlane
from ..text import count
from .medians import covered_title

if TYPE_CHECKING:
    import plotly.graph_objects as go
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
        The construction: "minimal", "subset", "grid", "adaptive", "compact", "repaired", or
        "given" for a user's own.
    quantile, tie
        On the line, the rank that it covers, as in `median_distribution`.
    lower_bound
        A proved bound: no ε-support of the same points is smaller. None if none is known.
    """

    def __init__(self, d: int, eps: float | None, estimator: str | None, method: str) -> None:
        self.d = d
        self.eps = eps
        self.estimator = estimator
        self.method = method
        self.quantile, self.tie = 0.5, "lower"
        self.lower_bound: int | None = None
        #: What it was built for, if that is known. A plot shows them too.
        self._points: UncertainPoints | None = None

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
        """Move each row to the support point that stands for it.

        Parameters
        ----------
        x
            Rows of coordinates, shape (m, d).

        Returns
        -------
        numpy.ndarray
            A support point per row, shape (m, d).
        """

    def summary(self) -> dict[str, str]:
        """Describe the support, as it is printed.

        Returns
        -------
        dict
            A few words for each of its properties, by name.
        """
        about = "" if self.size_kind == "exact" else f"{self.size_kind} "
        rows = {"method": self.method, "points": f"{about}{count(self.size)}"}
        if self.lower_bound is not None:
            rows["lower bound"] = count(self.lower_bound)
        if self.estimator is not None:
            rows["covers"] = f"the {covered_title(self.estimator, self.quantile, self.tie)}"
        return rows | ({} if self.eps is None else {"ε": f"{self.eps:g}"})

    def plot(self, *, frame: int | None = None) -> "go.Figure":
        """Draw the support, among the points that it was built for.

        Parameters
        ----------
        frame
            Of a grid above the line, the number of the frame to draw. By default a planar grid
            shows all its frames, and one in space its first.

        Returns
        -------
        plotly.graph_objects.Figure
            On the line, in the plane or in space. A grid is shown by its lines.
        """
        from ..plots.support_plots import support_plot

        return support_plot(self, self._points, frame)

    def __repr__(self) -> str:
        rows = ", ".join(f"{name}: {value}" for name, value in self.summary().items())
        return f"{type(self).__name__}({rows})"

    def _repr_html_(self) -> str:
        return html_table("ε-support", (), self.summary().items())


class ListedSupport(Support):
    """A support given by its points. `snap` takes the nearest, and on the line ties go left.

    Parameters
    ----------
    locations
        The points, shape (m, d), or (m,) on the line. Equal ones count once.
    eps, estimator, method
        What the list claims to be. See `Support`.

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
        #: For locations in degrees, the plane in which the nearest is taken.
        self._plane: LocalPlane | None = None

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
            rows = self._planar(rows)
            return self._locations[tree.query(np.clip(rows, -1e150 * unit, 1e150 * unit) / unit)[1]]
        line, values = self._locations[:, 0], rows[:, 0]
        after = np.searchsorted(line, values)
        left, right = line[np.maximum(after - 1, 0)], line[np.minimum(after, len(line) - 1)]
        return np.where(values - left <= right - values, left, right)[:, None]

    @cached_property
    def _tree(self) -> "tuple[KDTree, float]":
        """A tree, and the power of two that is its unit, so that tiny squares do not underflow."""
        from scipy.spatial import KDTree  # Slow to import, and the line has no need of it.

        rows = self._planar(self._locations)
        unit = min(2.0 ** np.frexp(np.abs(rows).max())[1], 1.0)
        return KDTree(rows / unit), unit

    def _planar(self, rows: Floats) -> Floats:
        return rows if self._plane is None else self._plane.to_metres(rows)
