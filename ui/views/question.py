"""What the summary and the groups page ask of some points: which statistic, and how it is found."""

from dataclasses import dataclass, field
from typing import Any

import core
from core.methods import forecast
from ui.views.base import Context
from ui.views.sampling import Sampling

#: A preview keeps to an exact method that is forecast at up to this long.
_PREVIEW_SECONDS = 0.03


@dataclass(frozen=True)
class Question:
    """The median or a quantile on the line, and the geometric median in the plane."""

    quantile: float = 0.5
    tie: str = "lower"
    sampling: Sampling = field(default_factory=Sampling)

    @property
    def rank(self) -> dict[str, Any]:
        """The arguments that say which value is meant, unless they are the usual ones."""
        chosen = {"quantile": self.quantile, "tie": self.tie}
        return {name: value for name, value in chosen.items() if value != getattr(Question, name)}

    @property
    def options(self) -> dict[str, Any]:
        """All arguments of `core.median_distribution` that differ from its defaults."""
        return self.sampling.arguments | self.rank

    def distribution(self, context: Context, points: core.UncertainPoints) -> core.Distribution:
        """The answer. A preview takes a few samples, unless the exact method is quick."""
        if points.d == 1 and (
            not context.preview or forecast(points, **self.rank).seconds <= _PREVIEW_SECONDS
        ):
            return context.compute(core.median_distribution, points, **self.rank)
        return self.sampling.distribution(context, points, "auto", **self.rank)

    def arguments(self, points: str, *, for_influence: bool = False) -> str:
        """The arguments of a call, as Python. Influence chooses its own number of samples."""
        kept = {*self.rank, "seed"} if for_influence else set(self.options)
        given = [f"{name}={value!r}" for name, value in self.options.items() if name in kept]
        return ", ".join([points, *given])

    def python(self, points: str) -> str:
        """The call that gives `distribution`."""
        return f"core.median_distribution({self.arguments(points)})"
