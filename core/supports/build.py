"""The one entry to every construction of an ε-support."""

from ..arrays import checked_choice
from ..checks import check_progress, checked_whole
from ..errors import InputError
from ..points import UncertainPoints
from ..sampling.chunks import Progress
from .adaptive import MAX_ADAPTIVE_SIZE, adaptive_support
from .base import Support
from .compact import compact_support
from .degrees import SupportInDegrees
from .goal import Goal
from .grid import GridSupport, checked_coarsen
from .line import check_grid_rank, line_support
from .medians import ESTIMATORS as ESTIMATORS
from .medians import is_midpoint

METHODS = ("auto", "minimal", "subset", "grid", "adaptive", "compact")


def epsilon_support(
    points: UncertainPoints,
    eps: float,
    estimator: str = "auto",
    method: str = "auto",
    *,
    quantile: float = 0.5,
    tie: str = "lower",
    cost: str = "cost",
    coarsen: float = 1,
    seed: int = 0,
    max_size: int = MAX_ADAPTIVE_SIZE,
    progress: Progress | None = None,
) -> Support:
    """Build a set with a point within ε·cost(m, Q) of the median m of every traversal Q.

    Parameters
    ----------
    points
        The uncertain points. If they are in degrees, so is the support, and distances are metres.
        Points with spreads must be `UncertainPoints.discretised` first.
    eps
        The relative distance ε, above 0 and at most 1.
    estimator
        "median" (on the line), "geometric" or "tukey". "auto" is the first of these that applies.
    method
        "minimal" (fewest points) or "subset" (fewest input locations) on the line, "adaptive"
        or "compact" (smaller and slower) in R² and R³, or "grid", the paper's, in any
        dimension. "auto" is the first that applies.
    quantile, tie
        On the line, cover this quantile, or with ``tie="upper"`` the upper median. The grid is
        proved for the lower median alone, and a midpoint has no support of this kind.
    cost
        On the line, "hat" builds the support for the paper's weaker bound, cost-hat.
    coarsen
        Divides a grid's subdivisions, and once they run out thins its coarse lines. Above 1 it
        gives up the guarantee, and ``support.guaranteed`` is false.
    seed
        Draws the frames of the geometric grid above d = 5, and drives the compact search.
    max_size
        An adaptive or compact support that heads past this many points raises `TooLargeError`.
    progress
        Called as ``progress(done, total)`` while an adaptive or compact support grows. The total
        is a guess that changes.

    Returns
    -------
    Support
        Its ``locations``, its ``size``, and ``snap``, which moves a median to its support point.

    References
    ----------
    Buchin, Phillips and Tang, "Approximating the Distribution of the Median and other Robust
    Estimators on Uncertain Data", SoCG 2018, Section 3.

    Examples
    --------
    >>> points = UncertainPoints([[(0, 0), (1, 0)], [(4, 0), (4, 1)], [(2, 3)]])
    >>> epsilon_support(points, 0.5).size < 20
    True
    >>> grid = epsilon_support(points, 0.5, "tukey", "grid")
    >>> grid.size, grid.snap([2.001, 0.999])
    (55777, array([[2., 1.]]))
    """
    goal = Goal.of(points, eps, estimator, quantile, tie)
    check_progress(progress)
    checked_choice(cost, ("cost", "hat"), "cost")
    seed, max_size = checked_whole(seed, "The seed", 0), checked_whole(max_size, "max_size", 1)
    method = _chosen_method(points, goal.estimator, checked_choice(method, METHODS, "method"))
    if checked_coarsen(coarsen) > 1 and method != "grid":
        raise InputError(f"Only the method 'grid' can be coarsened, and this is {method!r}.")
    if method == "grid" and goal.rank is not None:
        check_grid_rank(points, quantile, tie)
    support: Support
    if goal.rank is not None and coarsen == 1:
        support = line_support(points, goal.eps, method, cost, quantile, tie)
    elif cost != "cost":
        raise InputError(
            "cost='hat' applies only to a location on the line, and not to a coarsened grid."
        )
    elif method == "grid":
        support = GridSupport(goal.points, goal.eps, goal.estimator, coarsen=coarsen, seed=seed)
    elif method == "compact":
        support = compact_support(goal, seed=seed, max_size=max_size, progress=progress)
    else:
        support = adaptive_support(
            goal.points, goal.eps, goal.estimator, max_size=max_size, progress=progress
        )
    support.estimator, support.quantile, support.tie = goal.estimator, goal.quantile, goal.tie
    support._points = goal.points
    return support if points.projection is None else SupportInDegrees(support, points)


def methods_for(points: UncertainPoints, estimator: str) -> tuple[str, ...]:
    """The constructions that cover this median of these points, the default first."""
    if points.d > 1:
        return ("adaptive", "compact", "grid") if points.d <= 3 else ("grid",)
    return (
        ("grid",) if is_midpoint(estimator, points.n, points.d) else ("minimal", "subset", "grid")
    )


def _chosen_method(points: UncertainPoints, estimator: str, method: str) -> str:
    fitting = methods_for(points, estimator)
    if method == "auto":
        return fitting[0]
    if method not in fitting:
        case = f"d = {points.d}"
        if is_midpoint(estimator, points.n, points.d):
            case = "the Tukey median of an even number of values, which is a midpoint"
        raise InputError(
            f"The method {method!r} does not apply to {case}. Choose from: {', '.join(fitting)}."
        )
    return method
