"""Tukey depth, its regions and the Tukey median, on the line, in the plane and in R³."""

from .depth import tukey_depth, tukey_region
from .depth import tukey_regions as tukey_regions
from .median import MAX_POINTS_2D as MAX_POINTS_2D
from .median import MAX_POINTS_3D as MAX_POINTS_3D
from .median import check_tukey_size as check_tukey_size
from .median import tukey_median
from .median import tukey_medians as tukey_medians
from .median import tukey_seconds as tukey_seconds

__all__ = ["tukey_depth", "tukey_median", "tukey_region"]
