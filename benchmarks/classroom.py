"""Twenty browser tabs that drag at once on one server, with previews and without."""

import itertools
import statistics
import time
from collections.abc import Iterator, Sequence

import numpy as np
import psutil

from benchmarks.latency import EXPLORERS, answer_time, start_drag
from tools.chromium import chromium
from tools.driver import Tab
from tools.server import serve

TABS, ROUNDS, DRAG_SECONDS, MOST_BYTES = 20, 6, 3, 2e9

# Thirty moves a second, until the release. Without previews the tab never asks for one.
_KEEP_MOVING = """({ chart: { live } }, [x, y, previews]) => {
    live.nextRequest = previews ? Object.getPrototypeOf(live).nextRequest : () => null;
    let move = 0;
    window.moving = setInterval(() => {
        const place = { clientX: x + ((move += 3) % 200), clientY: y, isPrimary: true };
        dispatchEvent(new PointerEvent("pointermove", place));
    }, 1000 / 30);
}"""


def one_round(tabs: Sequence[Tab], previews: bool) -> tuple[list[float], list[float]]:
    """All tabs drag, then all release. Returns each one's previews a second, and its latency."""
    pixels = [start_drag(tab, 6 + number) for number, tab in enumerate(tabs)]
    for tab, pixel in zip(tabs, pixels, strict=True):
        tab.chart().root.evaluate(_KEEP_MOVING, [*pixel, previews])
    before = [(tab.chart().previews(), time.monotonic()) for tab in tabs]
    time.sleep(DRAG_SECONDS)
    rates = [
        (tab.chart().previews() - count) / (time.monotonic() - since)
        for tab, (count, since) in zip(tabs, before, strict=True)
    ]
    for tab in tabs:
        tab.page.mouse.up()
    return rates, [answer_time(tab) for tab in tabs]


def report() -> Iterator[str]:
    """Rounds with and without previews take turns. Raises on an error or on another tab's data.

    The twenty browsers share the server's cores here, which in a class they would not.
    """
    paths = itertools.cycle(EXPLORERS)
    rates: dict[bool, list[float]] = {True: [], False: []}
    latencies: dict[bool, list[float]] = {True: [], False: []}
    with serve() as server, chromium() as browser:
        server.wait_until_compiled()
        process, peak = psutil.Process(server.pid), 0
        tabs = [Tab(browser, server.url).open(next(paths)) for _ in range(TABS)]
        starts = [np.array(tab.chart().locations()) for tab in tabs]
        units = [np.subtract(t.chart().pixel((1, 0)), t.chart().pixel((0, 0)))[0] for t in tabs]
        for previews in itertools.islice(itertools.cycle((True, False)), ROUNDS):
            own_rates, own_latencies = one_round(tabs, previews)
            rates[previews] += own_rates
            latencies[previews] += own_latencies
            peak = max(peak, process.memory_info().rss)
            for tab in tabs:
                tab.settle()
        for number, (tab, start, unit) in enumerate(zip(tabs, starts, units, strict=True)):
            moved = np.array(tab.chart().locations()) - start
            if moved[1:].any() or abs(moved[0, 0] * unit / ROUNDS - (6 + number)) > 1.5:
                raise AssertionError(f"Tab {number} does not show exactly its own edits.")
        if "Traceback" in server.log.read_text() or peak > MOST_BYTES:
            raise AssertionError(f"Peak memory {peak:,} bytes. The log:\n{server.log.read_text()}")
    yield (
        f"| {TABS} tabs, {peak / 1e6:,.0f} MB on the server | Previews a second, median tab "
        "| Slowest tab | Release, median | 95% | Worst |"
    )
    yield "|---" + "|--:" * 5 + "|"
    for previews, name in ((True, "with previews"), (False, "without")):
        own = latencies[previews]
        times = (f"{x:.2f} s" for x in (statistics.median(own), np.quantile(own, 0.95), max(own)))
        counts = (f"{x:.1f}" for x in (statistics.median(rates[previews]), min(rates[previews])))
        yield f"| {' | '.join((name, *counts, *times))} |"
