"""Serve the chart's scripts, and the Plotly.js inside the plotly package, from this server."""

import hashlib
from importlib.resources import files
from pathlib import Path

import streamlit as st
from starlette.datastructures import MutableHeaders
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route
from starlette.types import ASGIApp, Message, Receive, Scope, Send

_PLOTLY = "plotly.min.js"
_FILES = {path.name: path.read_bytes() for path in (Path(__file__).parent / "static").iterdir()}
# With this first line Chromium compiles the script as it arrives, on another thread.
_FILES[_PLOTLY] = (
    b"//# allFunctionsCalledOnLoad\n" + (files("plotly") / "package_data" / _PLOTLY).read_bytes()
)
_VERSION = hashlib.sha256(b"".join(_FILES[name] for name in sorted(_FILES))).hexdigest()[:12]

#: The address changes with the content, so a browser may keep the files for ever.
FOLDER = f"_chart/{_VERSION}"


def below_base(path: str) -> str:
    """The absolute form of a path that is relative to the app's own address."""
    base = st.get_option("server.baseUrlPath").strip("/")
    return f"/{base}/{path}" if base else f"/{path}"


def asset_route() -> Route:
    """The route to the files."""
    return Route(below_base(f"{FOLDER}/{{name}}"), _serve)


def preloading(app: ASGIApp) -> ASGIApp:
    """Middleware that has a browser fetch Plotly.js with the page, not after its first run."""

    async def respond(scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_link(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                if headers.get("content-type", "").startswith("text/html"):
                    headers.append("Link", f"<{FOLDER}/{_PLOTLY}>; rel=preload; as=script")
            await send(message)

        await app(scope, receive, send_with_link)

    return respond


async def _serve(request: Request) -> Response:
    name = request.path_params["name"]
    if name not in _FILES:
        return Response(status_code=404)
    return Response(
        _FILES[name],
        media_type="text/css" if name.endswith(".css") else "text/javascript",
        headers={"Cache-Control": "public, max-age=31536000, immutable"},
    )
