"""The cache of compiled kernels: never stale, and never in the way."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

pytestmark = pytest.mark.slow

SCRIPT = """
import core
print(core.__file__)
print(core.sample_traversals(core.UncertainPoints([[5], [7]]), 1).tolist())
"""


@pytest.fixture
def package(tmp_path):
    """A copy of `core` in which nothing is compiled yet."""
    source, copy = Path(__file__).parents[2] / "core", tmp_path / "core"
    shutil.copytree(source, copy, ignore=shutil.ignore_patterns("__pycache__"))
    shutil.copy(source.with_name("pyproject.toml"), tmp_path)
    return copy


def run(package, *arguments, stderr=subprocess.PIPE):
    home = package.with_name("home")
    environment = os.environ | {"HOME": str(home), "XDG_CACHE_HOME": str(home / "cache")}
    environment.pop("NUMBA_CACHE_DIR", None)
    done = subprocess.run(
        [sys.executable, *arguments],
        cwd=package.parent,
        env=environment,
        stdout=subprocess.PIPE,
        stderr=stderr,
        text=True,
    )
    assert (done.returncode, done.stderr or "") == (0, "")
    return done.stdout.splitlines()


def write_kernels(package, value, constant=0):
    """A kernel that calls one in another folder, which adds `value` to an imported constant."""
    head = "from ..compiled import kernel\n"
    (package / "constants.py").write_text(f"ADDED = {constant}\n")
    (package / "sampling/callee.py").write_text(
        f"{head}from ..constants import ADDED\n@kernel\ndef inner():\n    return {value} + ADDED\n"
    )
    (package / "line/caller.py").write_text(
        f"{head}from ..sampling.callee import inner\n@kernel\ndef outer():\n    return inner()\n"
    )


CALL = """
from core.compiled import on_first_compile
from core.line.caller import outer
with on_first_compile(lambda: print("compiling")):
    print(outer())
"""


def test_a_change_to_a_kernel_in_another_file_takes_effect(package):
    write_kernels(package, 1)
    assert run(package, "-c", CALL) == ["compiling", "1"]
    assert run(package, "-c", CALL) == ["1"]
    write_kernels(package, 22)
    assert run(package, "-c", CALL) == ["compiling", "22"]
    write_kernels(package, 22, constant=300)
    assert run(package, "-c", CALL) == ["compiling", "322"]

    kept = list(package.rglob("*.nbc"))
    assert len(kept) == 2
    assert max(len(str(path.relative_to(package))) for path in kept) < 60
    for path in kept:
        path.write_bytes(path.read_bytes()[:100])
    assert run(package, "-c", CALL) == ["compiling", "322"]


def test_an_upgrade_under_a_running_program_leaves_no_old_code_behind(package):
    write_kernels(package, 1)
    upgrade = """
import core.line.caller, pathlib
file = pathlib.Path("core/sampling/callee.py")
file.write_text(file.read_text().replace("1", "22"))
"""
    assert run(package, "-c", upgrade + CALL) == ["compiling", "1"]
    assert run(package, "-c", CALL) == ["compiling", "22"]


@pytest.mark.skipif(os.name != "posix", reason="only POSIX limits the size of a process's files")
def test_a_limit_on_file_size_stops_nothing(package):
    write_kernels(package, 1)
    limit = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (512, 512))"
    assert run(package, "-B", "-c", limit + CALL) == ["compiling", "1"]
    assert not [path for path in package.parent.rglob("*") if path.suffix == ".nbc"]


@pytest.mark.skipif(os.name != "posix", reason="the test needs a pseudo-terminal")
def test_the_command_says_once_on_a_terminal_that_it_compiles(package):
    package.with_name("points.csv").write_text("id,x\na,1\na,2\nb,3\n")
    said = []
    for _ in range(2):
        screen, terminal = os.openpty()
        run(package, "-m", "core.cli", "distribution", "points.csv", stderr=terminal)
        said.append(os.read(screen, 4096).count(b"Compiling"))
        os.close(screen)
        os.close(terminal)
    assert said == [1, 0]


@pytest.mark.skipif(sys.platform != "linux", reason="the user's cache folder differs by system")
@pytest.mark.parametrize("has_home", [True, False])
def test_a_read_only_install_works(has_home, package):
    """Root ignores permissions, so a file stands wherever a cache folder would be made."""
    home = package.with_name("home")
    for module in package.rglob("__init__.py"):
        module.with_name("__pycache__").touch()
    (home.mkdir if has_home else home.touch)()

    assert run(package, "-c", SCRIPT) == [str(package / "__init__.py"), "[[0, 0]]"]
    caches = list(package.parent.rglob("*.nbc"))
    assert bool(caches) == has_home
    assert all(cache.is_relative_to(home) for cache in caches)
