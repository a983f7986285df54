"""The server's part: start the compiling process, and load the kernels once it is done."""

import gc
import subprocess
import sys
import threading
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from pathlib import Path


@asynccontextmanager
async def compile_in_background() -> AsyncIterator[None]:
    """Compile from the start of the server, and stop with it."""
    compiler = subprocess.Popen(
        [sys.executable, "-m", "ui.warmup"],
        cwd=Path(__file__).parents[2],
        stdin=subprocess.DEVNULL,
    )
    threading.Thread(target=_load, args=(compiler,), name="load-kernels", daemon=True).start()
    try:
        yield
    finally:
        compiler.terminate()


def _load(compiler: "subprocess.Popen[bytes]") -> None:
    from ui.warmup import exercises

    exercises.start_numba()  # While the first browser is still loading.
    _freeze()
    if compiler.wait() == 0:
        exercises.use_the_line()
        exercises.use_the_plane()
        _freeze()


def _freeze() -> None:
    """Put all that is loaded out of the garbage collector's sight.

    A full collection would otherwise walk through Numba's objects, and stall a drag for a tenth of
    a second.
    """
    gc.collect()
    gc.freeze()
