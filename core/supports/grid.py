"""The paper's grids, kept implicit: coarse lines per normal, and a subdivision count per frame."""

import math
from collections.abc import Iterator, Sequence
from decimal import Decimal
from functools import cached_property
from itertools import product
from numbers import Integral

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Floats, Ints, as_array, as_number, as_rows, finite_floats, frozen, lengths
from ..checks import check_points
from ..compiled import kernel
from ..errors import InputError, TooLargeError
from ..points import UncertainPoints
from ..text import count
from . import counting
from .axis import SubdividedAxis
from .base import MAX_LISTED, Support
from .families import MAX_PAPER_DIMENSION, geometric_families, region_count
from .frame import Frame
from .goal import Goal
from .lemma import best_balanced, side_counts
from .medians import has_oblique_frames, support_estimator
from .vectors import dots, rounding, shared_locations

#: Below this ε the subdivisions of a nearly singular frame could pass the largest float.
MIN_GRID_EPS = 1e-100
#: `snap` compares all frames up to this many, which is up to R³.
_MAX_SEARCHED_FRAMES = 729
#: `size` is exact up to this many frames, which is up to R⁴.
_MAX_COUNTED_FRAMES = 65_536
#: The number of floats in a block of intermediate results.
_BLOCK = 1 << 20


class GridSupport(Support):
    """The union of one grid per frame. `epsilon_support` builds it.

    The Tukey grid has one frame, the coordinate axes. The geometric grid has d^(2d): 16 in the
    plane and 729 in R³. A point that several frames share is counted, and listed, once for each.

    Attributes
    ----------
    families
        Unit normals, shape (d, members, d). A frame takes one member of each family.
    seed
        What drew the families, above d = 5.
    stride
        Every `stride`-th projected location gives a coarse line.
    coarsen
        The factor by which the grid was thinned. Above 1 there is no guarantee.
    thinning
        Only every `thinning`-th coarse line is kept. It is 1 until subdivisions run out.
    """

    def __init__(
        self,
        points: UncertainPoints,
        eps: float,
        estimator: str,
        *,
        coarsen: float = 1,
        seed: int = 0,
    ) -> None:
        super().__init__(points.d, eps, estimator, "grid")
        if eps < MIN_GRID_EPS:
            raise TooLargeError(f"A grid needs an ε of at least {MIN_GRID_EPS:g}: raise it.")
        check_points(points, "A support")
        d = points.d
        # Each side of a balanced line holds at least one in `share` of a traversal's points.
        if has_oblique_frames(support_estimator(estimator, d), d):
            share, self.families = region_count(d), geometric_families(d, seed)
            self._origin = np.quantile(points.locations, 0.5, axis=0, method="lower")
        else:
            share, self.families = d + 1, frozen(np.eye(d)[:, None, :])
            self._origin = np.zeros(d)
        self.seed = seed
        self.stride = max(1, points.n // (share + 1))
        self.coarsen = checked_coarsen(coarsen)
        self._steps = 2 * d * share * (share + 1) / eps
        self.thinning = max(1, int(self.coarsen / math.ceil(self._steps)))
        self._moved = points.locations - self._origin
        self._points: UncertainPoints = points
        self._shared = shared_locations(points, points.n)
        self._coarse: dict[tuple[int, int], Floats] = {}

    @property
    def guaranteed(self) -> bool:
        """Whether every median is proved to be covered: false once the grid is coarsened."""
        return self.coarsen == 1

    def is_for(self, goal: Goal) -> bool:
        """Whether the paper's theorem says that this grid meets the goal.

        Parameters
        ----------
        goal
            The points, the median and the ε to be covered.

        Returns
        -------
        bool
        """
        own, other = self._points, goal.points
        return (
            self.guaranteed
            and self.estimator == goal.estimator
            and goal.eps >= (self.eps or 1)
            and np.array_equal(own.offsets, other.offsets)
            and np.array_equal(own.locations, other.locations)
        )

    @property
    def frame_count(self) -> int:
        """The number of frames."""
        return int(self.families.shape[1] ** self.d)

    def frame(self, which: int | Sequence[int] = 0) -> Frame:
        """One frame, by its number from 0 or by the member that it picks of each family.

        Parameters
        ----------
        which
            The number, or d picks.

        Returns
        -------
        Frame
        """
        picks = self._picks(which)
        normals = self.families[np.arange(self.d), picks]
        inverse = counting.frame_inverses(self.families, np.array(picks))
        subdivisions = self._subdivide(lengths(inverse, axis=0))
        axes = tuple(
            SubdividedAxis(self._coarse_lines(family, member), int(subdivisions[family]))
            for family, member in enumerate(picks)
        )
        return Frame(picks, normals, inverse, axes, self._origin, self._shared)

    def frames(self) -> Iterator[Frame]:
        """Every frame in turn. In the plane, number 4i + j picks (i, j).

        Returns
        -------
        iterator of Frame
        """
        return map(self.frame, product(range(self.families.shape[1]), repeat=self.d))

    @cached_property
    def size(self) -> int:
        """The sum of the frames' sizes. See `size_kind` for the geometric grid above R⁴."""
        if not self._gaps.any():
            return 1
        if self.frame_count == 1 or self.size_kind == "at least":
            return self._least_size
        size = counting.exact_size if self.size_kind == "exact" else counting.rounded_size
        return size(self.families, self._gaps, self._subdivide)

    @property
    def size_kind(self) -> str:
        """How to read `size`: "exact", "about" (geometric, R⁵) or "at least" (geometric, above).

        R⁶ has 2e9 frames, too many to visit, so each is counted as if it had right angles.
        """
        if self.frame_count <= _MAX_COUNTED_FRAMES:
            return "exact"
        return "about" if self.d <= MAX_PAPER_DIMENSION else "at least"

    @cached_property
    def locations(self) -> Floats:
        if not self._gaps.any():
            return frozen(self._shared)
        least = self._least_size if self.frame_count > _MAX_SEARCHED_FRAMES else self.size
        if least > MAX_LISTED or self.size > MAX_LISTED:
            raise TooLargeError(
                f"This grid has about {Decimal(max(least, MAX_LISTED)):.1e} points or more, and "
                f"at most {MAX_LISTED:,} are listed. Use its size and snap, which need no list, "
                "or a larger ε, or up to R³ a smaller construction (method 'auto')."
            )
        grids = [frame.crossings([axis.lines() for axis in frame.axes]) for frame in self.frames()]
        return frozen(np.concatenate(grids))

    def snap(self, x: ArrayLike, traversals: ArrayLike | None = None) -> Floats:
        """Move each row of `x` to a grid point, within ε·cost if the row is a median.

        With `traversals`, each row's witness frame is used. Otherwise see `choose_frames`.

        Parameters
        ----------
        x
            Rows of coordinates, shape (m, d).
        traversals
            If known, the traversal of which each row is the median, shape (m, n, d).

        Returns
        -------
        ndarray
            The grid points, shape (m, d).
        """
        rows = as_rows(x, "The locations to snap", self.d)
        picks = self.choose_frames(rows, traversals)
        order = np.lexsort(picks.T)
        changes = np.flatnonzero(np.diff(picks[order], axis=0).any(axis=1)) + 1
        for group in np.split(order, changes) if len(rows) else ():
            rows[group] = self.frame(picks[group[0]].tolist()).snap(rows[group])
        return rows

    def choose_frames(self, x: ArrayLike, traversals: ArrayLike | None = None) -> Ints:
        """The picks of the frame in which `snap` moves each row, shape (m, d).

        Without `traversals` it is, up to R³, the frame that moves the row least. Above, it takes
        from each family the normal with the narrowest coarse gap at the row. That keeps the
        guarantee: the proof bounds the error by the gaps, and none is wider than the witness's.

        Parameters
        ----------
        x
            Rows of coordinates, shape (m, d).
        traversals
            If known, the traversal of which each row is the median, shape (m, n, d).

        Returns
        -------
        ndarray
        """
        rows = as_rows(x, "The locations to snap", self.d)
        sets = None if traversals is None else self._checked_traversals(traversals, len(rows))
        picks = np.zeros(rows.shape, dtype=np.int64)
        if self.frame_count == 1:
            return picks
        per_row = self.d**3 * (1 if sets is None else sets.shape[1])
        block = max(1, _BLOCK // per_row)
        for start in range(0, len(rows), block):
            part = slice(start, start + block)
            if sets is not None:
                picks[part] = best_balanced(side_counts(sets[part], rows[part], self.families))
            elif self.frame_count <= _MAX_SEARCHED_FRAMES:
                picks[part] = self._closest_frames(rows[part])
            else:
                picks[part] = self._narrowest_frames(rows[part])
        return picks

    @cached_property
    def _searched_frames(self) -> tuple[Ints, Floats]:
        """The picks and the inverse of every frame."""
        picks = counting.all_picks(self.families)
        return picks, counting.frame_inverses(self.families, picks)

    def _closest_frames(self, rows: Floats) -> Ints:
        picks, inverses = self._searched_frames
        subdivisions = self._subdivide(lengths(inverses, axis=-2))
        into, widths = self._locate(rows)
        scale = np.maximum(np.abs(into), widths).max(axis=(1, 2), keepdims=True, initial=1e-300)
        return picks[_least_moves(into / scale, widths / scale, picks, subdivisions, inverses)]

    def _narrowest_frames(self, rows: Floats) -> Ints:
        into, widths = self._locate(rows)
        slack = rounding(rows, self._origin, self.families.reshape(-1, self.d))
        on_line = np.minimum(np.abs(into), np.abs(widths - into)) <= slack.reshape(into.shape)
        inside = (into >= 0) & (into <= widths)
        return np.asarray(np.where(on_line, 0, np.where(inside, widths, np.inf)).argmin(axis=-1))

    def _locate(self, rows: Floats) -> tuple[Floats, Floats]:
        """Across each normal, how far each row is into its nearest gap, and that gap's width."""
        into, widths = np.empty((2, len(rows), *self.families.shape[:2]))
        for family, normals in enumerate(self.families):
            for member, at in enumerate(dots(rows - self._origin, normals).T):
                lines = self._coarse_lines(family, member)
                gap = np.searchsorted(lines[1:-1], at, side="right")
                into[:, family, member] = at - lines[gap]
                widths[:, family, member] = lines[np.minimum(gap + 1, len(lines) - 1)] - lines[gap]
        return into, widths

    def _coarse_lines(self, family: int, member: int) -> Floats:
        if (family, member) not in self._coarse:
            heights = dots(self._moved, self.families[family, member][None])
            lines = SubdividedAxis.from_values(heights, self.stride, 1).coarse
            thinning = min(self.thinning, len(lines))
            self._coarse[family, member] = SubdividedAxis.from_values(lines, thinning, 1).coarse
        return self._coarse[family, member]

    def _subdivide(self, column_lengths: Floats) -> Floats:
        return np.maximum(np.ceil(self._steps * column_lengths / self.coarsen), 1)

    @cached_property
    def _gaps(self) -> Ints:
        shape = self.families.shape[:2]
        counts = [len(self._coarse_lines(*normal)) - 1 for normal in np.ndindex(shape)]
        return np.array(counts, dtype=np.int64).reshape(shape)

    @property
    def _least_size(self) -> int:
        return counting.least_size(self._gaps, int(self._subdivide(np.ones(1))[0]))

    def _picks(self, which: int | Sequence[int]) -> tuple[int, ...]:
        members = int(self.families.shape[1])
        if isinstance(which, Integral) and 0 <= int(which) < self.frame_count:
            return tuple(int(which) // members**power % members for power in range(self.d)[::-1])
        picks = as_array(which)
        whole = picks.shape == (self.d,) and picks.dtype.kind in "iu"
        if not whole or picks.min() < 0 or picks.max() >= members:
            raise InputError(
                f"No frame {which!r}. Give a number from 0 to {self.frame_count - 1}, "
                f"or {self.d} picks from 0 to {members - 1}."
            )
        return tuple(picks.tolist())

    def _checked_traversals(self, traversals: ArrayLike, m: int) -> Floats:
        sets = finite_floats(traversals, "Traversals")
        given = sets.shape
        if sets.ndim == 2 and m == 1:
            sets = sets[None]
        if sets.ndim != 3 or sets.shape[::2] != (m, self.d) or sets.shape[1] == 0:
            raise InputError(f"Give one traversal per row, shape ({m}, n, {self.d}), not {given}.")
        return sets

    def summary(self) -> dict[str, str]:
        rows = super().summary() | {"frames": count(self.frame_count)}
        return rows | (
            {} if self.guaranteed else {"coarsened": f"{self.coarsen:g} times: no guarantee"}
        )


def checked_coarsen(coarsen: float) -> float:
    """Return the factor that thins a grid as a float, refusing any below 1."""
    if not 1 <= as_number(coarsen) < 1e300:
        raise InputError(f"coarsen must be a finite number of at least 1, not {coarsen!r}.")
    return float(coarsen)


@kernel
def _least_moves(
    into: Floats, widths: Floats, picks: Ints, subdivisions: Floats, inverses: Floats
) -> Ints:
    """For each row, the frame whose nearest lines meet closest to it. O(d²) a row and frame."""
    frames, d = picks.shape
    best = np.zeros(len(into), dtype=np.int64)
    offsets = np.empty(d)
    for row in range(len(into)):
        least = np.inf
        for frame in range(frames):
            for axis in range(d):
                at = into[row, axis, picks[frame, axis]]
                width = widths[row, axis, picks[frame, axis]]
                if at <= 0:
                    offsets[axis] = -at
                elif at >= width:
                    offsets[axis] = width - at
                else:
                    step = width / subdivisions[frame, axis]
                    offsets[axis] = np.rint(at / step) * step - at
            squared = 0.0
            for coordinate in range(d):
                move = 0.0
                for axis in range(d):
                    move += inverses[frame, coordinate, axis] * offsets[axis]
                squared += move * move
            if squared < least:
                least, best[row] = squared, frame
    return best
