"""Call `core` from a page: cached, with a progress bar and a Cancel button when it takes long."""

import inspect
import time
from collections.abc import Callable, Hashable
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Any, ParamSpec, TypeVar, cast

from streamlit.delta_generator import DeltaGenerator

from core import InputError, UncertainPoints
from ui.session.workspace import workspace
from ui.state.board import NothingToShow

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")

_QUIET_SECONDS = 0.5

#: Where this run shows progress. It floats over the page, so the chart stays under the mouse.
progress_place: ContextVar[DeltaGenerator] = ContextVar("progress_place")


class WorkCancelled(NothingToShow):
    """The user cancelled this very computation, so it does not start again by itself."""


@dataclass(frozen=True)
class _Refusal:
    kind: type[InputError]
    message: str


def compute(
    function: Callable[_Arguments, _Result], *args: _Arguments.args, **kwargs: _Arguments.kwargs
) -> _Result:
    """Return ``function(*args, **kwargs)``, from this tab's cache where possible.

    Arguments must be hashable: points count by their content, and results by their identity. A
    function that has a ``progress`` parameter is given one.
    """
    space = workspace()
    name = f"{function.__module__}.{function.__qualname__}"
    key = (name, *map(_key, args), *((word, _key(value)) for word, value in kwargs.items()))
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
        except InputError as error:  # A refusal can take long too, so it is kept like a result.
            outcome = _Refusal(type(error), str(error))
        space.results[key] = outcome
        progress.close()
    if isinstance(outcome, _Refusal):
        raise outcome.kind(outcome.message)
    return cast(_Result, outcome)


def resume() -> None:
    """Let a cancelled computation start again."""
    workspace().memory.pop("cancelled", None)


def _key(argument: Any) -> Hashable:
    # A digest, so that the cache does not keep old data sets alive.
    return argument.digest if isinstance(argument, UncertainPoints) else argument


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
