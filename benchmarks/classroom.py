"""Twenty tabs that drag on one server, beside the first release, which has no previews."""

import asyncio
import itertools
import random
import statistics
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import AsyncExitStack
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
import psutil

from benchmarks.bare_tab import BareTab, bare_tab
from benchmarks.latency import EXPLORERS
from benchmarks.measure import duration
from tools.server import ROOT, Server, serve

RELEASE = "d8e5ec4"
TABS, DRAGS, TURNS, MOST_BYTES = 20, 4, 3, 2e9
#: The least and the most seconds of a drag, and of the pause after it.
DRAG_SECONDS, PAUSE_SECONDS = (1.0, 3.0), (0.5, 1.5)
WAYS = {True: "all release together", False: "each in its own time"}


@dataclass
class Measured:
    """For each drag, the previews a second and the seconds from its release to its answer."""

    rates: list[float] = field(default_factory=list)
    latencies: list[float] = field(default_factory=list)


async def _student(
    tab: BareTab, number: int, together: asyncio.Barrier | None, measured: Measured
) -> None:
    """Drag again and again. Raises if the tab then shows anything but its own edits."""
    rng, start = random.Random(number), np.array(tab.locations())
    by = 0.001 * (number + 1) * float(np.ptp(start[:, 0]))
    for _ in range(DRAGS):
        await (together.wait() if together else asyncio.sleep(rng.uniform(*PAUSE_SECONDS)))
        seconds = DRAG_SECONDS[1] if together else rng.uniform(*DRAG_SECONDS)
        measured.rates.append(await tab.drag(by, seconds))
        measured.latencies.append(await tab.release(by))
    start[0, 0] += DRAGS * by
    if not np.allclose(tab.locations(), start):
        raise AssertionError(f"Tab {number} does not show exactly its own edits.")


async def _lesson(server: Server, together: bool, measured: Measured) -> None:
    async with AsyncExitStack() as stack:
        paths = itertools.islice(itertools.cycle(EXPLORERS), TABS)
        tabs = [await stack.enter_async_context(bare_tab(server.url, path)) for path in paths]
        barrier = asyncio.Barrier(TABS) if together else None
        students = (_student(tab, number, barrier, measured) for number, tab in enumerate(tabs))
        await asyncio.wait_for(asyncio.gather(*students), 300)
        size = psutil.Process(server.pid).memory_info().rss
    if "Traceback" in server.log.read_text() or size > MOST_BYTES:
        raise AssertionError(f"The server takes {size:,} bytes. Its log:\n{server.log.read_text()}")


def report() -> Iterator[str]:
    """The two servers take turns, so that both meet the machine in the same moods."""
    with tempfile.TemporaryDirectory() as old:
        archive = subprocess.check_output(["git", "archive", RELEASE], cwd=ROOT)
        subprocess.run(["tar", "-x", "-C", old], input=archive, check=True)
        with serve() as ours, serve(folder=Path(old)) as released:
            servers = {"now": ours, f"release {RELEASE}": released}
            for server in servers.values():
                server.wait_until_compiled()
            results = {(way, name): Measured() for way in WAYS for name in servers}
            for _, (together, name) in itertools.product(range(TURNS), results):
                asyncio.run(_lesson(servers[name], together, results[together, name]))
    yield f"| {TABS} tabs | Server | Previews a second | Release, median | 95% | Worst |"
    yield "|---|---" + "|--:" * 4 + "|"
    for (together, name), measured in results.items():
        times = map(duration, np.quantile(measured.latencies, [0.5, 0.95, 1]))
        rate = f"{statistics.median(measured.rates):.1f}" if any(measured.rates) else "none"
        yield f"| {' | '.join((WAYS[together], name, rate, *times))} |"
