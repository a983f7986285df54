"""How a view obtains a distribution, and the words on what the result guarantees."""

from dataclasses import dataclass, replace
from typing import Any, Self

import core
from core.queries import fresh_coverage
from core.sampling import seconds_per_traversal
from ui import text
from ui.views.base import Context
from ui.views.looks import MASSES

ERRORS = (0.005, 0.01, 0.02, 0.03, 0.05, 0.1, 0.2, 0.3)

#: How long, by the cost model, sampling may take that the user has not asked for.
_PATIENCE_SECONDS = 4

#: A preview does the full work if that takes at most this long, on at most this many traversals.
_PREVIEW_SECONDS, _PREVIEW_TRAVERSALS = 0.008, 2_500
#: Otherwise it draws the samples that it has the time for, within these limits.
_PREVIEW_SAMPLES = (100, 1_000)

#: From this many samples on, an outline holds nearly its share of the probability.
_MANY_SAMPLES = 2_000


@dataclass(frozen=True)
class Sampling:
    """The arguments of `core.median_distribution` that the user has chosen."""

    method: str = "auto"
    samples: int | None = None
    seed: int = 0
    error: float = 0.05
    confidence: float = 0.95

    @classmethod
    def usual(cls, points: core.UncertainPoints | None, *estimators: str) -> Self:
        """The defaults, with a larger error where the usual one would take long on this data."""
        if points is None:
            return cls()
        try:
            slowest = max(seconds_per_traversal(points, name) for name in estimators)
        except core.InputError:  # The computation says why, once the controls are on the page.
            return cls()
        for error in ERRORS[ERRORS.index(cls.error) :]:
            if cls(error=error).traversals(points) * slowest <= _PATIENCE_SECONDS:
                break
        return cls(error=error)

    @property
    def arguments(self) -> dict[str, Any]:
        """Those that differ from the defaults."""
        usual = vars(Sampling())
        return {name: value for name, value in vars(self).items() if value != usual[name]}

    def traversals(self, points: core.UncertainPoints) -> int:
        """About how many traversals these settings visit."""
        if self.method == "enumerated":
            return points.traversal_count
        samples = self.samples or core.sample_count(self.error, self.confidence, d=points.d)
        listed = self.method == "auto" and not points.has_spread
        return min(samples, points.traversal_count) if listed else samples

    def distribution(
        self, context: Context, points: core.UncertainPoints, estimator: str, **options: Any
    ) -> core.Distribution:
        """The distribution. In a preview it has the first few samples, unless all are quick."""
        arguments = self.arguments
        if context.preview:  # It is over before a pool of threads would pay.
            arguments = self._previewed(points, estimator).arguments | {"threads": 1}
        return context.compute(core.median_distribution, points, estimator, **arguments, **options)

    def python(self, estimator: str, **options: Any) -> str:
        """The call that gives the same distribution."""
        given = (self.arguments | options).items()
        words = "".join(f", {name}={value!r}" for name, value in given)
        return f"core.median_distribution(points, {estimator!r}{words})"

    def _previewed(self, points: core.UncertainPoints, estimator: str) -> Self:
        fewest, most = _PREVIEW_SAMPLES
        affordable = int(_PREVIEW_SECONDS / seconds_per_traversal(points, estimator))
        limit = min(max(affordable, fewest), _PREVIEW_TRAVERSALS)
        if self.traversals(points) > limit:
            return replace(self, method="sampled", samples=min(limit, most))
        # Left to itself, "auto" would enumerate far more than a preview has time for.
        few = points.traversal_count <= limit
        return self if few or self.method != "auto" else replace(self, method="sampled")


def obtained(dist: core.Distribution) -> str:
    """Markdown that says how `dist` was obtained, and what it guarantees."""
    return text.plain(dist.guarantee)


def in_short(dist: core.Distribution) -> str:
    """How `dist` was obtained, for a caption."""
    if dist.samples:
        return f"{text.counted(dist.samples, 'sample')}, seed {dist.seed}"
    return "all traversals"


def shortcut(context: Context, dists: list[core.Distribution], left_out: str = "") -> str:
    """What a preview says of itself: if any of `dists` is sampled, and what it has `left_out`."""
    counts = [dist.samples for dist in dists if dist.samples]
    parts = [f"from {min(counts):,} samples" if counts else "", left_out and f"without {left_out}"]
    return f"Preview {', '.join(filter(None, parts))}." if context.preview and any(parts) else ""


def outline_note(dist: core.Distribution, context: Context) -> str:
    """Outlines that are fitted to a sample hold less of the distribution than of that sample.

    For a small sample, where that matters, this says how much they hold by cross-validation.
    """
    if not dist.samples:
        return ""
    fitted = "The outlines are fitted to the samples"
    if dist.samples >= _MANY_SAMPLES:
        return f"{fitted}, and tend to hold slightly less of the probability."
    if context.preview or dist.samples == 1:
        return f"{fitted}, and hold less of the probability."
    *first, last = (f"{share:.0%}" for share in context.compute(fresh_coverage, dist, MASSES))
    return f"{fitted}. Of samples left out of the fit, they hold {', '.join(first)} and {last}."


def probability(answer: core.Probability) -> str:
    """A probability, with its error if it was sampled."""
    if not answer.error:
        return f"{answer.value:.4f}"
    return f"{answer.value:.3f} ± {-(-answer.error // 0.001) / 1000:.3f}"
