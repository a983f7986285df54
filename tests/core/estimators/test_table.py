"""The recipe in docs/architecture.md adds an estimator that works everywhere."""

import json
import re
from pathlib import Path

import pytest

import core
from core.cli import main
from core.estimators import ESTIMATORS


@pytest.fixture
def midrange(monkeypatch):
    text = (Path(__file__).parents[3] / "docs" / "architecture.md").read_text("utf-8")
    source = re.search(r"```python\n(# core/estimators/midrange.py\n.*?)```", text, re.S)[1]
    module = {"__name__": "core.estimators.midrange", "__package__": "core.estimators"}
    exec(source, module)
    monkeypatch.setitem(ESTIMATORS, "midrange", module["Midrange"]())


@pytest.mark.usefixtures("midrange")
def test_the_library_runs_it_and_refuses_what_it_does_not_take():
    points = core.UncertainPoints([[0, 2], [3], [10]])
    result = core.median_distribution(points, "midrange")
    assert (result.locations.ravel().tolist(), result.title) == ([5, 6], "midrange")
    assert result.plot().data
    spread = core.UncertainPoints.from_errors([0, 100], 1)
    assert core.median_distribution(spread, "midrange").std() == pytest.approx(0.5**0.5, rel=0.05)
    with pytest.raises(core.InputError, match="The midrange does not take a tie rule"):
        core.median_distribution(points, "midrange", tie="upper")


@pytest.mark.usefixtures("midrange")
def test_the_command_line_offers_it(tmp_path, capsys):
    (file := tmp_path / "points.csv").write_text("id,x\na,0\na,2\nb,3\nc,10\n")
    assert main(["distribution", str(file), "--estimator", "midrange", "--format", "json"]) == 0
    assert json.loads(capsys.readouterr().out)["estimator"] == "midrange"
