"""Get the content of a path or buffer, and decode it."""

import codecs
import os
import re
from typing import Any

from ...errors import InputError
from .. import limits
from ..errors import TableError
from ..messages import quoted
from ..understanding import Understanding

# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
# In order of preference where several fit equally well.
_CODE_PAGES = [
    f"cp{page}"
    for page in (1251, 1253, 1252, 1250, 932, 936, 949, 950, 1254, 1255, 1256, 1257, 1258, 874)
]
_NOT_TEXT = "This is not a table. Save it as CSV, TSV, JSON, Parquet or a workbook."


def content_of(source: Any) -> bytes | str:
    """Everything in a path, bytes or a buffer. Only a text buffer gives a string."""
    if isinstance(source, str | os.PathLike):
        return _file_content(os.fsdecode(source))
    if isinstance(source, bytes | bytearray | memoryview):
        content: bytes | str = bytes(source)
    elif hasattr(source, "getvalue"):  # An upload may have been read before.
        content = source.getvalue()
    elif hasattr(source, "read"):
        content = read_all(source)
    else:
        raise InputError(
            f"Give a path, bytes, an open file or a DataFrame, not {type(source).__name__}."
        )
    limits.check_limit(len(content), limits.MAX_BYTES, "bytes")
    return content


def _file_content(path: str) -> bytes | str:
    if "\n" in path or "\0" in path:
        raise TableError("A string is taken as a path. To read text, wrap it in io.StringIO.")
    try:
        limits.check_limit(os.path.getsize(path), limits.MAX_BYTES, "bytes")
        with open(path, "rb") as file:
            return read_all(file)
    except OSError as error:
        raise TableError(f"Cannot read {path!r}: {error.strerror}.") from None


def read_all(file: Any) -> bytes | str:
    """Everything in an open file, up to the limit on size."""
    pieces, size = [], 0
    try:
        while piece := file.read(1 << 24):
            size += len(piece)
            limits.check_limit(size, limits.MAX_BYTES, "bytes")
            pieces.append(piece)
    except UnicodeError:
        raise TableError("The file is open in the wrong encoding. Open it as binary.") from None
    return "".join(pieces) if pieces and isinstance(pieces[0], str) else b"".join(pieces)


def decoded(content: bytes | str, encoding: str | None, seen: Understanding) -> str:
    """The text of a file, without byte-order marks or DOS's end-of-file character."""
    if isinstance(content, bytes):
        if content.startswith(
            (b"%PDF", b"\x1f\x8b", b"\x89PNG", b"\xff\xd8\xff", b"BZh9", b"\xfd7zXZ")
        ):
            raise TableError(_NOT_TEXT)
        if content.startswith((b"\x80\x02", b"\x80\x03", b"\x80\x04", b"\x80\x05")):
            raise TableError(f"A pickle could run code, and is never loaded. {_NOT_TEXT}")
        seen.encoding = encoding or _encoding_of(content, seen)
        content = _decode(content, seen.encoding)
    text = content.lstrip("\ufeff").rstrip("\x1a\0")
    if fence := re.match(r"\s*```\w*(?=[\r\n])", text):  # Copied from Markdown.
        text = text[fence.end() :].rstrip().removesuffix("```")
    if not text or text.isspace():
        raise TableError("The file is empty.")
    return text


def check_is_text(text: str) -> None:
    """Refuse binary data and markup, which would otherwise be split into meaningless cells."""
    if re.match(r"\s*(<[?!]|<html|<table|\{\\rtf)", text, re.IGNORECASE):
        raise TableError(_NOT_TEXT)
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise TableError(
            f"Line {line:,} holds a NUL character, so the file is damaged or not text.",
            "If it is UTF-16 or UTF-32, use",
            "encoding",
        )


def _decode(content: bytes, encoding: str) -> str:
    try:
        return content.decode(encoding)
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        fault = (
            f"Line {line:,} is not valid {encoding}: the file has another encoding, or mixes two."
        )
    except (LookupError, ValueError, TypeError):
        fault = f"There is no encoding {quoted(encoding)}."
    raise TableError(fault, "Name the file's encoding with", "encoding")


def _encoding_of(content: bytes, seen: Understanding) -> str:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    start = content[:4000]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if abs(even - odd) > len(start) / 5:  # In UTF-16 every digit has a zero byte.
        return "utf-16-le" if odd > even else "utf-16-be"
    try:
        content.decode("utf-8")
    except UnicodeDecodeError as error:
        if b"\0" in start:
            raise TableError(_NOT_TEXT) from None
        if _is_mostly_utf8(content):  # No one encoding fits, and decoding will name the line.
            return "utf-8"
        nearby = content[max(error.start - 100, 0) : error.start + 200_000]
        words = [word for word in re.findall(rb'[^\s,;"]+', nearby) if not word.isascii()]
        page = _code_page(b" ".join(dict.fromkeys(words)))
        seen.note(
            f"The file is not UTF-8. It was read as {page}, in which it holds"
            f" {quoted(words[0].decode(page, 'replace'))}.",
            "If that is wrong, use",
            "encoding",
        )
        return page
    return "utf-8"


def _is_mostly_utf8(content: bytes) -> bool:
    """Whether valid multi-byte characters outnumber invalid bytes, as is rare by chance."""
    text = content.decode("utf-8", "replace")
    invalid = text.count("\ufffd")
    return len(text) - len(text.encode("ascii", "ignore")) >= 2 * invalid


def _code_page(words: bytes) -> str:
    """The likeliest Windows code page of these words. A few words are weak evidence."""
    from charset_normalizer import from_bytes

    # Western text has an accent here and there. Other scripts fill whole words with high bytes.
    if not re.search(rb"[\x81\x8d\x8f\x90\x9d]|[\x80-\xff]{3}|[a-z][\xb3\xb9][a-z]", words):
        return "cp1252"
    # Capitalised Cyrillic or Greek words also decode, to nonsense, as double-byte text.
    cased = re.search(rb"[\x80-\xa0]|[\xe0-\xff][\xc0-\xdb]|[\xa1-\xa7\xb9-\xbe]", words) is None
    matches = from_bytes(words, cp_isolation=_CODE_PAGES[:3] if cased else _CODE_PAGES)
    fits = {page: match for match in matches for page in match.could_be_from_charset}
    if not re.search(rb"[\x81-\x9f]", words):  # Japanese would be half-width katakana only.
        fits.pop("cp932", None)
    ranked = [page for page in _CODE_PAGES if page in fits]
    return min(ranked, key=lambda page: fits[page].chaos - fits[page].coherence, default="latin-1")
