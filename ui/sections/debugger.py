"""The debugger: choose a traversal, and say how the support does on it and on all the others."""

from collections.abc import Callable
from functools import partial

import numpy as np
import streamlit as st

import core
from core import Coverage, UncertainPoints
from core.arrays import Floats
from core.sampling.estimators import in_degrees
from core.supports.explain import Explanation
from ui import text
from ui.figures.frame_gallery import frame_name
from ui.session import controls
from ui.session.readout import readout
from ui.session.workspace import workspace
from ui.state.board import Board

_SOURCE, _DRAW, _PICKS = "supports.traversal", "supports.draw", "supports.picked.points"
_LAST = "debugged traversal"
Choice = tuple[int, ...]


def pick_source(board: Board) -> str:
    """Where the traversal comes from: "worst", "random" or "picked".

    These are buttons: a widget with a value would answer a quick second pick with its old one.
    """
    settings, memory, seed = workspace().settings, workspace().memory, _seed()
    helps = {
        "worst": "Follow the traversal with the largest ratio that the check found.",
        "random": "Draw a random traversal, and another with each click.",
    }
    if board.data.editable:
        helps["picked"] = "Change this traversal: click locations, or use the list that appears."
    source = next((name for name in helps if name == settings.get(_SOURCE)), "worst")

    def use(name: str) -> None:
        settings[_SOURCE] = name
        if name == "random":
            settings[_DRAW] = [seed + 1]
        if name == "picked":
            settings[_PICKS] = list(memory.get(_LAST, ()))

    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        st.markdown(":small[Traversal]", width="content")
        for name, help in helps.items():
            st.button(
                name.capitalize(),
                key=f"traversal:{name}",
                type="primary" if name == source else "secondary",
                on_click=use,
                args=(name,),
                help=help,
            )
    return source


def chosen_traversal(source: str, points: UncertainPoints, coverage: Coverage) -> Choice:
    """Each point's index. Picks that no longer fit the data give way to the worst traversal."""
    space, choice = workspace(), tuple(coverage.worst_choice.tolist())
    if source == "random":
        choice = tuple(core.sample_traversals(points, 1, _seed())[0].tolist())
    elif source == "picked":
        choice = _fitting(space.settings.get(_PICKS), points) or choice
    space.memory[_LAST] = choice
    return choice


def picker(points: UncertainPoints, choice: Choice) -> Callable[[str, int], None]:
    """The callback that puts one location into the traversal."""
    settings = workspace().settings

    def pick(label: str, index: int) -> None:
        stored = settings.get(_PICKS) if settings.get(_SOURCE) == "picked" else None
        picks = list(_fitting(stored, points) or choice)
        if label in points.labels:
            picks[points.labels.index(label)] = index
            settings.update({_PICKS: picks, _SOURCE: "picked"})

    return pick


def pick_by_keys(points: UncertainPoints, choice: Choice) -> None:
    """A way to pick that needs no mouse, and works in space."""
    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
        names = dict(enumerate(points.labels))
        help = "The point whose location the button changes."
        point = controls.choice("supports.moved.points", "Point", names, help=help, menu=True)
        count = int(points.counts[point])
        st.button(
            f"Next location ({choice[point] + 1} of {count})",
            key="next-location",
            on_click=picker(points, choice),
            args=(names[point], (choice[point] + 1) % count),
            help="Put this point's next location in the traversal.",
        )


def pick_family() -> int:
    """Whose sectors to draw."""
    return controls.choice(
        "supports.family",
        "Sectors",
        {0: ":blue[From 0°]", 1: ":orange[From 22.5°]"},
        help="Each family of four lines through the median has a balanced one, with an eighth of "
        "the traversal or more on each closed side. One from each family makes the witness frame.",
    )


def verdict(coverage: Coverage) -> None:
    """What the check found, and how far it can be trusted."""
    among = text.counted(coverage.checked, "traversal")
    worst = f"worst ratio {_ratio(coverage.worst_ratio)}"
    found = "**No miss**" if coverage.covered else f":orange[**{coverage.misses:,} missed**]"
    if coverage.exhaustive:
        st.markdown(f"{found} in {among}, {worst}. The check was exhaustive.")
    else:
        st.markdown(
            f"{found} in {among}, {worst}. Not exhaustive: "
            f"{coverage.checked - coverage.searched:,} sampled, then {coverage.searched:,} from a "
            f"search for bad ones{', so this is no proof' if coverage.covered else ''}."
        )


def outcome(seen: Explanation) -> None:
    """One line on the traversal that is shown."""
    word = "**covered**" if seen.covered else ":orange[**missed**]"
    st.markdown(f"▲ This traversal is {word}, at ratio {_ratio(seen.ratio)}.")


def details(seen: Explanation, points: UncertainPoints, estimator: str) -> None:
    """The numbers of one traversal, with places in the data's own units, and its download."""
    unit = "" if points.projection is None else " m"
    colour = "violet" if estimator == "geometric" else "green"

    def own_units(rows: Floats) -> Floats:
        return rows if points.projection is None else in_degrees(points, rows)

    median, point = own_units(np.array([seen.median, seen.point]))
    place = partial(text.position, scale=10 * float(np.abs(median - point).max()))
    rows = {
        f":{colour}[Median]": place(median),
        ":red[Its support point]": place(point),
        "Distance between them": f"{seen.distance:.4g}{unit}",
        "cost": f"{seen.cost:.4g}{unit}",
        f":{colour}[ε·cost]": f"{seen.radius:.4g}{unit}",
        "Distance / (ε·cost)": _ratio(seen.ratio),
    }
    st.subheader("This traversal", anchor=False)
    left, right = st.columns(2, gap="medium")
    with left:
        readout(rows)
        if seen.frame is not None and seen.witness is not None:
            st.caption(
                "The support point is the closest that any frame offers. The proof needs only the "
                "witness frame's point, which is a corner of the fine cell."
            )
    with right:
        if seen.witness is not None:
            readout(_lemma(seen, seen.witness))
        st.download_button(
            "Its locations as CSV",
            lambda: core.to_csv(
                UncertainPoints(
                    own_units(seen.traversal)[:, None], labels=points.labels, columns=points.columns
                )
            ),
            "traversal.csv",
            "text/csv",
            on_click="ignore",
            icon=":material/download:",
            help="One location per point, to run through your own code.",
        )


def python_choice(source: str, choice: Choice) -> str:
    """An expression for the traversal's indices."""
    if source == "worst":
        return "coverage.worst_choice"
    if source == "random":
        return f"core.sample_traversals(points, 1, seed={_seed()})[0]"
    return repr(list(choice))


def _lemma(seen: Explanation, witness: core.Witness) -> dict[str, str]:
    names = [":blue[Balanced lines, from 0°]", ":orange[Balanced lines, from 22.5°]"]
    if witness.sectors is None:
        names = [f"Balanced planes, family {family + 1}" for family in range(len(witness.sides))]
    rows = {"Needed on each closed side": text.counted(witness.needed, "point")}
    for name, balanced in zip(names, witness.balanced, strict=True):
        rows[name] = f"{balanced.sum()} of {len(balanced)}"
    rows["At the median, so on both sides"] = text.counted(witness.at_median, "point")
    if seen.frame is not None:
        rows["Witness frame"] = f"{_frame_words(seen.frame.picks)}, θ = {seen.frame.angle:.3g}°"
    return rows


def _frame_words(picks: tuple[int, ...]) -> str:
    number = int(np.ravel_multi_index(picks, (len(picks) ** 2,) * len(picks)))
    return frame_name(number) if len(picks) == 2 else f"number {number}"


def _ratio(ratio: float) -> str:
    """With enough digits that a near miss does not read as 1."""
    return "∞" if np.isinf(ratio) else f"{ratio:.{3 if abs(ratio - 1) > 0.005 else 13}g}"


def _seed() -> int:
    return int(abs((controls.stored_numbers(_DRAW, 1) or [0])[0])) % 2**32


def _fitting(picks: object, points: UncertainPoints) -> Choice | None:
    """`picks`, if it names a location of each point."""
    if not isinstance(picks, list | tuple) or len(picks) != points.n:
        return None
    pairs = zip(picks, points.counts.tolist(), strict=True)
    return tuple(picks) if all(type(i) is int and 0 <= i < k for i, k in pairs) else None
