"""A run that a browser plays is the run of `solve`, at whatever moment it is stopped."""

from itertools import pairwise

import pytest

from klsf_core import example, generate, load_plugin, solve
from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.formats.results import python_lines
from klsf_core.jobs import watched_run
from klsf_core.jobs.job import Idle
from klsf_core.jobs.recorded_run import MOST_AHEAD, Piece, RecordedRun
from klsf_core.jobs.watched_run import WatchedRun
from klsf_core.runs.moments import stopped_at
from klsf_core.runs.settings import Settings
from klsf_core.runs.stop import StopRule
from tests.support import ROOT, eventually

LOADING, K = "generate(70, 80, 0.15, 4)", 6
GRAPH = generate(70, 80, 0.15, 4)


def job(name="bvns", graph=GRAPH, k=K, **limits):
    return RecordedRun(graph, k, Settings(name, {}, 3, StopRule(**limits)))


def recorded(run, pace="auto"):
    *_, last = run.work({"pace": pace})
    return last


def whole(run):
    eventually(lambda: run.collect() or run.is_complete)
    return run


@pytest.mark.parametrize("name", [*ALGORITHMS, "annealing"])
def test_the_exported_python_repeats_a_run_that_was_stopped_at_any_moment(name, registry):
    load_plugin(ROOT / "docs/annealing.py")
    run = job(name, max_iterations=600)
    moments, end = recorded(run)
    assert (moments[-1].best.found, moments[-1].evaluations) == (end.best, end.evaluations)
    improvements = [at for at, each in enumerate(moments) if each.improved]
    places = {*improvements[-3:], *(at - 1 for at in improvements[1:][-2:]), len(moments) * 7 // 8}
    whole_iterations = [at for at in places if not moments[at].is_inside]
    assert whole_iterations
    for at in whole_iterations:
        shown = stopped_at(moments[: at + 1], "user").result(GRAPH, K, run.settings)
        names = {}
        exec(python_lines(shown, LOADING), names)
        again = names["result"]
        assert (again.labels, again.forest) == (shown.labels, shown.forest)
        assert again.evaluations_to_best == shown.evaluations_to_best
        assert (again.iterations, again.q_tally) == (shown.iterations, shown.q_tally)
        assert [p.best for p in again.trace if p.improved] == [
            p.best for p in shown.trace if p.improved
        ]


@pytest.mark.parametrize("name", ["bvns", "rvns"])
def test_a_landmark_has_the_highest_q_since_the_last_one(name):
    each_q = [each.state for each in recorded(job(name, max_iterations=1500), 1).moments]
    assert len(each_q) == 1501
    marks = [m for m in recorded(job(name, max_iterations=1500)).moments if m.is_landmark]
    assert len(marks) < 500
    for before, mark in pairwise(marks):
        assert mark.highest_state == max(each_q[before.iteration + 1 : mark.iteration + 1])


def test_the_solver_rests_when_it_is_far_ahead_and_drops_what_the_browser_has():
    controls = {"pace": 1}
    slices = job("rvns", time_limit=600).work(controls)

    def piece_at_rest():
        piece = None
        for report in slices:
            piece = report if isinstance(report, Piece) else piece
            if report is Idle and piece and len(piece.moments) >= MOST_AHEAD:
                return piece.moments
        raise AssertionError("The run ended.")

    first = piece_at_rest()
    assert [each.iteration for each in first] == list(range(len(first)))
    controls["received"] = first[-1].number
    second = piece_at_rest()
    assert second[0].number == first[-1].number + 1
    assert max(len(first), len(second)) < 2 * MOST_AHEAD


def test_a_long_run_needs_no_more_memory_as_it_is_played(pool, monkeypatch):
    monkeypatch.setattr(watched_run, "_KEPT_BEHIND", 100)
    run, sizes = WatchedRun(pool, job("rvns", time_limit=600), 1), []

    def has_played_far():
        run.collect()
        if run.moments:
            run.follow(run.moments[-1].number, run.moments[-1].number, False, 1)
            sizes.append(len(run.moments))
        return run.moments and run.moments[-1].iteration > 4 * MOST_AHEAD

    eventually(has_played_far)
    assert max(sizes) < 800
    assert sum(each.improved for each in run.moments) == len({m.best.number for m in run.moments})
    shown = run.moments[-20]
    run.stop_at(shown.number)
    again = solve(GRAPH, K, "rvns", 3, max_iterations=shown.iteration)
    assert run.end.result(GRAPH, K, run.settings).labels == again.labels
    assert (run.end.q_tally, run.was_stopped) == (again.q_tally, True)
    assert run.handle.wait(60)


def test_a_slower_pace_gets_every_iteration_from_the_moment_shown(pool):
    run = whole(WatchedRun(pool, job("rvns", max_iterations=9000), "auto"))
    shown, end, first = run.moments[-10], run.end, run.recording
    run.follow(shown.number, run.moments[-1].number, False, "full")
    assert run.handle.number == first
    run.follow(shown.number, run.moments[-1].number, False, 5)
    whole(run)
    later = [each.iteration for each in run.moments if each.iteration >= shown.iteration]
    assert later == list(range(shown.iteration, 9001))
    assert (run.end.best, run.end.q_tally) == (end.best, end.q_tally)
    run.follow(run.moments[-5].number, run.moments[-1].number, False, 5)
    assert run.handle.number == run.recording != first  # it is not repeated again


def test_a_run_is_over_only_when_it_has_been_played(pool):
    run = whole(WatchedRun(pool, job(graph=example(), k=5, max_iterations=40), "auto"))
    last = run.moments[-1].number
    run.follow(last - 1, last, False, "auto")
    assert not run.is_played
    run.interrupt("you left")
    assert run.was_stopped
    run.stop_at(last)  # the browser had reached the end all the same
    assert (run.is_played, run.was_stopped, run.end.stop_reason) == (True, False, "iterations")
