"""A lesson's drags as a short text for its address, so that a teacher can hand out a variant.

The text lists the locations that differ from the lesson's start: for each, its row and then its
coordinates. So "2_5.5~7_-1" puts row 2 at 5.5 and row 7 at -1.
"""

from dataclasses import replace

from core import ReadError
from ui.state.dataset import Dataset

#: No drag gets this far, and a square of it is still a float.
_FARTHEST = 1e100


def written(start: Dataset, data: Dataset) -> str:
    """The drags that lead from `start` to `data`. It is empty if there are none."""
    return "~".join(
        "_".join([str(index), *(repr(x).removesuffix(".0") for x in row.at)])
        for index, (first, row) in enumerate(zip(start.rows(), data.rows(), strict=True))
        if row != first
    )


def opened(start: Dataset, text: str) -> Dataset:
    """Undo `written`. Raises `ReadError` for a text that is not about this start."""
    rows = start.rows()
    try:
        for entry in text.split("~"):
            index, *numbers = entry.split("_")
            at = tuple(map(float, numbers))
            if not (index.isdecimal() and len(at) == start.d and all(map(_is_usable, at))):
                raise ValueError(entry)
            rows[int(index)] = replace(rows[int(index)], at=at)
    except (ValueError, IndexError):
        raise ReadError("Its moved locations are damaged, or belong to another lesson.") from None
    return start.with_rows(rows)


def _is_usable(number: float) -> bool:
    return abs(number) <= _FARTHEST
