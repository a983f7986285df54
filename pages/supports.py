"""ε-supports on the line, in the plane and in space: the constructions, and a debugger for any."""

from dataclasses import replace

import streamlit as st

from core.plots import line_coverage, support_scene
from core.supports.medians import has_oblique_frames
from ui.chart.component import window
from ui.chart.drawing import LINE_TOOLS
from ui.sections import debugger, frame_picker, own_support
from ui.sections.construction_sizes import sizes_panel
from ui.sections.exports import Export
from ui.sections.page import open_page
from ui.sections.support_settings import support_settings
from ui.session.compute import compute
from ui.views.base import Context
from ui.views.sampling import Sampling
from ui.views.support_chart import OVERVIEWS
from ui.views.support_results import OWN
from ui.views.supports import supports_view

HEIGHT = "clamp(380px, min(100vh - 340px, 115cqw), 800px)"

page = open_page(
    "supports",
    "Supports",
    r"Each traversal's median has a :red[support point] within $\varepsilon \cdot \mathrm{cost}$, "
    "where cost is its mean distance to the traversal. A grid cuts the gaps between "
    ":blue[coarse] :orange[lines] into fine steps.",
    example="seven-points",
)
settings = support_settings(page)
board, d = page.board, len(page.board.axes)
is_own, is_grid = settings.method == OWN, settings.method == "grid"
oblique = has_oblique_frames(settings.estimator, d)
page.chart_options = {"zoom_key": settings.zoom, "height": HEIGHT}
page.room = {"margin": line_coverage.MARGIN if d == 1 else support_scene.MARGIN}

own = own_support.own_support(board, settings)
if is_own:
    rows = tuple(map(tuple, own.plotted.tolist()))
    settings = replace(settings, own=rows, repairing=own.repairing)
with page.side:
    if settings.source:
        settings = debugger.pick_source(board, settings)
    elif is_grid and oblique:
        settings = replace(settings, frames=tuple(frame_picker.pick_frames(d)))
    verdict_place = st.container()
    if is_own:
        own_support.start_controls(own, board, settings)
    findings_place = st.container()
    if settings.source and oblique and d == 2:
        settings = replace(settings, family=debugger.pick_family(is_grid))

# An overview keeps the user's own zoom. A close-up starts anew when what it is of has moved.
zoom_key = settings.zoom
if zoom_key not in OVERVIEWS:
    span = supports_view(board, settings, Context(compute)).result.span
    zoom_key += f" {hash(span.tobytes())}"
if d < 3 and (ranges := window(page.key, board, zoom_key)):
    settings = replace(settings, window=tuple(map(tuple, ranges)))
shown = page.run(supports_view, settings).result
result = shown.result

handles = own_support.dots(own, line_coverage.SUPPORT_LEVEL) if is_own else []
on_pick = debugger.picker(result.points, result.choice) if result.seen else None
can_pick = on_pick is not None and not board.points.has_spread
tools: tuple[str, ...] = ("pick", "shift") if can_pick else ()
if is_own:  # A plain click must never add data here.
    tools = ("support" if handles else "drag", *(tools or LINE_TOOLS))
page.chart(
    draw=d < 3,
    tools=tools or None,
    handles=handles,
    on_pick=on_pick,
    follows_zoom=d < 3,
    zoom_key=zoom_key,
    hint="Drag to turn the view. To edit, choose two coordinates." if d == 3 else "",
)
with page.main:
    page.note("account")

with verdict_place:
    page.note("verdict", st.markdown)
    page.note("basis")
with findings_place:
    if result.repaired is not None:
        page.note("repair", st.markdown)
        own_support.repair_controls(own, result.repaired)
    if result.seen is not None:
        page.show("coverage-ratios", height=170)
        page.note("outcome", st.markdown)
with page.side:
    if result.seen is not None and settings.source == "picked":
        debugger.pick_by_keys(result.points, result.choice)
    if is_grid and oblique and d == 2 and not settings.source:
        frame_picker.gallery(page)
    page.readout("support")
    if not is_own and result.exported is not None:
        own_support.copy_button(own, result.exported)
    own_support.downloads(own if is_own else None, result)
    page.note("about")
    page.note("discretised")

if result.seen is not None:
    debugger.details(page, result, with_lemma=is_grid or settings.family is not None)
if d > 1:
    sizes_panel(result.goal.points, settings.eps)


def exports() -> dict[str, Export]:
    sampling = Sampling.usual(result.points, settings.estimator)
    medians = sampling.distribution(
        Context(compute), result.points, settings.estimator, **settings.rank
    )
    weighted = {"Weighted support": Export(medians, result.exported)} if result.exported else {}
    return {"Distribution": Export(medians), **weighted}


page.offer(exports, shown.python)
