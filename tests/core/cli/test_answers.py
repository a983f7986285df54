"""The commands on error bars, ranks, groups and influence, and what they tell a person."""

import csv
import html
import io
import json
import re
import sys
from pathlib import Path

import numpy as np
import pytest

import core
from core.cli.commands import computing

EVEN = "id,x\na,10\nb,20\nc,30\nd,40\n"
THREE = "id,x\na,1\na,5\na,7\nb,2\nb,5\nb,9\nc,3\nc,5\nc,8\n"
GROUPS = "id,x,arm\na,1,old\na,3,old\na,2,=new\na,3,=new\n"
BY_ARM = "--id id --coords x --by arm"


def rows(text):
    return list(csv.DictReader(io.StringIO(text)))


@pytest.fixture
def pcb28(run):
    Path("pcb.csv").write_text(core.to_csv(core.examples.pcb28()))


@pytest.fixture
def terminal(run, monkeypatch):
    monkeypatch.setattr("core.cli.arguments.is_terminal", lambda stream: stream is sys.stdout)


@pytest.mark.parametrize(
    ("flags", "value"),
    [
        ("", 20),
        ("--tie midpoint", 25),
        ("--tie upper", 30),
        ("--tie upper --fractions", 30),
        ("--quantile 0.9 --fractions", 40),
        ("--quantile 0", 10),
        ("--quantile 1", 40),
    ],
)
def test_the_rank_is_honoured(run, flags, value):
    out = run(f"distribution - --format json {flags}", EVEN)[1]
    assert json.loads(out)["locations"] == [[value]]


@pytest.mark.usefixtures("pcb28")
def test_the_table_leads_with_the_answer_and_has_the_published_mean_and_deviation(run):
    out = run("distribution pcb.csv --tie midpoint")[1]
    assert re.match(r"The midpoint median .*is 33\.45.* between 32\.57 and 34\.38", out)
    assert re.search(r" 33\.45557 +0\.46340 +32\.56965 .* 34\.38081\n", out)


def test_dates_are_shown_as_dates(run):
    out = run("distribution - --id id --coords day", "id,day\na,2021-03-03\na,2021-03-07\n")[1]
    assert re.search(r"day +2021-03-05 +2\.0+ days +2021-03-03", out)


@pytest.mark.usefixtures("terminal")
def test_a_terminal_gets_few_rows_and_digits_and_a_file_gets_all(run):
    Path("cloud.json").write_text(core.to_json(core.examples.clusters(n=15, k=4)))
    out = run("distribution cloud.json")[1]
    assert len(out.splitlines()) < 30
    assert re.search(r"^ *-?0\.\d{3} +-?0\.\d{3} +0\.\d{6}$", out, re.MULTILINE)
    assert not re.search(r"\.\d{7}", out)
    assert "--format csv lists them" in run("distribution cloud.json --estimator mean")[1]
    assert len(rows(run("distribution cloud.json --format csv")[1])) > 10_000
    run("distribution cloud.json --output table.txt")
    assert "40 likeliest" in Path("table.txt").read_text()


def test_groups_in_every_format(run):
    document = json.loads(run(f"distribution - {BY_ARM} --format json", GROUPS)[1])
    assert (document["format"], document["version"]) == ("uncertain-median/groups", 2)
    assert document["groups"]["=new"]["locations"] == [[2], [3]]
    assert document["comparisons"] == [
        {"a": "old", "b": "=new", "greater": 0.25, "equal": 0.25, "less": 0.5, "error": 0}
    ]
    listed = run(f"distribution - {BY_ARM} --format csv", GROUPS)[1]
    assert listed == "group,x,weight\nold,1.0,0.5\nold,3.0,0.5\n'=new,2.0,0.5\n'=new,3.0,0.5\n"
    table = run(f"distribution - {BY_ARM}", GROUPS)[1]
    assert re.search(r"^ *old +0\.250000\n=new +0\.500000$", table, re.MULTILINE)
    assert table.count("Exact up to rounding") == 1


def test_influence_in_every_format(run):
    shares = np.array([91, 121, 91]) / 387
    document = json.loads(run("influence - --format json", THREE)[1])
    assert document["shares"] == pytest.approx(shares)
    listed = rows(run("influence - --format csv", THREE)[1])
    assert (listed[0]["point"], float(listed[0]["share"])) == ("b", pytest.approx(shares[1]))
    assert re.match(r"Measuring b .* 31\.3%.*\n +b +0\.312661", run("influence -", THREE)[1], re.S)

    by_group = rows(run(f"influence - {BY_ARM} --format csv", GROUPS)[1])
    assert [(row["group"], float(row["share"])) for row in by_group] == [("old", 1), ("'=new", 1)]


@pytest.mark.usefixtures("installed_name")
def test_a_reports_python_gives_its_result(run, capsys):
    Path("arms.csv").write_text(GROUPS.replace("old", "<b>old"))
    line = f"report ./arms.csv {BY_ARM} --tie midpoint --threshold 2 --output report.html"
    assert run(line)[:2] == (0, "")
    report = Path("report.html").read_text("utf-8")
    assert "above 2 with 50% probability" in report
    assert "<b>old" not in report

    names = {}
    exec(html.unescape(re.findall(r"<pre><code>(.*?)</code>", report, re.S)[-1]), names)
    assert names["dist"].locations.ravel().tolist() == [1.5, 2, 2.5, 3]


@pytest.mark.usefixtures("pcb28")
def test_a_support_of_a_quantile_of_discretised_points(run):
    flags = "pcb.csv --eps 0.1 --discretise 5"
    err = run(f"support {flags} --quantile 0.9 --output support.json")[2]
    assert re.search(r"5 locations.* moves the 0\.9 quantile's CDF by up to 0\.17", err)
    document = json.loads(Path("support.json").read_text())
    assert (document["quantile"], document["version"]) == (0.9, 2)
    for rank, status, verdict in (("--quantile 0.9", 0, "proved"), ("", 1, "missed")):
        found, out, _ = run(f"check {flags} {rank} --support support.json --format json")
        assert (found, json.loads(out)["verdict"]) == (status, verdict)


@pytest.mark.slow
def test_long_work_is_announced_before_it_starts_with_a_way_to_shorten_it(run, monkeypatch):
    def interrupted(*args, **options):
        raise KeyboardInterrupt

    monkeypatch.setattr(computing, "median_distribution", interrupted)
    Path("large.json").write_text(core.to_json(core.examples.clusters(n=20_000, k=2)))
    status, _, err = run("distribution large.json --estimator tukey --threads 1")
    said = re.search(
        r"take about \d+ (minute|hour)s\. .*(--samples \d+) takes about \d+ seconds", err
    )
    assert status == 130
    assert run(f"distribution large.json --estimator tukey --threads 1 {said[2]}")[2] == ""


def test_a_distorted_plane_is_a_notice(run):
    err = run("distribution -", "id,lon,lat\na,-74,41\nb,151,-34\nc,0,51\n")[2]
    assert err.count("too much of the globe") == 1
    assert "Warning" not in err


@pytest.mark.parametrize(
    ("line", "stdin", "message"),
    [
        ("distribution plane.csv --quantile 0.9", "", "does not take a quantile"),
        ("distribution line.csv --quantile 2", "", "from 0 (the minimum)"),
        ("distribution - --fractions --tie midpoint", EVEN, "midpoint"),
        ("support line.csv --eps 1 --discretise 5", "", "have none"),
        ("support - --eps 1", "id,x\na,1 ± 2\n", "Add --discretise"),
        (f"support - --eps 1 {BY_ARM}", GROUPS, "Omit --by"),
        (f"distribution - {BY_ARM} --fractions", GROUPS, "has groups"),
        (f"distribution - {BY_ARM} --estimator siegel", GROUPS, "In the group 'old'"),
        ("report line.csv", "", "--output"),
        ("report plane.csv --threshold 1 --output r.html", "", "one coordinate"),
        ("report line.csv --threshold nan --output r.html", "", "NaN"),
    ],
)
def test_what_has_no_meaning_is_refused(run, line, stdin, message):
    status, out, err = run(line, stdin)
    assert (status, out) == (2, "")
    assert message in err
