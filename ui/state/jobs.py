"""Computations that go on in a thread of their own, from one run of a page to the next."""

import inspect
import threading
import time
from collections.abc import Callable, Collection, Hashable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from enum import Enum
from typing import Any

from core import InputError
from ui.state.cache import Refusal

#: Work that is forecast to take longer than this stops, and waits for the user's consent.
ASK_SECONDS = 60.0
#: The forecast comes from the pace of the work itself, between these many seconds into it. Any
#: sooner it is unsure, and any later a stop would throw too much away.
TRIAL_SECONDS = (1.5, 10.0)
#: Work stops when no run of its tab has been under way for this long, since the tab is gone.
UNWATCHED_SECONDS = 1.5


class State(Enum):
    """Where a job stands. Only a running one ever changes."""

    RUNNING = "running"
    DONE = "done"
    CANCELLED = "cancelled"
    ASKING = "asking"
    DROPPED = "dropped"


class _Stop(Exception):
    """Raised in a job's own thread, through the function's ``progress``."""


class Job:
    """One call. A function that has a ``progress`` or a ``rough`` parameter is given one.

    Attributes
    ----------
    outcome
        Once it is done: the result, a `Refusal`, or the exception that is a fault.
    rough
        The latest rough result, or None.
    done, total
        Its latest report of progress.
    seconds_left
        At its pace so far, or None while that is not known.
    stoppable
        Whether the function reports progress, and so can be stopped.
    """

    def __init__(
        self,
        function: Callable[..., Any],
        args: Sequence[Any],
        kwargs: Mapping[str, Any],
        *,
        consented: bool = False,
        is_watched: Callable[[], bool] = lambda: True,
    ) -> None:
        self.state, self.began = State.RUNNING, time.monotonic()
        self.outcome: Any = None
        self.rough: Any = None
        self.done = self.total = 0
        self.seconds_left: float | None = None
        self._consented, self._is_watched = consented, is_watched
        self._paced_from, self._reported_at = (self.began, 0), self.began
        #: The longest wait between two reports since then, and the items done in it.
        self._stall = (0.0, 0)
        self._changed = threading.Condition()

        offered = {"progress": self._report, "rough": self._keep_rough}
        parameters = inspect.signature(function).parameters
        hooks = {name: hook for name, hook in offered.items() if name in parameters}
        self.stoppable = "progress" in hooks
        call = (function, args, {**kwargs, **hooks})
        threading.Thread(target=self._run, args=call, name="job", daemon=True).start()

    @property
    def whole_seconds(self) -> float | None:
        """How long it takes from its start, at its pace so far."""
        if self.seconds_left is None or self.done >= self.total:
            return None
        return self.seconds_left * self.total / (self.total - self.done)

    def wait(self, seconds: float) -> None:
        """Wait this long, or until the job no longer runs."""
        with self._changed:
            self._changed.wait_for(lambda: self.state is not State.RUNNING, seconds)

    def stop(self, state: State) -> None:
        """End a running job in this state. Its threads leave off at their next report."""
        with self._changed:
            if self.state is State.RUNNING:
                self.state = state
                self._changed.notify_all()

    def _run(
        self, function: Callable[..., Any], args: Sequence[Any], kwargs: Mapping[str, Any]
    ) -> None:
        try:
            self.outcome = function(*args, **kwargs)
        except _Stop:
            return
        except InputError as error:
            self.outcome = Refusal(type(error), str(error))
        except BaseException as error:  # The page raises it again.
            self.outcome = error
        self.stop(State.DONE)

    def _keep_rough(self, result: Any) -> None:
        if self.state is State.RUNNING:
            self.rough = result

    def _report(self, done: int, total: int) -> None:
        now = time.monotonic()
        # The first items may include compiling. A total that changes is a guess, and has no pace.
        if total != self.total or not 0 < self.done <= done:
            self._paced_from, self._stall, self.seconds_left = (now, done), (0.0, 0), None
        else:  # A later kernel may have to be compiled too, so the longest wait does not count.
            self._stall = max(self._stall, (now - self._reported_at, done - self.done))
        self.done, self.total, self._reported_at = done, total, now
        began, done_then = self._paced_from
        seconds, items = now - began - self._stall[0], done - done_then - self._stall[1]
        if items > 0:
            self.seconds_left = left = seconds * (total - done) / items
            if not self._consented and seconds >= TRIAL_SECONDS[0]:
                if left > ASK_SECONDS:
                    self.stop(State.ASKING)
                self._consented = seconds > TRIAL_SECONDS[1]
        if not self._is_watched():
            self.stop(State.DROPPED)
        if self.state is not State.RUNNING:
            raise _Stop


class Jobs:
    """The jobs of one tab, by the key of their call."""

    def __init__(self) -> None:
        self._jobs: dict[Hashable, Job] = {}
        self._consented: set[Hashable] = set()
        self._lock = threading.Lock()
        self._runs, self._last_run = 0, time.monotonic()

    def job(
        self,
        key: Hashable,
        function: Callable[..., Any],
        args: Sequence[Any],
        kwargs: Mapping[str, Any],
    ) -> Job:
        """The job for this call, which starts now unless there is one."""
        with self._lock:
            if key not in self._jobs or self._jobs[key].state is State.DROPPED:
                consented = key in self._consented
                self._jobs[key] = Job(
                    function, args, kwargs, consented=consented, is_watched=self._is_watched
                )
            return self._jobs[key]

    def keep_only(self, keys: Collection[Hashable]) -> None:
        """Stop and forget all other jobs."""
        with self._lock:
            for key in self._jobs.keys() - keys:
                self._jobs.pop(key).stop(State.DROPPED)
            self._consented.intersection_update(keys)

    def running(self) -> list[Job]:
        """Those that run now, the oldest first."""
        with self._lock:
            return [job for job in self._jobs.values() if job.state is State.RUNNING]

    def cancel(self, state: State = State.CANCELLED) -> None:
        """Stop all that can be stopped. It does not start again by itself."""
        with self._lock:
            for job in self._jobs.values():
                if job.stoppable:
                    job.stop(state)

    def resume(self) -> None:
        """Let all that was cancelled, or that asked, start anew and take as long as it needs."""
        with self._lock:
            for key, job in list(self._jobs.items()):
                if job.state in (State.CANCELLED, State.ASKING):
                    self._consented.add(key)
                    del self._jobs[key]

    @contextmanager
    def watched(self) -> Iterator[None]:
        """Mark a run of the page, which shows that the tab is still there."""
        with self._lock:
            self._runs += 1
        try:
            yield
        finally:
            with self._lock:
                self._runs, self._last_run = self._runs - 1, time.monotonic()

    def _is_watched(self) -> bool:
        return self._runs > 0 or time.monotonic() - self._last_run < UNWATCHED_SECONDS
