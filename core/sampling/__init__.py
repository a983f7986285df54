"""Enumerating and drawing traversals, estimating them in chunks, and bounding the error."""

from .bounds import sample_count, sampling_error
from .estimators import drawn_estimates as drawn_estimates
from .estimators import drawn_traversals as drawn_traversals
from .estimators import estimate_traversals as estimate_traversals
from .estimators import seconds_per_traversal as seconds_per_traversal
from .traversals import enumerate_traversals as enumerate_traversals
from .traversals import gather as gather
from .traversals import has_few_traversals as has_few_traversals
from .traversals import sample_traversals

__all__ = ["sample_count", "sample_traversals", "sampling_error"]
