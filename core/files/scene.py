"""A scene: a data set with the app's settings, as a file or inside a link."""

import base64
import json
import math
import re
import zlib
from collections.abc import Mapping
from dataclasses import dataclass, field
from types import MappingProxyType
from typing import Any, Self

import numpy as np

from ..errors import InputError, ReadError, TooLargeError
from ..points import UncertainPoints
from . import limits
from .formats.source import decoded
from .messages import quoted
from .saved import documents
from .understanding import Understanding

_DAMAGED = "The link is cut short or damaged. Copy the whole link again, or ask for the scene file."


@dataclass(frozen=True)
class Scene:
    """Uncertain points, and the settings under which to show them.

    Attributes
    ----------
    points
        The data set.
    settings
        A read-only mapping from names to None, booleans, finite numbers, strings, or flat lists
        of those. Whoever opens the scene decides what they mean, and must validate them.

    Examples
    --------
    >>> scene = Scene(UncertainPoints([[0, 1], [2, 3]]), {"eps": 0.1})
    >>> Scene.from_link(scene.to_link()) == Scene.from_json(scene.to_json()) == scene
    True
    """

    points: UncertainPoints
    settings: Mapping[str, Any] = field(default_factory=dict, hash=False)

    def __post_init__(self) -> None:
        if not isinstance(self.points, UncertainPoints):
            raise InputError("A scene's points must be UncertainPoints.")
        if not isinstance(self.settings, Mapping) or not all(
            isinstance(name, str) for name in self.settings
        ):
            raise InputError("A scene's settings must map names to values.")
        settings = {name: _setting(name, value) for name, value in self.settings.items()}
        object.__setattr__(self, "settings", MappingProxyType(settings))

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.points, dict(self.settings))

    def to_json(self) -> str:
        """The text of a scene file.

        Returns
        -------
        str
            To be saved as UTF-8.
        """
        return documents.dump(documents.headed("scene", self._fields()))

    @classmethod
    def from_json(cls, text: str | bytes) -> Self:
        """Open a scene file's content. An exported data set opens as a scene without settings.

        Parameters
        ----------
        text
            The content, not a path.

        Returns
        -------
        Scene
        """
        if not isinstance(text, str | bytes):
            raise ReadError(f"Give a scene file's text or bytes, not {type(text).__name__}.")
        document = documents.load(decoded(text, None, Understanding()))
        if documents.kind_of(document) not in ("scene", "points"):
            raise ReadError('This is not a scene: its "format" is not "uncertain-median/scene".')
        scene = scene_from(document)
        return cls(scene.points, scene.settings)

    def to_link(self) -> str:
        """A token for a query parameter. Raises `TooLargeError` past 6,000 characters.

        Returns
        -------
        str
            It needs no escaping in an address.
        """
        # A number takes at least two bytes, so a large scene is refused before it is written.
        if 2 * self.points.locations.size <= limits.MAX_LINK_BYTES:
            fields = self._fields()
            text = json.dumps(fields, separators=(",", ":")).encode()
            if len(text) <= limits.MAX_LINK_BYTES:
                packed = base64.urlsafe_b64encode(zlib.compress(text, 9)).decode().rstrip("=")
                token = f"{documents.version_for(fields)}.{packed}"
                if len(token) <= limits.MAX_LINK_LENGTH:
                    return token
        raise TooLargeError(
            f"This scene does not fit in a link of {limits.MAX_LINK_LENGTH:,} characters."
            " Save it as a file."
        )

    @classmethod
    def from_link(cls, token: str) -> Self:
        """Open a token from `to_link`.

        Parameters
        ----------
        token
            The value of the query parameter.

        Returns
        -------
        Scene
        """
        if not isinstance(token, str):
            raise ReadError(f"A link's token is text, not {type(token).__name__}.")
        limits.check_limit(len(token.strip()), limits.MAX_LINK_LENGTH, "characters in the link")
        parts = re.fullmatch(r"([0-9]{1,9})\.(.*)", token.strip(), re.DOTALL)
        if parts is None:
            raise ReadError(_DAMAGED)
        documents.check_version(int(parts[1]))
        unpacker = zlib.decompressobj()
        try:
            packed = base64.urlsafe_b64decode(parts[2] + "==")
            text = unpacker.decompress(packed, limits.MAX_LINK_BYTES + 1)
        except (ValueError, zlib.error):
            raise ReadError(_DAMAGED) from None
        limits.check_limit(len(text), limits.MAX_LINK_BYTES, "bytes in the link's scene")
        # Only a stream that reached its end has passed its checksum.
        document = documents.load(text.decode(errors="replace")) if unpacker.eof else None
        if not isinstance(document, dict):
            raise ReadError(_DAMAGED)
        scene = scene_from(document)
        return cls(scene.points, scene.settings)

    def _fields(self) -> dict[str, Any]:
        return {"settings": dict(self.settings)} | documents.points_fields(self.points)


def scene_from(document: dict[str, Any]) -> Scene:
    """The scene in a parsed document."""
    points, settings = documents.points_from(document), document.get("settings")
    try:
        return Scene(points, {} if settings is None else settings)
    except InputError as error:
        raise ReadError(str(error)) from None


def _setting(name: str, value: Any) -> Any:
    if isinstance(value, list | tuple):
        return [_scalar(name, item) for item in value]
    return _scalar(name, value)


def _scalar(name: str, value: Any) -> Any:
    value = value.item() if isinstance(value, np.generic) else value
    if isinstance(value, str | int | None) or (isinstance(value, float) and math.isfinite(value)):
        return value
    raise InputError(
        f"The setting {quoted(name)} must be a finite number, text, true, false, null, or a flat"
        " list of those."
    )
