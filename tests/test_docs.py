import doctest
import importlib
import re

import pytest

import core
from tools.server import ROOT

DOCUMENTS = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


@pytest.mark.slow
@pytest.mark.usefixtures("installed_name")
@pytest.mark.parametrize("name", ["README.md", "docs/library.md", "docs/answers.md"])
def test_examples_run(name):
    failed, attempted = doctest.testfile(str(ROOT / name), module_relative=False, encoding="utf-8")
    assert attempted > 0
    assert failed == 0


@pytest.mark.parametrize("document", DOCUMENTS, ids=lambda path: path.name)
def test_links_lead_somewhere(document):
    for target, anchor in re.findall(
        r"\]\((?!http)([^)#]*)#?([^)]*)\)", document.read_text("utf-8")
    ):
        path = document.parent / target if target else document
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text("utf-8"), re.MULTILINE)
            assert anchor in [heading.lower().replace(" ", "-") for heading in headings]


def test_each_theorem_has_its_function_and_its_test():
    table = (ROOT / "docs/mathematics.md").read_text("utf-8")
    rows = re.findall(r"\| `([\w.]+)` \| `([\w/]+\.py)::(\w+)` \|", table)
    assert len(rows) == table.count("::") > 0
    for function, file, test in rows:
        module, _, name = f"core.{function}".rpartition(".")
        assert callable(getattr(importlib.import_module(module), name))
        assert f"def {test}(" in (ROOT / "tests/core" / file).read_text("utf-8")


def test_every_public_function_is_in_the_docs():
    words = set(re.findall(r"\w+", "".join(path.read_text("utf-8") for path in DOCUMENTS)))
    assert {name for name in core.__all__ if name.islower()} <= words
