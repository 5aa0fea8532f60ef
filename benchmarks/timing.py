"""Times an answer inside the page, from the click or key press that asked for it."""

from collections.abc import Callable
from functools import partial

from playwright.sync_api import Page

from benchmarks.common import Row

MEDIUM = "n=200&labels=200&density=0.2&k=8"
GRAPH = "document.querySelector('.klsf-graph')?.view"


def seconds_until(page: Page, act: Callable[[], object], condition: str) -> float:
    """From the next click or key press in the page, until the JavaScript condition holds."""
    page.evaluate(
        """() => { window.actedAt = null;
        for (const kind of ["click", "keydown"])
            addEventListener(kind, () => window.actedAt ??= performance.now(), true); }"""
    )
    act()
    elapsed = page.wait_for_function(f"({condition}) && performance.now() - actedAt")
    return float(elapsed.json_value()) / 1000


def says(text: str) -> str:
    return f"document.querySelector('.klsf-facts')?.textContent.includes({text!r})"


def has(selector: str) -> str:
    return f"document.querySelector({selector!r})"


def within(what: str, seconds: float, limit: float, detail: str = "") -> Row:
    return Row(what, f"≤ {limit:g} s", f"{seconds:.2f} s{detail}", seconds <= limit)


def change_k(page: Page, k: int) -> float:
    field = page.get_by_label("k", exact=True)
    field.fill(str(k))
    return seconds_until(
        page, partial(field.press, "Enter"), f"{GRAPH}?.scene.chosen.length === {k}"
    )
