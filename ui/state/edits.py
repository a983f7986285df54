"""Turn a gesture on a chart into a new data set."""

import zlib
from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

import numpy as np

from core import LocalPlane, TooLargeError
from core.arrays import Floats
from ui.state.dataset import MAX_EDITABLE, Dataset, Row
from ui.state.inbox import Message

KINDS = ("add", "spray", "move", "delete", "weigh", "spread", "undo", "redo")
SPRAYED_LOCATIONS = 5


@dataclass(frozen=True)
class Sheet:
    """What a chart's coordinates are: these columns, in metres where there is a `plane`."""

    axes: tuple[int, ...]
    plane: LocalPlane | None = None

    def placed(self, at: Sequence[float], position: Sequence[float]) -> tuple[float, ...]:
        """The location `at`, put at this position on the chart. Hidden columns stay."""
        row = self._plotted(at)
        row[0, self.axes] = position
        return tuple((self.plane.to_degrees(row) if self.plane else row)[0].tolist())

    def moved(self, at: Sequence[float], by: Sequence[float]) -> tuple[float, ...]:
        """The location `at`, moved on the chart. Added as decimals, so 0.1 + 0.2 shows as 0.3."""
        position = self._plotted(at)[0, self.axes].tolist()
        pairs = zip(position, by, strict=True)
        return self.placed(at, [float(Decimal(str(x)) + Decimal(str(dx))) for x, dx in pairs])

    def spread(self, row: Row, sizes: Sequence[float], shape: str) -> Row:
        """The location with a "normal" or "uniform" spread of these sizes on the chart."""
        at = np.array([row.at])
        scale = self.plane.metres_per_degree(at)[0] if self.plane else np.ones(len(row.at))
        own = {axis: size / scale[axis] for axis, size in zip(self.axes, sizes, strict=True)}
        return row.with_spread(own, uniform=shape == "uniform")

    def _plotted(self, at: Sequence[float]) -> Floats:
        row = np.array([at], dtype=np.float64)
        return self.plane.to_metres(row) if self.plane else row


def edited(data: Dataset, message: Message, sheet: Sheet) -> Dataset:
    """Apply one message. Its ``index`` counts within the point, and None means all of it."""
    rows, kind, label = data.rows(), message["type"], message["label"]
    own = [i for i, row in enumerate(rows) if row.label == label]
    if kind in ("add", "spray"):
        positions = [message["at"]] if kind == "add" else _sprayed(message)
        if len(rows) + len(positions) > MAX_EDITABLE:
            raise TooLargeError(f"A drawing holds at most {MAX_EDITABLE:,} locations.")
        typical = _typical([rows[i] for i in own] or rows, data)
        weight = float(np.median([rows[i].weight for i in own])) if own else 1.0
        # A further location of a point has the spread of its last one.
        like = replace(rows[own[-1]], weight=weight) if own else Row(label, ())
        new = [replace(like, at=sheet.placed(typical, position)) for position in positions]
        return data.with_rows(rows + new)

    index = message["index"]
    targets = set(own if index is None else own[index : index + 1])
    if not targets:
        return data
    for i in targets:
        if kind == "move":
            rows[i] = replace(rows[i], at=sheet.moved(rows[i].at, message["by"]))
        elif kind == "weigh":
            rows[i] = replace(rows[i], weight=message["weight"])
        elif kind == "spread":
            rows[i] = sheet.spread(rows[i], message["spread"], message["shape"])
    deleted = targets if kind == "delete" else set()
    return data.with_rows(row for i, row in enumerate(rows) if i not in deleted)


def _typical(rows: Sequence[Row], data: Dataset) -> list[float]:
    """What a new location gets in the columns that the chart does not show."""
    if not rows:
        return [0.0] * data.d
    middle: Floats = np.quantile([row.at for row in rows], 0.5, axis=0, method="lower")
    return list(middle)


def _sprayed(message: Message) -> list[list[float]]:
    """Gaussian locations around a click, rounded to about a pixel."""
    rng = np.random.default_rng(zlib.crc32(repr((message["label"], message["at"])).encode()))
    spread = message["spread"]
    cloud = rng.normal(message["at"], spread, size=(SPRAYED_LOCATIONS, len(spread))).tolist()
    digits = [1 - int(np.floor(np.log10(width))) for width in spread]
    return [[round(x, places) for x, places in zip(row, digits, strict=True)] for row in cloud]
