"""The input of every computation: n points, each with several possible locations."""

from .derived import changed as changed
from .derived import take as take
from .model import UncertainPoints
from .validation import default_columns as default_columns
from .validation import default_labels as default_labels

__all__ = ["UncertainPoints"]
