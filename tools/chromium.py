"""Find a Chromium for the browser tests. Run as a script, install one if there is none."""

import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from playwright.sync_api import Browser, sync_playwright

from tools import debian

_NAMES = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable")
_QUIET = ("--disable-background-networking", "--disable-component-update", "--disable-quic")


def on_path() -> str | None:
    """The Chromium on PATH, if any."""
    return next(filter(None, map(shutil.which, _NAMES)), None)


@contextmanager
def chromium() -> Iterator[Browser]:
    """A headless Chromium: the one on PATH, or else Playwright's. Fails if there is neither."""
    with sync_playwright() as playwright:
        arguments = [*_QUIET, "--enable-unsafe-swiftshader"]  # 3-D views without a graphics card.
        browser = playwright.chromium.launch(executable_path=on_path(), args=arguments)
        try:
            yield browser
        finally:
            browser.close()


def install() -> None:
    """Install Debian's package where we may, and Playwright's download elsewhere."""
    if on_path() or (debian.install("chromium") and on_path()):
        return
    subprocess.run([sys.executable, "-m", "playwright", "install", "chromium"], check=True)


if __name__ == "__main__":
    install()
