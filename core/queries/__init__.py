"""Questions put to a distribution: probabilities, mass regions, marginals and a single point."""

from .estimate import point_estimate
from .probability import Probability, ball_probability, polygon_probability
from .probability import in_ball as in_ball
from .regions import MassRegion, mass_regions
from .regions import fresh_coverage as fresh_coverage
from .summaries import Histogram as Histogram
from .summaries import cdf_distance as cdf_distance
from .summaries import extent as extent
from .summaries import histogram as histogram
from .summaries import line_band
from .views import in_plane as in_plane
from .views import marginal

__all__ = [
    "MassRegion",
    "Probability",
    "ball_probability",
    "line_band",
    "marginal",
    "mass_regions",
    "point_estimate",
    "polygon_probability",
]
