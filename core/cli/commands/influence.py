"""The command ``influence``: which point should be measured again, group by group."""

from argparse import Namespace
from typing import Any

import numpy as np

from ... import answers
from ...answers import Influence, sentences
from ...answers.influences import influence_plan
from ...files.saved.csv_text import numbers_csv, text_cell
from ...files.saved.documents import dump, headed
from .. import tables
from ..reading import read_file
from ..streams import progress_line
from .computing import Outcome, announce, naming_group, options_of, parts_of


def influence(args: Namespace, notices: list[str]) -> Outcome:
    """Each point's share of the variance, and its probability of being the result."""
    points, options = read_file(args, notices), options_of(args)
    parts, plans, found = parts_of(points), [], {}
    for name, own in parts.items():
        with naming_group(name):
            plans.append(influence_plan(own, **options))
    announce(plans, with_error=False)
    for name, own in parts.items():
        with naming_group(name), progress_line(f"Computing {name}".strip()) as progress:
            found[name] = answers.influence(own, progress=progress, **options)

    if args.format == "table":
        return "\n".join(_table(name, own, args.is_brief) for name, own in found.items()), 0
    if args.format == "csv":
        return _csv(found, points.groups is not None), 0
    documents = {name: headed("influence", _fields(own)) for name, own in found.items()}
    return dump(headed("groups", {"groups": documents}) if points.groups else documents[""]), 0


def _table(group: str, found: Influence, is_brief: bool) -> str:
    shown = found.order[: tables.BRIEF_ROWS if is_brief else None]
    sampled = found.samples is not None
    rows = [["point", "share of the variance", *["error"] * sampled, f"is the {found.title}"]]
    for at in shown:
        numbers = [found.shares[at], *[found.errors[at]] * sampled, found.at_median[at]]
        rows.append([found.points.labels[at], *map(tables.probability, numbers)])
    lines = tables.aligned(rows)
    if len(shown) < found.points.n:
        lines.append(
            f"These are {len(shown)} of {found.points.n:,} points. --format csv gives all."
        )
    lead = f"{group}: " * bool(group) + sentences.influence_sentence(found)
    return tables.page(tables.wrapped(lead), lines, tables.wrapped(found.guarantee))


def _csv(found: dict[str, Influence], has_groups: bool) -> str:
    names, rows = [], []
    for group, own in found.items():
        start = f"{text_cell(group)}," * has_groups
        names += [start + text_cell(own.points.labels[at]) for at in own.order]
        rows.append(np.column_stack((own.shares, own.errors, own.at_median))[own.order])
    header = [*["group"] * has_groups, "point", "share", "error", "at_median"]
    return numbers_csv(header, np.concatenate(rows), names)


def _fields(found: Influence) -> dict[str, Any]:
    about = ("title", "method", "guarantee", "samples", "seed")
    return (
        {name: getattr(found, name) for name in about}
        | {"labels": found.points.labels}
        | {name: getattr(found, name).tolist() for name in ("shares", "errors", "at_median")}
    )
