"""Every run of every page passes through here."""

import warnings
from contextlib import ExitStack
from pathlib import Path

import streamlit as st

from core import DistortionWarning
from ui import text
from ui.chart.messages import deliver
from ui.chart.reopening import is_reopening
from ui.chart.tab import end_page
from ui.chart.turns import page_run
from ui.sections.heading import offer_panels
from ui.sections.page import around_page, is_blank
from ui.session import navigation, scenes
from ui.session.compute import computing
from ui.session.workspace import workspace

warnings.simplefilter("ignore", DistortionWarning)  # The page says it; the log need not.

space = workspace()
with ExitStack() as turn:
    turn.enter_context(page_run(space))
    st.set_page_config(layout="wide", page_icon="📍")
    page = navigation.menu()
    st.set_page_config(page_title=f"{page.title} · Uncertain Median")

    st.html(Path(__file__).with_name("page.css"))

    space.memory["page"] = page.url_path
    scenes.open_address()
    deliver()
    body = st.container()
    with computing(is_blank):
        if not is_reopening(body):
            with body, around_page():
                page.run()
            if "go to" in space.memory:
                st.switch_page(navigation.page(space.memory.pop("go to")))
            offer_panels()
            scenes.update_address()
        end_page()

        if "link error" in space.memory:
            st.toast(
                text.plain(space.memory.pop("link error")),
                icon=":material/link_off:",
                duration="infinite",
            )
        while space.notices:
            st.toast(text.plain(space.notices.pop(0)), duration="long")
        turn.close()  # What is left is to wait for long work, if there is any.
