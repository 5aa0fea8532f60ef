"""Each script is read and compressed once, and a browser need not fetch it twice."""

import asyncio
import gzip
from concurrent.futures import ThreadPoolExecutor

from starlette.responses import Response

from klsf_core.cli import kept_scripts
from klsf_core.figures.assets import module_path

PATH = "/klsf/component/pages.parts.any.web/charts/chart.js"
SCRIPT = module_path("chart.js").read_bytes()


def run_apart(coroutine):
    """After a browser test, Playwright's event loop is still running in the main thread."""
    with ThreadPoolExecutor(1) as thread:
        thread.submit(asyncio.run, coroutine).result()


async def get(app, path=PATH, **headers):
    raw = [(name.replace("_", "-").encode(), text.encode()) for name, text in headers.items()]
    sent = asyncio.Queue()
    await app({"type": "http", "method": "GET", "path": path, "headers": raw}, None, sent.put)
    start, end = sent.get_nowait(), sent.get_nowait()
    return start["status"], dict(start["headers"]), end["body"]


def test_a_class_that_asks_at_once_costs_one_reading(monkeypatch):
    reads, load = [], kept_scripts._load
    monkeypatch.setattr(kept_scripts, "_load", lambda path: reads.append(path) or load(path))

    async def check(app):
        answers = await asyncio.gather(*(get(app, accept_encoding="gzip") for _ in range(60)))
        assert {gzip.decompress(body) for *_, body in answers} == {SCRIPT}
        headers = answers[-1][1]
        assert headers[b"content-encoding"] == b"gzip"
        assert headers[b"content-type"].startswith(b"text/javascript")
        again = await get(app, accept_encoding="gzip", if_none_match=headers[b"etag"].decode())
        assert again[::2] == (304, b"")
        assert (await get(app, if_none_match='"older"'))[::2] == (200, SCRIPT)

    run_apart(check(kept_scripts.KeptScripts(Response(status_code=404))))
    assert len(reads) == 1


def test_only_our_scripts_are_served():
    async def check(app):
        assert (await get(app, "/component/web/charts/chart.js"))[0] == 200
        for path in ("web/../assets.py", "web/notebook.html", "plotly/widgetbundle.js", "x/a.js"):
            assert (await get(app, f"/component/{path}"))[0] == 404

    run_apart(check(kept_scripts.KeptScripts(Response(status_code=404))))
