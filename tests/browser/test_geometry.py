"""geometry.js reads Plotly's private fields. These tests show when a new Plotly changes them."""

import pytest

from tools.server import ROOT

# By trace, the largest gap in pixels between a marker on the screen and where we would put it.
GAPS = """plot.data.filter(({ mode }) => mode === "markers").map((trace) => {
    const [x, y] = ["x", "y"].map((c) => axes[`${c}axis${(trace[`${c}axis`] ?? c).slice(1)}`]);
    const corner = plot.getBoundingClientRect();
    const drawn = [...plot.querySelectorAll(".point")].map((node) => node.getScreenCTM());
    const gap = (u, v) =>
        Math.min(...drawn.map(({ e, f }) => Math.hypot(e - corner.x - u, f - corner.y - v)));
    return Math.max(0, ...trace.x.map((value, i) => gap(x.toPixel(value), y.toPixel(trace.y[i]))));
})"""


@pytest.mark.parametrize("path", ["distribution", "plane"])
def test_markers_are_where_the_geometry_says(path, tab):
    chart = tab.open(path).chart()
    assert max(chart.read(GAPS)) < 0.05
    chart.tool("Zoom out")
    tab.settle()
    assert max(chart.read(GAPS)) < 0.05
    assert chart.read("axes.xaxis.toData(axes.xaxis.toPixel(3))") == pytest.approx(3)


def test_no_other_script_reads_a_private_field():
    scripts = (ROOT / "ui").rglob("*.js")
    assert [path.name for path in scripts if "._" in path.read_text("utf-8")] == ["geometry.js"]
