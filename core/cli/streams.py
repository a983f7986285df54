"""Results go to standard output or a file; notices and progress to standard error."""

import os
import re
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from pathlib import Path
from typing import TextIO

from ..compiled import on_first_compile
from ..errors import InputError
from ..text import about

_SECONDS_BETWEEN_UPDATES, _SECONDS_TO_FIND_THE_PACE = 0.2, 5.0
#: The control characters but tab and newline, and those that reverse the direction of text.
_STEERING = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")


def printable(text: str) -> str:
    """Spell out control characters, so that a name in a file cannot steer the terminal."""
    return "".join(char if char.isprintable() else repr(char)[1:-1] for char in text)


def tell(message: str) -> None:
    """Write one line to standard error."""
    if sys.stderr is not None:
        print(printable(message), file=sys.stderr)


def is_terminal(stream: TextIO | None) -> bool:
    """Whether a person is watching this stream, which is None if it is closed."""
    return stream is not None and stream.isatty()


def telling_of_compiling() -> AbstractContextManager[None]:
    """Explain on a terminal, once, the wait while kernels are compiled."""
    words = "Compiling for this machine. That takes some seconds, and later runs reuse it."
    return on_first_compile(lambda: tell(words)) if is_terminal(sys.stderr) else nullcontext()


def check_output(output: str | None, inputs: list[str | None]) -> None:
    """Refuse, before the work, an output that is one of the inputs or cannot be written."""
    if output is None:
        return
    for source in filter(None, inputs):
        with suppress(OSError):  # A file that does not exist is no other file.
            read = os.fstat(sys.stdin.fileno()) if source == "-" else os.stat(source)
            if os.path.isfile(output) and os.path.samestat(read, os.stat(output)):
                raise InputError(f"The output {output!r} is an input. Choose another name.")
    folder = os.path.dirname(output) or "."
    if os.path.isdir(output):
        raise InputError(f"Cannot write {output!r}: it is a folder.")
    if not os.path.isdir(folder):
        raise InputError(f"Cannot write {output!r}: there is no folder {folder!r}.")
    if not os.access(output if os.path.exists(output) else folder, os.W_OK):
        raise InputError(f"Cannot write {output!r}: permission denied.")


def write_file(text: str, output: str) -> None:
    """Write a result to a file, in UTF-8."""
    try:
        Path(output).write_bytes(text.encode())
    except OSError as error:
        raise InputError(f"Cannot write {output!r}: {error.strerror}.") from None


def write_out(text: str, *, for_people: bool) -> None:
    """Write to standard output: for people in the terminal's encoding, and otherwise in UTF-8."""
    if sys.stdout is None:
        raise InputError("Standard output is closed. Name a file with --output.")
    if sys.stdout.isatty():  # Piped CSV keeps every character, so that it reads back whole.
        text = _STEERING.sub(lambda found: printable(found[0]), text)
    try:
        content = text.encode(sys.stdout.encoding if for_people else "utf-8", "backslashreplace")
        rest = memoryview(content)
        while rest:  # An unbuffered stream may take only a part.
            rest = rest[sys.stdout.buffer.write(rest) :]
        sys.stdout.buffer.flush()
    except OSError as error:
        # Python flushes once more on its way out, and would complain again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            raise
        raise InputError(f"Cannot write the result: {error.strerror}.") from None


@contextmanager
def progress_line(task: str) -> Iterator[Callable[[int, int], None] | None]:
    """A ``progress`` callback that keeps one line of a terminal current. None for any other."""
    if not is_terminal(sys.stderr):
        yield None
        return
    start = last = time.monotonic()
    width = 0

    def show(done: int, total: int) -> None:
        nonlocal last, width
        if (now := time.monotonic()) - last >= _SECONDS_BETWEEN_UPDATES:
            line = f"{printable(task)}: {done / max(total, 1):4.0%}"
            if 0 < done < total and now - start > _SECONDS_TO_FIND_THE_PACE:
                line += f", {about((now - start) * (total - done) / done)} left"
            last, width = now, max(width, len(line))
            print(f"\r{line:{width}}", end="", file=sys.stderr, flush=True)

    try:
        yield show
    finally:
        if width:
            print(f"\r{' ' * width}\r", end="", file=sys.stderr, flush=True)
