"""Word what the reader says, so that each interface can spell an option in its own way."""

from collections.abc import Callable, Sequence
from typing import Any, Self

#: Words an option and a value for it, which is None where the user has to supply one.
Spelling = Callable[[str, Any], str]


def as_keyword(option: str, value: object) -> str:
    """Spell an option as a library user writes it."""
    if isinstance(value, str):
        return f"{option}={_literal(value)}"
    if isinstance(value, list):
        return f"{option}=[{', '.join(map(_literal, value))}]"
    return f"the {option} argument" if value is None else f"{option}={value}"


def _literal(text: str) -> str:
    """A string as Python code, in double quotes where it needs no others."""
    code = repr(text)
    return code if '"' in code else f'"{code[1:-1]}"'


class Message(str):
    """A sentence or two for the user, which may end in advice on one option.

    As a string it is worded for the library. It quotes the file, so escape it before rendering.

    Examples
    --------
    >>> message = Message("It is unclear.", "Say which with", "layout", "long", "wide")
    >>> print(message)
    It is unclear. Say which with layout="long" or layout="wide".
    >>> message.worded(lambda option, value: f"the {option} menu")
    'It is unclear. Say which with the layout menu.'
    """

    cause: str
    advice: str
    option: str | None
    values: tuple[object, ...]

    def __new__(
        cls, cause: str, advice: str = "", option: str | None = None, *values: object
    ) -> Self:
        message = super().__new__(cls, _word(cause, advice, option, values, as_keyword))
        message.cause, message.advice = cause, advice
        message.option, message.values = option, values
        return message

    def worded(self, spell: Spelling) -> str:
        """The message, with ``spell(option, value)`` wherever it names an option."""
        return _word(self.cause, self.advice, self.option, self.values, spell)

    def __reduce__(self) -> tuple[Any, ...]:
        return Message, (self.cause, self.advice, self.option, *self.values)


def _word(
    cause: str, advice: str, option: str | None, values: tuple[object, ...], spell: Spelling
) -> str:
    if option is None:
        return cause
    choices = dict.fromkeys(spell(option, value) for value in values or (None,))
    return f"{cause} {advice} {' or '.join(choices)}."


def counted(count: int, noun: str) -> str:
    """Write "1 row" or "2,000 rows"."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def quoted(text: object) -> str:
    """Quote something from a file, on one line and shortened."""
    shown = str(text)
    return repr(shown if len(shown) <= 40 else shown[:37] + "...")


def plain(text: object) -> str:
    """As `quoted`, without the quotes."""
    return quoted(text)[1:-1]


def listed(names: Sequence[str]) -> str:
    """Quote the first few names."""
    more = f" and {len(names) - 12:,} more" if len(names) > 12 else ""
    return ", ".join(map(quoted, names[:12])) + more
