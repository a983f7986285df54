"""Which estimators the pages in the plane offer, and how each appears."""

from dataclasses import replace

import core
from core.arrays import Floats
from core.estimators import ESTIMATORS, LEAST_SQUARES, Estimator
from core.plots import style
from core.plots.plane_medians import Result as Shown
from ui.views.base import Context

MASSES = (0.5, 0.9, 0.95)

#: Every robust estimator of a place in the plane, so that a new one is offered by itself.
MEDIANS = tuple(
    each
    for each in ESTIMATORS.values()
    if each.is_robust and not each.fits_line and each.most_d > 1
)

#: A colour in figures, and its name in Markdown. Medians take them in turn.
_ROBUST = ((style.MEDIAN, "violet"), (style.TUKEY, "green"))
_CONTRAST = (style.CONTRAST, "gray")

_SHORT_TITLES: dict[Estimator, str] = {LEAST_SQUARES: "least squares"}


def word(estimator: Estimator) -> str:
    """What tells an estimator from the others, such as "Tukey"."""
    return estimator.title.removesuffix(" median")


def capitalised(words: str) -> str:
    """The words as they start a sentence."""
    return words[:1].upper() + words[1:]


def coloured(estimator: Estimator, words: str) -> str:
    """Markdown in the estimator's colour."""
    return f":{_colours(estimator)[1]}[{words}]"


def shown(estimator: Estimator, dist: core.Distribution, estimate: Floats) -> Shown:
    """A distribution and its single-point estimate, in a chart's coordinates, ready to draw."""
    name = capitalised(_SHORT_TITLES.get(estimator) or dist.title or estimator.title)
    return Shown(name, _colours(estimator)[0], dist, estimate, contrast=not estimator.is_robust)


def outlined(result: Shown, context: Context) -> Shown:
    """Add the mass regions: three, or for a contrast the middle one, which a preview leaves out."""
    if result.contrast and context.preview:
        return result
    masses = MASSES[1:2] if result.contrast else MASSES
    return replace(result, regions=context.compute(core.mass_regions, result.dist, masses))


def _colours(estimator: Estimator) -> tuple[str, str]:
    if not estimator.is_robust:
        return _CONTRAST
    return _ROBUST[MEDIANS.index(estimator) % len(_ROBUST) if estimator in MEDIANS else 0]
