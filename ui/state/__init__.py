"""The data being drawn on, its edits and its history. Nothing here imports Streamlit."""
