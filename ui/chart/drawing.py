"""Describe a board's locations to the browser, which aims gestures at them."""

from collections.abc import Sequence
from typing import Any

from core import UncertainPoints
from core.plots import style
from core.plots.base import Figure
from ui.state import edits
from ui.state.board import Board

LINE_TOOLS = ("draw", "shift", "erase")
PLANE_TOOLS = ("draw", "shift", "spray", "erase")


def drawing(board: Board, figure: Figure, tools: Sequence[str] | None) -> dict[str, Any]:
    """The points as `figure` shows them, and the tools to edit them with. See static/editor.js."""
    marks = figure["layout"]["meta"]
    return {
        "name": board.history.name,
        "family": board.data.family,
        "tools": tools or (LINE_TOOLS if len(board.axes) == 1 else PLANE_TOOLS),
        "points": [] if board.data.points is None else _points(board, marks.get("rows")),
        "spreads": "spread" in edits.KINDS,
        "markerSize": marks.get("marker_size", 10),
        "nextColour": style.point_colour(board.data.free_slot),
        "canUndo": board.history.can_undo,
        "canRedo": board.history.can_redo,
    }


def _points(board: Board, rows: Sequence[float | None] | None) -> list[dict[str, Any]]:
    """On the line, `rows` holds the height at which each point is drawn."""
    plotted = board.plotted
    weights = board.data.given_weights.tolist()
    locations = [
        {"at": at, "weight": weight, **spread}
        for at, weight, spread in zip(
            plotted.locations.tolist(), weights, _spreads(plotted), strict=True
        )
    ]
    return [
        {
            "label": label,
            "colour": style.point_colour(slot),
            "row": rows[i] if rows else None,
            "locations": locations[plotted.offsets[i] : plotted.offsets[i + 1]],
        }
        for i, (label, slot) in enumerate(zip(plotted.labels, board.slots, strict=True))
    ]


def _spreads(points: UncertainPoints) -> list[dict[str, Any]]:
    """For each location its spread's sizes and shape, or nothing if it has none."""
    spreads: list[dict[str, Any]] = [{}] * len(points.locations)
    for shape, sizes in (("uniform", points.half_widths), ("normal", points.sigmas)):
        for index, row in enumerate([] if sizes is None else sizes.tolist()):
            if any(row):
                spreads[index] = {"spread": row, "shape": shape}
    return spreads
