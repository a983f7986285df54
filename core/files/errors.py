"""How the reader refuses a file, asks about it, and warns."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from ..errors import ReadError
from ..points import UncertainPoints
from .messages import Message, as_keyword
from .understanding import Understanding


@dataclass(frozen=True)
class Choice:
    """One way to read a file, offered by `TableError.choices`.

    Attributes
    ----------
    text
        The reading in words, with the numbers of points and readings that it gives.
    options
        The keyword arguments that choose it, to be added to those already given.
    points
        What it gives. None if a cell has to be corrected first, which `text` then names.
    """

    text: str
    options: Mapping[str, Any]
    points: UncertainPoints | None = field(default=None, repr=False)


class TableError(ReadError):
    r"""A file that the reader refuses, or could read in several ways.

    Attributes
    ----------
    message
        The cause, as a `Message` that can be worded for another interface.
    choices
        The possible readings, best first. Empty unless the reader is asking which one is meant.
    option
        The name of the option that settles it, or None if the file has to change.
    understood
        The `Understanding` reached before the failure.

    Examples
    --------
    >>> from core import read_points
    >>> table = b"mouse,visit,mass\nA,1,20.1\nA,2,21.3\nB,1,25.5\nB,2,26.0\n"
    >>> try:
    ...     read_points(table)
    ... except TableError as error:
    ...     best = error.choices[0]
    >>> best.text
    'Each mouse is a point and mass is its value: 2 points, 2 readings each'
    >>> best.options
    {'id': 'mouse', 'coords': 'mass'}
    """

    def __init__(
        self, cause: str, advice: str = "", option: str | None = None, *values: object
    ) -> None:
        self.message = Message(cause, advice, option, *values)
        self.option = option
        self.choices: tuple[Choice, ...] = ()
        self.understood = Understanding()
        super().__init__(str(self.message))

    def __str__(self) -> str:
        lines = [super().__str__()]
        for number, choice in enumerate(self.choices, 1):
            keywords = ", ".join(as_keyword(*option) for option in choice.options.items())
            lines += [f"{number}. {choice.text}.", f"   {keywords}"]
        return "\n".join(lines)


@dataclass(frozen=True)
class Alternative:
    """One answer to a `Doubt`. An unlikely one is offered only if the file reads under it."""

    text: str
    options: Mapping[str, Any]
    likely: bool = True


class Doubt(Exception):
    """Raised by a step of reading that could go on in several ways. `questions` tries each."""

    def __init__(self, cause: str, alternatives: Sequence[Alternative]) -> None:
        super().__init__(cause)
        self.cause, self.alternatives = cause, alternatives


class ReadWarning(UserWarning):
    """A notice from the reader: something was guessed, skipped or converted."""
