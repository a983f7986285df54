"""Compile the kernels while the first visitor is still reading.

Compiling holds the GIL and Numba's own lock, which would make the first pages stutter. So another
process, at low priority, fills the cache on disk. The server then only has to load from it.
"""

import gc
import os
import subprocess
import sys
import threading
import time
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from pathlib import Path

#: The first page has the machine to itself for this long.
_HEAD_START_SECONDS = 6


@asynccontextmanager
async def compile_in_background(_app: object) -> AsyncIterator[None]:
    """Compile from the start of the server, and stop with it."""
    compiler = subprocess.Popen(
        [sys.executable, "-m", "ui.warmup"],
        cwd=Path(__file__).parent.parent,
        stdin=subprocess.DEVNULL,
    )
    threading.Thread(target=_load, args=(compiler,), name="load-kernels", daemon=True).start()
    try:
        yield
    finally:
        compiler.terminate()


def _load(compiler: "subprocess.Popen[bytes]") -> None:
    import core

    core.gaps(
        core.UncertainPoints([[0]]), 0
    )  # One small kernel starts Numba, as the browser loads.
    _freeze()
    if compiler.wait() == 0:
        _use_the_line()
        _use_the_plane()
        _freeze()


def _freeze() -> None:
    """Put all that is loaded out of the garbage collector's sight.

    Streamlit collects after every run, before the last results are sent. Walking through Numba's
    objects would add a tenth of a second to each drag.
    """
    gc.collect()
    gc.freeze()


def _use_the_line() -> None:
    import core

    points = core.examples.clusters(d=1)
    core.median_distribution(points)
    core.epsilon_support(points, 0.1, cost="hat")
    core.single_point_estimates(points, core.epsilon_support(points, 0.1))


def _use_the_plane() -> None:
    import core
    from core.estimators.tukey import tukey_regions

    points = core.examples.clusters(n=5, k=3)
    for estimator in ("geometric", "mean", "siegel", "least_squares", "tukey"):
        for method in ("sampled", "enumerated"):
            dist = core.median_distribution(points, estimator, method, threads=1)
        core.mass_regions(dist)
        core.point_estimate(dist)
    for estimator in ("geometric", "tukey"):
        support = core.epsilon_support(points, 0.5, estimator)
        core.check_coverage(points, support, samples=50)
    tukey_regions(points.locations)


def _use_space() -> None:
    import core

    points = core.examples.clusters(n=5, k=2, d=3)
    for estimator in ("geometric", "tukey"):
        core.median_distribution(points, estimator, threads=1)
        core.epsilon_support(points, 1, estimator)


if __name__ == "__main__":
    if hasattr(os, "nice"):
        os.nice(19)
    time.sleep(_HEAD_START_SECONDS)
    _use_the_line()
    _use_the_plane()
    _use_space()
