"""A lesson's drags as a short text for its address, so that a teacher can hand out a variant.

The text lists the locations that differ from the lesson's start: for each, its row and then its
coordinates. So "2_5.5~7_-1" puts row 2 at 5.5 and row 7 at -1. Where the start has an error bar,
the bar's size follows the coordinates.
"""

from dataclasses import replace

from core import ReadError
from ui.state.dataset import Dataset, Row

#: No drag gets this far, and a square of it is still a float.
_FARTHEST = 1e100


def written(start: Dataset, data: Dataset) -> str:
    """The drags that lead from `start` to `data`. It is empty if there are none."""
    return "~".join(
        "_".join([str(index), *(repr(x).removesuffix(".0") for x in _numbers(row, first))])
        for index, (first, row) in enumerate(zip(start.rows(), data.rows(), strict=True))
        if _numbers(row, first) != _numbers(first, first)
    )


def opened(start: Dataset, text: str) -> Dataset:
    """Undo `written`. Raises `ReadError` for a text that is not about this start."""
    rows = start.rows()
    try:
        for entry in text.split("~"):
            place, *words = entry.split("_")
            index, numbers = range(len(rows)).index(int(place)), tuple(map(float, words))
            first = rows[index]
            if len(numbers) != len(_numbers(first, first)) or max(map(abs, numbers)) > _FARTHEST:
                raise ValueError(entry)
            rows[index] = replace(first, at=numbers[: start.d], sigmas=numbers[start.d :])
        return start.with_rows(rows)
    except ValueError:  # The points' own refusal of a NaN or a negative bar is one too.
        raise ReadError("Its moved locations are damaged, or belong to another lesson.") from None


def _numbers(row: Row, first: Row) -> tuple[float, ...]:
    """What a drag can change of a row that started as `first`."""
    return (*row.at, *(row.sigmas or [0.0] * len(first.sigmas)))
