"""All that one browser tab remembers. Nothing in it is shared with another tab."""

import threading
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from ui.state.cache import ResultCache
from ui.state.history import History
from ui.state.inbox import Inbox
from ui.state.jobs import Jobs
from ui.views.base import Showing


@dataclass(frozen=True)
class Slider:
    """A slider that previews follow: its `widget`'s key, and the `index` of its present option.

    During a drag, a preview puts the option under the hand in this `field` of a view's settings.
    """

    widget: str
    field: str
    options: Sequence[Any]
    index: int


@dataclass
class Workspace:
    """Plain objects under one session key, which a change of page leaves alone.

    Attributes
    ----------
    shared
        The data set that all the explorer's pages show.
    settings
        The controls that the user has changed, by key. They are saved with a scene.
    memory
        Anything else that a page keeps between runs, and that is not saved.
    notices
        Messages to show once, on the next run.
    showing
        The views that the page has run, which a preview calls again.
    sliders
        Those that previews follow, by their setting's key.
    """

    shared: History = field(default_factory=lambda: History("shared"))
    settings: dict[str, Any] = field(default_factory=dict)
    memory: dict[str, Any] = field(default_factory=dict)
    notices: list[str] = field(default_factory=list)
    showing: list[Showing] = field(default_factory=list)
    sliders: dict[str, Slider] = field(default_factory=dict)
    results: ResultCache = field(default_factory=ResultCache)
    jobs: Jobs = field(default_factory=Jobs)
    inboxes: dict[str, Inbox] = field(default_factory=dict)
    #: A new run starts while the one that it interrupts is still winding down.
    lock: threading.Lock = field(default_factory=threading.Lock)
    _histories: dict[str, History] = field(default_factory=dict)
    _run: threading.local = field(default_factory=threading.local)

    def history(self, name: str) -> History:
        """A drawing apart from the shared one, such as a lesson's."""
        return self._histories.setdefault(name, History(name))

    def begin_answer(self) -> None:
        """Note which of each chart's messages this run's figures will include."""
        self._run.answering = {
            key: {"sender": inbox.sender, "number": inbox.number}
            for key, inbox in list(self.inboxes.items())
        }

    def answering(self) -> dict[str, dict[str, Any]]:
        """What `begin_answer` noted in this run."""
        return getattr(self._run, "answering", {})


def workspace() -> Workspace:
    """This tab's workspace."""
    if "workspace" not in st.session_state:
        st.session_state["workspace"] = Workspace()
    space: Workspace = st.session_state["workspace"]
    return space
