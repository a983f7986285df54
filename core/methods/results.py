"""Turn what a method computed into a distribution that says what it is and what it promises."""

from dataclasses import replace

import numpy as np

from ..arrays import Floats
from ..distribution import Distribution, merge_equal
from ..errors import UndefinedError
from ..estimators.base import LineEstimator
from ..points import default_columns
from ..sampling.bounds import sampled_guarantee
from ..sampling.estimators import BoundEstimator
from ..sampling.line_merging import LineRounding
from ..sampling.merging import location_rounding, merge_locations, merge_vectors
from ..sampling.traversals import traversal_weights
from ..text import counted
from .distortion import distortion_of, distortion_sentence
from .plan import Plan


def described(plan: Plan, result: Distribution) -> Distribution:
    """Add to a result the estimator's name, its title, its options and its remarks."""
    estimator, points, options = plan.estimator, plan.points, plan.options
    return replace(
        result,
        estimator=estimator.name,
        title=estimator.title_for(points, options),
        level=options.quantile if "quantile" in estimator.takes else None,
        tie=options.tie if "tie" in estimator.takes else None,
        guarantee=" ".join([result.guarantee, *estimator.remarks(points, options)]),
    )


def from_estimates(
    plan: Plan, bound: BoundEstimator, estimates: Floats, *, sampled: bool
) -> Distribution:
    """The distribution of the estimates of the first samples, or else of all traversals."""
    count = len(estimates)
    weights = np.ones(count) if sampled else traversal_weights(plan.points)
    missing = np.isnan(estimates[:, 0])
    undefined = float(weights[missing].sum() / weights.sum())
    counts = ~missing & (weights > 0)  # A product of small weights can underflow.
    if not counts.any():
        which = "traversal drawn" if sampled else "traversal"
        why = plan.estimator.why_undefined and f": {plan.estimator.why_undefined}"
        raise UndefinedError(f"The estimate is undefined on every {which}{why}.")
    if not counts.all():
        estimates, weights = estimates[counts], weights[counts]
    estimates += 0.0  # -0.0 and 0.0 are one estimate.

    distortion = distortion_of(plan.points) if bound.in_metres else 0.0
    result = replace(
        _merged(plan, bound, estimates, weights, "sampled" if sampled else "enumerated"),
        undefined=undefined,
        distortion=distortion,
        samples=count if sampled else None,
        seed=plan.seed if sampled else None,
        confidence=plan.confidence if sampled else None,
    )
    return described(plan, replace(result, guarantee=_guarantee(plan, result, count)))


def _merged(
    plan: Plan, bound: BoundEstimator, estimates: Floats, weights: Floats, method: str
) -> Distribution:
    """Merge the estimates that are equal but for rounding, and return to the data's units."""
    points = plan.points
    columns, units, scales, rounding = points.columns, points.units, None, None
    data = points.planar.locations if bound.in_metres else points.locations
    if bound.width is None:
        locations, weights = merge_vectors(estimates, weights, data)
        columns = columns if locations.shape[1] == points.d else default_columns(locations.shape[1])
        units = ()
    elif isinstance(plan.estimator, LineEstimator):
        # With spreads, the points that a line goes through are not among the locations.
        through_data = plan.estimator.is_through_points and not points.has_spread
        lines = LineRounding(data, through_data, averages=plan.options.tie == "midpoint")
        locations, weights = lines.merge(estimates, weights)
        rounding = lines.per_coordinate(locations, weights)
        columns, units = ("slope", "intercept"), ("", points.units[1])
    else:
        locations, weights = merge_locations(estimates, weights, data)
        scales, rounding = points.scales, None if bound.in_metres else location_rounding(data)
    if bound.in_metres:
        locations, weights = merge_equal(bound.in_data_units(points, locations) + 0.0, weights)
    return Distribution(
        locations,
        weights / weights.sum(),
        method,
        estimator=plan.estimator.name,
        columns=columns,
        units=units,
        guarantee="",
        projection=points.projection if bound.in_metres else None,
        scales=scales,
        rounding=rounding,
    )


def _guarantee(plan: Plan, result: Distribution, count: int) -> str:
    traversals = counted(count, "traversal")
    if result.method == "enumerated" and result.projection is not None:
        sentences = [f"A full enumeration of {traversals}, with no sampling error."]
    elif result.method == "enumerated":
        sentences = [f"Exact up to rounding: a full enumeration of {traversals}."]
    else:
        why = (
            ", since the exact method is too slow or out of reach here" if plan.is_fallback else ""
        )
        defined = round(count * (1 - result.undefined))
        sentences = [
            f"Sampled from {traversals}{why}.",
            sampled_guarantee(defined, plan.confidence, result.d),
        ]
    if result.undefined > 0:
        share = f"{100 * result.undefined:.{3 if result.undefined < 0.999 else 10}g}%"
        sentences.append(
            f"The estimate is undefined on {share} of them, by weight, "
            "and the probabilities are those given that it is defined."
        )
    if result.projection is not None:
        sentences.append(distortion_sentence(result.distortion))
    return " ".join(sentences)
