"""What a column's name hints at. A hint counts only where the column's content agrees."""

import re
from functools import lru_cache

from .notation import is_common_unit, unit_of
from .numbers import is_number

_UNIT = re.compile(r"[(\[（]([^()\[\]（）]*)[)\]）]\s*$")


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


IDS = frozenset(("id", "point id", "point", "label", "identifier"))
#: Things that are measured several times. Weaker evidence than `IDS`.
SUBJECTS = _words(
    "name sensor station subject patient participant lab laboratory group object item tag "
    "device unit site country city storm animal specimen sample batch key user student "
    "instrument"
)
WEIGHTS = frozenset(("weight", "weights", "probability", "probabilities", "prob"))
#: These may be weights, or anything else.
WEIGHT_LIKE = frozenset(("w", "wt", "p", "n", "count", "counts", "freq", "frequency"))
LONGITUDES = frozenset(("longitude", "lon", "long", "lng"))
LATITUDES = frozenset(("latitude", "lat"))
AXES = frozenset(("x", "y", "z", "easting", "northing")) | LONGITUDES | LATITUDES
VALUES = frozenset(("value", "values", "reading", "measurement", "result", "location"))
#: Followed by a number, these name repeated readings of one quantity.
REPEATS = VALUES | _words(
    "rep replicate repeat repetition trial run obs observation sample measure meas read test "
    "attempt loc"
)
#: Columns that order or date the rows, and are seldom what was measured.
BOOKKEEPING = _words(
    "index row no rep replicate repeat repetition trial run obs observation time timestamp date"
    " datetime year month day"
)
#: Measurements that are often small whole numbers, or the same in all rows of a point.
QUANTITIES = _words("height length width depth mass size bmi diameter")
_ERROR = (
    "err|errs|error|errors|sigma|σ|sd|stdev|stddev|std|se|sem|stderr|unc|uncert|uncertainty"
    "|uncertainties|standard deviation|st dev|s d|s e|moe|margin"
)
_NOT_STANDARD = (
    r"\b(expanded|rel|relative|pct|percent|margin|moe|ci|max|errors|rate|count|code|type"
    r"|2 ?(sd|se|s|σ|sigma))\b"
)
_ENDS = {
    "low": _words("low lower lo lwr lb min minimum from"),
    "high": _words("high higher upper hi upr ub max maximum to"),
}
_KNOWN = IDS | SUBJECTS | WEIGHTS | AXES | VALUES


@lru_cache(maxsize=4096)
def key(name: str) -> str:
    """A name without case, unit or punctuation.

    >>> key("Value (hPa)"), key("sensorID"), key("Lat_deg"), key("x [m]")
    ('value', 'sensor id', 'lat', 'x')
    """
    spaced = re.sub(r"(?<=[a-z]{2})(?=I[Dd]$|L[ao][tn])", " ", _UNIT.sub(_index, name))
    words = re.findall(r"[^\W_]+", spaced.casefold())
    if len(words) == 2 and words[0] in AXES | VALUES and words[1] in _BARE_UNITS:
        return str(words[0])
    if len(words) == 2 and words[0] in _QUALIFIERS and words[1] in AXES:
        return str(words[1])
    return " ".join(words)


def _index(brackets: re.Match[str]) -> str:
    """Keep the 1 of "theta[1]", which is no unit."""
    return f" {brackets[1]}" if brackets[0].startswith("[") and brackets[1].isdigit() else ""


_BARE_UNITS = _words("m km cm mm ft px deg degrees dd e n coord coordinate pos")
_QUALIFIERS = _words("decimal gps location pos position coord")


def axis_key(name: str) -> str:
    """As `key`, but the same for every way to write a longitude, or a latitude."""
    plain = key(name)
    return "longitude" if plain in LONGITUDES else "latitude" if plain in LATITUDES else plain


def unit(name: str) -> str:
    """What stands in brackets at the end of a name."""
    found = _UNIT.search(name)
    return found[1].strip().casefold() if found else ""


@lru_cache(maxsize=4096)
def numbered(name: str) -> tuple[str, int] | None:
    """Split "Reading 2 (mm)" into ("reading", 2)."""
    found = re.fullmatch(r"(\D*?) ?([0-9]{1,9})", key(name))
    return (found[1], int(found[2])) if found else None


def common_unit(name: str) -> str:
    """The unit that a name gives, if it surely is one."""
    found = _UNIT.search(name)
    text = found[1].strip() if found else "%" * name.endswith("%")
    return text if is_common_unit(text) else ""


def is_weight(name: str) -> bool:
    """Whether the name can only mean a weight. "Weight (kg)" is a measurement."""
    named = key(name) in WEIGHTS or re.fullmatch(r"probab[ií]li\w+", key(name)) is not None
    return named and not re.fullmatch(r"[kmµμu]?g|grams?|lbs?|oz|t|k?n", unit(name))


def is_probability(name: str) -> bool:
    """Whether the name promises weights that add up to 1."""
    return key(name).startswith("prob")


@lru_cache(maxsize=4096)
def is_error(name: str) -> bool:
    """Whether the name is that of an error.

    >>> [is_error(name) for name in ("Std. Error", "u (g)", "mass_err", "e_RV", "dx", "mass")]
    [True, True, True, True, True, False]
    """
    words = key(re.sub(r"(?<=[a-z])(?=Err|Unc|S[DE]$)|(?<=^[xyz])(?=err)", " ", name))
    if re.search(rf"\b({_ERROR})\b", words) or re.fullmatch(r"u|uc|u c|u ?95|[dsδσ][xyz]", words):
        return True
    return re.match(r"±|\+/?-|[eu]_\w", name) is not None


def is_standard_error(name: str) -> bool:
    """Whether nothing in an error's name says that it is other than one standard deviation."""
    text = name.replace("_", " ").casefold()
    return not re.search(rf"{_NOT_STANDARD}|9[059]|k ?= ?[2-9]", text) and name[:2].strip() != "U"


def is_error_of(error: str, value: str) -> bool:
    """Whether an error's name holds that of a value, as "mass_err" and "dx" do."""
    mine, theirs = key(error), key(value)
    if not theirs:
        return False
    return f" {theirs} " in f" {mine} " or mine in (f"{theirs}err", *(it + theirs for it in "dsδσ"))


@lru_cache(maxsize=4096)
def supporting_role(name: str) -> str | None:
    """The option for a column of this name, if it goes with a value and is not one itself."""
    if is_weight(name):
        return "weight"
    if key(name) == "importance":
        return "importance"
    if key(name).endswith(("half width", "halfwidth")):
        return "half_width"
    return "sigma" if is_error(name) else None


def end_of_interval(name: str) -> str | None:
    """Whether the name is that of a "low" or a "high" end, as "x_min" and "ymax" are."""
    words = re.sub(r"^([xyz])(?=min$|max$)", r"\1 ", key(name)).split()
    return next((end for end, known in _ENDS.items() if not known.isdisjoint(words)), None)


def shared_part(low: str, high: str) -> str:
    """The name of what two columns are the ends of, or "" if they do not say.

    >>> shared_part("Mass low (kg)", "Mass high (kg)"), shared_part("low", "high")
    ('Mass (kg)', '')
    """
    theirs = re.split(r"[\s_.]+", high)
    return " ".join(
        word for word in re.split(r"[\s_.]+", low) if word in theirs and word != "column"
    )


def counted_value(name: str) -> str:
    """The value that a column of counts would be for, or "" if its name gives none.

    >>> [counted_value(name) for name in ("2.5", "10 mg", "1 star", "5 (agree)", "1st try")]
    ['2.5', '10 mg', '1', '5', '']
    """
    if is_number(name) or is_common_unit(unit_of(name)):
        return name
    found = re.fullmatch(r"([-+]?\d+)(?: |[^\x00-\x7f])\D*", name)
    return found[1] if found else ""


def is_year(name: str) -> bool:
    """Whether the name is a year."""
    return re.fullmatch("(1[89]|2[01])[0-9]{2}", name) is not None


def is_record(name: str) -> bool:
    """Whether the name may be that of a row's own code, and not of what was measured."""
    return key(name) in ("sample", "specimen", "key") or key(name).endswith(" id")


def is_id(name: str) -> bool:
    """Whether the name is one that a column of labels has."""
    return key(name) in IDS | SUBJECTS or key(name).endswith(" id")


def is_known(name: str) -> bool:
    """Whether the name has a meaning here, which marks its row as a header."""
    stem = numbered(name)
    return key(name) in _KNOWN or is_id(name) or (stem is not None and stem[0] in REPEATS | AXES)


def may_be_named_na(texts: list[str]) -> bool:
    """Whether "NA" among these labels can be a name, as Namibia's is: not among serial numbers."""
    others = [text for text in texts if text not in ("NA", "")]
    return len(others) < 2 or not all(re.fullmatch("0|[1-9][0-9]*", text) for text in others)


def unnamed(position: int) -> str:
    """What a column without a name is called."""
    return f"column {position + 1}"
