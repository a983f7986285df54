"""The lessons' own computations and views. Nothing here imports Streamlit."""
