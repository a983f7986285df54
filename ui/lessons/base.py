"""What the lessons' views share: a question to predict, and the verdict on a prediction."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from core import UncertainPoints


@dataclass(frozen=True)
class Prediction:
    """The reader's `guess`, the `question` as it read then, and whether the guess was right."""

    guess: str
    question: str
    was_right: bool


@dataclass(frozen=True)
class LessonSettings:
    """What every lesson's settings have. The answer stays hidden until there is a `prediction`."""

    prediction: Prediction | None = None

    @property
    def revealed(self) -> bool:
        return self.prediction is not None


@dataclass(frozen=True)
class Answer:
    """Every option that is `right` for the present drawing, perhaps none, and the `reason`."""

    right: Sequence[str]
    reason: str


@dataclass(frozen=True)
class Quiz:
    """A question about the present drawing. `solve` is called only once the answer is needed.

    The options do not depend on the drawing, so a guess can be judged again after each drag.
    Without options the question is a task, which comes before the prediction.
    """

    question: str
    options: Sequence[str]
    solve: Callable[[], Answer]

    @cached_property
    def answer(self) -> Answer:
        return self.solve()

    def predict(self, guess: str) -> Prediction:
        """Make this option the prediction."""
        return Prediction(guess, self.question, guess in self.answer.right)

    def notes(self, prediction: Prediction | None) -> dict[str, str]:
        """The "question" and, once there is a prediction, the "verdict"."""
        if prediction is None:
            lead = "Predict" if self.options else "Try it"
            return {"question": f":violet[**{lead}.**] {self.question}", "verdict": ""}
        changed = "**The question is now:** " if self.question != prediction.question else ""
        verdict = f"{self._judgement(prediction)} {self.answer.reason}"
        return {"question": changed + self.question, "verdict": verdict}

    def _judgement(self, prediction: Prediction) -> str:
        right, said = self.answer.right, f"You said “{prediction.guess}”"
        truth = f"“{right[0]}”" if right else "none of these"
        if prediction.guess in right:
            if prediction.was_right:
                return f":green[**Right.**] {said}."
            return f":green[**Now it holds.**] {said}, which is right after your changes."
        if prediction.was_right:
            return f":orange[**Right at first.**] {said}. After your changes it is {truth}."
        return f":orange[**Not quite.**] {said}, but it is {truth}."


@dataclass(frozen=True)
class Explorer:
    """The page that "Open in the explorer" goes to, and the settings that it takes along.

    It takes the drawing too, or these `points` if the lesson shows others.
    """

    path: str
    settings: Mapping[str, Any] = field(default_factory=dict)
    points: UncertainPoints | None = None


@dataclass(frozen=True)
class Probe:
    """An upright line that can be dragged, and comes to rest on the nearest of its `stops`."""

    stops: Sequence[float]
    index: int

    @property
    def at(self) -> float:
        return self.stops[self.index]

    def nearest(self, x: float) -> int:
        """The index of the stop nearest to `x`."""
        return min(range(len(self.stops)), key=lambda index: abs(self.stops[index] - x))

    def dragged(self, to: Sequence[float] | None) -> "Probe":
        """The probe where a drag in progress has it, if there is one."""
        return self if to is None else Probe(self.stops, self.nearest(to[0]))


@dataclass(frozen=True)
class Taught:
    """What a lesson's page needs of its view, beside the figures and the notes."""

    quiz: Quiz
    explorer: Explorer
    probe: Probe | None = None


def clamped(index: int, count: int) -> int:
    """The nearest of the indices from 0 to `count` - 1. A link may hold any."""
    return min(max(index, 0), count - 1)
