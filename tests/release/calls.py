"""The calls whose results are in fixtures/results.json. Add calls, and never change one."""

from functools import partial

import core

LINE = core.UncertainPoints([[0, 3, 7.5], [1, 4, 6], [2, 3, 9], [0.5, 5, 8]])
WEIGHTED = core.UncertainPoints([[0, 3], [1, 4, 6], [2.5]], [[1, 3], [2, 1, 5], [1]])
PLANE = core.UncertainPoints(
    [
        [(0.1, 0.3), (1.2, 2.1)],
        [(4.3, 0.7), (5.9, 1.6)],
        [(2.4, 5.2), (3.1, 3.8)],
        [(6.7, 4.9), (7.6, 6.4)],
    ]
)
Q = [(0.1, 0.3), (4.3, 0.7), (2.4, 5.2), (6.7, 4.9), (3.1, 2.3), (8.2, 1.1)]
SPACE = [(0, 0, 1), (4, 1, 0), (1, 5, 2), (2, 2, 6), (3, 2, 2), (6, 5, 4)]


def pick(result, names):
    return {name: getattr(result, name) for name in names.split()}


def described(dist):
    names = "locations weights method estimator columns samples seed confidence undefined"
    return pick(dist, names)


def distribution(*arguments, **options):
    return described(core.median_distribution(*arguments, **options))


def line():
    return core.median_distribution(LINE)


def plane(estimator="mean"):
    return core.median_distribution(PLANE, estimator, "enumerated")


def line_support(method, cost):
    support = core.epsilon_support(LINE, 0.5, method=method, cost=cost)
    return pick(support, "locations size method eps") | {"on": described(line().on(support))}


def plane_support(estimator, method):
    support = core.epsilon_support(PLANE, 0.5, estimator, method)
    return pick(support, "size size_kind method estimator guaranteed") | {
        "on": pick(plane(estimator).on(support), "locations weights"),
        "coverage": pick(core.check_coverage(PLANE, support), "covered checked exhaustive"),
    }


def coverage(points, locations, **options):
    found = core.check_coverage(points, core.ListedSupport(locations), 0.5, **options)
    return pick(found, "covered checked misses exhaustive worst_ratio")


def example(name):
    return pick(getattr(core.examples, name)(), "n d labels columns") | {
        "last": getattr(core.examples, name)()[-1]
    }


#: Integers, and numbers that are only chosen or counted: the same on every machine.
EXACT = {
    "traversals": lambda: core.sample_traversals(LINE, 6, 7),
    "traversals weighted": lambda: core.sample_traversals(WEIGHTED, 6, 7, start=100_000),
    "fractions": lambda: [(x, str(p)) for x, p in core.median_fractions(WEIGHTED).items()],
    "line locations": lambda: line().locations,
    "line sampled": lambda: distribution(LINE, "median", "sampled", 64, 7),
    "line sampled weighted": lambda: distribution(WEIGHTED, "median", "sampled", 64, 7),
    "line quantiles": lambda: [line().median(), line().quantile([0.1, 0.9]), line().interval(0.8)],
    "tukey depth": lambda: core.tukey_depth([(3.1, 2.3), (9, 9), (2, 2)], Q),
    "sample count": lambda: [core.sample_count(0.05), core.sample_count(0.1, 0.99, d=3)],
}

CLOSE = {
    "line exact": lambda: distribution(LINE),
    "line exact weighted": lambda: distribution(WEIGHTED),
    "line lower": lambda: distribution(LINE, tie="lower"),
    "line enumerated": lambda: distribution(LINE, method="enumerated"),
    "line default seed": lambda: distribution(LINE, method="sampled"),
    "line cdf": lambda: line().cdf([0, 3, 5.5]),
    "plane default": lambda: distribution(PLANE),
    "median cost": lambda: core.median_cost(LINE),
    "cost hat": lambda: core.cost_hat(LINE, [1, 3, 5]),
    "estimates": lambda: pick(
        core.single_point_estimates(LINE, core.epsilon_support(LINE, 0.5)), "exact on_support bound"
    ),
    "coverage line": lambda: coverage(LINE, [[1], [4]]),
    "coverage plane": lambda: coverage(PLANE, [[3, 3]]),
    "coverage sampled": lambda: coverage(LINE, [[1], [4]], samples=20, seed=7),
    "geometric median": lambda: [core.geometric_median(Q), core.geometric_median(SPACE)],
    "tukey median": lambda: [core.tukey_median(Q), core.tukey_median(SPACE)],
    "tukey region": lambda: core.tukey_region(Q, 2),
    "siegel line": lambda: [core.siegel_line(Q), core.siegel_line(Q, "midpoint")],
    "sampling error": lambda: core.sampling_error(1000),
    "ball": lambda: pick(core.ball_probability(plane(), (4, 3), 0.45), "value error"),
    "polygon": lambda: core.polygon_probability(plane(), [(0, 0), (8, 0), (0, 6.2)]).value,
    "marginal": lambda: described(core.marginal(core.median_distribution(PLANE, "siegel"), 0)),
    "point estimate": lambda: core.point_estimate(plane()),
    "line band": lambda: core.line_band(plane("siegel"), [0, 5], 0.8),
    "mass regions": lambda: [pick(it, "mass held parts") for it in core.mass_regions(plane())],
    "projection": lambda: core.LocalPlane(10, 50).to_metres([(10.5, 50.25)]),
}
for name in ("geometric", "tukey", "siegel", "mean", "least_squares"):
    CLOSE[f"{name} enumerated"] = partial(distribution, PLANE, name, "enumerated")
    CLOSE[f"{name} sampled"] = partial(distribution, PLANE, name, "sampled", 8, 7)
for tie in ("midpoint", "upper"):
    CLOSE[f"siegel {tie}"] = partial(distribution, PLANE, "siegel", tie=tie)
for method in ("auto", "minimal", "subset", "grid"):
    CLOSE[f"support {method}"] = partial(line_support, method, "cost")
CLOSE["support hat"] = partial(line_support, "minimal", "hat")
for name in ("geometric", "tukey"):
    for method in ("grid", "adaptive"):
        CLOSE[f"support {name} {method}"] = partial(plane_support, name, method)
for name in ("two_equal_modes", "interleaved", "halving", "nearly_collinear"):
    CLOSE[f"example {name}"] = partial(example, name)
for name in ("clusters", "outliers", "two_modes", "noisy_line"):
    CLOSE[f"example {name}"] = partial(example, name)
