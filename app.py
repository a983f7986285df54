"""Start the explorer with ``streamlit run app.py``."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

import streamlit as st
from starlette.middleware import Middleware

from ui import hosting
from ui.chart.assets import asset_route, preloading
from ui.chart.kept_route import kept_route
from ui.chart.route import preview_route
from ui.warmup.background import compile_in_background


@asynccontextmanager
async def background_work(_app: object) -> AsyncIterator[None]:
    """What goes on for as long as the server runs."""
    hosting.send_at_once()
    async with compile_in_background(), hosting.dropping_closed_tabs():
        yield


hosting.stay_offline()

# With a pages/ folder beside an ordinary script, a direct link on a fresh server would run the page
# without the navigation. Behind st.App, every request goes through ui/main.py.
app = st.App(
    "ui/main.py",
    routes=[preview_route(), kept_route(), asset_route()],
    middleware=[Middleware(preloading)],
    lifespan=background_work,
)
