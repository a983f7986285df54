"""Generate the API reference from the docstrings: ``python -m tools.reference [FOLDER]``."""

import importlib.util
import sys
from pathlib import Path

import pdoc
import pdoc.render

from tools.server import ROOT


def write_reference(folder: Path) -> None:
    """Document the checkout under the name that it has once installed."""
    spec = importlib.util.spec_from_file_location("uncertain_median", ROOT / "__init__.py")
    assert spec is not None
    assert spec.loader is not None
    sys.modules[spec.name] = package = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(package)
    pdoc.render.configure(docformat="numpy", show_source=False)
    pdoc.pdoc(spec.name, "uncertain_median.core.examples", output_directory=folder)


if __name__ == "__main__":
    write_reference(Path(sys.argv[1]) if sys.argv[1:] else ROOT / "build" / "reference")
