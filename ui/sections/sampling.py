"""How a distribution is obtained: the controls, and the words on what the result guarantees."""

from dataclasses import dataclass
from typing import Any, Self

import core
from core.sampling import seconds_per_traversal
from ui import text
from ui.session import controls
from ui.session.compute import compute

METHODS = {"auto": "Automatic", "enumerated": "Enumerated", "sampled": "Sampled"}
ERRORS = (0.005, 0.01, 0.02, 0.03, 0.05, 0.1, 0.2, 0.3)
CONFIDENCES = (0.8, 0.9, 0.95, 0.99, 0.999)

#: How long, by the cost model, sampling may take that the user has not asked for.
_PATIENCE_SECONDS = 4


@dataclass(frozen=True)
class Sampling:
    """The arguments of `core.median_distribution` that the user has chosen."""

    method: str = "auto"
    samples: int | None = None
    seed: int = 0
    error: float = 0.05
    confidence: float = 0.95

    @classmethod
    def usual(cls, points: core.UncertainPoints | None, estimator: str) -> Self:
        """The defaults, with a larger error where the usual one would take long on this data."""
        if points is None:
            return cls()
        try:
            affordable = _PATIENCE_SECONDS / seconds_per_traversal(points, estimator)
        except core.InputError:  # The computation says why, once the controls are on the page.
            return cls()
        for error in ERRORS[ERRORS.index(cls.error) :]:
            if min(core.sample_count(error, d=points.d), points.traversal_count) <= affordable:
                break
        return cls(error=error)

    @property
    def arguments(self) -> dict[str, Any]:
        """Those that differ from the defaults."""
        usual = vars(Sampling())
        return {name: value for name, value in vars(self).items() if value != usual[name]}

    def distribution(
        self, points: core.UncertainPoints, estimator: str, **options: Any
    ) -> core.Distribution:
        """The distribution, cached, and with progress and Cancel if it takes long."""
        return compute(core.median_distribution, points, estimator, **self.arguments, **options)

    def python(self, estimator: str, **options: Any) -> str:
        """The call that gives the same distribution."""
        given = (self.arguments | options).items()
        words = "".join(f", {name}={value!r}" for name, value in given)
        return f"core.median_distribution(points, {estimator!r}{words})"


def sampling_controls(points: core.UncertainPoints | None, estimator: str) -> Sampling:
    """A button that opens the controls. All pages share their settings.

    Until the user sets the error, it is one that `estimator` reaches soon on these `points`.
    """
    with controls.folded("Method", help="Enumerate or sample the traversals, and how accurately."):
        method = controls.choice(
            "sampling.method",
            "Method",
            METHODS,
            help="Enumerated visits every traversal and is exact. Sampled draws traversals at "
            "random. Automatic enumerates when that is quick.",
        )
        if method == "enumerated":
            return Sampling(method)
        samples, error = None, Sampling.usual(points, estimator).error
        if method == "sampled" and controls.toggle(
            "sampling.counted",
            "Give the number of samples",
            help="Otherwise it is the least number that is proved to keep the error.",
        ):
            samples = controls.number(
                "sampling.samples",
                "Samples",
                1,
                10**7,
                1_000,
                slider=False,
                step=1_000,
                help="How many traversals to draw. The error follows from it.",
            )
        else:
            error = controls.steps(
                "sampling.error",
                "Error in probability",
                ERRORS,
                error,
                help="How far the sampled probability of any ball may be from the true one. "
                "Half the error takes over four times the samples, so large data starts with a "
                "larger error.",
            )
        confidence = controls.steps(
            "sampling.confidence",
            "Confidence",
            CONFIDENCES,
            Sampling.confidence,
            format=lambda level: f"{100 * level:g}%",
            help="The probability that the samples keep the error.",
        )
        seed = controls.number(
            "sampling.seed",
            "Seed",
            0,
            2**31 - 1,
            0,
            slider=False,
            help="The same seed draws the same traversals.",
        )
    return Sampling(method, samples, seed, error, confidence)


def obtained(dist: core.Distribution) -> str:
    """Markdown that says how `dist` was obtained, and what it guarantees."""
    return text.plain(dist.guarantee)


def probability(answer: core.Probability) -> str:
    """A probability, with its error if it was sampled."""
    if not answer.error:
        return f"{answer.value:.4f}"
    return f"{answer.value:.3f} ± {-(-answer.error // 0.001) / 1000:.3f}"
