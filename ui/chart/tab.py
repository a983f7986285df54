"""The component that ends every page, and speaks for the whole tab. See static/tab.js."""

import re

import streamlit as st

from ui.chart.mounting import encoded, mount
from ui.chart.screen import tab_of
from ui.session.workspace import workspace


def end_page() -> None:
    """Tell the browser that this run is complete, and how to ask for previews of it."""
    space = workspace()
    space.memory["runs"] = runs = space.memory.get("runs", 0) + 1
    sliders = [
        {"name": name, "place": _css_class(slider.widget), "index": slider.index}
        for name, slider in list(space.sliders.items())
    ]
    spec = {
        "run": runs,  # The browser hears of a component only when its data has changed.
        "token": tab_of(space).token,
        "received": space.answering(),
        "sliders": sliders,
    }
    with st.container(key="tab"):
        mount("tab", "tab:messages", encoded(spec))


def _css_class(key: str) -> str:
    """The class that Streamlit gives the element with this key."""
    return f"st-key-{re.sub(r'[^a-zA-Z0-9_-]', '-', key)}"
