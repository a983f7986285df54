"""Twenty browser tabs that edit at once on one server."""

import itertools
import statistics
from collections.abc import Iterator

import numpy as np
import psutil

from benchmarks.latency import answer_time, start_drag
from tools.chromium import chromium
from tools.driver import Tab
from tools.server import serve
from ui.session import navigation

TABS, ROUNDS, MOST_BYTES = 20, 5, 2e9


def report() -> Iterator[str]:
    """In each round all tabs drag, then all release. Raises on an error or on another's data."""
    paths = itertools.cycle(path for path, entry in navigation.PAGES.items() if entry.least_d)
    with serve() as server, chromium() as browser:
        server.wait_until_compiled()
        process = psutil.Process(server.pid)
        tabs = [Tab(browser, server.url).open(next(paths)) for _ in range(TABS)]
        starts = [np.array(tab.chart().locations()) for tab in tabs]
        units = [np.subtract(t.chart().pixel((1, 0)), t.chart().pixel((0, 0)))[0] for t in tabs]
        latencies, peak, busy = [], 0, sum(process.cpu_times()[:2])
        for _ in range(ROUNDS):
            for number, tab in enumerate(tabs):
                start_drag(tab, 6 + number)
            for tab in tabs:
                tab.page.mouse.up()
            for tab in tabs:
                latencies.append(answer_time(tab))
                peak = max(peak, process.memory_info().rss)
        for number, (tab, start, unit) in enumerate(zip(tabs, starts, units, strict=True)):
            moved = np.array(tab.settle().chart().locations()) - start
            if moved[1:].any() or abs(moved[0, 0] * unit / ROUNDS - (6 + number)) > 1.5:
                raise AssertionError(f"Tab {number} does not show exactly its own edits.")
        busy = sum(process.cpu_times()[:2]) - busy
        if "Traceback" in server.log.read_text() or peak > MOST_BYTES:
            raise AssertionError(f"Peak memory {peak:,} bytes. The log:\n{server.log.read_text()}")
    yield "| Tabs | Drags | Median | 95% | Worst | Server CPU per drag | Server memory |"
    yield "|--:" * 7 + "|"
    figures = (statistics.median(latencies), np.quantile(latencies, 0.95), max(latencies))
    times = " | ".join(f"{seconds:.2f} s" for seconds in (*figures, busy / len(latencies)))
    yield f"| {TABS} | {len(latencies)} | {times} | {peak / 1e6:,.0f} MB |"
