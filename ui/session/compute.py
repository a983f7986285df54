"""Call `core` from a page: cached, with a progress bar and a Cancel button when it takes long."""

import inspect
import time
from collections.abc import Callable, Hashable
from contextvars import ContextVar
from typing import ParamSpec, TypeVar, cast

from streamlit.delta_generator import DeltaGenerator

from core import InputError
from ui.session.workspace import workspace
from ui.state.board import NothingToShow
from ui.state.cache import Refusal, call_key

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")

_QUIET_SECONDS = 0.5

#: Where this run shows progress. It floats over the page, so the chart stays under the mouse.
progress_place: ContextVar[DeltaGenerator] = ContextVar("progress_place")


class WorkCancelled(NothingToShow):
    """The user cancelled this very computation, so it does not start again by itself."""


def compute(
    function: Callable[_Arguments, _Result], *args: _Arguments.args, **kwargs: _Arguments.kwargs
) -> _Result:
    """Return ``function(*args, **kwargs)``, from this tab's cache where possible.

    Arguments must be hashable: points count by their content, and results by their identity. A
    function that has a ``progress`` parameter is given one.
    """
    space = workspace()
    key = call_key(function, args, kwargs)
    try:
        outcome = space.results[key]
    except KeyError:
        if space.memory.get("cancelled") == key:
            raise WorkCancelled("Cancelled. Change a setting, or compute again.") from None
        progress = _Progress(key)
        if "progress" in inspect.signature(function).parameters:
            kwargs["progress"] = progress
        try:
            outcome = function(*args, **kwargs)
        except InputError as error:
            outcome = Refusal(type(error), str(error))
        space.results[key] = outcome
        progress.close()
    return cast(_Result, Refusal.raised(outcome))


def resume() -> None:
    """Let a cancelled computation start again."""
    workspace().memory.pop("cancelled", None)


class _Progress:
    """Each update lets Streamlit stop this run, which is how Cancel and a newer edit get in."""

    def __init__(self, key: Hashable) -> None:
        self._key = key
        self._started = time.monotonic()
        self._slot: DeltaGenerator | None = None
        self._bar: DeltaGenerator | None = None

    def __call__(self, done: int, total: int) -> None:
        memory = workspace().memory
        if time.monotonic() - self._started < _QUIET_SECONDS:
            return
        if self._bar is None:
            self._slot = progress_place.get()
            name = f"progress-{abs(hash(self._key))}"
            row = self._slot.container(horizontal=True, vertical_alignment="bottom", key=name)
            self._bar = row.empty()
            row.button(
                "Cancel",
                key=f"cancel:{hash(self._key)}",
                on_click=memory.update,
                args=({"cancelled": self._key},),
                help="Stop this computation. The data stays.",
            )
        self._bar.progress(min(done / max(total, 1), 1.0), f"Computing: {done:,} of {total:,}")

    def close(self) -> None:
        if self._slot is not None:
            self._slot.empty()
