"""A user's own questions: what is the result, which point matters, and is A above B?"""

from .comparison import Comparison, compare
from .influences import Influence, influence

__all__ = ["Comparison", "Influence", "compare", "influence"]
