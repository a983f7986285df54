"""Widgets whose values are settings: kept across pages, saved with a scene, and always valid.

A setting can come from a file or outlive the data that it was made for, so each control checks the
stored value against its present range and otherwise takes its default. Keys and option values are
part of saved scenes: never rename one.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Any, TypeVar, cast

import streamlit as st

from ui.figures.support_sizes import EPS_STEPS
from ui.session.workspace import Slider, workspace

_Value = TypeVar("_Value")

_folded: ContextVar[bool] = ContextVar("folded", default=False)


@contextmanager
def folded(label: str, *, help: str) -> Iterator[None]:
    """Put controls behind a button. Until it is open they give their values and draw nothing."""
    popover = st.popover(label, help=help, key=f"folded:{label}", on_change="rerun")
    with popover, unseen(not popover.open):
        yield


@contextmanager
def unseen(hidden: bool = True) -> Iterator[None]:
    """Have controls give their values and draw nothing."""
    token = _folded.set(hidden)
    try:
        yield
    finally:
        _folded.reset(token)


def choice(
    key: str,
    label: str,
    options: Mapping[_Value, str],
    *,
    help: str,
    default: _Value | None = None,
    menu: bool = False,
) -> _Value:
    """One of `options`, a map from values to their names: as buttons, or as a drop-down `menu`."""
    values = list(options)

    def widget(name: str, value: _Value) -> object:
        shown: dict[str, Any] = {"key": name, "format_func": options.__getitem__, "help": help}
        if menu:
            return st.selectbox(label, values, values.index(value), **shown)
        return st.segmented_control(label, values, default=value, required=True, wrap=True, **shown)

    return _setting(
        key,
        values[0] if default is None else default,
        lambda value: _among(value, values),
        widget,
        identity=list(options.items()),
    )


def several(key: str, label: str, options: Sequence[str], *, help: str, **extra: Any) -> list[str]:
    """Any of `options`, none at first."""
    allowed, most = set(options), extra.get("max_selections") or len(options)
    return _setting(
        key,
        [],
        lambda value: (
            isinstance(value, list)
            and len(value) <= most
            and all(isinstance(item, str) and item in allowed for item in value)
        ),
        lambda name, value: st.multiselect(label, options, value, key=name, help=help, **extra),
    )


def toggle(key: str, label: str, default: bool = False, *, help: str) -> bool:
    """On or off."""
    return _setting(
        key,
        default,
        lambda value: isinstance(value, bool),
        lambda name, value: st.toggle(label, value, key=name, help=help, wrap=True),
    )


def steps(
    key: str,
    label: str,
    options: Sequence[_Value],
    default: _Value,
    *,
    help: str,
    format: Callable[[_Value], str] = str,
    field: str = "",
) -> _Value:
    """A slider over these values. Previews follow it if it names a `field` of a view's settings."""
    if len(options) == 1:
        return options[0]

    def widget(name: str, value: _Value) -> None:
        st.select_slider(label, options, value, key=name, help=help, format_func=format)
        if field:
            workspace().sliders[key] = Slider(name, field, options, options.index(value))

    return _setting(key, default, lambda value: _among(value, options), widget, list(options))


_Number = TypeVar("_Number", int, float)


def number(
    key: str,
    label: str,
    low: _Number,
    high: _Number,
    default: _Number,
    *,
    help: str,
    slider: bool = True,
    **extra: Any,
) -> _Number:
    """A number from `low` to `high`, of their type: on a slider, or typed."""
    if low == high:
        return low
    widget: Callable[..., Any] = st.slider if slider else st.number_input
    return _setting(
        key,
        default,
        lambda value: type(value) is type(low) and low <= value <= high,
        lambda name, value: widget(label, low, high, value, key=name, help=help, **extra),
        identity=(low, high),
    )


def eps(key: str, default: float, least: float = EPS_STEPS[0]) -> float:
    """The slider for a support's ε. A value from a scene or a lesson gets a step of its own."""
    options, given = {step for step in EPS_STEPS if step >= least}, workspace().settings.get(key)
    if type(given) is float and least <= given <= 1:
        options.add(given)
    return steps(
        key,
        "Relative distance ε",
        sorted(options),
        default,
        format="{:.3g}".format,
        field="eps",
        help="Every possible median has a support point within ε times its cost. "
        "A smaller ε needs more support points.",
    )


def stored(key: str, default: object = None) -> Any:
    """A setting as the user last left it, unchecked. Its control may come later in the run."""
    space = workspace()
    if (shown := space.memory.get(f"control:{key}")) is not None:
        in_widget = st.session_state.get(f"setting:{key}:{shown.number}")
        if in_widget is not None and in_widget != shown.value:
            space.settings[key] = shown.value = in_widget
    return space.settings.get(key, default)


def stored_numbers(key: str, count: int) -> list[float] | None:
    """A setting that has no widget, such as a handle's position, if it is `count` numbers."""
    value = workspace().settings.get(key)
    if not isinstance(value, list) or len(value) != count:
        return None
    usable = all(type(x) in (int, float) and abs(x) < 1e150 for x in value)
    return [float(x) for x in value] if usable else None


def setter(key: str) -> Callable[[Any], None]:
    """A callback that stores its argument as this setting. A widget with the key follows."""
    settings = workspace().settings
    return lambda value: settings.update({key: value})


def _among(value: object, options: Sequence[object]) -> bool:
    """Like ``in``, except that True is not 1, nor 1.0 an index."""
    return any(type(value) is type(option) and value == option for option in options)


@dataclass
class _Shown:
    """A control's present widget: its value, its options or range, and how many came before."""

    value: object
    identity: object
    number: int = 0


def _setting(
    key: str,
    default: _Value,
    valid: Callable[[Any], bool],
    widget: Callable[[str, _Value], object],
    identity: object = None,
) -> _Value:
    """Read the widget, then show it with the setting's value.

    The value only ever reaches the browser as a new widget's default. Were it pushed into the old
    widget, an answer already on its way would look like the user changing it back.
    """
    shown: _Shown = workspace().memory.setdefault(f"control:{key}", _Shown(default, identity))
    value = stored(key, default)
    if not valid(value):
        value = default
    if (value, identity) != (shown.value, shown.identity):
        shown.value, shown.identity, shown.number = value, identity, shown.number + 1
    if not _folded.get():
        widget(f"setting:{key}:{shown.number}", value)
    return cast(_Value, value)
