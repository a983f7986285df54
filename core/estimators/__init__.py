"""The estimators, one object each, and the kernels that compute them on one traversal."""

from .base import Estimator as Estimator
from .base import Options as Options
from .choice import EstimatorLike as EstimatorLike
from .choice import checked_options as checked_options
from .choice import estimator_for as estimator_for
from .choice import fitting as fitting
from .table import ESTIMATORS as ESTIMATORS
from .table import GEOMETRIC as GEOMETRIC
from .table import LEAST_SQUARES as LEAST_SQUARES
from .table import MEAN as MEAN
from .table import MEDIAN as MEDIAN
from .table import SIEGEL as SIEGEL
from .table import TUKEY as TUKEY
