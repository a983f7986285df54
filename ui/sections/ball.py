"""The ball's controls. It is dragged on the chart, or typed."""

from collections.abc import Sequence
from dataclasses import dataclass

from ui import text
from ui.chart.handles import Handle
from ui.session import controls
from ui.views.ball import Ball, Placed

_LIMIT = 1e150
_LEAST = {"x": -_LIMIT, "y": -_LIMIT, "radius": 0.0}


@dataclass(frozen=True)
class BallControls:
    """A page reads `placed` before it runs its view, and calls `show` with the view's ball after.

    The settings' keys start with `key`. The ball is `shown` until the user decides.
    """

    key: str
    shown: bool = True

    @property
    def placed(self) -> Placed | None:
        """What the user has set of the ball, or None if it is hidden."""
        shown = controls.stored(self._switch)
        if not (shown if isinstance(shown, bool) else self.shown):
            return None
        parts = ((controls.stored(self._key_of(part)), least) for part, least in _LEAST.items())
        return tuple(x if type(x) is float and least <= x <= _LIMIT else None for x, least in parts)

    def show(self, ball: Ball | None, columns: Sequence[str]) -> list[Handle]:
        """Add a button that opens the ball's numbers, and return its handle if there is a ball."""
        with controls.folded("Ball", help="Hide the ball, or type its centre and radius."):
            controls.toggle(
                self._switch,
                "Show the ball",
                self.shown,
                help="Drag its centre or its rim to read the probability of landing in it.",
            )
            if ball is None:
                return []
            labels = [*(f"Centre: {text.plain(column)}" for column in columns), "Radius"]
            for (part, least), label, usual in zip(_LEAST.items(), labels, ball.usual, strict=True):
                controls.number(
                    self._key_of(part),
                    label,
                    least,
                    _LIMIT,
                    usual,
                    slider=False,
                    step=ball.step,
                    format="%.13g",
                    help="In the units of the chart's axes.",
                )
        setters = [controls.setter(self._key_of(part)) for part in _LEAST]

        def move(value: list[float]) -> None:
            for store, number in zip(setters, value, strict=True):
                store(float(number))

        return [Handle("ball", ball.value, move, field="ball")]

    @property
    def _switch(self) -> str:
        return f"{self.key.partition('.')[0]}.ball"

    def _key_of(self, part: str) -> str:
        return f"{self.key}.{part}.at"


def ball_hint(handles: Sequence[Handle], equal: bool) -> str:
    """What to say below a chart with these handles, whose scales may be `equal`."""
    stretched = "" if equal else " The scales differ, so it looks stretched."
    return f"Drag the ball by its centre or rim.{stretched}" if handles else ""
