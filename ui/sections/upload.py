"""Read an uploaded or pasted table, ask what it means if need be, and show how it was read."""

import hashlib
import io
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import streamlit as st

import core
from core.files.cells.names import is_year
from core.files.cells.notation import kind_of
from core.files.messages import Message
from core.files.options import ROLES
from core.files.understanding import TABLE_NAMES, Understanding
from ui import text
from ui.figures.thumbnail import WIDTH, thumbnail
from ui.sections import reading_options
from ui.session import navigation, scenes
from ui.session.workspace import workspace
from ui.state.dataset import Dataset

_CHOICES_IN_VIEW = 4
_ROLE_NAMES = {
    "id": "point",
    "coords": "coordinate",
    "sigma": "error",
    "half_width": "half-width",
    "by": "group",
}
_VALUE_NAMES = {"wide": "reading", "columns": "point", "counts": "count"}


@dataclass(frozen=True)
class Offer:
    """One answer to the reader's question: its words, all its options, and its picture if any."""

    text: str
    options: Mapping[str, Any]
    picture: str | None


@dataclass
class Upload:
    """A file and the outcome of reading it. It outlives the upload widget and a change of page.

    `offers` are the answers to the last question. They are kept, so that one can be taken back.
    """

    name: str
    content: bytes
    options: dict[str, Any] = field(default_factory=dict)
    understood: Understanding = field(default_factory=Understanding)
    error: str = ""
    asking: bool = False
    offers: tuple[Offer, ...] = ()
    unread: bool = True
    key: str = ""

    def __post_init__(self) -> None:
        self.key = hashlib.sha256(self.content).hexdigest()[:12]

    def read_with(self, options: Mapping[str, Any]) -> None:
        """Have the file read again under these options."""
        self.options, self.unread = dict(options), True

    def change(self, name: str, value: Any) -> None:
        """Have the file read again with one option changed."""
        self.read_with(reading_options.with_change(self.options, name, value, self.understood))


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
    if upload.asking:
        _question(upload)
    elif upload.error:
        st.error(f"{text.plain(upload.error)} The data that was loaded stays.")
    elif isinstance(seen, core.Reading):
        points = seen.points
        sizes = f"n = {points.n:,}, k up to {points.k:,}, d = {points.d}"
        table = TABLE_NAMES[seen.layout or "long"]
        st.success(f"Read {text.plain(upload.name)} as {table}: {sizes}.")
        _onwards(upload, seen)
    _notices(upload)
    if seen.preview:
        _preview(seen)
    if upload.offers and not upload.asking:
        with st.expander("Choose another reading"):
            _offers(upload, range(len(upload.offers)))
    if seen.layout or upload.error:
        reading_options.controls(
            seen, upload.options, upload.key, upload.change, asking=upload.asking
        )


def _onwards(upload: Upload, seen: core.Reading) -> None:
    """Lead on to the answer, and offer a trend where years or dates name the points."""
    points, path, label = seen.points, "summary", "See the answer"
    if points.d == 2 and seen.id in seen.coords:
        path, label = "siegel", "See the trend"
    elif points.groups:
        path, label = "groups", "Compare the groups"
    dated = all(is_year(name) or kind_of(name) == "date" for name in points.labels[:20])
    with st.container(horizontal=True):
        if st.button(
            label, type="primary", icon=":material/arrow_forward:", help="In plain words."
        ):
            st.switch_page(navigation.page(path))
        plain = seen.layout == "long" and points.d == 1 and not points.has_spread
        if dated and plain and seen.id not in seen.coords:
            st.button(
                f"Use {text.plain(seen.id or '')} as x, for a trend",
                on_click=upload.change,
                args=("coords", [seen.id, *seen.coords]),
                help="The points stay as they are, and a line can be fitted through them.",
            )


def _read(upload: Upload) -> None:
    upload.error, upload.asking = "", False
    try:
        reading = core.read_table(io.BytesIO(upload.content), **upload.options)
    except core.InputError as error:
        message: Message = getattr(error, "message", None) or Message(str(error))
        upload.error = message.worded(reading_options.spelling)
        upload.understood = getattr(error, "understood", Understanding())
        if isinstance(error, core.TableError) and error.choices:
            upload.asking = True
            upload.offers = tuple(
                Offer(
                    it.text,
                    upload.options | dict(it.options),
                    None if it.points is None else thumbnail(it.points),
                )
                for it in error.choices
            )
    else:
        upload.understood = reading
        if reading.settings is None:
            scenes.choose(Dataset.of(reading.points, upload.name[:80]))
        else:
            scenes.open_scene(reading.points, reading.settings, upload.name[:80])
    upload.unread = False


def _question(upload: Upload) -> None:
    st.info(text.plain(upload.error))
    everything = range(len(upload.offers))
    _offers(upload, everything[:_CHOICES_IN_VIEW])
    if more := everything[_CHOICES_IN_VIEW:]:
        with st.expander(text.counted(len(more), "more reading")):
            _offers(upload, more)


def _offers(upload: Upload, which: range) -> None:
    for at in which:
        offer = upload.offers[at]
        with st.container(horizontal=True, vertical_alignment="center", wrap=False):
            if offer.picture:
                st.image(offer.picture, width=WIDTH, alt="The points under this reading")
            st.button(
                text.plain(offer.text),
                key=f"upload:offer:{at}:{upload.key}",
                on_click=upload.read_with,
                args=(offer.options,),
                disabled=offer.options == upload.options,
                width="stretch",
                wrap=True,
                help="Read the file in this way.",
            )


def _notices(upload: Upload) -> None:
    """Show the notices. The offer to scale the columns gets a button."""
    notices = upload.understood.notices
    if notices:
        worded = (
            it.cause if it.option == "scale" else it.worded(reading_options.spelling)
            for it in notices
        )
        st.warning("  \n".join(map(text.plain, worded)))
    if any(notice.option == "scale" and notice.values == (True,) for notice in notices):
        st.button(
            "Let the columns count alike",
            on_click=upload.change,
            args=("scale", True),
            help="Divide each column by its spread when taking distances. Results keep your units.",
        )


def _preview(seen: Understanding) -> None:
    roles: dict[str, list[str]] = {}
    for role in ROLES:
        columns = getattr(seen, role) or ()
        if isinstance(columns, str):
            columns = [columns] if columns in seen.columns else columns.split(",")
        word = _ROLE_NAMES.get(role, role)
        word = _VALUE_NAMES.get(seen.layout or "", word) if role == "coords" else word
        for column in dict.fromkeys(columns):
            roles.setdefault(column, []).append(word)
    shown = {
        f"{name} ({', '.join(roles.get(name, ['not used']))})" if seen.layout else name: [
            row[place] for row in seen.preview
        ]
        for place, name in enumerate(seen.columns[:50])
    }
    st.dataframe(
        shown,
        height=min(36 + 35 * len(seen.preview), 180),
        alt="The first rows of the file, and the role of each column",
    )
