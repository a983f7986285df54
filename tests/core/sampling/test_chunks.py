import multiprocessing
import threading
import time
from concurrent.futures import Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor

import pytest

from core import Cancelled, median_distribution
from core.sampling import chunks, estimators
from tests.core.sampling.reference import assert_identical, random_points

POINTS = random_points(9)


@pytest.mark.slow
@pytest.mark.parametrize("estimator", ["geometric", "tukey", "siegel", "mean"])
@pytest.mark.parametrize("options", [{"samples": 3000}, {"method": "enumerated"}])
def test_threads_and_chunks_change_no_bit(estimator, options, monkeypatch):
    points = random_points(7)
    expected = median_distribution(points, estimator, threads=1, **options)
    monkeypatch.setattr(chunks, "_CHUNK_SECONDS", 5e-4)
    monkeypatch.setattr(estimators, "_BLOCK_NUMBERS", 100)
    assert_identical(median_distribution(points, estimator, threads=3, **options), expected)
    with ThreadPoolExecutor(2) as pool:
        assert_identical(median_distribution(points, estimator, executor=pool, **options), expected)


@pytest.mark.slow
def test_other_processes_change_no_bit():
    with ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as pool:
        result = median_distribution(POINTS, samples=50_000, executor=pool)
    assert_identical(result, median_distribution(POINTS, samples=50_000))


def test_the_data_travels_once_to_a_worker(monkeypatch):
    class OneWorker(Executor):
        def submit(self, function, *arguments):
            carried.append(any(map(callable, arguments)))
            future = Future()
            future.set_result(function(*arguments))
            return future

    carried, worker = [], OneWorker()
    worker._max_workers = 1
    monkeypatch.setattr(chunks, "_CHUNK_SECONDS", 1e-4)
    median_distribution(POINTS, samples=5000, executor=worker)
    assert len(carried) > 20
    assert 1 <= sum(carried) <= 2


@pytest.mark.parametrize("threads", [1, 2])
def test_progress_runs_from_none_to_all_in_the_calling_thread(threads, monkeypatch):
    monkeypatch.setattr(chunks, "_CHUNK_SECONDS", 1e-3)
    calls = []

    def progress(done, total):
        calls.append((done, total, threading.get_ident()))

    median_distribution(POINTS, samples=20_000, threads=threads, progress=progress)
    done, totals, callers = zip(*calls, strict=True)
    assert (done[0], done[-1], set(totals)) == (0, 20_000, {20_000})
    assert len(set(done)) > 3
    assert list(done) == sorted(done)
    assert set(callers) == {threading.get_ident()}


class Rerun(BaseException):
    """Like Streamlit's, this is no Exception."""


@pytest.mark.parametrize("signal", [Cancelled, Rerun])
@pytest.mark.parametrize("threads", [1, 2])
def test_raising_from_progress_stops_the_work(signal, threads):
    seen = []

    def slow(q):
        seen.append(q)
        time.sleep(0.001)
        return q[0]

    def progress(done, total):
        if done > 10:
            raise signal

    with pytest.raises(signal):
        median_distribution(POINTS, slow, samples=10**6, threads=threads, progress=progress)
    for thread in threading.enumerate():
        if thread.name.startswith("sampling"):
            thread.join()
    assert 10 < len(seen) < 500


def test_cancelling_reaches_chunks_that_never_start():
    class Stalled(Executor):
        def submit(self, function, *arguments):
            futures.append(Future())
            return futures[-1]

    def progress(done, total):
        if futures:
            raise Cancelled

    futures = []
    with pytest.raises(Cancelled):
        median_distribution(POINTS, executor=Stalled(), progress=progress)
    assert all(future.cancelled() for future in futures)


def test_an_error_in_a_worker_reaches_the_caller():
    def fragile(q):
        if threading.current_thread().name.startswith("sampling"):
            raise KeyError("lost")
        return q[0]

    with pytest.raises(KeyError, match="lost"):
        median_distribution(POINTS, fragile, threads=2)
