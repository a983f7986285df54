"""A result per group, and how two of them compare."""

from dataclasses import dataclass, field
from typing import Any

import core
from core.answers import sentences
from core.answers.summary import largest_groups
from core.plots.groups import difference_figure, groups_figure
from ui import text
from ui.state.board import Board, NothingToShow
from ui.views.base import Context, Output, Rows
from ui.views.question import Question


@dataclass(frozen=True)
class Settings:
    """The groups `shown`, by default the largest, and the `pair` to compare, by default the top."""

    question: Question = field(default_factory=Question)
    shown: tuple[str, ...] = ()
    pair: tuple[str | None, str | None] = (None, None)


@dataclass(frozen=True)
class Result:
    """The distribution of each group shown, and the two that are compared, if any are."""

    dists: dict[str, core.Distribution]
    pair: tuple[str, str] | None
    comparison: core.Comparison | None
    python: str


def groups_of(board: Board, context: Context) -> dict[str, core.UncertainPoints]:
    """The points of each group."""
    if board.points.groups is None:
        raise NothingToShow(
            "These points have no groups. For a file, choose the column of groups on the page "
            '"Your data". For a drawing, type them in the table below.'
        )
    return context.compute(core.UncertainPoints.split, board.points)


def groups_view(board: Board, settings: Settings, context: Context) -> Output[Result]:
    """All groups on one axis or in one plane, and on the line the difference of two."""
    points, question, groups = board.points, settings.question, groups_of(board, context)
    names = largest_groups(groups, settings.shown)
    dists = {name: question.distribution(context, groups[name]) for name in names}
    if points.d == 1:
        dists = dict(sorted(dists.items(), key=lambda item: -item[1].median()))
    figures: dict[str, Any] = {"groups": groups_figure(dists, points)}
    notes: dict[str, Any] = {"groups-method": text.plain(_method(dists))}
    notes["distortion"] = text.plain(sentences.distortion_warning(dists.values()))
    python = [
        f"groups = {{name: {question.python('own')} for name, own in points.split().items()}}",
        "print(groups)",
    ]

    pair, found = None, None
    if points.d == 1 and len(dists) > 1:
        first, second = settings.pair
        a = first if first is not None and first in dists else next(iter(dists))
        others = [name for name in dists if name != a]
        below = [name for name in list(dists)[list(dists).index(a) :] if name != a]
        b = second if second is not None and second in others else (below or others[-1:])[0]
        pair, found = (a, b), context.compute(core.compare, dists[a], dists[b])
        figures["groups-difference"] = lambda: difference_figure(found, a, b)
        notes["comparison"] = f"**{text.plain(sentences.comparison_sentence(found, a, b))}**"
        notes["difference"] = lambda: text.plain(sentences.answer(found.difference))
        notes["difference-method"] = lambda: text.plain(found.difference.guarantee)
        python.append(f"print(core.compare(groups[{a!r}], groups[{b!r}]))")
    return Output(
        Result(dists, pair, found, "\n".join(python)),
        figures,
        readouts={"groups-sizes": lambda: _rows(groups, dists)},
        notes=notes,
        caption=f"{len(dists)} of {text.counted(len(groups), 'group')}. {_method(dists)}",
    )


def _rows(groups: dict[str, core.UncertainPoints], dists: dict[str, core.Distribution]) -> Rows:
    rows = {}
    for name, dist in dists.items():
        at = sentences.place_text(dist, core.point_estimate(dist))
        rows[f"{text.plain(name)} ({text.counted(groups[name].n, 'point')})"] = text.plain(at)
    return rows


def _method(dists: dict[str, core.Distribution]) -> str:
    """Which statistic this is, and which groups were sampled, in plain text."""
    title = max((dist.title for dist in dists.values()), key=len)  # The one that names a tie rule.
    sampled = {name: dist for name, dist in dists.items() if dist.samples}
    if not sampled:
        return f"Each group's {title}, found exactly."
    which = "Each was" if len(sampled) == len(dists) else f"{', '.join(sampled)}:"
    fewest = min(dist.samples or 0 for dist in sampled.values())
    return f"Each group's {title}. {which} sampled, from at least {fewest:,} draws."
