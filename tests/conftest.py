import sys
import types

import pytest
from hypothesis import HealthCheck, settings

import core

# Seeded, and without deadlines: a first example may wait for a kernel to compile.
settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


@pytest.fixture
def installed_name(monkeypatch):
    """Make ``import uncertain_median`` give the checkout's `core`."""
    names = {name: getattr(core, name) for name in core.__all__}
    monkeypatch.setitem(sys.modules, "uncertain_median", types.SimpleNamespace(core=core, **names))


#: These need Firefox and WebKit, so they run only when named: `make test-browsers`.
collect_ignore = ["other_browsers"]
