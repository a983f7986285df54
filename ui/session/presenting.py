"""Presenting mode: whether it is on, and what it does to a chart. Its state is in the settings."""

from dataclasses import dataclass

from core.plots.base import Figure
from ui.figures.enlarged import enlarged
from ui.figures.panels import one_panel
from ui.session import controls
from ui.session.workspace import workspace

KEY = "presenting"
#: A main chart's height: the rest of the window, below the place where the chart starts.
_FILL = "max(400px, 100vh - var(--um-top, 102px) - 6px)"
#: A lesser chart grows by this factor, which makes room for its larger text.
_TALLER = 1.3


def is_presenting() -> bool:
    """Whether this tab is in presenting mode."""
    return workspace().settings.get(KEY) is True


def panel_key(chart: str) -> str:
    """The key of the setting that says which of a chart's panels is shown."""
    return f"{KEY}.{chart}.panel"


def _follows_window(height: int | str) -> bool:
    """Whether a chart's height goes by the window's, as that of a page's main charts does."""
    return "vh" in str(height)


@dataclass(frozen=True)
class Look:
    """How one chart is shown. Its previews get the same look, so nothing jumps at a release.

    `panel` counts from 1 at the top, and 0 shows them all.
    """

    presenting: bool = False
    panel: int = 0

    def figure(self, figure: Figure) -> Figure:
        """The figure as it goes to the browser."""
        return enlarged(one_panel(figure, self.panel)) if self.presenting else figure

    def height(self, height: int | str) -> int | str:
        """A height in pixels grows with the text. One that follows the window now fills it."""
        if self.presenting and isinstance(height, int):
            return round(height * _TALLER)
        return _FILL if self.presenting and _follows_window(height) else height


def look_of(chart: str) -> Look:
    """The look of the chart with this key, under the present settings."""
    panel = controls.stored(panel_key(chart))
    return Look(is_presenting(), panel if type(panel) is int else 0)
