"""ε-supports on the line, in the plane and in space: the constructions, and a debugger for any."""

from dataclasses import dataclass
from functools import partial

import numpy as np

import core
from core.arrays import Floats
from core.estimators import TUKEY
from core.plots.coverage_ratios import coverage_ratios
from core.supports import verdicts
from core.supports.explain import Explanation
from ui import text
from ui.figures.frame_gallery import frame_gallery, frame_name
from ui.state.board import Board
from ui.state.dataset import MAX_EDITABLE
from ui.views.base import Context, Output, Rows
from ui.views.discretised import discretised
from ui.views.support_chart import support_chart, support_name
from ui.views.support_results import OWN, Result, Settings, computed

_VERDICT_COLOURS = {"Proved": "blue", "Missed": "orange", "Undecided": "gray"}
_RATIO = "A median's *ratio* is its distance to the support over ε·cost. Above 1 is a miss."
_ABOUT = {
    "adaptive": "Not in the paper, but with the same guarantee. A cell is dropped if no median can "
    "lie in it, kept if its centre is close enough to all that can, and otherwise halved.",
    "compact": "Few points with the same guarantee. The circles of radius ε·cost lie around real "
    "medians and do not meet, so every support needs a point in each.",
}


@dataclass(frozen=True)
class Shown:
    """The results, the box that the chart opens on, and the lines of Python."""

    result: Result
    span: Floats
    python: str


def supports_view(board: Board, settings: Settings, context: Context) -> Output[Shown]:
    """One support, where it covers and where it misses, and one traversal in detail."""
    plain = discretised(board.points, settings.k, context, settings.estimator, **settings.rank)
    result = computed(plain.points, settings, context)
    chart = support_chart(board, result, settings, context)
    coverage, seen, grid = result.coverage, result.seen, result.support
    figures = {"supports": lambda: chart.figure}
    readouts = {"support": lambda: _numbers(result)}
    if coverage is not None and seen is not None:
        figures["coverage-ratios"] = lambda: coverage_ratios(coverage, seen.ratio)
        readouts |= {"traversal": lambda: _traversal(result, seen), "lemma": lambda: _lemma(seen)}
    if isinstance(grid, core.GridSupport):
        points, chosen = result.goal.points, settings.frames
        figures["frame-gallery"] = lambda: frame_gallery(list(grid.frames()), points, chosen)
    verdict, basis = _verdict(result)
    coarsened = f", coarsened {settings.coarsen:,} times" if settings.coarsen > 1 else ""
    return Output(
        Shown(result, chart.span, plain.python + "\n".join(result.python)),
        figures,
        readouts,
        notes={
            "account": chart.account,
            "verdict": verdict,
            "basis": basis,
            "outcome": "" if seen is None else _outcome(seen),
            "repair": "" if result.repaired is None else _repair(result.repaired),
            "about": _about(result, settings),
            "discretised": plain.note,
        },
        caption=f"{plain.caption}{support_name(settings.method)} for the {result.goal.title}, "
        f"ε = {settings.eps:g}{coarsened}.",
        shortcut=", ".join(dict.fromkeys(filter(None, result.shortcuts))),
    )


def _verdict(result: Result) -> tuple[str, str]:
    """What the check found, and in smaller print what that rests on."""
    if result.proof is None:
        return "", ""
    words = (
        verdicts.of_coverage(result.coverage)
        if result.coverage
        else verdicts.of_proof(result.proof)
    )
    verdict, rest = words.headline.split(":", 1)
    return f":{_VERDICT_COLOURS[verdict]}[**{verdict}**]:{rest}", f"{words.basis} {_RATIO}"


def _outcome(seen: Explanation) -> str:
    word = "**covered**" if seen.covered else ":orange[**missed**]"
    return f"▲ This traversal is {word}, at ratio {verdicts.ratio_text(seen.ratio)}."


def _repair(repaired: core.RepairedSupport) -> str:
    added, spare = len(repaired.added), len(repaired.unneeded)
    adds = f"adds :green[**{text.counted(added, 'point')}** ★]" if added else "has nothing to add"
    ringed = f"**{spare:,}** of yours, ringed, {'is' if spare == 1 else 'are'} not needed"
    return f"Repair {adds}. {ringed if spare else 'It finds none of yours to spare'}."


def _about(result: Result, settings: Settings) -> str:
    parts = [_ABOUT.get(settings.method, "")]
    if isinstance(result.support, core.GridSupport) and result.support.frame_count > 1:
        parts.append("A support point that several frames share counts once for each.")
    if result.weights is not None:
        parts.append(text.plain(result.weights.guarantee))
    if len(settings.own) > MAX_EDITABLE and result.points.d < 3:
        parts.append(f"Above {MAX_EDITABLE:,} points, a support cannot be edited on the chart.")
    if settings.method == OWN and result.support is None:
        click = (
            "Click the chart to place support points, or start" if result.points.d < 3 else "Start"
        )
        parts.append(f"{click} from a construction or a file.")
    return "\n\n".join(filter(None, parts))


def _numbers(result: Result) -> Rows:
    support, weights = result.support, result.weights
    rows = {":red[Support points]": text.count(0 if support is None else support.size)}
    if isinstance(support, core.CompactSupport):
        rows["No support has fewer than"] = text.count(support.lower_bound or 1)
    if isinstance(support, core.GridSupport) and len(result.frames) == 1:
        (frame,) = result.frames
        if support.frame_count > 1:
            rows["In this frame"] = text.count(frame.size)
        rows["Angle between axes, θ"] = f"{frame.angle:.3g}°"
        steps = {axis.subdivisions for axis in frame.axes}
        rows["Fine steps in a gap"] = f"{'up to ' * (len(steps) > 1)}{text.count(max(steps))}"
    if weights is not None:
        rows["Those with weight"] = text.count(len(weights.weights))
        rows["Largest weight"] = text.number(weights.weights.max(), 4)
    return rows | {"Traversals": text.count(result.points.traversal_count)}


def _traversal(result: Result, seen: Explanation) -> Rows:
    """The numbers of one traversal, with places in the data's own units."""
    unit = "" if result.points.projection is None else " m"
    colour = "green" if result.goal.estimator == TUKEY.name else "violet"
    median, point = result.goal.as_given(np.array([seen.median, seen.point]))
    scale = 10 * float(np.abs(median - point).max())
    place = partial(text.position, scale=scale, units=result.points.units)
    return {
        f":{colour}[Median]": place(median),
        ":red[Its support point]": place(point),
        "Distance between them": f"{seen.distance:.4g}{unit}",
        "cost": f"{seen.cost:.4g}{unit}",
        f":{colour}[ε·cost]": f"{seen.radius:.4g}{unit}",
        "Ratio: distance / (ε·cost)": verdicts.ratio_text(seen.ratio),
    }


def _lemma(seen: Explanation) -> Rows:
    witness = seen.witness
    assert witness is not None
    names = [":blue[Balanced lines, from 0°]", ":orange[Balanced lines, from 22.5°]"]
    if witness.sectors is None:
        names = [f"Balanced planes, family {family + 1}" for family in range(len(witness.sides))]
    rows = {"Needed on each closed side": text.counted(witness.needed, "point")}
    for name, balanced in zip(names, witness.balanced, strict=True):
        rows[name] = f"{balanced.sum()} of {len(balanced)}"
    rows["At the median, so on both sides"] = text.counted(witness.at_median, "point")
    if seen.frame is not None:
        picks = seen.frame.picks
        number = int(np.ravel_multi_index(picks, (len(picks) ** 2,) * len(picks)))
        name = frame_name(number) if len(picks) == 2 else f"number {number}"
        rows["Witness frame"] = f"{name}, θ = {seen.frame.angle:.3g}°"
    return rows
