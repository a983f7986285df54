"""Long work: the data first, rough results, the question, and Cancel. No test waits on a clock."""

import functools
import threading
import time
import types

import pytest

import core
from tests.ui.apps import App
from tests.ui.planar import press, row, traces
from ui.session import compute, progress
from ui.state import jobs
from ui.state.cache import Refusal
from ui.state.jobs import Job, Jobs, State

pytestmark = pytest.mark.slow

PATIENCE = 120
POINTS = core.examples.clusters(n=30, k=3)
REAL = core.median_distribution


def endless(ended, progress):
    """Work that would take for ever at its pace, and says when it has left off."""
    try:
        for done in range(10**9):
            progress(done, 10**9)
            time.sleep(0.001)
    finally:
        ended.set()


def finished(job):
    job.wait(PATIENCE)
    return job


def test_a_job_keeps_a_result_a_refusal_or_a_fault():
    assert finished(Job(divmod_of, (7, 2), {})).outcome == (3, 1)
    assert isinstance(finished(Job(core.siegel_line, ([(0, 0)],), {})).outcome, Refusal)
    assert isinstance(finished(Job(divmod_of, (7, 0), {})).outcome, ZeroDivisionError)


def divmod_of(a, b):
    return divmod(a, b)


@pytest.mark.parametrize("how", ["cancel", "move on", "leave"])
def test_a_stopped_job_frees_its_thread(how, monkeypatch):
    monkeypatch.setattr(jobs, "UNWATCHED_SECONDS", 0.0)
    own, ended = Jobs(), threading.Event()
    with own.watched():
        job = own.job("key", endless, (ended,), {})
        if how == "cancel":
            own.cancel()
        elif how == "move on":
            own.keep_only({"another key"})
    assert ended.wait(PATIENCE)
    assert job.state is (State.CANCELLED if how == "cancel" else State.DROPPED)


def test_work_of_over_a_minute_asks_once(monkeypatch):
    monkeypatch.setattr(jobs, "TRIAL_SECONDS", (0.0, PATIENCE))
    own = Jobs()
    with own.watched():
        job = finished(own.job("key", endless, (threading.Event(),), {}))
        assert job.state is State.ASKING
        assert job.whole_seconds > 10**6
        assert own.job("key", endless, (), {}) is job
        own.resume()
        again = own.job("key", endless, (threading.Event(),), {})
        while again.done < 20:
            again.wait(0.01)
            assert again.state is State.RUNNING
        own.cancel()


def test_a_total_that_is_a_guess_gives_no_forecast(monkeypatch):
    monkeypatch.setattr(jobs, "TRIAL_SECONDS", (0.0, PATIENCE))

    def growing(progress):
        for done in range(1, 20):
            progress(done, done * 10**9)
        return "the end"

    assert finished(Job(growing, (), {})).outcome == "the end"


@pytest.mark.parametrize(
    ("seconds", "words"),
    [
        (0.2, "1 second"),
        (41, "40 seconds"),
        (100, "2 minutes"),
        (3_600, "60 minutes"),
        (1e5, "28 hours"),
    ],
)
def test_a_forecast_is_rounded(seconds, words):
    assert progress.about(seconds) == f"about {words}"


class Staged:
    """Stands in for `median_distribution`, and moves on a stage each time a run of the page ends.

    `seen` has the number of samples that each of those runs showed.
    """

    def __init__(self, monkeypatch):
        self.shown, self.seen, self.slow = threading.Semaphore(0), [], False
        monkeypatch.setattr(compute, "QUIET_SECONDS", 0.0)
        monkeypatch.setattr(core, "median_distribution", functools.wraps(REAL)(self.function()))
        monkeypatch.setattr(compute, "_follow", self.watching(compute._follow))

    def function(self):
        def staged(points, estimator, progress, rough, **options):
            for count in (20, 800):
                assert self.shown.acquire(timeout=PATIENCE)
                rough(REAL(points, estimator, samples=count))
                if self.slow:
                    endless(threading.Event(), progress)
            assert self.shown.acquire(timeout=PATIENCE)
            return REAL(points, estimator, **options)

        return staged

    def watching(self, follow):
        def watched(run):
            for job, dist in run.unfinished.items():
                if job.stoppable and job.state is State.RUNNING and job.rough is dist:
                    self.seen.append(dist and dist.samples)
                    self.shown.release()
            follow(run)

        return watched


def test_the_data_comes_first_and_then_ever_better_results(monkeypatch):
    app = App("plane", POINTS, {"plane.mean": False, "sampling.seed": 1}).go("")
    staged = Staged(monkeypatch)
    del app.space.settings["sampling.seed"]
    app.go("plane")
    assert staged.seen == [None, 20, 800]
    assert "Sampled from 11,813 traversals" in app.text()
    assert not app.at.get("progress")


def test_the_page_asks_beside_a_rough_result_and_goes_on_when_told(monkeypatch):
    app = App("", POINTS, {"plane.mean": False})
    staged = Staged(monkeypatch)
    staged.slow = True
    staged.shown.release()
    monkeypatch.setattr(jobs, "TRIAL_SECONDS", (0.0, PATIENCE))
    app.go("plane")
    assert "The full result takes about" in app.text()
    assert "rough result from 20 samples" in app.text()
    assert "Sampled from 20 traversals" in app.run().text()
    assert traces(app, "plane", "locations")

    staged.slow = False
    staged.shown.release(9)
    press(app, "Compute it")
    assert "The full result" not in app.text()
    assert row(app, "P(geometric in ball)").endswith("± 0.050")


def test_one_stall_does_not_set_the_pace(monkeypatch):
    def compiles_late(progress):
        for done in range(1, 101):
            clock.now += 20 if done == 2 else 0.001
            progress(done, 100)

    clock = types.SimpleNamespace(now=0.0, monotonic=lambda: clock.now)
    monkeypatch.setattr(jobs, "time", clock)
    assert finished(Job(compiles_late, (), {})).state is State.DONE
