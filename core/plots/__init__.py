"""Results in, a Plotly figure out. The app's charts are built from the same pieces."""
