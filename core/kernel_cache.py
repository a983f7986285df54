"""Keep compiled kernels on disk. All use of Numba's undocumented cache classes is in this file.

Numba's own cache does not do, for three reasons. It looks only at a kernel's own file, although a
compiled kernel contains the kernels that it calls, so an upgrade could leave old code running. A
write that fails ends the computation. And its file names can pass Windows' limit of 260 characters.
"""

import hashlib
import os
import pickle
import re
import sys
import tempfile
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

import numba
from numba.core.caching import NullCache
from numba.core.compiler import CompileResult
from numba.core.serialize import dumps
from numba.misc.appdirs import user_cache_dir

_PACKAGE = Path(__file__).parent
#: A relative import, as its dots, its module and its names.
_IMPORT = re.compile(r"^from (\.+)([\w.]+) import (\([^)]*|.*)", re.MULTILINE)
_CONSTANT = re.compile(r"\b[A-Z][A-Z_0-9]+\b")


def cache_on_disk(dispatcher: Any) -> None:
    """Make a function that ``numba.njit`` returned load and save its compiled forms."""
    if hasattr(dispatcher, "py_func"):  # It is a plain function under NUMBA_DISABLE_JIT.
        dispatcher._cache = _KernelCache(dispatcher.py_func)


class _KernelCache(NullCache):  # type: ignore[misc]
    """One file per kernel and argument types, named "<which kernel>-<which sources>.nbc"."""

    def __init__(self, function: Callable[..., Any]) -> None:
        self._function = function

    def load_overload(self, signature: Any, context: Any) -> Any:
        context.refresh()
        name = self._file_name(signature, context.codegen())
        for folder in _folders():
            try:
                saved = pickle.loads((folder / name).read_bytes())
            except Exception:  # A file that is missing, or damaged in any way, is compiled anew.
                continue
            return CompileResult._rebuild(context, *saved)
        return None

    def save_overload(self, signature: Any, result: Any) -> None:
        if result.library.has_dynamic_globals:  # It holds addresses of this process.
            return
        name, content = self._file_name(signature, result.codegen), dumps(result._reduce())
        for folder in _folders():
            with suppress(OSError):
                _write(folder / name, content)
                for outdated in set(folder.glob(f"{name.split('-')[0]}-*")) - {folder / name}:
                    outdated.unlink(missing_ok=True)
                return

    def _file_name(self, signature: Any, codegen: Any) -> str:
        # The module's name counts: the package is `core` in the app and `uncertain_median.core` in
        # a library, and code compiled under one name crashes under the other.
        kernel = self._function.__module__, self._function.__qualname__, signature
        machine = sys.implementation.cache_tag, codegen.magic_tuple()
        return f"{_short_hash((kernel, machine))}-{_SOURCES}.nbc"


def _sources() -> str:
    """A hash of all that is compiled in: the kernels' files, and those that give them constants."""
    files = set()
    for file in _PACKAGE.rglob("*.py"):
        imports = _IMPORT.findall(file.read_text("utf-8"))
        if any(module == "compiled" and "kernel" in names for _, module, names in imports):
            files.add(file)
            files |= {
                file.parents[len(dots) - 1] / f"{module.replace('.', '/')}.py"
                for dots, module, names in imports
                if module == "compiled" or _CONSTANT.search(names)
            }
    texts = [file.read_bytes() for file in sorted(files) if file.is_file()]
    return _short_hash((numba.__version__, texts))


def _folders() -> list[Path]:
    """Where kernels are kept, best first. Beside the package may be read-only."""
    own = f"uncertain-median-{_short_hash(str(_PACKAGE))}"
    if numba.config.CACHE_DIR:
        return [Path(numba.config.CACHE_DIR, own)]
    return [_PACKAGE / "__pycache__" / "kernels", Path(user_cache_dir("numba", False), own)]


def _write(path: Path, content: bytes) -> None:
    """Write a file whole or not at all, since another process may be reading it."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=path.parent) as scratch:
        draft = Path(scratch, "draft")
        draft.write_bytes(content)
        os.replace(draft, path)


def _short_hash(value: object) -> str:
    return hashlib.sha256(repr(value).encode()).hexdigest()[:12]


#: Taken on import. Later, an upgrade under a running program could lend its old code a new name.
_SOURCES = _sources()
