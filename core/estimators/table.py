"""The built-in estimators. A new one takes its own file, and a line here."""

from .base import Estimator
from .geometric.estimator import GeometricMedian
from .least_squares import LeastSquaresLine
from .mean import Mean
from .median import Median
from .siegel.estimator import SiegelLine
from .tukey.estimator import TukeyMedian

#: In the order in which they are offered. "auto" is the first that fits the points.
_BUILT_IN = (
    MEDIAN := Median(),
    GEOMETRIC := GeometricMedian(),
    TUKEY := TukeyMedian(),
    SIEGEL := SiegelLine(),
    MEAN := Mean(),
    LEAST_SQUARES := LeastSquaresLine(),
)
ESTIMATORS: dict[str, Estimator] = {estimator.name: estimator for estimator in _BUILT_IN}
