"""How closely each page's results follow a pointer that moves 30 times a second."""

import statistics
from collections.abc import Iterator

from benchmarks.latency import BARE, release_time
from benchmarks.measure import duration
from tools.chromium import chromium
from tools.driver import Tab
from tools.server import serve
from ui.session import navigation

DRAGS, MOVES, STEP_PIXELS = 3, 45, 4
LINE_AIM, PLANE_AIM, LAG_AIM = 0.75, 0.5, 1 / 3

# The moves are made inside the page, since a driver outside it cannot keep the beat. They all go
# one way, so no position comes twice. A lag runs from a move until its preview has been painted.
_FOLLOW = """async ({ chart }, [x, y, moves, step]) => {
    const { live, root } = chart;
    const [movedAt, lags] = [new WeakMap(), []];
    const { follow, receive } = live;
    let newest;
    live.follow = (gesture, origin) => {
        movedAt.set(gesture, performance.now());
        follow.call(live, gesture, origin);
    };
    live.receive = (request, reply) => {
        newest = movedAt.get(request?.body.gestures.at(-1));
        receive.call(live, request, reply);
    };
    const painted = (moved) => moved && setTimeout(() => lags.push(performance.now() - moved));
    const observer = new MutationObserver(() => painted(newest));
    observer.observe(root, { attributeFilter: ["data-previews"] });
    const until = (time) => new Promise((resolve) => setTimeout(resolve, time - performance.now()));
    const start = performance.now();
    for (let move = 1; move <= moves; move += 1) {
        const place = { clientX: x + move * step, clientY: y, isPrimary: true };
        dispatchEvent(new PointerEvent("pointermove", place));
        await until(start + (move * 1000) / 30);
    }
    const seconds = (performance.now() - start) / 1000;
    await until(performance.now() + 200);
    return [lags.map((lag) => lag / 1000), seconds];
}"""


def follow(tab: Tab) -> tuple[float, float]:
    """Drag a location. Returns the share of 30 moves a second that is painted, and their lag."""
    chart, mouse = tab.chart(), tab.page.mouse
    x, y = chart.movable()
    box = chart.root.bounding_box()
    assert box is not None
    step = STEP_PIXELS if x < box["x"] + box["width"] / 2 else -STEP_PIXELS
    mouse.move(x, y)
    mouse.down()
    mouse.move(x + 2 * step, y)
    chart.preview()  # The first one may load a kernel.
    lags, seconds = chart.root.evaluate(_FOLLOW, [x + 2 * step, y, MOVES, step])
    return len(lags) / max(MOVES, 30 * seconds), statistics.median(lags or [float("inf")])


def report() -> Iterator[str]:
    """Every page with a drawing, on its own example. A lesson's question is answered first."""
    with serve() as server, serve(BARE) as bare_server, chromium() as browser:
        server.wait_until_compiled()
        bare = Tab(browser, bare_server.url).open()
        rerun = statistics.median([release_time(bare, number) for number in range(9)][2:])
        bare.close()
        yield f"| Page | Moves answered | Aim | Median lag | Of a bare rerun's {duration(rerun)} |"
        yield "|---|--:|--:|--:|--:|"
        for path, entry in navigation.PAGES.items():
            if path == "data":  # It shows no result.
                continue
            tab = Tab(browser, server.url).open(path).predict()
            if tab.chart().root.count() and tab.chart().read("chart.editor.points.length"):
                aim = LINE_AIM if tab.chart().read("chart.spec.onLine") else PLANE_AIM
                drags = [follow(tab)]
                while len(drags) < DRAGS:
                    tab.close()
                    tab = Tab(browser, server.url).open(path).predict()
                    drags.append(follow(tab))
                share, lag = map(statistics.median, zip(*drags, strict=True))
                cells = (
                    entry.title,
                    f"{share:.0%}{_verdict(share >= aim)}",
                    f"{aim:.0%}",
                    duration(lag),
                    f"{lag / rerun:.2f}{_verdict(lag <= LAG_AIM * rerun)}",
                )
                yield f"| {' | '.join(cells)} |"
            tab.close()


def _verdict(met: bool) -> str:
    return "" if met else ", **missed**"
