"""Receive a chart's messages, each exactly once and in order. See static/outbox.js."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

Message = Mapping[str, Any]
Window = tuple[tuple[float, float], tuple[float, float]]


@dataclass
class Inbox:
    """What one chart has said so far, and who acts on it.

    `view` names the data and axes that the chart last showed. A gesture made on any other view
    is dropped, since its coordinates mean something else now.
    """

    board: str = ""
    handlers: Mapping[str, Callable[[Message], None]] = field(default_factory=dict)
    sender: str = ""
    number: int = 0
    windows: dict[str, Window] = field(default_factory=dict)

    def receive(self, outbox: Mapping[str, Any]) -> None:
        """Act on the messages that are new."""
        if outbox["sender"] != self.sender:
            self.sender, self.number = outbox["sender"], 0
        for message in outbox["messages"]:
            if message["number"] <= self.number:
                continue
            self.number = message["number"]
            kind = message["type"]
            if kind == "window":
                (left, right), (bottom, top) = (sorted(ends) for ends in message["ranges"])
                self.windows = {message["zoom"]: ((left, right), (bottom, top))}
            elif kind in self.handlers and (message["view"] == self.board or kind in _ANY_VIEW):
                self.handlers[kind](message)


_ANY_VIEW = ("undo", "redo")
