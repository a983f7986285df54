"""Kernels where their cache cannot be written."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

SCRIPT = """
import core
print(core.__file__)
print(core.sample_traversals(core.UncertainPoints([[5], [7]]), 1).tolist())
"""


@pytest.mark.skipif(sys.platform != "linux", reason="the user's cache folder differs by system")
@pytest.mark.parametrize("has_home", [True, False])
def test_a_read_only_install_works(has_home, tmp_path):
    """Root ignores permissions, so a file stands wherever a cache folder would be made."""
    package, home = tmp_path / "core", tmp_path / "home"
    source = Path(__file__).parents[2] / "core"
    shutil.copytree(source, package, ignore=shutil.ignore_patterns("__pycache__"))
    for module in package.rglob("__init__.py"):
        module.with_name("__pycache__").touch()
    (home.mkdir if has_home else home.touch)()
    environment = os.environ | {"HOME": str(home), "XDG_CACHE_HOME": str(home / "cache")}
    environment.pop("NUMBA_CACHE_DIR", None)

    done = subprocess.run(
        [sys.executable, "-c", SCRIPT],
        cwd=tmp_path,
        env=environment,
        capture_output=True,
        text=True,
    )
    assert done.stderr == ""
    assert done.stdout.splitlines() == [str(package / "__init__.py"), "[[0, 0]]"]
    caches = list(tmp_path.rglob("*.nbc"))
    assert bool(caches) == has_home
    assert all(cache.is_relative_to(home) for cache in caches)
