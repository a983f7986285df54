"""A caller's own function as an estimator."""

from collections.abc import Callable, Container
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Floats
from ..errors import InputError, UndefinedError
from .base import Estimator, Kernel, Options


class UserFunction(Estimator):
    """A function from a traversal (n, d) to a vector of any fixed length. It takes no options."""

    def __init__(
        self, function: Callable[[Floats], ArrayLike], taken_names: Container[str]
    ) -> None:
        self._function = function
        name = str(getattr(function, "__name__", type(function).__name__))
        # Whoever reads a result must not take np.mean for the built-in mean.
        self.name = f"{name}()" if name in taken_names else name
        self.title = f"function {name}"

    def kernel(self, options: Options, examples: Callable[[], Floats]) -> Kernel:
        return partial(_apply, self._function)

    def seconds(self, n: int, d: int, options: Options) -> float:
        return 3e-5


def stacked(parts: list[Floats]) -> Floats:
    """Join blocks of estimates. One that is all NaN takes the width of the others."""
    widths = {part.shape[1] for part in parts}
    if len(widths) > 1:
        widths = {part.shape[1] for part in parts if not np.isnan(part).all()} or {max(widths)}
        if len(widths) > 1:
            raise InputError(
                "The estimator must always return the same number of values, "
                f"but it gave {min(widths)} and {max(widths)}."
            )
        (width,) = widths
        parts = [p if p.shape[1] == width else np.full((len(p), width), np.nan) for p in parts]
    return np.concatenate(parts)


def _apply(function: Callable[[Floats], ArrayLike], batch: Floats) -> Floats:
    rows = []
    for traversal in batch:
        try:
            rows.append(_as_row(function(traversal.T.copy())))
        except UndefinedError:
            rows.append(np.full((1, 1), np.nan))
    estimates = stacked(rows)
    if np.isinf(estimates).any():
        raise InputError("The estimator returned an infinity. Return NaN where it has no value.")
    estimates[np.isnan(estimates).any(axis=1)] = np.nan
    return estimates


def _as_row(value: ArrayLike) -> Floats:
    try:
        if value is None or isinstance(value, str | bytes) or np.iscomplexobj(value):
            raise TypeError
        row = np.array(value, dtype=np.float64, ndmin=2)
    except (TypeError, ValueError):
        raise InputError(f"The estimator must return real numbers, not {value!r:.60}.") from None
    if row.shape != (1, row.size) or row.size == 0:
        raise InputError(
            f"The estimator must return a number or a vector, not shape {np.shape(value)}."
        )
    return row
