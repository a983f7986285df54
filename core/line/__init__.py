"""The median of uncertain points on the line: its exact distribution and its cost."""

from .cost import median_cost
from .estimates import PointEstimates as PointEstimates
from .estimates import single_point_estimates
from .exact import exact_distribution as exact_distribution
from .exact import exact_seconds as exact_seconds
from .hat import cost_hat
from .medians import possible_medians as possible_medians
from .rational import PolynomialSteps as PolynomialSteps
from .rational import median_fractions
from .rational import polynomial_steps as polynomial_steps
from .sides import CheapestTraversal as CheapestTraversal
from .sides import Gaps as Gaps
from .sides import GapSegments as GapSegments
from .sides import cheapest_traversal, gaps
from .sides import gap_segments as gap_segments

__all__ = [
    "cheapest_traversal",
    "cost_hat",
    "gaps",
    "median_cost",
    "median_fractions",
    "single_point_estimates",
]
