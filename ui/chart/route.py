"""The WebSocket on which a browser asks for previews. See static/channel.js.

Its first message is ``{"tab": token}``. Each later one is a request, and gets exactly one reply.
"""

import asyncio
import logging
import time
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any
from urllib.parse import urlsplit

import orjson
import streamlit as st
from starlette import status
from starlette.routing import WebSocketRoute
from starlette.websockets import WebSocket, WebSocketDisconnect

from ui.chart.assets import below_base
from ui.chart.mounting import encoded
from ui.chart.previews import STOP, BadRequest, preview
from ui.chart.screen import TABS
from ui.chart.turns import Turns

PATH = "_chart/live"
MOST_CHARACTERS = 2**15
#: A browser asks at most 84 times a second.
MOST_PER_SECOND = 120
GREETING_SECONDS = 10


class _Refused(Exception):
    """Its arguments are the code and the reason with which the socket is closed."""


def preview_route() -> WebSocketRoute:
    """The route, below the server's base path."""
    return WebSocketRoute(below_base(PATH), partial(_serve, Turns()))


async def _serve(turns: Turns, socket: WebSocket) -> None:
    if not _is_ours(socket.headers.get("origin", ""), socket.headers.get("host", "")):
        await socket.close(status.WS_1008_POLICY_VIOLATION)
        return
    await socket.accept()
    with suppress(WebSocketDisconnect):
        try:
            await _converse(turns, socket)
        except _Refused as refusal:
            await socket.close(*refusal.args)
        except (BadRequest, TimeoutError):
            await socket.close(status.WS_1008_POLICY_VIOLATION, "Not a chart's request.")


def _is_ours(origin: str, host: str) -> bool:
    """Whether the page that opens the socket came from this server, or from one that it allows."""
    with suppress(ValueError):
        if host and urlsplit(origin).netloc == host:
            return True
    return bool(origin) and origin in st.get_option("server.corsAllowedOrigins")


async def _converse(turns: Turns, socket: WebSocket) -> None:
    token = (await asyncio.wait_for(_receive(socket), GREETING_SECONDS)).get("tab")
    if not isinstance(token, str) or token not in TABS:
        raise _Refused(status.WS_1008_POLICY_VIOLATION, "No such tab.")
    second, count = time.monotonic(), 0
    while True:
        request = await _receive(socket)
        if time.monotonic() - second > 1:
            second, count = time.monotonic(), 0
        if (count := count + 1) > MOST_PER_SECOND:
            raise _Refused(status.WS_1008_POLICY_VIOLATION, "Too many requests.")
        await socket.send_bytes(await turns.take(token, partial(_reply, token, request)))


async def _receive(socket: WebSocket) -> dict[str, Any]:
    message = await socket.receive()
    if message["type"] == "websocket.disconnect":
        raise WebSocketDisconnect
    if len(text := message.get("text") or "") > MOST_CHARACTERS:
        raise _Refused(status.WS_1009_MESSAGE_TOO_BIG, "Too long.")
    with suppress(orjson.JSONDecodeError):
        if isinstance(content := orjson.loads(text), dict):
            return content
    raise BadRequest


def _reply(token: str, request: dict[str, Any], give_way: Callable[[], None]) -> bytes:
    """The tab is looked up each time, so that an open socket does not keep its data in memory."""
    if (tab := TABS.get(token)) is None:
        raise _Refused(status.WS_1008_POLICY_VIOLATION, "No such tab.")
    try:
        return encoded(preview(tab, request, give_way))
    except BadRequest:
        raise
    except Exception:
        # The release will run into the same fault on the page, which is where the user is told.
        logging.getLogger(__name__).exception("A preview failed.")
        return encoded(STOP)
