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
#: The pages in the menu's sections on the line and in the plane.
EXPLORERS = [path for path, entry in navigation.PAGES.items() if entry.least_d and entry.section]
#: It has Streamlit's own setting for the garbage collection, and not ours.
BARE = (
    *(sys.executable, "-m", "streamlit", "run", "benchmarks/bare_app.py"),
    *("--runner.postScriptGC", "true", "--server.port"),
)

# Timed in the browser, up to the first picture that is painted with the answer in it.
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


def release_time(tab: Tab, number: int) -> float:
    """The seconds from the release of a drag to its answer.

    The drag has this `number` in a series that never comes back to the same data.
    """
    chart, mouse = tab.chart(), tab.page.mouse
    x, y = chart.pixel(chart.locations()[0])
    chart.root.locator(".um-plot").evaluate(_WATCH)
    mouse.move(x, y)
    mouse.down()
    mouse.move(x + (9 if number % 2 else -7), y, steps=2)
    mouse.up()
    late = "new Promise((_, fail) => setTimeout(fail, 120_000, 'The drag got no answer.'))"
    seconds = float(tab.page.evaluate(f"Promise.race([window.latency, {late}])")) / 1000
    tab.settle()
    return seconds


def rows() -> Iterator[Row]:
    """The median of drags that each lead to new data, taken in turn with the bare page's."""
    with serve() as server, serve(BARE) as bare_server, chromium() as browser:
        server.wait_until_compiled()
        bare = Tab(browser, bare_server.url).open()
        for path in ("", "summary", *EXPLORERS):
            entry = navigation.PAGES[path]
            ours = Tab(browser, server.url).open(path)
            times: dict[Tab, list[float]] = {ours: [], bare: []}
            for drag in range(DRAGS + 2):
                for tab, own in times.items():
                    own.append(release_time(tab, drag))
            seconds, bare_seconds = (statistics.median(own[2:]) for own in times.values())
            yield Row(
                f"release to chart, {entry.title}", seconds, "a bare page", bare_seconds, 2 / 3
            )
            ours.close()
