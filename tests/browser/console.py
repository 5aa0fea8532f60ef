"""Collects the errors that the browser writes to its console."""

import re
from collections import Counter

from playwright.sync_api import Browser, BrowserContext, ConsoleMessage

# Streamlit cannot tell a page's name from a base path, so it first asks under the page's name.
_PROBE = re.compile(r"status of 404 .*/[A-Z]\w+/_stcore/(health|host-config)$")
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
        return {
            text: count
            for text, count in errors.items()
            if not (_PROBE.search(text) or (is_network_broken and _NETWORK.search(text)))
        }

    def _listen_to_window(self, window: BrowserContext) -> None:
        window.on("console", self._note)
        window.on("weberror", lambda error: self._errors.update([f"uncaught: {error.error}"]))

    def _note(self, message: ConsoleMessage) -> None:
        if message.type == "error":
            self._errors[f"{message.text[:300]} at {message.location['url'][:120]}"] += 1
