"""The player shows a plug-in's calls on `Moves`, and recording them does not change the run."""

import json

import numpy as np
import pytest

from klsf_core import LabelSet, algorithm, example, generate, solve
from klsf_core.algorithms.plugins.calls import MOST_CALLS
from klsf_core.algorithms.vns.parts.descents import DESCENTS
from klsf_core.runs.settings import Settings
from klsf_core.teaching.recording import record
from tests.oracle import comp

pytestmark = pytest.mark.usefixtures("registry")


def repair(moves, shaken):
    filled = moves.fill(shaken)
    return moves.local_search(filled)


def first_set(moves):
    yield (start := moves.random_set())
    return start


def small_vns(moves):
    best, q = (yield from first_set(moves)), 1
    while True:
        moves.report_q(q, 3)
        new = repair(moves, moves.shake(best, q))
        yield new
        best, q = min(best, new), q % 3 + 1


def every_move(moves, descent="first"):
    while True:
        start = moves.evaluate(iter(moves.random_set().labels))
        moves.gains(start), moves.swaps(start), moves.fill_from(range(8))
        moves.local_search([]), moves.drop_cheapest([]), moves.shake(moves.empty, 0)
        moves.accepts(start, LabelSet((10**6,), 1)), moves.next_q(1, 3, False)
        moves.fill(LabelSet((0,), 1))
        new = moves.descend(current=moves.swap_at_random(start, 2), descent=descent)
        new = moves.add_best(moves.drop_cheapest(moves.exchange(iter(new.labels), 1, 1)))
        new = moves.local_search(moves.best_swap(moves.first_swap(new)), sideways=False)
        moves.accepts(start, new), moves.distance(start, new)
        yield new


def recorded(loop, iterations, instance=None, first=1, **parameters):
    settings = Settings(algorithm(loop).__name__, parameters)
    *_, recording = record(instance or example(), 5, settings, iterations, first)
    assert recording.failure is None
    return recording


def test_each_call_lights_its_line_even_in_a_helper():
    recording = recorded(small_vns, 2)
    lines = dict(recording.pseudocode)
    lit = [lines[frame.line].strip() for frame in recording.frames[:-1]]
    assert list(dict.fromkeys(lit)) == [
        "yield (start := moves.random_set())",
        "new = repair(moves, moves.shake(best, q))",
        "filled = moves.fill(shaken)",
        "return moves.local_search(filled)",
        "yield new",
    ]
    _, start, shake, fill, *_ = recording.frames
    assert (start.state, shake.state, shake.state_limit, len(shake.removed)) == (None, 1, 3, 1)
    assert f"It removes {example().labels[shake.removed[0]]}. Components" in shake.text
    rest = set(shake.shown.labels)
    for label, gain in fill.bars["items"]:
        assert gain == comp(example(), rest) - comp(example(), rest | {label})


@pytest.mark.parametrize("descent", DESCENTS)
def test_the_run_is_the_same_and_every_frame_is_true(descent):
    instance = generate(60, 30, 0.04, seed=2)
    recording = recorded(every_move, 3, instance, descent=descent)
    plain = solve(instance, 5, algorithm="every_move", max_iterations=3, descent=descent)
    assert [(each.candidate, each.evaluations) for each in recording.run.trace] == [
        (each.candidate, each.evaluations) for each in plain.trace
    ]
    for shown in {frame.shown for frame in recording.frames}:
        assert shown.comp == comp(instance, set(shown.labels))


def test_it_can_start_part_way():
    full, part = recorded(small_vns, 6), recorded(small_vns, 2, first=5)
    assert part.frames[1:] == full.frames[1 - len(part.frames) :]


def test_thousands_of_calls_in_one_iteration_make_few_frames():
    def busy(moves):
        yield min(moves.random_set() for _ in range(5000))

    frames = recorded(busy, 1).frames
    assert len(frames) == MOST_CALLS + 3
    assert f"{5000 - MOST_CALLS:,} more calls" in frames[MOST_CALLS].text


def test_the_ladder_marks_the_next_q_on_the_step_that_names_it():
    def climbing(moves):
        q = np.int64(1)
        while True:
            moves.report_q(q, 3)
            yield moves.random_set()
            q = moves.next_q(q, 3, False)

    frames = [each for each in recorded(climbing, 4).frames if "the next q" in each.text]
    assert json.dumps([each.next_state for each in frames[:3]]) == "[2, 3, 1]"
    assert all(each.text.endswith(f"is {each.next_state}.") for each in frames)
