"""The sizes of all constructions against ε, computed only while their panel is open."""

import streamlit as st

from core import UncertainPoints
from core.plots.debugged_traversal import MEDIAN_COLOURS
from core.supports.sizes import construction_sizes
from ui import text
from ui.chart.component import chart
from ui.figures.support_sizes import SizeCurve, support_sizes
from ui.session.compute import compute
from ui.session.readout import readout
from ui.views.support_results import MEDIANS

_EPS_VALUES = (0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1.0)
#: An adaptive support costs its size times the number of locations, so large data gets a low cap.
_MOST_PAIRS, _CAPS = 10**7, (100, 20_000)


def sizes_panel(points: UncertainPoints, eps: float) -> None:
    """A chart over ε, and beside it the sizes at this `eps`."""
    title = "Sizes of all constructions against ε"
    panel = st.expander(title, icon=":material/ssid_chart:", key="panel:sizes", on_change="rerun")
    if not panel.open:
        return
    eps_values = tuple(sorted({*_EPS_VALUES, eps}))
    cap = min(max(_MOST_PAIRS // len(points.locations), _CAPS[0]), _CAPS[1])
    with panel:
        sizes = compute(construction_sizes, points, eps_values, max_size=cap)
        curves = [
            SizeCurve(
                f"{MEDIANS[estimator]}, {method}",
                own,
                MEDIAN_COLOURS[estimator],
                "solid" if method == "grid" else "dot",
            )
            for (estimator, method), own in sizes.items()
        ]
        left, right = st.columns([0.68, 0.32], gap="medium")
        with left:
            chart(support_sizes(eps_values, curves, eps), "support-sizes", height=340)
        with right:
            st.markdown(f"Support points at ε = {eps:g}")
            now = {curve.name: curve.sizes[eps_values.index(eps)] for curve in curves}
            rows = {
                name: text.count(size) if size else "past the cap" for name, size in now.items()
            }
            readout(rows | {":gray[Traversals]": text.count(points.traversal_count)})
            st.caption(
                "The grids have the paper's constants, and are not coarsened here. An adaptive "
                f"curve ends where it would pass a cap of {cap:,} points."
            )
