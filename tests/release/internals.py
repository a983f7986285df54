"""All that these tests know of the app's insides. Change this file when those move."""

from tests.ui.apps import App
from ui.session import navigation
from ui.state import gallery


def page_paths():
    return set(navigation.PAGES)


def example_points(name):
    return gallery.example(name).points


def visit(path, query):
    """Follow a link, and go on to where the page shows its controls."""
    app = App(path, query=query)
    if path == "data":
        app.at.session_state["source"] = "Generate"
        app.run()
    guesses = [it for it in app.at.button if it.help.startswith("Make this your prediction")]
    if guesses:
        guesses[0].click()
        app.run()
    assert not app.at.error
    assert not [it for it in app.at.toast if "could not be opened" in it.value]
    return app


def in_force(app):
    """The value that each control gave the page, by its setting's key."""
    controls = {key: it for key, it in app.space.memory.items() if key.startswith("control:")}
    return {key.removeprefix("control:"): it.value for key, it in controls.items()}


def shown(app):
    """What a reader sees."""
    return app.text(), [chart["figure"] for chart in app.charts().values()]


def opened(app):
    """The data set's points, number of coordinates, title and colours."""
    data = app.space.shared.current
    return data.points, data.d, data.title, list(data.slots)
