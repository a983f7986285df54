"""The functions L, R and D of each point, and how they give the cost of a possible median."""

from dataclasses import dataclass

import numpy as np

import core
from core.plots.lrd import USUAL_ROWS, lrd, nearest_median, usual_rows
from ui import text
from ui.figures.sorted_differences import sorted_differences
from ui.state.board import Board
from ui.views.base import Context, Output
from ui.views.discretised import USUAL_K, discretised


@dataclass(frozen=True)
class Settings:
    """The probe goes to the possible median nearest to `probe`.

    `shown` names the rows' points, and `k` locations stand for a spread.
    """

    probe: tuple[float, ...] | None = None
    shown: tuple[str, ...] = ()
    k: int = USUAL_K


@dataclass(frozen=True)
class Result:
    """Where the probe is, and the possible medians before and after it, if there are any.

    `near_split` labels the point at the probe, and those whose D only just decides their side.
    """

    probe: float
    previous: float | None
    next: float | None
    near_split: tuple[str, ...]
    python: str


def lrd_view(board: Board, settings: Settings, context: Context) -> Output[Result]:
    """A row per point, and the cheapest traversal whose median is at the probe."""
    plain = discretised(board.points, settings.k, context)
    points = plain.points
    medians, costs = context.compute(core.median_cost, points)
    place = nearest_median(medians, settings.probe[0] if settings.probe else None)
    probe = context.compute(core.cheapest_traversal, points, float(medians[place]))
    at_probe = int(np.argmax(probe.sides == 0))
    left, right = (int((probe.sides == side).sum()) for side in (-1, 1))
    first = max(left - USUAL_ROWS // 2, 0)
    near_split = [at_probe, *probe.order[first : first + USUAL_ROWS - 1]]
    shown = [points.labels.index(label) for label in settings.shown if label in points.labels]

    result = Result(
        probe.median,
        float(medians[place - 1]) if place > 0 else None,
        float(medians[place + 1]) if place + 1 < len(medians) else None,
        tuple(points.labels[i] for i in near_split),
        f"""{plain.python}medians, costs = core.median_cost(points)
cheapest = core.cheapest_traversal(points, {probe.median!r})
print(cheapest.cost, core.cost_hat(points, cheapest.median))
print(cheapest.gaps.difference[cheapest.order])  # D, sorted""",
    )
    rows = {
        ":violet[cost]": text.number(probe.cost, 5),
        ":gray[cost-hat]": text.number(core.cost_hat(points, probe.median), 5),
        "At the probe": text.plain(points.labels[at_probe][:24]),
        "Go :blue[left], go :orange[right]": f"{left:,}, {right:,}",
    }
    where = text.number(probe.median, scale=float(np.ptp(medians)), unit=points.units[0])
    return Output(
        result,
        figures={
            "lrd": lambda: lrd(
                points,
                board.slots,
                shown or usual_rows(points.n),
                probe,
                (medians, costs),
                board.points,
            ),
            "sorted-differences": lambda: sorted_differences(probe, points.labels, board.slots),
        },
        readouts={"costs": rows},
        notes={"probe": f":violet[Probe at **{where}**]", "discretised": plain.note},
        caption=f"{plain.caption}Probe at {where}, where the cost is {text.number(probe.cost, 5)}.",
    )
