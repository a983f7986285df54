"""What the rest of the library knows about an estimator."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass

from ..arrays import Floats
from ..distribution import Distribution
from ..errors import InputError
from ..points import UncertainPoints

#: From a C-ordered batch of traversals (b, d, n), which it may overwrite, to their estimates
#: (b, width). A row is NaN where there is none, and depends on its own traversal alone. A kernel
#: is sent to other processes, so it is a module's function or a `functools.partial` of one.
Kernel = Callable[[Floats], Floats]

#: Called with the amount of work done, and the total.
Progress = Callable[[int, int], object]


@dataclass(frozen=True, eq=False)
class Options:
    """Everything besides the locations that can change an estimate. The defaults change nothing.

    The first three are arguments of `median_distribution`, and the others come with the points.
    """

    quantile: float = 0.5
    tie: str = "lower"
    phi: float | None = None
    importance: Floats | None = None
    scales: Floats | None = None


class Estimator(ABC):
    """A rule that turns one traversal into an estimate.

    Attributes
    ----------
    name
        What callers, commands and saved files call it.
    title
        Its name within a sentence, such as "geometric median".
    takes
        The fields of `Options` that it honours. Any other is refused unless it has its default.
    least_d, most_d
        The numbers of coordinates that it accepts.
    is_robust
        False for those that one outlier carries away, which are offered for contrast.
    fits_line
        Whether an estimate is (slope, intercept), and not a place among the points. A line is
        fitted to longitudes and latitudes as they are. A place is found in metres.
    why_undefined
        When a traversal has no estimate, as a clause.
    """

    name: str
    title: str
    takes: frozenset[str] = frozenset()
    least_d: int = 1
    most_d: float = math.inf
    is_robust: bool = True
    fits_line: bool = False
    why_undefined: str = ""

    @abstractmethod
    def kernel(self, options: Options, examples: Callable[[], Floats]) -> Kernel:
        """Return the function that estimates a batch.

        ``examples()`` gives a few fixed traversals as a batch, for a search that wants a start.
        """

    @abstractmethod
    def seconds(self, n: int, d: int, options: Options) -> float:
        """Roughly how long one traversal takes on one core: a formula, the same everywhere."""

    def check(self, n: int, d: int) -> None:
        """Raise an `InputError` that names the way out, if n points in d dimensions do not fit."""
        if not self.least_d <= d <= self.most_d:
            needed = f"at least {self.least_d}" if d < self.least_d else f"at most {self.most_d}"
            raise InputError(f"The {self.title} needs {needed} coordinates, not {d}.")

    def exact_seconds(self, points: UncertainPoints, options: Options) -> float | None:
        """Roughly how long `exact` takes: infinite if it is out of reach, None if there is none."""
        return None

    def exact(
        self, points: UncertainPoints, options: Options, progress: Progress | None
    ) -> Distribution:
        """The distribution without listing traversals, where `exact_seconds` is not None.

        If it is out of reach, this raises a `TooLargeError` that says why.
        """
        raise NotImplementedError

    def title_for(self, points: UncertainPoints, options: Options) -> str:
        """The title with what the options add to it, such as "weighted mean"."""
        return self.title if options.importance is None else f"weighted {self.title}"

    def remarks(self, points: UncertainPoints, options: Options) -> list[str]:
        """Sentences for a result's guarantee, such as which of two middle values was taken."""
        return []

    def __repr__(self) -> str:
        return f"Estimator({self.name!r})"


class LineEstimator(Estimator):
    """An estimator that fits a line y = slope·x + intercept.

    Attributes
    ----------
    is_through_points
        Whether each slope is that of two data points, and each intercept that of one. Such lines
        are rounded so little that they can be told apart more finely than others.
    """

    least_d = most_d = 2
    fits_line = True
    why_undefined = "all x are equal, and a line needs two that differ"
    is_through_points = False

    def check(self, n: int, d: int) -> None:
        if d != 2:
            raise InputError(f"A line needs two coordinates, x and y, not {d}.")
