"""What a tab has on its screen, where our own routes can find it."""

import secrets
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any
from weakref import WeakValueDictionary

from core import LocalPlane
from core.plots.base import Figure
from core.plots.maps import as_map
from ui.chart.handles import Dots, Handle
from ui.session.keeping import Keeping, keeping_of
from ui.session.presenting import Look
from ui.session.workspace import Slider, Workspace
from ui.state.board import Board
from ui.state.cache import ResultCache
from ui.state.inbox import Window
from ui.views.base import Showing


@dataclass(frozen=True)
class Charted:
    """A chart: what it shows, its `board` if it can be drawn on, its handles and its look.

    `plane` is set if it is a map. `window` is what is in view, if the browser has said.
    """

    name: str
    board: Board | None
    handles: Sequence[Handle | Dots]
    look: Look = field(default_factory=Look)
    plane: LocalPlane | None = None
    window: Window | None = None

    def finished(self, figure: Figure) -> Figure:
        """A view's figure as this chart shows it, on the page and in a preview alike."""
        return self.look.figure(as_map(figure, self.plane, self.window))


@dataclass
class Screen:
    """What one run of a page has put on the screen. It fills up as the run goes on.

    Attributes
    ----------
    received
        By chart, the last of its messages that this run includes.
    overrun
        The seconds by which the latest previews of this screen were too slow, together.
    """

    showing: list[Showing] = field(default_factory=list)
    received: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)
    charts: dict[str, Charted] = field(default_factory=dict)
    overrun: float = 0.0


@dataclass(eq=False)
class Tab:
    """A browser tab as the routes know it. Previews read the page's results, and change nothing.

    Attributes
    ----------
    token
        A secret that only this tab's browser is told.
    previewed
        The previews' own results, kept apart so that a long drag cannot push the page's out.
    """

    results: ResultCache
    sliders: Mapping[str, Slider]
    keeping: Keeping
    screen: Screen = field(default_factory=Screen)
    token: str = field(default_factory=secrets.token_urlsafe)
    previewed: ResultCache = field(default_factory=ResultCache)


#: By token. Only its workspace keeps a tab alive, so its data goes when its session does.
TABS: WeakValueDictionary[str, Tab] = WeakValueDictionary()


def tab_of(space: Workspace) -> Tab:
    """This workspace's tab, with the screen of the present run.

    The last run's screen stays until this is called, so a drag is followed while the page computes.
    """
    tab = _tab(space)
    if tab.screen.showing is not space.showing:
        tab.screen = Screen(space.showing, space.answering())
    return tab


def token_of(space: Workspace) -> str:
    """This workspace's `Tab.token`."""
    return _tab(space).token


def _tab(space: Workspace) -> Tab:
    if "tab" not in space.memory:
        new = space.memory.setdefault("tab", Tab(space.results, space.sliders, keeping_of(space)))
        TABS[new.token] = new
    tab: Tab = space.memory["tab"]
    return tab
