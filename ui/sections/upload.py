"""Read an uploaded or pasted table, show how it was understood, and let each guess be changed."""

import hashlib
import io
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import streamlit as st

import core
from core.files.messages import Message
from core.files.understanding import Understanding
from ui import text
from ui.session import scenes
from ui.session.workspace import workspace
from ui.state.dataset import Dataset

_LABELS = {
    "sheet": "Sheet",
    "encoding": "Encoding",
    "delimiter": "Separator",
    "decimal": "Decimal mark",
    "skip_rows": "Rows to skip",
    "header": "Header",
    "layout": "Layout",
    "id": "Point names",
    "coords": "Coordinates",
    "weight": "Weights",
    "project": "Degrees",
}
_CHOICES: dict[str, Mapping[Any, str]] = {
    "encoding": {
        "utf-8": "UTF-8",
        "utf-16": "UTF-16",
        "cp1252": "Western (1252)",
        "cp1250": "Central European (1250)",
        "cp1251": "Cyrillic (1251)",
        "cp1253": "Greek (1253)",
        "cp1254": "Turkish (1254)",
        "cp1255": "Hebrew (1255)",
        "cp1256": "Arabic (1256)",
        "cp1257": "Baltic (1257)",
        "cp932": "Japanese (932)",
        "gb18030": "Chinese (GB)",
        "cp950": "Chinese (Big5)",
        "cp949": "Korean (949)",
        "mac-roman": "Mac Roman",
    },
    "delimiter": {
        ",": "comma",
        ";": "semicolon",
        "\t": "tab",
        "|": "bar",
        " ": "spaces",
        "  ": "wide gaps",
    },
    "decimal": {".": "point, as in 1,234.5", ",": "comma, as in 1.234,5"},
    "header": {True: "first row holds names", False: "no names"},
    "layout": {"long": "long: a row per location", "wide": "wide: a row per point"},
    "project": {True: "longitude and latitude", False: "plain numbers"},
}
_HELP = {
    "sheet": "Which sheet of the workbook to read.",
    "encoding": "Change it if letters with accents look wrong.",
    "delimiter": "What stands between two cells. Wide gaps are runs of two or more spaces.",
    "decimal": "The other mark may separate thousands.",
    "skip_rows": "The number of rows above the table, such as titles.",
    "header": "Whether the table's first row names the columns.",
    "layout": "A wide table has a point's repeated readings side by side.",
    "id": "The column that says which point a row belongs to.",
    "coords": "The columns of a location, or in a wide table the columns of readings.",
    "weight": "The column that says how likely each location is.",
    "project": "Longitudes and latitudes are projected to metres before distances are taken.",
}
#: A change to one of these changes what the columns are.
_RESHAPING = ("sheet", "encoding", "delimiter", "skip_rows", "header")


@dataclass
class Upload:
    """A file and the outcome of reading it. It outlives the upload widget and a change of page."""

    name: str
    content: bytes
    options: dict[str, Any] = field(default_factory=dict)
    understood: Understanding = field(default_factory=Understanding)
    error: str = ""
    unread: bool = True
    key: str = ""

    def __post_init__(self) -> None:
        self.key = hashlib.sha256(self.content).hexdigest()[:12]


def receive(name: str, content: bytes) -> None:
    """Take a new file, to be read by `report`."""
    workspace().memory["upload"] = Upload(name, content)


def report() -> None:
    """Read the last file if it or its options are new, and show the outcome."""
    upload: Upload | None = workspace().memory.get("upload")
    if upload is None:
        return
    if upload.unread:
        with st.spinner("Reading the file"):
            _read(upload)
    seen = upload.understood
    if upload.error:
        st.error(f"{text.plain(upload.error)} The data that was loaded stays.")
    elif isinstance(seen, core.Reading):
        points = seen.points
        layout = f"a {seen.layout} table" if seen.layout else f"a saved {seen.format} file"
        sizes = f"n = {points.n:,}, k up to {points.k:,}, d = {points.d}"
        st.success(f"Read {text.plain(upload.name)} as {layout}: {sizes}.")
    if seen.notices:
        st.warning("  \n".join(text.plain(notice.worded(_spelling)) for notice in seen.notices))
    if seen.preview:
        _preview(seen)
    if seen.layout or upload.error:
        _guesses(upload)


def _read(upload: Upload) -> None:
    upload.error = ""
    try:
        reading = core.read_table(io.BytesIO(upload.content), **upload.options)
    except core.InputError as error:
        message: Message = getattr(error, "message", None) or Message(str(error))
        upload.error = message.worded(_spelling)
        upload.understood = getattr(error, "understood", Understanding())
    else:
        upload.understood = reading
        if reading.settings is None:
            scenes.choose(Dataset.of(reading.points, upload.name[:80]))
        else:
            scenes.open_scene(reading.points, reading.settings, upload.name[:80])
    upload.unread = False


def _spelling(option: str, value: object) -> str:
    """Name an option as this page labels it."""
    label = f"“{_LABELS.get(option, option)}”"
    name = (
        _CHOICES.get(option, {False: "none"}).get(value) if isinstance(value, str | bool) else value
    )
    return f"{label} below" if value is None else f"{label} set to “{name or value}”"


def _guesses(upload: Upload) -> None:
    seen = upload.understood
    columns: dict[Any, str] = {name: name for name in seen.columns}
    choices = _CHOICES | {
        "sheet": {name: name for name in seen.sheets},
        "id": {**columns, False: "none"},
        "weight": {**columns, False: "none"},
    }
    read = isinstance(seen, core.Reading)
    guesses = {name: getattr(seen, name, None) for name in _LABELS}
    if isinstance(seen, core.Reading):
        guesses |= {"id": seen.id or False, "weight": seen.weight or False}
        guesses["project"] = seen.points.projection is not None
    of_text = ("encoding", "delimiter") if seen.format in ("text", None) else ()
    of_book = ("sheet",) if seen.sheets else ()
    of_columns = ("id", "coords", "weight", "layout", "project") if columns else ()
    st.caption(
        "How the file was understood. Change any guess" + ("." if read else " to try again.")
    )
    names = (*of_book, *of_columns, *of_text, "decimal", "skip_rows", "header")
    for start in range(0, len(names), 3):
        for name, place in zip(names[start:], st.columns(3), strict=False):
            with place:
                _guess(upload, name, upload.options.get(name, guesses[name]), choices.get(name))


def _guess(upload: Upload, name: str, value: Any, choices: Mapping[Any, str] | None) -> None:
    key = f"upload:{name}:{upload.key}:{hash(repr((value, upload.understood.columns)))}"

    def change() -> None:
        chosen = st.session_state[key]
        if name in _RESHAPING:
            for role in ("id", "coords", "weight"):
                upload.options.pop(role, None)
        upload.options[name] = None if chosen == [] else chosen
        upload.unread = True

    shared: dict[str, Any] = {"key": key, "on_change": change, "help": _HELP[name]}
    if name == "skip_rows":
        st.number_input(_LABELS[name], 0, value=value, **shared)
    elif choices is None:
        columns = upload.understood.columns
        st.multiselect(_LABELS[name], columns, [c for c in value or () if c in columns], **shared)
    else:
        names = dict(choices) if value is None else {value: str(value)} | dict(choices)
        index = None if value is None else list(names).index(value)
        st.selectbox(_LABELS[name], list(names), index, names.__getitem__, **shared)


def _preview(seen: Understanding) -> None:
    roles = dict.fromkeys(seen.coords, "reading" if seen.layout == "wide" else "coordinate")
    roles |= {seen.id or "": "point", seen.weight or "": "weight"}
    shown = {
        f"{name} ({roles.get(name, 'not used')})": [row[place] for row in seen.preview]
        for place, name in enumerate(seen.columns[:50])
    }
    st.dataframe(
        shown,
        height=min(36 + 35 * len(seen.preview), 180),
        alt="The first rows of the file, and the role of each column",
    )
