"""A check's outcome in words: the same in Python, on the command line and in the app."""

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING

from ..text import counted
from .gauge import Gauge

if TYPE_CHECKING:
    from .coverage import Coverage
    from .proof import Proof

_WHY_PROVED = {
    "cost": "Every possible value was checked at its least cost, which is exact.",
    "cells": "Each of {cells} that can hold a median is within reach of one support point.",
    "enumeration": "The check was exhaustive.",
    "construction": "The paper proves it for this grid.",
}


@dataclass(frozen=True)
class Words:
    """Two sentences of plain text. The `headline` starts with the verdict and a colon."""

    headline: str
    basis: str


def of_proof(proof: "Proof") -> Words:
    """The verdict of a proof, and what it rests on."""
    title = proof._gauge.goal.title
    if proof.verdict == "proved":
        basis = _WHY_PROVED[str(proof.method)].format(
            cells=counted(len(proof.covered_cells), "cell")
        )
        return Words(f"Proved: the {title} of every traversal is covered.", basis)
    if proof.verdict == "undecided":
        return Words("Undecided: no miss was found.", _why_undecided(proof))
    missed = counted(len(proof.misses), "possible value")
    there = "no other is missed" if proof.method in ("cost", "enumeration") else "there may be more"
    return Words(
        f"Missed: {missed} of the {title}.",
        f"The worst ratio is {ratio_text(proof.ratios[0])}, and {there}.",
    )


def of_coverage(coverage: "Coverage") -> Words:
    """The verdict of a check, and what it rests on."""
    checked = counted(coverage.checked, "traversal")
    worst = f"worst ratio {ratio_text(coverage.worst_ratio)}"
    tried = "The check was exhaustive."
    if not coverage.exhaustive:
        tried = (
            f"The check was not exhaustive: {coverage.checked - coverage.searched:,} were random, "
            f"and {coverage.searched:,} came from a search for bad ones."
        )
    if coverage.verdict == "missed":
        return Words(f"Missed: {coverage.misses:,} of {checked}, {worst}.", tried)
    if coverage.exhaustive:
        return Words(f"Proved: no miss in {checked}, {worst}.", tried)
    proof = coverage.proof
    if proof is not None and proof.verdict == "proved":
        words = of_proof(proof)
        return Words(words.headline, f"{words.basis} In {checked} tried: {worst}.")
    why = "" if proof is None else f" {_why_undecided(proof)}"
    return Words(f"Undecided: no miss in {checked}, {worst}.", tried + why)


def subject(gauge: Gauge) -> dict[str, str]:
    """What was checked, as the rows of a table."""
    return gauge.given.summary() | {"covers": f"the {gauge.goal.title}", "ε": f"{gauge.goal.eps:g}"}


def ratio_text(ratio: float) -> str:
    """A ratio with enough digits that a near miss does not read as 1."""
    return "infinite" if math.isinf(ratio) else f"{ratio:.{3 if abs(ratio - 1) > 0.005 else 13}g}"


def _why_undecided(proof: "Proof") -> str:
    if proof.cells.shape[2] > 3:
        return "That is no proof, which above three coordinates needs few traversals or a grid."
    return f"That is no proof: a miss may lie in {counted(len(proof.cells), 'open cell')}."
