"""Drives the real pages with Streamlit's AppTest, which needs no browser."""

from streamlit.testing.v1 import AppTest

from tests.support import ROOT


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
