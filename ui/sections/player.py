"""Buttons that step through a sequence, or play it."""

import streamlit as st

from ui.session.workspace import workspace

_SECONDS_PER_STEP = 1.2


def stored_step(key: str) -> int | None:
    """The step that the player of this key has been sent to, if any. It may be out of range."""
    stored = workspace().settings.get(key)
    return stored if type(stored) is int else None


def player(key: str, step: int, count: int) -> None:
    """Show Back, Play and Step at this `step`, from 0 to `count` - 1.

    They store the next step as the setting `key`. Playing stops at the last step, on any of the
    buttons, and on leaving the page.
    """
    space, button = workspace(), f"play:{key}"
    last = step == count - 1
    # Streamlit forgets a button that a run leaves out, so this is False after another page.
    playing = space.memory.get("playing") == key and button in st.session_state and not last
    space.memory["playing"] = key if playing else None

    def go(target: int, play: bool = False) -> None:
        space.settings[key], space.memory["playing"] = target, key if play else None

    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        st.button(
            "Back",
            icon=":material/skip_previous:",
            on_click=go,
            args=(step - 1,),
            disabled=step == 0,
            help="Go one step back.",
        )
        st.button(
            "Pause" if playing else "Play",
            icon=":material/pause:" if playing else ":material/play_arrow:",
            key=button,
            type="primary",
            on_click=go,
            args=(0 if last else step, not playing),
            disabled=count == 1,
            help="Go through the steps by themselves. From the last one, they start again.",
        )
        st.button(
            "Step",
            icon=":material/skip_next:",
            on_click=go,
            args=(step + 1,),
            disabled=last,
            help="Go one step on.",
        )
    if playing:
        space.memory["timer set"] = False
        _advance_soon(key, step + 1)


@st.fragment(run_every=_SECONDS_PER_STEP)
def _advance_soon(key: str, target: int) -> None:
    """The page's own call only sets the timer. The timer's call takes the step."""
    space = workspace()
    if space.memory["timer set"] and space.memory["playing"] == key:
        space.settings[key] = target
        st.rerun()
    space.memory["timer set"] = True
