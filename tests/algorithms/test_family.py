"""The VNS family, against brute force and against its own definitions."""

from fractions import Fraction
from itertools import combinations, pairwise, product

import pytest

from klsf_core import Moves, example, generate, solve
from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.moves.completion import Completer
from klsf_core.runs.search import Search
from klsf_core.runs.settings import Settings
from klsf_core.runs.stop import StopRule
from klsf_core.teaching.recording import record
from tests.oracle import best_swap, comp, optimum, random_instance

SHAKES, DESCENTS = ("drop", "swap", "none"), ("pass", "first", "best", "vnd", "full", "none")
ACCEPTANCES, CHANGES = ("better", "equal", "skewed"), ("sequential", "pipe", "cyclic")


def greedy_refill(instance, labels, k):
    labels = set(labels)
    while len(labels) < k:
        unused = [label for label in range(len(instance.labels)) if label not in labels]
        labels.add(min(unused, key=lambda label: comp(instance, labels | {label})))
    return comp(instance, labels)


@pytest.mark.parametrize("name", ["rvns", "gvns", "svns", "vnds"])
def test_each_finds_the_optimum_of_small_graphs(name):
    for seed in range(25):
        instance, k = random_instance(seed, n=30, labels=9, edges=45), 2 + seed % 3
        best = optimum(instance, k)
        result = solve(instance, k, name, seed, target=best, max_iterations=3000, alpha=4)
        assert result.components == comp(instance, set(result.labels)) == best


@pytest.mark.parametrize(("descent", "change"), list(product(("first", "best"), CHANGES)))
@pytest.mark.slow
def test_vnd_ends_at_a_local_optimum_of_each_neighbourhood(descent, change):
    larger_ones_helped = 0
    for seed in range(12):
        instance = generate(30, 18, 0.13, seed)
        result = solve(instance, 5, "vnd", seed, descent=descent, change=change)
        assert result.components <= best_swap(instance, result.labels)
        for kept in (*combinations(result.labels, 3), *combinations(result.labels, 2)):
            assert result.components <= greedy_refill(instance, kept, 5)
        larger_ones_helped += any(point.improved and point.state > 1 for point in result.trace)
    assert larger_ones_helped


def test_swaps_agree_with_a_plain_scan():
    for seed in range(30):
        instance = random_instance(seed, n=20, labels=9, edges=30)
        moves = Moves(instance, 3, seed)
        start = moves.random_set()
        scan = [
            (comp(instance, set(start.labels) - {old} | {new}), place, new)
            for place, old in enumerate(start.labels)
            for new in range(9)
            if new not in start.labels
        ]
        table = moves.swaps(start)
        assert all(table[place, new] == value for value, place, new in scan)
        assert moves.best_swap(start).comp == min(start.comp, min(scan)[0])
        better = [at for at, (value, *_) in enumerate(scan) if value < start.comp]
        before, first = moves.evaluations, moves.first_swap(start)
        assert moves.evaluations - before == (better[0] + 1 if better else len(scan))
        value, place, new = scan[better[0]] if better else (start.comp, 0, start.labels[0])
        assert (first.comp, first.labels[place]) == (value, new)


def test_the_smaller_problem_is_solved_exactly():
    for seed in range(60):
        instance = random_instance(seed, n=[25, 70][seed % 2], labels=10, edges=80)
        moves, room = Moves(instance, 5, seed), 1 + seed % 3
        fixed = moves.random_set().labels[room:]
        best = min(comp(instance, {*fixed, *more}) for more in combinations(range(10), room))
        found = Completer(moves).complete(fixed, room, best + 2, 10**6)
        assert (found.better.comp, found.is_proved) == (best, True)
        assert comp(instance, set(found.better.labels)) == best
        assert Completer(moves).complete(fixed, room, best, 10**6).better is None


@pytest.mark.parametrize(("acceptance", "change"), list(product(ACCEPTANCES, CHANGES)))
def test_acceptance_and_change_follow_their_definitions(acceptance, change):
    parameters = {"acceptance": acceptance, "change": change, "weight": "1/2", "descent": "none"}
    search = Search(generate(100, 90, 0.2), 6, Settings("gvns", parameters, 3, StopRule(None, 300)))
    steps, fates = [], set()
    search.advance(seconds=600, on_step=steps.append)
    current, tries = steps[0].current, [step for step in steps if step.iterations]
    for step, following in pairwise(tries):
        new = step.current
        rho = len(set(new.labels) ^ set(current.labels))
        moved = new.comp - Fraction(rho, 2) * (acceptance == "skewed") < current.comp
        moved |= acceptance == "equal" and new.comp == current.comp and rho > 0
        success = moved and new.comp != current.comp
        assert (step.line != "failure") == moved
        after_success = {"sequential": 1, "pipe": step.state, "cyclic": step.state % 8 + 1}
        assert following.state == (after_success[change] if success else step.state % 8 + 1)
        fates.add((moved, (new.comp > current.comp) - (new.comp < current.comp)))
        current = new if moved else current
    assert ((True, 1) in fates, (True, 0) in fates) == (
        acceptance == "skewed",
        acceptance != "better",
    )
    assert search.best.comp == min(step.current.comp for step in tries)


def test_with_the_papers_parts_it_is_bvns():
    instance = generate(80, 70, 0.1)
    basic, general = (
        solve(instance, 7, name, max_iterations=200, descent="pass") for name in ("bvns", "gvns")
    )
    assert [point.candidate for point in basic.trace] == [
        point.candidate for point in general.trace
    ]


def test_every_mix_of_parts_has_its_own_pseudocode_and_a_true_narration():
    listings = set()
    for at, parts in enumerate(product(SHAKES, DESCENTS, ACCEPTANCES, CHANGES)):
        parameters = dict(zip(("shake", "descent", "acceptance", "change"), parts, strict=True))
        *_, recording = record(example(), 4, Settings("gvns", parameters, at), 4)
        listings.add(recording.pseudocode)
        for frame in recording.frames:
            assert frame.line in dict(recording.pseudocode)
            assert frame.shown.comp == comp(example(), set(frame.shown.labels))
    # With no shake there is no q, so the three change rules read the same.
    assert len(listings) == 2 * 6 * 3 * 3 + 6 * 3


@pytest.mark.parametrize("name", ["vnd", "gvns"])
def test_a_huge_neighbourhood_can_be_stopped(name):
    result = solve(generate(300, 200, 0.01), 40, name, neighbourhoods=20, max_evaluations=3_000_000)
    assert result.stop_reason == "evaluations"


@pytest.mark.parametrize(
    "name", [name for name, each in ALGORITHMS.items() if each.shakes] + ["sa"]
)
def test_the_answers_to_questions_are_what_the_run_does(name):
    instance = generate(40, 30, 0.12)
    *_, recording = record(instance, 5, Settings(name), 30)
    frames, asked = recording.frames, set()
    for before, frame, after in zip(frames, frames[1:], frames[2:-1], strict=False):
        for question in frame.questions:
            answers = [question.options[place] for place in question.right]
            asked.add(question.text.split()[-1])
            if question.labels:
                base, lowest = set(before.shown.labels), frame.shown.comp
                assert answers == [
                    str(each) for each in question.labels if comp(instance, base | {each}) == lowest
                ]
            elif question.text.endswith("accepted?"):
                assert answers == ["No" if frame.home == before.home else "Yes"]
            else:
                assert answers == [str(after.state)]
    assert "accepted?" in asked
    assert ("next?" in asked) == ALGORITHMS[name].has_q_max
