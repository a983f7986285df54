"""Put one of the modules in static/ on the page, as a Streamlit component."""

from collections.abc import Callable, Mapping
from typing import Any

import orjson
import streamlit as st

from ui.chart.assets import FOLDER

# No `await` at the top level: see static/library.js.
_LOADER = """
const loading = import(new URL("{}", document.baseURI));
export default async (component) => (await loading).default(component);
"""


def encoded(content: Mapping[str, Any]) -> bytes:
    """As JSON, in which an array is a list and NaN is null."""
    return orjson.dumps(
        content, default=lambda array: array.tolist(), option=orjson.OPT_SERIALIZE_NUMPY
    )


def mount(module: str, key: str, data: bytes, **callbacks: Callable[[], object]) -> None:
    """Run the module's default export on `data`. What it sends back is in the state under `key`.

    Bytes go as they are. For anything else, Streamlit would import pandas and encode it again.
    """
    # Registered on each use, because the registry belongs to the runtime and tests start several.
    loader = _LOADER.format(f"{FOLDER}/{module}.js")
    component: Any = st.components.v2.component(module, js=loader, isolate_styles=False)
    component(key=key, data=data, **callbacks)
