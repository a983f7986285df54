"""From starting the server to the first chart, with an empty kernel cache and a warm one."""

import tempfile
import time
from collections.abc import Iterator

from playwright.sync_api import Browser

from tools.chromium import chromium
from tools.driver import Tab
from tools.server import serve
from ui.session import navigation


def report() -> Iterator[str]:
    """A Markdown table, for the start page and for a direct link to each explorer page."""
    yield "| First page | Empty cache | Warm cache |\n|---|--:|--:|"
    with chromium() as browser, tempfile.TemporaryDirectory() as warm:
        with serve(environment={"NUMBA_CACHE_DIR": warm}) as server:
            start = time.perf_counter()
            server.wait_until_compiled()
            compiling = time.perf_counter() - start
        for path, entry in navigation.PAGES.items():
            if entry.least_d or not path:
                with tempfile.TemporaryDirectory() as empty:
                    cold = _first_chart(browser, path, empty)
                again = _first_chart(browser, path, warm)
                yield f"| {entry.title} | {cold:.1f} s | {again:.1f} s |"
    yield f"\nCompiling every kernel in the background takes {compiling:.0f} s."


def _first_chart(browser: Browser, path: str, cache: str) -> float:
    tab = Tab(browser, "http://127.0.0.1")
    start = time.perf_counter()
    with serve(environment={"NUMBA_CACHE_DIR": cache}) as server:
        tab.url = server.url
        tab.page.goto(f"{server.url}/{path}", wait_until="commit")
        tab.page.locator('[data-chart][data-state="ready"]').first.wait_for()
        seconds = time.perf_counter() - start
        tab.close()
    return seconds
