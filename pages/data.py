"""Where data comes from: a file, pasted cells, the gallery, or a generator."""

from collections.abc import Callable

import streamlit as st

import core
from core.plots.locations import data_alone
from ui import text
from ui.sections import upload
from ui.sections.data_menu import summary
from ui.sections.heading import heading
from ui.sections.page import Page, adopt
from ui.session import controls, navigation, scenes
from ui.session.workspace import workspace
from ui.state import gallery
from ui.state.board import Board
from ui.state.dataset import Dataset

SAMPLE = """sensor\treading 1\treading 2\treading 3
A\t1.2\t1.9\t2.4
B\t2.0\t3.1\t
C\t0.7\t2.8\t3.6"""
GENERATORS: dict[str, Callable[..., core.UncertainPoints]] = {
    "clusters": core.examples.clusters,
    "outliers": core.examples.outliers,
    "two-modes": core.examples.two_modes,
    "noisy-line": core.examples.noisy_line,
}


def take_file() -> None:
    if (file := st.session_state["file"]) is not None:
        upload.receive(file.name, file.getvalue())


def take_cells() -> None:
    upload.receive("Pasted cells", st.session_state["cells"].encode(errors="replace"))


heading(
    "Your data",
    "Bring a table as you have it: repeated readings, or values with error bars as in "
    "`lab,mass,sd`. All pages show the data that you choose here.",
    has_side=False,
)
sources, current = st.columns([0.62, 0.38], gap="large")

with sources:
    tabs = st.tabs(["Upload", "Paste", "Examples", "Generate"], key="source", on_change="rerun")
    with tabs[0]:
        st.file_uploader(
            "CSV or other text, a workbook, JSON, Parquet, npy, gzip, zip or a saved scene",
            key="file",
            on_change=take_file,
            help="A point may have several rows, one row of readings, or a column. If the table "
            "can be read in more than one way, you are asked which is meant.",
        )
    with tabs[1]:
        st.text_area(
            "Cells copied from a spreadsheet",
            SAMPLE,
            key="cells",
            help="Replace this sample with your own cells, with or without their header.",
            persist_state="session",
        )
        st.button("Read these cells", on_click=take_cells, help="Make them the data set.")
    if not (tabs[2].open or tabs[3].open):
        upload.report()

    if tabs[2].open:
        for group in dict.fromkeys(entry.group for entry in gallery.EXAMPLES.values()):
            tabs[2].subheader(group, anchor=False)
            for name, entry in gallery.EXAMPLES.items():
                if entry.group == group:
                    left, right = tabs[2].columns([1, 2], vertical_alignment="center")
                    right.caption(entry.sentence)
                    if left.button(entry.title, width="stretch", help="Open this example."):
                        scenes.choose(gallery.example(name))
                        st.switch_page(navigation.page(entry.page))
        tabs[2].caption(gallery.all_credits())

    if tabs[3].open:
        with tabs[3]:
            kinds = {name: gallery.EXAMPLES[name].title for name in GENERATORS}
            kind = controls.choice("generate.kind", "Kind", kinds, help="The shape of the data.")
            st.caption(gallery.EXAMPLES[kind].sentence)
            with st.container(horizontal=True):
                least_d, most_d = (2, 2) if kind == "noisy-line" else (1, 100)
                sizes = {
                    name: controls.number(f"generate.{name}", name, *ends, help=help, slider=False)
                    for name, ends, help in (
                        ("n", (1, 1_000_000, 9), "The number of points."),
                        ("k", (1, 1_000, 4), "The number of locations of each point."),
                        ("d", (least_d, most_d, 2), "The number of coordinates."),
                        ("seed", (0, 1_000_000, 0), "The same seed gives the same data."),
                    )
                }
            help = "The standard deviation of a point's locations. That of the centres is 1."
            spread = controls.number("generate.spread", "Spread", 0.0, 3.0, 0.5, help=help)
            if st.button("Generate", type="primary", help="Make this the data set."):
                try:
                    points = GENERATORS[kind](**sizes, spread=spread)
                    scenes.choose(Dataset.of(points, f"{kinds[kind]}, seed {sizes['seed']}"))
                except core.InputError as error:
                    st.error(text.plain(error))

history = workspace().shared
data = history.current or gallery.example("five-sensors")
board = Board(history, data, data.map_order[:2], stands_in=history.current is None)
with current:
    st.markdown(summary(data))
    with st.container(horizontal=True, gap="xsmall"):
        for path, entry_page in navigation.PAGES.items():
            if entry_page.least_d and entry_page.least_d <= data.d:
                st.page_link(navigation.page(path))
    page = adopt(Page("data", board, st.container(), st.container()))
page.chart(data_alone(data.points and board.plotted, board.slots, board.columns), height=380)
