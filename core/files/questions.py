"""Turn the doubts that reading meets into one question, whose answers are whole readings."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import islice
from typing import Any

from ..errors import InputError
from ..points import UncertainPoints
from .errors import Alternative, Choice, Doubt, TableError
from .messages import counted
from .options import Options
from .understanding import Reading

MAX_CHOICES = 12


@dataclass(frozen=True)
class _Outcome:
    answer: Alternative
    result: Reading | InputError


def settled(read: Callable[[Options], Reading], options: Options) -> Reading:
    """Read under `options`. On a doubt, read under each answer, and ask unless all agree.

    An answer may lead to a further doubt. The two are then combined, so that one click settles
    the file.
    """
    try:
        return read(options)
    except Doubt as raised:
        doubt = raised
    outcomes = list(islice(_distinct(_outcomes(read, options, doubt)), MAX_CHOICES))
    likely = [it.result for it in outcomes if it.answer.likely]
    if likely and all(isinstance(result, InputError) for result in likely):
        assert isinstance(likely[0], InputError)
        raise likely[0]
    if len(outcomes) == 1 and isinstance(outcomes[0].result, Reading):
        return outcomes[0].result
    raise question(doubt.cause, [_choice(outcome) for outcome in outcomes])


def question(cause: str, choices: list[Choice]) -> TableError:
    """The error that offers `choices`. Its option is the first in which the best two differ."""
    error = TableError(f"{cause} Say which is meant.")
    error.choices = tuple(choices)
    first, second = choices[0].options, choices[min(1, len(choices) - 1)].options
    names = dict.fromkeys(("header", "id", "layout", *first, *second))
    error.option = next((name for name in names if first.get(name) != second.get(name)), None)
    return error


def _outcomes(
    read: Callable[[Options], Reading], options: Options, doubt: Doubt
) -> Iterator[_Outcome]:
    for answer in doubt.alternatives:
        answered = replace(options, **answer.options)
        try:
            yield _Outcome(answer, read(answered))
        except Doubt as further:
            most = MAX_CHOICES if answer is doubt.alternatives[0] else 3
            for outcome in islice(_outcomes(read, answered, further), most):
                yield replace(outcome, answer=_both(answer, outcome.answer))
        except InputError as error:
            # A likely reading that fails is still shown: the others must not win by default.
            if answer.likely:
                yield _Outcome(answer, error)


def _both(first: Alternative, second: Alternative) -> Alternative:
    options: dict[str, Any] = {**first.options, **second.options}
    return Alternative(f"{first.text}. {second.text}", options, first.likely and second.likely)


def _distinct(outcomes: Iterator[_Outcome]) -> Iterator[_Outcome]:
    found = set()
    for outcome in outcomes:
        result = outcome.result
        key = result.points.digest if isinstance(result, Reading) else str(result)
        if key not in found:
            found.add(key)
            yield outcome


def _choice(outcome: _Outcome) -> Choice:
    answer, result = outcome.answer, outcome.result
    if isinstance(result, Reading):
        return Choice(f"{answer.text}: {_sizes(result.points)}", answer.options, result.points)
    fault = result.message.cause if isinstance(result, TableError) else str(result)
    return Choice(f"{answer.text}, but: {fault.removesuffix('.')}", answer.options)


def _sizes(points: UncertainPoints) -> str:
    least = int(points.counts.min())
    readings = counted(points.k, "reading" if points.d == 1 else "location")
    each = readings if least == points.k else f"{least:,} to {readings}"
    return f"{counted(points.n, 'point')}, {each}{' each' * (points.n > 1)}"
