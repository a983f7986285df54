"""Install the project as a user would, and use it from another folder."""

import json
import os
import shutil
import site
import subprocess
import sys
import sysconfig
import tomllib
import venv
from pathlib import Path

import pytest

from tools.chromium import chromium
from tools.driver import Tab
from tools.server import ROOT, serve

LIBRARY_USE = """
import uncertain_median as um
from uncertain_median import core
assert um.__all__ == core.__all__
assert all(getattr(um, name) is getattr(core, name) for name in core.__all__)
print(core.__file__)
print(core.median_distribution(core.UncertainPoints([[0, 0], [0, 1], [1, 1]])).weights.tolist())
"""

RUN_NOTEBOOK = """
import nbclient, nbformat
notebook = nbformat.read("example.ipynb", as_version=4)
check = "import sys; assert sys.prefix in um.__file__ and 'streamlit' not in sys.modules"
notebook.cells.append(nbformat.v4.new_code_cell(check))
nbclient.execute(notebook, timeout=900, startup_timeout=300)
shown = [output.get("data", {}) for cell in notebook.cells for output in cell.get("outputs", [])]
plots = sum(".plot(" in cell.source for cell in notebook.cells if cell.cell_type == "code")
assert sum("application/vnd.plotly.v1+json" in data for data in shown) == plots > 0
assert any("<table>" in data.get("text/html", "") for data in shown)
"""


def run(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def checkout(tmp_path_factory):
    """The working tree, committed to a repository of its own."""
    folder = tmp_path_factory.mktemp("checkout") / "project"
    ignored = [line.strip("/") for line in (ROOT / ".gitignore").read_text().split()]
    shutil.copytree(ROOT, folder, ignore=shutil.ignore_patterns(".git", *ignored))
    git = ("git", "-c", "user.name=Test", "-c", "user.email=test@example.org", "-C", folder)
    run(*git, "init")
    run(*git, "add", ".")
    run(*git, "commit", "--no-gpg-sign", "--message", "Snapshot")
    return folder


def install(source, folder):
    """Install into a new environment that borrows this one's dependencies. Returns its scripts."""
    venv.create(folder, symlinks=os.name != "nt")
    paths = sysconfig.get_paths("venv", {"base": folder, "platbase": folder})
    Path(paths["purelib"], "borrowed.pth").write_text("\n".join(site.getsitepackages()))
    scripts = Path(paths["scripts"])
    options = ("--no-deps", "--no-index", "--no-build-isolation", "--no-compile")
    run(scripts / "python", "-m", "pip", "install", *options, source)
    return scripts


@pytest.mark.slow
@pytest.mark.parametrize("route", ["wheel", "git"])
def test_an_install_gives_the_library_the_command_and_the_app(route, checkout, tmp_path):
    source = f"git+{checkout.as_uri()}"
    if route == "wheel":
        run(sys.executable, "-m", "build", "--no-isolation", "--outdir", tmp_path, checkout)
        source = next(tmp_path.glob("*.whl"))
    scripts = install(source, tmp_path / "environment")
    elsewhere = tmp_path / "elsewhere"
    elsewhere.mkdir()

    origin, weights = run(scripts / "python", "-c", LIBRARY_USE, cwd=elsewhere).splitlines()
    assert Path(origin).is_relative_to(tmp_path / "environment")
    assert weights == "[0.5, 0.5]"

    if route == "wheel":
        shutil.copy(ROOT / "docs/example.ipynb", elsewhere)
        isolated = os.environ | {"JUPYTER_DATA_DIR": str(tmp_path), "IPYTHONDIR": str(tmp_path)}
        run(scripts / "python", "-c", RUN_NOTEBOOK, cwd=elsewhere, env=isolated)

    (elsewhere / "points.csv").write_text("id,x\na,1\na,2\n")
    command = scripts / "uncertain-median"
    answer = run(command, "distribution", "points.csv", "--format", "json", cwd=elsewhere)
    assert json.loads(answer)["locations"] == [[1], [2]]

    with serve([str(command), "--port"], folder=elsewhere) as server, chromium() as browser:
        assert len(Tab(browser, server.url).open("distribution").chart().locations()) == 15
        assert "URL: http://127.0.0.1" in server.log.read_text()


def test_every_package_is_listed():
    listed = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["setuptools"]["packages"]
    folders = {
        path.parent for top in ("core", "ui", "pages") for path in (ROOT / top).rglob("*.py")
    }
    names = {".".join(("uncertain_median", *folder.relative_to(ROOT).parts)) for folder in folders}
    assert set(listed) == names | {"uncertain_median"}
