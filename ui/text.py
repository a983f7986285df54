"""Numbers and the user's own words, made fit to stand in Markdown."""

import re

from core.text import count, counted, number, position

__all__ = ["count", "counted", "number", "plain", "position"]

_JOINER = "\u2060"


def plain(words: object) -> str:
    """Markdown that shows `words` as they are: no link, image, formula, emoji or colour."""
    line = " ".join(str(words).split())
    # Addresses and :shortcodes: are recognised after unescaping, so a hidden joiner splits them.
    line = re.sub(r"(:(?=\S)|@|www(?=\.)|[-<>~](?=[->=]))", rf"\1{_JOINER}", line, flags=re.I)
    return re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", line)
