"""Share the server between the previews of many tabs, and let page runs go first.

Python runs one thread at a time, so previews that ran side by side would only slow each other down,
and the answer to a release as well. They therefore queue, first come first served. A tab has at
most one request in the queue, so every dragging tab gets the same number of turns.
"""

import asyncio
import time
from collections.abc import Callable, Hashable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from typing import TypeVar
from weakref import WeakValueDictionary

_Result = TypeVar("_Result")

#: A preview that takes longer than this goes on beside the queue, and no longer holds it up.
TURN_SECONDS = 0.1
#: Each turn waits at most this long for page runs to end, so that previews never stop altogether.
YIELD_SECONDS = 0.25
#: A run that is older than this is at some long work, and previews no longer wait for it.
QUICK_RUN_SECONDS = 3.0
_THREADS = 4

#: When each of the page runs that are under way began.
_runs: dict[object, float] = {}


@contextmanager
def page_run() -> Iterator[None]:
    """Have previews wait while a page runs."""
    _runs[run := object()] = time.monotonic()
    try:
        yield
    finally:
        del _runs[run]


class Turns:
    """The queue. It belongs to one event loop."""

    def __init__(self) -> None:
        self._queue = asyncio.Lock()  # It wakes its waiters in the order in which they came.
        self._tabs: WeakValueDictionary[Hashable, asyncio.Lock] = WeakValueDictionary()
        self._threads = ThreadPoolExecutor(_THREADS, thread_name_prefix="preview")

    async def take(self, tab: Hashable, work: Callable[[], _Result]) -> _Result:
        """Do `work` in a thread, when it is this tab's turn."""
        async with self._tabs.setdefault(tab, asyncio.Lock()):
            async with self._queue:
                await _let_runs_end()
                result = asyncio.get_running_loop().run_in_executor(self._threads, work)
                await asyncio.wait([result], timeout=TURN_SECONDS)
            return await result


async def _let_runs_end() -> None:
    until = time.monotonic() + YIELD_SECONDS
    while (now := time.monotonic()) < until:
        if all(now - began > QUICK_RUN_SECONDS for began in list(_runs.values())):
            return
        await asyncio.sleep(0.01)
