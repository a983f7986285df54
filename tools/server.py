"""Run the app on a free loopback port, for the browser tests, benchmarks and screenshots."""

import os
import socket
import subprocess
import sys
import tempfile
import time
import urllib.request
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import psutil

ROOT = Path(__file__).parent.parent
_DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))


@dataclass(frozen=True)
class Server:
    """A running app."""

    url: str
    pid: int
    log: Path

    def wait_until_compiled(self) -> None:
        """Wait for the process that compiles kernels to end, and for the server to load them."""
        process = psutil.Process(self.pid)
        while process.cpu_percent(interval=1) > 5 or process.children():
            pass


def free_port() -> int:
    """A loopback port that nothing listens on."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return int(probe.getsockname()[1])


@contextmanager
def running(command: Sequence[str], **options: Any) -> Iterator["subprocess.Popen[bytes]"]:
    """A process that ends with the block, along with any that it has started."""
    process = subprocess.Popen(command, **options)
    try:
        yield process
    finally:
        family = []
        with suppress(psutil.NoSuchProcess):
            family = psutil.Process(process.pid).children(recursive=True)
        process.terminate()
        with suppress(subprocess.TimeoutExpired):
            process.wait(10)
        for member in (*family, process):
            with suppress(psutil.NoSuchProcess):
                member.kill()
        process.wait()


@contextmanager
def serve(
    command: Sequence[str] = (sys.executable, "-m", "streamlit", "run", "app.py", "--server.port"),
    *,
    folder: Path = ROOT,
    environment: Mapping[str, str] | None = None,
    base: str = "",
    port: int = 0,
) -> Iterator[Server]:
    """Run `command` with a port as its last argument, and wait until the app answers."""
    port = port or free_port()
    settings = {"STREAMLIT_SERVER_HEADLESS": "true", "STREAMLIT_SERVER_BASE_URL_PATH": base}
    variables = {**os.environ, **settings, **(environment or {})}
    with (
        tempfile.TemporaryDirectory() as scratch,
        open(Path(scratch, "log"), "wb") as log,
        running(
            [*command, str(port)], cwd=folder, env=variables, stdout=log, stderr=log
        ) as process,
    ):
        server = Server(f"http://127.0.0.1:{port}/{base}".rstrip("/"), process.pid, Path(log.name))
        _wait_for(server, process)
        yield server


def _wait_for(server: Server, process: "subprocess.Popen[bytes]") -> None:
    deadline = time.monotonic() + 180
    while process.poll() is None and time.monotonic() < deadline:
        try:
            _DIRECT.open(f"{server.url}/_stcore/health", timeout=5).close()
        except OSError:
            time.sleep(0.05)
        else:
            return
    raise RuntimeError(f"The app did not start:\n{server.log.read_text()}")
