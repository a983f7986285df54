"""The paper's lemma: through a geometric median, every family has a balanced line."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Bools, Floats, Ints, as_rows
from ..checks import checked_whole
from ..errors import InputError
from ..estimators.geometric import geometric_median
from .families import geometric_families, region_count
from .vectors import dots, rounding


@dataclass(frozen=True, eq=False)
class Witness:
    """How a traversal lies around its median. In R^d, read "hyperplane" for "line".

    Attributes
    ----------
    median
        The point that the lines pass through, shape (d,).
    normals
        The lines' unit normals, shape (d, d², d): family, member, coordinate. In the plane,
        member j of family f is the line at 45j + 22.5f degrees.
    sides
        The number of points in the closed half-space behind, and ahead of, each normal, shape
        (d, d², 2). A point on the line counts on both sides.
    needed
        A line is balanced with this many points on each side: n/8 in the plane and n/(d·2^d) in
        general, rounded up.
    sectors
        In the plane, the number of points in each family's eight sectors, shape (2, 8). Sector j
        of family f starts at 45j + 22.5f degrees and includes that ray. None in other dimensions.
    at_median
        The number of points at the median itself, which are in no sector.
    """

    median: Floats
    normals: Floats
    sides: Ints
    needed: int
    sectors: Ints | None
    at_median: int

    @property
    def balanced(self) -> Bools:
        """Which lines are balanced, shape (d, d²)."""
        return np.asarray(self.sides.min(axis=-1) >= self.needed)

    @property
    def directions(self) -> Floats:
        """In the plane, a unit vector along each line, shape (2, 4, 2).

        A family's four, and then their opposites, are the rays that start its eight sectors.
        """
        if self.sectors is None:
            raise InputError("Lines have directions in the plane only: use the normals.")
        return np.stack([self.normals[..., 1], -self.normals[..., 0]], axis=-1)

    @property
    def frame(self) -> tuple[int, ...]:
        """The witness frame, for ``support.frame``: the best-balanced line of each family."""
        return tuple(best_balanced(self.sides).tolist())


def find_witness(q: ArrayLike, median: ArrayLike | None = None, *, seed: int = 0) -> Witness:
    """Find the sector counts, the balanced lines and the witness frame of one traversal.

    The lemma says that each family has a balanced line through the geometric median. The grid of
    the frame that those lines form has a point within ε·cost of it.

    Parameters
    ----------
    q
        The traversal, shape (n, d).
    median
        Its geometric median, computed if not given. Around another point the lemma can fail.
    seed
        The grid's seed, which matters above d = 5.

    Returns
    -------
    Witness

    Examples
    --------
    >>> witness = find_witness([(0, 0), (4, 1), (-4, -1), (1, 3), (-1, -3)], (0, 0))
    >>> witness.sectors[0], witness.at_median
    (array([1, 1, 0, 0, 1, 1, 0, 0]), 1)
    >>> witness.balanced[0], witness.frame
    (array([ True,  True,  True,  True]), (0, 1))
    """
    rows = as_rows(q, "A traversal")
    n, d = rows.shape
    if n == 0:
        raise InputError("A traversal needs at least one point.")
    normals = geometric_families(d, checked_whole(seed, "The seed", 0))
    if median is None:
        median = geometric_median(rows)
    centres = as_rows(median, "The median", d)
    if len(centres) != 1:
        raise InputError(f"The median must be one point, not {len(centres)}.")
    centre = centres[0]
    away = rows[(rows != centre).any(axis=1)] - centre
    return Witness(
        median=centre,
        normals=normals,
        sides=side_counts(rows[None], centres, normals)[0],
        needed=-(-n // region_count(d)),
        sectors=_sector_counts(away) if d == 2 else None,
        at_median=n - len(away),
    )


def side_counts(traversals: Floats, medians: Floats, families: Floats) -> Ints:
    """`Witness.sides` for traversals (b, n, d) and medians (b, d), shape (b, d, members, 2)."""
    normals = families.reshape(-1, families.shape[-1])
    heights = dots(traversals - medians[:, None], normals)
    slack = rounding(traversals, medians[:, None], normals)
    sides = np.stack([(heights <= slack).sum(axis=1), (heights >= -slack).sum(axis=1)], axis=-1)
    return sides.reshape(len(medians), *families.shape[:2], 2)


def best_balanced(sides: Ints) -> Ints:
    """The member of each family whose emptier side is fullest.

    In the plane a tie goes to lines that meet at 67.5°, whose cells are shorter than at 22.5°.
    """
    emptier = sides.min(axis=-1)
    if emptier.shape[-2] != 2:
        return np.asarray(emptier.argmax(axis=-1))
    first, second = geometric_families(2)
    is_wide = np.abs(dots(first, second)) < np.cos(np.pi / 4)
    merit = 2 * (emptier[..., 0, :, None] + emptier[..., 1, None, :]) + is_wide
    best = merit.reshape(*merit.shape[:-2], is_wide.size).argmax(axis=-1)
    return np.stack(np.unravel_index(best, is_wide.shape), axis=-1)


def _sector_counts(away: Floats) -> Ints:
    eighths = np.arctan2(away[:, 1], away[:, 0]) / (np.pi / 4)
    sectors = [np.floor(eighths - turn).astype(np.int64) % 8 for turn in (0, 0.5)]
    return np.stack([np.bincount(sector, minlength=8) for sector in sectors])
