"""How soon a page switch or a control answers at n=200, once the app is warm."""

import time
from collections.abc import Callable, Iterator
from functools import partial
from statistics import median

from playwright.sync_api import Page

from benchmarks.browser import PAGE_MARKS, choose, chromium, go_to, new_page, running_app
from benchmarks.common import Options, Row
from benchmarks.timing import GRAPH, MEDIUM, change_k, has, seconds_until, within

_LIMIT = 0.5
_REST_SECONDS = 0.6
_PROOF_SECONDS = 5  # a page's background search for the optimum is over by then


def _shows(text: str) -> str:
    return f"{has('[data-testid=stMain]')}.textContent.includes({text!r})"


def _choose(page: Page, menu: str, option: str, condition: str) -> float:
    return seconds_until(page, choose(page, menu, option).click, condition)


def _click(page: Page, text: str, condition: str) -> float:
    return seconds_until(page, page.get_by_text(text, exact=True).click, condition)


def _row(what: str, changes: list[Callable[[], float]]) -> Row:
    times = []
    for change in changes:
        time.sleep(_REST_SECONDS)
        times.append(change())
    return within(what, median(times), _LIMIT, f"; slowest of {len(times)}, {max(times):.2f} s")


def _switches(page: Page) -> Row:
    times: dict[str, list[float]] = {title: [] for title in PAGE_MARKS}
    for _ in range(4):
        for title, mark in PAGE_MARKS.items():
            times[title].append(seconds_until(page, partial(go_to, page, title), has(mark)))
            time.sleep(_REST_SECONDS)
    warm = {title: median(each[1:]) for title, each in times.items()}
    slowest = max(warm, key=warm.__getitem__)
    return within("a page switch", warm[slowest], _LIMIT, f" for the slowest page, {slowest}")


def _run_page(page: Page) -> Iterator[Row]:
    pick = partial(_choose, page, "Algorithm")
    names = ("GRASP", "Pilot", "Genetic", "Tabu", "BVNS")
    yield _row("Run: the algorithm", [partial(pick, n, _shows(f"what {n}")) for n in names])
    states = (f"{GRAPH}.graph.faint === {state}" for state in ("true", "false") * 2)
    page.get_by_role("button", name="View").click()
    yield _row("Run: unused edges", [partial(_click, page, "Unused edges", s) for s in states])
    page.keyboard.press("Escape")
    yield _row("Run: k", [partial(change_k, page, k) for k in (5, 6, 7, 9, 10)])


def _learn_page(page: Page) -> Iterator[Row]:
    yield _row("Learn: k, with a new recording", [partial(change_k, page, k) for k in (7, 6, 8)])
    openings = {"Greedy": "With no labels", "GRASP": "Restart 1", "Tabu": "greedy's set"}
    openings |= {"Genetic": "Random set 1", "Pilot": "starts empty", "Exact": "A heuristic gives"}
    yield _row(
        "Learn: the algorithm, with a new recording",
        [
            partial(_choose, page, "Algorithm", name, _shows(text))
            for name, text in openings.items()
        ],
    )
    page.get_by_text("Try it yourself").click()
    time.sleep(_PROOF_SECONDS)

    def switch_on(count: int) -> float:
        page.get_by_role("combobox", name="Switch on").fill(str(100 + count))
        option = page.get_by_role("option", name=str(100 + count))
        return seconds_until(page, option.click, f"{GRAPH}.scene.chosen.length === {count}")

    yield _row("Learn: switching a label on", [partial(switch_on, count) for count in range(1, 6)])
    page.keyboard.press("Escape")
    surveyed = _click(page, "Local optima", has(".st-key-escape .point"))
    yield within("Learn: both charts of a landscape not yet surveyed", surveyed, _LIMIT)


def controls(options: Options) -> Iterator[Row]:
    with chromium() as browser, running_app() as app:
        page = new_page(browser)

        def open_page(title: str) -> None:
            go_to(page, title)
            page.wait_for_selector(PAGE_MARKS[title])
            time.sleep(_PROOF_SECONDS)

        page.goto(f"{app.url}/Run?{MEDIUM}")
        page.wait_for_selector(PAGE_MARKS["Run"], timeout=90_000)
        time.sleep(_PROOF_SECONDS)
        yield _switches(page)
        yield from _run_page(page)
        open_page("Instance")
        yield _row("Instance: k", [partial(change_k, page, k) for k in (2, 3, 4, 11, 8)])
        open_page("Compare")
        line_ups = {"restart": "Multistart", "one part": "No descent", "five": "Pilot method"}
        pick = partial(_choose, page, "Line-up")
        yield _row(
            "Compare: the line-up", [partial(pick, n, _shows(text)) for n, text in line_ups.items()]
        )
        open_page("Experiments")
        page.get_by_text("Show what the paper published").click()
        page.wait_for_selector(".st-key-sets-won .main-svg")
        tables = {"q_max = α": "q_max = 25", "q_max = α·k": "0.9·k", "The five methods": "GRASP"}
        yield _row(
            "Experiments: the paper's table",
            [partial(_click, page, name, _shows(text)) for name, text in tables.items()],
        )
        open_page("Learn")
        yield from _learn_page(page)
