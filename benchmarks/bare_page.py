"""The least that a page with our chart can be: the data, to be dragged, and no result."""

import streamlit as st

from core.plots.locations import data_alone
from ui.chart.component import chart
from ui.chart.messages import deliver
from ui.session.workspace import workspace
from ui.state import gallery
from ui.state.board import Board

st.set_page_config(layout="wide")
st.title("Bare")
deliver()
history = workspace().shared
data = history.current or gallery.example("seven-points")
board = Board(history, data, (0, 1))
chart(data_alone(board.plotted, board.slots, data.columns), "bare", board, draw=True)
