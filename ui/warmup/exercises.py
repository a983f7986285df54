"""Small calls that between them use the kernels of every page, and so compile or load them."""

import core
from core.estimators import GEOMETRIC, TUKEY, fitting
from core.estimators.siegel.lines import SWEEP_FROM
from core.estimators.tukey import tukey_regions


def start_numba() -> None:
    """Call one small kernel."""
    core.gaps(core.UncertainPoints([[0]]), 0)


def use_the_line() -> None:
    """What the pages on the line call."""
    points = core.examples.clusters(d=1)
    core.median_distribution(points)
    core.epsilon_support(points, 0.1, cost="hat")
    core.single_point_estimates(points, core.epsilon_support(points, 0.1))
    for own in (points, core.examples.pcb28()):
        core.influence(own)
    core.median_distribution(core.examples.pcb28(), tie="midpoint")
    core.influence(points, samples=10)


def use_the_plane() -> None:
    """What the planar pages call."""
    points = core.examples.clusters(n=5, k=3)
    for estimator in fitting(points.n, points.d):
        for method in ("sampled", "enumerated"):
            dist = core.median_distribution(points, estimator.name, method, threads=1)
        core.mass_regions(dist)
        core.point_estimate(dist)
    for estimator in (GEOMETRIC, TUKEY):
        support = core.epsilon_support(points, 0.5, estimator.name)
        core.check_coverage(points, support, samples=50)
    tukey_regions(points.locations)
    core.siegel_line(core.examples.clusters(n=SWEEP_FROM, k=1).locations)


def use_space() -> None:
    """What they call on three coordinates."""
    points = core.examples.clusters(n=5, k=2, d=3)
    for estimator in (GEOMETRIC, TUKEY):
        core.median_distribution(points, estimator.name, threads=1)
        core.epsilon_support(points, 1, estimator.name)
