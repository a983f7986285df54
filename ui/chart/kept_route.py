"""The route on which a browser fetches the parts that it is to keep, and hands them back.

A request names its tab in the ``X-Tab`` header. Only that tab knows the token, and a page from
another origin cannot set such a header.
"""

from starlette import status
from starlette.concurrency import run_in_threadpool
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response
from starlette.routing import Route

from ui.chart.assets import below_base
from ui.chart.screen import TABS
from ui.session import keeping

PATH = "_chart/kept"


def kept_route() -> Route:
    """The route, below the server's base path."""
    return Route(below_base(f"{PATH}/{{kind}}/{{name}}"), _serve, methods=["GET", "POST"])


async def _serve(request: Request) -> Response:
    tab = TABS.get(request.headers.get("x-tab", ""))
    if tab is None:
        return Response(status_code=status.HTTP_403_FORBIDDEN)
    kind, name = request.path_params["kind"], request.path_params["name"]
    if request.method == "POST":
        return Response(status_code=await _take_back(request, tab.keeping, kind))
    part = tab.keeping.parts.get(kind)
    if part is None or part.name != name:
        return Response(status_code=status.HTTP_410_GONE)
    content = await run_in_threadpool(lambda: part.write().encode())
    if len(content) > keeping.MOST_BYTES:
        return Response(status_code=status.HTTP_507_INSUFFICIENT_STORAGE)
    return Response(content, media_type="application/json", headers={"Cache-Control": "no-store"})


async def _take_back(request: Request, own: keeping.Keeping, kind: str) -> int:
    if kind not in own.awaited:
        return status.HTTP_409_CONFLICT
    content = bytearray()
    try:
        async for chunk in request.stream():
            content += chunk
            if len(content) > keeping.MOST_BYTES:
                return status.HTTP_413_CONTENT_TOO_LARGE
    except ClientDisconnect:
        return status.HTTP_400_BAD_REQUEST
    own.returned[kind] = bytes(content)
    return status.HTTP_204_NO_CONTENT
