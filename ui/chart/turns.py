"""Share the server between many tabs: page runs take turns, and previews fill the gaps.

Python runs one thread at a time, so work that ran side by side would all end late. Runs and
previews therefore queue, first come first served. A tab has at most one preview in the queue, so
every dragging tab gets the same number of turns.
"""

import asyncio
import math
import threading
import time
from collections.abc import Callable, Hashable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from typing import TypeVar
from weakref import WeakValueDictionary

_Result = TypeVar("_Result")

#: A run or a preview that takes longer than this goes on beside its queue, and holds up no other.
TURN_SECONDS = 0.1
#: A preview waits for page runs this long at most, so that previews never stop altogether.
YIELD_SECONDS = 1.0
#: A run that is older than this is at some long work, and previews no longer wait for it.
QUICK_RUN_SECONDS = 0.5
_THREADS = 4


@dataclass(eq=False)
class _Run:
    """A run of a tab's page. While it waits for its turn, `began` is infinite."""

    tab: object
    began: float = math.inf


#: The page runs that are waiting or under way, in the order in which they came.
_runs: list[_Run] = []
_changed = threading.Condition()


@contextmanager
def page_run(tab: object) -> Iterator[None]:
    """Wait for the runs of other tabs that came first, and have previews wait for this one."""
    run = _Run(tab)
    try:
        with _changed:
            ahead = [other for other in _runs if other.tab is not tab]
            _runs.append(run)
            _wait_for(ahead, TURN_SECONDS, math.inf)
            run.began = time.monotonic()
        yield
    finally:
        with _changed:
            _runs.remove(run)
            _changed.notify_all()


def _wait_for(runs: Sequence[_Run], seconds: float, until: float) -> None:
    """Wait until each of these runs has ended or has had so many seconds, or `until` has come."""
    while True:
        ends = [run.began + seconds for run in runs if run in _runs]
        if (left := min(max(ends, default=0), until) - time.monotonic()) <= 0:
            return
        _changed.wait(min(left, seconds))


class Patience:
    """The time for which one preview may still give way to page runs."""

    def __init__(self) -> None:
        self._left = YIELD_SECONDS

    def give_way(self) -> None:
        """Pause while pages run. A preview calls this between its steps."""
        start = time.monotonic()
        with _changed:
            _wait_for(_runs, QUICK_RUN_SECONDS, start + self._left)
        self._left -= time.monotonic() - start


class Turns:
    """The queue of previews. It belongs to one event loop."""

    def __init__(self) -> None:
        self._queue = asyncio.Lock()  # It wakes its waiters in the order in which they came.
        self._tabs: WeakValueDictionary[Hashable, asyncio.Lock] = WeakValueDictionary()
        self._threads = ThreadPoolExecutor(_THREADS, thread_name_prefix="preview")

    async def take(self, tab: Hashable, work: Callable[[Callable[[], None]], _Result]) -> _Result:
        """Do `work` in a thread, when it is this tab's turn. It is handed `Patience.give_way`."""
        loop, give_way = asyncio.get_running_loop(), Patience().give_way
        async with self._tabs.setdefault(tab, asyncio.Lock()):
            async with self._queue:
                if _runs:
                    await asyncio.to_thread(give_way)
                result = loop.run_in_executor(self._threads, work, give_way)
                await asyncio.wait([result], timeout=TURN_SECONDS)
            return await result
