"""The chart: a Plotly figure that keeps its zoom, can be drawn on, and follows a drag."""
