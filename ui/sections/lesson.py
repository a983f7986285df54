"""What all lessons' pages share: a drawing of their own, a prediction, and the ways on."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from core import ReadError, UncertainPoints
from ui.lessons import variants
from ui.lessons.base import Explorer, LessonSettings, Prediction, Quiz, Taught
from ui.sections.heading import ROW, heading
from ui.sections.page import Page, begin
from ui.session import controls, navigation, scenes
from ui.session.compute import compute
from ui.session.workspace import workspace
from ui.state.board import Board
from ui.state.dataset import Dataset
from ui.views.base import Context, View

_Settings = TypeVar("_Settings", bound=LessonSettings)

#: A chart's height that fills a laptop's window below a paragraph, and stays low on a phone.
HEIGHT = "clamp(420px, min(100vh - 290px, 125cqw), 820px)"

LESSONS = [path for path in navigation.PAGES if path.startswith("lesson-")]


@dataclass
class _Progress:
    """How far the reader has come in one lesson. It is no setting, so a link gives nothing away.

    `guesses` and `predictions` go by topic. A guess becomes a prediction when it is first judged.
    """

    guesses: dict[str, str] = field(default_factory=dict)
    predictions: dict[str, Prediction] = field(default_factory=dict)
    restarts: int = 0
    has_read_address: bool = False


@dataclass
class Lesson:
    """One lesson in one run: its `controls`, then `draw_on`, `run`, and the `chart`.

    Attributes
    ----------
    quiz, side
        The top of the narrow column, where the question and the verdict go, and the rest of it.
    topic
        Which question is being asked, in a lesson that has several.
    """

    page: Page
    quiz: DeltaGenerator
    side: DeltaGenerator
    _buttons: DeltaGenerator
    _progress: _Progress
    topic: str = ""

    @property
    def revealed(self) -> bool:
        """Whether the reader has made a prediction, so that the answer may be shown."""
        return self.topic in self._progress.guesses

    def key(self, name: str) -> str:
        """The key of one of this lesson's settings."""
        return f"{self.page.key.replace('-', '.', 1)}.{name}"

    @contextmanager
    def controls(self, **layout: Any) -> Iterator[None]:
        """Controls that appear with the answer. A link's values hold before that too."""
        with self.side.container(**layout), controls.unseen(not self.revealed):
            yield

    def draw_on(self, points: UncertainPoints) -> None:
        """Start from these points. What the reader drags is kept in the page's address."""
        space, path = workspace(), self.page.key
        start = Dataset.of(points, f"Lesson: {navigation.PAGES[path].title}")
        if not self._progress.has_read_address and (moved := st.query_params.get("moved")):
            try:
                space.history(path).push(variants.opened(start, moved))
            except ReadError as error:
                space.memory["link error"] = f"This link could not be opened. {error}"
        self._progress.has_read_address = True
        self.page.board = own_board(path, start)
        if moved := variants.written(start, self.page.board.data):
            scenes.add_to_address("moved", moved)
        self._buttons.button(
            "Start over",
            icon=":material/restart_alt:",
            on_click=self._start_over,
            args=(start,),
            help="Put everything back, and ask the question again.",
        )

    def run(self, view: View[_Settings, Taught], settings: _Settings) -> Taught:
        """Run the lesson's view with the reader's prediction, and show its question or verdict."""
        predictions = self._progress.predictions
        if self.revealed and self.topic not in predictions:
            asked = view(self.page.board, settings, Context(compute)).result.quiz
            predictions[self.topic] = asked.predict(self._progress.guesses[self.topic])
        settings = replace(settings, prediction=predictions.get(self.topic))
        taught = self.page.run(view, settings).result
        with self.quiz:
            self._ask(taught.quiz)
        self._offer(taught.explorer)
        return taught

    def chart(self, zoom_key: str = "", **options: Any) -> None:
        """Show the main chart, whose locations can be dragged."""
        options = {"tools": ("drag",), **options}
        self.page.chart(height=HEIGHT, zoom_key=f"{self._progress.restarts} {zoom_key}", **options)

    def _ask(self, quiz: Quiz) -> None:
        """The question, with a button for each option until one is chosen, and then the verdict."""
        with st.container(border=True, gap="xsmall", key="quiz"):
            self.page.note("question", st.caption if self.revealed else st.markdown)
            self.page.note("verdict", st.markdown)
            if self.revealed:
                return
            in_rows = len(quiz.options) > 4
            with st.container(horizontal=in_rows, gap="xsmall"):
                for option in quiz.options:
                    st.button(
                        option,
                        on_click=self._progress.guesses.update,
                        args=({self.topic: option},),
                        help="Make this your prediction, and see the answer.",
                        width="content" if in_rows else "stretch",
                    )

    def _offer(self, explorer: Explorer) -> None:
        """The button that opens the lesson's data on one of the explorer's pages."""
        if not self._buttons.button(
            "Open in the explorer",
            icon=":material/open_in_new:",
            help=f"Take this data to the page “{navigation.PAGES[explorer.path].title}”. It takes "
            "the place of your data there, and Undo brings yours back.",
        ):
            return
        space, data = workspace(), self.page.board.data
        own = space.shared.current
        scenes.choose(replace(data, points=explorer.points) if explorer.points else data)
        space.settings.update(explorer.settings)
        if own is not None and own.family != data.family:
            space.notices.append(f"This is the lesson's data. Undo goes back to {own.title}.")
        st.switch_page(navigation.page(explorer.path))

    def _start_over(self, start: Dataset) -> None:
        history, settings = self.page.board.history, workspace().settings
        if history.current is not None:
            history.push(start)
        for key in [key for key in settings if key.startswith(self.key(""))]:
            del settings[key]
        self._progress.guesses.clear()
        self._progress.predictions.clear()
        self._progress.restarts += 1


def open_lesson(path: str, paragraph: str) -> Lesson:
    """Draw the heading of the lesson at this path, with its paragraph and its neighbours."""
    place = LESSONS.index(path)
    own = heading(f"{place + 1}\\. {navigation.PAGES[path].title}", paragraph)
    with own.container(**ROW, key="lesson-buttons"):
        buttons = st.container(**ROW)
        with st.container(**ROW):
            _link(LESSONS[place - 1] if place else "", "Previous", "arrow_back")
            if place + 1 < len(LESSONS):
                _link(LESSONS[place + 1], "Next", "arrow_forward", icon_position="right")
            else:
                _link("data", "Your data", "arrow_forward", icon_position="right")
    page = begin(path, own_board(path, Dataset.blank(1)), panels=False, side=0.32)
    progress = workspace().memory.setdefault(path, _Progress())
    return Lesson(page, page.side.container(gap="xsmall"), page.side.container(), buttons, progress)


def own_board(name: str, start: Dataset) -> Board:
    """A drawing apart from the user's data: `start`, or what it has been edited into."""
    history = workspace().history(name)
    edited = history.current
    data = edited if edited is not None and edited.family == start.family else start
    return Board(history, data, tuple(range(data.d)), stands_in=data is start)


def _link(path: str, name: str, icon: str, **options: Any) -> None:
    title = navigation.PAGES[path].title
    st.page_link(
        navigation.page(path), label=name, icon=f":material/{icon}:", help=title, **options
    )
