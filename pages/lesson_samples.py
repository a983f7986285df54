"""Lesson 8: the error of a sampled distribution falls like one over the root of the samples."""

import math

import core
from ui.chart.component import chart
from ui.lessons.convergence import cdf_errors
from ui.lessons.figures.sampled_cdf import sampled_cdf
from ui.lessons.figures.sampling_errors import sampling_errors
from ui.sections.lesson import open_lesson
from ui.session import controls
from ui.session.compute import compute
from ui.state import gallery

COUNTS = (10, 30, 100, 300, 1_000, 3_000, 10_000)
FEW, MANY, RUNS = 100, 10_000, 20
GOAL, CONFIDENCE = 0.05, 0.95
FACTORS = {f"About {factor} times smaller": factor for factor in (2, 10, 100)}

lesson = open_lesson(
    "lesson-samples",
    "In the plane there is no polynomial to help, and mostly too many traversals to list. So we "
    "draw $N$ of them at random. On the line we can check how well that works, by comparing the "
    ":orange[sampled CDF] with the :violet[exact one]. The **error** is the largest gap between "
    "them. A CDF gives, for each value, the probability that the median is no greater.",
)
points = lesson.draw_on(gallery.EXAMPLES["five-sensors"].build())
lesson.ask(
    f"Take {MANY:,} samples instead of {FEW:,}. What happens to the typical error?", list(FACTORS)
)

count = FEW
if lesson.revealed:
    with lesson.side:
        count = controls.steps(
            lesson.key("count"),
            "Samples, N",
            COUNTS,
            FEW,
            format="{:,}".format,
            help="How many random traversals make the sampled CDF.",
        )
bounds = [core.sampling_error(samples, CONFIDENCE, over="cdf") for samples in COUNTS]
exact = compute(core.median_distribution, points)
sampled = compute(core.median_distribution, points, samples=count)
bound = bounds[COUNTS.index(count)] if lesson.revealed else None
lesson.chart(sampled_cdf(points, lesson.slots, exact, sampled, bound))

if lesson.revealed:
    errors = compute(cdf_errors, points, COUNTS, RUNS)
    means = errors.mean(axis=0)
    few, many = means[COUNTS.index(FEW)], means[COUNTS.index(MANY)]
    if many > 0:
        lesson.verdict(
            [min(FACTORS, key=lambda option: abs(math.log(few / many / FACTORS[option])))],
            f"Over {RUNS} runs the :orange[mean error] falls from **{few:.2g}** to **{many:.2g}**, "
            f"like $1/\\sqrt N$. For any data, at least {CONFIDENCE:.0%} of runs keep within the "
            f":gray[DKW bound], so **{core.sample_count(GOAL, CONFIDENCE, over='cdf'):,}** samples "
            f"are enough for an error of {GOAL}.",
        )
    else:
        lesson.verdict([], "Every traversal now has the same median, so there is no error at all.")
    with lesson.side:
        chart(sampling_errors(COUNTS, errors, means, bounds, count), "lesson-errors", height=210)
lesson.offer("distribution")
