"""Run numbered work in short chunks: in this thread, in a pool of threads, or on an executor."""

import os
import time
from collections.abc import Callable
from concurrent.futures import FIRST_COMPLETED, Executor, Future, ThreadPoolExecutor, wait
from functools import partial
from typing import TYPE_CHECKING

from ..arrays import Floats
from ..estimators.base import Progress as Progress
from .cluster import Courier, as_executor

if TYPE_CHECKING:
    from distributed import Client

#: Returns the estimates from a start to a stop.
Work = Callable[[int, int], Floats]
#: Called with the results so far that follow each other from 0 without a gap, and their count.
Watch = Callable[[list[Floats], int], object]
#: The same, and the count of all results so far.
_Report = Callable[[list[Floats], int, int], object]

_CHUNK_SECONDS = 0.04
#: Work shorter than this is over before a pool of threads pays.
_INLINE_SECONDS = 0.004
#: While no chunk ends, `progress` is still called this often, so that it can cancel.
_HEARTBEAT_SECONDS = 0.2


def run_in_chunks(
    work: Work,
    total: int,
    seconds_each: float | None,
    *,
    threads: int | None,
    executor: "Executor | Client | None",
    progress: Progress | None,
    watch: Watch | None = None,
) -> list[Floats]:
    """Return the results of `work` on consecutive ranges that cover 0 to `total`.

    `seconds_each` is a guess at the cost of one item. None stands for Python code of unknown cost,
    which stays in the calling thread unless `threads` or `executor` is given.
    """

    def report(leading: list[Floats], leading_count: int, done: int) -> None:
        if progress is not None:
            progress(done, total)
        if watch is not None:
            watch(leading, leading_count)

    report([], 0, 0)
    if executor is not None:
        pool, workers = as_executor(executor)
        task, workers = partial(_timed, work), min(workers, threads or workers)
        shares_memory = isinstance(pool, ThreadPoolExecutor)
        courier = Courier(pool, task, always_send=shares_memory)
        return _run_on(courier, _Pace(total, seconds_each, workers), report)

    if threads is None:
        brief = seconds_each is None or total * seconds_each < _INLINE_SECONDS
        threads = 1 if brief else usable_cores()
    pace = _Pace(total, seconds_each, threads)
    if threads == 1:
        return _run_here(work, pace, report)
    own_pool = ThreadPoolExecutor(threads, thread_name_prefix="sampling")
    try:
        return _run_on(Courier(own_pool, partial(_timed, work), always_send=True), pace, report)
    finally:
        own_pool.shutdown(wait=False, cancel_futures=True)


class _Pace:
    """Hands out ranges that take about `_CHUNK_SECONDS`, judging by those already done."""

    def __init__(self, total: int, seconds_each: float | None, workers: int) -> None:
        self.total, self.workers, self.handed_out = total, workers, 0
        self._size = 1.0 if seconds_each is None else _CHUNK_SECONDS / 2 / seconds_each

    def next_range(self) -> tuple[int, int]:
        start, size = self.handed_out, self._size
        if self.workers > 1:  # Smaller towards the end, so that all workers finish together.
            size = min(size, max((self.total - start) / (2 * self.workers), size / 16))
        self.handed_out = min(self.total, start + max(1, int(size)))
        return start, self.handed_out

    def record(self, count: int, seconds: float) -> None:
        self._size = min(count * _CHUNK_SECONDS / max(seconds, 1e-6), 4 * max(self._size, 1))


def _run_here(work: Work, pace: _Pace, report: _Report) -> list[Floats]:
    parts = []
    while pace.handed_out < pace.total:
        part, seconds = _timed(work, *pace.next_range())
        parts.append(part)
        pace.record(len(part), seconds)
        report(parts, pace.handed_out, pace.handed_out)
    return parts


def _run_on(courier: Courier[tuple[Floats, float]], pace: _Pace, report: _Report) -> list[Floats]:
    """Keep two chunks per worker under way. Whatever ends the loop cancels those that wait."""
    pending: dict[Future[tuple[Floats, float] | None], tuple[int, int]] = {}
    parts: list[Floats] = []
    early: dict[int, Floats] = {}  # By their starts: parts that ended before one ahead of them.
    in_order = done = 0
    try:
        while done < pace.total:
            while pace.handed_out < pace.total and len(pending) < 2 * pace.workers:
                span = pace.next_range()
                pending[courier.submit(*span)] = span
            for future in wait(pending, _HEARTBEAT_SECONDS, FIRST_COMPLETED).done:
                start, stop = pending.pop(future)
                result = future.result()
                if result is None:
                    pending[courier.submit(start, stop, send_task=True)] = start, stop
                    continue
                early[start], seconds = result
                pace.record(stop - start, seconds)
                done += stop - start
            while in_order in early:
                parts.append(early.pop(in_order))
                in_order += len(parts[-1])
            report(parts, in_order, done)
    finally:
        for future in pending:
            future.cancel()
    return parts


def _timed(work: Work, start: int, stop: int) -> tuple[Floats, float]:
    began = time.perf_counter()
    return work(start, stop), time.perf_counter() - began


def usable_cores() -> int:
    """The number of cores that this process may run on."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1
