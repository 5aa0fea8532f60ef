import pytest

from klsf_core import Moves, example, generate
from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.algorithms.vns.parts.descents import DESCENTS
from klsf_core.runs.settings import Settings
from klsf_core.teaching.hints import best_change
from klsf_core.teaching.recording import record
from tests.oracle import best_swap, comp


def ends(name):
    for seed in range(40):
        instance = generate(30, 16, 0.12, seed)
        moves = Moves(instance, 5, seed)
        start = moves.random_set()
        *_, (end, _) = DESCENTS[name].run(moves, start)
        assert end.comp == comp(instance, set(end.labels)) <= start.comp
        yield instance, start, end


def test_a_full_descent_ends_at_a_local_optimum_even_where_stalled_passes_do_not():
    instance, missed = generate(60, 40, 0.1), 0

    def end_of(name, seed):
        moves = Moves(instance, 8, seed)
        *_, (end, _) = DESCENTS[name].run(moves, moves.random_set())
        return end

    for seed in range(300):
        if best_change(Moves(instance, 8), end_of("stall", seed)):
            missed += 1
            end = end_of("full", seed)
            assert best_swap(instance, end.labels) >= end.comp
    assert missed
    assert all(best_swap(instance, end.labels) >= end.comp for instance, _, end in ends("full"))


def test_the_papers_step_drops_the_cheapest_label_and_adds_the_best():
    for instance, start, end in ends("paper"):
        rests = [set(start.labels) - {label} for label in start.labels]
        rest = min(rests, key=lambda each: comp(instance, each))
        assert end.comp == min(comp(instance, rest | {label}) for label in range(16))


@pytest.mark.parametrize(
    ("name", "descent"),
    [("bvns", "full"), ("grasp", "pass"), ("grasp", "full"), ("grasp", "paper")],
)
def test_each_is_narrated_beside_its_own_pseudocode(name, descent):
    *_, recording = record(example(), 5, Settings(name, {"descent": descent}), 10)
    assert recording.pseudocode != ALGORITHMS[name].lines()
    for frame in recording.frames:
        assert frame.shown.comp == comp(example(), set(frame.shown.labels))
        assert frame.line in dict(recording.pseudocode)
