"""Recent results of one tab, bounded in number and in bytes."""

import threading
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from core import InputError, UncertainPoints

_MOST_RESULTS = 48
_MOST_BYTES = 64 * 2**20
#: One page's results stay whatever their size, or each rerun would compute them again.
_ALWAYS_KEPT = 10


def call_key(
    function: Callable[..., Any], args: Sequence[Any], kwargs: Mapping[str, Any]
) -> Hashable:
    """The key of a call's result. Points count by their content, and results by their identity."""
    name = f"{function.__module__}.{function.__qualname__}"
    return (name, *map(_key, args), *((word, _key(value)) for word, value in kwargs.items()))


def _key(argument: Any) -> Hashable:
    # A digest, so that the cache does not keep old data sets alive.
    return argument.digest if isinstance(argument, UncertainPoints) else argument


@dataclass(frozen=True)
class Refusal:
    """An `InputError` that is kept like a result, since a refusal can take long too."""

    kind: type[InputError]
    message: str

    @staticmethod
    def raised(outcome: Any) -> Any:
        """Return a call's result, or raise its refusal again."""
        if isinstance(outcome, Refusal):
            raise outcome.kind(outcome.message)
        return outcome


class ResultCache:
    """A least-recently-used map. ``st.cache_data`` hashes only a sample of a large array."""

    def __init__(self) -> None:
        self._entries: dict[Hashable, tuple[Any, int]] = {}
        self._lock = threading.Lock()

    def __getitem__(self, key: Hashable) -> Any:
        with self._lock:
            self._entries[key] = self._entries.pop(key)
            return self._entries[key][0]

    def __setitem__(self, key: Hashable, value: Any) -> None:
        with self._lock:
            self._entries[key] = (value, _array_bytes(value))
            while len(self._entries) > _ALWAYS_KEPT and (
                len(self._entries) > _MOST_RESULTS
                or sum(size for _, size in self._entries.values()) > _MOST_BYTES
            ):
                del self._entries[next(iter(self._entries))]


def _array_bytes(value: Any, depth: int = 2) -> int:
    if isinstance(value, np.ndarray):
        return value.nbytes
    parts = value if isinstance(value, tuple) else getattr(value, "__dict__", {}).values()
    return sum(_array_bytes(part, depth - 1) for part in parts) if depth else 0
