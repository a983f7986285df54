"""What a view is: ``view(board, settings, context) -> Output``.

A view has no widgets and no state. Its `settings` are a frozen dataclass of everything that the
user has chosen, so a preview during a drag is the same call, with a moved board or one field
replaced. What can be dragged is therefore a field of its own: ε is called ``eps``, and a handle
names the field that takes its value as a tuple.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Generic, ParamSpec, Protocol, TypeVar, cast

from core.plots.base import Figure
from ui.state.board import Board

_Arguments = ParamSpec("_Arguments")
_Value = TypeVar("_Value")
_Settings = TypeVar("_Settings")
_Result = TypeVar("_Result")

#: A readout's names and values, both Markdown.
Rows = Mapping[str, str]


class Compute(Protocol):
    """Calls a function, or finds its result in a cache. The arguments must be hashable."""

    def __call__(
        self,
        function: Callable[_Arguments, _Value],
        /,
        *args: _Arguments.args,
        **kwargs: _Arguments.kwargs,
    ) -> _Value: ...


def call(
    function: Callable[_Arguments, _Value], /, *args: _Arguments.args, **kwargs: _Arguments.kwargs
) -> _Value:
    """The `Compute` without a cache."""
    return function(*args, **kwargs)


@dataclass(frozen=True)
class Context:
    """How a view is to compute. In a `preview` it may trade accuracy for speed, and says so."""

    compute: Compute = call
    preview: bool = False


@dataclass(frozen=True)
class Output(Generic[_Result]):
    """All that a view has to show, by key.

    A figure, readout or note may be given as a function without arguments. It is then built when
    it is first asked for, so the main chart does not wait for it, and a closed panel costs nothing.

    Attributes
    ----------
    result
        Whatever else the page needs, such as the results to download.
    figures
        By the key of their chart. The main chart has the page's key.
    readouts, notes
        Small tables and sentences in Markdown. Their keys are distinct, of a-z, 0-9 and "-".
    caption
        The settings in one line of plain text, which goes under an exported figure.
    shortcut
        In a preview, what was left out or made rougher.
    """

    result: _Result
    figures: Mapping[str, Figure | Callable[[], Figure]] = field(default_factory=dict)
    readouts: Mapping[str, Rows | Callable[[], Rows]] = field(default_factory=dict)
    notes: Mapping[str, str | Callable[[], str]] = field(default_factory=dict)
    caption: str = ""
    shortcut: str = ""
    _built: dict[tuple[str, str], Any] = field(default_factory=dict, init=False, repr=False)

    def figure(self, key: str) -> Figure:
        """The figure of the chart with this key."""
        return cast(Figure, self._build("figures", key))

    def readout(self, key: str) -> Rows:
        """The readout with this key."""
        return cast(Rows, self._build("readouts", key))

    def note(self, key: str) -> str:
        """The note with this key."""
        return cast(str, self._build("notes", key))

    def _build(self, kind: str, key: str) -> Any:
        if (kind, key) not in self._built:
            part = getattr(self, kind)[key]
            self._built[kind, key] = part() if callable(part) else part
        return self._built[kind, key]


View = Callable[[Board, _Settings, Context], Output[_Result]]


@dataclass(frozen=True)
class Showing:
    """A view's call as a page last made it, and the keys of the parts that are on the screen."""

    view: View[Any, Any]
    board: Board
    settings: Any
    output: Output[Any]
    figures: list[str] = field(default_factory=list)
    readouts: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def again(self, context: Context, board: Board | None = None, **changes: Any) -> Output[Any]:
        """Call the view on another `board`, or with these fields of its settings replaced."""
        settings = replace(self.settings, **changes) if changes else self.settings
        return self.view(board or self.board, settings, context)
