"""The one decorator that compiles an inner loop with Numba."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, TypeVar, cast, overload

import numba
from numba.core import event

from .kernel_cache import cache_on_disk

_Function = TypeVar("_Function", bound=Callable[..., Any])

#: Options for a kernel that only other kernels call. It compiles sooner. Python must never call it.
INNER = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True}
#: The same for one that also allocates nothing, and so can go without reference counts.
LEAN = {**INNER, "_nrt": False}


@overload
def kernel(func: _Function, /) -> _Function: ...
@overload
def kernel(**options: Any) -> Callable[[_Function], _Function]: ...
def kernel(func: Any = None, /, **options: Any) -> Any:
    """Compile a function on first use, release the GIL in it, and cache it on disk.

    `options` go to ``numba.njit``. Never pass ``parallel=True``: it can abort the server when two
    reruns overlap. Run chunks in a thread pool instead.
    """
    settings = {"nogil": True, "error_model": "numpy", **options}

    def compile_lazily(function: _Function) -> _Function:
        dispatcher = numba.njit(**settings)(function)
        cache_on_disk(dispatcher)
        return cast(_Function, dispatcher)

    return compile_lazily if func is None else compile_lazily(func)


@contextmanager
def on_first_compile(action: Callable[[], None]) -> Iterator[None]:
    """Call `action` before the first kernel that this block must compile rather than load."""
    pending = [action]

    class Listener(event.Listener):  # type: ignore[misc]
        def on_start(self, _: object) -> None:
            if pending:  # Numba compiles under a lock, so no two threads are here at once.
                pending.pop()()

        def on_end(self, _: object) -> None:
            pass

    with event.install_listener("numba:compile", Listener()):
        yield
