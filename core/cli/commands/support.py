"""The commands ``support`` and ``check``."""

import math
from argparse import Namespace
from decimal import Decimal
from typing import Any

import numpy as np

from ...arrays import checked_eps
from ...display import rounded_up
from ...distribution import Distribution
from ...errors import InputError
from ...estimators import ESTIMATORS, MEDIAN
from ...files import to_csv, to_json
from ...files.saved.csv_text import free_name, numbers_csv
from ...files.saved.documents import dump, headed
from ...line import single_point_estimates
from ...methods import median_distribution
from ...points import UncertainPoints
from ...queries import cdf_distance
from ...sampling import seconds_per_traversal
from ...supports import Coverage, check_coverage, epsilon_support, verdicts
from ...supports.base import MAX_LISTED, ListedSupport, Support
from ...supports.coverage import LEAST_SAMPLES
from ...text import about, counted
from .. import tables
from ..reading import read_file, read_support
from ..streams import progress_line, tell
from .computing import LONG_SECONDS, Outcome, distributions

MISSED = 1


def support(args: Namespace, notices: list[str]) -> Outcome:
    """A support with its weights."""
    checked_eps(args.eps)
    points = _plain_points(args, notices)
    built = _built(points, args)
    (dist,) = distributions({"": points}, args, method=args.weights_method).values()
    weighted = dist.on(built)
    if args.coarsen > 1:
        notices.append("The grid is coarsened, so it may miss medians. The check command tells.")
    if args.format == "table":
        return _support_table(points, dist.title, weighted, built, args), 0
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
    points = _plain_points(args, notices)
    if args.support is None:
        tested = _built(points, args)
    else:
        tested = ListedSupport(read_support(args.support, points, notices))
    _announce_check(points, args)
    options = {
        name: getattr(args, name) for name in ("quantile", "tie", "samples", "budget", "seed")
    }
    with progress_line("Checking") as progress:
        coverage = check_coverage(
            points, tested, args.eps, args.estimator, progress=progress, **options
        )
    if args.format == "table":
        text = _coverage_table(coverage, tested, points, args.is_brief)
    elif args.format == "json":
        text = dump(headed("coverage", _coverage_fields(coverage, tested, points)))
    else:
        header = (*points.columns, free_name("ratio", points.columns))
        text = numbers_csv(header, np.column_stack((coverage.medians, coverage.ratios)))
    return text, 0 if coverage.covered else MISSED


def _plain_points(args: Namespace, notices: list[str]) -> UncertainPoints:
    """FILE's points as the paper has them: one set, with finitely many locations."""
    if args.by is not None:
        raise InputError("A support is for one data set, not for each group. Omit --by.")
    points, k = read_file(args, notices), args.discretise
    if points.groups:
        notices.append("All groups are taken together.")
    if points.has_spread == (k is None):
        raise InputError(
            "Points with errors or intervals have no finite support. Add --discretise K, such as "
            "20, to replace each spread by K plain locations."
            if points.has_spread
            else "--discretise is for points with errors or intervals, and these have none."
        )
    if k is None:
        return points
    plain = points.discretised(k)
    words = f"Each spread became {counted(k, 'location')}, and the support holds for those only."
    if points.d == 1:
        a, b = (
            median_distribution(own, quantile=args.quantile, tie=args.tie)
            for own in (points, plain)
        )
        words += f" That moves the {a.title}'s CDF by up to {rounded_up(cdf_distance(a, b))}."
    notices.append(words)
    return plain


def _built(points: UncertainPoints, args: Namespace) -> Support:
    options = {name: getattr(args, name) for name in ("quantile", "tie", "cost", "coarsen", "seed")}
    with progress_line("Building the support") as progress:
        return epsilon_support(
            points, args.eps, args.estimator, args.method, progress=progress, **options
        )


def _announce_check(points: UncertainPoints, args: Namespace) -> None:
    """A check keeps itself short, unless it is told its samples or even the fewest take long."""
    each = seconds_per_traversal(points, args.estimator)
    count = min(args.samples or LEAST_SAMPLES, points.traversal_count)
    if count * each > LONG_SECONDS:
        tell(f"Checking {count:,} traversals will take {about(count * each)}. --samples sets that.")


def _heading(title: str, support: Support, eps: float) -> str:
    size = int(support.size)
    points = counted(size, "point") if size < 10**15 else f"about {Decimal(size):.2e} points"
    return f"Support of the {title}: {support.method}, eps = {eps:g}, {points}"


def _support_table(
    points: UncertainPoints, title: str, weighted: Distribution, built: Support, args: Namespace
) -> str:
    """The support, how its weights were obtained, and the points that carry them."""
    lead = [f"{_heading(title, built, args.eps)}, {len(weighted.weights):,} with weight"]
    if built.method == "compact":
        lead.append(f"No support of these points has fewer than {built.lower_bound:,}.")
    summary = tables.summary(weighted, args.is_brief)
    if weighted.estimator == MEDIAN.name and weighted.method == "exact" and args.coarsen == 1:
        estimates = single_point_estimates(points, built, args.quantile, args.tie)
        on_support, exact = (
            tables.place([at], points.units) for at in (estimates.on_support, estimates.exact)
        )
        summary += [
            f"The weighted median is {on_support} on the support and {exact} exactly.",
            f"They differ by at most eps * cost = {estimates.bound:.6g}.",
        ]
    lead += tables.wrapped(f"Weights: {weighted.guarantee}")
    return tables.page(lead, summary, tables.weights(weighted, args.is_brief))


def _coverage_table(
    coverage: Coverage, tested: Support, points: UncertainPoints, is_brief: bool
) -> str:
    """The verdict, what it rests on, and the worst traversal."""
    words = verdicts.of_coverage(coverage)
    heading = _heading(ESTIMATORS[coverage.estimator].title, tested, coverage.eps)
    median = tables.place(coverage.medians[coverage.ratios.argmax()], points.units)
    traversal = points.traversal(coverage.worst_choice)
    traversal = traversal[: tables.BRIEF_ROWS if is_brief else tables.MAX_ROWS]
    rows = [
        [label, *map(tables.number, row, points.units)]
        for label, row in zip(points.labels, traversal, strict=False)
    ]
    worst = [
        f"Largest distance / (eps * cost): {coverage.worst_ratio:.6f}. Above 1 is a miss.",
        f"It belongs to the median {median} of:",
        *tables.aligned([["point", *tables.headers(points)], *rows]),
    ]
    if len(rows) < points.n:
        worst.append(f"These are {len(rows)} of {points.n:,} points. --format json gives all.")
    return tables.page([heading, words.headline, *tables.wrapped(words.basis)], worst)


def _coverage_fields(
    coverage: Coverage, tested: Support, points: UncertainPoints
) -> dict[str, Any]:
    worst = coverage.worst_ratio
    return {
        "verdict": coverage.verdict,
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
