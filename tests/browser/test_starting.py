"""The starts that users really make: with a browser opening, and behind a proxy."""

import os
import sys

import pytest
from playwright.sync_api import expect

from benchmarks.browser import PAGE_MARKS, go_to, running_app
from klsf_core.kernels.cache import usable_folder
from tests.browser.actions import instance_name, segment, upload
from tests.proxy import proxy_to
from tests.support import ROOT, eventually

ADVERT = '[data-testid^="stSkills"]'


@pytest.fixture
def opened(tmp_path, monkeypatch):
    """A desktop on which Streamlit would advertise. Returns the file of the address it opens."""
    (tmp_path / ".cursor").mkdir()
    (tmp_path / "xdg-open").write_text(f'#!/bin/sh\necho "$1" > {tmp_path}/opened\n')
    (tmp_path / "xdg-open").chmod(0o755)
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(usable_folder().parent))
    monkeypatch.setenv("PATH", f"{tmp_path}{os.pathsep}{os.environ['PATH']}")
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setenv("DISPLAY", "none")
    (tmp_path / "opened").touch()
    return tmp_path / "opened"


def test_streamlit_run_prints_the_address_and_shows_no_advert(open_tab, opened, tmp_path):
    start = {
        "command": [sys.executable, "-m", "streamlit"],
        "start": ["run", "app.py", "--server.port"],
    }
    with open(tmp_path / "log", "wb") as log, running_app(**start, folder=ROOT, log=log) as app:
        page = open_tab(app.url)
        expect(page.locator(PAGE_MARKS["Home"])).to_have_count(3)
        expect(page.locator(ADVERT).first).to_be_attached()
        expect(page.locator(f"{ADVERT}:visible")).to_have_count(0)
        eventually(lambda: app.url in (tmp_path / "log").read_text())
        page.close()


def test_klsf_app_behind_a_proxy_and_under_a_base_path(open_tab, opened, tmp_path):
    flags = {
        "start": ["app", "--base-path", "tools/klsf", "--workers", "1", "--port"],
        "folder": ROOT,
    }
    with (
        open(tmp_path / "log", "wb") as log,
        running_app(**flags, log=log) as app,
        proxy_to(app.url) as proxy,
    ):
        page = open_tab(f"{proxy}/tools/klsf/Instance")
        expect(page.locator(PAGE_MARKS["Instance"]).first).to_be_visible()
        segment(page, "Upload")
        upload(page, "mine.csv", b"u,v,label\na,b,x\nb,c,y\n")
        expect(instance_name(page)).to_contain_text("mine")
        go_to(page, "Run")
        page.wait_for_url("**/tools/klsf/Run?*upload=*")
        page.reload()
        expect(page.locator(PAGE_MARKS["Run"]).first).to_be_visible()
        expect(instance_name(page)).to_contain_text("mine")
        expect(page.locator(ADVERT)).to_have_count(0)
        assert len(app.process.children()) == 1
        page.close()
    assert opened.read_text() == f"{app.url}/tools/klsf\n"
    assert f"klsf is running at {app.url}/tools/klsf" in (tmp_path / "log").read_text()
