"""Describe the public interface without annotations or module paths."""

import dataclasses
import inspect
from operator import attrgetter

import core
from tests.release.calls import LINE, PLANE

#: Types that have no public name, reached as a program reaches them.
RETURNED = {
    "cheapest_traversal()": lambda: core.cheapest_traversal(LINE, 3),
    "gaps()": lambda: core.gaps(LINE, 3),
    "single_point_estimates()": lambda: core.single_point_estimates(
        LINE, core.epsilon_support(LINE, 0.5)
    ),
    "GridSupport.frame()": lambda: core.GridSupport(PLANE, 0.5, "tukey").frame(),
    "Reading.notices[0]": lambda: core.read_table(b"id,x\na,1\na,\nb,2\n").notices[0],
}


def resolve(name):
    return type(RETURNED[name]()) if name in RETURNED else attrgetter(name)(core)


def parameters(function):
    """Each as "name kind default", where the default is "required" if there is none."""
    return [
        f"{it.name} {it.kind.name} {'required' if it.default is it.empty else repr(it.default)}"
        for it in inspect.signature(function).parameters.values()
        if it.name != "self"
    ]


def fields(cls):
    if dataclasses.is_dataclass(cls):
        return [field.name for field in dataclasses.fields(cls) if not field.name.startswith("_")]
    return list(getattr(cls, "_fields", ()))
