"""A threshold's controls. It is dragged on the chart, or typed."""

import core
from core.answers.summary import threshold_near
from core.arrays import MAX_MAGNITUDE
from core.display import DATE
from ui.chart.handles import Handle
from ui.session import controls


def threshold_controls(key: str, threshold: float, dist: core.Distribution) -> Handle:
    """Add a button that opens the number, unless it is a date, and return the handle."""
    if dist.units[0] != DATE:
        with controls.folded("Threshold", help="Type the value that the result is compared with."):
            controls.number(
                key,
                "Threshold",
                -MAX_MAGNITUDE,
                MAX_MAGNITUDE,
                threshold,
                slider=False,
                step=float(f"{dist.std() / 5 or 1:.0g}"),
                format="%.13g",
                help="The page gives the probability that the result is above this.",
            )
    store = controls.setter(key)
    return Handle("probe", [threshold], lambda at: store(threshold_near(dist, at[0])), "dragged")
