"""The reader's questions and flags on the command line."""

import json
import os
import shlex
import sys

import pytest

import core
from core.cli import main
from tests.core.files.cases import NAMES, TABLES, TREND, is_right


def run(capsys, path, *flags):
    return main(["distribution", str(path), "--format", "json", *flags]), *capsys.readouterr()


def offered_flags(message):
    return [shlex.split(line) for line in message.splitlines() if line.lstrip().startswith("--")]


@pytest.mark.slow
@pytest.mark.parametrize("name", NAMES)
def test_each_table_gives_its_median_unasked_or_with_the_flags_on_offer(name, capsys):
    path = TABLES / f"{name}.csv"
    status, out, err = run(capsys, path)
    assert status == 0 or (status, out) == (2, "")

    def is_answered_by(flags):
        status, out, err = run(capsys, path, *flags)
        result = json.loads(out) if status == 0 else pytest.fail(err)
        return is_right(name, result["locations"], result["weights"])

    assert any(map(is_answered_by, offered_flags(err) if status else [[]]))


def test_the_id_of_a_trend_is_also_its_x(capsys):
    flags = "--id", "year", "--coords", "year,value", "--estimator", "siegel"
    result = json.loads(run(capsys, TABLES / "trend.csv", *flags)[1])
    right = core.median_distribution(TREND, "siegel")
    assert (result["locations"], result["weights"]) == (
        right.locations.tolist(),
        right.weights.tolist(),
    )


def test_the_flags_on_offer_work_for_names_that_a_shell_or_a_list_would_split(tmp_path, capsys):
    path = tmp_path / "odd.csv"
    path.write_text(
        '-id,visit,"mass, wet",it\'s\nA,1,2.5,7.5\nA,2,3.5,7.1\nB,1,4.5,6.2\nB,2,5.5,6.6\n'
    )
    flags = offered_flags(run(capsys, path)[2])
    assert flags[0] == ["--id=-id", "--coords", "column 3,it's"]
    assert json.loads(run(capsys, path, *flags[0])[1])["columns"] == ["mass, wet", "it's"]


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
def test_escapes_in_a_name_do_not_reach_a_terminal_but_do_reach_a_pipe(
    tmp_path, capsys, monkeypatch
):
    path = tmp_path / "escape.csv"
    path.write_text("id,\x1b]0;title\x07x\nA,1\n")
    command = ["distribution", str(path), "--format", "csv"]
    assert main(command) == 0
    assert "\x1b]0" in capsys.readouterr().out
    screen, terminal = os.openpty()
    with open(terminal, "w") as stdout, monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", stdout)
        assert main(command) == 0
        shown = os.read(screen, 1000)
    os.close(screen)
    assert b"\\x1b]0;title\\x07x" in shown
    assert b"\x1b" not in shown
