"""Retake the pictures in docs/images: ``make screenshots``."""

import json
from urllib.parse import urlencode

from tools.chromium import chromium
from tools.driver import Tab
from tools.server import ROOT, serve

#: By file name: the page, its settings, and a button to press first.
SHOTS: dict[str, tuple[str, dict[str, object], str]] = {
    "start": ("", {}, ""),
    "summary": ("summary", {}, ""),
    "distribution": ("distribution", {}, ""),
    "presenting": ("distribution", {"presenting": True, "presenting.distribution.panel": 2}, ""),
    "lrd": ("lrd", {}, ""),
    "plane": ("plane", {}, ""),
    "siegel": ("siegel", {}, ""),
    "supports": ("supports", {}, ""),
    "debugger": ("supports", {"supports.debugger": True}, ""),
    "lesson": ("lesson-traversals", {}, "More than 1/3"),
    "data": ("data", {}, "Paste"),
}


def main() -> None:
    folder = ROOT / "docs" / "images"
    folder.mkdir(exist_ok=True)
    with serve() as server, chromium() as browser:
        for name, (path, settings, button) in SHOTS.items():
            tab = Tab(browser, server.url).open(
                f"{path}?{urlencode({'settings': json.dumps(settings)})}"
            )
            if button:
                tab.press(button)
            if path == "data":
                tab.press("Read these cells")
            tab.page.mouse.move(0, 0)
            tab.settle().page.screenshot(path=folder / f"{name}.png")
            tab.close()


if __name__ == "__main__":
    main()
