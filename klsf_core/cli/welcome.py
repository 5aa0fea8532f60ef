"""Prints where `klsf app` can be reached, and opens it in a browser."""

import shutil
import socket
import subprocess
import threading
import webbrowser
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

import streamlit as st

_EVERY_ADDRESS = ("0.0.0.0", "::")


@asynccontextmanager
async def welcoming(_app: object) -> AsyncIterator[None]:
    """Welcome the user once the server has its port. Streamlit's own welcome is switched off."""
    print(welcome_text(), flush=True)
    if not st.get_option("server.headless"):
        threading.Thread(target=_open_browser, args=(_own_url(),), daemon=True).start()
    yield


def _open_browser(url: str) -> None:
    # On Linux, `webbrowser` would let the browser print its own messages in our terminal.
    if opener := shutil.which("xdg-open"):
        quiet = subprocess.DEVNULL
        subprocess.run([opener, url], stdout=quiet, stderr=quiet, start_new_session=True)
    else:
        webbrowser.open(url)


def welcome_text() -> str:
    lines = [f"klsf is running at {_own_url()}"]
    if st.get_option("server.address") in _EVERY_ADDRESS:
        lines += [
            f"Students on your network can open {_url(each)}" for each in served_addresses()
        ] or ["This machine is on no network, so students can't reach it yet."]
    return "\n".join([*lines, "Press Ctrl-C to stop it."])


def served_addresses() -> list[str]:
    """Return the addresses that the app listens on. If that is all of them, 127.x is left out."""
    address = st.get_option("server.address")
    if address not in _EVERY_ADDRESS:
        return [address]
    import psutil  # imported late, because the usual start does not need it

    is_up = {name: each.isup for name, each in psutil.net_if_stats().items()}
    return [
        each.address
        for name, addresses in psutil.net_if_addrs().items()
        for each in addresses
        if is_up.get(name) and each.family == socket.AF_INET and not each.address.startswith("127.")
    ]


def _own_url() -> str:
    address = st.get_option("server.address")
    return _url("localhost" if address in _EVERY_ADDRESS else address)


def _url(address: str) -> str:
    scheme = "https" if st.get_option("server.sslCertFile") else "http"
    host = f"[{address}]" if ":" in address else address
    path = st.get_option("server.baseUrlPath").strip("/")
    return f"{scheme}://{host}:{st.get_option('browser.serverPort')}/{path}".rstrip("/")
