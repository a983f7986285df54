"""The one entry to every construction of an ε-support."""

from ..arrays import checked_choice, checked_eps
from ..checks import check_points, check_progress, checked_whole
from ..errors import InputError
from ..points import UncertainPoints
from ..sampling.chunks import Progress
from .adaptive import MAX_ADAPTIVE_SIZE, adaptive_support
from .base import Support
from .degrees import SupportInDegrees
from .grid import GridSupport, checked_coarsen
from .line import line_support
from .medians import ESTIMATORS as ESTIMATORS
from .medians import is_midpoint, support_estimator

METHODS = ("auto", "minimal", "subset", "grid", "adaptive")


def epsilon_support(
    points: UncertainPoints,
    eps: float,
    estimator: str = "auto",
    method: str = "auto",
    *,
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
    eps
        The relative distance ε, above 0 and at most 1.
    estimator
        "median" (on the line), "geometric" or "tukey". "auto" is the first of these that applies.
    method
        "minimal" (fewest points) or "subset" (fewest input locations) on the line, "adaptive" in
        R² and R³, or "grid", the paper's, in any dimension. "auto" is the first that applies.
    cost
        On the line, "hat" builds the support for the paper's weaker bound, cost-hat.
    coarsen
        Divides a grid's subdivisions, and once they run out thins its coarse lines. Above 1 it
        gives up the guarantee, and ``support.guaranteed`` is false.
    seed
        Draws the frames of the geometric grid above d = 5.
    max_size
        An adaptive support that heads past this many points raises `TooLargeError`.
    progress
        Called as ``progress(done, total)`` while an adaptive support grows. The total is a guess
        that changes.

    Examples
    --------
    >>> points = UncertainPoints([[(0, 0), (1, 0)], [(4, 0), (4, 1)], [(2, 3)]])
    >>> epsilon_support(points, 0.5).size < 20
    True
    >>> grid = epsilon_support(points, 0.5, "tukey", "grid")
    >>> grid.size, grid.snap([2.001, 0.999])
    (55777, array([[2., 1.]]))
    """
    check_points(points)
    check_progress(progress)
    eps = checked_eps(eps)
    estimator = support_estimator(estimator, points.d)
    checked_choice(cost, ("cost", "hat"), "cost")
    seed, max_size = checked_whole(seed, "The seed", 0), checked_whole(max_size, "max_size", 1)
    method = _chosen_method(points, estimator, checked_choice(method, METHODS, "method"))
    if checked_coarsen(coarsen) > 1 and method != "grid":
        raise InputError(f"Only the method 'grid' can be coarsened, and this is {method!r}.")
    if points.d == 1 and coarsen == 1 and not is_midpoint(estimator, points.n, points.d):
        listed = line_support(points, eps, method, cost)
        listed.estimator = estimator
        return listed
    if cost != "cost":
        raise InputError("cost='hat' applies only to the lower median on the line, uncoarsened.")
    support: Support
    if method == "grid":
        support = GridSupport(points.planar, eps, estimator, coarsen=coarsen, seed=seed)
    else:
        support = adaptive_support(
            points.planar, eps, estimator, max_size=max_size, progress=progress
        )
    return support if points.projection is None else SupportInDegrees(support, points)


def methods_for(points: UncertainPoints, estimator: str) -> tuple[str, ...]:
    """The constructions that cover this median of these points, the smallest first."""
    if points.d > 1:
        return ("adaptive", "grid") if points.d <= 3 else ("grid",)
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
