from playwright.sync_api import expect

from klsf_core import solve, to_pyvis
from klsf_core.problem.instance import build_instance
from tests.support import HOSTILE_NAMES


def test_a_notebooks_page_draws_offline_and_names_stay_text(open_tab, tmp_path, monkeypatch):
    names = [*HOSTILE_NAMES, "<a href=x>Łódź</a>"]
    instance = build_instance(names, names, [(0, place, place) for place in range(1, 5)])
    monkeypatch.chdir(tmp_path)
    to_pyvis(instance, solve(instance, 3, "mvca")).show("forest.html")
    (file,) = tmp_path.iterdir()
    assert file.read_bytes().isascii()
    page = open_tab(file.as_uri())
    expect(page.locator("canvas")).to_be_visible()
    assert page.evaluate("network.body.data.nodes.map((node) => node.label)") == sorted(names)
    assert page.evaluate("network.body.data.edges.length") == 3
