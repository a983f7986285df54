"""The command ``report``."""

from argparse import Namespace
from pathlib import Path

from ...errors import InputError
from ...report import Origin, html_report
from ..reading import read_file, reader_options
from ..streams import progress_line
from .computing import Outcome, distributions, options_of


def report(args: Namespace, notices: list[str]) -> Outcome:
    """The answer, its charts, the method and the code behind it, as one HTML file."""
    points = read_file(args, notices)
    (dist,) = distributions({"": points}, args).values()
    if args.threshold is not None and dist.d != 1:
        raise InputError("--threshold is for one coordinate. Omit it, or choose one with --coords.")
    # The name alone: a report is made to be passed on, and its reader has other folders.
    name = "data.csv" if args.file == "-" else Path(args.file).name
    given = [f"{key}={value!r}" for key, value in reader_options(args).items() if value is not None]
    python = f"points = core.read_points({', '.join([repr(name), *given])})"
    origin = Origin("Standard input" if args.file == "-" else name, python, list(notices))
    with progress_line("Writing the report") as progress:
        text = html_report(
            points,
            origin,
            dist=dist,
            threshold=args.threshold,
            progress=progress,
            **options_of(args),
        )
    return text, 0
