"""A small reverse proxy on loopback. Like nginx by default, it replaces the Host header."""

import re
import socket
import socketserver
import threading
from contextlib import contextmanager, suppress


@contextmanager
def proxy_to(url):
    """Yields the proxy's own URL."""
    target = url.removeprefix("http://")

    def relay(source, sink, rewrite):
        with suppress(OSError):
            while data := source.recv(65536):
                sink.sendall(rewrite(data))
            sink.shutdown(socket.SHUT_WR)

    def with_target_as_host(data):
        return re.sub(rb"\r\nHost: [^\r]*", f"\r\nHost: {target}".encode(), data)

    class Handler(socketserver.BaseRequestHandler):
        def handle(self):
            with socket.create_connection(("127.0.0.1", int(target.split(":")[1]))) as app:
                asking = (self.request, app, with_target_as_host)
                threading.Thread(target=relay, args=asking, daemon=True).start()
                relay(app, self.request, bytes)

    with socketserver.ThreadingTCPServer(("127.0.0.1", 0), Handler) as server:
        server.daemon_threads = True
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_address[1]}"
        server.shutdown()
