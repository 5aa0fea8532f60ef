import pytest

from klsf_core import example, generate, load_plugin, solve
from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.runs.settings import Settings
from klsf_core.teaching.recording import record
from tests.support import ROOT


def recorded(instance, k, algorithm, iterations, first=1):
    *_, recording = record(instance, k, Settings(algorithm, seed=3), iterations, first)
    return recording


def check_against_full_recording(instance, k, algorithm):
    full = recorded(instance, k, algorithm, 30)
    last = full.run.iterations
    for first in {2, max(last // 2, 2), max(last, 2)}:
        part = recorded(instance, k, algorithm, 31 - first, first)
        opening, *frames = part.frames
        before = full.frames[-len(frames) - 1]
        assert frames == full.frames[-len(frames) :]
        assert "starts part-way" in opening.text
        assert opening.iteration == before.iteration == first - 1
        assert (opening.shown, opening.sets) == (before.shown, before.sets)
        assert [point.iteration for point in part.trace] == list(range(first - 1, last + 1))


@pytest.mark.parametrize("algorithm", list(ALGORITHMS))
@pytest.mark.parametrize(("instance", "k"), [(example(), 5), (generate(60, 40, 0.08), 6)])
def test_frames_equal_those_of_a_full_recording(algorithm, instance, k):
    check_against_full_recording(instance, k, algorithm)


@pytest.mark.usefixtures("registry")
def test_a_plug_in_can_start_part_way():
    check_against_full_recording(example(), 5, load_plugin(ROOT / "docs/annealing.py")[0])


def test_a_late_improvement_is_the_first_step():
    instance = generate(150, 181, 0.2, 3)
    result = solve(instance, 8, "tabu", 3, max_iterations=5000)
    last = [point for point in result.trace if point.improved][-1]
    _, step, _ = recorded(instance, 8, "tabu", 1, last.iteration).frames
    assert (step.improved, step.shown.comp) == (True, result.components)


def test_a_run_that_ends_earlier_shows_its_end():
    opening, end = recorded(example(), 5, "mvca", 10, 1000).frames
    assert "after 5 iterations" in opening.text
    assert end.line == "end"
