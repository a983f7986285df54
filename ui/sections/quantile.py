"""The controls that say which value of a traversal on the line is meant."""

from ui.session import controls

TIES = {"lower": "Lower", "midpoint": "Midpoint", "upper": "Upper"}


def quantile_controls() -> tuple[float, str]:
    """The quantile's level and the tie rule. The line's pages share their settings."""
    quantile = controls.number(
        "line.quantile",
        "Level",
        0.0,
        1.0,
        0.5,
        slider=False,
        step=0.05,
        format="%g",
        help="Which value of each traversal: 0.5 is the median, 0 the minimum, 1 the maximum.",
    )
    tie = controls.choice(
        "line.tie",
        "Between two values",
        TIES,
        help="An even count has two middle values: take the lower, as the paper does, their "
        "midpoint, as NumPy and spreadsheets do, or the upper.",
    )
    return quantile, tie
