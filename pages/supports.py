"""ε-supports in the plane and in space: the paper's grids, the adaptive one, and a debugger."""

import streamlit as st

import core
from core.plots.coverage_ratios import coverage_ratios
from core.plots.support_scene import MARGIN
from core.supports.explain import explain_traversal
from ui import text
from ui.chart.component import chart
from ui.sections import debugger, frame_picker, own_support
from ui.sections.construction_sizes import sizes_panel
from ui.sections.exports import Export
from ui.sections.page import open_page
from ui.sections.support_chart import HEIGHT, Shown, pick_zoom, support_chart
from ui.sections.support_settings import pick_space, support_settings
from ui.session.compute import compute
from ui.session.readout import readout
from ui.views.base import Context
from ui.views.sampling import Sampling

page = open_page(
    "supports",
    "Supports",
    r"Each traversal's median has a :red[support point] within $\varepsilon \cdot \mathrm{cost}$, "
    "where cost is its mean distance to the traversal. A grid cuts the gaps between "
    ":blue[coarse] :orange[lines] into fine steps.",
    example="seven-points",
    least_d=2,
)
pick_space(page)
settings = support_settings(page)
board, d = page.board, len(page.board.axes)
method, estimator, eps = settings.method, settings.estimator, settings.eps
many_frames = method == "grid" and estimator == "geometric"

with page.side:
    zoom = pick_zoom(settings, d)
    page.chart_options = {"zoom_key": zoom, "height": HEIGHT}
    page.room = {"margin": MARGIN}
    if method == "own":
        own_support.ask_for_file()
    source = debugger.pick_source(board) if settings.debugging else ""
    numbers = frame_picker.pick_frames(d) if many_frames and not source else [0]

# The chart is in metres where the data is in degrees, and the downloads are in the data's units.
points, plotted = board.points, board.plotted
sampling = Sampling.usual(points, estimator)
if method == "own":
    with page.side:
        exported, python = own_support.own_support(points)
else:
    coarsen = settings.coarsen
    exported = compute(core.epsilon_support, points, eps, estimator, method, coarsen=coarsen)
    extra = f", coarsen={coarsen}" if coarsen > 1 else ""
    python = f'support = core.epsilon_support(points, {eps!r}, "{estimator}", "{method}"{extra})'
support: core.Support = getattr(exported, "planar", exported)
python += "\nprint(support.size)"

verdict_place = page.side.empty()
weights = coverage = seen = on_pick = None
if settings.weighted:
    medians = sampling.distribution(Context(compute), plotted, estimator)
    weights = compute(core.Distribution.on, medians, support)
    python += f"\nweighted = {sampling.python(estimator)}.on(support)"
    python += "\nprint(weighted.weights.max())"
if source or method == "own" or settings.coarsen > 1:
    coverage = compute(core.check_coverage, plotted, support, eps, estimator)
    python += f'\ncoverage = core.check_coverage(points, support, {eps!r}, "{estimator}")'
    python += "\nprint(coverage.misses, coverage.worst_ratio)"
    with verdict_place:
        debugger.verdict(coverage)

grid = support if isinstance(support, core.GridSupport) else None
frames, family = [grid.frame(number) for number in numbers] if grid else [], 0
if source and coverage is not None:
    choice = debugger.chosen_traversal(source, plotted, coverage)
    seen = compute(explain_traversal, plotted, support, choice, eps, estimator)
    frames, on_pick = [seen.frame] if seen.frame else [], debugger.picker(plotted, choice)
    in_metres = "points" if points.projection is None else "points.planar"
    python += f"\ntraversal = {in_metres}.traversal({debugger.python_choice(source, choice)})"
    python += f"\nprint(core.{estimator}_median(traversal))"
    if estimator == "geometric":
        python += "\nprint(core.find_witness(traversal).balanced)"
    with page.side:
        chart(coverage_ratios(coverage, seen.ratio), "coverage-ratios", height=170)
        debugger.outcome(seen)
        if estimator == "geometric" and d == 2:
            family = debugger.pick_family()
        if source == "picked":
            debugger.pick_by_keys(plotted, choice)

shown = Shown(settings, support, frames, weights, coverage, seen, family)
support_chart(page, shown, zoom, on_pick)

with page.side:
    if grid and many_frames and d == 2 and not source:
        frame_picker.gallery(grid, plotted, numbers)
    rows = {":red[Support points]": text.count(support.size)}
    if grid and len(frames) == 1:
        if many_frames:
            rows["In this frame"] = text.count(frames[0].size)
        rows["Angle between axes, θ"] = f"{frames[0].angle:.3g}°"
        steps = {axis.subdivisions for axis in frames[0].axes}
        rows["Fine steps in a gap"] = f"{'up to ' * (len(steps) > 1)}{text.count(max(steps))}"
    if weights is not None:
        rows["Those with weight"] = text.count(len(weights.weights))
        rows["Largest weight"] = text.number(weights.weights.max(), 4)
    readout(rows | {"Traversals": text.count(points.traversal_count)})
    if many_frames:
        st.caption("A support point that several frames share counts once for each.")
    if method == "adaptive":
        st.caption(
            "Not in the paper, but with the same guarantee. A cell is dropped if no median can "
            "lie in it, kept if its centre is close enough to all that can, and otherwise halved."
        )
    if weights is not None:
        st.caption(text.plain(weights.guarantee))

if seen is not None:
    debugger.details(seen, points, estimator)
sizes_panel(plotted, eps)


def exports() -> dict[str, Export]:
    medians = sampling.distribution(points, estimator)
    return {"Distribution": Export(medians), "Weighted support": Export(medians, exported)}


page.offer(exports, python)
