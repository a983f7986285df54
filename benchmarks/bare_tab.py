"""A tab without a browser. It says to the server what a chart would, and draws nothing.

In a class the browsers are on other computers, so this shows what the server alone can do.
"""

import asyncio
import time
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from typing import Any

import orjson
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import ClientConnection, connect
from websockets.exceptions import InvalidStatus
from websockets.typing import Origin, Subprotocol

MOVES_PER_SECOND = 30


class BareTab:
    """`charts` has what the page has last told each chart, and `key` names the one drawn on."""

    def __init__(self, stream: ClientConnection, path: str) -> None:
        self._stream, self._path, self._query = stream, path, ""
        self._ids: dict[str, str] = {}
        self._edits = 0
        self._preview_is_due = False
        self.charts: dict[str, Any] = {}
        self.live: ClientConnection | None = None

    @property
    def key(self) -> str:
        return next(key for key, chart in self.charts.items() if chart["drawing"])

    def locations(self) -> list[list[float]]:
        """The data, as the page shows it."""
        points = self.charts[self.key]["drawing"]["points"]
        return [location["at"] for point in points for location in point["locations"]]

    async def drag(self, by: float, seconds: float) -> float:
        """Move the first location `by` so much in this time. Returns the previews a second."""
        start, answered = time.monotonic(), 0
        while self.live and (elapsed := time.monotonic() - start) < seconds:
            gesture = self._move(by * elapsed / seconds) | {"chart": self.key}
            request = {"gestures": [gesture], "visible": list(self.charts)}
            await self.live.send(orjson.dumps(request).decode())
            try:  # A release does not wait for a preview that is on its way.
                async with asyncio.timeout(seconds - elapsed):
                    answered += b'"figures"' in await self.live.recv(decode=False)
            except TimeoutError:
                self._preview_is_due = True
            await asyncio.sleep(start + elapsed + 1 / MOVES_PER_SECOND - time.monotonic())
        await asyncio.sleep(start + seconds - time.monotonic())
        return answered / seconds

    async def release(self, by: float) -> float:
        """Send the move as an edit. Returns the seconds until the chart is sent its answer."""
        self._edits += 1
        outbox = {"sender": "bare", "messages": [self._move(by) | {"number": self._edits}]}
        state = {"outbox": outbox | {"tab": self.charts[self.key].get("tab")}}
        seconds = await self.run({self._ids[self.key]: state})
        if self.live and self._preview_is_due:
            self._preview_is_due = False
            await self.live.recv()
        return seconds

    async def run(self, states: dict[str, Any]) -> float:
        """Run the page with these values of its components. Returns as `release` does."""
        request = BackMsg()
        request.rerun_script.page_name, request.rerun_script.query_string = self._path, self._query
        for id, state in states.items():
            request.rerun_script.widget_states.widgets.add(id=id, json_value=orjson.dumps(state))
        start, answered = time.monotonic(), None
        await self._stream.send(request.SerializeToString())
        while True:
            message = ForwardMsg.FromString(await self._stream.recv(decode=False))
            if self._take(message) and answered is None:
                answered = time.monotonic() - start
            if answered is not None and message.HasField("script_finished"):
                return answered

    def _take(self, message: ForwardMsg) -> bool:
        """Returns whether this is the drawing, with every edit in it."""
        element = message.delta.new_element
        if element.HasField("exception"):
            raise RuntimeError(element.exception.message)
        if message.HasField("page_info_changed"):
            self._query = message.page_info_changed.query_string
        if element.bidi_component.component_name != "chart":
            return False
        chart = orjson.loads(element.bidi_component.bytes)
        self.charts[chart["key"]], self._ids[chart["key"]] = chart, element.bidi_component.id
        return bool(chart["drawing"]) and chart["received"].get("number", 0) == self._edits

    def _move(self, by: float) -> dict[str, Any]:
        chart = self.charts[self.key]
        point = chart["drawing"]["points"][0]
        shift = [by, 0.0][: len(point["locations"][0]["at"])]
        move = {"type": "move", "label": point["label"], "index": 0, "by": shift}
        return move | {"view": chart["view"]}


@asynccontextmanager
async def bare_tab(url: str, path: str) -> AsyncIterator[BareTab]:
    """Open a page. The tab asks for previews if the server has a route for them."""
    address = url.replace("http", "ws", 1)
    usual: dict[str, Any] = {"origin": Origin(url), "max_size": None, "proxy": None}
    protocols = [Subprotocol("streamlit")]
    async with connect(f"{address}/_stcore/stream", subprotocols=protocols, **usual) as stream:
        tab = BareTab(stream, path)
        await tab.run({})
        with suppress(InvalidStatus):
            tab.live = await connect(f"{address}/_chart/live", **usual)
            await tab.live.send(orjson.dumps({"tab": tab.charts[tab.key]["tab"]}).decode())
        try:
            yield tab
        finally:
            if tab.live:
                await tab.live.close()
