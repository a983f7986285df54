"""What one cell holds, by how it is written: a quantity, a date, a duration or several numbers.

Every pattern here is read both by Python and by Arrow, so it uses only what the two share.
"""

import re
from collections import Counter
from typing import Literal

from .numbers import NUMBER, is_missing, is_number

Kind = Literal["missing", "number", "quantity", "list", "date", "duration", "text"]

_GAP = "[ \u00a0\u202f\u2009]*"
_SIGNS = "$¢£¤¥֏؋৳฿៛₠-₿＄￥"
_CURRENCY = (
    f"[A-Z]{{0,2}}[{_SIGNS}]"
    "|(?:USD|EUR|GBP|CHF|JPY|CNY|INR|CAD|AUD|NZD|SEK|NOK|DKK|PLN|CZK|BRL|MXN|ZAR|Rs|Rp|kr|Fr)[.]?"
)
_UNIT_START = r"[^-+−–±0-9\s.,;:|/()\[\]<>=~*?!#&_" + "\u00a0\u202f\u2009]"
_UNIT = rf"{_UNIT_START}(?:[^0-9\s,;:|()\[\]<>=±+]{{0,11}}[23]?|[^0-9\s,;:|()±+]{{0,11}}-[123])"
PLUS_MINUS = r"±|\+/?[-−]"

#: A number with what may stand around it: "-$5", "(1,200)", "12.5 kg", "(10 ± 3) kg".
QUANTITY = _GAP.join(
    (
        rf"(?P<sign>[-−–]?)(?P<outer>{_CURRENCY})?",
        r"(?P<open>\(?)",
        rf"(?P<currency>{_CURRENCY})?",
        rf"(?P<value>{NUMBER})",
        rf"(?P<unit>{_UNIT})?",
        rf"(?:(?:{PLUS_MINUS}){_GAP}(?P<error_currency>{_CURRENCY})?(?P<error>{NUMBER})",
        rf"(?P<error_unit>{_UNIT})?)?",
        r"(?P<close>\)?)",
        rf"(?P<last_unit>{_UNIT})?",
    )
)
_QUANTITY = re.compile(QUANTITY)
#: For a column that is known to hold values: there "R 1200" is an amount, and no label.
ANY_QUANTITY = QUANTITY.replace(f"<outer>{_CURRENCY}", f"<outer>{_CURRENCY}|[A-Za-z]{{1,3}}[.]?")
#: Local ways to write a quantity, each with its plain form.
SPELLINGS = (
    (rf"^([-−]?)%{_GAP}([0-9.,]+)$", r"\1\2%"),  # %12,5
    (r"^(.*[0-9][.,][0-9]{2})-$", r"-\1"),  # 300,00-
    (r"^(.*[0-9])[.,][-–—]{1,2}(\D*)$", r"\1\2"),  # 12,- €
    (rf"^({_CURRENCY}){_GAP}[-–]$", r"\1 0"),  # $ -
    (rf"^[-–]{_GAP}({_CURRENCY})$", r"0 \1"),  # - €
)
#: Matches a cell that is written in any of them.
ANY_SPELLING = "|".join(pattern for pattern, _ in SPELLINGS)
_BOUND = re.compile(
    rf"(?:[<>]=?|[≤≥~≈]){_GAP}(?:(?:{_CURRENCY})?(?:{NUMBER}).*|[A-Za-z.]{{2,5}})|(?:{NUMBER})\+"
)

_COMMON_UNITS = re.compile(
    rf"{_CURRENCY}|[%‰°℃℉円元]|°[CF]|(?:[kcdmµμunpMG]?(?:g|m|s|l|L|Hz|Pa|W|V|J|Bq|mol|Ω|B)|hPa|mA)"
    r"(?:[²³23]|/\w+)?|t|h|min|sec|d|days?|yrs?|years?|lbs?|oz|ft|in|mi|mph|K|bar|psi|ppm|ppb|dB"
)

#: How the months begin in English, German, French, Spanish, Italian, Portuguese and Dutch.
MONTHS = (
    *("jan|ene|gen", "f[eé][bv]", "m[aä]r|maa|mrt", "a[pvb]r", "ma[yig]|mei", "jun|juin|giu"),
    *("jul|juil|lug", "aug|ao[uû]|ago", "se[pt]", "o[ckut]t", "nov", "d[eéi][cz]"),
)
_MONTH = rf"(?:{'|'.join(MONTHS)})[a-zçû]{{0,7}}"
#: Three parts in any order, then perhaps a time of day and a time zone.
DATE = re.compile(
    rf"(?P<first>\d{{4}}|\d\d?|{_MONTH})(?:[-/年]| de |\.? |\.)(?P<second>\d\d?|{_MONTH})"
    r"(?:[-/月]| de |[.,]? |\.)(?P<third>\d{4}|\d\d?)日?"
    r"(?:(?:T|,? )(?P<hour>\d\d?):(?P<minute>\d\d)(?::(?P<seconds>\d\d(?:[.,]\d+)?))?"
    r" ?(?P<half>[ap]m)? ?(?:Z|UTC|(?P<zone>[-+]\d\d):?(?P<zone_minutes>\d\d)?)?)?",
    re.IGNORECASE | re.ASCII,
)
#: As on a stopwatch, and with days as Python and pandas write them.
CLOCK = re.compile(
    r"(?:(?P<days>-?\d{1,9}) days?,? \+?)?(?P<sign>[-−])?(?P<first>\d{1,9}):(?P<second>[0-5]\d)"
    r"(?::(?P<third>[0-5]\d))?(?P<fraction>[.,]\d+)?",
    re.ASCII,
)
#: "1h 20min" or "1m23.4s". A column of single parts, such as "5 min", is numbers with a unit.
SPELLED_DURATION = re.compile(
    r"(?=\d)(?:(?P<days>\d{1,9}) ?d ?)?(?:(?P<hours>\d{1,9}) ?(?:h|時間|小时) ?)?"
    r"(?:(?P<minutes>\d{1,9}) ?(?:min|m|分) ?)?"
    r"(?:(?P<seconds>\d{1,9}(?:[.,]\d+)?) ?(?:sec|s|秒))?",
    re.ASCII,
)


def kind_of(cell: str) -> Kind:
    """How a cell is written. A limit such as "<0.05" counts as a number, to be refused as one.

    >>> [kind_of(cell) for cell in ("1,5", "$3", "2021-03-04", "1:23.4", "4; 5", "Lab 1")]
    ['number', 'quantity', 'date', 'duration', 'list', 'text']
    """
    if is_missing(cell):
        return "missing"
    if is_number(cell) or is_bound(cell):
        return "number"
    if DATE.fullmatch(cell):
        return "date"
    spelled = SPELLED_DURATION.fullmatch(cell)
    if CLOCK.fullmatch(cell) or (spelled and sum(map(bool, spelled.groups())) > 1):
        return "duration"
    if _as_quantity(cell):
        return "quantity"
    return "list" if is_list(cell) else "text"


def column_kind(cells: list[str]) -> str:
    """What most of these cells hold: a "label", "number", "list", "date" or "duration".

    >>> column_kind(["1 kg", "2 g", "oops"]), column_kind(["1 North", "2 South"])
    ('number', 'label')
    """
    kinds = list(map(kind_of, cells))
    votes = Counter(kinds)
    units = {unit_of(cell) for cell, kind in zip(cells, kinds, strict=True) if kind == "quantity"}
    # A letter or an ordinal ending that clings to the digits, as in "1A" and "2nd", is no unit.
    apart = all(
        re.search(r"\s", it) for it, kind in zip(cells, kinds, strict=True) if kind == "quantity"
    )
    wordlike = all(len(unit) > 1 and unit not in ("st", "nd", "rd", "th") for unit in units)
    shared = len(units) == 1 and (apart or wordlike) and votes["quantity"] > votes["number"]
    are_units = shared or all(is_common_unit(unit) for unit in units - {""})
    numbers = votes["number"] + votes["quantity"] * are_units
    if 4 * votes["duration"] >= numbers + votes["text"] and votes["duration"]:
        return "duration"  # Times under a minute are often written as bare seconds.
    tally = {
        "label": 0,
        "list" if 4 * votes["list"] > numbers else "number": numbers + votes["list"],
        "date": votes["date"],
    }
    best = max(tally, key=tally.__getitem__)
    return best if tally[best] >= votes["text"] + votes["quantity"] * (not are_units) else "label"


def is_value(cell: str) -> bool:
    """Whether a cell holds a number in any notation."""
    return kind_of(cell) not in ("missing", "text")


def is_bound(cell: str) -> bool:
    """Whether a cell only says that a value lies below, above or near a number."""
    return _BOUND.fullmatch(cell) is not None


def unit_of(cell: str) -> str:
    """The unit or currency of a quantity, or "" if it has none."""
    found = _as_quantity(cell)
    places = ("outer", "currency", "unit", "error_unit", "last_unit")
    return next((found[place] for place in places if found[place]), "") if found else ""


def _as_quantity(cell: str) -> re.Match[str] | None:
    if re.match(ANY_SPELLING, cell):
        for pattern, plain in SPELLINGS:
            cell = re.sub(pattern, plain, cell)
    return _QUANTITY.fullmatch(cell)


def is_month(text: str) -> bool:
    """Whether text is surely a month, which the "marks" of "3 marks" is not."""
    in_full = "January|February|March|April|June|July|August|September|October|November|December"
    return re.fullmatch(rf"(?:{'|'.join(MONTHS)}|sept|{in_full})\.?", text, re.I) is not None


def is_common_unit(text: str) -> bool:
    """Whether text is surely a unit, as "kg" is and the "North" of "1 North" is not."""
    return _COMMON_UNITS.fullmatch(text) is not None


def list_items(cell: str, commas: bool = False) -> list[str]:
    """The readings in a cell. A comma parts them where it cannot be a decimal mark, or if `commas`.

    >>> list_items("[1.5, 2]"), list_items("1,5 2,5"), list_items("1,2,3")
    (['1.5', '2'], ['1,5', '2,5'], ['1', '2', '3'])
    """
    inner = re.sub(r"^[\[({]\s*|[\s;,]*[\])}]?$", "", cell)
    for separator in (r"\s*[;|、，；\n]\s*", r",\s+"):
        if re.search(separator, inner):
            return re.split(separator, inner)
    if _QUANTITY.fullmatch(inner) and not is_number(inner):
        return [inner]
    if " " in inner:
        return inner.split()
    return [inner] if is_number(inner) and inner.count(",") < 2 - commas else inner.split(",")


def is_list(cell: str) -> bool:
    """Whether a cell can be read as several numbers, as "120 125" can."""
    items = list_items(cell)
    return len(items) > 1 and all(is_number(it) or _QUANTITY.fullmatch(it) for it in items)
