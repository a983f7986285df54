"""The built-in examples. Their names appear in links: never rename or change one."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, partial

import numpy as np

from core import UncertainPoints, examples
from ui.state.dataset import Dataset

_GAPMINDER = "Free data from [Gapminder](https://www.gapminder.org/data/), via Plotly."
_CCQM = "Published results of the key comparison CCQM-K25."


@dataclass(frozen=True)
class Example:
    """An entry of the gallery. `page` is the one that shows it best."""

    title: str
    sentence: str
    group: str
    page: str
    d: int
    build: Callable[[], UncertainPoints]
    credit: str = ""


def _five_sensors() -> UncertainPoints:
    readings = [
        [17.2, 18.6, 20.4],
        [18.0, 19.6, 22.4],
        [19.0, 21.0, 21.6],
        [20.0, 22.0, 24.6],
        [18.3, 23.0, 24.0],
    ]
    return UncertainPoints(readings, columns=["temperature (°C)"])


def _seven_fixes() -> UncertainPoints:
    fixes = [
        [(1.0, 5.6), (1.9, 6.8), (2.8, 5.2)],
        [(2.0, 1.6), (3.4, 2.7), (3.3, 0.9)],
        [(4.6, 7.3), (5.8, 6.2), (6.2, 7.8)],
        [(4.0, 4.4), (5.2, 3.0), (6.1, 4.7)],
        [(6.4, 1.0), (7.6, 2.3), (8.0, 0.7)],
        [(7.7, 5.0), (8.8, 6.4), (9.3, 4.4)],
        [(12.6, 7.0), (13.8, 7.7), (13.5, 6.1)],
    ]
    return UncertainPoints(fixes)


def _gapminder(*columns: str, by: str = "") -> UncertainPoints:
    """Each country's twelve five-yearly records, from 1952 to 2007, as one uncertain point."""
    from plotly.data import gapminder

    table = gapminder().rename(columns={"lifeExp": _LIFE})
    table[_INCOME] = np.log10(table["gdpPercap"]).round(4)
    countries = table.groupby("country")
    order = countries[_LIFE].median().sort_values(ascending=False, kind="stable").index
    records = [countries.get_group(country)[list(columns)].to_numpy() for country in order]
    groups = countries[by].first()[order] if by else None
    return UncertainPoints(records, labels=order, columns=columns, groups=groups)


_LIFE, _INCOME, _YEAR = "life expectancy (years)", "log₁₀ GDP per person", "year"
_SMALL, _PAPER, _GENERATED, _REAL = "To draw on", "From the paper", "Generated", "Real data"

EXAMPLES = {
    "five-sensors": Example(
        "Five sensors",
        "Five made-up thermometers with three readings each: small enough to follow by eye.",
        _SMALL, "distribution", 1, _five_sensors,
    ),
    "seven-points": Example(
        "Seven points",
        "Six points in a loose group and one far out, which pulls the mean more than the medians.",
        _SMALL, "plane", 2, _seven_fixes,
    ),
    "two-equal-modes": Example(
        "Two equal modes",
        "Section 2's three points, whose median is at either end with probability 1/2.",
        _PAPER, "distribution", 1, examples.two_equal_modes,
    ),
    "interleaved": Example(
        "Interleaved points",
        "Remark 2's family, in which at ε = 1/n every possible median needs its own support point.",
        _PAPER, "distribution", 1, examples.interleaved,
    ),
    "halving": Example(
        "Halving gaps",
        "Appendix A's family, whose support grows with n under cost-hat and not under cost.",
        _PAPER, "distribution", 1, examples.halving,
    ),
    "nearly-collinear": Example(
        "Nearly collinear",
        "Section 3.4's set: the geometric median has almost every point on one side of it.",
        _PAPER, "supports", 2, examples.nearly_collinear,
    ),
    "clusters": Example(
        "Clusters",
        "Gaussian centres, each with its locations scattered around it.",
        _GENERATED, "plane", 2, examples.clusters,
    ),
    "clusters-in-space": Example(
        "Clusters in space",
        "Gaussian clusters with three coordinates, for the 3-D views.",
        _GENERATED, "plane", 3, partial(examples.clusters, n=7, k=3, d=3),
    ),
    "outliers": Example(
        "Outliers",
        "A fifth of the points lie far away. The mean follows them and the medians do not.",
        _GENERATED, "plane", 2, examples.outliers,
    ),
    "two-modes": Example(
        "Two modes",
        "One point decides between two camps, so the median is in one of two places.",
        _GENERATED, "plane", 2, examples.two_modes,
    ),
    "noisy-line": Example(
        "A noisy line",
        "Points along a line, a few of them far below it, which tilt the least-squares line.",
        _GENERATED, "siegel", 2, examples.noisy_line,
    ),
    "pcb28": Example(
        "PCB 28 in sediment",
        "Six metrology institutes measured one pollutant, each as a value ± its uncertainty.",
        _REAL, "distribution", 1, examples.pcb28, _CCQM,
    ),
    "gapminder-line": Example(
        "Gapminder on the line",
        "Each country is one point, and its life expectancies from 1952 to 2007 are its locations.",
        _REAL, "distribution", 1, partial(_gapminder, _LIFE), _GAPMINDER,
    ),
    "gapminder-continents": Example(
        "Gapminder by continent",
        "The same life expectancies in five groups. Is the Americas' median above Asia's?",
        _REAL, "groups", 1, partial(_gapminder, _LIFE, by="continent"), _GAPMINDER,
    ),
    "gapminder-plane": Example(
        "Gapminder in the plane",
        "Each country's path through income and life expectancy. Where is the middle country?",
        _REAL, "plane", 2, partial(_gapminder, _INCOME, _LIFE), _GAPMINDER,
    ),
    "gapminder-regression": Example(
        "Gapminder as a regression",
        "Take each country in one random year: how fast does life expectancy rise with the years?",
        _REAL, "siegel", 2, partial(_gapminder, _YEAR, _LIFE), _GAPMINDER,
    ),
}  # fmt: skip


@cache
def example(name: str) -> Dataset:
    """The example of this name, as a data set."""
    entry = EXAMPLES[name]
    return Dataset.of(entry.build(), entry.title, name)


def credit(data: Dataset) -> str:
    """Markdown that says where real data came from, or nothing."""
    return "" if data.example is None else EXAMPLES[data.example].credit


def all_credits() -> str:
    """Markdown that says where all the real data came from."""
    return " ".join(dict.fromkeys(entry.credit for entry in EXAMPLES.values() if entry.credit))
