"""A data set with its undo and redo."""

from dataclasses import dataclass, field

from ui.state.dataset import Dataset

_MOST_STEPS = 200
#: Old steps are forgotten once they hold this many locations. The last one is always kept.
_MOST_LOCATIONS = 1_000_000


@dataclass
class History:
    """One drawing: the explorer's shared data set, or a lesson's own.

    Attributes
    ----------
    current
        None until the user has chosen or edited something. Pages then show their example.
    replaced
        The user's own data set that another one last took the place of. It outlives undo's limit.
    """

    name: str
    current: Dataset | None = None
    replaced: Dataset | None = None
    _past: list[Dataset | None] = field(default_factory=list)
    _future: list[Dataset | None] = field(default_factory=list)

    @property
    def can_undo(self) -> bool:
        return bool(self._past)

    @property
    def can_redo(self) -> bool:
        return bool(self._future)

    def push(self, data: Dataset, *, chosen: bool = False) -> None:
        """Make `data` current, as one step that can be undone: an edit, or another data set."""
        old = self.current
        if data is old:
            return
        if data is self.replaced:
            self.replaced = None
        if old and old.points and not old.example and (chosen or data.family != old.family):
            self.replaced = old
        self._past.append(old)
        self._future.clear()
        self.current = data
        del self._past[:-_MOST_STEPS]
        while len(self._past) > 1 and sum(d.size for d in self._past if d) > _MOST_LOCATIONS:
            del self._past[0]

    def undo(self) -> None:
        if self._past:
            self._future.append(self.current)
            self.current = self._past.pop()

    def redo(self) -> None:
        if self._future:
            self._past.append(self.current)
            self.current = self._future.pop()
