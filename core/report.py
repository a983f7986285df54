"""A report: one HTML file that holds the answer, its charts, the method and the code behind it."""

import inspect
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from html import escape
from importlib.resources import files
from string import Template
from typing import TYPE_CHECKING, Any

from .answers import compare, influence, sentences
from .answers.influences import influence_plan
from .answers.summary import largest_groups, threshold_near, usual_result
from .display import html_table
from .distribution import Distribution, summary_rows
from .estimators.base import Progress
from .methods import median_distribution
from .plots.base import Figure
from .plots.groups import difference_figure, groups_figure
from .plots.influence import ranked_shares
from .plots.maps import as_map
from .plots.standalone import standalone
from .plots.summary import Summarised, line_summary, plane_framing, plane_summary
from .points import UncertainPoints
from .queries import in_plane, mass_regions
from .text import counted

if TYPE_CHECKING:
    import plotly.graph_objects as go

#: The points are ranked only if that is forecast to take at most this long.
_INFLUENCE_SECONDS = 20.0

_MOST_RANKED, _MOST_COORDINATES = 15, 12


@dataclass(frozen=True)
class Origin:
    """Where the data came from, in plain text.

    Attributes
    ----------
    title
        Its name, such as that of the file.
    python
        The lines that make ``points``, given ``core``.
    notes
        Sentences on how it was read.
    """

    title: str
    python: str
    notes: Sequence[str] = ()


def html_report(
    points: UncertainPoints,
    origin: Origin,
    *,
    dist: Distribution | None = None,
    threshold: float | None = None,
    ball: Sequence[float] | None = None,
    progress: Progress | None = None,
    **options: Any,
) -> str:
    """The report's text. It loads nothing, and whatever comes from the data is escaped.

    `options` are those of `median_distribution`, and `dist` is their result if that is at hand.
    A `threshold` on the line, or a `ball` (x, y, radius) in the plane where distances are taken,
    adds its probability.
    """
    from plotly.offline import get_plotlyjs

    dist = dist or median_distribution(points, progress=progress, **options)
    code = ["from uncertain_median import core", "", origin.python]
    code += [f"dist = core.median_distribution({_arguments(options)})", "print(dist)"]
    body = [f"<h1>{escape(origin.title)}</h1>", *_answer(points, dist, options, threshold, ball)]
    if threshold is not None:
        code.append(f"print(1 - dist.cdf({threshold!r}))")
    body += _groups(points, options, progress, code)
    body += _influence(points, options, progress, code)

    size = f"{counted(points.n, 'point')} with {counted(len(points.locations), 'location')}"
    body += [
        "<h2>Method</h2>",
        _paragraph(
            f"Each point takes one of its locations at random, or a value from its error bar or "
            f"interval, and the {dist.title} of those is taken. {dist.guarantee}"
        ),
        "<h2>The data</h2>",
        *map(_paragraph, [f"{size}, in {', '.join(points.columns)}.", *origin.notes]),
        "<h2>To reproduce it</h2>",
        f"<pre><code>{escape(chr(10).join(code))}</code></pre>",
    ]
    page = Template(files(__package__).joinpath("report.html").read_text("utf-8"))
    return page.substitute(title=escape(origin.title), script=get_plotlyjs(), body="\n".join(body))


def _answer(
    points: UncertainPoints,
    dist: Distribution,
    options: dict[str, Any],
    threshold: float | None,
    ball: Sequence[float] | None,
) -> Iterator[str]:
    usual = usual_result(points, options.get("estimator", "auto"), options.get("quantile", 0.5))
    summarised = Summarised(points, range(points.n), dist, usual)
    yield _paragraph(sentences.answer(dist), "answer")
    if dist.d == 1:
        threshold = threshold_near(dist) if threshold is None else threshold
        yield _paragraph(sentences.threshold_sentence(dist, threshold))
    elif ball is not None:
        yield _paragraph(sentences.ball_sentence(dist, ball))
    if usual is not None:
        yield _paragraph(sentences.usual_sentence(dist, usual))
    yield _paragraph(sentences.CAVEAT, "small")
    if warning := sentences.distortion_warning([dist]):
        yield _paragraph(warning)

    title = f"The points and their {dist.title}"
    if dist.columns != points.columns or dist.d > 2:
        yield _html(dist.plot(points if points.d == 2 or dist.columns == points.columns else None))
    elif dist.d == 1:
        assert threshold is not None
        yield _chart(line_summary(summarised, threshold, summarised.is_speck), title, 620)
    else:
        (region,) = mass_regions(in_plane(dist), [0.95])
        framing = plane_framing(summarised, summarised.is_speck)
        drawn = plane_summary(summarised, region, framing, ball)
        yield _chart(as_map(drawn, points.projection), title, 620)
    header = ("", "mean", "standard deviation", "2.5%", "50%", "97.5%")
    yield html_table(f"The {dist.title}", header, summary_rows(dist, _MOST_COORDINATES))


def _groups(
    points: UncertainPoints, options: dict[str, Any], progress: Progress | None, code: list[str]
) -> Iterator[str]:
    groups = points.split() if points.groups else {}
    if len(groups) < 2:
        return
    dists = {
        name: median_distribution(groups[name], progress=progress, **options)
        for name in largest_groups(groups)
    }
    call = f"core.median_distribution({_arguments(options, 'own')})"
    code.append(f"groups = {{name: {call} for name, own in points.split().items()}}")
    yield "<h2>By group</h2>"
    yield _paragraph("The answer above takes all groups together.")
    if len(dists) < len(groups):
        yield _paragraph(f"These are the {len(dists)} largest of {len(groups):,} groups.")
    first = next(iter(dists.values()))
    if first.d <= 2:
        height = 140 + 62 * len(dists) if first.d == 1 else 560
        yield _chart(
            as_map(groups_figure(dists, points), first.projection), "Each group's result", height
        )
    rows = [(name, f"{groups[name].n:,}", sentences.answer(own)) for name, own in dists.items()]
    yield html_table("", ("group", "points", "result"), rows)
    if first.d > 1:
        return
    pairs = {(a, b): compare(dists[a], dists[b]) for a in dists for b in dists if a != b}
    table = [
        [a, *(sentences.percent(pairs[a, b].greater, False) if a != b else "" for b in dists)]
        for a in dists
    ]
    caption = "The probability that the row's result is above the column's"
    note = max(pairs.values(), key=lambda found: found.error).guarantee
    yield html_table(caption, ("", *dists), table, note)
    a, b = list(dists)[:2]
    code.append(f"print(core.compare(groups[{a!r}], groups[{b!r}]))")
    if len(dists) == 2:
        yield _chart(difference_figure(pairs[a, b], a, b), "Their difference", 340)


def _influence(
    points: UncertainPoints, options: dict[str, Any], progress: Progress | None, code: list[str]
) -> Iterator[str]:
    # A number of samples that suits the distribution is far too small for the shares.
    taken = set(inspect.signature(influence).parameters) - {"method", "samples"}
    own = {name: value for name, value in options.items() if name in taken}
    code.append(f"print(core.influence({_arguments(own)}).to_frame())")
    yield "<h2>Which point should be measured again?</h2>"
    if influence_plan(points, **own).seconds > _INFLUENCE_SECONDS:
        yield _paragraph("Ranking this many points takes long. The last line of the code does it.")
        return
    found = influence(points, progress=progress, **own)
    yield _paragraph(sentences.influence_sentence(found))
    if found.shares.any():
        height = 180 + 24 * min(points.n, _MOST_RANKED)
        yield _chart(ranked_shares(found, _MOST_RANKED), "The points that matter most", height)
        yield _paragraph(found.guarantee, "small")


def _arguments(options: dict[str, Any], points: str = "points") -> str:
    """The arguments of a call as Python, without those that have their default."""
    usual = inspect.signature(median_distribution).parameters
    given = [f"{name}={x!r}" for name, x in options.items() if x != usual[name].default]
    return ", ".join([points, *given])


def _paragraph(words: str, kind: str = "plain") -> str:
    return f'<p class="{kind}">{escape(words)}</p>'


def _chart(figure: Figure, title: str, height: int) -> str:
    return _html(standalone(figure, title, height=height))


def _html(figure: "go.Figure") -> str:
    config = {"displaylogo": False, "responsive": True, "showSendToCloud": False}
    height, alt = f"{figure.layout.height}px", figure.layout.meta["alt"]
    figure.layout.meta = None
    chart = figure.to_html(config, include_plotlyjs=False, full_html=False, default_height=height)
    return f'<figure role="group" aria-label="{escape(alt)}">{chart}</figure>'
