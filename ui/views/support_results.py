"""What the supports page computes, and the lines of Python that compute the same."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

import core
from core.estimators import GEOMETRIC, MEDIAN, TUKEY
from core.supports.cells import seconds_per_cell
from core.supports.compact import compact_support
from core.supports.degrees import SupportInDegrees
from core.supports.explain import Explanation, explain_traversal
from core.supports.frame import Frame
from core.supports.goal import Goal
from core.supports.medians import has_oblique_frames
from ui.views.base import Context
from ui.views.discretised import USUAL_K
from ui.views.sampling import Sampling, shortcut

MEDIANS = {GEOMETRIC.name: "Geometric", TUKEY.name: "Tukey", MEDIAN.name: "On the line"}
OWN = "own"
METHODS = {
    "minimal": "Minimal",
    "subset": "Subset",
    "grid": "Grid",
    "adaptive": "Adaptive",
    "compact": "Compact",
    OWN: "Your own",
}
#: The name of the user's support as a download, and in the lines of Python.
OWN_FILE = "support.csv"

#: Rows of coordinates on the chart, and the index of each point's location in a traversal.
Places = tuple[tuple[float, ...], ...]
Choice = tuple[int, ...]

#: In a preview: the estimated seconds of a proof, the samples of a check, the compact effort.
_PREVIEW_SECONDS, _PREVIEW_SAMPLES, _PREVIEW_EFFORT = 0.04, 200, 0.02
_MOST_INLINE = 40


@dataclass(frozen=True)
class Settings:
    """What the user has chosen.

    Attributes
    ----------
    coarsen
        1 for anything but a coarsened grid.
    own, repairing
        The user's own support, and whether to show what a repair would change.
    frames
        The numbers of a grid's frames to show.
    source, seed, picks
        The traversal to follow: "" for none, "worst", "random" with its seed, or "picked".
    family
        Whose sectors to draw around that traversal's median, if any.
    zoom, window
        The scale to open on, and the ranges of the axes that the user has zoomed to, if known.
    k
        The number of locations that stand for a spread.
    """

    method: str = "grid"
    estimator: str = GEOMETRIC.name
    eps: float = 0.1
    quantile: float = 0.5
    tie: str = "lower"
    coarsen: int = 1
    weighted: bool = False
    own: Places = ()
    repairing: bool = False
    frames: tuple[int, ...] = (0,)
    source: str = ""
    seed: int = 0
    picks: Choice = ()
    family: int | None = None
    zoom: str = "data"
    window: tuple[tuple[float, ...], ...] | None = None
    k: int = USUAL_K

    @property
    def rank(self) -> dict[str, Any]:
        """`quantile` and `tie` as arguments, unless they are the defaults."""
        usual = (self.quantile, self.tie) == (0.5, "lower")
        return {} if usual else {"quantile": self.quantile, "tie": self.tie}


@dataclass
class Result:
    """`points` and `exported` are in the data's own units, and the rest in the chart's.

    There is no support while the user's own is empty.
    """

    points: core.UncertainPoints
    goal: Goal
    exported: core.Support | None = None
    frames: list[Frame] = field(default_factory=list)
    weights: core.Distribution | None = None
    proof: core.Proof | None = None
    coverage: core.Coverage | None = None
    repaired: core.RepairedSupport | None = None
    choice: Choice = ()
    seen: Explanation | None = None
    python: list[str] = field(default_factory=list)
    shortcuts: list[str] = field(default_factory=list)

    @property
    def support(self) -> core.Support | None:
        """The support in the chart's coordinates."""
        return getattr(self.exported, "planar", self.exported)


def computed(points: core.UncertainPoints, settings: Settings, context: Context) -> Result:
    """Everything that these settings ask for, on plain points."""
    goal = Goal.of(points, settings.eps, settings.estimator, settings.quantile, settings.tie)
    result = Result(points, goal)
    (_take_own if settings.method == OWN else _build)(result, settings, context)
    support = result.support
    if support is None:
        return result
    if isinstance(support, core.GridSupport) and points.d > 1:
        result.frames = [support.frame(number) for number in settings.frames]
    if settings.weighted:
        _weigh(result, support, settings, context)
    if settings.source or not support.guaranteed:
        _check(result, support, settings, context)
    if settings.source:
        _follow(result, support, settings, context)
    if settings.repairing and context.preview:
        result.shortcuts.append("without the repair")
    elif settings.repairing:
        asked = (goal.points, support, goal.eps, goal.estimator)
        result.repaired = context.compute(core.repair_support, *asked, **settings.rank)
        result.python += [f"repaired = core.repair_support({_asked(settings)})", "print(repaired)"]
    return result


def fitting_choice(picks: object, points: core.UncertainPoints) -> Choice | None:
    """`picks`, if it names a location of each point."""
    if not isinstance(picks, list | tuple) or len(picks) != points.n:
        return None
    pairs = zip(picks, points.counts.tolist(), strict=True)
    return tuple(picks) if all(type(i) is int and 0 <= i < k for i, k in pairs) else None


def _build(result: Result, settings: Settings, context: Context) -> None:
    more: dict[str, Any] = settings.rank | (
        {"coarsen": settings.coarsen} if settings.coarsen > 1 else {}
    )
    asked = (settings.eps, settings.estimator, settings.method)
    if context.preview and settings.method == "compact":
        result.exported = compact_support(result.goal, effort=_PREVIEW_EFFORT)
        result.shortcuts.append("from a shorter search")
    else:
        result.exported = context.compute(core.epsilon_support, result.points, *asked, **more)
    call = f"core.epsilon_support(points, {', '.join(map(repr, asked))}{_keywords(more)})"
    result.python += [f"support = {call}", "print(support)"]


def _take_own(result: Result, settings: Settings, context: Context) -> None:
    if not settings.own:
        return
    points = result.points
    result.exported = support = context.compute(_listed, settings.own, points)
    rows = f'core.read_locations("{OWN_FILE}", like=points)'
    if support.size * support.d <= _MOST_INLINE:
        rows = repr(support.locations.tolist())
    if points.projection is None:
        result.python.append(f"support = core.ListedSupport({rows})")
    else:
        result.python.append(f"support = core.ListedSupport(points.projection.to_metres({rows}))")
        result.python.append("points = points.planar")


def _listed(rows: Places, points: core.UncertainPoints) -> core.Support:
    support = core.ListedSupport(rows)
    return support if points.projection is None else SupportInDegrees(support, points)


def _weigh(result: Result, support: core.Support, settings: Settings, context: Context) -> None:
    estimator, sampling = settings.estimator, Sampling.usual(result.points, settings.estimator)
    if support.d == 1:  # Exact, and so quick enough for a preview too.
        medians = context.compute(core.median_distribution, result.points, **settings.rank)
    else:
        medians = sampling.distribution(context, result.goal.points, estimator)
    result.weights = context.compute(core.Distribution.on, medians, support)
    result.shortcuts.append(shortcut(context, [medians]))
    call = sampling.python(estimator, **settings.rank)
    result.python += [f"weighted = {call}.on(support)", "print(weighted.weights.max())"]


def _check(result: Result, support: core.Support, settings: Settings, context: Context) -> None:
    """A proof and, for the debugger, the ratios of many traversals with it."""
    goal, more = result.goal, settings.rank
    asked = (goal.points, support, goal.eps, goal.estimator)
    if context.preview and goal.rank is None:
        cells = _PREVIEW_SECONDS / seconds_per_cell(goal.points, goal.estimator)
        more["budget"] = int(cells) + 1
        result.shortcuts.append("with a shorter proof")
    if not settings.source:
        result.proof = context.compute(core.prove_coverage, *asked, **more)
        result.python += [f"proof = core.prove_coverage({_asked(settings)})", "print(proof)"]
        return
    if context.preview and not goal.can_enumerate(_PREVIEW_SECONDS):
        more["samples"] = _PREVIEW_SAMPLES
        result.shortcuts.append(f"from {_PREVIEW_SAMPLES} samples")
    result.coverage = coverage = context.compute(core.check_coverage, *asked, **more)
    result.proof = coverage.proof
    result.python += [f"coverage = core.check_coverage({_asked(settings)})", "print(coverage)"]


def _follow(result: Result, support: core.Support, settings: Settings, context: Context) -> None:
    """Explain one traversal. Picks that no longer fit the data give way to the worst one."""
    assert result.coverage is not None
    goal, picks = result.goal, fitting_choice(settings.picks, result.points)
    choice, words = result.coverage.worst_choice, "coverage.worst_choice"
    if settings.source == "random":
        choice = core.sample_traversals(goal.points, 1, settings.seed)[0]
        words = f"core.sample_traversals(points, 1, seed={settings.seed})[0]"
    elif settings.source == "picked" and picks is not None:
        choice, words = np.array(picks), repr(list(picks))
    result.choice = tuple(choice.tolist())
    asked = (goal.points, support, result.choice, goal.eps, goal.estimator)
    result.seen = seen = context.compute(explain_traversal, *asked, **settings.rank)
    result.frames = [seen.frame] if seen.frame and support.d > 1 else []
    in_metres = "points" if result.points.projection is None else "points.planar"
    result.python.append(f"traversal = {in_metres}.traversal({words})")
    if support.d > 1:
        result.python.append(f"print(core.{goal.estimator}_median(traversal))")
    if has_oblique_frames(goal.estimator, support.d):
        result.python.append("print(core.find_witness(traversal).balanced)")


def _asked(settings: Settings) -> str:
    return f"points, support, {settings.eps!r}, {settings.estimator!r}{_keywords(settings.rank)}"


def _keywords(arguments: dict[str, Any]) -> str:
    return "".join(f", {name}={value!r}" for name, value in arguments.items())
