"""Results as a compact list beside the chart."""

from collections.abc import Mapping

import streamlit as st


def readout(rows: Mapping[str, str]) -> None:
    """Show names and values, both Markdown, as one small table."""
    first, *others = [f"| {name} | **{value}** |" for name, value in rows.items()]
    st.markdown("\n".join([first, "|:--|--:|", *others]))
