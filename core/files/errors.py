"""How the reader refuses a file, and how it warns."""

from ..errors import ReadError
from .messages import Message
from .understanding import Understanding


class TableError(ReadError):
    """A file that the reader refuses, or could read in several ways.

    Attributes
    ----------
    message
        The text, as a `Message` that can be worded for another interface.
    option
        The name of the option that settles it, or None if the file has to change.
    understood
        The `Understanding` reached before the failure.
    """

    def __init__(
        self, cause: str, advice: str = "", option: str | None = None, *values: object
    ) -> None:
        self.message = Message(cause, advice, option, *values)
        self.option = option
        self.understood = Understanding()
        super().__init__(str(self.message))


class ReadWarning(UserWarning):
    """A notice from the reader: something was guessed, skipped or converted."""
