"""What a tab's browser keeps because its address cannot hold it. See chart/static/keeper.js.

There are at most two parts: the data, as a scene file, and the settings, as JSON. Each is named
after its content, and the address holds the names. After a reload the browser hands the parts back.
"""

import hashlib
from collections.abc import Callable
from dataclasses import dataclass, field

from ui.session.workspace import Workspace

MOST_LOCATIONS = 2_000_000
#: Of one part. Two million locations in the plane take about 90 MB.
MOST_BYTES = 400_000_000
#: By kind of part, its parameter in the address.
PARAMETERS = {"data": "kept", "settings": "kept-settings"}


@dataclass(frozen=True)
class Part:
    """Something to keep. It is written only when a browser that lacks it asks."""

    name: str
    write: Callable[[], str]


@dataclass
class Keeping:
    """One tab's dealings with its browser's storage. Parts go by their kind.

    Attributes
    ----------
    parts
        What the browser should hold now.
    awaited, returned
        The names of the parts that the address refers to, until they have been opened, and what
        the browser has handed back so far.
    allowed
        False once the user has told the browser to keep nothing.
    at_risk
        Whether there is something that neither the address nor the browser will hold.
    refused
        The name of a part that the browser could not store.
    """

    parts: dict[str, Part] = field(default_factory=dict)
    awaited: dict[str, str] = field(default_factory=dict)
    returned: dict[str, bytes] = field(default_factory=dict)
    allowed: bool = True
    at_risk: bool = False
    refused: str = ""


def keeping_of(space: Workspace) -> Keeping:
    """The one that belongs to this workspace."""
    own: Keeping = space.memory.setdefault("keeping", Keeping())
    return own


def name_of(*content: object) -> str:
    """A short name that differs for different content."""
    return hashlib.sha256(ascii(content).encode()).hexdigest()[:20]
