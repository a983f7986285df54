"""The sizes of all constructions, side by side."""

from collections.abc import Sequence

from ..errors import TooLargeError
from ..points import UncertainPoints
from ..sampling.chunks import Progress
from .build import epsilon_support, methods_for
from .medians import medians_in


def construction_sizes(
    points: UncertainPoints,
    eps_values: Sequence[float],
    *,
    max_size: int = 20_000,
    progress: Progress | None = None,
) -> dict[tuple[str, str], list[int | None]]:
    """For each (estimator, method) that applies and is quick to build, the size at each ε.

    A size is None where the construction is refused, as an adaptive one is past `max_size`.
    `progress` counts supports.

    >>> construction_sizes(UncertainPoints([[0, 1], [2, 2]]), [1, 0.5])["median", "minimal"]
    [1, 2]
    """
    estimators = medians_in(points.d)
    kinds = [(name, method) for name in estimators for method in methods_for(points, name)]
    kinds = [kind for kind in kinds if kind[1] != "compact"]
    done, total, table = 0, len(kinds) * len(eps_values), {}

    def report(*_within: int) -> None:
        if progress is not None:
            progress(done, total)

    for kind in kinds:
        sizes = {}
        for eps in sorted(eps_values, reverse=True):
            report()
            try:
                built = epsilon_support(
                    points.planar, eps, *kind, max_size=max_size, progress=report
                )
            except TooLargeError:  # A smaller ε would be refused too.
                break
            sizes[eps] = built.size
            done += 1
        table[kind] = [sizes.get(eps) for eps in eps_values]
        done = len(table) * len(eps_values)
    return table
