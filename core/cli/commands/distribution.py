"""The command ``distribution``, for one data set or for each of its groups."""

import re
import sys
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from itertools import combinations

import numpy as np

from ...answers import Comparison, compare, sentences
from ...answers.summary import largest_groups, usual_result
from ...distribution import Distribution
from ...errors import InputError
from ...estimators import MEDIAN, estimator_for
from ...files import to_csv, to_json
from ...files.export import distribution_fields
from ...files.saved.csv_text import free_name, numbers_csv, text_cell
from ...files.saved.documents import dump, headed
from ...line import median_fractions
from ...points import UncertainPoints
from ...text import counted
from .. import tables
from ..reading import read_file
from .computing import Outcome, distributions


def distribution(args: Namespace, notices: list[str]) -> Outcome:
    """The distribution of an estimator."""
    points = read_file(args, notices)
    if args.fractions:
        return _with_fractions(points, args), 0
    if points.groups:
        return _by_group(points.split(), args, notices), 0
    (dist,) = distributions({"": points}, args).values()
    if args.format == "table":
        return _table(points, dist, args, tables.weights(dist, args.is_brief)), 0
    return (to_json if args.format == "json" else to_csv)(dist), 0


def _table(points: UncertainPoints, dist: Distribution, args: Namespace, rows: list[str]) -> str:
    """The answer, how it was obtained, its numbers, and then `rows`."""
    lead = [sentences.answer(dist)]
    is_own_mean = points.k == 1 and not points.has_spread
    if not is_own_mean and (usual := usual_result(points, args.estimator, args.quantile)):
        lead.append(sentences.usual_sentence(dist, usual))
    how = dist.method + ("" if dist.seed is None else f" with seed {dist.seed}")
    size = "" if dist.law else f", {counted(len(dist.weights), 'location')}"
    method = [f"Distribution of the {dist.title}: {how}{size}", *tables.wrapped(dist.guarantee)]
    return tables.page(tables.wrapped(*lead), method, tables.summary(dist, args.is_brief), rows)


def _by_group(groups: dict[str, UncertainPoints], args: Namespace, notices: list[str]) -> str:
    dists = distributions(groups, args)
    first = next(iter(dists.values()))
    if args.format == "csv":
        header = (free_name("group", first.columns), *first.columns)
        rows = [np.column_stack((dist.locations, dist.weights)) for dist in dists.values()]
        names = [text_cell(name) for name, dist in dists.items() for _ in dist.weights]
        return numbers_csv((*header, free_name("weight", header)), np.concatenate(rows), names)

    compared = largest_groups(groups) if first.d == 1 else []
    if 0 < len(compared) < len(groups):
        notices.append(f"Only the {len(compared)} largest of {len(groups):,} groups are compared.")
    pairs = {(a, b): compare(dists[a], dists[b]) for a, b in combinations(compared, 2)}
    if args.format == "table":
        return _groups_table(groups, dists, pairs)
    numbers = ("greater", "equal", "less", "error")
    fields = {
        "groups": {name: distribution_fields(dist) for name, dist in dists.items()},
        "comparisons": [
            {"a": a, "b": b} | {number: getattr(found, number) for number in numbers}
            for (a, b), found in pairs.items()
        ],
    }
    return dump(headed("groups", fields))


def _groups_table(
    groups: dict[str, UncertainPoints],
    dists: dict[str, Distribution],
    pairs: dict[tuple[str, str], Comparison],
) -> str:
    answers = [
        f"{name} ({counted(groups[name].n, 'point')}): {sentences.answer(dist)}"
        for name, dist in dists.items()
    ]
    return tables.page(tables.wrapped(*answers, indent=2), _chances(pairs), _methods(dists))


def _methods(dists: dict[str, Distribution]) -> list[str]:
    """The groups' guarantees, with each sentence once, after the groups to which it applies."""
    holders: dict[str, list[str]] = {}
    for name, dist in dists.items():
        for sentence in re.split(r"(?<=\.) ", dist.guarantee):
            holders.setdefault(sentence, []).append(name)
    said: dict[str, list[str]] = {}
    for sentence, names in holders.items():
        whose = "All groups" if len(names) == len(dists) else ", ".join(names)
        said.setdefault(whose, []).append(sentence)
    return tables.wrapped(*(f"{whose}: {' '.join(own)}" for whose, own in said.items()), indent=2)


def _chances(pairs: dict[tuple[str, str], Comparison]) -> list[str]:
    """For any two groups, how likely the one is to be above the other."""
    if not pairs:
        return []
    above = {pair: found.greater for pair, found in pairs.items()}
    above |= {(b, a): found.less for (a, b), found in pairs.items()}
    names = list(dict.fromkeys(name for pair in pairs for name in pair))
    rows = [[a, *("" if a == b else tables.probability(above[a, b]) for b in names)] for a in names]
    return [
        "The probability that the row's result is above the column's:",
        *tables.aligned([["", *names], *rows]),
        *tables.wrapped(max(pairs.values(), key=lambda found: found.error).guarantee),
    ]


@contextmanager
def _any_number_of_digits() -> Iterator[None]:
    """A denominator is a product over all points, and may be longer than Python will print."""
    limit = sys.get_int_max_str_digits()
    sys.set_int_max_str_digits(0)
    try:
        yield
    finally:
        sys.set_int_max_str_digits(limit)


@_any_number_of_digits()
def _with_fractions(points: UncertainPoints, args: Namespace) -> str:
    exact = args.method in ("auto", "exact") and args.samples is None
    if estimator_for(points, args.estimator) is not MEDIAN or not exact:
        raise InputError("--fractions needs one coordinate, the median and the exact method.")
    if points.groups:
        raise InputError("--fractions is for one data set, and this one has groups. Omit it.")
    shares = median_fractions(points, args.quantile, args.tie)
    fractions = list(shares.values())
    dist = replace(
        distributions({"": points}, args, method="exact")[""],
        locations=np.array(list(shares))[:, None],
        weights=np.array(fractions, dtype=np.float64),
    )
    if args.format == "table":
        return _table(points, dist, args, tables.weights(dist, fractions=fractions))
    if args.format == "json":
        return dump(distribution_fields(dist) | {"fractions": list(map(str, fractions))})
    # In one cell, a spreadsheet would take 5/27 for a date.
    added = (free_name(name, dist.columns) for name in ("weight", "numerator", "denominator"))
    rows = [(x, float(share), *share.as_integer_ratio()) for x, share in shares.items()]
    return numbers_csv((*dist.columns, *added), np.array(rows, dtype=object))
