import os
import subprocess
import sys

from playwright.sync_api import expect

from benchmarks.browser import PAGE_MARKS, go_to, running_app
from tests.support import ROOT


def visit_every_page(page):
    # Run comes first, since leaving it stops a proof that is still waiting for its kernels.
    for title in ("Run", "Learn", *PAGE_MARKS):
        go_to(page, title)
        expect(page.locator(PAGE_MARKS[title]).first).to_be_visible(timeout=180_000)
        expect(page.get_by_test_id("stAlertContentError")).to_have_count(0)
    expect(page.locator(".stApp")).to_have_css("color", "rgb(28, 35, 48)")


def test_an_installed_wheel_serves_every_page_after_a_visible_first_compilation(
    open_tab, tmp_path, monkeypatch
):
    pip = [sys.executable, "-m", "pip", "--quiet"]
    subprocess.run(
        [*pip, "wheel", "--no-deps", "--no-build-isolation", "-w", tmp_path, ROOT], check=True
    )
    subprocess.run(
        [*pip, "install", "--no-deps", "--target", tmp_path / "site", *tmp_path.glob("*.whl")],
        check=True,
    )
    assert {path.name.split("-")[0] for path in (tmp_path / "site").iterdir()} == {
        "bin",
        "klsf",
        "klsf_core",
    }
    monkeypatch.setitem(os.environ, "PYTHONPATH", str(tmp_path / "site"))
    monkeypatch.setitem(os.environ, "NUMBA_CACHE_DIR", str(tmp_path / "cache"))
    template = subprocess.check_output([tmp_path / "site/bin/klsf", "template"], cwd=tmp_path)
    assert b"def my_vns" in template
    with running_app(command=[str(tmp_path / "site/bin/klsf")], folder=tmp_path) as app:
        page = open_tab(app.url)
        expect(page.get_by_text("Preparing the solver")).to_be_visible()
        expect(page.locator(".klsf-panel svg")).to_have_count(3)
        visit_every_page(page)
        assert (
            str(tmp_path / "site")
            in app.process.children()[0].environ()["PYTHONPATH"].split(os.pathsep)[0]
        )
    assert any((tmp_path / "cache").rglob("*.nbc"))
