"""Collects the errors that the browser writes to its console."""

import re
from collections import Counter

from playwright.sync_api import Browser, BrowserContext, ConsoleMessage

# Streamlit cannot tell a page's name from a base path, so it first asks under the page's name.
_PROBE = re.compile(r"status of 404 .*/[A-Z]\w+/_stcore/(health|host-config)$")
# A test's own server may end before the test's tabs are closed.
_SERVER_GONE = re.compile(r"net::ERR_(CONNECTION_\w+|EMPTY_RESPONSE)")
_NETWORK = re.compile(
    r"net::ERR_|^WebSocket |^Client Error: (WebSocket|Response|No response)", re.I
)


class ConsoleErrors:
    def __init__(self) -> None:
        self._errors: Counter[str] = Counter()

    def listen_to(self, browser: Browser) -> None:
        """Listen to every tab that this browser will open, in any of its windows."""
        browser.on("context", self._listen_to_window)

    def take(self, is_network_broken: bool = False) -> dict[str, int]:
        """Return how often each error came since the last call."""
        errors, self._errors = self._errors, Counter()
        expected = [_PROBE, _SERVER_GONE, *([_NETWORK] if is_network_broken else [])]
        return {
            text: count
            for text, count in errors.items()
            if not any(each.search(text) for each in expected)
        }

    def _listen_to_window(self, window: BrowserContext) -> None:
        window.on("console", self._note)
        window.on("weberror", lambda error: self._errors.update([f"uncaught: {error.error}"]))

    def _note(self, message: ConsoleMessage) -> None:
        if message.type == "error":
            self._errors[f"{message.text[:300]} at {message.location['url'][:120]}"] += 1
