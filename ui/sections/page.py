"""What surrounds every result: heading, data menu, the chart's place, and the panels below."""

import contextvars
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from core import InputError
from core.plots.base import Figure, escaped
from core.plots.locations import data_alone
from ui import text
from ui.chart.component import chart
from ui.sections.data_menu import data_menu
from ui.sections.exports import Export, downloads, python_lines
from ui.sections.heading import heading
from ui.sections.table import table
from ui.session import controls
from ui.session.compute import StillComputing, compute
from ui.session.readout import readout
from ui.session.workspace import workspace
from ui.state import gallery
from ui.state.board import Board, NothingToShow
from ui.views.base import Context, Output, Showing, View

_Settings = TypeVar("_Settings")
_Result = TypeVar("_Result")

#: Results to download by name, or a function that computes them once they are asked for.
Exports = Mapping[str, Export] | Callable[[], Mapping[str, Export]]


@dataclass
class Page:
    """The places that a page fills, and the data that it shows.

    A page puts its controls in `side` before it computes. If the computation then refuses the data
    or is cancelled, the controls are still there, beside the data alone and the reason.

    Attributes
    ----------
    main, side
        The wide column and the narrow one. On a phone the narrow one comes second.
    chart_options
        Options of the main chart that also hold for the data alone. With its ``zoom_key`` here, the
        view stays put when a drawing first has a result.
    room
        The ``margin``, and each axis's ``domain``, that a result will need. The data alone leaves
        the same room, or a drawing's first locations would jump under the hand.
    """

    key: str
    board: Board
    main: DeltaGenerator
    side: DeltaGenerator
    panels: bool = True
    chart_options: dict[str, Any] = field(default_factory=dict)
    room: dict[str, dict[str, Any]] = field(default_factory=dict)
    #: Streamlit names an element after the script that it is in. In the page's own context, the
    #: chart of the data alone is the same element as the result's, so no click falls between them.
    context: contextvars.Context = field(default_factory=contextvars.copy_context)
    _showing: Showing | None = None
    _charted: bool = False
    _exports: Exports = field(default_factory=dict)
    _python: str = ""

    def run(self, view: View[_Settings, _Result], settings: _Settings) -> Output[_Result]:
        """Call a view on this page's board, and remember the call so that a drag can repeat it.

        `chart`, `show`, `readout` and `note` then put the parts of its output on the page.
        """
        output = view(self.board, settings, Context(compute))
        self._showing = Showing(view, self.board, settings, output)
        workspace().showing.append(self._showing)
        return output

    def chart(self, figure: Figure | None = None, **options: Any) -> None:
        """Show the main chart, to be drawn on: the view's figure with this page's key by default.

        `options` are those of `component.chart`.
        """
        figure = figure or self._figure(self.key)
        self._charted = True
        with self.main:
            chart(figure, self.key, self.board, **{"draw": True, **self.chart_options, **options})

    def show(self, key: str, **options: Any) -> None:
        """Show another of the view's figures here. `options` are those of `component.chart`."""
        chart(self._figure(key), key, **options)

    def readout(self, key: str) -> None:
        """Show one of the view's readouts here."""
        assert self._showing is not None
        rows = self._showing.output.readout(key)
        self._showing.readouts.append(key)
        with st.container(key=f"live-{key}"):
            readout(rows)

    def note(self, key: str, show: Callable[[str], object] = st.caption) -> None:
        """Show one of the view's notes here, unless it is empty."""
        assert self._showing is not None
        if words := self._showing.output.note(key):
            self._showing.notes.append(key)
            with st.container(key=f"live-{key}"):
                show(words)

    def _figure(self, key: str) -> Figure:
        """The view's figure, with the caption that it gets when it is exported."""
        assert self._showing is not None
        output = self._showing.output
        figure = output.figure(key)
        self._showing.figures.append(key)
        caption = escaped(f"{self.board.data.title}. {output.caption}", 600)
        meta = figure["layout"]["meta"] | {"caption": caption}
        return {"data": figure["data"], "layout": figure["layout"] | {"meta": meta}}

    def pick_columns(self, *labels: str, always: bool = False, metric: bool = True) -> Board:
        """Let the user say which column goes on each of these axes, if the data has more."""
        data = self.board.data
        order = data.map_order if metric and len(labels) > 1 else range(data.d)
        columns = {axis: data.columns[axis] for axis in order}
        axes: list[int] = []
        if len(columns) > len(labels) or (always and len(columns) > 1):
            with self.side.container(horizontal=True):
                for place, label in enumerate(labels):
                    options = {i: name for i, name in columns.items() if i not in axes}
                    key = f"axis{place + 1}of{len(labels)}.column"
                    help = "Which of the data's coordinates goes on this axis."
                    axes.append(controls.choice(key, label, options, help=help, menu=True))
        self.board = replace(self.board, axes=tuple(axes or columns), metric=metric)
        return self.board

    def offer(self, exports: Exports, python: str, *, whole: bool = False) -> None:
        """Name the results to download, and give the Python that gets them from ``points``.

        ``points`` has the chart's columns, or with `whole` all of them.
        """
        self._exports = exports
        columns = self.board.columns
        if not whole and tuple(columns) != self.board.data.columns:
            python = f"points = points.select({columns!r})\n{python}"
        self._python = python

    def explain(self, error: InputError) -> None:
        """Show the data alone, and why there is no result."""
        if not self._charted:
            self.board = board = replace(self.board, axes=self.board.axes[:2])
            figure = data_alone(board.data.points and board.plotted, board.slots, board.columns)
            for name, options in self.room.items():
                figure["layout"][name] = figure["layout"][name] | options
            self.chart(figure)
        with self.side:
            _say(error)

    def close(self) -> None:
        """Add the panels, each of which costs nothing until it is opened."""
        if not self.panels:
            return
        if panel := _panel("Table", "table"):
            with panel:
                table(self.board)
        if self.board.data.points and (panel := _panel("Download and share", "download")):
            with panel:
                downloads(self.board.data, self._results())
        if self._python and (panel := _panel("Python", "code")):
            with panel:
                python_lines(self.board.data, self._python)

    def _results(self) -> Mapping[str, Export]:
        try:
            return self._exports() if callable(self._exports) else self._exports
        except InputError as error:
            _say(error)
            return {}


_open: ContextVar[Page | None] = ContextVar("page", default=None)


def open_page(key: str, title: str, sentence: str, *, example: str, least_d: int = 1) -> Page:
    """Start a page on the shared data set.

    Until the user has chosen data, or while it has fewer than `least_d` coordinates, the gallery's
    `example` stands in. Editing the example makes it the shared data set.
    """
    history = workspace().shared
    own = history.current
    data = own if own is not None and own.d >= least_d else gallery.example(example)
    board = Board(history, data, tuple(range(data.d)), stands_in=data is not own)

    with heading(title, sentence):
        data_menu(board, least_d)
    page = begin(key, board)
    if own is not None and board.stands_in:
        page.side.info(
            f"{text.plain(own.title)} has one coordinate and this page needs two, so here is an "
            "example. Drawing on it makes it your data; Undo goes back."
        )
    return page


def begin(key: str, board: Board, *, panels: bool = True, side: float = 0.26) -> Page:
    """Lay out the two columns, the `side` one taking this share, for any view."""
    main, narrow = st.container(key="columns").columns([1 - side, side], gap="medium")
    return adopt(Page(key, board, main, narrow, panels))


def adopt(page: Page) -> Page:
    """Make `page` the one that explains an error and gets the panels, for a layout of its own."""
    _open.set(page)
    return page


@contextmanager
def around_page() -> Iterator[None]:
    """Run a page so that refused input ends in a message beside the data, never in a traceback."""
    _open.set(None)
    workspace().showing = []
    try:
        yield
    except (InputError, StillComputing) as stop:
        error = stop if isinstance(stop, InputError) else NothingToShow("Computing the result.")
        if page := _open.get():
            page.context.run(page.explain, error)
        else:
            st.error(text.plain(error))
    page = _open.get()
    workspace().memory["on screen"] = page and (page.key, page.board.data.family)
    if page:
        page.close()


def is_blank() -> bool:
    """Whether the open page's data is on the screen neither from this run nor from the last."""
    page = _open.get()
    if page is None or page._charted:
        return False
    return bool(workspace().memory.get("on screen") != (page.key, page.board.data.family))


def _say(error: InputError) -> None:
    show = st.info if isinstance(error, NothingToShow) else st.warning
    show(text.plain(error))


def _panel(title: str, icon: str) -> DeltaGenerator | None:
    panel = st.expander(title, icon=f":material/{icon}:", key=f"panel:{icon}", on_change="rerun")
    return panel if panel.open else None
