"""After a reload: hold the page back until the browser has handed back what it kept."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from ui.chart.tab import report
from ui.session import scenes
from ui.session.keeping import keeping_of
from ui.session.workspace import workspace


def is_reopening(body: DeltaGenerator) -> bool:
    """Whether the page has to wait, which is then said in its `body`."""
    own, returned = keeping_of(workspace()), report().get("returned")
    if not own.awaited:
        return False
    if returned in ("all", "older"):
        with st.spinner("Opening the data that this browser kept…"):
            scenes.open_kept()
        if returned == "older":
            workspace().notices.append("Your last change came too late to be kept.")
        return False
    if returned == "failed":
        body.title("Your data is still in this browser", anchor=False)
        body.warning("It could not be sent to the server. Reload the page to try again.")
    else:
        body.markdown("Opening the data that this browser kept…")
    body.button("Go on without it", on_click=own.awaited.clear, help="Show the page's example.")
    return True
