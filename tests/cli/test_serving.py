"""Which host names `klsf app` answers to, and the addresses that it prints.

Every request goes to the test's own server on loopback. Only the headers name other hosts.
"""

import signal
import socket
from http.client import HTTPConnection
from types import SimpleNamespace

import psutil
import pytest

from benchmarks.browser import running_app
from klsf_core.cli import main, welcome
from tests.proxy import proxy_to
from tests.support import ROOT, eventually

WEBSOCKET = {
    "Connection": "Upgrade",
    "Upgrade": "websocket",
    "Sec-WebSocket-Version": "13",
    "Sec-WebSocket-Key": "a2xzZiB0ZXN0IG5vbmNlIQ==",
}


def statuses(url, name, base="", origin=None):
    """For the page and for the websocket, as a browser at `name` would ask for them."""
    found = []
    for path, headers in (("/", {}), ("/_stcore/stream", WEBSOCKET)):
        connection = HTTPConnection(url.removeprefix("http://"), timeout=60)
        headers = headers | {"Host": name, "Origin": origin or f"http://{name}"}
        connection.request("GET", base + path, headers=headers)
        found.append(connection.getresponse().status)
        connection.close()
    return found


def test_on_loopback_it_answers_only_to_known_names(tmp_path, monkeypatch):
    monkeypatch.setenv("STREAMLIT_SERVER_ALLOWED_HOSTS", "setting.example")
    flags = "--allow-host", "https://flag.example/x", "--base-path", "/klsf/"
    with open(tmp_path / "log", "wb") as log, running_app(*flags, folder=ROOT, log=log) as app:
        for name in ("localhost:1", "127.0.0.1", "[::1]:1", "flag.example", "setting.example"):
            assert statuses(app.url, name, "/klsf") == [200, 101], name
        assert statuses(app.url, "other.example:1", "/klsf") == [403, 403]
        for name in ("localhost@other.example", "localhost.other.example", "xlocalhost", ""):
            assert statuses(app.url, name, "/klsf")[0] in (400, 403), name
        for origin in ("http://other.example", "null", "http://localhost.other.example"):
            assert statuses(app.url, "localhost", "/klsf", origin)[1] == 403, origin
        with proxy_to(app.url) as proxy:
            assert statuses(proxy, "flag.example", "/klsf") == [200, 101]
            assert statuses(proxy, "other.example", "/klsf")[1] == 403
        eventually(lambda: f"running at {app.url}/klsf\n" in (tmp_path / "log").read_text())
    assert (tmp_path / "log").read_text().count("add: --allow-host other.example\n") == 1


def test_with_an_address_it_answers_to_any_name():
    with running_app("--address", "127.0.0.1", folder=ROOT) as app:
        assert statuses(app.url, "hosted.example") == [200, 101]
        assert statuses(app.url, "hosted.example", origin="http://other.example")[1] == 403
        app.process.send_signal(signal.SIGINT)
        assert app.process.wait(60) == 0


def test_on_every_address_it_prints_one_that_students_can_use(monkeypatch):
    cards = {"lo": "127.0.0.1", "wifi": "192.0.2.7", "unplugged": "192.0.2.8"}
    addresses = {
        name: [SimpleNamespace(family=socket.AF_INET, address=each)] for name, each in cards.items()
    }
    states = {name: SimpleNamespace(isup=name != "unplugged") for name in cards}
    monkeypatch.setattr(psutil, "net_if_addrs", lambda: addresses)
    monkeypatch.setattr(psutil, "net_if_stats", lambda: states)
    options = {"server.address": "0.0.0.0", "browser.serverPort": 8501}
    monkeypatch.setattr(welcome.st, "get_option", lambda name: options.get(name, ""))
    (line,) = welcome.welcome_text().splitlines()[1:-1]
    assert "Students" in line
    assert [word for word in line.split() if "://" in word] == ["http://192.0.2.7:8501"]


@pytest.mark.parametrize(
    ("flags", "cause"), [(["--workers", "0"], "at least 1"), (["--port", "0"], "port")]
)
def test_bad_flags(flags, cause, capsys):
    assert main(["app", *flags]) == 2
    assert cause in capsys.readouterr().err
