"""The geometric median: the point with the least sum of distances to a set."""

from .median import geometric_median
from .median import geometric_medians as geometric_medians

__all__ = ["geometric_median"]
