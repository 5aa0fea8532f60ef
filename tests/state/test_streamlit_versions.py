"""The app keeps Streamlit's private parts in one place, and survives when one is gone."""

import re

import pytest
import streamlit
from packaging.requirements import Requirement

from klsf_core.paths import HOSTS_VARIABLE
from pages.parts.widgets import views
from tests.support import ROOT
from tests.visitor import address, arrive, opened

pytestmark = pytest.mark.usefixtures("app_server")
PRIVATE = re.compile(r"data-test|pushState|(from|import) streamlit\.(?!delta_generator)")


def test_private_parts_are_used_in_one_folder():
    sources = [*ROOT.glob("*.py"), *ROOT.glob("pages/**/*"), *ROOT.glob("klsf_core/**/*")]
    folders = {
        path.parent.name
        for path in sources
        if path.suffix in (".py", ".js", ".css") and PRIVATE.search(path.read_text("utf-8"))
    }
    assert folders == {"streamlit_private"}


def test_pages_draw_without_the_private_calls(monkeypatch, request):
    app = opened("Instance")
    monkeypatch.delattr("streamlit.components.v1.declare_component")
    monkeypatch.setattr("streamlit.runtime.scriptrunner.get_script_run_ctx", object)
    views._component.clear()
    request.addfinalizer(views._component.clear)
    assert address(arrive(app, "Run", {"example": "trap"}))["example"] == "trap"
    assert views._component()[1]["run"]["module"] == "component/web/run/run.js"


@pytest.mark.parametrize("page", ["Instance", "Run", "Learn", "Compare", "Experiments", "Build"])
def test_no_page_draws_if_the_check_of_host_names_did_not_start(page, monkeypatch):
    monkeypatch.setenv(HOSTS_VARIABLE, "localhost")
    app = opened(page)
    assert "host names" in app.error[0].value
    assert "session" not in app.session_state


def test_a_version_below_the_required_ones_is_named(monkeypatch):
    lines = (ROOT / "requirements.txt").read_text("utf-8").splitlines()
    (wanted,) = (Requirement(line).specifier for line in lines if line.startswith("streamlit"))
    for version in ("1.9.0", "1.67.3", "1.68.0", "1.69.0"):
        monkeypatch.setattr(streamlit, "__version__", version)
        errors = [each.value for each in opened("Instance").error]
        assert any(version in each for each in errors) == (version not in wanted)
