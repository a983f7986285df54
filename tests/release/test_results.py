"""The same call with the same seed gives the released result."""

import pytest

from tests.release.calls import CLOSE, EXACT
from tests.release.pinned import assert_holds, load, plain

RESULTS = load("results")


@pytest.mark.parametrize("name", RESULTS)
def test_a_result_is_the_released_one(name):
    result = plain((EXACT | CLOSE)[name]())
    assert_holds(result, RESULTS[name], tolerance=0 if name in EXACT else 1e-12)
