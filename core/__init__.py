"""The median, and other robust estimators, of uncertain points.

Each of n points has several possible locations, so its median is a distribution:

>>> points = UncertainPoints([[0, 0], [0, 1], [1, 1]])
>>> median_distribution(points).weights
array([0.5, 0.5])

The names in ``__all__`` keep working in later releases. The submodules are internal.
"""

from . import examples
from .answers import Comparison, Influence, compare, influence
from .distribution import Distribution
from .errors import (
    Cancelled,
    DistortionWarning,
    InputError,
    ReadError,
    TooLargeError,
    UndefinedError,
)
from .estimators.geometric import geometric_median
from .estimators.siegel import siegel_line
from .estimators.tukey import tukey_depth, tukey_median, tukey_region
from .files import (
    Choice,
    Reading,
    ReadWarning,
    Scene,
    TableError,
    read_locations,
    read_points,
    read_table,
    to_csv,
    to_json,
)
from .line import (
    CheapestTraversal,
    Gaps,
    PointEstimates,
    cheapest_traversal,
    cost_hat,
    gaps,
    median_cost,
    median_fractions,
    single_point_estimates,
)
from .methods import median_distribution
from .plots.lrd import plot_lrd
from .points import UncertainPoints
from .projection import LocalPlane
from .queries import (
    MassRegion,
    Probability,
    ball_probability,
    line_band,
    marginal,
    mass_regions,
    point_estimate,
    polygon_probability,
)
from .sampling import sample_count, sample_traversals, sampling_error
from .supports import (
    AdaptiveSupport,
    CompactSupport,
    Coverage,
    GridSupport,
    Proof,
    RepairedSupport,
    Witness,
    check_coverage,
    epsilon_support,
    find_witness,
    prove_coverage,
    repair_support,
)
from .supports.base import ListedSupport, Support

__all__ = [
    "AdaptiveSupport",
    "Cancelled",
    "CheapestTraversal",
    "Choice",
    "CompactSupport",
    "Comparison",
    "Coverage",
    "DistortionWarning",
    "Distribution",
    "Gaps",
    "GridSupport",
    "Influence",
    "InputError",
    "ListedSupport",
    "LocalPlane",
    "MassRegion",
    "PointEstimates",
    "Probability",
    "Proof",
    "ReadError",
    "ReadWarning",
    "Reading",
    "RepairedSupport",
    "Scene",
    "Support",
    "TableError",
    "TooLargeError",
    "UncertainPoints",
    "UndefinedError",
    "Witness",
    "ball_probability",
    "cheapest_traversal",
    "check_coverage",
    "compare",
    "cost_hat",
    "epsilon_support",
    "examples",
    "find_witness",
    "gaps",
    "geometric_median",
    "influence",
    "line_band",
    "marginal",
    "mass_regions",
    "median_cost",
    "median_distribution",
    "median_fractions",
    "plot_lrd",
    "point_estimate",
    "polygon_probability",
    "prove_coverage",
    "read_locations",
    "read_points",
    "read_table",
    "repair_support",
    "sample_count",
    "sample_traversals",
    "sampling_error",
    "siegel_line",
    "single_point_estimates",
    "to_csv",
    "to_json",
    "tukey_depth",
    "tukey_median",
    "tukey_region",
]
