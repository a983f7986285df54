"""The commands' side of reading a file: its flags, its notices, and the reader's questions."""

import argparse
import re
import shlex
import sys
import warnings
from dataclasses import fields
from typing import Any

from ..arrays import Floats
from ..errors import InputError
from ..files import ReadWarning, TableError, read_locations, read_table
from ..files.options import DATE_ORDERS, DURATIONS, LAYOUTS, MISSING_IDS, Options
from ..points import UncertainPoints


def add_reader_flags(parser: argparse.ArgumentParser) -> None:
    """Add a flag for each of the reader's options."""
    group = parser.add_argument_group(
        "what FILE's columns mean",
        "Each is worked out or asked about, unless given. A column is a name, or a number from 1."
        " List several between commas.",
    )
    add, switch = group.add_argument, argparse.BooleanOptionalAction
    add("--layout", choices=LAYOUTS, help="a row per location or point, a column per point, counts")
    add("--coords", metavar="COLS", help="the values or coordinates, or a wide table's readings")
    for name, metavar, purpose in (
        ("id", "COLS", "names the points"),
        ("weight", "COL", "says how likely each location is"),
        ("sigma", "COLS", "holds each value's standard deviation"),
        ("half_width", "COLS", "says how far at most each value is off"),
        ("importance", "COL", "says how much each point counts"),
    ):
        either = group.add_mutually_exclusive_group().add_argument
        either(as_flag(name, None), metavar=metavar, help=f"the column that {purpose}")
        none = {"action": "store_const", "const": False, "help": "there is none"}
        either(as_flag(name, False), dest=name, **none)  # type: ignore[arg-type]
    add("--low", metavar="COLS", help="the low end of each interval, in place of --coords")
    add("--high", metavar="COLS", help="its high end")
    add("--by", metavar="COL", help="the column that divides the points into groups")
    add("--missing-ids", choices=MISSING_IDS, help="repeat the id above, skip, or take NA as an id")
    add("--skip-summaries", action=switch, help="whether to leave out rows of totals and means")
    add("--project", action=switch, help="whether the coordinates are longitude and latitude")
    add("--scale", action=switch, help="whether columns in different units should count alike")

    add = parser.add_argument_group("how FILE is written").add_argument
    add("--sheet", help="a workbook's sheet or an archive's file: a name, or a number from 1")
    add("--skip-rows", type=int, metavar="N", help="the rows above the table")
    add("--header", action=switch, help="whether the first row holds names")
    add("--delimiter", metavar="D", help="a character, tab, spaces, or gaps (two or more spaces)")
    add("--decimal", choices=(".", ","), metavar="MARK", help="the decimal mark: . or ,")
    add("--encoding", metavar="NAME", help="such as cp1250")
    add("--dates", choices=DATE_ORDERS, help="the order of day, month and year in 01/02/03")
    add("--durations", choices=DURATIONS, help="whether 1:23 is minutes or hours")


def as_flag(option: str, value: object) -> str:
    """Spell one of the reader's options as a flag, ready for a shell.

    >>> as_flag("layout", "wide"), as_flag("weight", False), as_flag("coords", ["a b", "c"])
    ('--layout wide', '--no-weight', "--coords 'a b,c'")
    """
    name = option.replace("_", "-")
    if value is False:
        return f"--no-{name}"
    if value is None or value is True:
        return f"--{name}"
    text = ",".join(value) if isinstance(value, list) else str(value)
    word = f"'{text}'" if text in (".", ",") else shlex.quote(text)
    return f"--{name}{'=' if text.startswith('-') else ' '}{word}"


def refusal_lines(error: TableError) -> list[str]:
    """The cause of a refusal, and each reading on offer with the flags that choose it."""
    lines = [error.message.worded(as_flag)]
    if error.choices:
        lines[0] = f"{error.message.cause.removesuffix('.')}, by adding its flags:"
    for number, choice in enumerate(error.choices, 1):
        flags = (
            as_flag(name, _typable(value, error.understood.columns))
            for name, value in choice.options.items()
        )
        lines += [f"{number:3}. {choice.text}.", f"       {' '.join(flags)}"]
    return lines


def _typable(value: Any, columns: tuple[str, ...]) -> Any:
    """Give by its number a column whose name holds a comma or cannot be typed."""
    if isinstance(value, list):
        return [_typable(name, columns) for name in value]
    if value in columns and (re.search(",|^ | $", value) or not value.isprintable()):
        return f"column {columns.index(value) + 1}"
    return value


def reader_options(args: argparse.Namespace) -> dict[str, Any]:
    """The flags as the reader's keyword arguments."""
    return {option.name: getattr(args, option.name) for option in fields(Options)}


def read_file(args: argparse.Namespace, notices: list[str]) -> UncertainPoints:
    """The points of FILE under the flags. What the user should know is added to `notices`."""
    reading = read_table(_source(args.file), **reader_options(args))
    notices += [reading.summary, *(notice.worded(as_flag) for notice in reading.notices)]
    if reading.settings:
        notices.append("The scene's settings are for the app, and are not used here.")
    return reading.points


def read_support(name: str, points: UncertainPoints, notices: list[str]) -> Floats:
    """The rows of a support. The flags describe FILE, so messages leave out advice to use them."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", ReadWarning)
        try:
            locations = read_locations(_source(name), like=points)
        except TableError as error:
            raise InputError(f"In the support: {error.message.cause}") from None
    told = (it.message for it in caught if isinstance(it.message, ReadWarning))
    notices += [f"In the support: {warning.args[0].cause}" for warning in told]
    return locations


def _source(name: str) -> Any:
    if name == "-" and sys.stdin is None:
        raise InputError("Standard input is closed.")
    return sys.stdin.buffer if name == "-" else name
