"""The frame that all lessons share: a drawing of their own, a prediction, and the ways on."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from core import UncertainPoints
from core.plots.base import Figure
from ui.sections.page import Page, begin
from ui.session import navigation, scenes
from ui.session.workspace import workspace
from ui.state.board import Board
from ui.state.dataset import Dataset

#: A chart's height that fills a laptop's window below a paragraph, and stays low on a phone.
HEIGHT = "clamp(420px, min(100vh - 290px, 125cqw), 820px)"

LESSONS = [path for path in navigation.PAGES if path.startswith("lesson-")]


@dataclass
class _Prediction:
    guess: str
    #: Whether it held for the data on which it was made. None until that has been judged.
    was_right: bool | None = None


@dataclass
class Lesson:
    """One lesson in one run.

    Predictions are not settings, so a link never gives an answer away.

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
    _start: Dataset | None = None
    topic: str = ""

    @property
    def revealed(self) -> bool:
        """Whether the reader has made a prediction, so that the answer may be shown."""
        return self.topic in self._predictions

    @property
    def guess(self) -> str:
        """The answer that the reader chose."""
        return self._predictions[self.topic].guess

    @property
    def slots(self) -> Sequence[int]:
        """Each point's place in the palette."""
        return self.page.board.slots

    def key(self, name: str) -> str:
        """The key of one of this lesson's settings."""
        return f"{self.page.key.replace('-', '.', 1)}.{name}"

    def draw_on(self, points: UncertainPoints) -> UncertainPoints:
        """Start from these points, and return them as the reader has dragged them since."""
        self._start = Dataset.of(points, f"Lesson: {navigation.PAGES[self.page.key].title}")
        self.page.board = own_board(self.page.key, self._start)
        return self.page.board.points

    def ask(self, question: str, options: Sequence[str]) -> None:
        """Put the question, with a button for each answer until one is chosen."""
        if self.revealed:
            self.quiz.caption(question)
            return
        with self.quiz.container(border=True):
            st.markdown(f":violet[**Predict.**] {question}")
            with st.container(horizontal=len(options) > 4, gap="xsmall"):
                for option in options:
                    st.button(
                        option,
                        on_click=self._predictions.update,
                        args=({self.topic: _Prediction(option)},),
                        help="Make this your prediction, and see the answer.",
                        width="content" if len(options) > 4 else "stretch",
                    )

    def verdict(self, right: Sequence[str], reason: str) -> None:
        """Judge the prediction. `right` holds every answer that is right for the present data."""
        prediction = self._predictions[self.topic]
        is_right = prediction.guess in right
        if prediction.was_right is None:
            prediction.was_right = is_right
        said, truth = (
            f"You said “{prediction.guess}”",
            f"“{right[0]}”" if right else "none of these",
        )
        if is_right and prediction.was_right:
            words = f"**Right.** {said}."
        elif is_right:
            words = f"**Now it holds.** {said}, which is right after your changes."
        elif prediction.was_right:
            words = f"**Right at first.** {said}. After your changes it is {truth}."
        else:
            words = f"**Not quite.** {said}, but it is {truth}."
        mark = ":green[:material/check_circle:]" if is_right else ":orange[:material/lightbulb:]"
        self.quiz.container(border=True).markdown(f"{mark} {words} {reason}")

    def chart(self, figure: Figure, zoom_key: str = "", **options: Any) -> None:
        """Show the main chart, whose locations can be dragged."""
        zoom = f"{self._memory.get('restarts', 0)} {zoom_key}"
        options = {"tools": ("drag",), **options}
        self.page.chart(figure, height=HEIGHT, zoom_key=zoom, **options)

    def offer(self, path: str, settings: Mapping[str, Any] | None = None) -> None:
        """Add the buttons: one starts over, and one opens the data on the page at `path`."""
        self._buttons.button(
            "Start over",
            icon=":material/restart_alt:",
            on_click=self._start_over,
            help="Put everything back, and ask the question again.",
        )
        if self._buttons.button(
            "Open in the explorer",
            icon=":material/open_in_new:",
            help=f"Take this data to the page “{navigation.PAGES[path].title}”. It takes the place "
            "of your data there, and Undo brings yours back.",
        ):
            space, data = workspace(), self.page.board.data
            own = space.shared.current
            scenes.choose(data)
            space.settings.update(settings or {})
            if own is not None and own.family != data.family:
                space.notices.append(f"This is the lesson's data. Undo goes back to {own.title}.")
            st.switch_page(navigation.page(path))

    @property
    def _memory(self) -> dict[str, Any]:
        memory: dict[str, Any] = workspace().memory.setdefault(self.page.key, {})
        return memory

    @property
    def _predictions(self) -> dict[str, _Prediction]:
        predictions: dict[str, _Prediction] = self._memory.setdefault("predictions", {})
        return predictions

    def _start_over(self) -> None:
        history, settings = self.page.board.history, workspace().settings
        if history.current is not None and self._start is not None:
            history.push(self._start)
        for key in [key for key in settings if key.startswith(self.key(""))]:
            del settings[key]
        self._predictions.clear()
        self._memory["restarts"] = self._memory.get("restarts", 0) + 1


def open_lesson(path: str, paragraph: str) -> Lesson:
    """Draw the heading of the lesson at this path, with its paragraph and its neighbours."""
    place = LESSONS.index(path)
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        st.title(f"{place + 1}\\. {navigation.PAGES[path].title}", anchor=False, width="stretch")
        buttons = st.container(horizontal=True, width="content", gap="xsmall")
        with st.container(horizontal=True, width="content", gap="xsmall"):
            _link(LESSONS[place - 1] if place else "", "Previous", "arrow_back")
            if place + 1 < len(LESSONS):
                _link(LESSONS[place + 1], "Next", "arrow_forward", icon_position="right")
            else:
                _link("data", "Your data", "arrow_forward", icon_position="right")
    st.markdown(paragraph)
    page = begin(path, own_board(path, Dataset.blank(1)), panels=False, side=0.32)
    return Lesson(page, page.side.container(gap="xsmall"), page.side.container(), buttons)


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
