"""One browser tab in Streamlit: its workspace, controls, cached work, address and menu."""
