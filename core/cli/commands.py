"""The commands. Each returns its result as text and an exit status, and adds to `notices`."""

import math
import sys
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from dataclasses import replace
from typing import Any

import numpy as np

from ..arrays import checked_eps
from ..distribution import Distribution
from ..errors import InputError
from ..files import to_csv, to_json
from ..files.csv_text import numbers_csv
from ..files.documents import dump, headed
from ..files.export import distribution_fields
from ..files.names import free_name
from ..line import median_fractions, single_point_estimates
from ..methods import median_distribution
from ..points import UncertainPoints
from ..sampling import resolve_estimator
from ..sampling.cluster import connect
from ..supports import Coverage, check_coverage, epsilon_support
from ..supports.base import MAX_LISTED, ListedSupport, Support
from . import tables
from .reading import read_file, read_support
from .streams import progress_line

Outcome = tuple[str, int]

MISSED = 1


def distribution(args: Namespace, notices: list[str]) -> Outcome:
    """The distribution of an estimator."""
    points = read_file(args, notices)
    if args.fractions:
        return _with_fractions(points, args), 0
    dist = _distribution(points, args.estimator, args.method, args, tie=args.tie)
    if args.format == "table":
        return tables.distribution_table(dist), 0
    return (to_json if args.format == "json" else to_csv)(dist), 0


def support(args: Namespace, notices: list[str]) -> Outcome:
    """A support with its weights."""
    checked_eps(args.eps)
    points = read_file(args, notices)
    built = _support(points, args)
    dist = _distribution(points, args.estimator, args.weights_method, args)
    weighted = dist.on(built)
    if args.coarsen > 1:
        notices.append("The grid is coarsened, so it may miss medians. The check command tells.")
    if args.format == "table":
        exact_median = dist.estimator == "median" and dist.method == "exact" and args.coarsen == 1
        estimates = single_point_estimates(points, built) if exact_median else None
        return tables.support_table(weighted, built, estimates), 0
    text = (to_json if args.format == "json" else to_csv)(weighted, support=built)
    if built.size > MAX_LISTED:
        notices.append("The grid is too large to list, so only its points with weight are written.")
    return text, 0


def check(args: Namespace, notices: list[str]) -> Outcome:
    """The coverage of a built support, or of the user's own."""
    checked_eps(args.eps)
    if args.support is not None and (args.method, args.cost, args.coarsen) != ("auto", "cost", 1):
        raise InputError("--method, --cost and --coarsen build a support. Omit them, or --support.")
    if args.support == args.file == "-":
        raise InputError("Only one of FILE and --support can be standard input.")
    points = read_file(args, notices)
    if args.support is None:
        tested = _support(points, args)
    else:
        tested = ListedSupport(read_support(args.support, points, notices))
    with progress_line("Checking") as progress:
        coverage = check_coverage(
            points,
            tested,
            args.eps,
            args.estimator,
            samples=args.samples,
            seed=args.seed,
            progress=progress,
        )
    if args.format == "table":
        text = tables.coverage_table(coverage, tested, points)
    elif args.format == "json":
        text = dump(headed("coverage", _coverage_fields(coverage, tested, points)))
    else:
        header = (*points.columns, free_name("ratio", points.columns))
        text = numbers_csv(header, np.column_stack((coverage.medians, coverage.ratios)))
    return text, 0 if coverage.covered else MISSED


def _support(points: UncertainPoints, args: Namespace) -> Support:
    with progress_line("Building the support") as progress:
        return epsilon_support(
            points,
            args.eps,
            args.estimator,
            args.method,
            cost=args.cost,
            coarsen=args.coarsen,
            seed=args.seed,
            progress=progress,
        )


def _distribution(
    points: UncertainPoints, estimator: str, method: str, args: Namespace, tie: str = "lower"
) -> Distribution:
    cluster = nullcontext() if args.scheduler is None else connect(args.scheduler)
    with cluster as executor, progress_line("Computing") as progress:
        return median_distribution(
            points,
            estimator,
            method,
            args.samples,
            args.seed,
            error=args.error,
            confidence=args.confidence,
            tie=tie,
            phi=args.phi,
            threads=args.threads,
            executor=executor,
            progress=progress,
        )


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
    if resolve_estimator(points, args.estimator) != "median" or not exact:
        raise InputError("--fractions needs one coordinate, the median and the exact method.")
    shares = median_fractions(points)
    fractions = list(shares.values())
    dist = replace(
        median_distribution(points, "median", "exact"),
        locations=np.array(list(shares))[:, None],
        weights=np.array(fractions, dtype=np.float64),
    )
    if args.format == "table":
        return tables.distribution_table(dist, fractions)
    if args.format == "json":
        return dump(distribution_fields(dist) | {"fractions": list(map(str, fractions))})
    # In one cell, a spreadsheet would take 5/27 for a date.
    added = (free_name(name, dist.columns) for name in ("weight", "numerator", "denominator"))
    rows = [(x, float(share), *share.as_integer_ratio()) for x, share in shares.items()]
    return numbers_csv((*dist.columns, *added), np.array(rows, dtype=object))


def _coverage_fields(
    coverage: Coverage, tested: Support, points: UncertainPoints
) -> dict[str, Any]:
    worst = coverage.worst_ratio
    return {
        "covered": coverage.covered,
        "exhaustive": bool(coverage.exhaustive),
        "checked": coverage.checked,
        "misses": coverage.misses,
        "estimator": coverage.estimator,
        "eps": coverage.eps,
        "method": tested.method,
        "size": int(tested.size),
        "columns": points.columns,
        "worst_ratio": worst if math.isfinite(worst) else None,
        "worst_median": coverage.medians[coverage.ratios.argmax()].tolist(),
        "worst_traversal": points.traversal(coverage.worst_choice).tolist(),
    }
