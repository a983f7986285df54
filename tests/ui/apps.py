"""Run the app without a browser, and speak for its charts."""

import contextlib
import json
import tempfile
from pathlib import Path

import plotly.graph_objects as go
from streamlit.testing.v1 import AppTest

import core
from tools.server import ROOT
from ui.session import navigation
from ui.session.workspace import Workspace
from ui.state.dataset import Dataset


class App:
    def __init__(self, path, points=None, settings=None, query=None):
        self.at = AppTest.from_file(str(ROOT / "ui" / "main.py"), default_timeout=600)
        self.space = self.at.session_state["workspace"] = Workspace()
        self.space.settings.update(settings or {})
        if points is not None:
            self.space.shared.push(Dataset.of(points, "Test data"))
        self.at.query_params.update(query or {})
        self.run()
        if path:
            self.go(path)

    def go(self, path):
        self.at.switch_page(f"../pages/{navigation.PAGES[path].script}")
        return self.run()

    def run(self):
        self.at.run()
        assert not self.at.exception, self.at.exception[0].stack_trace
        return self

    def charts(self):
        """What each chart was sent, by its key."""
        specs = [json.loads(chart.proto.bytes) for chart in self.at.get("bidi_component")]
        return {spec["key"]: spec for spec in specs if "figure" in spec}

    def send(self, key, **message):
        """Do what the chart with this key does on a gesture."""
        inbox = self.space.inboxes[key]
        message |= {"view": inbox.board, "number": inbox.number + 1}
        inbox.receive({"sender": inbox.sender, "messages": [message]})
        return self.run()

    def open_panel(self, icon):
        self.at.session_state[f"panel:{icon}"] = True
        return self.run()

    def run_python(self):
        """Run the page's Python lines, and return the names that they define."""
        code = self.open_panel("code").at.code[-1].value
        names = {}
        with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
            if self.space.shared.current is not None:
                saved = core.to_json(self.space.shared.current.points)
                Path("data.json").write_text(saved, encoding="utf-8")
            exec(code, names)
        return names

    def text(self):
        kinds = ("markdown", "caption", "info", "warning", "error", "success")
        words = "\n".join(element.value for kind in kinds for element in self.at.get(kind))
        return words.replace("\\", "").replace("\u2060", "")

    def check_figures(self):
        """Have Plotly validate every property, and see that each figure has a text alternative."""
        charts = self.charts()
        assert charts
        for spec in charts.values():
            assert go.Figure(spec["figure"]).layout.meta["alt"]
        return self
