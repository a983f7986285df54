"""The controls that show how a file was read, and let each guess be changed."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import streamlit as st

import core
from core.files.options import ROLES
from core.files.understanding import Understanding

_LABELS = {
    "sheet": "Sheet",
    "id": "Point names",
    "coords": "Coordinates",
    "layout": "Layout",
    "weight": "Weights",
    "sigma": "Errors",
    "by": "Groups",
    "low": "Low ends",
    "high": "High ends",
    "half_width": "Half-widths",
    "importance": "Importance",
    "project": "Degrees",
    "scale": "Scale",
    "missing_ids": "Missing names",
    "skip_summaries": "Totals and means",
    "encoding": "Encoding",
    "delimiter": "Separator",
    "decimal": "Decimal mark",
    "dates": "Dates",
    "durations": "Durations",
    "skip_rows": "Rows to skip",
    "header": "Header",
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
    "layout": {
        "long": "long: a row per location",
        "wide": "wide: a row per point",
        "columns": "a column per point",
        "counts": "counts of each value",
    },
    "scale": {True: "columns count alike", False: "as written"},
    "missing_ids": {
        "fill": "repeat the one above",
        "skip": "skip the row",
        "label": "NA is a name",
    },
    "skip_summaries": {True: "skip those rows", False: "keep every row"},
    "dates": {"dmy": "day first", "mdy": "month first", "ymd": "year first"},
    "durations": {"m:s": "minutes:seconds", "h:m": "hours:minutes"},
    "project": {True: "longitude and latitude", False: "plain numbers"},
}
_HELP = {
    "sheet": "Which sheet of the workbook, or file of the archive, to read.",
    "sigma": "The standard deviation of each value: one column, or one per coordinate.",
    "half_width": "How far at most each value is off, with every distance equally likely.",
    "low": "In place of a value: the low end of the interval in which it lies.",
    "high": "The high end of that interval.",
    "importance": "The column that says how much each point counts in the median.",
    "by": "The column that divides the points into groups to compare.",
    "scale": "Divide each column by its spread when taking distances. Results keep your units.",
    "missing_ids": "What to do with a row whose name is blank, or a word such as NA.",
    "skip_summaries": "Whether a row that sums up other rows is left out.",
    "dates": "The order in a date such as 01/02/2024.",
    "durations": "What a duration such as 1:23 means.",
    "encoding": "Change it if letters with accents look wrong.",
    "delimiter": "What stands between two cells. Wide gaps are runs of two or more spaces.",
    "decimal": "The other mark may separate thousands.",
    "skip_rows": "The number of rows above the table, such as titles.",
    "header": "Whether the table's first row names the columns.",
    "layout": "A wide table has a point's repeated readings side by side.",
    "id": "The column that says which point a row belongs to.",
    "coords": "The columns of a location, or in a wide table the columns of readings. The column"
    " that names the points can be one too, as the year of a trend is.",
    "weight": "The column that says how likely each location is.",
    "project": "Longitudes and latitudes are projected to metres before distances are taken.",
}
#: A change to one of these changes what the columns are.
_RESHAPING = ("sheet", "encoding", "delimiter", "skip_rows", "header")


_MAIN = ("id", "coords", "layout", "weight", "sigma", "by")
_SEVERAL = ("coords", "sigma", "half_width", "low", "high")
#: Choosing one of these takes back the choices that could no longer hold.
_REPLACES = {
    "coords": ("low", "high"),
    "low": ("coords", "sigma", "half_width"),
    "high": ("coords", "sigma", "half_width"),
    "layout": ("weight", "sigma", "half_width", "low", "high", "importance"),
    **dict.fromkeys(_RESHAPING, ROLES),
}

Options = dict[str, Any]


def spelling(option: str, value: object) -> str:
    """Name an option as these controls label it."""
    label = f"“{_LABELS.get(option, option)}”"
    if value is None:
        return f"{label} below"
    known = _CHOICES.get(option, {False: "none"})
    return f"{label} set to “{known.get(value, value) if isinstance(value, str | bool) else value}”"


def with_change(options: Options, name: str, value: Any, seen: Understanding) -> Options:
    """The options after one control has changed.

    The points stay as they are shown. A column gives up the role it had before, except that the
    one that names the points may be a coordinate too.
    """
    kept = {other: it for other, it in options.items() if other not in _REPLACES.get(name, ())}
    if name == "layout" and value == "columns":
        kept.pop("id", None)
    if name in ROLES and kept.get("id") is None:
        kept["id"] = seen.id
    taken = set(_listed(value)) & set(seen.columns) if name in ROLES else set()
    for role in ROLES:
        if taken & set(_listed(kept.get(role))) and {role, name} != {"id", "coords"}:
            kept[role] = [it for it in _listed(kept[role]) if it not in taken] or None
    if value == [] or (name == "by" and value is False):
        value = False if name in ("sigma", "half_width") else None
    return kept | {name: value}


def _listed(value: Any) -> list[Any]:
    return list(value) if isinstance(value, list | tuple) else [value] if value else []


def controls(
    seen: Understanding,
    options: Options,
    key: str,
    change: Callable[[str, Any], None],
    *,
    asking: bool,
) -> None:
    """The main controls, and the rest folded away. While `asking`, all are folded away."""
    of_text = ("encoding", "delimiter") if seen.format in ("text", None) else ()
    main = (*(["sheet"] if seen.sheets else ()), *(_MAIN if seen.columns else of_text))
    rest = [
        name
        for name in _LABELS
        if name not in (*main, "sheet")
        and (name in of_text or name not in ("encoding", "delimiter"))
        and (seen.columns or name in ("skip_rows", "header"))
    ]

    def grid(names: Sequence[str]) -> None:
        for start in range(0, len(names), 3):
            for name, place in zip(names[start:], st.columns(3), strict=False):
                with place:
                    value = options.get(name)
                    _control(
                        name, _guess(seen, name) if value is None else value, seen, key, change
                    )

    if not asking:
        again = "." if isinstance(seen, core.Reading) else " to try again."
        st.caption(f"How the file was understood. Change any guess{again}")
        grid(main)
    with st.expander("None of these? Choose the columns yourself" if asking else "More options"):
        grid([*main, *rest] if asking else rest)


def _guess(seen: Understanding, name: str) -> Any:
    """What the reader took for an option, as its control shows it."""
    if not isinstance(seen, core.Reading):
        return getattr(seen, name, None)
    if name in ("project", "scale"):
        return (seen.points.projection if name == "project" else seen.points.scales) is not None
    value = getattr(seen, name, None)
    return False if value is None and name in ROLES else value


def _control(
    name: str, value: Any, seen: Understanding, upload: str, change: Callable[[str, Any], None]
) -> None:
    key = f"upload:{name}:{upload}:{hash(repr((value, seen.columns)))}"
    shared: dict[str, Any] = {
        "key": key,
        "on_change": lambda: change(name, st.session_state[key]),
        "help": _HELP[name],
    }
    if name == "skip_rows":
        st.number_input(_LABELS[name], 0, value=value, **shared)
    elif name in _SEVERAL:
        chosen = [column for column in _listed(value) if column in seen.columns]
        st.multiselect(_LABELS[name], seen.columns, chosen, placeholder="none", **shared)
    else:
        value = ",".join(value) if isinstance(value, list) else value
        names: dict[Any, str] = {} if value is None else {value: str(value)}
        if name == "sheet":
            names |= {sheet: sheet for sheet in seen.sheets}
        else:
            names |= _CHOICES.get(name) or {**{it: it for it in seen.columns}, False: "none"}
        index = None if value is None else list(names).index(value)
        st.selectbox(
            _LABELS[name], list(names), index, names.__getitem__, placeholder="worked out", **shared
        )
