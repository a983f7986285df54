"""Between the workspace and a scene: choosing data, saving, opening, and the address bar."""

import json
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any
from urllib.parse import urlencode

import streamlit as st

from core import InputError, ReadError, Scene, TooLargeError, UncertainPoints
from ui.session import keeping, navigation
from ui.session.workspace import workspace
from ui.state import gallery
from ui.state.dataset import MAX_EDITABLE, Dataset

_MOST_TITLE = 80
#: Characters of JSON.
_MOST_SETTINGS_IN_ADDRESS = 2_000


def choose(data: Dataset) -> None:
    """Make `data` the shared data set. Undo brings the last one back."""
    space = workspace()
    space.shared.push(data, chosen=True)
    # These keys name places, points and columns in the old data.
    for key in [key for key in space.settings if key.endswith((".at", ".points", ".column"))]:
        del space.settings[key]


def open_scene(points: UncertainPoints, settings: Mapping[str, Any], title: str) -> None:
    """Take over a scene's data and settings, and go to its page. `title` serves if it has none."""
    stored = dict(settings)
    page = stored.pop("page", None)
    if isinstance(page, str) and page in navigation.PAGES and navigation.PAGES[page].least_d:
        workspace().memory["go to"] = page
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


def scene_of(data: Dataset, **more: Any) -> Scene:
    """This data set with the present settings, and `more`."""
    return _scene(data, workspace().settings | more)


def scene_file(data: Dataset) -> Scene:
    """The scene to save, which opens on the present page."""
    return scene_of(data, page=workspace().memory["page"])


def _scene(data: Dataset, settings: Mapping[str, Any]) -> Scene:
    assert data.points is not None
    own: dict[str, Any] = {"title": data.title}
    if data.editable and list(data.slots) != list(range(data.points.n)):
        own["colours"] = list(data.slots)
    return Scene(data.points, {**settings, **own})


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
    settings = _settings_text()
    if settings != "{}" and len(settings) <= _MOST_SETTINGS_IN_ADDRESS:
        parameters["settings"] = settings
    return parameters


def fits_link(data: Dataset) -> bool:
    """Whether a link, and so the address bar, can hold this data set."""
    return bool(link_parameters(data).keys() - {"settings"})


def loses_settings(parameters: Mapping[str, str]) -> bool:
    """Whether there are settings that these `link_parameters` had no room for."""
    return bool(workspace().settings) and not parameters.keys() & {"scene", "settings"}


def can_be_kept(data: Dataset) -> bool:
    """Whether the browser keeps this data set when no link can hold it."""
    own = keeping.keeping_of(workspace())
    fits = data.size <= keeping.MOST_LOCATIONS
    return own.allowed and fits and not (own.refused and own.refused == _data_part(data).name)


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
    space.memory["opened"], space.memory["bare address"] = True, not query
    # What the link itself holds wins over what is kept.
    held = {"data": ("scene", "example", "blank"), "settings": ("scene", "settings")}
    keeping.keeping_of(workspace()).awaited = {
        kind: query[parameter]
        for kind, parameter in keeping.PARAMETERS.items()
        if query.get(parameter, "").isalnum() and not any(name in query for name in held[kind])
    }


def open_kept() -> None:
    """Open the parts that the browser has handed back."""
    space, own = workspace(), keeping.keeping_of(workspace())
    try:
        if own.awaited.keys() - own.returned.keys():
            space.memory["link error"] = (
                "This address stands for data or settings that were too large for a link. They "
                "are not kept in this browser. Ask for the scene file, or upload the data again."
            )
        if "data" in own.returned:
            scene = Scene.from_json(own.returned["data"])
            open_scene(scene.points, {**scene.settings, **space.settings}, "Your data")
        if "settings" in own.returned:
            space.settings.update(_settings_from(own.returned["settings"]))
    except InputError as error:
        space.memory["link error"] = f"What this browser kept could not be opened. {error}"
    own.awaited, own.returned = {}, {}


def add_to_address(name: str, value: str) -> None:
    """Give the address a parameter of the running page's own, which that page reads itself."""
    workspace().memory["page's parameters"][name] = value


def update_address() -> None:
    """Put the scene in the address bar, where a reload finds it, or the names of its kept parts.

    It is sent even if the browser reported this very address, which a change still on its way may
    have replaced since.
    """
    space, own = workspace(), keeping.keeping_of(workspace())
    data, parts = space.shared.current, {}
    parameters = link_parameters(data)
    unlinked = data if not parameters.keys() - {"settings"} else None
    if unlinked and can_be_kept(unlinked):
        parts["data"] = _data_part(unlinked)
    if loses_settings(parameters) and own.allowed:
        settings = _settings_text()
        parts["settings"] = keeping.Part(keeping.name_of(settings), lambda: settings)
    own.parts = parts
    own.at_risk = bool(unlinked and "data" not in parts)
    own.at_risk |= loses_settings(parameters) and not own.allowed
    parameters |= {keeping.PARAMETERS[kind]: part.name for kind, part in parts.items()}
    space.memory["query"] = urlencode(parameters)
    st.query_params.from_dict(parameters | space.memory["page's parameters"])


def _data_part(data: Dataset) -> keeping.Part:
    scene = _scene(data, {})
    return keeping.Part(keeping.name_of(scene.points.digest, dict(scene.settings)), scene.to_json)


def _settings_text() -> str:
    return json.dumps(workspace().settings, separators=(",", ":"), sort_keys=True)


def _settings_from(text: str | bytes) -> dict[str, Any]:
    try:
        settings = json.loads(text)
        # A scene checks that they are plain values.
        Scene(UncertainPoints([[0]]), settings)
        return dict(settings)
    except (ValueError, TypeError, RecursionError):
        raise ReadError("Its settings are damaged or cut short.") from None
