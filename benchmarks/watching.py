"""Is a run on a generated graph worth watching?"""

import time
from collections.abc import Iterator
from functools import partial
from itertools import pairwise, product
from statistics import median

from playwright.sync_api import Page

from benchmarks.browser import App, chromium, new_page, play_button, run_part, running_app
from benchmarks.common import Options, Row
from benchmarks.timing import GRAPH, says, seconds_until, within
from klsf_core import generate, solve, suggest
from klsf_core.runs.warmup import compile_kernels

_GRID = (40, 60, 100, 200, 300, 500), (0.1, 0.2, 0.5, 0.8), range(1, 6)
# Until the run ends: when each Comp was first drawn, and the frame rate of each whole glide.
_WATCH = """async (root) => {
    const [seen, rates] = [new Map(), []];
    const says = (text) => document.querySelector(".klsf-facts").textContent.includes(text);
    let frames = [];
    while (!says("stopped")) {
        const now = await new Promise(requestAnimationFrame);
        const figure = document.querySelector("[data-fact] b").textContent;
        const isDrawn = says("is running") && figure === root.dataset.components;
        if (isDrawn && !seen.has(figure)) seen.set(figure, now / 1000);
        if (root.view?.glide.progress < 1) frames.push(now);
        else if (frames.length) {
            rates.push((1000 * frames.length) / (now - frames[0]));
            frames = [];
        }
    }
    return [[...seen.values()], performance.now() / 1000, rates];
}"""


def suggestions(options: Options) -> Iterator[Row]:
    compile_kernels()
    misses, times = [], []
    for n, density, seed in product(*_GRID):
        started = time.perf_counter()
        labels, k = suggest(n, density, seed)
        times += [time.perf_counter() - started] * (n == 200)
        instance = generate(n, labels, density, seed)
        found = solve(instance, k, "tabu", seed=99, max_iterations=2000)
        misses.append(solve(instance, k, "mvca").components > found.components)
    yield Row(
        "greedy misses the best found, at suggested ℓ and k; n = 40…500, d = 0.1…0.8, five seeds",
        "≥ 95%",
        f"{sum(misses)} of {len(misses)}",
        sum(misses) >= 0.95 * len(misses),
    )
    yield within(f"a suggestion at n=200; slowest of {len(times)}", max(times), 1)


def _solve_it(page: Page, app: App, n: int | None, seed: int) -> None:
    page.goto(f"{app.url}/Instance")
    page.get_by_text("Generate", exact=True).click()
    if n:
        page.get_by_label("n, vertices").fill(str(n))
    page.get_by_label("Seed", exact=True).fill(str(seed))
    page.get_by_role("button", name="Solve it").click()
    page.wait_for_function(says("is running"))


def _watch(
    page: Page, app: App, n: int | None, seed: int
) -> tuple[list[float], float, list[float]]:
    _solve_it(page, app, n, seed)
    changes, end, rates = run_part(page, "forest").evaluate(_WATCH)
    return changes, end, rates


def watching(options: Options) -> Iterator[Row]:
    compile_kernels()
    with chromium() as browser, running_app() as app:
        page = new_page(browser)
        runs = [_watch(page, app, None, seed)[:2] for seed in range(1, 11)]
        good = sum(len(changes) >= 3 and end - changes[0] >= 3 for changes, end in runs)
        counts = sorted(len(changes) for changes, _ in runs)
        yield Row(
            "from Generate's defaults, three or more values of Comp over 3 s or more",
            "≥ 8 of 10 seeds",
            f"{good} of 10; {counts[0]} to {counts[-1]} values",
            good >= 8,
        )
        lengths = [end - changes[0] for changes, end in runs]
        shortest = min(b - a for changes, _ in runs for a, b in pairwise(changes))
        yield Row(
            "those runs on screen",
            "10 to 20 s",
            f"{min(lengths):.1f} to {max(lengths):.1f} s; no value for under {shortest:.1f} s",
            10 <= min(lengths) <= max(lengths) <= 20,
        )
        rates = [rate for seed in (1, 2, 3) for rate in _watch(page, app, 200, seed)[2]]
        yield Row(
            "the glide in a live run, n=200",
            "≥ 30 frames a second",
            f"median {median(rates):.0f}, slowest of {len(rates)} glides {min(rates):.0f}",
            median(rates) >= 30,
        )
        times = []
        for seed in range(1, 6):
            _solve_it(page, app, 500, seed)
            page.wait_for_function(f"{GRAPH}?.glide.progress < 0.5")
            pause = partial(play_button(page).click, force=True)
            times.append(seconds_until(page, pause, says("is paused")))
        yield within(
            "Pause during a glide, n=500; median of 5",
            median(times),
            0.5,
            f"; slowest {max(times):.2f} s",
        )
