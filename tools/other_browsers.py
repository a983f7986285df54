"""Drive Firefox, and WebKit, which is Safari's engine. Run as a script, install Debian's packages.

Playwright drives only its own builds of the two, so they are spoken to in WebDriver's protocols.
"""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from selenium import webdriver
from selenium.webdriver.remote.command import Command
from websockets.sync.client import connect

from tools import debian
from tools.server import running

#: Each program that is needed, and the package that has it.
_PACKAGES = {"firefox-esr": "firefox-esr", "WebKitWebDriver": "webkit2gtk-driver", "Xvfb": "xvfb"}
_WIDTH, _HEIGHT = 1366, 900
PATIENCE_SECONDS = float(os.environ.get("BROWSER_TIMEOUT_S", 180))

#: Everything but loopback goes to a proxy that is not there, so no request of Firefox leaves.
_FIREFOX_PREFERENCES = {
    "network.proxy.type": 1,
    "network.proxy.socks": "127.0.0.1",
    "network.proxy.socks_port": 9,
    "network.proxy.socks5_remote_dns": True,
    "network.proxy.failover_direct": False,
    "network.proxy.allow_bypass": False,
    "network.trr.mode": 5,
    "network.captive-portal-service.enabled": False,
    "network.connectivity-service.enabled": False,
}


@dataclass(frozen=True)
class Window:
    """What both browsers can do. `perform` takes WebDriver's action sequences."""

    open: Callable[[str], object]
    evaluate: Callable[[str], Any]
    perform: Callable[[Sequence[Mapping[str, Any]]], object]

    def wait_for(self, expression: str) -> Any:
        """Evaluate this JavaScript until it is true, and return its value."""
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not (value := self.evaluate(expression)):
            if time.monotonic() > deadline:
                page = self.evaluate("document.body.innerText")
                raise TimeoutError(f"Never true: {expression}\nThe page says:\n{page}")
            time.sleep(0.05)
        return value

    def mouse(self, *steps: str | Sequence[float]) -> None:
        """Each step is "down", "up", or a pixel to move to."""
        actions = [
            {"type": f"pointer{step.title()}", "button": 0}
            if isinstance(step, str)
            else {"type": "pointerMove", "x": round(step[0]), "y": round(step[1])}
            for step in steps
        ]
        kind = {"pointerType": "mouse"}
        self.perform([{"type": "pointer", "id": "mouse", "parameters": kind, "actions": actions}])


@contextmanager
def firefox() -> Iterator[Window]:
    """A headless Firefox with a new profile, over WebDriver BiDi. Debian has no geckodriver."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        lines = (f"user_pref({json.dumps(pair)[1:-1]});" for pair in _FIREFOX_PREFERENCES.items())
        Path(profile, "user.js").write_text("\n".join(lines))
        command = ["firefox-esr", "--headless", "--no-remote", "--remote-debugging-port=0"]
        with (
            running([*command, "--profile", profile], env={**os.environ, "HOME": profile}),
            connect(_bidi_address(profile), proxy=None, open_timeout=PATIENCE_SECONDS) as socket,
        ):

            def call(method: str, **params: Any) -> Any:
                socket.send(json.dumps({"id": 1, "method": method, "params": params}))
                reply = json.loads(socket.recv(PATIENCE_SECONDS))
                if reply["type"] != "success" or reply["result"].get("type") == "exception":
                    raise RuntimeError(f"{method} failed: {reply}")
                return reply["result"]

            def evaluate(expression: str) -> Any:
                script = f"JSON.stringify(({expression}) ?? null)"
                outcome = call("script.evaluate", expression=script, target=tab, awaitPromise=False)
                return json.loads(outcome["result"]["value"])

            call("session.new", capabilities={})
            tab = {"context": call("browsingContext.create", type="tab")["context"]}
            size = {"width": _WIDTH, "height": _HEIGHT}
            call("browsingContext.setViewport", viewport=size, **tab)
            yield Window(
                lambda url: call("browsingContext.navigate", url=url, wait="complete", **tab),
                evaluate,
                lambda actions: call("input.performActions", actions=actions, **tab),
            )


def _bidi_address(profile: str) -> str:
    """Firefox writes it in the profile once it listens."""
    deadline = time.monotonic() + PATIENCE_SECONDS
    while True:
        try:
            server = json.loads(Path(profile, "WebDriverBiDiServer.json").read_text())
            return f"ws://127.0.0.1:{server['ws_port']}/session"
        except (OSError, ValueError):
            if time.monotonic() > deadline:
                raise
            time.sleep(0.1)


@contextmanager
def webkit() -> Iterator[Window]:
    """WebKitGTK's own small browser, on a screen that is not shown."""
    screen = ["Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1600x1200x24"]
    with (
        tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as home,
        running(screen, stdout=subprocess.PIPE) as xvfb,
    ):
        assert xvfb.stdout is not None
        variables = {
            "PATH": os.environ["PATH"],
            "HOME": home,
            "LANG": "C.UTF-8",
            "DISPLAY": f":{int(xvfb.stdout.readline())}",
            "WEBKIT_DISABLE_COMPOSITING_MODE": "1",  # There is no graphics card.
        }
        service = webdriver.WebKitGTKService(str(shutil.which("WebKitWebDriver")), env=variables)
        options = webdriver.WebKitGTKOptions()
        options.add_argument("--automation")
        with webdriver.WebKitGTK(options=options, service=service) as driver:
            driver.set_window_size(_WIDTH, _HEIGHT + 100)
            yield Window(
                driver.get,
                lambda expression: driver.execute_script(f"return ({expression})"),
                lambda actions: driver.execute(Command.W3C_ACTIONS, {"actions": actions}),
            )


def _missing() -> list[str]:
    return [package for program, package in _PACKAGES.items() if not shutil.which(program)]


if __name__ == "__main__":
    if _missing() and not debian.install("--no-install-recommends", *_missing()):
        sys.exit(f"These tests need Debian's packages {', '.join(_missing())}.")
