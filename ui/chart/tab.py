"""The component that ends every page, and speaks for the whole tab. See static/tab.js."""

import re
from collections.abc import Mapping
from typing import Any

import streamlit as st

from ui.chart.messages import sent_to_this_session
from ui.chart.mounting import encoded, mount
from ui.chart.screen import tab_of
from ui.session.keeping import keeping_of
from ui.session.workspace import workspace

_KEY = "tab:messages"


def end_page() -> None:
    """Tell the browser that this run is complete, how to ask for previews, and what to keep."""
    space, own = workspace(), keeping_of(workspace())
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
        "keeping": {
            "parts": {kind: part.name for kind, part in own.parts.items()},
            "awaited": own.awaited,
            "allowed": own.allowed,
            "atRisk": own.at_risk,
            "refused": own.refused,
            "query": space.memory.get("query", ""),
            "bare": space.memory["bare address"] and space.shared.current is None,
        },
    }
    with st.container(key="tab"):
        mount("tab", _KEY, encoded(spec), on_report_change=_hear, on_connected_change=lambda: None)


def report() -> Mapping[str, Any]:
    """What the browser last said about its storage."""
    return sent_to_this_session(_KEY, "report")


def _hear() -> None:
    if refused := report().get("refused"):
        keeping_of(workspace()).refused = str(refused)
        workspace().notices.append(
            "This browser has no room to keep your work, so a reload loses it. Save the scene."
        )


def _css_class(key: str) -> str:
    """The class that Streamlit gives the element with this key."""
    return f"st-key-{re.sub(r'[^a-zA-Z0-9_-]', '-', key)}"
