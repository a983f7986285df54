"""Scripts that call the command keep working."""

import json
import re

import pytest

from core.cli import main
from tests.release.pinned import FILES, assert_holds, columns, load

RELEASED = load("commands")


@pytest.fixture(autouse=True)
def among_the_files(monkeypatch):
    monkeypatch.chdir(FILES)


def printed(capsys, *arguments):
    with pytest.raises(SystemExit) as stop:
        main(arguments)
    assert stop.value.code == 0
    return capsys.readouterr().out


@pytest.mark.parametrize("command", RELEASED["flags"])
def test_a_command_keeps_its_flags_and_choices(command, capsys):
    flags = re.findall(r"--[\w-]+", printed(capsys, *command.split(), "--help"))
    for flag, choices in RELEASED["flags"][command].items():
        assert flag in flags
        for choice in choices:  # A refused choice would end the run before --help is reached.
            printed(capsys, command, flag, choice, "--help")


def test_the_version_is_printed(capsys):
    assert re.match(r"uncertain-median \d", printed(capsys, "--version"))


@pytest.mark.slow
@pytest.mark.parametrize("line", RELEASED["runs"])
def test_a_command_line_gives_the_released_status_and_output(line, capsys):
    released = RELEASED["runs"][line]
    assert main(line.split()) == released["status"]
    output = capsys.readouterr().out
    assert bool(output) == (released["status"] != 2)
    if "json" in released:
        assert_holds(json.loads(output), released["json"])
    if "csv" in released:
        assert list(columns(output))[: len(released["csv"])] == list(released["csv"])
        assert_holds(columns(output), released["csv"])


@pytest.mark.parametrize(("suffix", "parse"), [("json", json.loads), ("csv", columns)])
def test_the_suffix_of_the_output_decides_the_format(suffix, parse, tmp_path):
    output = tmp_path / f"result.{suffix}"
    assert main(["distribution", "line.csv", "--output", str(output)]) == 0
    released = RELEASED["runs"][f"distribution line.csv --format {suffix}"]
    assert_holds(parse(output.read_text(encoding="utf-8")), released[suffix])


@pytest.mark.parametrize(("error", "status"), [(KeyboardInterrupt, 130), (BrokenPipeError, 141)])
def test_an_interrupted_run_ends_as_a_shell_reports_it(error, status):
    class Interrupting(list):
        def __iter__(self):
            raise error

    assert main(Interrupting(["distribution", "line.csv"])) == status
