import io
import shlex
import sys
from pathlib import Path

import pytest

from core.cli import main
from tests.core.cli.samples import LINE, PLANE


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("line.csv").write_text(LINE)
    Path("plane.csv").write_text(PLANE)

    def run(line, stdin=""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin.encode())))
        return main(shlex.split(line)), *capsys.readouterr()

    return run
