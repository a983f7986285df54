"""Run one command, and turn every way it can end into an exit status."""

from argparse import Namespace
from collections.abc import Sequence

from ..errors import InputError
from ..files import TableError
from .arguments import parse
from .commands import COMMANDS
from .commands.computing import warnings_as
from .launch import start_app
from .reading import refusal_lines
from .streams import check_output, tell, telling_of_compiling, write_file, write_out

BAD_INPUT = 2
# What a shell reports for a program ended by SIGINT or SIGPIPE.
INTERRUPTED, PIPE_CLOSED = 130, 141


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command line `argv`, by default the program's own, and return the exit status."""
    try:
        args = parse(argv)
        return start_app(args.host, args.port) if args.command is None else _run(args)
    except InputError as error:
        cause, *readings = refusal_lines(error) if isinstance(error, TableError) else [error]
        for line in (f"uncertain-median: error: {cause}", *readings):
            tell(str(line))
        return BAD_INPUT
    except MemoryError:
        tell("uncertain-median: error: Out of memory. Use less data or fewer samples.")
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:
        return PIPE_CLOSED


def _run(args: Namespace) -> int:
    """Notices wait for the result, so that a failure is the only message."""
    check_output(args.output, [args.file, getattr(args, "support", None)])
    notices: list[str] = []
    with telling_of_compiling(), warnings_as(notices):
        text, status = COMMANDS[args.command](args, notices)
    if args.output is not None:
        write_file(text, args.output)
    for notice in notices:
        tell(notice)
    if args.output is None:
        write_out(text, for_people=args.format == "table")
    return status
