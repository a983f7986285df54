"""Record docs/images/drag.gif, in which the distribution follows a drag: ``make screenshots``."""

import io

import numpy as np
from PIL import Image

from tools.chromium import chromium
from tools.driver import Tab
from tools.server import ROOT, serve

#: The five sensors' first location is at 17.2 in the top row. It is taken past the others and back.
START, FAR, STEPS = 17.2, 24.0, 36
STEP_MS, PAUSE_MS = 60, 700

# A screenshot has no mouse pointer, so the page draws one.
_POINTER = """() => {
    const arrow = document.body.appendChild(document.createElement("div"));
    arrow.innerHTML = `<svg width="20" height="26" stroke="white" stroke-width="1.5">
        <path d="M1 1v19l5-4 3 8 4-2-3-7h6z"/></svg>`;
    arrow.style.cssText = "position: fixed; z-index: 9999999; pointer-events: none";
    const follow = ({ x, y }) => Object.assign(arrow.style, { left: `${x}px`, top: `${y}px` });
    addEventListener("pointermove", follow, true);
}"""


def record(tab: Tab) -> list[Image.Image]:
    """The chart and its readout at each step of the drag, with the button down throughout."""
    chart, mouse = tab.chart(), tab.page.mouse
    stage = chart.root.locator(".um-stage").bounding_box()
    columns = tab.page.locator(".st-key-columns").bounding_box()
    assert stage is not None
    assert columns is not None
    area = columns.copy()
    area["height"] = stage["y"] + stage["height"] - area["y"]
    tab.page.evaluate(_POINTER)
    chart.hold((START, 0), (START + 1, 0))
    pictures = []
    for share in (1 - np.cos(np.linspace(0, np.pi, STEPS))) / 2:  # Slow at both ends, like a hand.
        mouse.move(*chart.pixel((START + share * (FAR - START), 0)))
        chart.preview()
        pictures.append(Image.open(io.BytesIO(tab.page.screenshot(clip=area))).convert("RGB"))
    return pictures


def main() -> None:
    with serve() as server, chromium() as browser:
        tab = Tab(browser, server.url, viewport={"width": 1100, "height": 720})
        there = record(tab.open("distribution"))
    # One palette for all, so that only what moves differs from picture to picture.
    palette = there[STEPS // 2].quantize(255, Image.Quantize.MAXCOVERAGE, kmeans=3)
    there = [picture.quantize(palette=palette, dither=Image.Dither.NONE) for picture in there]
    first, *others = there + there[-2:0:-1]
    first.save(
        ROOT / "docs" / "images" / "drag.gif",
        save_all=True,
        append_images=others,
        duration=[PAUSE_MS, *[STEP_MS] * (STEPS - 2)] * 2,
        loop=0,
    )


if __name__ == "__main__":
    main()
