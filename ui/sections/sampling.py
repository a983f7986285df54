"""The controls for how a distribution is obtained."""

import core
from ui.session import controls
from ui.views.sampling import ERRORS, Sampling

METHODS = {"auto": "Automatic", "enumerated": "Enumerated", "sampled": "Sampled"}
CONFIDENCES = (0.8, 0.9, 0.95, 0.99, 0.999)


def sampling_controls(points: core.UncertainPoints | None, *estimators: str) -> Sampling:
    """A button that opens the controls. All pages share their settings.

    Until the user sets the error, it is one that the `estimators` reach soon on these `points`.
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
        samples, error = None, Sampling.usual(points, *estimators).error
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
