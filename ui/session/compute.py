"""Call `core` from a page: cached, and never as a blank wait.

Each call runs as a job in its own thread. If it takes long, the page goes on with the data alone or
with a rough result. At its end it shows the progress, and runs again when there is more to show.
"""

import time
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import Any, ParamSpec, TypeVar, cast

import streamlit as st

from ui.session.progress import ProgressPanel
from ui.session.workspace import workspace
from ui.state.board import NothingToShow
from ui.state.cache import Refusal, call_key
from ui.state.jobs import Job, State

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")

#: Work that ends sooner than this is simply waited for.
QUIET_SECONDS = 0.5
_POLL_SECONDS = 0.2


class StillComputing(Exception):
    """Ends a run of the page early, so that it draws the data before there is any result."""


@dataclass
class _Run:
    """One run of a page: its calls, and those that it went on without, by the rough result used."""

    panel: ProgressPanel
    is_blank: Callable[[], bool]
    began: float = field(default_factory=time.monotonic)
    asked: set[Hashable] = field(default_factory=set)
    unfinished: dict[Job, Any] = field(default_factory=dict)


_run: ContextVar[_Run | None] = ContextVar("run", default=None)


def compute(
    function: Callable[_Arguments, _Result], /, *args: _Arguments.args, **kwargs: _Arguments.kwargs
) -> _Result:
    """Return ``function(*args, **kwargs)``, from this tab's cache where possible.

    Arguments must be hashable: points count by their content, and results by their identity. The
    function must not call Streamlit. If it has a ``progress`` parameter, the user can cancel it. If
    it has a ``rough`` one, what it hands to that is returned until the real result is there.
    """
    space, run, key = workspace(), _run.get(), call_key(function, args, kwargs)
    if run is not None:
        run.asked.add(key)
    with suppress(KeyError):
        return cast(_Result, Refusal.raised(space.results[key]))
    if run is None:  # In a callback or a fragment, where there is no page to go on with.
        return function(*args, **kwargs)

    job = space.jobs.job(key, function, args, kwargs)
    job.wait(job.began + QUIET_SECONDS - time.monotonic())
    if job.state is State.RUNNING and job.stoppable and job.began > run.began:
        space.jobs.keep_only(run.asked)  # What the user has moved on from frees its cores now.
        if any(other.state is State.CANCELLED for other in run.unfinished):
            job.stop(State.CANCELLED)
    while job.state in (State.RUNNING, State.DROPPED) and job.rough is None:
        if run.is_blank():
            run.unfinished[job] = None
            raise StillComputing
        run.panel.show(job)
        job = space.jobs.job(key, function, args, kwargs)
        job.wait(_POLL_SECONDS)

    if job.state is State.DONE:
        if isinstance(job.outcome, BaseException):
            raise job.outcome
        space.results[key] = job.outcome
        return cast(_Result, Refusal.raised(job.outcome))
    run.unfinished[job] = rough = job.rough
    if rough is None:
        asks = job.state is State.ASKING
        raise NothingToShow(
            "This takes long, so it waits for your go-ahead." if asks else "Cancelled."
        )
    return cast(_Result, rough)


@contextmanager
def computing(is_blank: Callable[[], bool]) -> Iterator[None]:
    """Enclose a run of the page. At its end, stay with any work that the page went on without.

    `is_blank` says whether the user would see nothing of the data while the run waits.
    """
    jobs = workspace().jobs
    _run.set(run := _Run(ProgressPanel(st.empty(), jobs), is_blank))
    with jobs.watched():
        for job in jobs.running()[:1]:  # Cancel stays within reach while the page is built.
            run.panel.show(job)
        yield
        jobs.keep_only(run.asked)
        if run.unfinished:
            _follow(run)
        else:
            run.panel.clear()


def _follow(run: _Run) -> None:
    """Show progress until there is a better result to run the page with, or the work stops."""
    while True:
        states = {job: job.state for job in run.unfinished}
        for job, state in states.items():
            if state in (State.DONE, State.DROPPED) or job.rough is not run.unfinished[job]:
                st.rerun()
        if stopped := [state for state in states.values() if state is not State.RUNNING]:
            workspace().jobs.cancel(stopped[0])  # One question for the whole page, and idle cores.
            run.panel.offer_to_go_on(list(states))
            return
        first = next(iter(states))
        run.panel.show(first)
        first.wait(_POLL_SECONDS)
