"""The top of every page: its title, its paragraph, and the switch to presenting mode."""

from contextvars import ContextVar
from pathlib import Path
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from ui.chart.screen import tab_of
from ui.figures.panels import panel_count
from ui.session import controls, navigation, presenting
from ui.session.workspace import workspace

#: The options of a container for a row of buttons in the heading.
ROW: dict[str, Any] = {
    "horizontal": True,
    "width": "content",
    "gap": "xsmall",
    "vertical_alignment": "center",
}

_STYLE = Path(__file__).parent.parent / "presenting.css"
#: Whether the narrow column is folded away, which leaves the whole window to the chart.
_WIDE = f"{presenting.KEY}.wide"
_SIDE = ".st-key-columns > * > .stHorizontalBlock > .stColumn:last-child"

_panel_place: ContextVar[DeltaGenerator] = ContextVar("panel_place")


def heading(title: str, paragraph: str, *, has_side: bool = True) -> DeltaGenerator:
    """Show a page's title and paragraph, and return the place beside them for its own buttons.

    In presenting mode, the paragraph and the menu fold into buttons in the same row.
    """
    is_on, settings = presenting.is_presenting(), workspace().settings
    with st.container(key="heading", horizontal=True, vertical_alignment="center", gap="xsmall"):
        st.title(title, anchor=False, width="stretch")
        _panel_place.set(_row("panels"))
        own = _row("own")
        with _row("folded"):
            if is_on:
                _folded(paragraph)
            if is_on and has_side:
                is_wide = settings.get(_WIDE) is True
                _switch(
                    _WIDE,
                    "Show the side" if is_wide else "Hide the side",
                    "right_panel_open" if is_wide else "right_panel_close",
                    "Give the whole window to the chart, or bring the column beside it back.",
                )
                if is_wide:
                    _hide(_SIDE)
        with _row("present"):
            _switch(
                presenting.KEY,
                "Stop presenting" if is_on else "Present",
                "close" if is_on else "co_present",
                "Large text, and a chart that fills the window, for a projector. A link keeps it.",
            )
    if is_on:
        st.html(_STYLE)
    # It is there in both modes, so that what follows keeps its place and is not mounted anew.
    with st.container(key="paragraph"):
        st.markdown(paragraph)
    return own


def offer_panels() -> None:
    """After a page has run in presenting mode, let its heading choose one panel.

    Where the data has two charts side by side, those are the panels. Otherwise they are the ones
    that are stacked in the main chart.
    """
    space = workspace()
    outputs = {key: it.output for it in space.showing for key in it.figures}
    charts = [key for key, chart in tab_of(space).screen.charts.items() if chart.name]
    if not presenting.is_presenting() or not charts or charts[0] not in outputs:
        return
    is_pair = len(charts) == 2
    count = 2 if is_pair else panel_count(outputs[charts[0]].figure(charts[0]))
    if count == 1:
        return
    with _panel_place.get():
        panel = controls.choice(
            presenting.panel_key(charts[0]),
            "Panel",
            {0: "All"} | {number: str(number) for number in range(1, count + 1)},
            help="Show one panel at a time.",
        )
        if is_pair and panel:
            _hide(f'.stColumn .stColumn:has([data-chart="{charts[2 - panel]}"])')


def _hide(selector: str) -> None:
    """Fold these elements away. They stay on the page, so they keep their state."""
    st.html(f"<style>{selector} {{ display: none; }}</style>")


def _row(name: str) -> DeltaGenerator:
    return st.container(key=f"heading-{name}", **ROW)


def _folded(paragraph: str) -> None:
    with st.popover("About", icon=":material/notes:", help="What this page shows."):
        st.markdown(paragraph)
    with st.popover("Pages", icon=":material/menu:", help="Go to another page."):
        for path in navigation.PAGES:
            st.page_link(navigation.page(path))


def _switch(key: str, label: str, icon: str, help: str) -> None:
    """A button that turns a setting on, or takes it away, which keeps links short."""
    settings = workspace().settings

    def flip() -> None:
        if settings.pop(key, None) is not True:
            settings[key] = True

    st.button(label, key=f"switch:{key}", icon=f":material/{icon}:", on_click=flip, help=help)
