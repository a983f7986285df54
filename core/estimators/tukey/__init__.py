"""Tukey depth, its regions and the Tukey median, on the line, in the plane and in R³.

The depth of a place is the fewest data points in any half-space that holds it. The places of depth
at least k form a convex region, and the Tukey median is the centroid of the deepest region. Each
region is found by starting from a box, and cutting off what is too shallow.

Whether three points are collinear changes a region by a jump, and floats blur that question. So
the kernels treat as degenerate whatever rounding could have made so. Three words recur:

- a *cut* is one of the half-spaces that bound a region;
- *blur* is the rounding in the input on one axis, which is large if the data lie far from 0;
- *play* is how far rounding can have moved a coordinate or a cut: blur, plus that of arithmetic.

Start reading at `median`, then `coordinates`, and then `plane` or `space`.
"""

from .depth import tukey_depth, tukey_region
from .depth import tukey_regions as tukey_regions
from .median import MAX_POINTS_2D as MAX_POINTS_2D
from .median import MAX_POINTS_3D as MAX_POINTS_3D
from .median import check_tukey_size as check_tukey_size
from .median import tukey_median
from .median import tukey_medians as tukey_medians
from .median import tukey_seconds as tukey_seconds

__all__ = ["tukey_depth", "tukey_median", "tukey_region"]
