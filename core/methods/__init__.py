"""The distribution of an estimator: choose a method, run it, and say what the result promises."""

from .entry import median_distribution
from .plan import Plan as Plan
from .plan import forecast as forecast

__all__ = ["median_distribution"]
