"""Use the app in a browser tab as a person would: with a real mouse, aimed in data coordinates."""

import os
from collections.abc import Sequence
from typing import Any

from playwright.sync_api import Browser, BrowserContext, Locator, Page

# Streamlit counts as not running until the server replies to a request for a run.
_WATCH_REQUESTS = """{
    const RERUN_SCRIPT = 0x5a; // The tag of this field of Streamlit's BackMsg.
    const { send } = WebSocket.prototype;
    WebSocket.prototype.send = function (message) {
        if (message[0] === RERUN_SCRIPT) {
            window.runRequested = true;
            this.addEventListener("message", () => (window.runRequested = false), { once: true });
        }
        send.call(this, message);
    };
}"""

# A widget may wait 200 ms before it reports. Quiet is counted in polls and not by the clock, since
# on a busy machine the whole wait can pass in one stall, with that report still queued.
_SETTLED = """() => {
    const app = document.querySelector('[data-testid="stApp"]');
    const components = [...document.querySelectorAll(".stBidiComponent")];
    const quiet = app?.dataset.testScriptState === "notRunning" && !window.runRequested
        && document.querySelector("h1, [data-testid=stException]")
        && !document.querySelector('[data-stale="true"], [data-testid="stSkeleton"]')
        && components.every((node) => node.querySelector('[data-state="ready"]'));
    window.quietPolls = quiet ? window.quietPolls + 1 : 0;
    return window.quietPolls > 12;
}"""

_PREVIEWED = """({ chart: { live, painter } }) =>
    live.drag?.stopped
    || (painter.showing && !live.drag.wanted && !live.channel.asked && !live.painting)"""


class Tab:
    """One browser tab. `problems` collects script errors and requests to any other host."""

    def __init__(self, browser: Browser | BrowserContext, url: str, **context: Any) -> None:
        """Given a `Browser`, the tab has a storage of its own, as on another computer."""
        options: dict[str, Any] = {"viewport": {"width": 1366, "height": 768}, **context}
        self.url = url
        own = browser.new_context(**options) if isinstance(browser, Browser) else browser
        self.page: Page = own.new_page()
        self.page.set_default_timeout(float(os.environ.get("BROWSER_TIMEOUT_S", 180)) * 1000)
        self.page.add_init_script(_WATCH_REQUESTS)
        self.problems: list[str] = []
        self.page.on("pageerror", lambda error: self.problems.append(str(error)))
        self.page.on("request", lambda request: self._check_host(request.url))

    def _check_host(self, url: str) -> None:
        if url.startswith("http") and url.split("/")[2] != self.url.split("/")[2]:
            self.problems.append(f"A request left the server: {url}")

    def open(self, path: str = "") -> "Tab":
        """Go to a page by its address."""
        self.page.goto(f"{self.url}/{path}")
        return self.settle()

    def settle(self) -> "Tab":
        """Wait until the page has run and every chart shows the answer. Raise on any problem."""
        self.page.evaluate("window.quietPolls = 0")
        self.page.wait_for_function(_SETTLED, polling=30)
        self.problems += self.page.get_by_test_id("stException").all_inner_texts()
        if self.problems:
            raise RuntimeError("\n".join(self.problems))
        return self

    def press(self, name: str) -> "Tab":
        """Click the button, option or panel with this text."""
        self.page.get_by_text(name, exact=True).filter(visible=True).first.click()
        return self.settle()

    def select(self, label: str, option: str) -> "Tab":
        """Choose from a drop-down list."""
        self.page.get_by_test_id("stSelectbox").filter(has_text=label).locator("input").click()
        self.page.get_by_role("option", name=option, exact=True).click()
        return self.settle()

    def go(self, title: str, section: str = "") -> "Tab":
        """Go to a page by the menu."""
        if section:
            self.page.get_by_test_id("stTopNavSection").filter(
                has_text=section, visible=True
            ).last.click()
        self.page.locator("a").filter(has_text=title, visible=True).first.click()
        self.page.wait_for_function("title => document.title.startsWith(title)", arg=title)
        return self.settle()

    def predict(self) -> "Tab":
        """In a lesson, choose the first answer, which brings the results on the chart."""
        answers = self.page.locator(".st-key-quiz .stButton button").filter(visible=True)
        if answers.count():
            answers.first.click()
        return self.settle()

    def text(self) -> str:
        """All the words on the page."""
        return self.page.get_by_test_id("stMain").inner_text().replace("\u2060", "")

    def chart(self, key: str = "") -> "Chart":
        """The chart with this key, or the first."""
        selector = f'[data-chart="{key}"]' if key else "[data-chart]"
        return Chart(self.page, self.page.locator(selector).first)

    def close(self) -> None:
        self.page.context.close()


class Chart:
    """A chart. No method waits for the result: call `Tab.settle` for that."""

    def __init__(self, page: Page, root: Locator) -> None:
        self.page, self.root = page, root

    def read(self, expression: str, argument: Any = None) -> Any:
        """Evaluate JavaScript that can use ``chart``, Plotly's element ``plot``, and ``axes``."""
        names = "const plot = chart.plot.node, axes = chart.plot.geometry()?.axes;"
        return self.root.evaluate(
            f"({{ chart }}, arg) => {{ {names} return {expression} }}", argument
        )

    def locations(self) -> list[list[float]]:
        """Where the data's markers are drawn."""
        trace = self.read("plot.data.find((trace) => trace.meta === 'locations')")
        return [list(at) for at in zip(trace["x"], trace["y"], strict=True)] if trace else []

    def ranges(self) -> list[list[float]]:
        """What the main x and y axes show."""
        return list(self.read("[axes.xaxis.range, axes.yaxis.range]"))

    def movable(self) -> tuple[float, float]:
        """The place in the window of the first location in view that no grip lies on."""
        x, y = self.read(
            """chart.editor.points
                .flatMap((point) => point.locations.map((own) => chart.editor.position(point, own)))
                .map(chart.plot.panel().toPixel)
                .find((pixel) => chart.gestures.targetAt(pixel, "mouse")?.part === "location")
                .map((pixel, i) => pixel + plot.getBoundingClientRect()["xy"[i]])"""
        )
        return x, y

    def pixel(self, at: Sequence[float]) -> tuple[float, float]:
        """The place in the window of a position on the main axes."""
        x, y = self.read(
            """["x", "y"].map((name, i) =>
                plot.getBoundingClientRect()[name] + axes[name + "axis"].toPixel(arg[i]))""",
            list(at),
        )
        return x, y

    def click(self, at: Sequence[float]) -> None:
        self.page.mouse.click(*self.pixel(at))

    def drag(self, start: Sequence[float], end: Sequence[float]) -> None:
        self.drag_pixels(self.pixel(start), self.pixel(end))

    def hold(self, start: Sequence[float], end: Sequence[float]) -> None:
        """Drag, and keep the button down."""
        self.page.mouse.move(*self.pixel(start))
        self.page.mouse.down()
        self.page.mouse.move(*self.pixel(end), steps=4)

    def previews(self) -> int:
        """How many previews have been painted."""
        return int(self.root.get_attribute("data-previews") or 0)

    def preview(self) -> Any:
        """Wait for the preview of the pointer's last position, and return its figure, if any."""
        self.page.wait_for_function(_PREVIEWED, arg=self.root.element_handle())
        return self.read("chart.painter.figure")

    def drag_grip(self, part: str, by: tuple[float, float]) -> None:
        """Drag a handle's "line", "centre" or "rim" by so many pixels."""
        box = self.root.locator(f'[data-grip="{part}"]').bounding_box()
        assert box is not None
        x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
        self.drag_pixels((x, y), (x + by[0], y + by[1]))

    def drag_pixels(self, start: tuple[float, float], end: tuple[float, float]) -> None:
        mouse = self.page.mouse
        mouse.move(*start)
        mouse.down()
        mouse.move(*end, steps=4)
        mouse.up()

    def tool(self, name: str) -> None:
        """Press a button of the toolbar."""
        self.root.get_by_role("button", name=name, exact=True).click()
