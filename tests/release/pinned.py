"""Read the fixtures, and compare with them in a way that allows additions."""

import csv
import io
import json
from pathlib import Path

import numpy as np
import pytest

FIXTURES = Path(__file__).parent / "fixtures"
FILES = FIXTURES / "files"


def load(name):
    return json.loads((FIXTURES / f"{name}.json").read_text(encoding="utf-8"))


def plain(value):
    """As JSON would hold it."""
    return json.loads(json.dumps(value, default=lambda array: np.asarray(array).tolist()))


def columns(text):
    """A CSV table of numbers, by column."""
    header, *rows = csv.reader(io.StringIO(text))
    return {name: [float(row[at]) for row in rows] for at, name in enumerate(header)}


def assert_holds(now, released, tolerance=1e-12, at="result"):
    """Mappings may gain keys, and a guarantee may be reworded. A tolerance of 0 is bit for bit."""
    if isinstance(released, dict):
        for key, value in released.items():
            assert key in now, f"{at} has lost {key!r}"
            if key != "guarantee":
                assert_holds(now[key], value, tolerance, f"{at}.{key}")
    elif isinstance(released, list):
        assert len(now) == len(released), at
        for index, value in enumerate(released):
            assert_holds(now[index], value, tolerance, f"{at}[{index}]")
    elif isinstance(released, float) and tolerance:
        # The absolute part is for numbers that are 0 but for rounding.
        assert now == pytest.approx(released, rel=tolerance, abs=tolerance / 100), at
    else:
        assert now == released, at
