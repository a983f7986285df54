"""A data set as one page sees it."""

from collections.abc import Sequence
from dataclasses import dataclass

from core import InputError, LocalPlane, UncertainPoints
from ui.state import edits
from ui.state.dataset import Dataset
from ui.state.history import History
from ui.state.inbox import Message


class NothingToShow(InputError):
    """The page has no result, for a reason that is no fault. It shows the data alone."""


@dataclass(frozen=True)
class Board:
    """Some columns of a data set, and the history that edits to it go to.

    Attributes
    ----------
    data
        The history's current data set, or an example that stands in for it until the first edit.
    axes
        The columns on the chart's axes.
    metric
        Whether longitude and latitude are drawn in metres. A regression takes them as they are.
    """

    history: History
    data: Dataset
    axes: tuple[int, ...]
    stands_in: bool = False
    metric: bool = True

    @property
    def name(self) -> str:
        """Equal for two views exactly when a position on their charts means the same."""
        return f"{self.data.family} {self.axes} {self.metric}"

    @property
    def columns(self) -> list[str]:
        """The names of the columns on the chart's axes."""
        return [self.data.columns[axis] for axis in self.axes]

    @property
    def slots(self) -> Sequence[int]:
        """Each point's place in the palette."""
        return self.data.slots

    @property
    def whole(self) -> UncertainPoints:
        """The points with all their columns."""
        if self.data.points is None:
            raise NothingToShow("Nothing is drawn yet. Click the chart to place a first location.")
        return self.data.points

    @property
    def points(self) -> UncertainPoints:
        """The points with the chosen columns, in their own units."""
        return self.data.select(self.axes) if self.data.points else self.whole

    @property
    def plotted(self) -> UncertainPoints:
        """The points in the chart's coordinates."""
        return self.points.planar if self.metric else self.points

    @property
    def plane(self) -> LocalPlane | None:
        """The plane whose metres the chart has, if it shows longitude and latitude as a map."""
        return self.points.projection if self.metric and self.data.points else None

    def edit(self, message: Message) -> None:
        """Apply a gesture to the newest state of this data set."""
        if message["type"] == "undo":
            self.history.undo()
        elif message["type"] == "redo":
            self.history.redo()
        elif (data := self.latest()) is not None:
            plane = data.projection
            in_metres = self.metric and plane is not None and set(plane.axes) <= set(self.axes)
            result = edits.edited(
                data, message, edits.Sheet(self.axes, plane if in_metres else None)
            )
            if result is not data:
                self.history.push(result)

    def latest(self) -> Dataset | None:
        """This data set with the edits made since, or None if the user has left it."""
        current = self.history.current
        if current is not None and current.family == self.data.family:
            return current
        return self.data if self.stands_in or current is None else None
