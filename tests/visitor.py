"""Drives the real pages with Streamlit's AppTest, which needs no browser."""

from streamlit.testing.v1 import AppTest

from pages.parts.run.browser import Browser, Message
from tests.support import ROOT, eventually


def opened(page, **query):
    """A new visitor at this address."""
    app = AppTest.from_file(str(ROOT / "app.py"), default_timeout=180)
    return arrive(app, page, query)


def arrive(app, page, query):
    app.switch_page(f"pages/{page}.py")
    app.query_params = dict(query)
    app.run()
    assert not app.exception
    return app


def address(app):
    return {
        key: each if isinstance(each, str) else each[0] for key, each in app.query_params.items()
    }


def session(app):
    return app.session_state["session"]


def labelled(widgets, label):
    return next(each for each in widgets if each.label.startswith(label))


def choose_algorithm(app, name):
    app.session_state["algorithm-menu"] = True
    return app.run().button(f"{name}-in-algorithm-menu").click().run()


def tell_of_run(app, state):
    """Send the message of a browser that has all the moments so far, and shows the last of them."""
    run = session(app).runs.current
    run.collect()
    last = run.moments[-1].number if run.moments else 0
    message = Message(1, "", run.key, run.recording, last, last, state)
    session(app).kept(Browser).hear(message._asdict())
    return app.run()


def play_to_end(app):
    """Do what a browser does that plays the run at full speed."""
    eventually(lambda: session(tell_of_run(app, "playing")).runs.current.is_played, seconds=300)
    session(app).kept(Browser).hear(Message()._asdict())  # the next drawing has the whole run
    return app
