"""Dates on an axis.

The axis stays one of numbers, days since 1970-01-01, so that figures and gestures treat dates as
any other coordinate. Only its ticks are written as dates.
"""

from typing import Any

import numpy as np

from ..display import MOST_DAYS

#: The steps between ticks, from fine to coarse, in NumPy's units of time.
_STEPS = (
    *(("s", count) for count in (1, 5, 15, 30)),
    *(("m", count) for count in (1, 5, 15, 30)),
    *(("h", count) for count in (1, 3, 6, 12)),
    *(("D", count) for count in (1, 2, 7, 14)),
    *(("M", count) for count in (1, 2, 3, 6)),
    *(("Y", count * 10**power) for power in range(4) for count in (1, 2, 5)),
)
_DAYS = {"s": 1 / 86_400, "m": 1 / 1440, "h": 1 / 24, "D": 1, "M": 30.44, "Y": 365.25}
_MOST_TICKS = 6


def date_ticks(low: float, high: float) -> dict[str, Any]:
    """Ticks at round dates from day `low` to `high`, and as far again to each side for a pan.

    >>> date_ticks(18_000, 19_500)["ticktext"][5:9]
    ['2020', '2021', '2022', '2023']
    """
    width = high - low
    if not 0 < width < MOST_DAYS or max(abs(low), abs(high)) > MOST_DAYS:
        return {}
    unit, count = next(
        (step for step in _STEPS if _DAYS[step[0]] * step[1] * _MOST_TICKS >= width), _STEPS[-1]
    )
    first, last = (round(end / _DAYS[unit]) for end in (low - width, high + width))
    # Steps of years count from the year 0, so that they fall on decades and centuries.
    origin = -1970 if unit == "Y" else 0
    start = first - (first - origin) % count
    moments = np.arange(start, last + count, count).astype(f"datetime64[{unit}]")
    days = moments.astype("datetime64[s]").astype(np.int64) / 86_400
    words = np.datetime_as_string(moments.astype("datetime64[m]") if unit == "h" else moments)
    return {"tickvals": days, "ticktext": [word.replace("T", "<br>") for word in words.tolist()]}
