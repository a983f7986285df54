"""The commands, run in this process."""

import csv
import io
import json
import os
import re
import sys
from fractions import Fraction
from pathlib import Path

import pytest

import core
from core.cli import main
from tests.core.cli.samples import LINE, PLANE

ROOT = Path(__file__).parents[3]


def test_a_table_shows_six_decimals_and_notices_go_to_standard_error(run):
    status, out, err = run("distribution - --fractions", LINE + "C,\n")
    assert status == 0
    assert re.search(r"^4 +0\.185185 +5/27$", out, re.MULTILINE)
    assert err.splitlines()[1:] == ["Skipped 1 row with a missing value (row 11)."]


def test_fractions_in_every_format(run):
    document = json.loads(run("distribution line.csv --fractions --format json")[1])
    assert sum(map(Fraction, document["fractions"])) == 1
    assert document["fractions"][document["locations"].index([4])] == "5/27"
    assert f"4.0,{5 / 27},5,27\n" in run("distribution line.csv --fractions --format csv")[1]


@pytest.mark.parametrize(
    ("flags", "options"),
    [
        ("", {}),
        ("--samples 40 --seed 3 --threads 1", {"samples": 40, "seed": 3}),
        ("--estimator siegel --tie upper", {"estimator": "siegel", "tie": "upper"}),
        ("--phi 0.5", {"phi": 0.5}),
        (
            "--method sampled --error 0.3 --confidence 0.5",
            {"method": "sampled", "error": 0.3, "confidence": 0.5},
        ),
    ],
)
def test_the_command_gives_what_the_library_does(run, flags, options):
    expected = core.median_distribution(core.read_points("plane.csv"), **options)
    assert run(f"distribution plane.csv --format json {flags}")[1] == core.to_json(expected)


def test_the_readers_flags(run):
    Path("odd.txt").write_bytes("skip\nŁ:1,5:9\nŁ:2:9\n".encode("cp1250"))
    flags = (
        "--encoding cp1250 --skip-rows 1 --no-header --delimiter : --decimal , --id 1 --coords 2"
        " --no-weight --layout long --no-project --format csv"
    )
    assert run(f"distribution odd.txt {flags}")[1] == "x,weight\n1.5,0.5\n2.0,0.5\n"


def test_a_long_table_is_shortened_and_says_so(run):
    rows = "".join(f"A,{x},{x}\n" for x in range(1, 101))
    out = run("distribution -", "id,x,weight\n" + rows)[1]
    assert "40 likeliest of 100 locations, with 0.637624 of the weight" in out
    assert re.findall(r"^ *(\d+) +0\.\d{6}$", out, re.MULTILINE) == list(map(str, range(61, 101)))


def test_quantiles_of_longitude_cross_the_date_line(run):
    out = run("distribution -", "id,lon,lat\nA,179,0\nA,-179.5,0\nA,-179,0\n")[1]
    assert re.search(r"lon +-179\.8333\d* +\S+ +179 +179 +-179.5 +-179 +-179\n", out)


def test_control_characters_do_not_reach_the_terminal(run):
    _, out, err = run("distribution -", "id,\x1b[2Jv\nA,1\n")
    assert "\x1b" not in out + err
    assert r"\x1b[2Jv" in out


def test_a_support_lists_all_its_points(run):
    document = json.loads(run("support line.csv --eps 0.5 --method grid --format json")[1])
    assert document["size"] == len(document["locations"]) > 7
    assert (document["method"], document["eps"], min(document["weights"])) == ("grid", 0.5, 0)
    assert sum(document["weights"]) == pytest.approx(1)


def test_a_huge_grid_lists_its_weighted_points_with_a_notice(run):
    _, out, err = run("support plane.csv --eps 0.01 --method grid --format csv")
    assert "too large to list" in err
    assert sum(float(row["weight"]) for row in csv.DictReader(io.StringIO(out))) == pytest.approx(1)


@pytest.mark.parametrize("name", ["support.csv", "support.json"])
def test_an_exported_support_passes_the_check(run, name):
    assert run(f"support plane.csv --eps 0.2 --output {name}")[:2] == (0, "")
    status, out, _ = run(f"check plane.csv --eps 0.2 --support {name}")
    assert status == 0
    assert "Proved: no miss in 8 traversals" in out


def test_a_miss_exits_1_and_shows_the_traversal(run):
    status, out, _ = run("check line.csv --eps 0.1 --support - --format json", "2\n3\n4\n5\n6\n7\n")
    document = json.loads(out)
    assert (status, document["covered"], document["exhaustive"]) == (1, False, True)
    assert (document["misses"], document["worst_traversal"]) == (3, [[0], [1], [2]])
    assert document["worst_ratio"] == pytest.approx(1 / (0.1 * 2 / 3))
    assert run("check plane.csv --eps 0.1 --method grid")[0] == 0
    assert run("check plane.csv --eps 0.1 --method grid --coarsen 1e6 --format csv")[0] == 1


def test_a_miss_at_cost_zero_is_valid_json(run):
    Path("one.csv").write_text("id,x\nA,1\n")
    out = run("check one.csv --eps 1 --support - --format json", "2\n")[1]
    assert json.loads(out)["worst_ratio"] is None


@pytest.mark.parametrize(
    ("line", "stdin", "message"),
    [
        ("distribution - --id name", "id,x\nA,1\n", "Choose among them with --id."),
        ("distribution -", "", "empty"),
        ("distribution missing.csv", "", "Cannot read 'missing.csv'"),
        ("distribution .", "", "Cannot read '.'"),
        ("distribution line.csv --samples many", "", "--samples"),
        ("distribution line.csv --samples 99999999999", "", "10,000,000"),
        ("distribution line.csv --id 1 --no-id", "", "not allowed"),
        ("distribution line.csv --scheduler ''", "", "scheduler"),
        ("distribution plane.csv --fractions", "", "--fractions needs"),
        ("distribution plane.csv --estimator median", "", "one coordinate"),
        ("distribution line.csv --output ./line.csv", "", "is an input"),
        ("distribution line.csv --output no/where.csv", "", "no folder"),
        ("distribution line.csv --output .", "", "is a folder"),
        ("check line.csv --eps 1 --support plane.csv --output plane.csv", "", "is an input"),
        ("support line.csv", "", "--eps"),
        ("support line.csv --eps nan", "", "at most 1"),
        ("check line.csv --eps 1 --support - --coarsen 2", "1\n", "Omit them"),
        ("check - --eps 1 --support -", LINE, "Only one"),
        ("check line.csv --eps 1 --support -", "1\nx\n2\n", "In the support: Row 2"),
        ("check plane.csv --eps 1 --support -", "1\n2\n", "d = 1"),
        ("--port 70000", "", "65535"),
        ("frobnicate", "", "invalid choice"),
    ],
)
def test_bad_input_exits_2_with_one_message(run, line, stdin, message):
    status, out, err = run(line, stdin)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert message in err
    assert (Path("line.csv").read_text(), Path("plane.csv").read_text()) == (LINE, PLANE)


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a device that is always full")
def test_a_full_disk_is_one_message(run):
    status, _, err = run("distribution line.csv --output /dev/full")
    assert (status, err.count("\n")) == (2, 1)
    assert "No space left" in err


def test_a_failure_leaves_an_earlier_output_alone(run):
    Path("out.csv").write_text("earlier")
    assert run("distribution - --output out.csv", "")[0] == 2
    assert Path("out.csv").read_text() == "earlier"


@pytest.mark.parametrize("terminal", [True, False])
def test_progress_goes_only_to_a_terminal(run, monkeypatch, terminal):
    monkeypatch.setattr("core.cli.streams._SECONDS_BETWEEN_UPDATES", 0)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: terminal)
    _, out, err = run("distribution plane.csv --samples 100")
    assert ("\rComputing: 100%" in err) == terminal
    assert "\r" not in out


def test_version(run, capsys):
    with pytest.raises(SystemExit, match="0"):
        main(["--version"])
    assert re.fullmatch(r"uncertain-median \d+\.\d+\S*\n", capsys.readouterr().out)


def test_the_examples_in_the_manual(run):
    """A `cat` shows an input, `echo $?` the last status, and any other command all it prints."""
    manual = (ROOT / "docs" / "command-line.md").read_text(encoding="utf-8")
    sessions = "".join(re.findall(r"```console\n(.*?)```", manual, re.DOTALL))
    steps = re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", sessions, re.MULTILINE)
    assert len(steps) > 8
    status = None
    for line, shown in steps:
        program, rest = line.split(" ", 1)
        if program == "cat":
            Path(rest).write_text(shown, encoding="utf-8")
        elif program == "echo":
            assert shown == f"{status}\n"
        else:
            status, out, err = run(rest)
            assert err + out == shown, line
