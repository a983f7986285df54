"""The Siegel (repeated median) line, and the least-squares line for contrast."""

from .lines import TIES as TIES
from .lines import least_squares_lines as least_squares_lines
from .lines import siegel_line
from .lines import siegel_lines as siegel_lines
from .lines import siegel_seconds as siegel_seconds

__all__ = ["siegel_line"]
