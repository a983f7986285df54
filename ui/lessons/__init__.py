"""The start page and the lessons as pure views, a module each. Nothing here imports Streamlit.

A lesson's module has its `PARAGRAPH`, the points that it starts from, its `Settings` and its
`view`. The paragraph holds for any drawing. Whatever depends on the drawing is a note of the view,
so that it follows a drag.
"""
