"""Each script is read and compressed once, and a browser need not fetch it twice."""

import asyncio
import gzip
from concurrent.futures import ThreadPoolExecutor

from starlette.middleware.gzip import GZipMiddleware
from starlette.responses import Response

from klsf_core.cli.kept_scripts import KeptScripts

PATH, SCRIPT = "/klsf/component/web/charts/chart.js", b"draw();" * 200


def run_apart(coroutine):
    """After a browser test, Playwright's event loop is still running in the main thread."""
    with ThreadPoolExecutor(1) as thread:
        thread.submit(asyncio.run, coroutine).result()


class Server:
    def __init__(self):
        self.reads, self.status = 0, 200
        self.app = KeptScripts(GZipMiddleware(self._read))

    async def _read(self, scope, receive, send):
        self.reads += 1
        await asyncio.sleep(0)
        await Response(SCRIPT, self.status, media_type="text/javascript")(scope, receive, send)

    async def get(self, path=PATH, **headers):
        raw = [(name.replace("_", "-").encode(), text.encode()) for name, text in headers.items()]
        sent = asyncio.Queue()
        scope = {"type": "http", "method": "GET", "path": path, "headers": raw}
        await self.app(scope, None, sent.put)
        start, end = sent.get_nowait(), sent.get_nowait()
        return start["status"], dict(start["headers"]), end["body"]


def test_a_class_that_asks_at_once_costs_one_reading():
    async def check(server):
        answers = await asyncio.gather(*(server.get(accept_encoding="gzip") for _ in range(60)))
        assert {gzip.decompress(body) for *_, body in answers} == {SCRIPT}
        assert server.reads == 1
        headers = answers[-1][1]
        assert headers[b"content-encoding"] == b"gzip"
        again = await server.get(accept_encoding="gzip", if_none_match=headers[b"etag"].decode())
        assert again[::2] == (304, b"")
        assert (await server.get(if_none_match='"older"'))[::2] == (200, SCRIPT)

    run_apart(check(Server()))


def test_failures_and_other_addresses_are_not_kept():
    async def check(server):
        server.status = 404  # as before the first page has declared the component
        assert (await server.get())[0] == 404
        server.status = 200
        assert (await server.get())[0] == 200
        for _ in range(2):
            await server.get("/media/result.js")
        assert server.reads == 4

    run_apart(check(Server()))
