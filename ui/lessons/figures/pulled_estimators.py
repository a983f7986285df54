"""Several estimators' distributions in one plane, each with the way that it has been pulled."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from core import Distribution, UncertainPoints
from core.arrays import Floats
from core.plots.base import Figure, Range, figure, padded, plane_axes, scatter
from core.plots.locations import in_plane
from core.plots.plane_weights import plane_weights
from core.plots.style import PAPER, faded

#: How far above its cloud each name stands, as a share of the x axis.
_POLES = (0.18, -0.19, 0.26)


@dataclass(frozen=True)
class Pulled:
    """An estimator's distribution, and where its centre was `before` any point moved."""

    name: str
    colour: str
    dist: Distribution
    before: Floats

    @property
    def now(self) -> Floats:
        return np.asarray(self.dist.mean())

    @property
    def distance(self) -> float:
        return float(np.linalg.norm(self.now - self.before))


def pulled_estimators(
    points: UncertainPoints, slots: Sequence[int], estimators: Sequence[Pulled], span: Range
) -> Figure:
    """The x axis shows at least `span`, which leaves room to drag. Up to three estimators."""
    data = in_plane(points, slots)
    clouds, flags = [], []
    for place, pulled in enumerate(estimators):
        for cloud in plane_weights(pulled.dist, pulled.colour, len(pulled.dist.weights)):
            cloud["marker"] |= {"color": faded(pulled.colour, 0.45), "line": {"width": 0}}
            clouds.append(cloud | {"name": pulled.name})
        trail = {"color": pulled.colour, "width": 1.5, "dash": "dot"}
        start = {"symbol": "circle-open", "size": [8, 0], "color": pulled.colour, "opacity": 1}
        path = np.column_stack((pulled.before, pulled.now))
        clouds.append(
            scatter(
                path[0],
                path[1],
                "lines+markers",
                marker=start,
                line=trail,
                label=f"{pulled.name}: its move",
            )
        )
        x, y = pulled.now
        words = {"text": f"<b>{pulled.name}</b>", "font": {"color": pulled.colour, "size": 14}}
        height = y + _POLES[place] * (span[1] - span[0])
        pole = {"ax": x, "ay": height, "axref": "x", "ayref": "y", "arrowcolor": pulled.colour}
        flags.append(
            {
                "x": x,
                "y": y,
                "bgcolor": faded(PAPER, 0.8),
                "arrowhead": 0,
                "arrowwidth": 1.2,
                **words,
                **pole,
            }
        )
    x, y = points.locations.T
    moves = ", ".join(f"{pulled.name} by {pulled.distance:.2g}" for pulled in estimators)
    return figure(
        [*clouds, *data.traces],
        f"{points.n} uncertain points in the plane. The distributions have moved: {moves}.",
        data.meta,
        **plane_axes(points, padded([*x, *span], 0.04), padded(y, 0.2)),
        annotations=flags,
        margin={"l": 48, "r": 12, "t": 4, "b": 42},
    )
