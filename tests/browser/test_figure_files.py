"""A downloaded figure stands alone, whatever the window and the theme."""

import struct
from itertools import combinations
from pathlib import Path
from xml.etree import ElementTree

import pytest

pytestmark = pytest.mark.slow

BOXES = """() => [...document.querySelectorAll("[class^=legend][class$=text], .gtitle, .xtitle")]
    .map((node) => ({ ...node.getBoundingClientRect().toJSON(), text: node.textContent }))"""


def choose(tab, size):
    root = tab.chart().root
    root.locator("summary").click()
    root.get_by_label("Size", exact=True).select_option(size)
    return root


def saved(tab, root, kind):
    with tab.page.expect_download() as download:
        root.get_by_role("button", name=kind).click()
    return Path(download.value.path()).read_bytes()


def test_a_figure_is_light_and_has_its_own_size_a_full_legend_and_a_caption(new_tab, tmp_path):
    tab = new_tab(color_scheme="dark").open("distribution")
    names = tab.chart().read("[...plot.data, ...plot.layout.shapes].map((mark) => mark.name)")

    svg = saved(tab, choose(tab, "One column"), "SVG")
    assert ElementTree.fromstring(svg).get("width") == "85.9mm"
    assert b"rgb(255, 255, 255)" in svg
    assert b"rgb(14, 17, 23)" not in svg

    root = choose(tab, "Slide")
    root.get_by_label("Dark").check()
    assert b"rgb(14, 17, 23)" in saved(tab, root, "SVG")
    width, height = struct.unpack(">II", saved(tab, choose(tab, "Slide"), "PNG")[16:24])
    assert (width, width / height) == pytest.approx((256 / 25.4 * 300, 16 / 9), rel=0.002)

    root = choose(tab, "One column")
    root.get_by_label("Height in mm").fill("40")
    root.get_by_role("button", name="SVG").click()
    assert "no room" in root.get_by_label("Height in mm").evaluate("node => node.validationMessage")
    root.get_by_label("Height in mm").fill("")
    (tmp_path / "figure.html").write_bytes(saved(tab, root, "HTML"))
    tab.page.goto((tmp_path / "figure.html").as_uri())
    tab.page.locator(".gtitle").wait_for()
    boxes = tab.page.evaluate(BOXES)
    assert set(filter(None, names)) < {box["text"] for box in boxes}
    assert any("Five sensors" in box["text"] and "0.5" in box["text"] for box in boxes)
    assert max(box["right"] for box in boxes) <= 86 * 4.9
    for a, b in combinations(boxes, 2):
        across = min(a["right"], b["right"]) - max(a["left"], b["left"])
        up = min(a["bottom"], b["bottom"]) - max(a["top"], b["top"])
        assert min(across, up) <= 0, (a["text"], b["text"])
