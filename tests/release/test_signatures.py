"""Every call that the release accepted is still accepted, and means the same."""

import builtins
import inspect

import pytest

import core
from tests.release.calls import LINE, PLANE
from tests.release.pinned import load
from tests.release.signatures import fields, parameters, resolve

RELEASED = load("signatures")

#: test_results.py holds these defaults by their effect, on the line and for the Siegel line.
BY_BEHAVIOUR = {("median_distribution", "tie")}


def assert_compatible(name, function, released):
    now = {it.split()[0]: (at, *it.split(" ", 2)[1:]) for at, it in enumerate(parameters(function))}
    for at, entry in enumerate(released):
        parameter, kind, default = entry.split(" ", 2)
        where = f"{name}({parameter})"
        assert parameter in now, where
        new_at, new_kind, new_default = now.pop(parameter)
        assert new_kind == kind or (new_kind == "POSITIONAL_OR_KEYWORD" and "ONLY" in kind), where
        assert "POSITIONAL" not in kind or new_at == at, where
        if (name, parameter) not in BY_BEHAVIOUR:
            assert default in ("required", new_default), where
    for parameter, (_, kind, default) in now.items():
        assert default != "required" or kind.startswith("VAR"), f"{name} now needs {parameter}"


def test_no_public_name_is_gone():
    assert set(RELEASED["names"]) <= set(core.__all__)


@pytest.mark.parametrize("name", RELEASED["calls"])
def test_a_function_or_constructor_takes_what_it_took(name):
    assert_compatible(name, resolve(name), RELEASED["calls"][name])


@pytest.mark.parametrize("name", RELEASED["classes"])
def test_a_class_keeps_its_members(name):
    cls, released = resolve(name), RELEASED["classes"][name]
    for base in released["bases"]:
        assert issubclass(cls, getattr(core, base, None) or getattr(builtins, base))
    assert [field for field in fields(cls) if field in released["fields"]] == released["fields"]
    if "tuple" in released["bases"]:  # One more field would break unpacking.
        assert fields(cls) == released["fields"]
    for attribute in released["properties"]:
        assert attribute in fields(cls) or not inspect.isfunction(getattr(cls, attribute))
    for method, signature in released["methods"].items():
        assert_compatible(f"{name}.{method}", getattr(cls, method), signature)


@pytest.mark.parametrize(
    ("name", "build"),
    [
        ("UncertainPoints", lambda: LINE),
        ("ListedSupport", lambda: core.ListedSupport([[0]])),
        ("GridSupport", lambda: core.GridSupport(PLANE, 0.5, "tukey")),
        ("AdaptiveSupport", lambda: core.epsilon_support(PLANE, 0.5, "tukey", "adaptive")),
        ("TableError", lambda: core.TableError("cause")),
    ],
)
def test_an_object_keeps_the_attributes_that_its_constructor_sets(name, build):
    built = build()
    assert [it for it in RELEASED["attributes"][name] if not hasattr(built, it)] == []
