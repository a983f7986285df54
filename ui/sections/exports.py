"""How results leave the app: as files, as a link, and as Python."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial

import streamlit as st

import core
from ui.session import keeping, scenes
from ui.session.workspace import workspace
from ui.state.dataset import Dataset
from ui.views.source import DATA_FILE, fits_inline, making_points


@dataclass(frozen=True)
class Export:
    """A distribution to download or, with a `support`, the distribution on that support."""

    distribution: core.Distribution
    support: core.Support | None = None

    def text(self, write: Callable[..., str]) -> str:
        """The file that `core.to_csv` or `core.to_json` writes."""
        if self.support is None:
            return write(self.distribution)
        return write(self.distribution.on(self.support), support=self.support)


def downloads(data: Dataset, exports: Mapping[str, Export]) -> None:
    """Buttons for the data set and each result, the scene file, and the link."""
    files: dict[str, Callable[[Callable[..., str]], str]] = {
        "Data": lambda write: write(data.points)
    }
    files |= {name: export.text for name, export in exports.items()}
    for name, content in files.items():
        with st.container(horizontal=True, vertical_alignment="center"):
            st.markdown(name, width=220)
            stem = "-".join(name.lower().replace(",", "").split())
            _download("CSV", partial(content, core.to_csv), f"{stem}.csv")
            _download("JSON", partial(content, core.to_json), f"{stem}.json")
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown("Scene (data and settings)", width=220)
        _download("Save scene", scenes.scene_file(data).to_json, "scene.json")
    if not scenes.fits_link(data):
        st.caption("This data set is too large for a link. To share it, save the scene.")
    else:
        st.caption(
            "This link has the data, but no room for the settings. The scene file has both."
            if scenes.loses_settings(scenes.link_parameters(data))
            else "This link opens the same scene on this page. It holds the data itself."
        )
        st.code(scenes.link(data), language=None)
    _keeping_switch()
    st.caption("For a figure as SVG, PNG or HTML, use the download button above that figure.")


def _keeping_switch() -> None:
    own, key = keeping.keeping_of(workspace()), "keeping allowed"
    st.toggle(
        "Keep large data in this browser",
        own.allowed,
        key=key,
        on_change=lambda: setattr(own, "allowed", st.session_state[key]),
        help=f"Up to {keeping.MOST_LOCATIONS:,} locations survive a reload, and stay for 30 days "
        "after their last use. Switching this off deletes all that this browser has kept.",
    )


def python_lines(data: Dataset, body: str) -> None:
    """Show the lines that reproduce the page: those that make ``points``, then `body`."""
    assert data.points is not None
    st.code(f"from uncertain_median import core\n\n{making_points(data.points)}\n{body}")
    if not fits_inline(data.points):
        _download(DATA_FILE, partial(core.to_json, data.points), DATA_FILE, "python")


def _download(label: str, content: Callable[[], str], name: str, place: str = "files") -> None:
    st.download_button(
        label,
        content,
        name,
        "text/csv" if name.endswith(".csv") else "application/json",
        key=f"download:{place}:{name}",
        on_click="ignore",
        icon=":material/download:",
        help=f"Download {name}.",
    )
