"""Numbers as people read them."""

from collections.abc import Iterable, Sequence
from itertools import zip_longest

import numpy as np

from .display import DATE, value_text


def number(value: float, digits: int = 7, scale: float | None = None, unit: str = "") -> str:
    """`value` to `digits` significant digits, or more where differences of `scale` need them.

    A value whose `unit` is that of dates is written as one. Other units are left to the axis.
    """
    if unit == DATE:
        return value_text(value, scale or 0.0, DATE)
    if scale and abs(value) > scale:
        digits = max(digits, min(15, int(np.log10(abs(value) / scale)) + 4))
    return f"{value + 0.0:.{digits}g}"


def position(
    values: Iterable[float], digits: int = 5, scale: float | None = None, units: Sequence[str] = ()
) -> str:
    """Coordinates in brackets."""
    pairs = zip_longest(values, units, fillvalue="")
    return f"({', '.join(number(float(x), digits, scale, unit) for x, unit in pairs)})"


def count(value: int) -> str:
    """A whole number of any size."""
    if value < 10**9:
        return f"{value:,}"
    exponent = int((value.bit_length() - 1) * np.log10(2))
    mantissa, carry = f"{value / 10**exponent:.1e}".split("e")
    superscript = str(exponent + int(carry)).translate(str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹"))
    return f"{mantissa} × 10{superscript}"


def counted(value: int, noun: str) -> str:
    """Such as "1 point" or "3 points"."""
    return f"{count(value)} {noun}{'' if value == 1 else 's'}"


def about(seconds: float) -> str:
    """A forecast, no more exactly than it is known."""
    for unit, size in (("day", 86_400), ("hour", 3_600), ("minute", 60)):
        if seconds >= 1.5 * size:
            return f"about {counted(round(seconds / size), unit)}"
    whole = round(seconds) if seconds < 15 else 5 * round(seconds / 5)
    return f"about {counted(max(whole, 1), 'second')}"
