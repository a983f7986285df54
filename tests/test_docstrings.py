"""The docstrings: their examples run, and the public ones make a whole reference."""

import doctest
import importlib
import inspect
import re
import subprocess
import sys

import pytest

import core
from tools.server import ROOT

WITH_EXAMPLES = [
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")
    for package in ("core", "ui")
    for path in sorted((ROOT / package).rglob("*.py"))
    if ">>> " in path.read_text("utf-8")
]


@pytest.mark.slow
@pytest.mark.parametrize("name", WITH_EXAMPLES)
def test_examples_run(name):
    flags = doctest.ELLIPSIS
    failed, attempted = doctest.testmod(importlib.import_module(name), optionflags=flags)
    assert attempted > 0
    assert failed == 0


def public_functions():
    for name in core.__all__:
        offered = getattr(core, name)
        if inspect.isfunction(offered):
            yield pytest.param(offered, id=name)
        elif not (isinstance(offered, type) and issubclass(offered, Exception)):
            names = getattr(offered, "__all__", vars(offered))
            for own in (own for own in names if not own.startswith("_")):
                member = getattr(offered, own)
                if inspect.isfunction(member) or inspect.ismethod(member):
                    yield pytest.param(member, id=f"{name}.{own}")


@pytest.mark.parametrize("function", list(public_functions()))
def test_a_public_function_describes_its_parameters_and_its_result(function):
    text = inspect.getdoc(function)
    assert "Returns\n---" in text
    described = re.findall(r"\w+", " ".join(re.findall(r"^\S.*(?=\n    )", text, re.MULTILINE)))
    parameters = inspect.signature(function).parameters.values()
    assert {it.name for it in parameters if it.kind is not it.VAR_KEYWORD} <= {"self", *described}


@pytest.mark.slow
def test_the_reference_has_every_public_name(tmp_path):
    subprocess.run([sys.executable, "-m", "tools.reference", tmp_path], cwd=ROOT, check=True)
    page = (tmp_path / "uncertain_median.html").read_text("utf-8")
    assert {name for name in core.__all__ if f'id="{name}"' not in page} <= {"examples"}
    assert (tmp_path / "uncertain_median/core/examples.html").exists()
