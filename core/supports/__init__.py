"""ε-supports in any dimension: how to build them, and to check, prove and repair any."""

from .adaptive import AdaptiveSupport
from .build import epsilon_support
from .compact import CompactSupport
from .coverage import Coverage, check_coverage
from .grid import GridSupport
from .lemma import Witness, find_witness
from .proof import Proof, prove_coverage
from .repair import RepairedSupport, repair_support

__all__ = [
    "AdaptiveSupport",
    "CompactSupport",
    "Coverage",
    "GridSupport",
    "Proof",
    "RepairedSupport",
    "Witness",
    "check_coverage",
    "epsilon_support",
    "find_witness",
    "prove_coverage",
    "repair_support",
]
