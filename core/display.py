"""How results show themselves: numbers as text, small HTML tables, and DataFrames."""

import math
from collections.abc import Iterable, Mapping, Sequence
from decimal import ROUND_CEILING, Context
from html import escape
from typing import TYPE_CHECKING, Any

import numpy as np

from .arrays import Floats

if TYPE_CHECKING:
    import pandas as pd

#: The unit of a coordinate that counts days since 1970-01-01.
DATE = "date"

#: Days further from 1970 than this, about 8,000 years, are shown as numbers.
MOST_DAYS = 2.9e6
_SECONDS_A_DAY = 86_400


def value_text(value: float, scale: float = 0.0, unit: str = "", *, is_length: bool = False) -> str:
    """Write a value down to the third digit of `scale`, which says how well it is known.

    Without a scale it keeps 12 digits. `is_length` marks a difference of two values, such as a
    standard deviation: that of dates is a number of days.

    >>> value_text(7060.56502, 5.1945, "kBq"), value_text(0.1 + 0.2), value_text(18689, unit=DATE)
    ('7060.57 kBq', '0.3', '2021-03-03')
    """
    if unit == DATE and not is_length and abs(value) < MOST_DAYS:
        if scale >= 1 or value == round(value):
            return str(np.datetime64(round(value), "D"))
        return str(np.datetime64(round(value * _SECONDS_A_DAY), "s")).replace("T", " ")
    digits = 12
    if 0 < scale < math.inf and math.isfinite(value):
        last_place = math.floor(math.log10(scale)) - 2
        value = round(float(value), -min(last_place, 0))
        digits = 15 if scale < 1e12 else 3
    return f"{value + 0.0:.{digits}g} {'days' if unit == DATE else unit}".rstrip()


def rounded_up(bound: float, digits: int = 2) -> str:
    """Write an upper bound to a few digits, so that what is written still is one.

    >>> rounded_up(0.0121), rounded_up(0.05)
    ('0.013', '0.05')
    """
    rounded = Context(prec=digits, rounding=ROUND_CEILING).create_decimal(f"{bound:.12g}")
    return f"{rounded.normalize():f}"


def html_table(
    caption: str, header: Sequence[str], rows: Iterable[Sequence[object]], note: str = ""
) -> str:
    """A table for a notebook. All of it is escaped, so a label is never taken for markup."""

    def cells(tag: str, row: Sequence[object]) -> str:
        return "<tr>" + "".join(f"<{tag}>{_as_text(cell)}</{tag}>" for cell in row) + "</tr>"

    head = f"<thead>{cells('th', header)}</thead>" if header else ""
    body = "".join(cells("td", row) for row in rows)
    footer = f"<p><small>{_as_text(note)}</small></p>" if note else ""
    # Notebooks typeset whatever stands between two dollar signs, except inside these classes.
    return (
        '<div class="tex2jax_ignore mathjax_ignore">'
        f"<p><b>{_as_text(caption)}</b></p><table>{head}<tbody>{body}</tbody></table>{footer}</div>"
    )


def data_frame(
    rows: Floats,
    columns: Sequence[str],
    units: Sequence[str],
    *,
    before: Mapping[str, Any] | None = None,
    after: Mapping[str, Any] | None = None,
) -> "pd.DataFrame":
    """A DataFrame of coordinates between other columns, which give way if a name is taken."""
    import pandas as pd  # Slow to import, and most calls have no need of it.

    def renamed(extras: Mapping[str, Any] | None) -> dict[str, Any]:
        table = {}
        for name, values in (extras or {}).items():
            while name in columns:
                name += "_"
            table[name] = values
        return table

    coordinates: dict[str, Any] = dict(zip(columns, rows.T, strict=True))
    for name, unit, values in zip(columns, units, rows.T, strict=True):
        if unit == DATE and np.abs(values).max() < MOST_DAYS:
            milliseconds = np.round(values * (1000 * _SECONDS_A_DAY)).astype(np.int64)
            coordinates[name] = milliseconds.astype("datetime64[ms]")
    return pd.DataFrame(renamed(before) | coordinates | renamed(after), copy=True)


def _as_text(cell: object) -> str:
    return escape(str(cell))
