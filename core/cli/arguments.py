"""The commands and their options."""

import argparse
import sys
from collections.abc import Sequence
from importlib import metadata
from pathlib import Path
from typing import Any, NoReturn

from ..errors import InputError
from ..estimators import ESTIMATORS
from ..line.rank import TIES
from ..methods.plan import METHODS
from ..supports import build
from .launch import APP
from .reading import add_reader_flags
from .streams import is_terminal


class _Parser(argparse.ArgumentParser):
    """A parser whose errors are one line, like all others, and whose flags are written in full."""

    def __init__(self, **options: Any) -> None:
        super().__init__(allow_abbrev=False, **options)

    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}. See {self.prog} --help.")


def parse(argv: Sequence[str] | None) -> argparse.Namespace:
    """The parsed arguments, with `format` settled and an `output` of None for standard output.

    `is_brief` says whether the result goes straight to a terminal.
    """
    args = build_parser().parse_args(argv)
    if args.port is not None and not 1 <= args.port <= 65535:
        raise InputError(f"A port lies from 1 to 65535, not {args.port}.")
    if args.command is not None:
        args.output = None if args.output == "-" else args.output
        by_suffix = {".json": "json", ".csv": "csv"}.get(Path(args.output or "").suffix.lower())
        args.format = args.format or by_suffix or "table"
        args.is_brief = args.output is None and is_terminal(sys.stdout)
    return args


def build_parser() -> argparse.ArgumentParser:
    """The parser of the whole command line."""
    parser = _Parser(
        prog="uncertain-median",
        description="The median of uncertain points. Without a command, start the app.",
    )
    parser.add_argument("--version", action="version", version=f"%(prog)s {_version()}")
    parser.add_argument("--port", type=int, metavar="N", help="by default the first free from 8501")
    parser.add_argument(
        "--host", default="127.0.0.1", metavar="H", help="by default 127.0.0.1: this machine only"
    )
    commands = parser.add_subparsers(dest="command", title="commands", metavar="COMMAND")

    def command(name: str, purpose: str) -> argparse.ArgumentParser:
        added = commands.add_parser(name, help=purpose, description=f"Give {purpose}.")
        added.add_argument("file", metavar="FILE", help="the points, or - for standard input")
        return added

    distribution = command("distribution", "where an estimator lands, and how likely each place is")
    _add_estimator(distribution)
    distribution.add_argument(
        "--fractions", action="store_true", help="add exact fractions (the median on the line)"
    )
    _add_sampling(distribution)

    influence = command("influence", "the points that are most worth measuring again")
    _add_estimator(influence)
    _add_work(influence.add_argument_group("sampling"))

    report = command("report", "the answer with its charts and method, as one HTML file")
    _add_estimator(report)
    add = report.add_argument
    add("--output", required=True, metavar="FILE", help="such as report.html")
    add("--threshold", type=float, metavar="X", help="give the probability of a result above X")
    report.set_defaults(format="html")
    _add_sampling(report)

    support = command("support", "an epsilon-support with the weight of each of its points")
    _add_support(support)
    _add_choice(support, "--weights-method", METHODS, "how to obtain the weights")
    _add_sampling(support)

    check = command("check", "a verdict on whether a support covers every median; exit 1 on a miss")
    _add_support(check)
    add = check.add_argument
    add("--support", metavar="FILE", help="check these rows instead of building one")
    add("--budget", type=int, metavar="N", help="the most cells that the proof may examine")
    _add_draws(check)

    for added in commands.choices.values():
        add_reader_flags(added)
        if added is not report:
            _add_output(added)
    return parser


def _add_choice(parser: Any, flag: str, choices: Sequence[str], purpose: str) -> None:
    """Add an option whose default is its first choice."""
    parser.add_argument(flag, choices=choices, default=choices[0], help=purpose)


def _add_estimator(parser: argparse.ArgumentParser) -> None:
    _add_choice(parser, "--estimator", ("auto", *ESTIMATORS), "auto: median or geometric")
    _add_choice(parser, "--method", METHODS, "auto: the first that is quick")
    _add_rank(parser)


def _add_rank(parser: argparse.ArgumentParser) -> None:
    purpose = "in place of the median, from 0 (the minimum) to 1 (the maximum)"
    parser.add_argument("--quantile", type=float, default=0.5, metavar="Q", help=purpose)
    _add_choice(parser, "--tie", TIES, "which of two middle values; spreadsheets take the midpoint")


def _add_support(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--eps", type=float, required=True, metavar="E", help="the relative distance, in (0, 1]")
    _add_choice(parser, "--estimator", build.ESTIMATORS, "auto: median or geometric")
    _add_choice(parser, "--method", build.METHODS, "auto: minimal, adaptive or grid")
    _add_choice(parser, "--cost", ("cost", "hat"), "hat: build for the paper's cost-hat")
    add("--coarsen", type=float, default=1, metavar="F", help="thin a grid, without guarantee")
    add("--discretise", type=int, metavar="K", help="replace each spread by K plain locations")
    _add_rank(parser)


def _add_draws(parser: Any) -> None:
    parser.add_argument("--samples", type=int, metavar="N", help="the traversals to draw")
    parser.add_argument("--seed", type=int, default=0, metavar="S", help="decides the samples (0)")


def _add_work(parser: Any) -> None:
    _add_draws(parser)
    add = parser.add_argument
    add("--phi", type=float, metavar="D", help="the distance allowed from a true geometric median")
    add("--threads", type=int, metavar="N", help="by default every core")


def _add_sampling(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("sampling")
    _add_work(group)
    add = group.add_argument
    add("--error", type=float, default=0.05, metavar="E", help="decides --samples if unset (0.05)")
    add("--confidence", type=float, default=0.95, metavar="C", help="that the error holds (0.95)")
    add("--scheduler", metavar="ADDRESS", help="sample on this Dask cluster")


def _add_output(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("output").add_argument
    add("--format", choices=("table", "json", "csv"), help="by default --output's suffix, or table")
    add("--output", metavar="FILE", help="write here instead of to standard output")


def _version() -> str:
    """The version of the checkout that is running, or else of the installed package."""
    project = APP.with_name("pyproject.toml")
    if project.is_file():
        import tomllib

        return str(tomllib.loads(project.read_text(encoding="utf-8"))["project"]["version"])
    return metadata.version("uncertain-median")
