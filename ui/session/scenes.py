"""Between the workspace and a scene: choosing data, saving, opening, and the address bar."""

import json
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any
from urllib.parse import urlencode

import streamlit as st

from core import InputError, ReadError, Scene, TooLargeError, UncertainPoints
from ui.session.workspace import workspace
from ui.state import gallery
from ui.state.dataset import MAX_EDITABLE, Dataset

_MOST_TITLE = 80


def choose(data: Dataset) -> None:
    """Make `data` the shared data set. Undo brings the last one back."""
    space = workspace()
    space.shared.push(data, chosen=True)
    # These keys name places, points and columns in the old data.
    for key in [key for key in space.settings if key.endswith((".at", ".points", ".column"))]:
        del space.settings[key]


def open_scene(points: UncertainPoints, settings: Mapping[str, Any], title: str) -> None:
    """Take over a scene's data and settings. `title` serves if the scene has none."""
    stored = dict(settings)
    own_title, slots = stored.pop("title", None), stored.pop("colours", None)
    data = Dataset.of(points, own_title[:_MOST_TITLE] if isinstance(own_title, str) else title)
    if (
        isinstance(slots, list)
        and len(slots) == points.n
        and all(type(slot) is int and slot >= 0 for slot in slots)
    ):
        data = replace(data, slots=tuple(slots))
    choose(data)
    workspace().settings.clear()
    workspace().settings.update(stored)


def scene_of(data: Dataset) -> Scene:
    """This data set with the present settings."""
    assert data.points is not None
    settings = {**workspace().settings, "title": data.title}
    if data.editable and list(data.slots) != list(range(data.points.n)):
        settings["colours"] = list(data.slots)
    return Scene(data.points, settings)


def link_parameters(data: Dataset | None) -> dict[str, str]:
    """The query that reopens this data set and the settings: only the latter if it cannot fit."""
    parameters = {}
    if data is not None and data.example is not None:
        parameters["example"] = data.example
    elif data is not None and data.points is None:
        parameters["blank"] = str(data.d)
    elif data is not None and data.size <= MAX_EDITABLE:
        with suppress(TooLargeError):
            return {"scene": scene_of(data).to_link()}
    settings = json.dumps(workspace().settings, separators=(",", ":"), sort_keys=True)
    if settings != "{}" and len(settings) <= 2_000:
        parameters["settings"] = settings
    return parameters


def fits_link(data: Dataset) -> bool:
    """Whether a link, and so the address bar, can hold this data set."""
    return bool(link_parameters(data).keys() - {"settings"})


def link(data: Dataset) -> str:
    """An address that opens this page on a data set that `fits_link`."""
    return f"{st.context.url or ''}?{urlencode(link_parameters(data))}"


def open_address() -> None:
    """On a tab's first run, open what its address holds."""
    space, query = workspace(), st.query_params
    space.memory["page's parameters"] = {}
    if "opened" in space.memory:
        return
    try:
        if "scene" in query:
            scene = Scene.from_link(query["scene"])
            open_scene(scene.points, scene.settings, "Shared scene")
        elif "example" in query:
            if query["example"] not in gallery.EXAMPLES:
                raise ReadError(f"There is no example named {query['example'][:40]!r}.")
            choose(gallery.example(query["example"]))
        elif query.get("blank") in ("1", "2", "3"):
            choose(Dataset.blank(int(query["blank"])))
        if "settings" in query:
            space.settings.update(_settings_from(query["settings"]))
    except InputError as error:
        space.memory["link error"] = f"This link could not be opened. {error}"
    space.memory["opened"] = True


def add_to_address(name: str, value: str) -> None:
    """Give the address a parameter of the running page's own, which that page reads itself."""
    workspace().memory["page's parameters"][name] = value


def update_address() -> None:
    """Keep the scene in the address bar, where a reload finds it.

    It is sent even if the browser reported this very address, which a change still on its way may
    have replaced since.
    """
    space = workspace()
    own = space.memory["page's parameters"]
    st.query_params.from_dict(link_parameters(space.shared.current) | own)


def _settings_from(text: str) -> dict[str, Any]:
    try:
        settings = json.loads(text)
        # A scene checks that they are plain values.
        Scene(UncertainPoints([[0]]), settings)
        return dict(settings)
    except (ValueError, TypeError, RecursionError):
        raise ReadError("Its settings are damaged or cut short.") from None
