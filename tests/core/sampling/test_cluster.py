import os
import signal
import socket
import sys

import pytest

from core import Cancelled, InputError, median_distribution, to_csv
from core.cli import main
from core.sampling.cluster import connect
from tests.core.sampling.reference import assert_identical, random_points

distributed = pytest.importorskip("distributed")

POINTS = random_points(300)


def local_cluster(workers):
    return distributed.LocalCluster(
        n_workers=workers,
        threads_per_worker=1,
        processes=True,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
    )


@pytest.fixture(scope="module")
def client():
    with local_cluster(2) as cluster, connect(cluster.scheduler_address, timeout=60) as connected:
        yield connected


@pytest.mark.slow
@pytest.mark.parametrize("estimator", ["geometric", "siegel", lambda q: q.max(axis=0)])
def test_a_cluster_changes_no_bit(client, estimator):
    result = median_distribution(POINTS, estimator, samples=3000, executor=client)
    assert_identical(result, median_distribution(POINTS, estimator, samples=3000))


@pytest.mark.slow
@pytest.mark.parametrize("command", ["distribution", "support --eps 0.5"])
def test_the_command_samples_on_a_scheduler(client, command, tmp_path, capsys):
    def chunks_run():
        counts = client.run(lambda dask_worker: dask_worker.state.executed_count)
        assert len(counts) == 2
        return sum(counts.values())

    client.wait_for_workers(2, timeout=60)
    (tmp_path / "points.csv").write_text(to_csv(POINTS))
    line = [*command.split(), str(tmp_path / "points.csv"), "--samples=3000", "--format=json"]
    assert main(line) == 0
    local, before = capsys.readouterr().out, chunks_run()
    assert main([*line, "--scheduler", client.scheduler.address]) == 0
    assert capsys.readouterr().out == local
    assert chunks_run() > before


def test_a_cluster_is_usable_after_cancelling(client):
    def progress(done, total):
        if done:
            raise Cancelled

    with pytest.raises(Cancelled):
        median_distribution(POINTS, samples=10**7, executor=client, progress=progress)
    small = random_points(5)
    assert_identical(median_distribution(small, executor=client), median_distribution(small))


@pytest.mark.slow
def test_a_worker_killed_midway_changes_no_bit(client):
    victim, killed_at = min(client.run(os.getpid).values()), []

    def progress(done, total):
        if done > total / 5 and not killed_at:
            os.kill(victim, getattr(signal, "SIGKILL", signal.SIGTERM))
            killed_at.append(done / total)

    result = median_distribution(POINTS, samples=200_000, executor=client, progress=progress)
    assert killed_at[0] < 1
    assert_identical(result, median_distribution(POINTS, samples=200_000))


def test_a_scheduler_that_does_not_answer():
    with socket.socket() as reserved:  # Ours, and not listening.
        reserved.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{reserved.getsockname()[1]}"
        with pytest.raises(InputError, match="No Dask scheduler"), connect(address, timeout=0.3):
            pass


@pytest.mark.slow
def test_a_scheduler_without_workers():
    with (
        local_cluster(0) as cluster,
        pytest.raises(InputError, match="no workers"),
        connect(cluster.scheduler_address, timeout=2),
    ):
        pass


@pytest.mark.parametrize("address", ["", "nonsense://"])
def test_a_bad_address(address):
    with pytest.raises(InputError, match="address"), connect(address, timeout=0.3):
        pass


@pytest.mark.slow
def test_the_missing_extra_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(InputError, match=r"uncertain-median\[dask\]"), connect(""):
        pass
