"""Have Streamlit stay offline, answer at once and drop closed tabs, as it would not by itself.

It has no public way to ask for these, so all that depends on its server's insides is in this file.
tests/browser/test_hosting.py shows when a new version of Streamlit changes them.
"""

import asyncio
import gc
import socket
import sys
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from types import ModuleType

from streamlit import net_util
from streamlit.runtime import Runtime
from streamlit.runtime.app_session import AppSession
from streamlit.runtime.state import SessionState

_SECONDS_BETWEEN_SWEEPS = 2


def stay_offline() -> None:
    """Keep Streamlit from looking up this machine's addresses.

    It would ask a web service for the public one whenever a request comes from an origin that it
    does not know, to see whether that origin is this machine.
    """
    net_util.get_external_ip = net_util.get_internal_ip = lambda: None  # type: ignore[assignment]


def send_at_once() -> None:
    """Switch off Nagle's algorithm, which holds a small message back for up to 40 ms.

    asyncio does that only for sockets that it has made. Streamlit makes its own before it loads
    the app, and keeps it to itself. The connections that it accepts inherit the setting.
    """
    for thing in gc.get_objects():
        if type(thing) is socket.socket:
            with suppress(OSError):  # It is closed, or not for TCP.
                thing.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)


@asynccontextmanager
async def dropping_closed_tabs() -> AsyncIterator[None]:
    """Free a closed tab's data as soon as its time to reconnect has run out.

    Streamlit clears out such tabs only when another one closes, so the last ones would stay.
    """
    sweeper = asyncio.create_task(_sweep())
    try:
        yield
    finally:
        sweeper.cancel()


async def _sweep() -> None:
    known: set[AppSession] = set()
    while True:
        await asyncio.sleep(_SECONDS_BETWEEN_SWEEPS)
        known = _drop_expired(known)


def _drop_expired(known: set[AppSession]) -> set[AppSession]:
    """Empty the `known` sessions that Streamlit no longer lists, and return those that it does."""
    listed = {info.session for info in Runtime.instance()._session_mgr.list_sessions()}
    if expired := known - listed:
        for session in expired:
            session.shutdown()  # This removes its uploads and downloads.
            # Streamlit may go on holding the session itself, so nothing must be left in it.
            session._session_state = SessionState()
            session._fragment_storage.clear()
            session._client_state.Clear()
        # The variables of the script that ran last, for whichever tab, stay in this module.
        sys.modules["__main__"] = ModuleType("__main__")
        # The warm-up hides all that exists from the garbage collector, early tabs included.
        gc.unfreeze()
        gc.collect()
        gc.freeze()
    return listed
