"""From the release of the mouse to the updated chart, on each page beside a bare one."""

import statistics
import sys
from collections.abc import Iterator

from benchmarks.measure import Row
from tools.chromium import chromium
from tools.driver import Tab
from tools.server import serve
from ui.session import navigation

DRAGS = 15

# Timed in the browser, up to the first frame that is painted with the answer in it.
_WATCH = """(plot) => {
    const root = plot.closest("[data-chart]");
    window.latency = new Promise((resolve) => addEventListener("pointerup", ({ timeStamp }) => {
        const renders = root.dataset.renders;
        const observer = new MutationObserver(() => {
            if (root.dataset.state !== "ready" || root.dataset.renders === renders) return;
            observer.disconnect();
            requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - timeStamp)));
        });
        observer.observe(root, { attributes: true });
    }, { capture: true, once: true }));
}"""


def start_drag(tab: Tab, by: float) -> None:
    """Take the first location so many pixels to the right, and keep the button down."""
    chart = tab.chart()
    x, y = chart.pixel(chart.locations()[0])
    chart.root.locator(".um-plot").evaluate(_WATCH)
    tab.page.mouse.move(x, y)
    tab.page.mouse.down()
    tab.page.mouse.move(x + by, y, steps=2)


def answer_time(tab: Tab) -> float:
    """The seconds from the last release of the mouse to its answer."""
    late = "new Promise((_, fail) => setTimeout(fail, 120_000, 'The drag got no answer.'))"
    return float(tab.page.evaluate(f"Promise.race([window.latency, {late}])")) / 1000


def rows() -> Iterator[Row]:
    """The median of drags that each lead to new data, taken in turn with the bare page's."""
    bare_command = (
        sys.executable,
        "-m",
        "streamlit",
        "run",
        "benchmarks/bare_app.py",
        "--server.port",
    )
    with serve() as server, serve(bare_command) as bare_server, chromium() as browser:
        server.wait_until_compiled()
        bare = Tab(browser, bare_server.url).open()
        for path, entry in navigation.PAGES.items():
            if path and not entry.least_d:
                continue
            ours = Tab(browser, server.url).open(path)
            times: dict[Tab, list[float]] = {ours: [], bare: []}
            for drag in range(DRAGS + 2):
                for tab, own in times.items():
                    start_drag(tab, 9 if drag % 2 else -7)
                    tab.page.mouse.up()
                    own.append(answer_time(tab))
                    tab.settle()
            seconds, bare_seconds = (statistics.median(own[2:]) for own in times.values())
            yield Row(
                f"release to chart, {entry.title}", seconds, "a bare page", bare_seconds, 2 / 3
            )
            ours.close()
